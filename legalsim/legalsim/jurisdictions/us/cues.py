"""The cue phrases with which American courts overrule, question or otherwise treat earlier cases."""

import re
from typing import NamedTuple

from legalsim.citator import kinds

_ADVERBS = r"""
    (?: ,?\ (?: \w+ly | hereby | therefore | thus | also | now | since | later | already | all | both | however | here
              | today | this\ day | in\ (?:part|effect|terms|turn) | to\ (?:that|this)\ extent | pro\ tanto | of\ course
              | we\ think | long\ (?:since|ago) | sub\ silentio | quite | soon | afterwards? | thereafter | again
              | there ) ,? )*
    """
_REGARDED = r"(?: regarded | considered | treated | deemed | taken )"
_BE = rf"""
    \b (?: (?: must | should | will | ought\ to | (?:has|have|had)\ to ) {_ADVERBS} \ be
         | (?: has | have | had ) {_ADVERBS} \ been | is | are | was | were | stands? | being | having\ been )
    {_ADVERBS} (?: \ {_REGARDED} (?: \ as (?:\ having\ been)? | \ to\ (?:be|have\ been) )? )?
    {_ADVERBS} (?: \ \w+ed\ and | ,?\ and\ (?:it\ |they\ )? (?:now\ |hereby\ )? (?:is|are) ,? )?
    {_ADVERBS}
    """
_AUTHORITATIVE = r"""
    (?: good\ law | the\ law | valid | vital | viable | tenable | authoritative | controlling | binding
      | (?:an?\ )? (?: (?:controlling|binding)\ )? (?: authority | precedent ) )
    """
_RESOLVED_TO = r"""
    (?: are\ (?: constrained | compelled | obliged | required ) | take\ th(?:is|e)\ (?: opportunity | occasion )
      | (?: find | deem )\ it\ necessary | have\ no\ (?: choice | alternative )\ but | choose ) \ to
    """
_DOES_MORE = r"""  # "we join our sister circuits and"
    (?: (?! (?: not | cannot | never | declin\w+ | refus\w+ | to | whether | that | if
           | would | could | may | are ) \b )
        [\w'’]+ ,? \  ){1,12}? and
    """
_WE = rf"""\b (?P<we> we | this\ court | the\ court\ today ) {_ADVERBS}
             (?: \ (?: must | do | should | {_RESOLVED_TO} | {_DOES_MORE} ) {_ADVERBS} )?"""
_ASIDE = r"(?<=[§,(]) (?: \ \w+ly | \ since | \ later )? \ ?"  # "A, later overruled in B"
_A_RULING = r"(?: § | (?:\w+\ ){1,2}? (?: holding | rationale | reasoning | dictum | decision | rule | test ) \b )"
_UNSOUND = r"(?: unsound | untenable | erroneous | ill-?\ ?considered )"
_OVERRULE = r"(?: over-?\ ?rul )"


class Cue(NamedTuple):
    """A pattern that shows one kind of treatment, in the active or the passive voice."""

    kind: str
    pattern: re.Pattern[str]
    is_active: bool
    """Whether the case comes after it, as in "we overrule A"."""


def _cue(kind: str, pattern: str, is_active: bool) -> Cue:
    return Cue(kind, re.compile(pattern, re.X | re.I), is_active)


def _in_both_voices(kind: str, stem: str, particle: str = "") -> tuple[Cue, Cue]:
    return (
        _cue(
            kind, rf"{_BE} ,? \ {stem} ed \b {particle} | {_ASIDE} {stem} ed {particle} (?= \ (?:by|in|on) \b )", False
        ),
        _cue(kind, rf"(?: {_WE} \ )? \b {stem} (?: e | es | ed | ing | s )? \b {particle}", True),
    )


