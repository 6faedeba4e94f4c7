"""Give each cell of a caption its column and its kind, from its own words and then from the cells around it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice, pairwise, takewhile

from legalsim.jurisdictions.us.captions.cells import Cell, Kind, cell_above, cells_of, column_from
from legalsim.jurisdictions.us.captions.dockets import docket_at, labelled_docket_in
from legalsim.jurisdictions.us.captions.kinds import kind_of, names_the_parties
from legalsim.jurisdictions.us.captions.words import MATTER, MONTH, VERSUS_WITHIN

MAX_LINE_LENGTH = 200
"""The most characters in a printed line. A longer line is a whole paragraph."""
_LABEL_OF_A_TITLE = re.compile(r"(?i:(?:case )?(?:title|name|caption)|re|case|style) ?: ?|Title ")
_ENDS_WITHIN_A_DATE = re.compile(rf"\b {MONTH} \.? (?: \ \d\d? , )? $", re.X)
_RUNS_ON = re.compile(r"(?i)(?:\b(?:of|the|for|from|and|to|in|at|before)|[,&])$")
_MAY_BE_OF_THE_COURT_BELOW = (Kind.COURT, Kind.PLACE, Kind.JUDGES, Kind.DOCKET, Kind.NAME, Kind.PROSE)
_MAY_BE_A_PARTY = frozenset(Kind) - {Kind.ROLE, Kind.VERSUS, Kind.DOCKET, Kind.DATE, Kind.CITATION}
_RIGHT_COLUMN_START = 0.45  # of the caption's width
_RIGHT_COLUMN_MIDDLE = 0.63
_MIN_RIGHT_COLUMN = 30  # characters from the margin
_SAME_START = 1  # characters
_ROWS_IN_A_COLUMN = 14
_MIN_WIDTH = 70  # characters
_CELLS_IN_A_SIDE = 12


def _split(cell: Cell) -> Iterator[Cell]:
    """Yield the parts of a cell that holds both a docket number and a party or "v.", or else the cell itself."""
    text = cell.text
    if VERSUS_WITHIN.search(text) and (label := _LABEL_OF_A_TITLE.match(text)):
        text = text[label.end() :]
    opening, docket = docket_at(text), labelled_docket_in(text)
    rest = text[opening.end() :].lstrip(" .,:)–—-") if opening else ""
    before = text[: docket.start()].strip() if docket else ""
    follows_a_party = before and (kind_of(before) in (Kind.VERSUS, Kind.ROLE) or VERSUS_WITHIN.search(before))
    if cell.kind is Kind.LABEL or kind_of(text) in (Kind.PROSE, Kind.BELOW, Kind.NOTICE):
        yield cell
    elif opening and (VERSUS_WITHIN.search(rest) or MATTER.match(rest) or (rest and opening[0].endswith(". "))):
        yield replace(cell, text=opening[0].strip(". "))
        yield replace(cell, text=rest)
    elif docket and (follows_a_party or before.endswith(",")) and len(docket["numbers"]) > 3 and docket[0][0] != "#":
        yield replace(cell, text=before)
        yield replace(cell, text=text[docket.start() :], column=cell.column + docket.start(), is_beside=True)
    else:
        yield replace(cell, text=text)


def _with_whole_dates(cells: list[Cell]) -> list[Cell]:
    """Return the cells with each date that a line's end broke made whole in the upper cell."""
    joined = []
    for place, cell in enumerate(cells):
        is_broken = len(cell.text) < MAX_LINE_LENGTH and _ENDS_WITHIN_A_DATE.search(cell.text[-20:])
        below = next(islice(column_from(cells, place), 1, None), None) if is_broken else None
        if below and (rest := re.match(r"(?:\d\d?, )?\d{4}\b\.?", below.text)):
            cell.text, below.text = f"{cell.text} {rest[0]}", below.text[rest.end() :].strip()
        if cell.text:
            joined.append(cell)
    return joined


