"""Gather the words of each side's parties from the cells of a caption."""

import re
from dataclasses import replace
from typing import NamedTuple

from legalsim.jurisdictions.us.captions.cells import Cell, Kind
from legalsim.jurisdictions.us.captions.kinds import names_the_parties
from legalsim.jurisdictions.us.captions.names import ENDS_A_FIRM
from legalsim.jurisdictions.us.captions.words import MATTER, ROLES, VERSUS_WITHIN

LINE_BREAK = "\n"
"""Stands between two lines of one side, since a line may be all that parts two of its parties."""
_RUNS_ON = re.compile(r"(?i)(?:[,;:&/-]|\b(?:and|of|the|for|as|an?|in|by|to|on|ex|rel\.|his|her|its|their))$")
_OPENS_THE_REST = re.compile(r"[a-z&(]|(?:AND|OF|FOR|INC|LLC|CO|CORP)\b")
_ENDS_IN_A_ROLE = re.compile(rf"\b {ROLES} [,.;]* $", re.X)
_JOINS_TWO_GROUPS = re.compile(r"(?i)-? ?and ?-?,?|&")
_OF_A_PARTY = (Kind.NAME, Kind.PLACE, Kind.PROSE)
_MAX_SHIFT = 9  # characters by which a line of a name may start to the right of the next
_MAX_ROWS_APART = 3
_MIN_WRAPPED_LENGTH = 15  # characters
_MAX_CELLS = 400


class Sides(NamedTuple):
    """The words of the parties on each side of a case. A matter has only the first."""

    first: str
    second: str = ""


def _without_a_running_title(cells: list[Cell]) -> list[Cell]:
    """Return the cells from the court's name on, if a short title stands above it and the parties stand below."""
    court = next((place for place, cell in enumerate(cells) if cell.kind is Kind.COURT and not cell.is_beside), 0)
    above = [cell for cell in cells[:court] if names_the_parties(cell)]
    is_short = above and all(cell.kind is Kind.NAME for cell in above)
    return cells[court:] if is_short and any(map(names_the_parties, cells[court:])) else cells


def _party_column(cells: list[Cell]) -> list[Cell]:
    """Return the cells of the parties' column, with those of one line joined where justified type left gaps."""
    anchor = next((cell for cell in cells if names_the_parties(cell)), None)
    is_on_the_right = bool(anchor and anchor.is_beside)
    column: list[Cell] = []
    for cell in cells:
        if cell.is_beside and not is_on_the_right and cell.kind is not Kind.ROLE:
            continue
        last = column[-1] if column else None
        if last and last.row == cell.row and last.kind in _OF_A_PARTY and cell.kind in (*_OF_A_PARTY, Kind.LABEL):
            column[-1] = replace(last, text=f"{last.text} {cell.text}", kind=Kind.NAME)
        else:
            column.append(cell)
    return column


def _is_one_name(upper: Cell, lower: Cell) -> bool:
    """Return whether two cells, one under the other, are lines of one list of parties."""
    if upper.kind not in _OF_A_PARTY and not (upper.kind is Kind.LABEL and _RUNS_ON.search(upper.text)):
        return False
    if _RUNS_ON.search(upper.text) or _OPENS_THE_REST.match(lower.text):
        return lower.row - upper.row <= 2 * _MAX_ROWS_APART
    is_next = lower.row == upper.row + 1
    is_long = len(upper.text) > _MIN_WRAPPED_LENGTH
    may_have_wrapped = upper.has_a_gutter == lower.has_a_gutter and (is_long or upper.has_a_gutter)
    if not is_next and (lower.row - upper.row > _MAX_ROWS_APART or not may_have_wrapped):
        return False
    if upper.kind is Kind.PLACE:
        return is_next and upper.column == lower.column and bool(re.match("(?i)(?:the )?(?:united|state) ", upper.text))
    is_aligned = upper.column == lower.column or (is_next and upper.column <= lower.column + _MAX_SHIFT)
    is_centred = abs(upper.column + upper.end - lower.column - lower.end) < 2 * _MAX_SHIFT and len(upper.text) > 35
    return is_aligned or is_centred


def _first_side(column: list[Cell], anchor: int, opening: str) -> list[str]:
    """Return the lines of the first group of parties above the "v." at an index.

    `opening` has the words that stand before it in its own cell.
    """
    group = [replace(column[anchor], text=opening, kind=Kind.NAME)] if opening else []
    is_joined = False
    for cell in reversed(column[max(0, anchor - _MAX_CELLS) : anchor]):
        has_a_role = cell.kind is Kind.ROLE or (cell.kind is Kind.NAME and _ENDS_IN_A_ROLE.search(cell.text))
        if _JOINS_TWO_GROUPS.fullmatch(cell.text):
            is_joined = True
        elif not group:
            group = [cell] if cell.kind in _OF_A_PARTY else []
            if cell.kind is Kind.COURT and cell.text.endswith(","):
                group = [cell]
            elif cell.kind is Kind.COURT:
                break
        elif cell.kind is Kind.ROLE:
            if cell.row != group[0].row:
                # The parties of another role stand above, and they come first.
                group = []
        elif has_a_role or (is_joined and cell.kind in _OF_A_PARTY):
            group, is_joined = [cell], False
        elif _is_one_name(cell, group[0]):
            group.insert(0, cell)
        else:
            break
    return [cell.text for cell in group]


