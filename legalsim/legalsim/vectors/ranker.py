"""A stored ranker. It names its features, so that later code can add signals without breaking it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from legalsim.tables.strings import Strings
from legalsim.vectors.algebra import Perceptron


@dataclass(frozen=True)
class Ranker:
    """A weighted sum of features, plus a correction that a small network has learned, if it had enough to."""

    features: Strings
    weights: np.ndarray
    correction: Perceptron

    @classmethod
    def of(cls, weights: Mapping[str, float], correction: Perceptron | None = None) -> "Ranker":
        values = np.array(list(weights.values()), np.float32)
        return cls(Strings.of(weights), values, correction or Perceptron.of())

    def __bool__(self) -> bool:
        """Whether it has learned anything."""
        return bool(self.correction)

    def scores(self, columns: Mapping[str, np.ndarray]) -> np.ndarray:
        """One score for each candidate, from a column of values for each feature."""
        values = np.column_stack([columns[name] for name in self.features]).astype(np.float32)
        scores = values @ self.weights
        return scores + self.correction(values)[:, 0] if self.correction else scores
