"""One score from the signals."""

import numpy as np

from legalsim.vectors.algebra import Perceptron
from legalsim_plugin.ranking.signals import FEATURES

_DEFAULTS = {
    "words": 0.8,
    "pairs": 0.8,
    "cosine": 4.0,
    "best legal passage": 4.0,
    "all passages": 2.0,
    "best passage vote": 1.2,
    "near votes": 0.5,
    "far votes": 0.5,
    "co-cited": 0.5,
    "cited by authority": 0.4,
    "provisions": 1.0,
    "cited lately": 0.3,
    "age": 0.3,
}
DEFAULT_WEIGHTS = np.array([_DEFAULTS.get(name, 0.0) for name in FEATURES], np.float32)


def learned_scores(features: np.ndarray, ranker: Perceptron) -> np.ndarray:
    """Default weights, corrected by what the collection's own citations taught, if they taught anything."""
    scores = features @ DEFAULT_WEIGHTS
    return scores + ranker(features)[:, 0] if ranker else scores
