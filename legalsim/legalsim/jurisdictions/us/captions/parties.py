"""Gather the words of each side's parties from the cells of a caption."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from legalsim.jurisdictions.us.captions.cells import Cell, Kind
from legalsim.jurisdictions.us.captions.kinds import names_the_parties
from legalsim.jurisdictions.us.captions.names import ENDS_A_FIRM
from legalsim.jurisdictions.us.captions.words import ENDS_IN_A_ROLE, MATTER, SUBJECT, VERSUS_WITHIN

LINE_BREAK = "\n"
"""Stands between two lines of one side, since a line may be all that parts two of its parties."""
_RUNS_ON = re.compile(r"(?i)(?:[,;:&/-]|\b(?:and|of|the|for|as|an?|in|by|to|on|ex|rel\.|his|her|its|their))$")
_OPENS_THE_REST = re.compile(r"[a-z&(]|(?:AND|OF|FOR|INC|LLC|CO|CORP)\b")
_JOINS_TWO_GROUPS = re.compile(r"(?i)-? ?and ?-?,?|&")
_SUPERIOR_COURT = re.compile("(?i)(?:the )?superior court")
_ENDS_A_CASE = re.compile(r"(?<=\w{4})\. |;")
_OF_A_PARTY = (Kind.NAME, Kind.PLACE, Kind.PROSE)
_MAX_SHIFT = 9  # characters by which a line of a name may start to the right of the next
_MAX_ROWS_APART = 3
_MIN_WRAPPED_LENGTH = 15  # characters
_MIN_FLUSH_RIGHT = 55  # characters
_MAX_CELLS = 400


class Sides(NamedTuple):
    """The words of the parties on each side of a case. A matter has only the first."""

    first: str
    second: str = ""


def _without_a_running_title(cells: list[Cell]) -> list[Cell]:
    """Return the cells without a short title that stands above the court's name or the citation, and the parties."""
    court = next((place for place, cell in enumerate(cells) if cell.kind is Kind.COURT and not cell.is_beside), 0)
    above = [cell for cell in cells[:court] if names_the_parties(cell)]
    is_short = above and all(cell.kind is Kind.NAME for cell in above)
    if is_short and any(map(names_the_parties, cells[court:])):
        cells = cells[court:]
    # A report's running head may stand just above the parties, which have their roles.
    anchors = [place for place, cell in enumerate(cells) if names_the_parties(cell)]
    if len(anchors) > 1 and any(cell.kind is Kind.CITATION for cell in cells[anchors[0] : anchors[1]]):
        has_a_role = any(cell.kind is Kind.ROLE for cell in cells[: anchors[1]])
        return cells if has_a_role else cells[anchors[0] + 1 :]
    return cells


def _are_on_the_right(cells: list[Cell]) -> bool:
    """Return whether the parties stand in the right part of the page, as they do beside a column of labels."""
    answers, width = [], max((cell.end for cell in cells), default=0)
    for cell, following in pairwise([*cells, *cells[-1:]]):
        if names_the_parties(cell):
            is_over_a_name = following.kind in _OF_A_PARTY and following.is_beside and following.row > cell.row
            is_flush_right = cell.kind is Kind.VERSUS and cell.column > max(_MIN_FLUSH_RIGHT, width - _MAX_SHIFT)
            answers.append(cell.is_beside or is_flush_right or (is_over_a_name and following.column <= cell.column))
    return bool(answers) and all(answers)


def _party_column(cells: list[Cell]) -> list[Cell]:
    """Return the cells of the parties' column, with those of one line joined where justified type left gaps."""
    is_on_the_right = _are_on_the_right(cells)
    rows_with_a_right = {cell.row for cell in cells if cell.is_beside}
    column: list[Cell] = []
    for cell in cells:
        is_a_label = not cell.is_beside and cell.row in rows_with_a_right
        if (is_a_label if is_on_the_right else cell.is_beside) and cell.kind not in (Kind.ROLE, Kind.VERSUS):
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
    if 2 * len(f"{upper.text} {lower.text.split()[0]}") < len(lower.text):
        return False  # The upper line had room for more.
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
    above = column[max(0, anchor - _MAX_CELLS) : anchor]
    has_another_group = False
    for cell in reversed(above):
        if _JOINS_TWO_GROUPS.fullmatch(cell.text) or (cell.kind is Kind.ROLE and not cell.text.endswith(":")):
            # The parties of another role may stand above, and they come first.
            has_another_group = has_another_group or not group or cell.row != group[0].row
        elif cell.kind in _OF_A_PARTY and (has_another_group or not group or ENDS_IN_A_ROLE.search(cell.text)):
            group, has_another_group = [cell], False
        elif group and _is_one_name(
            cell, column[anchor] if opening and group[0].row == column[anchor].row else group[0]
        ):
            group.insert(0, cell)
        elif group or cell.kind is Kind.COURT:
            break
    return [cell.text for cell in group]


def _first_line_below(column: list[Cell], anchor: int) -> int | None:
    """Return the index of the first party's line after the "v." or "In re" at an index, or None.

    The court below may be named in between. A judge or a court in the parties' own column is a party.
    """
    for place, cell in enumerate(column[anchor + 1 :], anchor + 1):
        is_a_label = cell.text.endswith(":")
        is_an_office = cell.kind is Kind.COURT or (cell.kind is Kind.JUDGES and cell.column <= column[anchor].column)
        if (cell.kind is Kind.ROLE) != is_a_label or cell.row > column[anchor].row + 3 * _MAX_ROWS_APART:
            return place if cell.kind is Kind.NAME and MATTER.match(column[anchor].text) and is_a_label else None
        if cell.kind in _OF_A_PARTY or is_an_office or _SUPERIOR_COURT.match(cell.text):
            return place
    return None


