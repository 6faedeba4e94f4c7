"""Decide what each cell of a caption holds, first from its own words and then from the cells around it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise, takewhile

from legalsim.jurisdictions.us.captions.cells import Cell, Kind, cell_above, cells_of
from legalsim.jurisdictions.us.captions.court_names import is_a_court, is_a_place
from legalsim.jurisdictions.us.captions.dockets import docket_at, labelled_docket_in
from legalsim.jurisdictions.us.captions.words import DATE, MATTER, MONTH, ROLES, VERSUS, VERSUS_WITHIN, squeezed
from legalsim.jurisdictions.us.reporters import find_citations

_ROLE = re.compile(rf"[-–(\ ]* (?i:and\ )? {ROLES} [-–/,.;:)\ ]* (?i:and)?", re.X)
_ENDS_IN_A_ROLE = re.compile(rf"\b {ROLES} [,.;]* $", re.X)
_VERSUS = re.compile(VERSUS, re.X)
_BELOW = re.compile(
    r"""
    \(? (?: (?: on | upon | an? | from | direct | civil | criminal | interlocutory | consolidated | original ) \ )*
    (?: (?:cross[\ -])? appeal (?:s|ed)? \ (?: from | of\ (?:a|an|the\ (?:order|judg|dec)) | by | taken ) | appeals?$
      | (?:writs?\ of\ )? (?: certiorari | error ) \ (?: to | from | before )
      | (?: petitions? | applications? | motions? ) \ (?: for | to | from ) | (?:discretionary\ )? review\ (?:of|from)
      | remand\ from | transfer\ from | certifi\w+\ (?:questions?|from|to|by) | writs?\ of | proceeding
      | (?<=on\ ) (?: appeal | petition | certiorari | bill | exceptions | remand | review | appellant | state ) )
    | from\ the \b | \(? (?: (?: lower | trial | originating | circuit | superior | district
    | common\ pleas ) \ (?:court|ct\.)
                          | lower\ tribunal | tribunal | agency | county | court\ below | super\.\ ct\. | cir\.\ ct\.
                          | d\.\ ?c\. | usdc | l\.?\ ?[ct]\.? | t\.c\. | d\.\ ?ct\. | dist\.\ ct\. | trial | bia
                          | b\.?i\.?a\. )
                        \ ? (?: (?: case | docket | civil | criminal | civ\. | crim\. | cause | file | action ) \ )*
                        (?: nos? \b | numbers? \b | judge | \# | : )
    | court\ below | (?:court\ from\ which\ )? appealed | source\ of\ appeal
    """,
    re.X | re.I,
)
_OF_A_COUNTY = re.compile(
    r"(?i)\b(?:county|parish)\b.*\b(?:court|ct\b)|\b(?:court|ct)\b.*\b(?:county|parish|city)\b|^\(.*\bcounty\b"
)
_NUMBER_IN_A_COUNTY = re.compile(r"(?i)[\w .]{3,30} count(?:y|ies),? nos?\b")
_LABEL_OF_A_TITLE = re.compile(r"(?i)(?:(?:case )?(?:title|name|caption)|re|case|style) ?: ?|Title ")
_CITES_A_CASE = re.compile(r"(?:\bv\.? |In re ).*\([^()]*(?:\.|Cir) ?(?:\d\d?, )?\d{4}\)")
_JUDGES = re.compile(
    r"""
    ^ \(? (?i: before | present | panel | (?:the\ )? hon(?:\.|orable) | judges? | (?:chief\ | associate\ )? justices?
             | (?: (?:chief|senior|district|magistrate) \ )+ judge | per\ ?curiam | by\ the\ court | coram
             | (?: opinion | memorandum (?:\ opinion)? | decision ) \ (?:of\ the\ court\ )? (?:delivered\ )? by ) \b
    | \b (?i: (?: circuit | district | magistrate | bankruptcy | chief | presiding | senior ) \ (?:judge|justice)s? )
      [.:,]? $
    | , \ (?: (?i: judges? | justices? | chancellor ) | (?:[CPAS]\.\ ?)* JJ?s?\. (?:A\.\ ?D\.)? | U\.?S\.?[DM]\.?J\.? )
      (?: [.:,)]* $ | ,\ (?i: and | presiding | delivered | writing | concur ) )
    """,
    re.X,
)
_COUNSEL = re.compile(
    rf"""
    ^ (?i: (?: attorneys? | counsel | appearances? | appearing | argued\ by ) (?: \ (?:for|of\ record|on) \b | :? $ )
         | representing \b | for\ (?:the\ )? {ROLES} )
    | (?i: \b (?: for | on\ behalf\ of ) \ (?:the\ )? ) {ROLES} | \b Esq\b | \b on\ (?:the\ )? briefs? \b
    """,
    re.X,
)
_OPENS_A_NOTICE = re.compile(
    r"""
    [*(\ ]* (?: notice (?!\ of) | note | attention | nonprecedential\ disposition | to\ be\ cited
        | pursuant\ to\ (?:ind|sixth|rule)
          | (?:this|the) \ (?:\w+\ ){0,2}? (?: opinion | decision | syllabus | summary | summaries | disposition
          | memorandum
                                             | order | slip\ opinion | headnote ) s? \ (?: is | was | shall | has
                                        | does | of
                                             | constitutes | may | will | must | should | cannot )
            (?= .* \b (?: (?:un)?publi | (?:non-?)?preced | cit[ea] | subject | syllabus | final | official | no\ part
                | not
                        | uncorrected | filed\ under ) )
          | if\ this\ opinion | rulings\ by\ summary | at\ a\ (?:stated\ )? (?:term|session)
          | california\ rules\ of\ court
          | (?:an\ )? unpublished\ (?:opinions?|dispositions?|orders?) \ \w | the\ \W?officially\ released
          | all\ opinions
          | opinions\ of\ the | until\ this\ opinion | further\ editing | a\ party\ may\ file | readers\ are
          | corrections\ to\ this | not\ final\ until | not\ for\ publication\ \w
          | in\ the\ supreme\ court\ of\ \w+\ held
          | the\ slip\ opinion | summary\ decisions | decisions\ of\ a | published\ by\ ) \b
    """,
    re.X | re.I,
)
_LABEL = re.compile(
    r"""
    (?: (?: not | non | un | do | to | be | for | in | the | of | and | on | by | re | an? | full | text | en | banc
        | slip
          | amended | corrected | revised | modified | substituted? | final | summary | memorandum | opinion | order
          | judgment
          | decision | decree | report | recommendations? | findings | fact | conclusions | law | court | entry
          | journal
          | publish (?:ed)? | publication | precedential | recommended | designated | certified | approved | partial
          | official | reports | reported | citation | disposition | syllabus | filed | file | dated | entered
          | received
          | electronically | document | doc | usdc | sdny | edny | clerk | s | office | deputy | wo | js\d | o | copy
          | majority
          | rehearing | remand | reissued | released | redacted | public | version | advance | sheets? | headnote
          | minutes?
          | civil | criminal | general | motion | chapter\d* | jointly | administered | consolidated | with | cases?
          | affirm(?:ed|ing) | revers(?:ed|ing) | vacat(?:ed|ing) | remand(?:ed|ing) | dismiss(?:ed|ing) | denied
          | granted
          | part | argument | calendar | capital | title | complete | reporter | decisions | ruling | online | only
          | \d{1,2}
      )+? )
    """,
    re.X,
)
_OPENS_A_LABEL = re.compile(
    rf"""
    (?i: (?: (?: amended | corrected | memorandum | opinion | decision | findings ) \ (?:and\ |&\ )? )*
         (?: order | opinion | decision | memorandum | ruling ) \ (?: granting | denying | on | re | regarding
             | adopting
                                                                   | dismissing | affirming | approving | and | to
                                        | for )
       | non-?precedential | brief\ (?:of|for) | file\ name | re: | \(? (?:ecf|dkt|doc)\b | date\ filed | cite\ as
       | \[cite\ as ) \b
    | .{{0,30}} (?i: \b term \b ) [,\ ]* (?: \d{{4}} | $ ) | .{{0,40}} \b (?i: clerk | session ) \b .{{0,25}} $
    | {MONTH} ,? \ \d{{4}} \b | \d\d?:\d\d\ ?(?i:[ap]\.?m) | (?i:page)\ \d | (?i: www\. | http )
    """,
    re.X,
)
_EVENT = re.compile(
    r"""(?ix) \W* (?: (?: opinion | date | order | decision | oral | on | and | of | briefs? | filing | (?:re)?argued
        | argument
                     | (?:re)?submitted | decided | filed | issued | released | rendered | heard | entered | dated
                     | delivered
                     | calendar | amended | judgment | rel | disposition ) \b \W* )+"""
)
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
_MAX_LINE_LENGTH = 200  # characters
_MAX_NAME_LENGTH = 1500  # characters
_RIGHT_COLUMN_START = 0.45  # of the caption's width
_RIGHT_COLUMN_MIDDLE = 0.63
_MIN_RIGHT_COLUMN = 30  # characters from the margin
_CELLS_IN_A_SIDE = 12
_MIN_WIDTH = 70  # characters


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
    has_numbers = len(text) < _MAX_LABEL_LENGTH and re.search(r"\d\D+\d", text)
    cited = sum(found.end - found.start for found in find_citations(text)) if has_numbers else 0
    return 2 * cited > len(re.sub(r"\(.*?\)|^.*:", "", text))


def _kind_of_a_name(text: str) -> Kind | None:
    """Return the kind of a cell that shows itself to be of the parties, or None."""
    if _VERSUS.fullmatch(text):
        return Kind.VERSUS
    if _ROLE.fullmatch(text):
        return Kind.ROLE
    if (_OPENS_A_NOTICE.match(text) and " " in text) or text.upper().strip(":") == "NOTICE":
        return Kind.NOTICE
    if _CITES_A_CASE.search(text):
        return Kind.PROSE
    if _NUMBER_IN_A_COUNTY.match(text):
        return Kind.BELOW
    if text.startswith(("[Cite as", "Cite as")):
        return Kind.CITATION
    if _COUNSEL.search(text) and not VERSUS_WITHIN.search(text):
        return Kind.COUNSEL
    has_a_party = MATTER.match(text) or VERSUS_WITHIN.search(text) or _ENDS_IN_A_ROLE.search(text)
    if has_a_party and not (_BELOW.match(text) and not VERSUS_WITHIN.search(text)):
        return Kind.PROSE if is_prose(text) and not MATTER.match(text) else Kind.NAME
    return None


@lru_cache(maxsize=1 << 12)
def _own_kind(text: str) -> Kind:
    """Return the kind that a cell's own words give it."""
    if kind := _kind_of_a_name(text):
        return kind
    has_a_date = bool(DATE.search(text))
    tests = (
        (Kind.BELOW, _BELOW.match(text) and len(text) < _MAX_NAME_LENGTH // 3),
        (Kind.DATE, (has_a_date and not is_prose(_EVENT.sub(" ", text))) or (":" in text and _EVENT.fullmatch(text))),
        (Kind.CITATION, _is_a_citation(text)),
        (Kind.JUDGES, _JUDGES.search(text) and not (is_prose(text) and len(text) > _MAX_LABEL_LENGTH * 2)),
        (Kind.PROSE, is_prose(text)),
        (Kind.COURT, is_a_court(text)),
        (Kind.DOCKET, docket_at(text)),
        (Kind.BELOW, _OF_A_COUNTY.search(text)),
        (Kind.LABEL, _is_a_label(text)),
        (Kind.PLACE, is_a_place(text)),
    )
    return next((kind for kind, is_met in tests if is_met), Kind.NAME)


def _split(cell: Cell) -> Iterator[Cell]:
    """Yield the parts of a cell that holds both a docket number and a party or "v.", or else the cell itself."""
    text = cell.text
    if VERSUS_WITHIN.search(text) and (label := _LABEL_OF_A_TITLE.match(text)):
        text = cell.text = text[label.end() :]
    if _CITES_A_CASE.search(text) or _NUMBER_IN_A_COUNTY.match(text):
        yield cell
        return
    opening = docket_at(text)
    if opening and (VERSUS_WITHIN.search(text, opening.end()) or MATTER.match(text[opening.end() :].lstrip(" .,:"))):
        rest = text[opening.end() :].lstrip(" .,:)–—-")
        yield replace(cell, text=opening[0].strip(". "))
        yield replace(cell, text=rest)
        return
    docket = labelled_docket_in(text)
    before = text[: docket.start()].strip() if docket else ""
    is_a_party = (
        before.endswith(",") or VERSUS_WITHIN.search(before) or _VERSUS.fullmatch(before) or _ROLE.fullmatch(before)
    )
    if docket and is_a_party and len(docket["numbers"]) > len("123") and not is_prose(text) and not _BELOW.match(text):
        yield replace(cell, text=before)
        yield replace(cell, text=text[docket.start() :], column=cell.column + docket.start(), is_beside=True)
    else:
        yield cell


def _mark_the_right_column(cells: list[Cell]) -> None:
    """Set `is_beside` on each cell that stands in the right part of the page, and is not merely centred."""
    opening = list(takewhile(lambda cell: len(cell.text) < _MAX_LINE_LENGTH, cells)) or cells
    margin = min(cell.column for cell in opening)
    width = max(_MIN_WIDTH, *(cell.end - margin for cell in opening if cell.end < 2 * _MIN_WIDTH), 0)
    starts = set()
    for left, cell in pairwise(cells):
        is_in_the_right_half = cell.column - margin > _RIGHT_COLUMN_START * width
        is_no_party = cell.kind in (Kind.DOCKET, Kind.DATE, Kind.JUDGES, Kind.BELOW) and cell.column > left.end
        if left.row == cell.row and (is_in_the_right_half or is_no_party):
            starts.add(cell.column)
    for cell in cells:
        is_off_centre = (cell.column + cell.end) / 2 - margin > _RIGHT_COLUMN_MIDDLE * width
        is_far_right = is_off_centre and cell.column - margin > _RIGHT_COLUMN_START * width
        is_in_the_column = cell.column in starts and cell.column - margin > _MIN_RIGHT_COLUMN
        if cell.kind is not Kind.VERSUS and (is_far_right or is_in_the_column):
            cell.is_beside = True


def _read_a_capital_versus(cells: list[Cell]) -> None:
    """Rewrite the "V." within a line of parties as "v.", unless a plainer one shows it to be an initial."""
    for place, cell in enumerate(cells):
        if names_the_parties(cell) or cell.kind is Kind.PROSE:
            return
        has_one = cell.kind is Kind.NAME and " V. " in cell.text
        if has_one and not any(map(names_the_parties, cells[place : place + _CELLS_IN_A_SIDE])):
            cell.text = " v. ".join(cell.text.rsplit(" V. ", 1))


def _continued_kind(cell: Cell, above: Cell) -> Kind:
    """Return a cell's kind, given that it may be the rest of a sentence or a list that the cell above began."""
    is_next = cell.row == above.row + 1
    is_open = not above.text.endswith((".", ":", ")")) or above.text.upper() == "NOTICE:"
    runs_on = bool(re.search(r"(?i)(?:\b(?:of|the|for|from|and|to|in|at)|[,&])$", above.text))
    if max(len(above.text), len(cell.text)) > _MAX_LINE_LENGTH:
        return cell.kind  # Each is a paragraph.
    if above.kind is Kind.NOTICE and is_next:
        is_apart = cell.kind in (Kind.COURT, Kind.DOCKET) and not runs_on and cell.text[:1].isupper()
        return cell.kind if is_apart or (not is_open and cell.kind not in (Kind.PROSE, Kind.NAME)) else Kind.NOTICE
    if above.kind is Kind.BELOW and cell.kind in (
        Kind.COURT,
        Kind.PLACE,
        Kind.JUDGES,
        Kind.DOCKET,
        Kind.NAME,
        Kind.PROSE,
    ):
        is_new = VERSUS_WITHIN.search(cell.text) or MATTER.match(cell.text) or cell.text.lower().startswith("before")
        is_rest = is_open if cell.kind in (Kind.PROSE, Kind.NAME) else True
        return Kind.BELOW if not is_new and (runs_on or (is_next and is_rest)) else cell.kind
    if above.kind in (Kind.JUDGES, Kind.COUNSEL) and is_next and cell.kind in (Kind.NAME, Kind.PROSE) and runs_on:
        return above.kind
    return cell.kind


def classified_cells(lines: list[str]) -> list[Cell]:
    """Return the cells of some lines, each with its kind."""
    cells = [part for cell in cells_of(lines) for part in ([cell] if cell.kind is Kind.LABEL else _split(cell))]
    for cell in cells:
        if cell.kind is Kind.NAME:
            cell.kind = _own_kind(cell.text)
    if cells:
        _mark_the_right_column(cells)
        _read_a_capital_versus(cells)
    for place, cell in enumerate(cells):
        if above := cell_above(cells, place):
            cell.kind = _continued_kind(cell, above)
    return cells
