"""Find the docket numbers in a caption."""

import re
from operator import itemgetter

from legalsim.jurisdictions.us.captions.cells import Cell, Kind, cell_above
from legalsim.jurisdictions.us.captions.stamps import FILING_HEADER

_ONE = r"""
    (?: (?:\d:)? \d{1,4} \ (?: Civ\.? | Cr\.? | B | [CK]A? | CR | CV | [A-Z]{3} | C\.D\. ) \ \d{1,6}      # 18 Civ. 4321
      | \d \ CA-[A-Z]{2} \ \d{2,4}-\d{4}
      | (?:[A-Z]{2}-)? \d{2,3} , \d{3} (?:-\w\w)? \b | \d{1,3} ,\ 20\d\d $
      | (?: [A-Z]{1,4} \.? \ (?=\d) )? (?= [\w:–./-]* \d ) \w (?: [\w:–./-]* \w )? )
"""
_KIND_OF_NUMBER = r"""
    (?: civil | criminal | civ\. | crim\. | case | docket | record | appeal | index | cause | action | misc\.
        | miscellaneous
      | adv\.
      | adversary | proc\. | proceeding | pro\. | bankruptcy | bankr\. | c[./]?a\.? | bap | mdl | lead | consol\.
      | appellate | (?:supreme\ )? court | court\ of\ appeals | s\.\ ?ct\. | file | opinion )
"""
_LABELLED = re.compile(
    rf"""
    (?i: (?: {_KIND_OF_NUMBER} \ ){{0,3}} (?: nos? \b \.? (?:\(s\))? | numbers? | \# )
       | (?: civil | criminal ) \ action | docket | case | record ) \ ? [:\#]? \ *
    (?P<numbers> {_ONE} (?: (?: [,;]\ | ,?\ (?:and|&)\  ) (?! \d{{4}}\ ) (?=\w*\d) {_ONE} (?!\ [A-Z][a-z]) )* )
    (?P<original> ,\ Orig(?:inal|\.)? )?
    """,
    re.X,
)
_BARE = re.compile(
    rf"""
    \(? \#? (?= \S*\d\S*\d\S*\d | \w+\ \S*\d\d | \d\d\ \w+\.?\ \d )
    (?P<numbers> {_ONE} (?: (?: ,\ | \ (?:&|and)\  ) {_ONE} )* ) \)?
    (?: [.,]? (?: \ ? \( [\w/.\ -]{{1,14}} \) )* [.,]? $ | \.\ (?=[A-Z]{{2}}) )
    """,
    re.X,
)
_OF_SOMETHING_ELSE = re.compile(r"(?i)opinion|(?:ecf|dkt|doc|bar)\b")


def docket_at(text: str) -> re.Match[str] | None:
    """Return the docket number that opens a cell's text, with or without a word such as "No.", or None."""
    return _LABELLED.match(text, text.startswith("(")) or _BARE.match(text)


def labelled_docket_in(text: str) -> re.Match[str] | None:
    """Return the first docket number in a text that has a word such as "No." before it, or None."""
    found = _LABELLED.finditer(text)
    return next((docket for docket in found if not text[: docket.start()][-1:].isalnum()), None)


def _numbers_of(docket: re.Match[str]) -> list[str]:
    numbers = re.split(r"[,;] (?!20\d\d$)(?:and |& )?| (?:and|&) ", docket["numbers"].replace("–", "-"))
    suffix = ", Orig." if docket.groupdict().get("original") else ""
    return [f"No. {number}{suffix}" for number in numbers]


def docket_numbers(cells: list[Cell]) -> list[str]:
    """Return a caption's docket numbers as "No. 19-35", the case's own first.

    One that is called a number is preferred to one that stands alone. The filing stamp's is the last resort.
    """
    found = []
    for place, cell in enumerate(cells):
        docket = labelled_docket_in(cell.text) if cell.kind in (Kind.DOCKET, Kind.DATE) else None
        is_bare = not docket
        if is_bare and cell.kind is Kind.DOCKET and not (cell.text.isdecimal() and len(cell.text) <= len("2020")):
            docket = docket_at(cell.text)
        # A report's running head numbers the opinion, beside its date and above the court's name.
        is_in_a_head = not cell.row and any(other.kind is Kind.DATE and not other.row for other in cells[1:3])
        if docket and not _OF_SOMETHING_ELSE.match(cell.text) and not (is_in_a_head and docket["numbers"].isdecimal()):
            above = [other for other in (cell_above(cells, place), *cells[max(0, place - 2) : place]) if other]
            is_under_it = any(other.kind is Kind.BELOW and cell.row - other.row <= 2 for other in above)
            may_be_of_the_court_below = is_under_it or cell.text.startswith(("(", "Index"))
            found.append(((may_be_of_the_court_below, is_bare, is_bare and cell.is_beside, place), docket))
    if found:
        return list(dict.fromkeys(_numbers_of(min(found, key=itemgetter(0))[1])))
    stamps = filter(None, (FILING_HEADER.fullmatch(cell.text) for cell in cells if cell.kind is Kind.LABEL))
    return [f"No. {stamp['docket']}" for stamp in stamps if stamp["docket"]][:1]