def _goes_on(last: Cell, cell: Cell) -> bool:
    """Return whether a cell is the next line of the parties that end so far with `last`."""
    is_open = bool(_RUNS_ON.search(last.text)) and not last.text.endswith((",", ";"))
    may_be_a_name = cell.kind in (Kind.LABEL, Kind.COURT) and (is_open or cell.text.endswith(","))
    is_apart = cell.row > last.row + 1 and last.text.endswith(".") and not ENDS_A_FIRM.search(last.text)
    if is_apart or names_the_parties(cell) or ENDS_IN_A_ROLE.search(last.text):
        return False
    is_near = 0 <= cell.column - last.column <= _MAX_SHIFT and cell.row - last.row <= _MAX_ROWS_APART
    is_aligned = is_near and cell.text.endswith(",")
    return (cell.kind in _OF_A_PARTY or may_be_a_name) and (is_aligned or _is_one_name(last, cell))


def _lines_below(column: list[Cell], anchor: int, opening: str) -> list[str]:
    """Return the lines of the parties after the "v." or "In re" at an index. `opening` follows it in its cell."""
    start = anchor if opening else _first_line_below(column, anchor)
    if start is None:
        return []
    group = [replace(column[start], text=opening or column[start].text, kind=Kind.NAME)]
    for cell in column[start + 1 : start + _MAX_CELLS]:
        if cell.row == group[-1].row and cell.kind is not Kind.ROLE:
            continue
        if not _goes_on(group[-1], cell):
            break
        group.append(replace(cell, kind=Kind.NAME))
    return [cell.text for cell in group]


def _is_a_petition(words: str) -> bool:
    """Return whether a matter's own party is one side of a case, as in "Matter of Elm, Petitioner, v Oak"."""
    versus = VERSUS_WITHIN.search(words)
    return bool(versus and "matter" in words[:20].lower() and ENDS_IN_A_ROLE.search(words[: versus.start()].strip()))


def _opens_a_petition(column: list[Cell], anchor: int) -> bool:
    """Return whether the matter at an index has only its own party's lines, and their role, before the next "v."."""
    if not MATTER.match(column[anchor].text) or VERSUS_WITHIN.search(column[anchor].text):
        return False
    lines = _lines_below(column, anchor, column[anchor].text)
    rest = column[anchor + len(lines) :][:2]
    has_a_role = bool(rest) and rest[0].kind is Kind.ROLE and "debtor" not in rest[0].text.lower()
    following = rest[: 2 if has_a_role else 1]
    return _is_a_petition(" ".join([*lines, *(cell.text for cell in following)]))


def _sides_at(column: list[Cell], anchor: int) -> Sides:
    cell = column[anchor]
    if cell.kind is Kind.VERSUS:
        before = after = ""
    elif (matter := MATTER.match(cell.text)) and not _is_a_petition(cell.text):
        lines = _lines_below(column, anchor, cell.text[matter.end() :].lstrip(": "))
        return Sides(f"{matter[0].strip(': ')} {LINE_BREAK.join(lines)}" if lines else "")
    else:
        before, after = (side.strip() for side in VERSUS_WITHIN.split(cell.text, maxsplit=1))
        if another := VERSUS_WITHIN.search(after):
            after = _ENDS_A_CASE.split(after[: another.start()])[0] + ";"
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


def _start_of_a_case(column: list[Cell], last_anchor: int, anchor: int) -> int:
    """Return the index at which a case's parties may begin, given those of its "v." and of the case before."""
    for place in range(last_anchor + 1, anchor):
        if column[place].kind is Kind.ROLE or ENDS_IN_A_ROLE.search(column[place].text):
            is_its_own_role = place + 1 == anchor and column[anchor].kind is Kind.VERSUS
            return max(last_anchor + 1, place - 1) if is_its_own_role else place + 1
    has_a_line_to_spare = column[anchor].kind is Kind.VERSUS and anchor - last_anchor > 2
    return anchor - 1 if has_a_line_to_spare else anchor


def sides_in(cells: list[Cell]) -> list[Sides]:
    """Return the sides of each case in a caption, in order."""
    column = _party_column(_without_a_running_title(cells))
    anchors = [
        place for place, cell in enumerate(column) if names_the_parties(cell) and not _is_an_initial(column, place)
    ]
    anchors = [place for place in anchors if not _opens_a_petition(column, place)]
    if not anchors:
        subjects = (place for place, cell in enumerate(column) if cell.kind is Kind.NAME and SUBJECT.match(cell.text))
        if (place := next(subjects, None)) is not None:
            return [Sides(LINE_BREAK.join(_lines_below(column, place, column[place].text)))]
        return _sides_by_roles(column)
    starts = [0, *(_start_of_a_case(column, *pair) for pair in pairwise(anchors))]
    ends = [*starts[1:], len(column)]
    found = [
        _sides_at(column[start:end], anchor - start) for start, anchor, end in zip(starts, anchors, ends, strict=True)
    ]
    return [sides for sides in found if sides.first] if found[0].first else []
