"""Find a court's own caption at the head of a text, and where it ends."""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from legalsim.jurisdictions.us.captions.arrangement import MAX_LINE_LENGTH, classified_cells
from legalsim.jurisdictions.us.captions.cells import Cell, Kind
from legalsim.jurisdictions.us.captions.kinds import is_prose, names_the_parties
from legalsim.jurisdictions.us.captions.words import ENDS_IN_A_ROLE
from legalsim.jurisdictions.us.opinions import HEADING
from legalsim.jurisdictions.us.reporters import KINDS, find_citations, parts_of_key

MAX_CAPTION_LENGTH = 24_000  # characters
_MAX_LINES = 400
_FIRST_LINES = 70  # Most captions end within these, so that the rest need not be read.
_MAX_LINES_BEFORE_THE_PARTIES = 110
_MAX_PROSE_BEFORE_THE_PARTIES = 12  # cells
_MAX_COURTS_TRIED = 4
_MAX_PARAGRAPHS = 2
_MAX_ROWS_IN_A_NAME = 3  # from one of its lines to the next
_OPENS_THE_BODY = re.compile(
    r"(?i)(?:table of )?(?:contents|authorities)\b"
    r"|(?:index|table) of|introduction$|background$|I\.?$|\[?\{?¶ ?0?1\b|\[Note"
)
_LINE_OF_A_COURT = re.compile(r"(?m)^(?=.{0,200}$).*\b(?:COURT|Court)\b.*")
_OF_A_CAPTION = (Kind.COURT, Kind.BELOW, Kind.DOCKET, Kind.DATE, Kind.ROLE, Kind.JUDGES, Kind.LABEL, Kind.CITATION)
_ENOUGH_FOR_A_CAPTION = (
    {Kind.COURT},
    *({Kind.DOCKET, other} for other in (Kind.ROLE, Kind.VERSUS, Kind.NOTICE, Kind.LABEL, Kind.CITATION)),
    {Kind.DOCKET, Kind.JUDGES},
    *({Kind.ROLE, other} for other in (Kind.VERSUS, Kind.NOTICE)),
)


@dataclass(frozen=True)
class Caption:
    """The lines of a caption and their cells."""

    lines: list[str]
    cells: list[Cell]
    following: list[Cell]
    """The cells of the lines that were read below it, where a court may put its counsel, its panel and the date."""

    @property
    def has_parties(self) -> bool:
        """Whether it has a "v." or the words that open a matter."""
        return any(map(names_the_parties, self.cells))


def _cites_a_case(cell: Cell) -> bool:
    """Return whether a cell has a citation among other words, and so is of the body or of a table of authorities."""
    may_cite = cell.kind is Kind.NAME or (cell.kind not in (Kind.NOTICE, Kind.CITATION) and is_prose(cell.text))
    return may_cite and bool(re.search(r"\d", cell.text)) and any(find_citations(cell.text))


def _is_a_heading(line: str, cell: Cell, following: list[Cell]) -> bool:
    """Return whether a line heads the first opinion, whose words follow. The judge of the court below does not."""
    if cell.kind is Kind.BELOW or cell.text.lower().startswith(("before", "hon", "the hon")) or not HEADING.match(line):
        return False
    if "delivered" in line:
        return True
    words = [other for other in following if other.kind is not Kind.LABEL][:1]
    return all(other.kind in (Kind.PROSE, Kind.NAME, Kind.NOTICE) for other in words)


def _body_start(cells: list[Cell], lines: list[str]) -> int:
    """Return the index of the first cell of the body, or the number of cells if it does not begin among them."""
    has_parties, prose = False, 0
    for place, cell in enumerate(cells):
        in_line = [other for other in cells[max(0, place - 3) : place + 4] if other.row == cell.row]
        is_in_a_column = len(in_line) > 1 or cell.is_beside
        if (_OPENS_THE_BODY.match(cell.text) and not is_in_a_column) or _cites_a_case(cell):
            return place
        if cell.kind is Kind.PROSE and not is_in_a_column:
            prose += 1
            is_of_a_name = any(other.kind in (Kind.ROLE, Kind.VERSUS) for other in cells[place + 1 : place + 6])
            is_a_paragraph = len(cell.text) > MAX_LINE_LENGTH
            if is_a_paragraph or (not is_of_a_name and (has_parties or prose > _MAX_PROSE_BEFORE_THE_PARTIES)):
                return place
        if has_parties and not is_in_a_column and _is_a_heading(lines[cell.line], cell, cells[place + 1 : place + 4]):
            return place
        if not has_parties and cell.row > _MAX_LINES_BEFORE_THE_PARTIES and cell.kind is not Kind.NAME:
            return place
        has_parties = has_parties or names_the_parties(cell)
    return len(cells)


