"""A stored ranker. It names its features, so that later code can add features without breaking it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from legalsim.arrays.strings import Strings
from legalsim.similarity.embeddings.algebra import Perceptron

_SCORED_AT_ONCE = 128  # candidates; so few that BLAS does not wake its threads


@dataclass(frozen=True)
class Ranker:
    """A weighted sum of features, plus a correction that a small network has learned, if it had enough to."""

    features: Strings
    weights: np.ndarray
    correction: Perceptron

    @classmethod
    def of(cls, weights: Mapping[str, float], correction: Perceptron | None = None) -> "Ranker":
        """Build a ranker from each feature's name and weight, and an optional learned correction."""
        values = np.array(list(weights.values()), np.float32)
        return cls(Strings.of(weights), values, correction or Perceptron.of())

    def __bool__(self) -> bool:
        """Return whether it has a learned correction."""
        return bool(self.correction)

    def scores(self, columns: Mapping[str, np.ndarray]) -> np.ndarray:
        """Return a score for each candidate, from a column of values for each feature."""
        values = np.array([columns[name] for name in self.features], np.float32).T
        scores = values @ self.weights
        for start in range(0, len(values) if self.correction else 0, _SCORED_AT_ONCE):
            batch = slice(start, start + _SCORED_AT_ONCE)
            scores[batch] += self.correction(values[batch])[:, 0]
        return scores
