"""How far the words around a mention show it to be about one judgment: what they quote and discuss."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from legalsim.arrays.ragged import distinct
from legalsim.citations.cases.mentions import CaseMention
from legalsim.text.vocabulary import pair_keys

BEFORE, AFTER = 300, 600
"""The characters on each side of a mention that count as its passage."""

_BORROWED = 0.12  # the share of a passage's word pairs that it takes from the judgment that it cites
_TEMPER = 3.0  # Neighbouring pairs come and go together, so their evidence is divided by this.
# For one passage: a bare citation shows little against a case, and each further quoted line adds less for it.
_LEAST, _FLATTENS_AT = -1.0, 2.0
_MOST_INDEPENDENT = 6  # Later courts copy each other, so more passages than this add no certainty.


def passage_around(text: str, mention: CaseMention) -> tuple[str, str]:
    """The words before a mention and after it, without the broken word at each far end."""
    low, high = mention.start - BEFORE, mention.end + AFTER
    before, after = text[max(0, low) : mention.start], text[mention.end : high]
    return before.partition(" ")[2] if low > 0 else before, after.rpartition(" ")[0] if high < len(text) else after


class SharedWords:
    """`tokens` gives a row's term numbers, and `pair_counts` the number of cases that hold each word pair."""

    def __init__(
        self,
        tokens: Callable[[int], np.ndarray],
        pair_counts: Callable[[np.ndarray], np.ndarray],
        lengths: np.ndarray,
    ) -> None:
        self._pairs_of = lru_cache(1 << 8)(lambda row: distinct(pair_keys(tokens(row))))
        self._pair_counts, self._lengths, self._total = pair_counts, lengths, int(lengths.sum())

    def odds(self, passages: Sequence[np.ndarray], rows: Sequence[int]) -> list[float]:
        """For each row, the logarithm of how much likelier the passages' word pairs are if they cite it.

        A pair stands in an unrelated judgment by chance, more often if it is common and the judgment long.
        """
        pairs = [distinct(keys[keys >= 0]) for keys in map(pair_keys, passages)]
        if not sum(map(len, pairs)):
            return [0.0] * len(rows)
        keys, owners = np.concatenate(pairs), np.repeat(np.arange(len(pairs)), list(map(len, pairs)))
        counts = np.maximum(self._pair_counts(keys), 1)
        odds = []
        for row in rows:
            held = self._pairs_of(row)
            if not len(held):
                odds.append(0.0)
                continue
            is_shared = held[np.minimum(held.searchsorted(keys), len(held) - 1)] == keys
            chance = -np.expm1(-counts * (self._lengths[row] / self._total))
            ratios = np.where(is_shared, np.log1p(_BORROWED * (1 - chance) / chance), math.log(1 - _BORROWED))
            each = np.maximum(np.bincount(owners, ratios, len(pairs)) / _TEMPER, _LEAST)
            each = _FLATTENS_AT * np.arcsinh(each / _FLATTENS_AT)
            odds.append(float(each.mean()) * math.sqrt(min(len(pairs), _MOST_INDEPENDENT)))
        return odds
