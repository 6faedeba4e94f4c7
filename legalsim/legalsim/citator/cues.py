"""The cue phrases in which courts treat earlier cases. The patterns are searched in a sentence of single spaces."""

import re
from dataclasses import dataclass

from legalsim.citator import kinds

_ADVERB = r"""(?: \w+ly | hereby | hence | therefore | thus | also | now | since | later | already | thereafter
                | too | all
                | both | however | indeed | again | itself | in\ (?:our|my)\ (?:\w+\ )?(?:view|opinion) | in\ part
                | with\ (?:\w+\ ){0,2}respect | to\ (?:that|this|the\ above)\ (?:limited\ )?extent | in\ terms
                | we\ (?:\w+\ ){1,3}?(?:respect|deference) | we\ (?:\w+ly\ )?(?:think|hold|are\ afraid)
                | in\ substance | inter[\ -]alia | of\ course | no\ doubt | as\ such | in\ turn | once
                | as\ (?:\w+\ )?(?:noticed|noted|stated|seen|observed|mentioned)(?:\ (?:above|earlier|\w*before))?
                | to\ the\ extent\ (?:of\ \w+\ \w+|indicated\ above) | in\ effect | in\ fact | by\ implication )"""
ADVERBS = rf"(?:,?\ {_ADVERB},?)*"
_BE = rf"""
    \b (?: (?: must | shall | should | would | will | may | might | ought\ to | (?:has|have|had)\ to
             | (?:deserves?|needs?|requires?|came)\ to | (?:appears?|seems?)\ to
             | (?:is|are)\ (?:liable\ |required\ |bound\ )?to )
           {ADVERBS} \ (?: be | stand | have\ been )
         | (?:has|have|had|having) {ADVERBS} \ (?:been|stood)
         | is | are | was | were | being | stands? | stood | got )
    {ADVERBS}
    (?: \ (?:held|declared|treated|taken|deemed|regarded|considered|found|said) {ADVERBS}
        (?: \ (?: to\ be | as(?:\ being|\ having\ been)? | to\ have\ been ) )? {ADVERBS} )?
    """
_OVERRULE = r"over[-\ ]{0,2}rul"
_GOOD_LAW = r"""(?:a\ |the\ )? (?:good|correct|sound|true)
                \ (?: law | (?:legal\ )? (?: position | propositions? | principles? | view | statement
                                           | exposition | enunciation | interpretation ) )"""
_LAY_DOWN = r"""(?: la(?:ys?|id|ying)(?:\ down)? | state[sd]? | (?:ex|pro)pound(?:s|ed)? | reflects? | represents?
                  | enunciates?d? | declares?d? | express(?:es|ed)? | sets?\ out | clarify )"""
_RIGHT_LAW = rf"""(?: {_LAY_DOWN} \ (?: {_GOOD_LAW} | the\ (?:law|legal\ position)\ correctly
                                      | (?:the\ )?law\ (?:\w+\ )?correctly )
                    | correctly\ (?: {_LAY_DOWN} | interpret(?:ed)? | construed? | appreciated? ) )"""
_CANNOT_BE = rf"""(?: cannot | can\ not | can\ no\ (?:longer|more) | could\ not ) {ADVERBS} \ be
                  (?: \ (?:held|said|treated|regarded|considered|accepted|taken)
                      (?:\ (?:to\ be|to\ have\ been|to\ have|to|as))? )?"""
_PRECEDENT = r"(?: (?:an?\ )? (?:binding\ (?:precedent|authority)|precedent) \b (?!\ (?:for|in|to|on)\b) )"
_MAY_BE = r"(?: may | can | might ) \b"  # A case that "may be usefully recalled" is only quoted.
_NOT = r"(?: not | no\ longer | no\ more )"
_WE = rf"\b(?P<we> [Ww]e | I ) {ADVERBS} (?: \ (?:must|would|have\ to|do|have\ no\ hesitation\ (?:in|to)) {ADVERBS} )?"
_LARGER_BENCH = r"(?: [Ll]arger | Constitution | [\w-]+[\ -]Judges? ) \ Bench"


@dataclass(frozen=True)
class Cue:
    """A pattern that shows one kind of treatment."""

    kind: str
    pattern: re.Pattern[str]
    is_active: bool = False
    """Whether the treated case comes after it, as in "we overrule A", and not before."""
    needs_plain_subject: bool = False
    """Whether it is also said of arguments and of findings, so that the case must plainly be its subject."""


def _passive(kind: str, pattern: str, needs_plain_subject: bool = False) -> Cue:
    return Cue(kind, re.compile(pattern, re.X), False, needs_plain_subject)


def _active(kind: str, pattern: str) -> Cue:
    return Cue(kind, re.compile(pattern, re.X), True)


