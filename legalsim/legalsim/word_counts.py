"""A collection's words as they are written, before stemming: for spelling, wildcards, and telling names from words."""

from collections import Counter
from dataclasses import dataclass, field

import numpy as np

from legalsim.tables.strings import Lexicon

_LONGEST_WORD = 30
_ONLY_LETTERS = bytes(code if chr(code).isascii() and chr(code).isalpha() else ord(" ") for code in range(256))


@dataclass
class WordTally:
    """In how many texts each word stands, and in how many it stands in lower case."""

    texts: Counter[bytes] = field(default_factory=Counter)
    in_lower_case: Counter[bytes] = field(default_factory=Counter)

    def count(self, text: str) -> None:
        written = set(text.encode("ascii", "replace").translate(_ONLY_LETTERS).split())
        folded = set(map(bytes.lower, written))
        self.texts.update(folded)
        self.in_lower_case.update(folded & written)

    def update(self, other: "WordTally") -> None:
        self.texts.update(other.texts)
        self.in_lower_case.update(other.in_lower_case)


@dataclass(frozen=True)
class WordCounts:
    words: Lexicon
    counts: np.ndarray
    lower_case_counts: np.ndarray

    @classmethod
    def empty(cls) -> "WordCounts":
        return cls(Lexicon.of(), np.zeros(0, np.int32), np.zeros(0, np.int32))

    def extended(self, tally: WordTally) -> "WordCounts":
        counted = sorted(word for word in tally.texts if 1 < len(word) <= _LONGEST_WORD)
        spelled = [word.decode() for word in counted]
        words = self.words.extended(spelled)
        numbers = words.numbers(spelled)

        def grown(old: np.ndarray, more: Counter[bytes]) -> np.ndarray:
            counts = np.pad(old, (0, len(words) - len(old)))
            counts[numbers] += np.array([more[word] for word in counted], np.int32)
            return counts

        return WordCounts(words, grown(self.counts, tally.texts), grown(self.lower_case_counts, tally.in_lower_case))

    def of(self, word: str) -> tuple[int, int]:
        """The number of cases that hold a word, and that hold it in lower case."""
        number = self.words.numbers([word.lower()])[0]
        return (int(self.counts[number]), int(self.lower_case_counts[number])) if number >= 0 else (0, 0)
