"""Sums and maxima of weights by row, for the few rows of a large collection that a query touches."""

import numpy as np

from legalsim.arrays.ragged import grouped
from legalsim.similarity.embeddings.algebra import best_first


class Aggregate:
    """The sum of each row's weights or, with `use_max`, the largest of them.

    `rows` has the distinct rows in ascending order, and `values` their results.
    """

    def __init__(self, rows: np.ndarray, weights: np.ndarray, use_max: bool = False) -> None:
        self.rows, places = grouped(rows)
        if use_max:
            self.values = np.zeros(len(self.rows))
            np.maximum.at(self.values, places, np.asarray(weights, np.float64))
        else:
            self.values = np.bincount(places, weights, len(self.rows)).astype(np.float64, copy=False)

    def of(self, rows: np.ndarray) -> np.ndarray:
        """Return the value of each of these rows, which is 0 for a row that had no weight."""
        if not len(self.rows):
            return np.zeros(len(rows))
        places = self.rows.searchsorted(rows)
        return self.values.take(places, mode="clip") * (self.rows.take(places, mode="clip") == rows)

    def best(self, count: int) -> np.ndarray:
        """Return the `count` rows with the highest values, the highest first."""
        return self.rows[best_first(self.values, count)]
