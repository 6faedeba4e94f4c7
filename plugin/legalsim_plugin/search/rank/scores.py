"""Scaling and combining the scores of rankers."""

import numpy as np

from legalsim_plugin.options import EVEN_BALANCE


def min_max_scaled(scores: np.ndarray) -> np.ndarray:
    """Return the scores scaled to run from 0 to 1. If they are all equal, they are all 1."""
    span = np.ptp(scores) if len(scores) else 0
    return (scores - scores.min()) / span if span > 0 else np.ones(len(scores))


def apply_balance(learned: np.ndarray, by_words: np.ndarray, by_meaning: np.ndarray, balance: float) -> np.ndarray:
    """Return the learned scores at an even balance, giving way to words alone at 0 and to meaning alone at 1."""
    share = abs(balance - EVEN_BALANCE) / EVEN_BALANCE
    return (1 - share) * learned + share * (by_meaning if balance > EVEN_BALANCE else by_words)


def in_order(numbers: np.ndarray, scores: np.ndarray) -> dict[int, float]:
    """Return each authority's score by its number, the highest first. Ties keep the order that was given."""
    order = np.argsort(-scores, kind="stable")
    return dict(zip(numbers[order].tolist(), scores[order].tolist(), strict=True))
