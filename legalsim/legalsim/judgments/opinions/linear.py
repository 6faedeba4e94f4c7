"""The linear models that find opinions and their sides, and the word features that they share.

A feature is a name with a value. `training/opinions` fits a weight to each name, and a name with no weight counts for
nothing.
"""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np

WEIGHTS = Path(__file__).with_name("weights.npz")
Features = dict[str, float]

_WORD = re.compile(r"""[a-z]+|["“”:?]""")


@cache
def weights_of(model: str) -> Features:
    """Return the weight of each feature of one model."""
    with np.load(WEIGHTS) as stored:
        return dict(zip(stored[f"{model}_names"].tolist(), stored[f"{model}_weights"].tolist(), strict=True))


def score(model: str, features: Features) -> float:
    """Return the log odds that a model gives to some features."""
    weights = weights_of(model)
    return sum(weights.get(name, 0.0) * value for name, value in features.items())


def words_in(passage: str) -> list[str]:
    """Return a passage's words in lower case, with its quotation marks, colons and question marks."""
    return _WORD.findall(passage.lower())


def word_features(place: str, words: list[str], value: float) -> Features:
    """Return a feature with this value for each word and pair of words. `place` says where they stand."""
    terms = [*words, *(f"{first} {second}" for first, second in pairwise(words))]
    return {f"{place}: {term}": value for term in terms}
