"""The paper's three measures. Each works along the last axis, so that many resamples go at once."""

import numpy as np


def pearson(expert: np.ndarray, predicted: np.ndarray) -> np.ndarray:
    """Return the Pearson correlation, or 0 where either side is constant."""
    x, y = (values - values.mean(axis=-1, keepdims=True) for values in (expert, predicted))
    spread = np.sqrt((x * x).sum(axis=-1) * (y * y).sum(axis=-1))
    return np.where(spread > 1e-12, (x * y).sum(axis=-1) / np.maximum(spread, 1e-12), 0.0)


def mse(expert: np.ndarray, predicted: np.ndarray) -> np.ndarray:
    """Return the mean squared error."""
    return ((expert - predicted) ** 2).mean(axis=-1)


def macro_f1(expert: np.ndarray, predicted: np.ndarray) -> np.ndarray:
    """Return the mean F1 over the classes that either side uses. A score above 0.5 means similar."""
    truth, guess = expert > 0.5, predicted > 0.5
    total = used = np.zeros(())
    for a, b in ((truth, guess), (~truth, ~guess)):
        size = a.sum(axis=-1) + b.sum(axis=-1)
        total, used = total + 2 * (a & b).sum(axis=-1) / np.maximum(size, 1), used + (size > 0)
    return total / used


METRICS = {"pearson": pearson, "mse": mse, "f1": macro_f1}
