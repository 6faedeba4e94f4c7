"""How well a case's own best passage says what a short query says."""

from collections.abc import Sequence

import numpy as np

from legalsim.arrays.ragged import distinct, offsets_of
from legalsim.text.vocabulary import MIN_TERM_WEIGHT, inverse_frequency, pair_keys
from legalsim_plugin.collection.snapshot import Snapshot

FEATURES = ("has words", "has all words", "has pairs", "passage words", "passage pairs", "passage runs", "passages")
_WINDOW = 40  # terms; a passage is two neighbouring windows, so that no sentence is always cut
_FEW_WORDS = 8  # numpy compares every term with each of so many sooner than it looks every term up
_GOOD_PASSAGE = 0.6  # the share of the query's words


def _shares(places: np.ndarray, items: np.ndarray, weights: np.ndarray, windows: int) -> np.ndarray:
    """For each passage, the weighted share of the query's items that it holds."""
    in_window = distinct(places // _WINDOW * len(weights) + items)
    # The first window is padding, so each that holds an item has one before it.
    once = distinct(np.concatenate([in_window, in_window - len(weights)]))
    passages, held = np.divmod(once, len(weights))
    return np.bincount(passages, weights.take(held), windows) / weights.sum()


def _held(owners: np.ndarray, items: np.ndarray, weights: np.ndarray, count: int) -> np.ndarray:
    holds = np.zeros((count, len(weights)), bool)
    holds[owners, items] = True
    return np.vecdot(holds, weights) / weights.sum()


class OwnPassages:
    """The candidates' terms end to end, each padded to whole windows so that no passage spans two cases."""

    def __init__(self, snapshot: Snapshot, rows: np.ndarray) -> None:
        self._snapshot = snapshot
        texts = [terms.tokens for terms in snapshot.store.terms_of_all(rows.tolist())]
        self._starts = offsets_of([len(tokens) // _WINDOW + 3 for tokens in texts])
        self._tokens = np.full(self._starts[-1] * _WINDOW, -1, np.int32)
        for start, tokens in zip((self._starts[:-1] + 1) * _WINDOW, texts, strict=True):
            self._tokens[start : start + len(tokens)] = tokens

    def features(self, phrasings: Sequence[np.ndarray]) -> dict[str, np.ndarray]:
        """The best that any way of writing the query gives."""
        each = [self._features(tokens) for tokens in phrasings if (tokens >= 0).any()]
        none = np.zeros(len(self._starts) - 1)
        return {name: np.max([none, *(found[name] for found in each)], axis=0) for name in FEATURES}

    def _is_one_of(self, words: np.ndarray) -> np.ndarray:
        if len(words) <= _FEW_WORDS:
            return np.isin(self._tokens, words, kind="sort")
        # The extra place is where the padding, numbered -1, falls.
        is_wanted = np.zeros(len(self._snapshot.term_counts.vocabulary.terms) + 1, bool)
        is_wanted[words] = True
        return is_wanted.take(self._tokens)

    def _features(self, query: np.ndarray) -> dict[str, np.ndarray]:
        snapshot, count, windows = self._snapshot, len(self._starts) - 1, int(self._starts[-1])
        words = distinct(query[query >= 0])
        places = np.flatnonzero(self._is_one_of(words))
        owners = np.repeat(np.arange(count), np.diff(places.searchsorted(self._starts * _WINDOW)))
        items, weights = words.searchsorted(self._tokens[places]), snapshot.term_counts.idf(words) + MIN_TERM_WEIGHT
        word_shares, has_words = _shares(places, items, weights, windows), _held(owners, items, weights, count)

        keys = pair_keys(query)
        pairs = distinct(keys[keys >= 0])
        pair_shares, run_shares, has_pairs = np.zeros(windows), np.zeros(windows), np.zeros(count)
        if len(pairs):
            followed = np.flatnonzero(np.diff(places) == 1)
            places, owners = places[followed], owners[followed]
            found = self._tokens[places].astype(np.int64) << 32 | self._tokens[places + 1]
            items = np.minimum(pairs.searchsorted(found), len(pairs) - 1)
            is_pair = pairs[items] == found
            places, items, owners = places[is_pair], items[is_pair], owners[is_pair]
            weights = inverse_frequency(snapshot.term_counts.pair_counts(pairs), len(snapshot.cases)) + MIN_TERM_WEIGHT
            pair_shares, has_pairs = _shares(places, items, weights, windows), _held(owners, items, weights, count)
            # Two of the query's pairs in a row are three of its words in a row, as in a quotation.
            runs_on = np.flatnonzero(np.diff(places) == 1)
            run_shares = _shares(places[runs_on], items[runs_on], weights, windows)

        def best(shares: np.ndarray) -> np.ndarray:
            return np.maximum.reduceat(shares, self._starts[:-1])

        is_good = word_shares >= _GOOD_PASSAGE
        return {
            "has words": has_words,
            "has all words": (has_words > 1 - 1e-6) & (query >= 0).all(),
            "has pairs": has_pairs,
            "passage words": best(word_shares),
            "passage pairs": best(pair_shares),
            "passage runs": best(run_shares),
            "passages": np.log1p(np.add.reduceat(is_good, self._starts[:-1], dtype=np.int64)),
        }
