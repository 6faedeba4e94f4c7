"""Decide what a cell of a caption holds from its own words."""

import re
from functools import lru_cache

from legalsim.jurisdictions.us.captions.cells import Cell, Kind
from legalsim.jurisdictions.us.captions.court_names import is_a_court, is_a_place
from legalsim.jurisdictions.us.captions.dockets import docket_at
from legalsim.jurisdictions.us.captions.words import (
    DATE,
    ENDS_IN_A_ROLE,
    MATTER,
    MONTH,
    ROLES,
    VERSUS,
    VERSUS_WITHIN,
    squeezed,
)
from legalsim.jurisdictions.us.reporters import find_citations

_ROLE = re.compile(rf"[-–—(\ ]* (?i:and\ )? {ROLES} [-–/,.;:)\ ]* (?i:and)?", re.X)
_VERSUS = re.compile(VERSUS, re.X)
_CITES_A_CASE = re.compile(r"(?:\bv\.? |In re ).{0,300}\([^()]{0,40}(?:\.|Cir) ?(?:\d\d?, )?\d{4}\)")
_CALLED_A_NUMBER = re.compile(r"(?i)(?:[a-z]+ ){0,2}nos?\b")
_HOW_IT_CAME = re.compile(
    r"""
    [(\[]? (?: (?: on | upon | an? | from | direct | civil | criminal | interlocutory | consolidated | original ) \ )*
    (?: (?:cross[\ -])? appeal (?:s|ed)? \ (?: from | by | taken | of \ (?: an?
        | the\ (?:order|judgment|decision) ) ) \b
      | (?<=\ ) appeals? $ | (?:court\ from\ which\ )? appealed | source\ of\ appeal
      | (?:writs?\ of\ )? (?: certiorari | error ) \ (?: to | from | before )
      | (?: petitions? | applications? | motions? ) \ (?: for | to | from ) \b
      | (?:discretionary\ )? review\ (?:of|from) | remand\ from | transfer\ from | writs?\ of | proceeding
      | certifi\w+ \ (?: questions? | from | to | by ) | from\ the \b | court\ below
      | (?<=on\ ) (?: appeal | petition | certiorari | bill | exceptions | remand | review | appellant | state ) )
    """,
    re.X | re.I,
)
_OF_THE_COURT_BELOW = re.compile(
    r"""
    [(\[]?
    (?: (?: lower | trial | originating | circuit | superior | district | common\ pleas ) \ (?: court | ct\. )
      | (?: super | cir | dist | d ) \.\ ct\. | (?:lower\ )? tribunal | agency | county | trial | bia
      | d\.\ ?c\. | usdc | l\.?\ ?[ct]\.? | t\.c\. | c\.p\.c\. )
    \ ? (?: (?: case | docket | civil | criminal | civ\. | crim\. | cause | file | action ) \ )*
    (?: nos? \b | numbers? \b | judge | \# | : )
    | (?: [\w\ .]{3,30} \ count(?:y|ies) | (?: county | parish ) \ of\ [\w\ .]{3,30} ) ,? \ nos? \b
    """,
    re.X | re.I,
)
_OF_A_COUNTY = re.compile(
    r"(?i)\b(?:circuit|district|superior|probate|family) court\b.*\bnos?\. ?\w*\d|"
    r"\b(?:county|parish)\b.*\b(?:court|ct\b)|\b(?:court|ct)\b.*\b(?:county|parish|city)\b|^\(.*\bcounty\b"
)
_JUDGES = re.compile(
    r"""
    ^ [(\[]? (?i: before | present | panel | coram | per\ ?curiam | by\ the\ court | (?:the\ )? hon(?:\.|orable)
                | (?: (?: chief | associate | senior | district | magistrate ) \ )* (?: judges? | justices? )
                | (?: opinion | memorandum (?:\ opinion)? | decision ) \ (?:of\ the\ court\ )? (?:delivered\ )? by ) \b
    | \b (?i: (?: circuit | district | magistrate | bankruptcy | chief | presiding | senior | military )
         \ (?:judge|justice)s? )
      [.:,]? $
    | , \ (?: (?i: judges? | justices? | chancellor ) | (?:[CPAS]\.\ ?)* JJ?s?\. (?:A\.\ ?D\.)? | U\.?S\.?[DM]\.?J\.? )
      (?: [.:,)]* $ | ,\ (?i: and | presiding | delivered | writing | concur ) )
    """,
    re.X,
)
_COUNSEL = re.compile(
    rf"""
    ^ (?i: (?: attorneys? | counsel | appearances? | appearing | argued\ by ) (?: \ (?:for|of\ record|on) \b | :? $ )
         | representing \b )
    | (?i: \b (?: for | on\ behalf\ of ) \ (?:the\ )? ) {ROLES} | \b Esq\b | \b on\ (?:the\ )? briefs? \b
    """,
    re.X,
)
_OPENS_A_NOTICE = re.compile(
    r"""
    [*(\[\ ]*
    (?: notice (?: : | $ | \ (?:this|all|memorandum) ) | note: | attention | to\ be\ cited | readers\ are
      | at\ a\ (?:stated\ )? (?: term | session ) | pursuant\ to\ .{0,30} rule | california\ rules\ of\ court
      | not\ final\ until | not\ for\ publication\ \w | rulings\ by\ summary
      | (?: (?: if | until | corrections\ to ) \ )? (?: this | the | all | an | summary
      | unpublished )? \W* (?:\w+\ ){0,2}?
        (?: opinion | decision | syllabus | summary | summaries | disposition | memorandum | order | headnote ) s?
        \ (?: is | are | was | shall | has | does | of | constitutes | may | will | must | should | indicates
            | appears ) \b
        .* \b (?: (?:un)?publi | (?:non-?)?preced | cit[ea] | subject\ to | syllabus | not\ final | official
            | uncorrected
                | filed\ under | no\ part | not\ part )
      | the\ \W?officially\ released )
    """,
    re.X | re.I,
)
_WORDS_OF_A_LABEL = """not non un do to be for in the of and on by re an? s o full text en banc slip amended corrected
    revised modified substituted? final summary memorandum opinion order judgment decision decree report findings fact
    recommendations? conclusions law court entry journal publish(?:ed)? publication precedential recommended designated
    certified approved partial official reports reported citation disposition syllabus filed file dated entered received
    electronically document doc usdc sdny edny clerk office deputy wo js copy majority rehearing remand reissued reasons
    released redacted public version advance sheets? headnote minutes? civil criminal general motion chapter jointly
    administered consolidated with cases? (?:affirm|revers|vacat|remand|dismiss)(?:ed|ing) denied granted part argument
    calendar capital title complete reporter decisions ruling online only action \\d""".split()
