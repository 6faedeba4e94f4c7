"""Small operations on vectors and on the layers of trained networks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

WIDTH = 200  # dimensions of a text or network vector


def unit(vectors: np.ndarray) -> np.ndarray:
    """Return the rows scaled to length 1. A zero row stays zero."""
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return (vectors / np.where(lengths > 1e-9, lengths, 1)).astype(np.float32)


def cosines(vectors: np.ndarray, vector: np.ndarray) -> np.ndarray:
    """Return the cosine of each unit row with a unit vector.

    `@` would wake BLAS's threads, which then spin for longer than a whole search takes.
    """
    return np.vecdot(vectors, vector)


def share(part: Any, whole: float) -> Any:
    """Return `part / whole` for a number or an array, or zero if `whole` is not positive."""
    return part / whole if whole > 0 else part * 0


def scaled_to_max(scores: np.ndarray) -> np.ndarray:
    """Return each score as a fraction of the highest, which makes the engines' scores comparable."""
    return share(scores, scores.max(initial=0))


def centre_of(vectors: np.ndarray) -> np.ndarray:
    """Return the mean direction of the non-zero rows, shrunk where they are too few to show one."""
    return (unit(vectors).sum(axis=0) / (vectors.any(axis=1).sum() + 2)).astype(np.float32)


def centred(vectors: np.ndarray, centre: np.ndarray | None = None) -> np.ndarray:
    """Return unit vectors with the centre subtracted, so that unrelated cases score near zero.

    The centre is by default that of these vectors. A zero row stays zero.
    """
    centre = centre_of(vectors) if centre is None else centre
    return unit((unit(vectors) - centre) * vectors.any(axis=-1, keepdims=True))


def best_first(scores: np.ndarray, count: int) -> np.ndarray:
    """Return the indices of the `count` highest scores, highest first. Of equal scores the earlier comes first."""
    places = np.arange(len(scores))
    if 0 < count < len(scores):
        places = np.flatnonzero(scores >= np.partition(scores, -count)[-count])
    return places[np.argsort(-scores[places], kind="stable")][:count]


@dataclass(frozen=True)
class Perceptron:
    """Dense layers with ReLU between them, run in numpy. With no layers it is the identity."""

    widths: np.ndarray
    parameters: np.ndarray

    @classmethod
    def of(cls, layers: Sequence[tuple[np.ndarray, np.ndarray]] = ()) -> "Perceptron":
        """Build a network from each layer's weights, shaped (outputs, inputs), and biases."""
        widths = [*(weights.shape[1] for weights, _ in layers[:1]), *(len(bias) for _, bias in layers)]
        flat = [np.zeros(0), *(part.ravel() for layer in layers for part in layer)]
        return cls(np.array(widths, np.int64), np.concatenate(flat).astype(np.float32))

    def __bool__(self) -> bool:
        return len(self.widths) > 0

    def __call__(self, values: np.ndarray) -> np.ndarray:
        start = 0
        for inputs, outputs in zip(self.widths, self.widths[1:], strict=False):
            values = np.maximum(values, 0) if start else values
            middle = start + inputs * outputs
            weights = self.parameters[start:middle].reshape(outputs, inputs)
            start = middle + outputs
            values = values @ weights.T + self.parameters[middle:start]
        return values
