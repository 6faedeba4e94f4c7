"""Read a page's lines with their font sizes, and detect superscripts."""

import ctypes
import math
import re
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

from legalsim_indexer.readers.markup import to_superscript

_MAY_BE_RAISED = re.compile(r"[0-9]+|(?<![A-Za-z])(?i:st|nd|rd|th)(?![A-Za-z])")
_SIZES_SAMPLED = 8  # of a page's characters, to learn the size of its body
_MAX_MARK_DIGITS = 4  # digits
# Against the type beside it, a superscript is at most this large, and its baseline is this much higher.
_MAX_SUPERSCRIPT_SIZE = 0.9
_MIN_RISE = 0.15
_MAX_RISE = 0.75
_MAX_SKEW = 0.1  # the slope of a baseline that is still upright
_LINE = re.compile(r"[^\r\n\ufffe\x02]+[\ufffe\x02]?")  # PDFium joins two lines at a hyphen, and marks it so.
_HYPHEN = re.compile("[\ufffe\x02\u00ad]")  # Some fonts print a real hyphen as a soft one.
_LETTER = re.compile(r"[^\W\d]")
_ORDINAL_ENDING = re.compile(r"(?:st|nd|rd|th)\b")
_WORD = re.compile(r"[^\s\0]+")
_PROSE = re.compile(r"(?:\b[a-z]{2,}\W+){4}")
_OPENS_WITH_A_NUMBER = re.compile(r"\s*\d{1,2}\s+(?=\S)")
MIN_GAP = 1.2
"""The least space between two columns, as a share of the size of the type."""


class Piece(NamedTuple):
    """Words that stand together on one baseline, with their edges, baseline and font size in points."""

    text: str
    left: float
    right: float
    baseline: float
    size: float


@dataclass
class Line:
    """One line of a page, with its font size and its edges."""

    text: str
    size: float = 0
    """In points. It is 0 for a page that was read from its picture."""
    left: float = 0
    right: float = 0
    """Where its first and last characters stand on the page, in points, if that was asked."""
    pieces: tuple[Piece, ...] = ()
    """Its words, split at each wide gap, if that was asked. A line that is not upright has none."""


class Detail(Enum):
    """How much is measured of where each line stands."""

    NONE = auto()
    EDGES = auto()
    PIECES = auto()
    """To save calls to PDFium, a line of prose is split only after a number, which may stand in the margin."""
    ALL_PIECES = auto()


class _Glyph(NamedTuple):
    size: float
    baseline: float

    def is_raised_beside(self, other: "_Glyph | None") -> bool:
        if not other or self.size > _MAX_SUPERSCRIPT_SIZE * other.size:
            return False
        return _MIN_RISE * other.size < self.baseline - other.baseline < _MAX_RISE * other.size


class _Superscript(NamedTuple):
    start: int
    end: int
    follows: bool
    """Whether it is on the line of the character before it. PDFium often breaks the line there."""
    precedes: bool
    opens_a_line: bool
    """PDFium often fails to break the line there."""


