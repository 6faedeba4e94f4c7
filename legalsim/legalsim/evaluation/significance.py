"""How much of a figure is chance. Every test is seeded."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from legalsim.evaluation.metrics import METRICS, macro_f1, pearson

_RESAMPLES, _MOST_CELLS = 2000, 4_000_000


def _shape(pairs: int) -> tuple[int, int]:
    return max(200, min(_RESAMPLES, _MOST_CELLS // pairs)), pairs


def _bootstrap(statistic: Callable[..., np.ndarray], *columns: np.ndarray) -> Any:
    """Resamples the pairs. A statistic takes its columns along the last axis."""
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
    """The 95% percentile bootstrap interval of each measure."""
    found = {name: _bootstrap(metric, expert, predicted).confidence_interval for name, metric in METRICS.items()}
    return {name: (float(low), float(high)) for name, (low, high) in found.items()}


def p_values(expert: np.ndarray, predicted: np.ndarray, rival: np.ndarray) -> dict[str, float]:
    """Two-sided and paired: a bootstrap for Pearson, Student's t for MSE, a permutation test for F1."""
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
