"""Giving each sentence of a judgment its role."""

import numpy as np

from legalsim.judgments.roles.features import describe
from legalsim.judgments.roles.network import Network, shipped_network
from legalsim.judgments.roles.sentences import ROLES, SCORE_STEPS, Role, Sentences
from legalsim.judgments.roles.splitting import split_sentences

_MIN_CONFIDENCE = 0.6  # the probability of a role
_ONLY_A_HEADER = np.array([role is Role.HEADER for role in ROLES])
_MAY_STATE_THE_LAW = np.array([role in (Role.PRECEDENT, Role.ANALYSIS, Role.HOLDING, Role.ORDER) for role in ROLES])
_UNQUOTED_LAW_LOG_ODDS = 1.5
"""What is added to the log odds that later courts quote a sentence, since they quote only some statements of law."""


def label_sentences(text: str, body: int = 0, network: Network | None = None) -> Sentences:
    """Return the sentences of a cleaned text, with their roles.

    `body` is the offset at which the header ends, or 0 if that is not known. `network` replaces the shipped one.
    """
    starts, ends = split_sentences(text, body)
    if not len(starts):
        return Sentences.empty()
    features = describe(text, starts, ends, body)
    logits = (network or shipped_network()).logits(features).astype(float)
    probabilities = _softmax(logits[:, : len(ROLES)])
    probabilities[starts < body] = _ONLY_A_HEADER
    quotation, quoted_later = logits[:, len(ROLES) :].T
    is_quotation = ((quotation > 0) | (features.quoted_shares > 0.5)) & (starts >= body)
    scores = _sigmoid(quoted_later + _UNQUOTED_LAW_LOG_ODDS) * (probabilities @ _MAY_STATE_THE_LAW)
    return Sentences(
        starts=starts,
        ends=ends,
        role_numbers=probabilities.argmax(axis=1),
        is_quotation=is_quotation,
        holding_scores=np.rint(scores * SCORE_STEPS) / SCORE_STEPS,
        is_confident=probabilities.max(axis=1) >= _MIN_CONFIDENCE,
    )


def _softmax(logits: np.ndarray) -> np.ndarray:
    odds = np.exp(logits - logits.max(axis=1, keepdims=True))
    return odds / odds.sum(axis=1, keepdims=True)


def _sigmoid(logits: np.ndarray) -> np.ndarray:
    return (1 + np.tanh(logits / 2)) / 2