class _PageGeometry:
    """The font sizes and positions of a page's characters. Each is a slow call to PDFium, so few are asked for."""

    def __init__(self, page: pypdfium2.PdfTextPage, text: str) -> None:
        self._page, self._text = page.raw, text
        self._is_aligned = page.count_chars() == len(text)
        self._matrix, self._x, self._y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
        sampled = (_LETTER.search(text, start) for start in range(0, len(text), len(text) // _SIZES_SAMPLED + 1))
        self._largest = max((self.glyph(letter.start()).size for letter in sampled if letter), default=0)

    def _index(self, offset: int) -> int:
        return offset if self._is_aligned else raw.FPDFText_GetCharIndexFromTextIndex(self._page, offset)

    def x_position(self, offset: int) -> float:
        """Return the horizontal position of the character at an offset, in points."""
        raw.FPDFText_GetCharOrigin(self._page, self._index(offset), self._x, self._y)
        return self._x.value

    def glyph(self, offset: int) -> _Glyph:
        """Return the font size and the baseline of the character at an offset."""
        index = self._index(offset)
        raw.FPDFText_GetMatrix(self._page, index, self._matrix)
        raw.FPDFText_GetCharOrigin(self._page, index, self._x, self._y)
        scale = math.hypot(self._matrix.c, self._matrix.d)
        return _Glyph(raw.FPDFText_GetFontSize(self._page, index) * scale, self._y.value)

    def _beside(self, offset: int, step: int) -> _Glyph | None:
        while 0 <= offset < len(self._text) and (self._text[offset].isspace() or self._text[offset] == ","):
            offset += step
        return self.glyph(offset) if 0 <= offset < len(self._text) else None

    def superscript(self, start: int, end: int) -> _Superscript | None:
        """Return the superscript that ends a span, or None.

        It may be the end of some digits, as in "1990" with the mark 12, or the ending of an ordinal.
        """
        last, first = self.glyph(end - 1), end - 1
        if last.size > _MAX_SUPERSCRIPT_SIZE * self._largest:
            return None
        while first > start and self.glyph(first - 1) == last:
            first -= 1
        before = self._beside(first - 1, -1)
        follows = last.is_raised_beside(before)
        precedes = last.is_raised_beside(self._beside(end, 1))
        if (follows or precedes) and end - first <= _MAX_MARK_DIGITS:
            return _Superscript(
                first, end, follows, precedes, bool(before and before.baseline > last.baseline + last.size / 2)
            )
        return None

    def size_of(self, start: int, end: int) -> float:
        """Return the font size of a line's middle word, which is seldom a mark or a heading's number."""
        middle = (start + end) // 2
        word = _LETTER.search(self._text, middle, end)
        return round(self.glyph(word.start() if word else end - 1).size, 1)

    def _box(self, offset: int) -> raw.FS_RECTF:
        box = raw.FS_RECTF()
        raw.FPDFText_GetLooseCharBox(self._page, self._index(offset), box)
        return box

    def _piece(self, text: str, start: int, end: int) -> Piece:
        letter = _LETTER.search(self._text, (start + end) // 2, end) or _LETTER.search(self._text, start, end)
        glyph = self.glyph(letter.start() if letter else start)
        words = _tidy(text[start:end].replace("\0", ""))
        return Piece(words, self.x_position(start), self._box(end - 1).right, glyph.baseline, glyph.size)

    def _is_a_gap(self, last: int, first: int) -> bool:
        """Return whether the characters at two offsets are too far apart to belong to one run of words."""
        before, after = self._box(last), self._box(first)
        height = min(before.top - before.bottom, after.top - after.bottom)
        is_level = before.bottom < after.top and after.bottom < before.top
        return not (is_level and -height < after.left - before.right < MIN_GAP * height)

    def pieces(self, text: str, start: int, end: int, detail: Detail) -> tuple[Piece, ...]:
        """Return the pieces of the line with this span in `text`, which is the page's text with its superscripts."""
        self.glyph(start)
        if self._matrix.a <= 0 or abs(self._matrix.b) > _MAX_SKEW * self._matrix.a:
            return ()
        if detail is Detail.PIECES and _PROSE.search(text, start, end):
            number = _OPENS_WITH_A_NUMBER.match(text, start, end)
            words = [(start, start + len(number[0].rstrip())), (number.end(), end)] if number else [(start, end)]
        else:
            words = [word.span() for word in _WORD.finditer(text, start, end)]
        pieces = []
        for (_, word_end), (next_start, _) in pairwise(words):
            if self._is_a_gap(word_end - 1, next_start):
                pieces.append(self._piece(text, start, word_end))
                start = next_start
        return (*pieces, self._piece(text, start, end))


def _tidy(text: str) -> str:
    return " ".join(_HYPHEN.sub("-", text).split())


def plain_lines(text: str) -> list[Line]:
    """Return the lines of a text whose fonts and positions are not known, such as OCR gives."""
    return _with_whole_ordinals([Line(_tidy(line[0])) for line in _LINE.finditer(text) if line[0].strip()])


def read_lines(page: pypdfium2.PdfTextPage, text: str, detail: Detail) -> list[Line]:
    """Return a page's lines with their font sizes, and with their edges or pieces if `detail` asks for them.

    A superscript number is written in superscript digits, on the line that it belongs to.
    """
    geometry, letters = _PageGeometry(page, text), list(text)
    for candidate in _MAY_BE_RAISED.finditer(text):
        if found := geometry.superscript(*candidate.span()):
            letters[found.start : found.end] = to_superscript(text[found.start : found.end])
            _close_up(letters, found)
    lines, marked = [], "".join(letters)
    for line in _LINE.finditer(marked):
        if words := _tidy(line[0].replace("\0", "")):
            first, end = line.end() - len(line[0].lstrip(" \0")), line.start() + len(line[0].rstrip(" \0"))
            lines.append(Line(words, geometry.size_of(line.start(), end)))
            if detail is Detail.EDGES:
                lines[-1].left, lines[-1].right = geometry.x_position(first), geometry.x_position(end - 1)
            elif detail is not Detail.NONE:
                lines[-1].pieces = geometry.pieces(marked, first, end, detail)
    return _with_whole_ordinals(lines)


def _close_up(letters: list[str], found: _Superscript) -> None:
    """Remove the false line breaks around a superscript. NUL stands for what is gone, so that no offset moves."""
    before, after = found.start - 1, found.end
    if found.opens_a_line and letters[before] == " ":
        letters[before] = "\n"
    while found.follows and letters[before].isspace():
        letters[before] = "\0"
        before -= 1
    while found.precedes and letters[after].isspace():
        letters[after] = " "
        after += 1
    if found.precedes and letters[after] in ".,;:)":
        letters[found.end : after] = "\0" * (after - found.end)


def _with_whole_ordinals(lines: list[Line]) -> list[Line]:
    """Return the lines with "1" and "st March" joined, which a superscript "st" may have split."""
    joined: list[Line] = []
    for line in lines:
        if joined and joined[-1].text[-1].isdecimal() and _ORDINAL_ENDING.match(line.text):
            joined[-1].text += line.text
            joined[-1].pieces += line.pieces
        else:
            joined.append(line)
    return joined
