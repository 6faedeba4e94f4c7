"""The learned ranker: a small network that scores candidates from their features, for every kind of query.

It comes with the package, so every collection is ranked by the same weights. `training/ranker` makes them.
"""

from functools import cache
from pathlib import Path

import numpy as np

from legalsim.similarity.embeddings.algebra import Perceptron
from legalsim_plugin.search.features.candidates import FEATURES

WEIGHTS = Path(__file__).with_name("weights.npz")
_SCORED_AT_ONCE = 64  # candidates; so few that BLAS does not wake its threads


@cache
def _network() -> Perceptron:
    with np.load(WEIGHTS) as stored:
        if tuple(stored["features"].tolist()) != FEATURES:
            raise RuntimeError("The ranker was trained on other features. Run `python -m training.ranker` again.")
        return Perceptron(stored["widths"], stored["parameters"])


def learned_scores(features: np.ndarray) -> np.ndarray:
    """Return a score for each candidate, from a matrix with a row for each of FEATURES and a column for each."""
    network, rows = _network(), features.T
    batches = (rows[start : start + _SCORED_AT_ONCE] for start in range(0, len(rows), _SCORED_AT_ONCE))
    return np.concatenate([np.zeros(0), *(network(batch)[:, 0] for batch in batches)])