_LABEL = re.compile(f"(?:{'|'.join(_WORDS_OF_A_LABEL)})+")
_OPENS_A_LABEL = re.compile(
    rf"""
    (?i: (?: (?: amended | corrected | memorandum | opinion | decision | findings ) \ (?:and\ |&\ )? )*
         (?: order | opinion | decision | memorandum | ruling )
         \ (?: granting | denying | dismissing | adopting | affirming | approving | regarding | re | on | and | to
             | for )
       | non-?precedential | brief\ (?:of|for) | file\ name | re: | \(? (?: ecf | dkt | doc ) | date\ filed
       | page\ \d+ | www | https? | \d+\ [\w\ ]+\ reports ) \b
    | .{{0,30}} (?i: \b term \b ) [,\ ]* (?: \d{{4}} | $ ) | .{{0,40}} \b (?i: clerk | session ) \b .{{0,25}} $
    | {MONTH} ,? \ \d{{4}} \b | \d\d?:\d\d\ ?(?i:[ap]\.?m)
    """,
    re.X,
)
_WORDS_OF_AN_EVENT = """opinion date order decision oral on and of briefs? filing (?:re)?argued argument rel entry
    (?:re)?submitted decided filed issued released officially rendered heard entered dated delivered calendar amended
    judgment disposition""".split()
_EVENT = re.compile(rf"(?i)(?:\b(?:{'|'.join(_WORDS_OF_AN_EVENT)})\b\W*)+")
_LOWER_CASE_WORD = re.compile(r"(?<![\w'’/-])[a-z][a-z'’]+")
_WORDS_OF_A_PARTY = frozenset(
    """a an the of and as for in on by to his her its their et al ux vir ex rel dba aka fka de la del van von
    all others other similarly situated individually individual behalf official capacity capacities personal
    representative estate minor minors child children next friend friends through parent parents guardian
    guardians natural corporation company limited liability partnership doing business known also formerly
    now husband wife married man woman single trustee trust successor interest deceased herself himself
    themselves itself both each public entity municipal foreign domestic nonprofit non profit political
    subdivision agency under age years persons person unknown inclusive administrator administratrix
    executor executrix surviving spouse heirs litem ad appellant appellee respondent petitioner plaintiff
    defendant appellants appellees respondents petitioners plaintiffs defendants etc vs re matter resident
    citizen association organization state capacity solely not but acting general sole derivatively debtor
    debtors""".split()
)
_MIN_PROSE_WORDS = 3
_MAX_LABEL_LENGTH = 70  # characters
_MAX_NAME_LENGTH = 1500  # characters


