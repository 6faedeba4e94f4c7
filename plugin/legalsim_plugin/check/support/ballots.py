"""Scoring the retrieved passages with the model, and describing them by the features that `combiner` weighs."""

import re
from typing import NamedTuple

import numpy as np

from legalsim.judgments.roles import Role
from legalsim_plugin.check.support.model import Scorer
from legalsim_plugin.check.support.passages import Candidate, Retrieved
from legalsim_plugin.check.support.wording import as_hypothesis
from legalsim_plugin.results import Speaker

MAX_VOTERS = 4
"""How many passages of the court and of later courts are scored. More were slower and no more accurate."""
_MAX_OTHERS = 3  # passages of dissents, counsel, lower courts and rejected precedents
_MIN_OVERLAP = 0.35
_MAX_OVERLAP_GAP = 0.2  # by which another's passage may be further from the statement than the court's nearest
_TEMPERATURE = 3.0  # The model is nearly always sure. Flattening its probabilities shows which way it leans.
_MIN_PROBABILITY = 1e-4
_PASSAGE_FEATURE_COUNT = 15
_USUAL_WORDS = 30  # in a passage
_WEIGHT_OF_NARRATIVE = 0.5  # of the scores of a passage that is no assertion
_MAX_PAST_SHARE = 0.5
_REASONING_ROLES = (Role.ANALYSIS, Role.HOLDING, Role.PRECEDENT, Role.ORDER)

_NAMES_A_COURT_BELOW = re.compile(
    r"\b(?:High Court|Tribunal|[Dd]istrict [Cc]ourt|court below|[Tt]rial [Cc]ourt|[Ss]ingle Judge|Court of Appeals)\b"
)
_NAMES_A_COURT = re.compile(r"\b(?:court|tribunal|judge|bench)", re.I)
_PAST_TENSE = re.compile(r"\b(?:was|were|had|did)\b")
_PRESENT_TENSE = re.compile(r"\b(?:is|are|must|shall|should|can|cannot|may|need|ought|has|have|does|do|will)\b")
_REPORTS_A_VIEW = re.compile(
    r"\b(?:insist|claim|conten[dt]|submi[st]|argu|urg[ei]|assert|alleg|maintain|objection|suggest)\w*\b[^;]{0,40}\bthat\b"
)
_ENDORSES = re.compile(
    r"\b(?:[Ww]e (?:agree|hold|are of|find)|[Ii]n our (?:\w+ )?(?:view|opinion)|rightly|justified)\b"
)
_SUPPOSES = re.compile(r"^(?:If|Otherwise|Assuming|Suppose)\b.*\b(?:were|would)\b")


class Scored(NamedTuple):
    """A passage, with the probabilities that it entails and contradicts the statement."""

    candidate: Candidate
    entails: float
    contradicts: float
    is_assertion: bool
    """Whether the passage plainly asserts what it says, so that a verdict may rest on it."""


class Ballot(NamedTuple):
    """The features of one statement's passages. With a first axis added to each array, it is those of many."""

    passages: np.ndarray
    """A row of `_describe` for each of `MAX_VOTERS` passages. The rows of any that are missing are zeros."""
    scores: np.ndarray
    """For the same passages, the flattened probabilities of entailment and contradiction."""
    overall: np.ndarray
    """Features of the case as a whole."""


class Poll(NamedTuple):
    """The scored passages of the court and later courts, those of other speakers, and the features of both."""

    voters: list[Scored]
    others: list[Scored]
    ballot: Ballot


