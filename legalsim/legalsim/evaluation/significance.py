"""How much of a figure is chance. Every test is seeded."""

import numpy as np

from legalsim.evaluation.metrics import METRICS, macro_f1, pearson

_RESAMPLES, _MOST_CELLS = 2000, 4_000_000


def _shape(pairs: int) -> tuple[int, int]:
    return max(200, min(_RESAMPLES, _MOST_CELLS // pairs)), pairs


def intervals(expert: np.ndarray, predicted: np.ndarray) -> dict[str, tuple[float, float]]:
    """The 95% percentile bootstrap interval of each measure."""
    picks = np.random.default_rng(0).integers(len(expert), size=_shape(len(expert)))
    bounds = {
        name: np.percentile(metric(expert[picks], predicted[picks]), [2.5, 97.5]) for name, metric in METRICS.items()
    }
    return {name: (float(low), float(high)) for name, (low, high) in bounds.items()}


def p_values(expert: np.ndarray, predicted: np.ndarray, rival: np.ndarray) -> dict[str, float]:
    """Two-sided and paired: a bootstrap for Pearson, Student's t for MSE, a permutation test for F1."""
    from scipy import stats

    random, shape = np.random.default_rng(0), _shape(len(expert))
    picks = random.integers(len(expert), size=shape)
    gaps = pearson(expert[picks], predicted[picks]) - pearson(expert[picks], rival[picks])
    errors = (expert - predicted) ** 2 - (expert - rival) ** 2
    swap = random.random(shape) < 0.5
    shuffled = macro_f1(expert, np.where(swap, rival, predicted)) - macro_f1(expert, np.where(swap, predicted, rival))
    observed = abs(macro_f1(expert, predicted) - macro_f1(expert, rival))
    return {
        "pearson": min(1.0, 2 * (int(min((gaps <= 0).sum(), (gaps >= 0).sum())) + 1) / (shape[0] + 1)),
        "mse": float(stats.ttest_1samp(errors, 0).pvalue) if errors.std() > 1e-12 else 1.0,
        "f1": (int((np.abs(shuffled) >= observed - 1e-12).sum()) + 1) / (shape[0] + 1),
    }
