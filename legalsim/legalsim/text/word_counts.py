"""A collection's words as they are written, before stemming: for spelling, wildcards, and telling names from words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress, count

import numpy as np

from legalsim.arrays.strings import Lexicon

_LONGEST_WORD = 30


@dataclass
class WordTally:
    """In how many texts each word stands, and in how many it stands in lower case."""

    texts: Counter[str] = field(default_factory=Counter)
    in_lower_case: Counter[str] = field(default_factory=Counter)

    @classmethod
    def of(cls, written: Sequence[str], texts: Iterable[np.ndarray]) -> "WordTally":
        """Each text is given as places in a list of distinct words, as they are written."""
        numbers: dict[str, int] = defaultdict(count().__next__)
        folded = np.fromiter(map(numbers.__getitem__, map(str.lower, written)), np.int32)
        is_lower_case = np.fromiter(map(str.islower, written), bool)
        counts, lower_case_counts = np.zeros((2, len(numbers)), np.int32)
        for places in texts:
            # numpy adds to a place once, however often the place is named.
            counts[folded[places]] += 1
            lower_case_counts[folded[places[is_lower_case[places]]]] += 1
        is_plain = [word.isalpha() and word.isascii() for word in numbers]

        def tally(values: np.ndarray) -> Counter[str]:
            return Counter(dict(compress(zip(numbers, values.tolist(), strict=True), is_plain)))

        return cls(tally(counts), tally(lower_case_counts))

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
        words = self.words.extended(counted)
        numbers = words.numbers(counted)

        def grown(old: np.ndarray, more: Counter[str]) -> np.ndarray:
            counts = np.pad(old, (0, len(words) - len(old)))
            counts[numbers] += np.array([more[word] for word in counted], np.int32)
            return counts

        return WordCounts(words, grown(self.counts, tally.texts), grown(self.lower_case_counts, tally.in_lower_case))

    def of(self, word: str) -> tuple[int, int]:
        """The number of cases that hold a word, and that hold it in lower case."""
        number = self.words.numbers([word.lower()])[0]
        return (int(self.counts[number]), int(self.lower_case_counts[number])) if number >= 0 else (0, 0)