STEMS = (
    "verrul",
    "ver-rul",
    "ver rul",
    "incuri",
    "recalled",
    "disagree",
    "good law",
    "binding precedent",
    "wrongly decided",
    "rightly decided",
    "correctly",
    "not correct",
    "correct law",
    "correct view",
    "correct position",
    "correct legal",
)
"""Looked for in the whole text, since a judgment may by then call the case by a bare name."""
NEGATIVE_PREFILTER = re.compile(
    r"""
      (?:not|be)\s+(?:correct|approve|agree|subscribe|concur|in\s+a[cg]) | incorrect | correctness | erroneous
      | bad\s+law
    | correct\s+(?:legal|pos|pro|prin|view|state) | disa(?:pprov|gree) | dissent(?:ed)?\s+from
    | doubt(?:ed|ing|s|\s+(?:th|ab|as))
    | to\s+(?:agree|subscribe|concur|approve) | reservations
    | re-?(?:consider|visit|look|examin) | arger\s+[Bb]ench | revers(?:e|ing) | set\s+aside | sound\s+law
    | precedent | as\s+binding | recall | runs?\s+counter | (?:conflict|contrary)\s+(?:with|to) | to\s+accept
    | rightly\s+decided
    | (?:whittled|watered)\s+down | in(?:to)?\s+(?:an\s+)?error | went\s+wrong | not\s+stand
    | correct\s+(?:exp|enun|inter) | true\s+(?:legal|pos) | hold\s+(?:good|the\s+field)
    """,
    re.X,
)
"""Looked for near each mention. With STEMS it is in every negative cue, and much quicker to search for."""