def _last_row(cells: list[Cell]) -> int:
    """Return the last row that only a caption would have, or that holds the party after the last "v."."""
    parties = [place for place, cell in enumerate(cells) if names_the_parties(cell)][-1:]
    if not parties:
        cells = cells[: next((place for place, cell in enumerate(cells) if cell.kind is Kind.PROSE), len(cells))]
    last = max((cell.row for cell in cells if cell.kind in _OF_A_CAPTION), default=-1)
    if not parties:
        return last
    # Where no role follows the last parties, their names may go on below all else.
    row = cells[parties[0]].row
    limit = max(last, row) + 2 * _MAX_ROWS_IN_A_NAME
    for cell in cells[parties[0] + 1 :]:
        if cell.kind is Kind.ROLE or cell.row > min(row + _MAX_ROWS_IN_A_NAME, limit):
            break
        if cell.kind in (Kind.NAME, Kind.PLACE):
            row = cell.row
    return max(last, row)


def _is_set_as_a_caption(cells: list[Cell]) -> bool:
    """Return whether some cells name a court, or else have enough of a caption's other parts."""
    kinds = {cell.kind for cell in cells}
    if any(ENDS_IN_A_ROLE.search(cell.text) for cell in cells):
        kinds.add(Kind.ROLE)
    return any(kinds.issuperset(enough) for enough in _ENOUGH_FOR_A_CAPTION)


def _lines_to_read(lines: list[str]) -> list[str]:
    """Return the first lines, up to the point where a few whole paragraphs show that the body has begun."""
    paragraphs = [place for place, line in enumerate(lines) if len(line) > 2 * MAX_LINE_LENGTH]
    return lines[: paragraphs[_MAX_PARAGRAPHS]] if len(paragraphs) > _MAX_PARAGRAPHS else lines


def is_a_report(lines: list[str]) -> bool:
    """Return whether a text opens with its citation in a law report, as a publisher's copy does."""
    first = next((line.strip() for line in lines if line.strip()), "")
    cited = next(find_citations(first), None) if first[:1].isdigit() else None
    return bool(
        cited and cited.start == 0 and KINDS.get(parts_of_key(cited.key)[1]) != "neutral" and "T.C." not in first
    )


@lru_cache(maxsize=8)
def _caption_of(opening: str) -> Caption | None:
    lines = opening.split("\n")[:_MAX_LINES]
    if is_a_report(lines):
        return None
    for count in (_FIRST_LINES, _MAX_LINES):
        read = _lines_to_read(lines[:count])
        cells = classified_cells(read)
        start = _body_start(cells, read)
        if start < len(cells) or len(read) < count:
            break
    last = _last_row(cells[:start])
    own = [cell for cell in cells if cell.row <= last]
    return Caption(lines[: own[-1].line + 1], own, cells[len(own) :]) if _is_set_as_a_caption(own) else None


def find_caption(text: str) -> Caption | None:
    """Return the court's own caption with which a text opens, or None if it has a law report's caption or none."""
    return _caption_of(text[:MAX_CAPTION_LENGTH])


def later_caption(text: str, start: int) -> Caption | None:
    """Return the first caption after an offset that has a court, a docket number and parties, or None."""
    lines = (
        line for line in _LINE_OF_A_COURT.finditer(text[start : start + MAX_CAPTION_LENGTH]) if not is_prose(line[0])
    )
    courts = (line for line in lines if any(cell.kind is Kind.COURT for cell in classified_cells([line[0]])))
    for line in islice(courts, _MAX_COURTS_TRIED):
        caption = find_caption(text[start + line.start() :])
        if caption and caption.has_parties and any(cell.kind is Kind.DOCKET for cell in caption.cells):
            return caption
    return None