CUES = (
    *_in_both_voices(kinds.OVERRULED, _OVERRULE),
    *_in_both_voices(kinds.OVERRULED, "reced", r"\ ?(?:there)?from"),
    *_in_both_voices(kinds.ABROGATED, "abrogat"),
    _cue(
        kinds.SUPERSEDED,
        rf"""(?: {_BE} \ )? superseded (?:\ \w+){{0,3}}?
               \ by\ (?: statute | rule | regulation | (?:constitutional\ )?amendment )""",
        False,
    ),
    _cue(
        kinds.OVERRULED,
        rf"""
          {_BE} \ no\ longer\ (?: {_AUTHORITATIVE} | to\ be\ followed )
        | \b (?: can | should | will | must | may ) \ no\ longer
          \ (?: be\ followed | be\ {_REGARDED} \ (?: as\ | to\ be\ )? {_AUTHORITATIVE}
              | (?: survive | stand ) (?=\W*$) )
        | \b (?: has | have ) {_ADVERBS} \ lost\ (?:its|their)\ (?:\w+\ )?authority
        | \b cannot\ (?:\w+\ )? survive\ (?= the\ (?:decision|reasoning|holding) | § )
        """,
        False,
    ),
    _cue(
        kinds.OVERRULED, rf"{_WE} \ (?: no\ longer\ adhere\ to | overturn | depart\ from | are\ departing\ from )", True
    ),
    *_in_both_voices(kinds.DISAPPROVED, "disapprov", r"(?:\ of)?"),
    *_in_both_voices(kinds.DISAPPROVED, "disavow"),
    *_in_both_voices(kinds.DISAPPROVED, "repudiat"),
    _cue(
        kinds.DISAPPROVED,
        rf"""\b (?: (?: is | are ) \ not\ to\ be | should\ not\ be | cannot\ be ) \ followed
            | {_BE} \ (?: wrongly | erroneously | incorrectly ) \ decided""",
        False,
    ),
    _cue(kinds.DISAPPROVED, rf"{_WE} \ (?: reject | retract | abandon ) (?:s|ed)? (?= \ {_A_RULING} )", True),
    _cue(
        kinds.DISAPPROVED,
        rf"{_BE} \ (?: rejected | retracted | abandoned ) (?= \ (?:inasmuch|insofar|to\ the) )",
        False,
    ),
    _cue(kinds.DISAPPROVED, rf"\b (?: contrary\ to | inconsistent\ with ) \ this\ \w+ ,? \ {_BE} \ rejected", False),
    _cue(kinds.DISAPPROVED, rf"{_WE} \ (?: cannot | do\ not ) \ approve (?:\ of)? (?= \ {_A_RULING} )", True),
    _cue(kinds.DISAPPROVED, rf"{_WE} \ (?: reject | regard | consider ) \ as\ {_UNSOUND}", True),
    _cue(
        kinds.DISAPPROVED, rf"{_WE} \ (?: consider | find | think ) (?= \ {_A_RULING} [\w ]{{0,20}}? {_UNSOUND} )", True
    ),
    _cue(
        kinds.DISAPPROVED, r"\b abandoned (?= \ the\ (?:\w+\ ){0,3} (?: rule | test | doctrine | holding ) \b )", True
    ),
    _cue(kinds.OVERRULED, rf"\b the\ {_OVERRULE} ing\ of", True),
    _cue(
        kinds.OVERRULED,
        rf"(?<=§) ,\ a\ (?:decision|case) \ (?:which|that) \ [\w ]{{2,30}}? \ ha(?:s|ve) {_ADVERBS} \ {_OVERRULE} ed",
        False,
    ),
    _cue(
        kinds.DOUBTED,
        rf"""{_BE} \ (?: modified | qualified | limited )
             (?= \ by\ (?:our\ )? (?:later|subsequent) \ (?:decision|case) )""",
        False,
    ),
    _cue(kinds.DISAPPROVED, r"\b to\ the\ contrary\ notwithstanding", False),
    _cue(kinds.DISAPPROVED, rf"{_BE} \ modified \ (?: (?:so\ as\ )? to\ conform | to\ th(?:e|at)\ extent )", False),
    _cue(kinds.DISAPPROVED, r"\b (?: expressly | explicitly | silently ) \ (?: reject | retract ) (?:s|ed) \b", True),
    _cue(kinds.VACATED, rf"(?<=§) ,? \ has {_ADVERBS} \ been\ vacated", False),
    _cue(kinds.OVERRULED, rf"{_BE} \ (?: overturned | disaffirmed )", False),
    _cue(kinds.OVERRULED, rf"{_WE} \ (?: (?:will\ )? no\ longer\ follow | disaffirm )", True),
    _cue(
        kinds.DISAPPROVED, r"\b (?:should|may|can) \ ?(?:not|no\ longer) \ be\ (?: cited | relied\ (?:up)?on )", False
    ),
    _cue(
        kinds.DISAPPROVED,
        r"\b (?: no | no\ longer\ \w+ | without ) \ precedential\ (?: value | effect | force )",
        False,
    ),
    _cue(kinds.DOUBTED, rf"{_BE} \ (?: limited | confined ) \ to\ (?:its|their)\ (?:\w+\ )?facts", False),
    _cue(
        kinds.DOUBTED,
        r"""\b (?:is|are) \ (?: not\ in\ (?:accord|harmony) | out\ of\ harmony )
            \ with\ (?: this | these | our ) \b""",
        False,
    ),
    _cue(kinds.DOUBTED, rf"{_WE} \ disagrees?\ with (?= \ {_A_RULING} )", True),
    _cue(kinds.DOUBTED, rf"{_WE} \ (?: declines? | refuses? ) \ to\ follow", True),
    _cue(
        kinds.DOUBTED,
        rf"{_BE} \ (?: called\ into\ (?:question|doubt) | questioned | doubted | criticized | undermined )",
        False,
    ),
)
SIGN = re.compile(
    r"ver-? ?rul|ecede|eceding|brogat|uperseded|no longer|authority|survive|verturn|epart|isapprov|isavow|epudiat"
    r"|be followed|ly decided|to follow|into (?:question|doubt)|questioned|doubted|criticized|undermined"
    r"|isaffirm|be cited|be relied|precedential|(?:its|their) (?:\w+ )?facts|eject|etract|bandon"
    r"|notwithstanding|not approve|disagree|o the extent|o ?far as|been vacated|modified"
    r"|nsound|ntenable|erroneous|(?:accord|harmony) with (?:th[ie]s|our)|ll-? ?considered"
    r"|(?:later|subsequent) (?:decision|case)"
)
"""In every cue, and much quicker to search for."""