NEGATIVE = (
    _passive(kinds.OVERRULED, rf"{_BE} \ {_OVERRULE}ed \b"),
    _passive(  # "A held the field till it was overruled", and "A was examined in B and overruled"
        kinds.OVERRULED,
        rf"""\b (?: (?:held|ruled)\ the\ field | prevailed | (?:was|remained)\ good\ law ) [^§,;]{{0,40}}?
                \ (?:till|until)\ it\ (?:was|came\ to\ be) {ADVERBS} \ {_OVERRULE}ed
            | {_BE} \ (?: (?:re-?)?(?:considered|examined) | noticed | reviewed ) \ and {ADVERBS} \ {_OVERRULE}ed \b""",
    ),
    _passive(kinds.OVERRULED, rf"(?<=[§,(]) \ ?\(? (?:since\ |later\ |partly\ )? {_OVERRULE}ed (?=\ (?:by|in|on)\ )"),
    _active(kinds.OVERRULED, rf"(?:{_WE}\ )? \b {_OVERRULE}(?:e|es|ed|ing) \b"),
    _passive(
        kinds.PER_INCURIAM,
        rf"{_BE} (?:\ (?:rendered|decided|given|made|a\ \w+))? {ADVERBS} \ ['\"]?per[\ -]?incuri[au]m",
    ),
    _passive(
        kinds.DISAPPROVED,
        rf"\b (?:does|do|did|has|have|had) {ADVERBS} \ not {ADVERBS} (?:\ (?:appear|seem)\ to)? \ {_RIGHT_LAW}",
    ),
    _passive(
        kinds.DISAPPROVED,
        rf"""{_BE} \ {_NOT} {ADVERBS}
             \ (?: (?:to\ be\ )? {_GOOD_LAW} | (?: to\ | (?:accepted|regarded|treated)\ as\ )? {_RIGHT_LAW} )""",
    ),
    _passive(
        kinds.DISAPPROVED,
        rf"\b {_CANNOT_BE} (?:\ any\ (?:more|longer))? \ (?: {_GOOD_LAW} | {_RIGHT_LAW} | correctly\ decided )",
    ),
    _passive(
        kinds.DISAPPROVED,
        rf"""\b (?: (?:would|will|shall) \ {_NOT} \ (?:be|remain) | (?:has\ )? no\ longer\ remain(?:s|ed)
                 | (?:has|have)\ ceased\ to\ be ) \ {_GOOD_LAW}""",
    ),
    _passive(
        kinds.DISAPPROVED,
        rf"{_BE} \ (?: (?:wrongly|incorrectly|erroneously|not\ correctly|not\ rightly)\ decided | bad\ law )",
    ),
    _passive(
        kinds.DISAPPROVED,
        rf"""(?: \b (?:has|have|had) {ADVERBS} \ not\ been | {_BE} \ (?:not\ to|to\ have\ not) (?:\ have)? \ been )
             \ (?:correctly|rightly)\ decided""",
    ),
    _passive(kinds.DISAPPROVED, rf"\b (?: {_CANNOT_BE} | {_BE}\ (?:no\ longer|not) ) \ {_PRECEDENT}"),
    _passive(
        kinds.DISAPPROVED,
        rf"\b (?:should|shall|must) \ (?:not|neither) \ be\ treated\ as \ (?: binding | {_PRECEDENT} )",
    ),
    _passive(kinds.DISAPPROVED, r"\b (?: no\ longer\ holds? | (?:does|do)\ not\ hold ) \ (?: good | the\ field )"),
    _passive(
        kinds.DISAPPROVED,
        rf"""\b (?: runs?\ counter\ to | {_BE} \ (?: contrary\ to | in\ (?:\w+\ )?conflict\ with ) )
             \ (?:[\w-]+\ ){{0,8}}? (?: Constitution | [Ll]arger ) \ Bench""",
        needs_plain_subject=True,
    ),
    _passive(kinds.DISAPPROVED, rf"{_BE} \ (?: disapproved | not\ approved | dissented\ from ) \b"),
    _passive(
        kinds.DISAPPROVED,
        rf"{_BE} \ (?: not\ correct | incorrect | erroneous | not\ in\ accordance\ with\ law ) \b (?!\ to\ )",
        needs_plain_subject=True,
    ),
    _passive(kinds.DISAPPROVED, rf"\b {_CANNOT_BE} \ (?: correct | approved ) \b", needs_plain_subject=True),
    _passive(
        kinds.DISAPPROVED,
        rf"""\b (?: (?: may\ not | do(?:es)?\ not\ (?:appear|seem)\ to ) \ be\ correct \b (?!\ to\ )
                 | do(?:es)?\ not\ stand\ (?:to\ )? (?:the\ test\ of\ )? (?: reason | scrutiny )
                 | (?: fell | has\ fallen | was | were ) {ADVERBS} \ in(?:to)?\ (?:an\ )?error | went\ wrong )""",
        needs_plain_subject=True,
    ),
    _active(kinds.DISAPPROVED, r"\b this\ Court\ (?:was|fell)\ in(?:to)?\ error (?:\ in)?"),
    _active(kinds.DISAPPROVED, rf"(?:{_WE}\ )? \b (?: disapprov(?:e|ed|ing)(?:\ of)? | dissent(?:ed)?\ from )"),
    _active(
        kinds.DISAPPROVED,
        rf"""{_WE} \ (?: disagree\ with | express\ our\ (?:respectful\ )?disagreement\ with
                       | are {ADVERBS} \ not\ in\ agreement\ with
                       | (?: (?:are|am) {ADVERBS} \ unable\ to | do\ not | cannot | find\ it\ difficult\ to
                           | find\ ourselves\ unable\ to | are\ not\ (?:inclined|able|persuaded)\ to )
                         \ (?: agree\ with | subscribe\ to | concur\ with | approve(?:\ of)? ) )""",
    ),
    _active(kinds.DISAPPROVED, r"\b (?P<we> It ) \ is\ not\ possible\ (?:for\ (?:us|me)\ )? to\ agree\ with"),
    _passive(
        kinds.DOUBTED,
        rf"""\b (?: (?:may|would)\ )? (?: requires? | needs? | deserves? | calls?\ for | required | needed ) {ADVERBS}
             \ (?: (?:a\ |fresh\ |serious\ )* re-?(?:consideration|look|examination|visit)
                 | to\ be\ re-?(?:considered|visited|examined|looked) )""",
        needs_plain_subject=True,
    ),
    _passive(kinds.DOUBTED, rf"{_BE} \ (?: doubted | (?:whittled|watered)\ down ) \b"),
    _active(kinds.DOUBTED, rf"(?:{_WE}\ doubt | \b doubt(?:ed|ing)) \b"),
    _active(
        kinds.DOUBTED,
        rf"""(?: {_WE} \ (?:have|entertain) | \b express(?:ed|ing) ) \ (?:our\ |some\ |serious\ |grave\ |a\ |its\ )*
             (?:doubts?|reservations?) \ (?: about | as\ to | on | regarding | with\ regard\ to )""",
    ),
    _active(
        kinds.DISAPPROVED,
        rf"""\b (?: has\ not\ been | was\ not | is\ not | {_CANNOT_BE} )
             \ correctly\ (?: laid\ down | stated | appreciated | decided ) \ in""",
    ),
    _passive(kinds.RECALLED, rf"(?!{_MAY_BE}) {_BE} (?<!\ be) \ recalled \b (?! ,?\ (?:that|here|at\ this) | [,:] )"),
    _active(kinds.RECALLED, rf"{_WE} (?<!would) \ recall (?=\ (?:the|our)\ (?:judge?ment|order))"),
    _passive(kinds.REFERRED, rf"{_BE} \ referred \ (?:for\ \w+\ )? to \ (?:a|the) \ {_LARGER_BENCH}"),
    _passive(kinds.REVERSED, rf"{_BE} \ (?: reversed | set\ aside ) \b", needs_plain_subject=True),
    _active(kinds.REVERSED, rf"(?:{_WE}\ reverse | \b revers(?:ed|ing)) \b"),
)
OUTRIGHT = re.compile(r"(?P<decided>(?:wrongly|correctly|rightly) decided)|(?:good|bad|correct) (?:\w+ ){0,2}?law")
"""Words of disapproval that leave nothing of a ruling, and so overrule it if the bench is a larger one."""
TO_A_LARGER_BENCH = re.compile(
    rf"""
    (?: (?: refer\w* | plac(?:e|ed|ing) | constitut\w+ ) \b .{{0,120}}?
      | (?: consider\w* | look\w* | visit\w* | examin\w+ | heard ) \ by\ an?\ (?:\w+\ )? ) {_LARGER_BENCH}
    """,
    re.X,
)

