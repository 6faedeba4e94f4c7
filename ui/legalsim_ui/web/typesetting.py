"""A judgment's text as paragraphs of plain, linked and highlighted pieces."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

from legalsim.parts.opinions import Heading
from legalsim.text.numbering import number_at, own_paragraphs
from legalsim_plugin.details import Mark

Span = tuple[int, int]
_OPENING_NUMBER = re.compile(
    r"""
    \s* (?P<number> \d{1,4} (?:\.\d{1,2})* )    # 12, or 12.3
    \\?\. (?!\d) \s*                            # Markdown may escape the stop
    """,
    re.X,
)


class Run(NamedTuple):
    start: int
    words: str
    is_highlighted: bool


@dataclass(frozen=True)
class Piece:
    """A citation, or the text between two."""

    runs: list[Run]
    mark: Mark | None


@dataclass(frozen=True)
class Paragraph:
    anchor: str
    number: str
    """As printed at its start. It may be that of a quoted judgment or of a list."""
    pinpoint: str | None
    """The judgment's own paragraph of which it is part. None is made up, since lawyers cite by them."""
    pieces: list[Piece]
    end: int
    """Its end in the judgment's text."""

    @property
    def words(self) -> str:
        return "".join(run.words for piece in self.pieces for run in piece.runs)

    def run_at(self, offset: int) -> int:
        """Where a long paragraph opens: the start of the run that holds an offset, or else of its first highlight."""
        runs = [run for piece in self.pieces for run in piece.runs]
        if offset < 0:
            return next((run.start for run in runs if run.is_highlighted), runs[0].start)
        return max((run.start for run in runs if run.start <= offset), default=runs[0].start)


class Typesetter:
    def __init__(self, text: str, marks: Sequence[Mark], highlights: Sequence[Span], opinions: Sequence[Heading]):
        self._text, self._marks, self._highlights, self._opinions = text, marks, highlights, opinions
        self._mark_spans = [(mark.start, mark.end) for mark in marks]
        edges = (edge for span in (*self._mark_spans, *highlights) for edge in span)
        self._edges = sorted(set(edges))
        self._own = own_paragraphs(text)
        self._uses = Counter(number for *_, number in self._own)

    def paragraphs(self, spans: Sequence[Span]) -> list[Paragraph]:
        found, anchors = [], set()
        for count, (start, end) in enumerate(spans, 1):
            opening = _OPENING_NUMBER.match(self._text, start, end)
            number, own = opening["number"] if opening else "", number_at(self._own, start)
            is_own = bool(number) and number.partition(".")[0] == (own or number)
            anchor = f"para-{number}" if is_own and f"para-{number}" not in anchors else f"line-{count}"
            anchors.add(anchor)
            pieces = self._pieces(opening.end() if opening else start, end)
            found.append(Paragraph(anchor, number, own and self._pinpoint(own, start), pieces, end))
        return found

    def _pinpoint(self, number: str, offset: int) -> str:
        """Separate opinions may each count from 1."""
        place = bisect_right(self._opinions, offset, key=lambda opinion: opinion.offset) - 1
        return f"{number} (per {self._opinions[place].label})" if self._uses[number] > 1 and place >= 0 else number

    def _pieces(self, start: int, end: int) -> list[Piece]:
        inner = self._edges[bisect_right(self._edges, start) : bisect_left(self._edges, end)]
        pieces = []
        for place, runs in groupby(pairwise([start, *inner, end]), lambda run: _holder(self._mark_spans, run[0])):
            words = [Run(low, self._text[low:high], _holder(self._highlights, low) is not None) for low, high in runs]
            pieces.append(Piece(words, None if place is None else self._marks[place]))
        return pieces


def _holder(spans: Sequence[Span], offset: int) -> int | None:
    """The place of the span that holds an offset, among spans that are in order and apart."""
    place = bisect_right(spans, offset, key=lambda span: span[0]) - 1
    return place if place >= 0 and offset < spans[place][1] else None


def place_of(paragraphs: Sequence[Paragraph], offset: int) -> int:
    """That of the paragraph which holds an offset, or else follows it, or else is the last."""
    return min(bisect_right(paragraphs, offset, key=lambda paragraph: paragraph.end), len(paragraphs) - 1)
