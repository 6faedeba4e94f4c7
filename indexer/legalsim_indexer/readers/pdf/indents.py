"""A draft's block quotations, which a PDF shows only by where their lines begin and end."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from legalsim_indexer.readers.pdf.lines import Line

# They open each line of a block until its paragraphs are made. Unicode keeps them for such use.
INDENTED, INSET = "\ufdd0", "\ufdd1"

_LEAST_INDENT, _LEAST_INSET, _SAME_EDGE = 14, 24, 3  # points
_FEWEST_INSET_LINES = 3  # Fewer may all end short by chance.
_NARROWEST_PROSE = 0.5  # of the text's width
_A_PAGE = 30  # lines
_AT_THE_MARGIN = 0.15  # the least share of a draft's lines that are the writer's own
_NOTE_MARK = r"(?:\ ?[⁰¹²³⁴-⁹]+)?"
_INTRODUCES = re.compile(rf"(?: [a-z)\]] | (?<!\d{{2}}) \d ) \ ? : \ ? [-–—]? {_NOTE_MARK} $", re.X)
_ENDS_A_SENTENCE = re.compile(
    rf"""
    (?: (?<!\b[vV]) (?<!\b[vV]s) [.?!:…] [-"”’')\]‖]*   # but not the "v." of a name
      | ["”’)\]] ) {_NOTE_MARK} $
    """,
    re.X,
)
_OPENS_AN_ITEM = re.compile(
    r"""
    (?: [•▪◦●\uf0b7*–-]                                     # a bullet
      | \(? (?: [a-z] | [ivx]{1,4} | [AI1] ) [.)] \.?      # a clause, or the first of a list
    ) \s
    | \( \d{1,2} \)
    """,
    re.X,
)
_OPENS_WITH_A_MARK = re.compile(
    r"""
      (?:\d{1,4}\.\s*)? ["“'‘]
    | .{0,120}? (?: :-?\ ? ["“] | \ ["“] \d{1,4}\. )   # after a few words of the writer's
    """,
    re.X,
)
_PROSE = re.compile(r"\b[a-z]+,? [a-z]+,? [a-z]+")


def _runs_on(line: Line) -> bool:
    """Such a line opens no paragraph, so it shows where its paragraph's edge is."""
    return line.text[0].islower() and not _OPENS_AN_ITEM.match(line.text)


class _Layout:
    def __init__(self, lines: list[Line]) -> None:
        self._lines = lines
        # A paragraph's number may stand out in the margin.
        lefts = Counter(round(line.left) for line in lines if not (line.text[0].isdigit() and len(lines) > _A_PAGE))
        common = (left for left, count in lefts.items() if count >= _AT_THE_MARGIN * lefts.total())
        self._margin = min(common, default=min(line.left for line in lines))
        self._right_edge = sorted(line.right for line in lines)[len(lines) * 9 // 10]
        self._first_line_edges = {
            round(line.left)
            for line, following in pairwise(lines)
            if _runs_on(following) and line.left > following.left + _LEAST_INDENT
        }

    def _is_a_break(self, place: int) -> bool:
        """Whether a sentence ends just above this line."""
        follows_on = place < len(self._lines) and _runs_on(self._lines[place])
        return bool(_ENDS_A_SENTENCE.search(self._lines[place - 1].text)) and not follows_on

    def _set_in_from(self, start: int) -> range:
        """A paragraph's first line may be set in, and a second that hangs under its number. Neither is a block."""
        lines, above = self._lines, self._lines[start - 1]
        margin = max(self._margin, above.left) if _runs_on(above) else self._margin
        edge = min(line.left for line in lines[start : start + (1 if self._is_a_break(start + 1) else 2)])
        end = start
        while edge >= margin + _LEAST_INDENT and end < len(lines) and lines[end].left > edge - _SAME_EDGE:
            end += 1
        return range(start, end)

    def _whole_sentences(self, run: range) -> list[Line]:
        end = run.stop
        while end > run.start and not self._is_a_break(end):
            end -= 1
        # The writer's own paragraph of one line may begin at the very edge of the block above it.
        while (
            end - 1 > run.start
            and round(self._lines[end - 1].left) in self._first_line_edges
            and self._is_a_break(end - 1)
        ):
            end -= 1
        return self._lines[run.start : end]

    def _is_inset(self, block: list[Line]) -> bool:
        """As prose with both margins drawn in is, and an address or a signature is not."""
        if len(block) < _FEWEST_INSET_LINES or not any(map(_runs_on, block)):
            return False
        is_wide = block[0].right - block[0].left > _NARROWEST_PROSE * (self._right_edge - self._margin)
        return is_wide and max(line.right for line in block) < self._right_edge - _LEAST_INSET

    def blocks(self) -> Iterator[tuple[list[Line], str]]:
        """One that opens with a quotation mark is left to its marks."""
        place = 1
        while place < len(self._lines):
            is_introduced = _INTRODUCES.search(self._lines[place - 1].text)
            run = self._set_in_from(place) if is_introduced or self._is_a_break(place) else range(place, place)
            block = self._whole_sentences(run)
            opening = " ".join(line.text for line in block[:_FEWEST_INSET_LINES])
            if block and not is_introduced and _INTRODUCES.search(block[0].text):
                block = []  # The writer's one line, which leads to a block at its own edge.
            elif _PROSE.search(opening) and not (_OPENS_AN_ITEM.match(opening) or _OPENS_WITH_A_MARK.match(opening)):
                if self._is_inset(block):
                    yield block, INSET
                elif is_introduced:
                    yield block, INDENTED
            place += max(1, len(block))


def mark_blocks(pages: list[list[Line]]) -> None:
    """In pages that have lost their furniture and their notes. Lines whose edges were not read stay as they are."""
    lines = [line for page in pages for line in page if line.right > line.left]
    for block, sign in list(_Layout(lines).blocks()) if lines else ():
        for line in block:
            line.text = sign + line.text


def sign_of(line: str) -> str:
    return line[0] if line.startswith((INDENTED, INSET)) else ""
