"""Giving each sentence of a judgment its role."""

import numpy as np

from legalsim.judgments.roles.features import describe
from legalsim.judgments.roles.network import Network, shipped_network
from legalsim.judgments.roles.sentences import ROLES, SCORE_STEPS, Role, Sentences
from legalsim.judgments.roles.splitting import split_sentences

_MIN_CONFIDENCE = 0.6  # the probability of a role


def label_sentences(text: str, body: int = 0, network: Network | None = None) -> Sentences:
    """Return the sentences of a cleaned text, with their roles.

    `body` is the offset at which the header ends, or 0 if that is not known. `network` replaces the shipped one.
    """
    starts, ends = split_sentences(text, body)
    if not len(starts):
        return Sentences.empty()
    features = describe(text, starts, ends, body)
    logits = (network or shipped_network()).logits(features)[:, : len(ROLES)]
    probabilities = np.exp(logits - logits.max(axis=1, keepdims=True))
    probabilities /= probabilities.sum(axis=1, keepdims=True)
    probabilities[starts < body] = [role is Role.HEADER for role in ROLES]
    return Sentences(
        starts=starts,
        ends=ends,
        role_numbers=probabilities.argmax(axis=1),
        is_quotation=features.quoted_shares > 0.5,
        holding_scores=np.rint(probabilities[:, ROLES.index(Role.HOLDING)].astype(float) * SCORE_STEPS) / SCORE_STEPS,
        is_confident=probabilities.max(axis=1) >= _MIN_CONFIDENCE,
    )