_OF_A_PLEA = r"""(?: objections? | motions? | demurrers? | exceptions? | pleas? | contentions? | petitions?
                      | assignments?
                   | points?\ of\ error | issues? | points? | protests? | claims? | defen[cs]es? | challenges?
                     | applications?
                   | treat(?:y|ies) | contracts? | immunity | statutes? | orders? | rates? | rights? )"""
A_PLEA = re.compile(rf"\b {_OF_A_PLEA} \b", re.X)
_PLEA_AFTER = re.compile(
    rf"""\ (?: (?! § | (?:on|in|to|as)\b ) [\w'’-]+ \ ){{0,4}}? {_OF_A_PLEA} \b (?! \ (?:\w+\ ){{0,2}}in\ § )""",
    re.X | re.I,
)
_PLEA_BEFORE = re.compile(
    rf"\b {_OF_A_PLEA} \b (?: (?! decision | opinion | \b cases? \b | hold | language | \ v\. ) [^§;] ){{0,70}} $",
    re.X | re.I,
)
CONFLICTS = re.compile(
    r"""
    (?: to\ the\ extent | so\ ?far\ as | anything\ (?:said\ )?in ) \b .{0,300}?
    \b (?: inconsistent | conflicts? | contrary | otherwise | different\ view
         | (?:can|may|might|could)\ be\ (?:read|construed) )
    | to\ the\ extent \ (?: that\ )?
      (?: our\ (?: previous | prior | earlier ) | (?: it | they | § ) \ (?: suggest | indicate | impl[iy] | h[eo]ld ) )
    | (?<!not\ ) (?: in\ conflict\ with | inconsistent\ with | contrary\ to )
      \ (?: this\ (?:opinion|decision|holding) | our\ holding | the\ views\ )
    """,
    re.X | re.I,
)

GIVES_WAY = re.compile(
    r"""
    \b (?: no\ longer\ (?: tenable | controlling | followed | the\ law ) | (?:is|are)\ (?: limited | qualified )
         | must\ (?: yield | give\ way | be\ (?: limited | qualified ) ) | cannot\ stand )
    """,
    re.X,
)
"""What a court says of a case after "so far as it is to the contrary"."""