def poll_passages(statement: str, retrieved: Retrieved, scorer: Scorer) -> Poll:
    """Return the passages that are near enough to a statement to bear on it, as the model scores them."""
    near = [candidate for candidate in retrieved.candidates if candidate.overlap >= _MIN_OVERLAP]
    voting = [candidate for candidate in near if not candidate.is_anothers_view][:MAX_VOTERS]
    best_overlap = max((candidate.overlap for candidate in voting), default=0)
    min_overlap = best_overlap - _MAX_OVERLAP_GAP
    others = [candidate for candidate in near if candidate.is_anothers_view and candidate.overlap >= min_overlap]
    chosen = voting + others[:_MAX_OTHERS]
    probabilities = scorer.score([(candidate.premise, as_hypothesis(statement)) for candidate in chosen])
    scores, flattened = (
        _as_the_passage_means(chosen, probabilities),
        _as_the_passage_means(chosen, _flatten(probabilities)),
    )
    scored = [
        Scored(candidate, entails, contradicts, _is_assertion(candidate, statement))
        for candidate, (entails, contradicts) in zip(chosen, scores.tolist(), strict=True)
    ]

    count = len(voting)
    passages, voters_scores = np.zeros((MAX_VOTERS, _PASSAGE_FEATURE_COUNT)), np.zeros((MAX_VOTERS, 2))
    for row, voter in enumerate(scored[:count]):
        passages[row] = _describe(voter.candidate, best_overlap)
        voters_scores[row] = flattened[row] * (1 if voter.is_assertion else _WEIGHT_OF_NARRATIVE)
    agreement = [entails * other.overlap for other, entails in zip(chosen[count:], flattened[count:, 0], strict=True)]
    ballot = Ballot(passages, voters_scores, _describe_overall(retrieved, max(agreement, default=0)))
    return Poll(scored[:count], scored[count:], ballot)


def _is_assertion(candidate: Candidate, statement: str) -> bool:
    """Return False for a passage that narrates, supposes, reports a view, or describes what a court below did.

    The model reads each of those as asserting the view that it mentions.
    """
    premise, evidence = candidate.premise, candidate.evidence
    if _SUPPOSES.search(premise) or (_NAMES_A_COURT_BELOW.search(premise) and not _NAMES_A_COURT.search(statement)):
        return False
    if _REPORTS_A_VIEW.search(premise) and not _ENDORSES.search(evidence.words):
        return False
    if candidate.speaker is Speaker.LATER_COURT:
        return evidence.is_stated_holding or evidence.sentence.is_quotation or _past_share(premise) < _MAX_PAST_SHARE
    return evidence.sentence.role in _REASONING_ROLES


def _past_share(words: str) -> float:
    """Return how far some words are in the past tense, from 0 to nearly 1. A rule of law is in the present."""
    past, present = len(_PAST_TENSE.findall(words)), len(_PRESENT_TENSE.findall(words))
    return past / (1 + past + present)


def _flatten(probabilities: np.ndarray) -> np.ndarray:
    neutral = 1 - probabilities.sum(axis=1, keepdims=True)
    powers = np.maximum(np.hstack([probabilities, neutral]), _MIN_PROBABILITY) ** (1 / _TEMPERATURE)
    return powers[:, :2] / powers.sum(axis=1, keepdims=True)


def _as_the_passage_means(candidates: list[Candidate], scores: np.ndarray) -> np.ndarray:
    """Return the scores, turned round for each premise that its passage rejects.

    To reject a view is to contradict what it entails. It is only weak support for what it contradicts.
    """
    is_rejected = np.array([candidate.is_rejected for candidate in candidates], bool)[:, None]
    return np.where(is_rejected, scores[:, ::-1] * [0.5, 1], scores)


def _describe(candidate: Candidate, best_overlap: float) -> list[float]:
    """Return the features that show how far a passage's vote can be trusted. Each varies over a range of about 1."""
    premise, sentence = candidate.premise, candidate.evidence.sentence
    is_later = candidate.speaker is Speaker.LATER_COURT
    return [
        1.0,
        4 * (candidate.overlap - 0.6),
        5 * (candidate.overlap - best_overlap),
        2 * candidate.pair_overlap,
        is_later,
        candidate.evidence.is_stated_holding,
        candidate.speaker is Speaker.PRECEDENT,
        candidate.speaker is Speaker.SEPARATE_OPINION,
        0.0 if is_later else 2 * sentence.holding_score,
        np.log1p(candidate.repeats),
        sentence.role not in _REASONING_ROLES,
        np.log(len(premise.split()) / _USUAL_WORDS),
        bool(_NAMES_A_COURT_BELOW.search(premise)),
        _past_share(premise),
        bool(_SUPPOSES.search(premise)),
    ]


def _describe_overall(retrieved: Retrieved, anothers_agreement: float) -> np.ndarray:
    """Return the features that show whether the case is about the statement, and whether another speaker makes it."""
    best_overlap = max((candidate.overlap for candidate in retrieved.candidates), default=0)
    overlaps = [4 * (retrieved.stretch_overlap - 0.6), 4 * (best_overlap - 0.5), 3 * (retrieved.case_overlap - 0.8)]
    return np.array([1.0, 2 * anothers_agreement, *overlaps, retrieved.has_text])
