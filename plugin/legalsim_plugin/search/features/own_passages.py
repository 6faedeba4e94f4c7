"""The features that measure how much of a short query a case's own best passage contains."""

from collections.abc import Sequence

import numpy as np

from legalsim.arrays.ragged import distinct, offsets_of
from legalsim.text.passage_ranking import Occurrences, WeightedTerms
from legalsim.text.vocabulary import MIN_TERM_WEIGHT, inverse_frequency, pair_keys
from legalsim_plugin.collection.parts import TermCounts
from legalsim_plugin.collection.store import Terms

FEATURES = ("has words", "has all words", "has pairs", "passage words", "passage pairs", "passage runs", "passages")
_WINDOW = 40  # terms. A passage is two neighbouring windows, so that no sentence is always cut.
_MIN_GOOD_PASSAGE_SHARE = 0.6  # of the query's words


class OwnPassages:
    """The terms of some cases end to end, each padded to whole windows so that no passage spans two cases.

    `case_count` is the size of the collection that `counts` describes.
    """

    def __init__(self, texts: Sequence[Terms], counts: TermCounts, case_count: int) -> None:
        self._counts, self._case_count = counts, case_count
        self._starts = offsets_of([len(terms.tokens) // _WINDOW + 3 for terms in texts])
        self._case_of_window = np.repeat(np.arange(len(texts)), np.diff(self._starts))
        self._tokens = np.full(self._starts[-1] * _WINDOW, -1, np.int32)
        for start, terms in zip((self._starts[:-1] + 1) * _WINDOW, texts, strict=True):
            self._tokens[start : start + len(terms.tokens)] = terms.tokens

    def features(self, phrasings: Sequence[np.ndarray]) -> dict[str, np.ndarray]:
        """Return each of FEATURES for each case: the best value that any way of writing the query gives."""
        by_phrasing = [self._features(tokens) for tokens in phrasings if (tokens >= 0).any()]
        zeros = np.zeros(len(self._starts) - 1)
        return {name: np.max([zeros, *(found[name] for found in by_phrasing)], axis=0) for name in FEATURES}

    def _features(self, query: np.ndarray) -> dict[str, np.ndarray]:
        terms = WeightedTerms(query, self._counts)
        words = terms.find_in_windows(self._tokens, _WINDOW)
        word_shares, has_words = _passage_shares(words, terms.weights), self._case_shares(words, terms.weights)

        keys = pair_keys(query)
        keys = distinct(keys[keys >= 0])
        pair_shares = run_shares = np.zeros(words.passage_count)
        has_pairs = np.zeros(len(has_words))
        if len(keys):
            pairs = self._find_pairs(words, keys)
            weights = inverse_frequency(self._counts.pair_counts(keys), self._case_count) + MIN_TERM_WEIGHT
            pair_shares, has_pairs = _passage_shares(pairs, weights), self._case_shares(pairs, weights)
            # Two of the query's pairs in a row are three of its words in a row, as in a quotation.
            run_shares = _passage_shares(pairs.select(pairs.adjacent()), weights)

        first_windows = self._starts[:-1]
        is_good = word_shares >= _MIN_GOOD_PASSAGE_SHARE
        return {
            "has words": has_words,
            "has all words": (has_words > 1 - 1e-6) & (query >= 0).all(),
            "has pairs": has_pairs,
            "passage words": np.maximum.reduceat(word_shares, first_windows),
            "passage pairs": np.maximum.reduceat(pair_shares, first_windows),
            "passage runs": np.maximum.reduceat(run_shares, first_windows),
            "passages": np.log1p(np.add.reduceat(is_good, first_windows, dtype=np.int64)),
        }

    def _find_pairs(self, words: Occurrences, keys: np.ndarray) -> Occurrences:
        """Return the occurrences of some word pairs, given their sorted keys and the occurrences of their words."""
        firsts = words.select(words.adjacent())
        found = self._tokens[firsts.positions].astype(np.int64) << 32 | self._tokens[firsts.positions + 1]
        indexes = np.minimum(keys.searchsorted(found), len(keys) - 1)
        return firsts._replace(term_indexes=indexes).select(np.flatnonzero(keys[indexes] == found))

    def _case_shares(self, found: Occurrences, weights: np.ndarray) -> np.ndarray:
        """Return, for each case, the share of the weights that occurs anywhere in it."""
        occurs = np.zeros((len(self._starts) - 1, len(weights)), bool)
        occurs[self._case_of_window[found.passages], found.term_indexes] = True
        return np.vecdot(occurs, weights) / weights.sum()


def _passage_shares(found: Occurrences, weights: np.ndarray) -> np.ndarray:
    """Return, for each window, the share of the weights that occurs in it or in the next."""
    return found.scores(weights, after=1) / weights.sum()