UPHOLDING = (
    _passive(kinds.UPHELD, rf"{_BE} \ (?: (?:rightly|correctly)\ decided | (?:still\ )? good\ law ) \b"),
    _passive(kinds.UPHELD, rf"(?<!not\ ) (?<!to\ ) \b (?:(?:has|have)\ )? (?!laying) {_RIGHT_LAW}"),
    _passive(
        kinds.UPHELD,
        rf"""\b (?: (?:does|do) {ADVERBS} \ not {ADVERBS} \ (?:require|need|call\ for) \ (?:any\ )?
                 | (?:requires?|needs?|calls?\ for) \ no\ ) re-?(?:consideration|look|examination)""",
    ),
)
DENIES_AN_ERROR = re.compile(
    r"\b(?:cannot be (?:said|held)|(?:do not think|are not satisfied),?) that (?:[\w ]{0,50} )?$"
)
"""As in "it cannot be said that A was wrongly decided", which upholds A."""
ON_REVIEW = re.compile(r"\b(?:(?:on|in)\ (?:an?\ |the\ )?review|[Rr]eview\ [Pp]etition|[Cc]urative)\b")

OTHER_PREFILTER = re.compile(
    r"""
      ollow(?:ed|ing\ th|\b) | (?:ely(?:ing)?|elied)\s+(?:up)?on | approv | reiterated | affirmed | covered\s+by
    | agree(?:ment)?\s+with | istinguish | no\s+(?:application|assistance|help|avail|relevance|bearing)
    | not\s+(?:appl|help|assist) | inapplicable | misplaced | ollowing\s+[A-Z]
    """,
    re.X,
)
OTHER = (
    _passive(
        kinds.DISTINGUISHED,
        rf"""{_BE} \ (?: distinguish(?:ed|able) | inapplicable | not\ applicable | of\ no\ (?:assistance|help|avail) )
             | \b (?:has|have|can\ have) {ADVERBS} \ no\ (?:application|relevance|bearing)
             | \b (?: (?:does|do|will|would) {ADVERBS} \ not | cannot ) {ADVERBS} \ (?:apply|help|assist) \b""",
    ),
    _active(kinds.DISTINGUISHED, rf"(?:{_WE}\ )? \b [Dd]istinguish(?:ed|ing)? \b"),
    _passive(kinds.FOLLOWED, rf"{_BE} \ (?: followed | approved | reiterated | (?:re-?)?affirmed ) \b"),
    _active(
        kinds.FOLLOWED,
        rf"""{_WE} \ (?: follow | approve | (?:agree|are\ in\ (?:\w+\ )?agreement)\ with | rely\ (?:up)?on )
             | \b (?: [Ff]ollow(?:ed|ing) | [Rr]elying\ (?:up)?on | approv(?:ed|ing) | (?:re-?)?affirmed )
             | \b (?:is|are) {ADVERBS} \ covered\ by""",
    ),
)

EDITORIAL_NOTES = {
    "overruled": kinds.OVERRULED,
    "partly overruled": kinds.PARTLY_OVERRULED,
    "partially overruled": kinds.PARTLY_OVERRULED,
    "overruled in part": kinds.PARTLY_OVERRULED,
    "per incuriam": kinds.PER_INCURIAM,
    "reversed": kinds.REVERSED,
    "disapproved": kinds.DISAPPROVED,
    "dissented from": kinds.DISAPPROVED,
    "not correct law": kinds.DISAPPROVED,
    "not good law": kinds.DISAPPROVED,
    "doubted": kinds.DOUBTED,
    "referred to larger bench": kinds.REFERRED,
    "distinguished": kinds.DISTINGUISHED,
    "inapplicable": kinds.DISTINGUISHED,
    "followed": kinds.FOLLOWED,
    "relied on": kinds.FOLLOWED,
    "relied upon": kinds.FOLLOWED,
    "approved": kinds.FOLLOWED,
    "affirmed": kinds.FOLLOWED,
    "applied": kinds.FOLLOWED,
}
"""What a law report's editor puts after a case in the list of those cited."""
