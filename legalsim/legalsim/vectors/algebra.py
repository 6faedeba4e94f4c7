"""Small operations on vectors and on the layers of trained networks."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

WIDTH = 200


def unit(vectors: np.ndarray) -> np.ndarray:
    """Rows scaled to length 1; a zero row stays zero."""
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    return (vectors / np.where(lengths > 1e-9, lengths, 1)).astype(np.float32)


def cosines(vectors: np.ndarray, vector: np.ndarray) -> np.ndarray:
    """Of unit vectors. `@` would wake BLAS's threads, which then spin for longer than a whole search takes."""
    return np.vecdot(vectors, vector)


def share(part: Any, whole: float) -> Any:
    """`part / whole`, for a number or an array. A share of nothing is zero."""
    return part / whole if whole > 0 else part * 0


def of_the_best(scores: np.ndarray) -> np.ndarray:
    """Each score as a share of the highest, and so alike on every engine."""
    return share(scores, scores.max(initial=0))


def centre_of(vectors: np.ndarray) -> np.ndarray:
    """The mean direction of the non-zero rows, shrunk where they are too few to show one."""
    return (unit(vectors).sum(axis=0) / (vectors.any(axis=1).sum() + 2)).astype(np.float32)


def centred(vectors: np.ndarray, centre: np.ndarray | None = None) -> np.ndarray:
    """Unit vectors without what all judgments share, so that unrelated cases score near zero."""
    centre = centre_of(vectors) if centre is None else centre
    return unit((unit(vectors) - centre) * vectors.any(axis=-1, keepdims=True))


def best_first(scores: np.ndarray, count: int) -> np.ndarray:
    """The places of the highest scores; of equal scores, the earlier."""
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
        """From each layer's weights, shaped (outputs, inputs), and biases."""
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
