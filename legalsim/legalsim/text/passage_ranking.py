"""Scoring the passages of a text by the weighted terms that they contain.

Every feature that looks for the passage most like some words uses this module, in three steps:

1. `WeightedTerms` holds the terms to look for, each weighted by its rarity.
2. Its `find` locates them in a text that is cut into passages. `PassageIndex.find` does the same
   where many queries are put to one set of passages. Each returns `Occurrences`.
3. `Occurrences.scores` gives each passage the total weight of the distinct terms in it, or in it and its neighbours.

Texts are arrays of term numbers, in which -1 is a term that the collection lacks.
"""

import math
from bisect import bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np

from legalsim.arrays.ragged import distinct, is_among
from legalsim.text.vocabulary import MIN_TERM_WEIGHT, Vocabulary

WordMatch = tuple[int, int, int]
"""A term's number, and the character offsets at which its word starts and ends."""

_SHORT_TEXT = 500  # terms. So few are looked up sooner than a table of the whole vocabulary is made.
_LONG_TEXT = 50_000  # terms
_FEW_TERMS = 8  # numpy compares a long text with each of so many terms sooner than it looks every term up.


class TermStatistics(Protocol):
    """A collection's vocabulary, and how rare each of its terms is."""

    vocabulary: Vocabulary

    def idf(self, tokens: np.ndarray) -> np.ndarray:
        """Return the inverse document frequency of each term."""


class Occurrences(NamedTuple):
    """The uses of some wanted terms in a text of `passage_count` passages.

    Each use has its position among the text's terms, its passage, and the index of its term among the wanted ones.
    """

    positions: np.ndarray
    passages: np.ndarray
    term_indexes: np.ndarray
    passage_count: int

    def select(self, indexes: np.ndarray) -> "Occurrences":
        """Return only the occurrences at these indexes."""
        return Occurrences(
            self.positions[indexes], self.passages[indexes], self.term_indexes[indexes], self.passage_count
        )

    def adjacent(self) -> np.ndarray:
        """Return the indexes of the occurrences that the next one directly follows in the text."""
        return (self.positions[1:] - self.positions[:-1] == 1).nonzero()[0]

    def scores(self, weights: np.ndarray, before: int = 0, after: int = 0) -> np.ndarray:
        """Return, for each passage, the total weight of the distinct wanted terms in it.

        `weights` has one for each wanted term. A passage is read together with `before` passages before it and
        `after` passages after it.
        """
        term_count = len(weights)
        keys = distinct(self.passages * term_count + self.term_indexes)
        if before or after:
            keys = distinct(np.concatenate([keys + shift * term_count for shift in range(-after, before + 1)]))
            keys = keys[keys.searchsorted(0) : keys.searchsorted(self.passage_count * term_count)]
        passages, term_indexes = np.divmod(keys, term_count)
        return np.bincount(passages, weights.take(term_indexes), self.passage_count).astype(np.float64, copy=False)


class WeightedTerms:
    """Terms to look for, each weighted by its IDF plus `min_weight`.

    `tokens` has the distinct known terms in ascending order, and `weights` their weights.
    """

    def __init__(self, tokens: np.ndarray, statistics: TermStatistics, min_weight: float = MIN_TERM_WEIGHT) -> None:
        self._vocabulary = statistics.vocabulary
        self.tokens = distinct(tokens[tokens >= 0])
        self.weights = statistics.idf(self.tokens) + min_weight

    @property
    def shares(self) -> np.ndarray:
        """The weights, scaled so that their sum is 1."""
        return self.weights / (self.weights.sum() or 1)

    @cached_property
    def weight_of(self) -> dict[int, float]:
        """The weight of each term, by its number."""
        return dict(zip(self.tokens.tolist(), self.weights.tolist(), strict=True))

    @cached_property
    def _is_wanted(self) -> np.ndarray:
        """A flag for each term number. The extra last place is where an unknown term, numbered -1, falls."""
        is_wanted = np.zeros(len(self._vocabulary.terms) + 1, bool)
        is_wanted[self.tokens] = True
        return is_wanted

    def _positions_in(self, text: np.ndarray) -> np.ndarray:
        if len(text) < _SHORT_TEXT:
            is_wanted = is_among(text, self.tokens)
        elif len(text) >= _LONG_TEXT and len(self.tokens) <= _FEW_TERMS:
            is_wanted = np.isin(text, self.tokens, kind="sort")
        else:
            is_wanted = self._is_wanted.take(text)
        return is_wanted.nonzero()[0]

    def find(self, text: np.ndarray, bounds: np.ndarray) -> Occurrences:
        """Find the terms in a text whose passage `n` runs from position `bounds[n]` up to `bounds[n + 1]`."""
        positions = self._positions_in(text)
        term_indexes = self.tokens.searchsorted(text[positions])
        return Occurrences(positions, passages_at(bounds, positions), term_indexes, len(bounds) - 1)

    def found_in(self, text: np.ndarray) -> list[int]:
        """Return the terms that occur in a text, the rarest first."""
        narrowed = text if len(text) < _SHORT_TEXT else text[self._positions_in(text)]
        found = sorted(self.weight_of.keys() & narrowed.tolist())
        return sorted(found, key=self.weight_of.__getitem__, reverse=True)

    def share_in(self, text: np.ndarray) -> float:
        """Return the share of the total weight, from 0 to 1, that belongs to the terms which occur in a text."""
        total = math.fsum(self.weight_of.values())
        return self._total_weight(self.found_in(text)) / total if total else 0.0

    def score_spans(self, matches: Sequence[WordMatch], length: int) -> list[float]:
        """Return, for each match in a text, the weight of the distinct terms within `length` characters from it."""
        tokens = [token for token, _, _ in matches]
        ends = [end for _, _, end in matches]
        return [
            self._total_weight(tokens[first : bisect_right(ends, start + length)])
            for first, (_, start, _) in enumerate(matches)
        ]

    def _total_weight(self, tokens: list[int]) -> float:
        return math.fsum(map(self.weight_of.__getitem__, set(tokens)))


class PassageIndex:
    """An inverted index of some passages, for a caller that scores them against many sets of terms."""

    def __init__(self, passages: Sequence[np.ndarray]) -> None:
        text = np.concatenate([np.zeros(0, np.int64), *passages])
        lengths = [len(passage) for passage in passages]
        self._passage_count = len(passages)
        self._positions = np.argsort(text, kind="stable")
        self._tokens = text[self._positions]
        self._passages = np.repeat(np.arange(len(passages)), lengths)[self._positions]

    def find(self, tokens: np.ndarray) -> Occurrences:
        """Find some distinct terms. The occurrences come term by term, and not in the order of the text."""
        starts = self._tokens.searchsorted(tokens)
        ends = self._tokens.searchsorted(tokens, "right")
        entries = np.concatenate([np.zeros(0, np.int64), *map(np.arange, starts, ends)])
        term_indexes = np.repeat(np.arange(len(tokens)), ends - starts)
        return Occurrences(self._positions[entries], self._passages[entries], term_indexes, self._passage_count)


def passages_at(bounds: np.ndarray, positions: np.ndarray) -> np.ndarray:
    """Return the passage that each position is in, given the position at which each passage starts."""
    return bounds.searchsorted(positions, "right") - 1


def find_phrase(text: np.ndarray, phrase: np.ndarray) -> np.ndarray:
    """Return the positions in a text at which a run of terms starts."""
    starts = np.flatnonzero(text[: max(0, len(text) - len(phrase) + 1)] == phrase[0])
    for shift, token in enumerate(phrase[1:].tolist(), 1):
        starts = starts[text[starts + shift] == token]
    return starts
