"""Finding which passages a text quotes, by the runs of consecutive terms (n-grams) that they share."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.text.vocabulary import pair_keys

MAX_OTHER_TEXTS = 8
"""The number of texts that `count_shared_runs` can compare with one at a time: each has a bit of a byte."""
_SLOT_COUNT = 1 << 16
_SLOT_MULTIPLIER = 40_503  # The number of slots over the golden ratio, as in Fibonacci hashing.


class RunIndex:
    """An index of passages, each given as its terms, by their runs of `run_length` terms."""

    def __init__(self, passages: Sequence[Sequence[str]], run_length: int) -> None:
        self._run_length = run_length
        self._run_counts: list[int] = []
        self._passages_by_run: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for place, terms in enumerate(passages):
            runs = self._runs(terms)
            self._run_counts.append(len(runs))
            for run in runs:
                self._passages_by_run[run].append(place)

    def find_quoted(self, terms: Sequence[str], min_share: float) -> list[int]:
        """Return the places, in order, of the passages of whose runs at least `min_share` occur in these terms.

        A passage that is shorter than one run is never found.
        """
        shared = Counter(place for run in self._runs(terms) for place in self._passages_by_run.get(run, ()))
        return sorted(place for place, count in shared.items() if count >= min_share * self._run_counts[place])

    def _runs(self, terms: Sequence[str]) -> set[tuple[str, ...]]:
        return set(zip(*(terms[shift:] for shift in range(self._run_length)), strict=False))


def count_shared_runs(tokens: np.ndarray, token_bounds: np.ndarray, others: Sequence[np.ndarray]) -> np.ndarray:
    """Return how many runs of three terms each passage of a text shares with each of a few other texts.

    The texts are arrays of term numbers, and `token_bounds` cuts the first into passages. The result has a row for each
    passage and a column for each other text. A run is shared if both of its pairs of terms are. No index is built, so
    a build can afford this for every case.
    """
    passage_count, other_count = len(token_bounds) - 1, len(others)
    # A small hash table, with a bit for each other text, rules out nearly every place at once.
    table = np.zeros(_SLOT_COUNT, np.uint8)
    for other, other_tokens in enumerate(others):
        table[_pair_slots(other_tokens)] |= 1 << other
    may_have_pair = table.take(_pair_slots(tokens))
    may_have_run = may_have_pair[:-1] & may_have_pair[1:]
    places = may_have_run.nonzero()[0]
    runs, texts = np.unpackbits(may_have_run[places, None], axis=1, bitorder="little").nonzero()
    places = places[runs]

    other_pairs = [pair_keys(other_tokens) * other_count + other for other, other_tokens in enumerate(others)]
    both_pairs = pair_keys(tokens[places + np.arange(3)[:, None]]) * other_count + texts
    is_shared = is_among(both_pairs, np.concatenate(other_pairs)).all(axis=0)
    passages = token_bounds.searchsorted(places, "right") - 1
    counts = np.bincount(passages * other_count + texts, is_shared, passage_count * other_count)
    return counts.reshape(passage_count, other_count)


def _pair_slots(tokens: np.ndarray) -> np.ndarray:
    """Return the slot in the hash table of each pair of neighbouring terms. Two pairs seldom have the same one."""
    short = tokens.astype(np.uint16)
    return short[:-1] * _SLOT_MULTIPLIER + short[1:]
