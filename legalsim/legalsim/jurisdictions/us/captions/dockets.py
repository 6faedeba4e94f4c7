"""Find the docket numbers in a caption."""

import re

from legalsim.jurisdictions.us.captions.cells import Cell, Kind
from legalsim.jurisdictions.us.captions.stamps import FILING_HEADER

_NUMBER = r"""
    (?: [A-Z]{1,4} \.? \ (?=\d) )? (?= [\w:–./-]* \d ) \w [\w:–./-]*+ (?<![./:–-])
    | (?: [A-Z]{1,4} \.? \ (?=\d) )? (?= [\w:–./-]* \d ) \w [\w:–./-]* \w
"""
_IN_WORDS = r"""
    \d{1,4} \ (?: Civ\.? | Cr\.? | CR | CV | C | CA | KA | [A-Z]{3} | C\.D\. ) \ \d{1,6} | [A-Z]{2,3}\ \d\d\ \d{3,4}
"""
_ONE = rf"(?: {_IN_WORDS} | {_NUMBER} )"
_LABELLED = re.compile(
    rf"""
    (?i: (?: (?: civil | criminal | civ\. | crim\. | case | docket | record | appeal | index | cause | action | misc\.
               | adv\. | adversary | proc\. | proceeding | pro\. | bankruptcy | bankr\. | c\.?a\.? | bap | mdl | lead
               | appellate | supreme\ court | court\ of\ appeals | s\.\ ?ct\. | file | opinion ) \ ){{0,3}}
         (?: nos? \b \.? \(?s?\)? | numbers? | \# )
       | (?: civil | criminal ) \ action | docket | case | record (?=\ \d) ) \ ? [:\#]? \ *
    (?P<numbers> {_ONE} (?: (?: [,;]\ | ,?\ (?:and|&)\  ) (?! \d{{4}}\ ) (?=\w*\d) {_ONE} (?!\ [A-Z][a-z]) )* )
    (?P<original> ,\ Orig(?:inal|\.)? )?
    """,
    re.X,
)
_BARE = re.compile(
    rf"""
    \(? \#? (?P<numbers> (?= \S*\d\S*\d\S*\d | \w+\ \S*\d\d | \d\d\ \w+\.?\ \d ) {_ONE} (?: (?:,\ |\ &\ ) {_ONE} )* )
        \)?
    (?: [.,]? (?: \ ? \( [\w/.\ -]{{1,14}} \) )* [.,]? $ | \.\ (?=[A-Z]{{2}}) )
    """,
    re.X,
)
_OF_SOMETHING_ELSE = re.compile(r"(?i)opinion|(?:ecf|dkt|doc|bar)\b")


def docket_at(text: str, start: int = 0) -> re.Match[str] | None:
    """Return the docket number that opens a cell's text, with or without a word such as "No.", or None."""
    return _LABELLED.match(text, start + text.startswith("(", start)) or _BARE.match(text, start)


def labelled_docket_in(text: str) -> re.Match[str] | None:
    """Return the first docket number in a text that has a word such as "No." before it, or None."""
    found = _LABELLED.finditer(text)
    return next((docket for docket in found if not text[: docket.start()][-1:].isalnum()), None)


def _numbers_of(docket: re.Match[str]) -> list[str]:
    numbers = re.split(r"[,;] (?:and |& )?| (?:and|&) ", docket["numbers"].replace("–", "-"))
    suffix = ", Orig." if docket.groupdict().get("original") else ""
    return [f"No. {number}{suffix}" for number in numbers]


def docket_numbers(cells: list[Cell]) -> list[str]:
    """Return a caption's docket numbers as "No. 19-35", the case's own first.

    One that is called a number is preferred to one that stands alone. The filing stamp's is the last resort.
    """
    own = [cell for cell in cells if cell.kind in (Kind.DOCKET, Kind.DATE) and not _OF_SOMETHING_ELSE.match(cell.text)]
    own.sort(key=lambda cell: (cell.text.startswith("("), cell.is_beside and not labelled_docket_in(cell.text)))
    labelled = (labelled_docket_in(cell.text) for cell in own if not cell.text.startswith("(Index"))
    bare = (docket_at(cell.text) for cell in own if cell.kind is Kind.DOCKET and not cell.text.isdecimal())
    digits = (docket_at(cell.text) for cell in own if cell.kind is Kind.DOCKET and len(cell.text) > len("2020"))
    if docket := next(filter(None, (*labelled, *bare, *digits)), None):
        return list(dict.fromkeys(_numbers_of(docket)))
    stamps = filter(None, (FILING_HEADER.fullmatch(cell.text) for cell in cells if cell.kind is Kind.LABEL))
    return [f"No. {stamp['docket']}" for stamp in stamps if stamp["docket"]][:1]
