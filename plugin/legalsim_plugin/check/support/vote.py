"""Deciding, from the scored passages, whether a case supports a statement."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from legalsim_plugin.check.report import Speaker
from legalsim_plugin.check.support.model import Scorer
from legalsim_plugin.check.support.passages import OTHER_SPEAKERS, Candidate, Retrieved

_MIN_VOTING_OVERLAP = 0.4
_MIN_NEAR_OVERLAP = 0.45
_MIN_SCORE = 0.8


class Reason(StrEnum):
    """Why a support check has its result."""

    SUPPORTED = "supported"
    CONTRADICTED = "contradicted"
    ANOTHERS_VIEW = "another's view"
    """Only a dissent, counsel, a lower court or a precedent that the court rejects says it."""
    NOTHING_NEAR = "nothing near"
    MIXED = "mixed"
    THIN = "thin"
    NOT_CLAIMED = "not claimed"
    """The draft does not itself claim that the case says it."""
    NO_MODEL = "no model"
    NOT_RUN = "not run"


class Scored(NamedTuple):
    """A candidate, with the probabilities that it entails and contradicts the statement."""

    candidate: Candidate
    entails: float
    contradicts: float


class Vote(NamedTuple):
    """What the passages show. The one that shows it best comes first."""

    reason: Reason
    passages: Sequence[Candidate]


def take_vote(statement: str, retrieved: Retrieved, scorer: Scorer) -> Vote:
    """Return whether the retrieved passages support a statement."""
    voters = [candidate for candidate in retrieved.candidates if candidate.overlap >= _MIN_VOTING_OVERLAP]
    scores = scorer.score([(candidate.premise, statement) for candidate in voters]).tolist()
    scored = [Scored(candidate, *pair) for candidate, pair in zip(voters, scores, strict=True)]
    agreeing = [item.candidate for item in scored if item.entails >= _MIN_SCORE]
    others = [candidate for candidate in agreeing if candidate.speaker in OTHER_SPEAKERS]
    supporting = [candidate for candidate in agreeing if candidate.speaker in (Speaker.COURT, Speaker.LATER_COURT)]
    against = [
        item.candidate
        for item in scored
        if item.contradicts >= _MIN_SCORE and item.candidate.speaker not in OTHER_SPEAKERS
    ]
    if len(supporting) > 2 * len(against):
        return Vote(Reason.SUPPORTED, supporting)
    if others and not supporting:
        return Vote(Reason.ANOTHERS_VIEW, [others[0], *against])
    if len(against) > 2 * len(supporting):
        return Vote(Reason.CONTRADICTED, against)
    if supporting:
        return Vote(Reason.MIXED, [supporting[0], against[0]])
    is_far = retrieved.has_text and retrieved.stretch_overlap < _MIN_NEAR_OVERLAP
    return Vote(Reason.NOTHING_NEAR if is_far else Reason.THIN, retrieved.candidates)