def _lines_below(column: list[Cell], anchor: int, opening: str) -> list[str]:
    """Return the lines of the parties after the "v." or "In re" at an index. `opening` follows it in its cell."""
    group = [replace(column[anchor], text=opening, kind=Kind.NAME)] if opening else []
    for cell in column[anchor + 1 : anchor + _MAX_CELLS]:
        if not group:
            is_a_court = cell.kind is Kind.COURT or (
                cell.kind is Kind.BELOW and re.match("(?i)(?:the )?superior", cell.text)
            )
            if cell.kind in _OF_A_PARTY or is_a_court:
                group = [replace(cell, kind=Kind.NAME)]
            elif cell.kind is Kind.ROLE or cell.row > column[anchor].row + 3 * _MAX_ROWS_APART:
                break
            continue
        last = group[-1]
        if cell.row == last.row and cell.kind is not Kind.ROLE:
            continue
        is_open = bool(_RUNS_ON.search(last.text)) and not last.text.endswith((",", ";"))
        is_of_it = cell.kind in _OF_A_PARTY or (
            cell.kind in (Kind.LABEL, Kind.COURT) and (is_open or cell.text.endswith(","))
        )
        is_apart = cell.row > last.row + 1 and last.text.endswith(".") and not ENDS_A_FIRM.search(last.text)
        if not is_of_it or is_apart or names_the_parties(cell) or _ENDS_IN_A_ROLE.search(last.text):
            break
        if not _is_one_name(last, cell):
            break
        group.append(replace(cell, kind=Kind.NAME))
    return [cell.text for cell in group]


def _sides_at(column: list[Cell], anchor: int) -> Sides:
    cell = column[anchor]
    if cell.kind is Kind.VERSUS:
        before = after = ""
    elif matter := MATTER.match(cell.text):
        lines = _lines_below(column, anchor, cell.text[matter.end() :].lstrip(": "))
        return Sides(f"{matter[0].strip(': ')} {LINE_BREAK.join(lines)}" if lines else "")
    else:
        before, after = (side.strip() for side in VERSUS_WITHIN.split(cell.text, maxsplit=1))
    first, second = _first_side(column, anchor, before), _lines_below(column, anchor, after)
    return Sides(LINE_BREAK.join(first), LINE_BREAK.join(second)) if first and second else Sides("")


def _is_an_initial(column: list[Cell], anchor: int) -> bool:
    """Return whether the capital "V." in a cell is a party's initial, since a plainer "v." follows it soon."""
    mark = VERSUS_WITHIN.search(column[anchor].text)
    is_doubtful = column[anchor].kind is not Kind.VERSUS and mark and mark[0] == "V."
    return bool(is_doubtful) and any(cell.kind is Kind.VERSUS for cell in column[anchor + 1 : anchor + 6])


def _sides_by_roles(column: list[Cell]) -> list[Sides]:
    """Return the parties of a caption that has roles and no "v." between them, or one party if it has one role."""
    roles = [place for place, cell in enumerate(column) if cell.kind is Kind.ROLE]
    sides = [
        LINE_BREAK.join(_first_side(column[start:], end - start, ""))
        for start, end in zip([0, *(place + 1 for place in roles)], roles[:2], strict=False)
    ]
    if len(sides) == 2 and all(sides):
        return [Sides(*sides)]
    is_a_debtor = len(sides) == 1 and sides[0] and "debtor" in column[roles[0]].text.lower()
    return [Sides(f"In re {sides[0]}")] if is_a_debtor else []


def sides_in(cells: list[Cell]) -> list[Sides]:
    """Return the sides of each case in a caption, in order."""
    column = _party_column(_without_a_running_title(cells))
    anchors = [
        place for place, cell in enumerate(column) if names_the_parties(cell) and not _is_an_initial(column, place)
    ]
    found = []
    for previous, anchor in zip([-1, *anchors], anchors, strict=False):
        start = previous + 1
        if found:
            # The last case's second side ends with its role.
            ends = (
                place + 1
                for place in range(start, anchor)
                if column[place].kind is Kind.ROLE or _ENDS_IN_A_ROLE.search(column[place].text)
            )
            start = next(ends, anchor)
        found.append(_sides_at(column[start:], anchor - start))
    if not anchors:
        return _sides_by_roles(column)
    return [sides for sides in found if sides.first] if found[0].first else []