def _mark_the_right_column(cells: list[Cell]) -> None:
    """Set `is_beside` on each cell that stands in the right part of the page, and is not merely centred."""
    opening = list(takewhile(lambda cell: len(cell.text) < MAX_LINE_LENGTH, cells)) or cells
    margin = min((cell.column for cell in opening), default=0)
    width = max([_MIN_WIDTH, *(cell.end - margin for cell in opening if cell.end < 2 * _MIN_WIDTH)])
    known = [cell for cell in cells if cell.is_beside]
    for left, cell in pairwise(cells):
        is_in_the_right_half = cell.column - margin > _RIGHT_COLUMN_START * width
        is_no_party = cell.kind in (Kind.DOCKET, Kind.DATE, Kind.JUDGES, Kind.BELOW) and cell.column > left.end
        if left.row == cell.row and (is_in_the_right_half or is_no_party):
            known.append(cell)
    rows_by_start = defaultdict(list)
    for cell in known:
        for column in range(cell.column - _SAME_START, cell.column + _SAME_START + 1):
            rows_by_start[column].append(cell.row)
    for cell in cells:
        is_off_centre = (cell.column + cell.end) / 2 - margin > _RIGHT_COLUMN_MIDDLE * width
        is_far_right = is_off_centre and cell.column - margin > _RIGHT_COLUMN_START * width
        is_in_the_column = any(abs(row - cell.row) < _ROWS_IN_A_COLUMN for row in rows_by_start[cell.column])
        if is_far_right or (is_in_the_column and cell.column - margin > _MIN_RIGHT_COLUMN):
            cell.is_beside = cell.is_beside or cell.kind is not Kind.VERSUS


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
    if max(len(above.text), len(cell.text)) > MAX_LINE_LENGTH:
        return cell.kind
    is_next, runs_on = cell.row == above.row + 1, _RUNS_ON.search(above.text)
    is_open = not above.text.endswith((".", ":", ")")) or above.text.upper() == "NOTICE:"
    is_words = cell.kind in (Kind.PROSE, Kind.NAME)
    if above.kind is Kind.NOTICE and is_next and above.has_a_gutter == cell.has_a_gutter:
        is_apart = cell.kind in (Kind.COURT, Kind.DOCKET) and not runs_on and cell.text[:1].isupper()
        return Kind.NOTICE if not is_apart and (is_open or is_words) else cell.kind
    if above.kind is Kind.BELOW and cell.kind in _MAY_BE_OF_THE_COURT_BELOW:
        is_new = names_the_parties(cell) or cell.text.lower().startswith("before") or above.text.endswith("Judge.")
        is_rest = runs_on or (is_next and (is_open or not is_words))
        return Kind.BELOW if is_rest and not is_new else cell.kind
    return above.kind if above.kind in (Kind.JUDGES, Kind.COUNSEL) and is_next and is_words and runs_on else cell.kind


def _find_parties_by_their_roles(cells: list[Cell]) -> None:
    """Make names of the cells that a role shows to be a party's, although they read like a judge's or a court's."""
    column = [cell for cell in cells if not cell.is_beside or cell.kind is Kind.ROLE]
    for place, cell in enumerate(column):
        if cell.kind is not Kind.ROLE or cell.text.endswith(":") or not place:
            continue
        above = list(takewhile(lambda other: other.kind in _MAY_BE_A_PARTY, column[max(0, place - 5) : place][::-1]))
        follows_versus = place > len(above) and column[place - len(above) - 1].kind is Kind.VERSUS
        if follows_versus and above and above[-1].kind is not Kind.BELOW and above[0].row < cell.row:
            named = above
        else:
            named = [other for other in above[:1] if other.text.endswith(",") and other.kind is not Kind.COUNSEL]
        for other in named:
            other.kind = Kind.NAME if other.kind is not Kind.PLACE else other.kind


def classified_cells(lines: list[str]) -> list[Cell]:
    """Return the cells of some lines, each with its kind."""
    cells = [part for cell in _with_whole_dates(cells_of(lines)) for part in _split(cell)]
    for cell in cells:
        if cell.kind is Kind.NAME:
            cell.kind = kind_of(cell.text)
    _mark_the_right_column(cells)
    _read_a_capital_versus(cells)
    for place, cell in enumerate(cells):
        if above := cell_above(cells, place):
            cell.kind = _continued_kind(cell, above)
    _find_parties_by_their_roles(cells)
    return cells
