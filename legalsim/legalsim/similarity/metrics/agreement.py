"""How far experts agree with one another. `scores` has a row for each pair and a column for each expert."""

from itertools import combinations

import numpy as np

from legalsim.similarity.metrics.pairs import pearson


def mean_pearson(scores: np.ndarray) -> float:
    """Return the mean Pearson correlation over all pairs of experts."""
    return float(np.mean([pearson(first, second) for first, second in combinations(scores.T, 2)]))


def fleiss_kappa(scores: np.ndarray) -> float:
    """Return Fleiss' kappa with the paper's two classes: below 0.5, and 0.5 or more."""
    experts = scores.shape[1]
    similar = (scores >= 0.5).sum(axis=1)
    counts = np.column_stack([similar, experts - similar])
    observed = ((counts * (counts - 1)).sum(axis=1) / (experts * (experts - 1))).mean()
    chance = ((counts.sum(axis=0) / counts.sum()) ** 2).sum()
    return float((observed - chance) / (1 - chance)) if chance < 1 else 1.0
