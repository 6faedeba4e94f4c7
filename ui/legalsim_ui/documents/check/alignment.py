"""Finding spans of the text that was checked in the text of the Word file, in time linear in their lengths.

The two texts differ in spaces and punctuation, so only their letters and digits are compared. They also differ in what
the reader adds, such as list numbers and headers, so an offset cannot simply be carried over. Instead, the nth
occurrence of some letters in one text is taken to be the nth in the other.
"""

import re
from bisect import bisect_left
from collections.abc import Sequence

from rapidfuzz.distance import Prefix

Span = tuple[int, int]

_NOT_A_LETTER = re.compile(r"[\W_⁰¹²³⁴-⁹]+")  # A raised digit is a note's mark.
_KEY_LENGTH = 40  # letters by which each end of a span is looked for
_MIN_KEY_LENGTH = 2
_CONTEXT = 200  # letters compared on each side of an occurrence
_MAX_CANDIDATES = 20  # on each side of the expected occurrence


def letters(text: str) -> str:
    """Return the letters and digits of a text, in one case."""
    return _NOT_A_LETTER.sub("", text).casefold()


def align(text: str, spans: Sequence[Span], file_letters: str) -> list[Span | None]:
    """Return, for each span of `text`, the span of `file_letters` that has the same words, or None if there is none."""
    text_letters, offsets = letters(text), _letter_offsets(text, {edge for span in spans for edge in span})
    letter_spans = [(offsets[start], offsets[end]) for start, end in spans]
    keys = {text_letters[low:high] for span in letter_spans for low, high in _ends(span)}
    matcher = _Matcher(text_letters, file_letters, keys)
    return [matcher.span(span) for span in letter_spans]


def _letter_offsets(text: str, offsets: set[int]) -> dict[int, int]:
    """Return the number of letters before each offset."""
    counts, count, previous = {}, 0, 0
    for offset in sorted(offsets):
        count += len(letters(text[previous:offset]))
        counts[offset], previous = count, offset
    return counts


def _ends(span: Span) -> tuple[Span, Span]:
    start, end = span
    return (start, min(end, start + _KEY_LENGTH)), (max(start, end - _KEY_LENGTH), end)


def _occurrences(text: str, keys: set[str]) -> dict[str, list[int]]:
    """Return the offsets of every key, found in one pass over the text."""
    found: dict[str, list[int]] = {key: [] for key in keys}
    lengths: dict[str, set[int]] = {}
    for key in keys:
        if len(key) >= _MIN_KEY_LENGTH:
            lengths.setdefault(key[:_MIN_KEY_LENGTH], set()).add(len(key))
    for offset in range(len(text)):
        for length in lengths.get(text[offset : offset + _MIN_KEY_LENGTH], ()):
            key = text[offset : offset + length]
            if key in found and len(key) == length:
                found[key].append(offset)
    return found


class _Matcher:
    def __init__(self, text: str, file: str, keys: set[str]) -> None:
        self._text, self._file = text, file
        self._in_text, self._in_file = _occurrences(text, keys), _occurrences(file, keys)

    def span(self, span: Span) -> Span | None:
        """Return the matching span of the file or, if only one of its ends is found, that end."""
        opening, closing = map(self._key, _ends(span))
        length = span[1] - span[0]
        if opening and self._file.startswith(self._text[span[0] : span[1]], opening[0]):
            return opening[0], opening[0] + length
        if opening and closing and opening[0] < closing[1] <= opening[0] + 2 * length:
            return opening[0], closing[1]
        return opening or closing

    def _key(self, span: Span) -> Span | None:
        key = self._text[span[0] : span[1]]
        in_text, in_file = self._in_text[key], self._in_file[key]
        if not in_file:
            return None
        expected = min(bisect_left(in_text, span[0]), len(in_file) - 1)
        # If one text has more occurrences than the other, the letters around them tell which is meant.
        margin = min(abs(len(in_text) - len(in_file)), _MAX_CANDIDATES)
        candidates = range(max(0, expected - margin), min(len(in_file), expected + margin + 1))
        best = max(candidates, key=lambda nth: (self._shared_context(span[0], in_file[nth]), -abs(nth - expected)))
        return in_file[best], in_file[best] + len(key)

    def _shared_context(self, text_offset: int, file_offset: int) -> int:
        places = ((self._text, text_offset), (self._file, file_offset))
        before = [text[max(0, offset - _CONTEXT) : offset][::-1] for text, offset in places]
        after = [text[offset : offset + _CONTEXT] for text, offset in places]
        return Prefix.similarity(*before) + Prefix.similarity(*after)
