"""The small trained model that turns a `Ballot` into the probabilities of three outcomes.

One logistic regression gives each passage a weight. A second takes the weighted scores and the overall features.
`training/support_vote.py` fits both, and writes `weights.npz`.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim_plugin.check.support.ballots import Ballot

WEIGHTS_FILE = Path(__file__).with_name("weights.npz")
SUPPORTED, CONTRARY, UNRELATED = range(3)
"""The outcomes: the case says it; the case is about it, but does not say it; the case is about something else."""

_SCORE_SCALE = 3  # brings the weighted scores to the range of the other features


class Combiner(NamedTuple):
    """The weights of the two regressions, and the probabilities from which a verdict is given."""

    passage_weights: np.ndarray
    outcome_weights: np.ndarray
    thresholds: np.ndarray
    """For each outcome, the least probability at which it is reported."""

    def trust(self, ballot: Ballot) -> np.ndarray:
        """Return the weight of each passage, from 0 to 1."""
        return 1 / (1 + np.exp(-ballot.passages @ self.passage_weights))

    def probabilities(self, ballot: Ballot) -> np.ndarray:
        """Return the probability of each outcome."""
        weighted = self.trust(ballot)[..., None] * ballot.scores
        totals, strongest = np.log1p(weighted.sum(axis=-2)), weighted.max(axis=-2)
        features = np.concatenate([_SCORE_SCALE * totals, _SCORE_SCALE * strongest, ballot.overall], axis=-1)
        odds = np.exp(features @ self.outcome_weights)
        return odds / odds.sum(axis=-1, keepdims=True)


@cache
def shipped_combiner() -> Combiner:
    """Return the combiner that comes with the package."""
    with np.load(WEIGHTS_FILE, allow_pickle=False) as arrays:
        return Combiner(**arrays)
