"""Find a draft's block quotations, which a PDF shows only by where their lines begin and end."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from legalsim_indexer.readers.pdf.lines import Line

# They open each line of a block until its paragraphs are made. Unicode keeps them for such use.
INDENTED, INSET = "\ufdd0", "\ufdd1"

_MIN_INDENT = 14  # points
_MIN_INSET = 24  # points
_SAME_EDGE = 3  # points
_MIN_INSET_LINES = 3  # Fewer may all end short by chance.
_MIN_PROSE_WIDTH = 0.5  # of the text's width
_LINES_PER_PAGE = 30  # lines
_MIN_SHARE_AT_MARGIN = 0.15  # the least share of a draft's lines that are the writer's own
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
    """Return whether a line continues a sentence. Such a line shows where its paragraph's left edge is."""
    return line.text[0].islower() and not _OPENS_AN_ITEM.match(line.text)


class _Layout:
    """The margins of a draft, and the blocks of lines that are indented from them."""

    def __init__(self, lines: list[Line]) -> None:
        self._lines = lines
        # A paragraph's number may stand out in the margin.
        lefts = Counter(
            round(line.left) for line in lines if not (line.text[0].isdigit() and len(lines) > _LINES_PER_PAGE)
        )
        common = (left for left, count in lefts.items() if count >= _MIN_SHARE_AT_MARGIN * lefts.total())
        self._margin = min(common, default=min(line.left for line in lines))
        self._right_edge = sorted(line.right for line in lines)[len(lines) * 9 // 10]
        self._first_line_edges = {
            round(line.left)
            for line, following in pairwise(lines)
            if _runs_on(following) and line.left > following.left + _MIN_INDENT
        }

    def _is_a_break(self, place: int) -> bool:
        """Return whether a sentence ends just above this line."""
        follows_on = place < len(self._lines) and _runs_on(self._lines[place])
        return bool(_ENDS_A_SENTENCE.search(self._lines[place - 1].text)) and not follows_on

    def _indented_run(self, start: int) -> range:
        """Return the run of indented lines that begins at `start`, which may be empty.

        A paragraph's indented first line is not such a run, nor is a second line that hangs under its number.
        """
        lines, above = self._lines, self._lines[start - 1]
        margin = max(self._margin, above.left) if _runs_on(above) else self._margin
        edge = min(line.left for line in lines[start : start + (1 if self._is_a_break(start + 1) else 2)])
        end = start
        while edge >= margin + _MIN_INDENT and end < len(lines) and lines[end].left > edge - _SAME_EDGE:
            end += 1
        return range(start, end)

    def _whole_sentences(self, run: range) -> list[Line]:
        """Return the lines of a run, up to the end of its last whole sentence."""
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
        """Return whether a block is prose with both margins drawn in, and not an address or a signature."""
        if len(block) < _MIN_INSET_LINES or not any(map(_runs_on, block)):
            return False
        is_wide = block[0].right - block[0].left > _MIN_PROSE_WIDTH * (self._right_edge - self._margin)
        return is_wide and max(line.right for line in block) < self._right_edge - _MIN_INSET

    def blocks(self) -> Iterator[tuple[list[Line], str]]:
        """Yield each block with INSET or INDENTED. One that opens with a quotation mark is left to its marks."""
        place = 1
        while place < len(self._lines):
            is_introduced = _INTRODUCES.search(self._lines[place - 1].text)
            run = self._indented_run(place) if is_introduced or self._is_a_break(place) else range(place, place)
            block = self._whole_sentences(run)
            opening = " ".join(line.text for line in block[:_MIN_INSET_LINES])
            if block and not is_introduced and _INTRODUCES.search(block[0].text):
                block = []  # The writer's one line, which leads to a block at its own edge.
            elif _PROSE.search(opening) and not (_OPENS_AN_ITEM.match(opening) or _OPENS_WITH_A_MARK.match(opening)):
                if self._is_inset(block):
                    yield block, INSET
                elif is_introduced:
                    yield block, INDENTED
            place += max(1, len(block))


def mark_blocks(pages: list[list[Line]]) -> None:
    """Prefix each line of a block quotation with INSET or INDENTED, in place.

    Running heads and footnotes must already be removed. Lines whose edges were not read stay as they are.
    """
    lines = [line for page in pages for line in page if line.right > line.left]
    for block, sign in list(_Layout(lines).blocks()) if lines else ():
        for line in block:
            line.text = sign + line.text


def block_prefix(line: str) -> str:
    """Return the prefix that `mark_blocks` gave a line, or ""."""
    return line[0] if line.startswith((INDENTED, INSET)) else ""