def is_prose(text: str) -> bool:
    """Return whether some words are a sentence's. A party's description has few words in lower case but set ones."""
    others = [word for word in _LOWER_CASE_WORD.findall(text) if word not in _WORDS_OF_A_PARTY]
    return len(others) >= _MIN_PROSE_WORDS or len(text) > _MAX_NAME_LENGTH


def names_the_parties(cell: Cell) -> bool:
    """Return whether a cell has the "v." between the parties, or opens a matter such as "In re Oak"."""
    if cell.kind is not Kind.NAME:
        return cell.kind is Kind.VERSUS
    return bool(MATTER.match(cell.text) or VERSUS_WITHIN.search(cell.text))


def _is_a_label(text: str) -> bool:
    letters = squeezed(text)
    is_of_set_words = len(letters) < _MAX_LABEL_LENGTH and _LABEL.fullmatch(letters) and not text.endswith(",")
    return bool(is_of_set_words or _OPENS_A_LABEL.match(text))


def _is_a_citation(text: str) -> bool:
    """Return whether a cell consists mostly of citations."""
    has_numbers = len(text) < _MAX_LABEL_LENGTH and re.search(r"\d\D+\d", text) and not _CALLED_A_NUMBER.match(text)
    cited = sum(found.end - found.start for found in find_citations(text)) if has_numbers else 0
    return text.startswith(("[Cite as", "Cite as")) or 2 * cited > len(re.sub(r"\(.*?\)|^.*:", "", text))


def _is_of_the_court_below(text: str) -> bool:
    return bool(_HOW_IT_CAME.match(text) or _OF_THE_COURT_BELOW.match(text)) and not VERSUS_WITHIN.search(text)


def _is_of_the_parties(text: str) -> bool:
    has_a_party = VERSUS_WITHIN.search(text) or ENDS_IN_A_ROLE.search(text)
    return bool(MATTER.match(text) or (has_a_party and not is_prose(text)))


def _is_a_date(text: str) -> bool:
    """Return whether a cell has a date and is no sentence, or is the label of a date that stands beside it."""
    date = DATE.search(text)
    if not date:
        return ":" in text and bool(_EVENT.fullmatch(text))
    opens_with_it = text.startswith("Filed") and _EVENT.fullmatch(text, 0, date.start())
    return bool(opens_with_it) or not is_prose(_EVENT.sub(" ", text))


_TESTS = (
    (Kind.PROSE, lambda text: len(text) > _MAX_NAME_LENGTH),
    (Kind.VERSUS, _VERSUS.fullmatch),
    (Kind.ROLE, _ROLE.fullmatch),
    (Kind.NOTICE, _OPENS_A_NOTICE.match),
    (Kind.PROSE, _CITES_A_CASE.search),
    (Kind.CITATION, _is_a_citation),
    (Kind.COUNSEL, lambda text: _COUNSEL.search(text) and not VERSUS_WITHIN.search(text)),
    (Kind.BELOW, lambda text: _is_of_the_court_below(text) and len(text) < _MAX_NAME_LENGTH // 3),
    (Kind.NAME, _is_of_the_parties),
    (Kind.DATE, _is_a_date),
    (Kind.JUDGES, lambda text: _JUDGES.search(text) and not (len(text) > 2 * _MAX_LABEL_LENGTH and is_prose(text))),
    (Kind.PROSE, is_prose),
    (Kind.COURT, is_a_court),
    (Kind.LABEL, re.compile("(?i)slip op").match),
    (Kind.DOCKET, docket_at),
    (Kind.BELOW, _OF_A_COUNTY.search),
    (Kind.LABEL, _is_a_label),
    (Kind.PLACE, is_a_place),
)
"""The first test that a cell's words meet gives its kind."""


@lru_cache(maxsize=1 << 10)
def kind_of(text: str) -> Kind:
    """Return the kind that a cell's own words give it."""
    return next((kind for kind, is_met in _TESTS if is_met(text)), Kind.NAME)
