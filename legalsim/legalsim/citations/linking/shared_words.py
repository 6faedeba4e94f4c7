"""Evidence that a mention means a judgment, from the word pairs that the passage around it shares with that text."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from legalsim.arrays.ragged import distinct
from legalsim.citations.cases.mentions import CaseMention
from legalsim.text.vocabulary import pair_keys

BEFORE = 300
"""The characters before a mention that belong to its passage."""
AFTER = 600
"""The characters after it that do."""

_BORROWED_SHARE = 0.12  # of a passage's word pairs, which it takes from the judgment that it cites
_PAIRS_PER_OBSERVATION = 3.0  # Neighbouring pairs come and go together, so their evidence is divided by this.
_MIN_PASSAGE_ODDS = -1.0  # A bare citation shows little against a case.
_SATURATION_ODDS = 2.0  # Beyond this, each further quoted line of a passage adds less.
_MAX_INDEPENDENT_PASSAGES = 6  # Later courts copy each other, so more passages than this add no certainty.


def passage_around(text: str, mention: CaseMention) -> tuple[str, str]:
    """Return the words before a mention and those after it, without the broken word at each far end."""
    low, high = mention.start - BEFORE, mention.end + AFTER
    before, after = text[max(0, low) : mention.start], text[mention.end : high]
    if low > 0:
        before = before.partition(" ")[2]
    if high < len(text):
        after = after.rpartition(" ")[0]
    return before, after


class SharedWords:
    """Scores judgments by the word pairs that they share with citing passages.

    `tokens` gives a row's term numbers, `pair_counts` the number of cases that have each word pair, and `lengths` each
    row's number of terms.
    """

    def __init__(
        self,
        tokens: Callable[[int], np.ndarray],
        pair_counts: Callable[[np.ndarray], np.ndarray],
        lengths: np.ndarray,
    ) -> None:
        self._pairs_of = lru_cache(1 << 8)(lambda row: distinct(pair_keys(tokens(row))))
        self._pair_counts, self._lengths, self._total_length = pair_counts, lengths, int(lengths.sum())

    def odds(self, passages: Sequence[np.ndarray], rows: Sequence[int]) -> list[float]:
        """Return, for each row, the log likelihood ratio of the passages' word pairs if they cite it.

        A pair stands in an unrelated judgment by chance, more often if it is common and the judgment long.
        """
        pairs = [distinct(keys[keys >= 0]) for keys in map(pair_keys, passages)]
        if not sum(map(len, pairs)):
            return [0.0] * len(rows)
        keys, passage_of_key = np.concatenate(pairs), np.repeat(np.arange(len(pairs)), list(map(len, pairs)))
        counts = np.maximum(self._pair_counts(keys), 1)
        odds = []
        for row in rows:
            row_pairs = self._pairs_of(row)
            if not len(row_pairs):
                odds.append(0.0)
                continue
            is_shared = row_pairs[np.minimum(row_pairs.searchsorted(keys), len(row_pairs) - 1)] == keys
            chance = -np.expm1(-counts * (self._lengths[row] / self._total_length))
            if_shared = np.log1p(_BORROWED_SHARE * (1 - chance) / chance)
            by_pair = np.where(is_shared, if_shared, math.log(1 - _BORROWED_SHARE))
            by_passage = np.bincount(passage_of_key, by_pair, len(pairs)) / _PAIRS_PER_OBSERVATION
            by_passage = _SATURATION_ODDS * np.arcsinh(np.maximum(by_passage, _MIN_PASSAGE_ODDS) / _SATURATION_ODDS)
            odds.append(float(by_passage.mean()) * math.sqrt(min(len(pairs), _MAX_INDEPENDENT_PASSAGES)))
        return odds
