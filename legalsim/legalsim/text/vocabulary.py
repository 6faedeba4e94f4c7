"""A collection's terms and word pairs, and in how many cases each occurs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from legalsim.arrays.ragged import distinct
from legalsim.arrays.strings import Lexicon

MIN_TERM_WEIGHT = 0.01
"""Added to an IDF, so that a term which every case holds still counts for something."""


def pair_keys(tokens: np.ndarray) -> np.ndarray:
    """Return one integer key for each two neighbouring term numbers. It is negative if either is unknown."""
    return tokens[:-1].astype(np.int64) << 32 | tokens[1:]


@dataclass(frozen=True)
class PairCounts:
    """The document frequency of each word pair. `keys` is sorted, and indexing by keys gives their counts."""

    keys: np.ndarray
    counts: np.ndarray

    @classmethod
    def of(cls, documents: Iterable[np.ndarray] = ()) -> "PairCounts":
        """Count the pairs in documents that are given as term numbers."""
        keys = np.concatenate([np.zeros(0, np.int64), *(distinct(pair_keys(tokens)) for tokens in documents)])
        keys.sort()
        starts = np.flatnonzero(np.concatenate([[True], keys[1:] != keys[:-1]])) if len(keys) else keys
        return cls(keys[starts], np.diff(starts, append=len(keys)).astype(np.int32))

    @classmethod
    def total(cls, parts: Sequence["PairCounts"]) -> "PairCounts":
        """Return the sum of several tables of counts."""
        keys = distinct(np.concatenate([part.keys for part in parts]))
        counts = np.zeros(len(keys), np.int32)
        for part in parts:
            counts[keys.searchsorted(part.keys)] += part.counts
        return cls(keys, counts)

    def __add__(self, other: "PairCounts") -> "PairCounts":
        return self.total([self, other])

    def between(self, low: int, high: int) -> "PairCounts":
        """Return a copy of the pairs whose keys are from `low` up to, but not including, `high`."""
        start, end = self.keys.searchsorted([low, high])
        return PairCounts(np.array(self.keys[start:end]), np.array(self.counts[start:end]))

    def __getitem__(self, keys: np.ndarray) -> np.ndarray:
        if not len(self.keys):
            return np.zeros(len(keys), np.int32)
        places = np.minimum(self.keys.searchsorted(keys), len(self.keys) - 1)
        return np.where(self.keys[places] == keys, self.counts[places], 0)


@dataclass(frozen=True)
class Vocabulary:
    """A collection's terms, with the number of cases that contain each in `counts`."""

    terms: Lexicon
    counts: np.ndarray
    added_pairs: PairCounts
    """The pairs of cases added since the build, whose own table is too large to rewrite."""

    @classmethod
    def empty(cls) -> "Vocabulary":
        """Return a vocabulary with no terms."""
        return cls(Lexicon.of(), np.zeros(0, np.int32), PairCounts.of())


def inverse_frequency(counts: np.ndarray, total: int) -> np.ndarray:
    """Return BM25's IDF for terms that occur in `counts` of `total` documents, as Lucene computes it."""
    return np.log1p((np.maximum(total - counts, 0) + 0.5) / (counts + 0.5))
