"""Counts of a collection's unstemmed words, for spelling correction, wildcards, and recognising names."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress, count

import numpy as np

from legalsim.arrays.strings import Lexicon

_MAX_WORD_LENGTH = 30  # letters


@dataclass
class WordCounter:
    """A running count of the texts that contain each word, and of those that contain it in lower case."""

    texts: Counter[str] = field(default_factory=Counter)
    in_lower_case: Counter[str] = field(default_factory=Counter)

    @classmethod
    def of(cls, written: Sequence[str], texts: Iterable[np.ndarray]) -> "WordCounter":
        """Count the words of some texts, each given as indices into `written`, a list of distinct words."""
        numbers: dict[str, int] = defaultdict(count().__next__)
        folded = np.fromiter(map(numbers.__getitem__, map(str.lower, written)), np.int32)
        is_lower_case = np.fromiter(map(str.islower, written), bool)
        counts, lower_case_counts = np.zeros((2, len(numbers)), np.int32)
        for places in texts:
            # numpy adds to a place once, however often the place is named.
            counts[folded[places]] += 1
            lower_case_counts[folded[places[is_lower_case[places]]]] += 1
        is_plain = [word.isalpha() and word.isascii() for word in numbers]

        def by_word(values: np.ndarray) -> Counter[str]:
            return Counter(dict(compress(zip(numbers, values.tolist(), strict=True), is_plain)))

        return cls(by_word(counts), by_word(lower_case_counts))

    def update(self, other: "WordCounter") -> None:
        """Add another counter's counts to this one."""
        self.texts.update(other.texts)
        self.in_lower_case.update(other.in_lower_case)


@dataclass(frozen=True)
class WordCounts:
    """The stored table of how many cases contain each word, and how many contain it in lower case."""

    words: Lexicon
    counts: np.ndarray
    lower_case_counts: np.ndarray

    @classmethod
    def empty(cls) -> "WordCounts":
        """Return a table with no words."""
        return cls(Lexicon.of(), np.zeros(0, np.int32), np.zeros(0, np.int32))

    def extended(self, counter: WordCounter) -> "WordCounts":
        """Return a table with these counts added. Single letters and very long words are left out."""
        counted = sorted(word for word in counter.texts if 1 < len(word) <= _MAX_WORD_LENGTH)
        words = self.words.extended(counted)
        numbers = words.numbers(counted)

        def grown(old: np.ndarray, more: Counter[str]) -> np.ndarray:
            counts = np.pad(old, (0, len(words) - len(old)))
            counts[numbers] += np.array([more[word] for word in counted], np.int32)
            return counts

        return WordCounts(
            words, grown(self.counts, counter.texts), grown(self.lower_case_counts, counter.in_lower_case)
        )

    def of(self, word: str) -> tuple[int, int]:
        """Return the number of cases that contain a word, and the number that contain it in lower case."""
        number = self.words.numbers([word.lower()])[0]
        return (int(self.counts[number]), int(self.lower_case_counts[number])) if number >= 0 else (0, 0)
