"""Split the lines of a caption into cells: runs of words that a gap or a rule parts from those beside them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise

from legalsim.jurisdictions.us.captions.stamps import STAMP
from legalsim.text.star_pages import STAR_PAGE

_RULE = re.compile(
    r"""
      [xX]? \ ? (?: [-_=~–—‐‑−─━═¯•] \ ? ){4,} [xX/+]? (?!\w)    # -------x
    | -* \b o{1,2} [O0] o{1,2} \b -*
    | (?: \* \ ? ){3,} | [─━═┐┘┌└├┤╮╯]+ | \b l{8,}                  # One circuit indents with white letters.
    """,
    re.X,
)
_GUTTER = re.compile(
    r"""
      (?<!\S) (?: \)\( | [)\]}|│┃║>üýþ\uf8e5-\uf8fe] | [(:*§'] (?= \s{2} | \s*$ ) ) (?!\S)
    | (?: ^ \s* | (?<=\s\s) ) (?: [:*§'] (?=\s) | [):] )
    | (?<= [A-Za-z,.] ) \) (?= \s{2} | \s*$ | \ Nos?\. )        # The words may touch it.
    | (?<= [a-zA-Z,.]\  ) (?: : | § (?!\ \d) ) (?=\s)
    """,
    re.X,
)
_WORDS = re.compile(r"\S+(?: {1,2}\S+)*")
_NOTE_MARK = re.compile(r"(?<=[\w.,:)\]]) ?[*∗†‡⁰¹²³⁴-⁹]+(?=[\s,.:]|$)|\[(?:\*+|\d)\]")
_SPACED_LETTERS = re.compile(r"(?<!\S)(?:[A-Z] ){3,}[A-Z](?![\w.])")
_NUMBER_IN_A_LIST = re.compile(r"^(?:\(\d\d?\)|\d\.(?= [A-Z]{2})) ")
_LINE_NUMBER = re.compile(r"\s{0,12}(\d{1,2})(?=\s|$)")
_ENDS_OF_A_RULE = ("x", "X", "N")
_MIN_NUMBERED_LINES = 5
RULE_ROWS = 3
_SAME_COLUMN = 3  # characters


class Kind(Enum):
    """What a cell holds."""

    NAME = auto()
    """Words of no other kind, which may be a party's name."""
    COURT = auto()
    PLACE = auto()
    """A state, a district or a division, which may be part of a court's name."""
    BELOW = auto()
    """The court or the judge appealed from, and its docket number."""
    DOCKET = auto()
    DATE = auto()
    CITATION = auto()
    ROLE = auto()
    VERSUS = auto()
    LABEL = auto()
    """The kind of the paper, its publication status, the term, or the clerk's stamp."""
    JUDGES = auto()
    COUNSEL = auto()
    NOTICE = auto()
    PROSE = auto()


@dataclass
class Cell:
    """A run of words in a caption, with its row and the column at which it starts."""

    text: str
    row: int
    """It counts like the lines, except that any run of blank lines is one row and a ruled line is three."""
    column: int
    line: int = 0
    """The index of its line."""
    has_a_gutter: bool = False
    """Whether its line has a mark, such as ")", between two columns."""
    is_beside: bool = False
    """Whether it stands to the right of the parties' column."""
    kind: Kind = Kind.NAME

    @property
    def end(self) -> int:
        """The column just after its last character."""
        return self.column + len(self.text)

    def is_in_line_with(self, other: "Cell") -> bool:
        """Return whether two cells stand in one column: they start together, or one is partly above the other."""
        if abs(self.column - other.column) <= _SAME_COLUMN:
            return True
        return self.is_beside == other.is_beside and self.column < other.end and other.column < self.end


def _without_line_numbers(lines: list[str]) -> list[str]:
    """Return the lines with spaces in place of the numbers in the margin, if they have such numbers."""
    found = [_LINE_NUMBER.match(line) for line in lines]
    numbers = [int(number[1]) for number in found if number]
    if sum(below == above + 1 for above, below in pairwise(numbers)) < _MIN_NUMBERED_LINES:
        return lines
    return [" " * n.end() + line[n.end() :] if n else line for line, n in zip(lines, found, strict=True)]


def _blanks(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _cells_of_line(line: str, row: int, index: int) -> Iterator[Cell]:
    if STAMP.fullmatch(line.strip()):
        yield Cell(" ".join(line.split()), row, 0, index, kind=Kind.LABEL)
        return
    line = _RULE.sub(_blanks, STAR_PAGE.sub("", line.expandtabs().replace("\xa0", " ").replace("\xad", "-")))
    gutters = [mark for mark in _GUTTER.finditer(line) if not _closes_a_bracket(line, mark)]
    edges = [0, *(edge for mark in gutters for edge in mark.span()), len(line)]
    for place, (start, end) in enumerate(zip(edges[::2], edges[1::2], strict=True)):
        for words in _WORDS.finditer(line, start, end):
            text = _SPACED_LETTERS.sub(lambda letters: letters[0].replace(" ", ""), _NOTE_MARK.sub("", words[0]))
            text = _NUMBER_IN_A_LIST.sub("", text)
            if (re.search(r"\w", text) or text == "&") and text not in _ENDS_OF_A_RULE:
                yield Cell(" ".join(text.split()), row, words.start(), index, bool(gutters), is_beside=place > 0)


def _closes_a_bracket(line: str, mark: re.Match[str]) -> bool:
    before = line[: mark.start()]
    return mark[0] == ")" and before.count("(") > before.count(")") and not before.endswith("  ")


def cells_of(lines: list[str]) -> list[Cell]:
    """Return the cells of some lines in reading order, without rules, line numbers and the marks of footnotes."""
    cells, row, gap = list[Cell](), 0, 0
    for index, line in enumerate(_without_line_numbers(lines)):
        if found := list(_cells_of_line(line, row + gap, index)):
            cells += found
            row, gap = row + gap, 1
        else:
            gap = max(gap, RULE_ROWS + 1 if _RULE.search(line) else 2)
    return cells


def cell_above(cells: list[Cell], place: int, max_rows: int = 2) -> Cell | None:
    """Return the nearest cell above the one at an index, in its column and within some rows, or None."""
    cell = cells[place]
    for index in reversed(range(place)):
        if cells[index].row < cell.row - max_rows:
            break
        if cells[index].row < cell.row and cells[index].is_in_line_with(cell):
            return cells[index]
    return None


def column_from(cells: list[Cell], place: int, max_rows: int = 2) -> Iterator[Cell]:
    """Yield the cell at an index, and those below it in its column until more than some rows part two of them."""
    last = cells[place]
    yield last
    for cell in cells[place + 1 :]:
        if cell.row > last.row + max_rows:
            break
        if cell.row > last.row and cell.is_in_line_with(last):
            yield (last := cell)
