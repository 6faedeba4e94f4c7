"""Fitting a linear model that chooses among alternatives. Logistic regression is the case of two."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import optimize, sparse

from legalsim.judgments.opinions.linear import Features, words_in
from legalsim.judgments.opinions.side_features import Factor

_MIN_CASES = 6  # in which a word must occur, so that no weight belongs to one judgment
_MIN_WEIGHT = 0.01
_PRIORS = {
    "calls itself a dissent": -1.0,
    "has another result": -2.0,
    "pair agrees": 1.0,
    "pair differs": -1.0,
    "pair has opposite results": -1.5,
    "pair has a bare vote": 0.5,
    "pair is said to conflict": -0.5,
    "pair shares a judge": 1.0,
    "dissenters are more by count": -1.5,
    "unanimous though by majority": -1.5,
    "tie despite an order": -1.0,
    "tie on a larger bench": -1.0,
}
"""The weights towards which some of the side model's are pulled, instead of 0. Few examples turn on these alone."""


@dataclass(frozen=True)
class Choice:
    """One example: the factors that score its alternatives, and which of those are right."""

    case: str
    factors: list[Factor]
    is_right: np.ndarray


def yes_or_no(case: str, features: Features, answer: bool) -> Choice:
    """Return the example in which some features are evidence for the answer yes."""
    return Choice(case, [Factor(features, np.array([False, True]))], np.array([not answer, answer]))


def _choose_names(choices: Sequence[Choice], judges_names: set[str]) -> list[str]:
    """Return the features to weigh. Rare words and judges' names are left out."""
    seen = {(name, choice.case) for choice in choices for factor in choice.factors for name in factor.features}
    counts = Counter(name for name, _ in seen)
    return sorted(
        name
        for name, count in counts.items()
        if ": " not in name or (count >= _MIN_CASES and judges_names.isdisjoint(words_in(name.partition(": ")[2])))
    )


def fit(choices: Sequence[Choice], judges_names: set[str], penalty: float, word_penalty: float) -> Features:
    """Return the weights that make the right alternatives likeliest, less a penalty on their squares."""
    names = _choose_names(choices, judges_names)
    columns = {name: column for column, name in enumerate(names)}
    factors = [factor for choice in choices for factor in choice.factors]
    entries = [
        (row, columns[name], float(value))
        for row, factor in enumerate(factors)
        for name, value in factor.features.items()
        if value and name in columns
    ]
    rows, places, values = zip(*entries, strict=True)
    features = sparse.csr_matrix((values, (rows, places)), shape=(len(factors), len(names)))
    applies = sparse.block_diag(
        [np.array([factor.applies for factor in choice.factors], float).T for choice in choices], format="csr"
    )
    is_right = np.concatenate([choice.is_right for choice in choices])
    owners = np.repeat(np.arange(len(choices)), [len(choice.is_right) for choice in choices])
    penalties = np.array([word_penalty if ": " in name else penalty for name in names])
    priors = np.array([_PRIORS.get(name, 0.0) if "pair" in columns else 0.0 for name in names])

    def loss_and_gradient(weights: np.ndarray) -> tuple[float, np.ndarray]:
        likelihoods = np.exp(np.clip(applies @ (features @ weights), -300, 300))
        of_all, of_right = np.bincount(owners, likelihoods), np.bincount(owners, likelihoods * is_right)
        errors = likelihoods / of_all[owners] - likelihoods * is_right / of_right[owners]
        loss = (np.log(of_all) - np.log(of_right)).sum() + penalties @ (weights - priors) ** 2 / 2
        return loss, features.T @ (applies.T @ errors) + penalties * (weights - priors)

    found = optimize.minimize(loss_and_gradient, priors, jac=True, method="L-BFGS-B", options={"maxiter": 150})
    return {name: float(weight) for name, weight in zip(names, found.x, strict=True) if abs(weight) >= _MIN_WEIGHT}