def is_not_about_a_case(words: str, cue: Cue, found: re.Match[str]) -> bool:
    """Return whether a cue is about something other than a case, such as an objection that is overruled."""
    if cue.is_active:
        return bool(_PLEA_AFTER.match(words, found.end()))
    return bool(_PLEA_BEFORE.search(words, 0, found.start()))


def has_negative_cue(sentence: str) -> bool:
    """Return whether a sentence, or a piece of one, has a cue of negative treatment. It need not name the case."""
    for cue in CUES:
        if any(not is_not_about_a_case(sentence, cue, found) for found in cue.pattern.finditer(sentence)):
            return True
    return bool(CONFLICTS.search(sentence))


OTHER = (
    _cue(
        kinds.DISTINGUISHED,
        rf"""{_BE} \ (?: distinguish(?:ed|able) | inapposite | inapplicable
                 | not\ (?:in\ point|controlling|apposite|applicable|to\ the\ contrary) )
                   | \b (?:has|have)\ no\ (?:application|bearing) | \b do(?:es)?\ not\ (?:apply|control|govern)""",
        False,
    ),
    _cue(kinds.DISTINGUISHED, rf"(?: {_WE} \ )? \b distinguish(?:ed|ing)? \b", True),
    _cue(kinds.FOLLOWED, rf"{_BE} \ (?: followed | approved | reaffirmed | adhered\ to | controlling )", False),
    _cue(
        kinds.FOLLOWED,
        rf"""{_WE} \ (?: follow | reaffirm | adhere\ to )
               | \b (?: following | reaffirmed | (?:ruled|controlled|governed)\ by | (?:up)?on\ the\ authority\ of )""",
        True,
    ),
)
OTHER_SIGN = re.compile(
    r"istinguish|inapp|in point|ontroll|apposite|applica|contrary|bearing|not (?:apply|control|govern)|ollow|pproved"
    r"|eaffirm|dhere|ruled by|governed by|authority of"
)

_PARTLY = r"(?P<partly> \ in\ part | \ on\ (?:other|another)\ (?:grounds?|points?) )*"
HISTORY = re.compile(
    rf"""
    [\s,;.]* \(? (?: and\ )? (?: \w+ly\ )?
    (?: (?: cert\. | reh['’]g (?:\ en\ banc)? ) \ granted (?:,|\ and) \ (?: judgment\ | opinion\ )?
      | (?: (?: aff['’]?d | affirmed ) \ in\ part (?:,|\ and) \  ) )?
    (?: (?P<affirmed> aff['’]?d | affirmed ) | (?P<reversed> rev['’]?d | reversed ) | (?P<vacated> vacated )
      | (?P<overruled> (?: overruled | receded\ from ) (?= ,? \ (?:by|in|on) \b | , ) )
        | (?P<abrogated> abrogated (?= ,? \ (?:by|in|on) \b ) | abrogation\ recognized )
      | (?P<disapproved> disapproved (?:\ of)? (?= ,? \ (?:by|in|on) \b ) )
        | (?P<superseded> superseded\ by\ \w+ ) ) \.?
    {_PARTLY} (?: [\w\ ,'’]{{0,30}}? (?: remanded | per\ curiam | mem\. ) )? (?: ,?\ as\ (?:stated|recognized) )?
    ,? (?: \ (?: by | in | sub\ nom\. ) ,? )? \s*
    """,
    re.X,
)
"""Between two citations: "A v. B, 1 F.2d 1, rev'd, 2 U.S. 2"."""
KINDS_OF_HISTORY = {
    "affirmed": kinds.AFFIRMED,
    "reversed": kinds.REVERSED,
    "vacated": kinds.VACATED,
    "overruled": kinds.OVERRULED,
    "abrogated": kinds.ABROGATED,
    "disapproved": kinds.DISAPPROVED,
    "superseded": kinds.SUPERSEDED,
}
PRIOR_HISTORY = re.compile(
    r"""
    [\s,;]* \(? (?: (?P<affirmed> aff['’]g | affirming ) | (?P<reversed> rev['’]g | reversing )
        | (?P<vacated> vacating )
                 | (?P<overruled> overruling ) | (?P<abrogated> abrogating ) | (?P<disapproved> disapproving ) )
    (?P<partly> \ in\ part )? ,? \s*
    """,
    re.X,
)
"""The same the other way round: "C v. D, 2 U.S. 2 (overruling A v. B)"."""
