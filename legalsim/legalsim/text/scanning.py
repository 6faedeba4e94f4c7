"""Searching long texts for patterns that begin a word or a line."""

import re
import sys
from collections.abc import Iterator
from functools import cached_property
from itertools import repeat

import numpy as np

_ASCII = [chr(code) for code in range(128)]
_BETWEEN_WORDS, _IN_A_WORD, _MAY_OPEN = range(3)
_LINE_END = re.compile("\n")


class Scanner:
    """Finds a pattern at the start of a word whose first two characters match `opening`.

    `re` skips quickly only to a literal, and is ten times as slow to a class of characters. So numpy finds the words,
    and the pattern is tried only on those. `opening` sees anything but ASCII, and the end of the text, as "?".
    """

    def __init__(self, opening: str, in_a_word: str, pattern: str) -> None:
        self.match = re.compile(pattern).match
        self._match_word = re.compile(rf"(?<!{in_a_word})(?:{pattern})").match
        self._opening, self._in_a_word = re.compile(opening), re.compile(in_a_word)

    @cached_property
    def _is_an_opening(self) -> np.ndarray:
        """Return a table of whether `opening` matches, indexed by the codes of a word's first two characters."""
        table = np.zeros((len(_ASCII), len(_ASCII)), bool)
        for first in filter(self._in_a_word.match, _ASCII):
            table[ord(first)] = [bool(self._opening.match(first + second)) for second in _ASCII]
        return table

    @cached_property
    def _kinds(self) -> bytes:
        """Return a table for `bytes.translate` that gives each character's kind."""
        kinds = np.full(256, _BETWEEN_WORDS, np.int8)
        kinds[[ord(letter) for letter in _ASCII if self._in_a_word.match(letter)]] = _IN_A_WORD
        kinds[np.flatnonzero(self._is_an_opening.any(axis=1))] = _MAY_OPEN
        return kinds.tobytes()

    def matches(self, text: str, start: int = 0, end: int = sys.maxsize) -> Iterator[re.Match[str]]:
        """Return all matches between two offsets, in order, including those that overlap."""
        letters = b" " + text[start:end].encode("ascii", "replace") + b"?"
        codes, kinds = np.frombuffer(letters, np.uint8), np.frombuffer(letters.translate(self._kinds), np.int8)
        words = np.flatnonzero(kinds[1:] - kinds[:-1] == _MAY_OPEN - _BETWEEN_WORDS)
        places = start + words[self._is_an_opening[codes[1:][words], codes[2:][words]]]
        return filter(None, map(self._match_word, repeat(text), places.tolist(), repeat(end)))

    def search(self, text: str, start: int = 0, end: int = sys.maxsize) -> re.Match[str] | None:
        """Return the first match between two offsets, or None."""
        return next(self.matches(text, start, end), None)


def at_line_starts(pattern: re.Pattern[str], text: str, start: int = 0) -> Iterator[re.Match[str]]:
    """Return the matches of a one-line pattern that begins with "^".

    This is quicker than `finditer`, which would try the pattern at every character.
    """
    places = [start, *(found.end() for found in _LINE_END.finditer(text, start))]
    return filter(None, map(pattern.match, repeat(text), places))
