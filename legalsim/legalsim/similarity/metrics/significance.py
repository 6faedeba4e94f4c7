"""Confidence intervals and significance tests for the paper's measures. Every test is seeded."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from legalsim.similarity.metrics.pairs import METRICS, macro_f1, pearson

_MAX_RESAMPLES = 2000
_MAX_CELLS = 4_000_000  # resamples times pairs


def _shape(pairs: int) -> tuple[int, int]:
    """Return the number of resamples to draw, and the number of pairs."""
    return max(200, min(_MAX_RESAMPLES, _MAX_CELLS // pairs)), pairs


def _bootstrap(statistic: Callable[..., np.ndarray], *columns: np.ndarray) -> Any:
    """Return scipy's bootstrap of a statistic over the pairs. It takes its columns along the last axis."""
    from scipy import stats

    def along_last_axis(*resampled: np.ndarray, axis: int) -> np.ndarray:
        return statistic(*resampled)

    with warnings.catch_warnings():
        # Scores that are all alike give an interval of no width, which is the right answer.
        warnings.simplefilter("ignore", stats.DegenerateDataWarning)
        return stats.bootstrap(
            columns,
            along_last_axis,
            paired=True,
            n_resamples=_shape(len(columns[0]))[0],
            method="percentile",
            random_state=np.random.default_rng(0),
        )


def intervals(expert: np.ndarray, predicted: np.ndarray) -> dict[str, tuple[float, float]]:
    """Return the 95% percentile bootstrap interval of each measure."""
    found = {name: _bootstrap(metric, expert, predicted).confidence_interval for name, metric in METRICS.items()}
    return {name: (float(low), float(high)) for name, (low, high) in found.items()}


def p_values(expert: np.ndarray, predicted: np.ndarray, rival: np.ndarray) -> dict[str, float]:
    """Return, for each measure, the two-sided paired p-value of the difference between two methods.

    It uses a bootstrap for Pearson, Student's t for MSE, and a permutation test for F1.
    """
    from scipy import stats

    def gap(scores: np.ndarray, ours: np.ndarray, theirs: np.ndarray) -> np.ndarray:
        return pearson(scores, ours) - pearson(scores, theirs)

    shape, gaps = _shape(len(expert)), _bootstrap(gap, expert, predicted, rival).bootstrap_distribution
    errors = (expert - predicted) ** 2 - (expert - rival) ** 2
    swap = np.random.default_rng(0).random(shape) < 0.5
    shuffled = macro_f1(expert, np.where(swap, rival, predicted)) - macro_f1(expert, np.where(swap, predicted, rival))
    observed = abs(macro_f1(expert, predicted) - macro_f1(expert, rival))
    return {
        "pearson": min(1.0, 2 * (int(min((gaps <= 0).sum(), (gaps >= 0).sum())) + 1) / (shape[0] + 1)),
        "mse": float(stats.ttest_1samp(errors, 0).pvalue) if errors.std() > 1e-12 else 1.0,
        "f1": (int((np.abs(shuffled) >= observed - 1e-12).sum()) + 1) / (shape[0] + 1),
    }
