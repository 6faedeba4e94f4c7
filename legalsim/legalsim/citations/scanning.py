"""Searching long texts for patterns that begin with one of a few characters."""

import re
import sys


class Scanner:
    """Finds a pattern where it starts with a `first` character that does not follow a `not_after` one.

    `re` skips quickly only to a pattern's leading character class, and tries any other pattern at
    every position. So the class is consumed first, and the pattern is tested from one step back.
    """

    def __init__(self, first: str, not_after: str, pattern: str) -> None:
        self.match = re.compile(pattern).match
        self._finder = re.compile(rf"{first}(?<!{not_after}.)(?<=(?={pattern}).)")

    def search(self, text: str, position: int, end: int = sys.maxsize) -> re.Match[str] | None:
        found = self._finder.search(text, position, end)
        return found and self.match(text, found.start(), end)
