"""Turning the treatment model's probabilities into a reading of a sentence: the kind, who gives it, and how surely."""

from typing import NamedTuple

import numpy as np

from legalsim.citations.linking.case_references import UNKNOWN
from legalsim.citator import kinds
from legalsim.citator.network import FIRST_NEGATIVE, Prediction, Speaker, Verdict

FIRM_PROBABILITY = 0.9
"""From this probability, one sentence's negative treatment is firm."""

_MIN_NEGATIVE_PROBABILITY = 0.1  # Less than is worth showing, since what several judgments say adds up.
_MIN_POSITIVE_PROBABILITY = 0.6
_MIN_AGENT_PROBABILITY = 0.6
_MIN_ARGUED_PROBABILITY = 0.3
_KINDS = {
    Verdict.FOLLOWED: kinds.FOLLOWED,
    Verdict.DISTINGUISHED: kinds.DISTINGUISHED,
    Verdict.UPHELD: kinds.UPHELD,
    Verdict.OVERRULED: kinds.OVERRULED,
    Verdict.HELD_WRONG: kinds.DISAPPROVED,
    Verdict.DISAPPROVED: kinds.DISAPPROVED,
    Verdict.PER_INCURIAM: kinds.PER_INCURIAM,
    Verdict.DOUBTED: kinds.DOUBTED,
    Verdict.REFERRED: kinds.REFERRED,
    Verdict.REVERSED: kinds.REVERSED,
    Verdict.RECALLED: kinds.RECALLED,
    Verdict.SUPERSEDED: kinds.SUPERSEDED,
}


class Reading(NamedTuple):
    """What a sentence says of a case. The fields are those of `kinds.Statement`."""

    kind: str
    agent: int
    weight: int
    percent: int
    extent: int


def read_prediction(prediction: Prediction, lists: list[list[int]]) -> Reading | None:
    """Return the reading of a prediction, or None if it shows no treatment. `lists` are those of the candidate."""
    verdicts, is_argued = prediction.verdicts, float(prediction.agents[Speaker.NO_COURT])
    agent = _likeliest_agent(prediction.agents, lists)
    for alike in ([Verdict.FOLLOWED, Verdict.UPHELD], [Verdict.DISTINGUISHED]):
        if (probability := float(verdicts[alike].sum())) >= _MIN_POSITIVE_PROBABILITY:
            return Reading(_KINDS[max(alike, key=verdicts.item)], agent, kinds.FIRM, round(100 * probability), 0)
    probability = float(verdicts[FIRST_NEGATIVE:].sum()) * (1 - is_argued)
    if probability < _MIN_NEGATIVE_PROBABILITY:
        return None
    verdict = Verdict(FIRST_NEGATIVE + int(verdicts[FIRST_NEGATIVE:].argmax()))
    kind, is_partial = _KINDS[verdict], prediction.is_partial > 0.5
    if probability < FIRM_PROBABILITY:
        weight = kinds.ARGUED if is_argued > _MIN_ARGUED_PROBABILITY else kinds.UNSURE
    else:
        weight = kinds.HEDGED if prediction.is_hedged > 0.5 and kind not in kinds.UNDECIDED else kinds.FIRM
    extent = kinds.OUTRIGHT if verdict is Verdict.HELD_WRONG else 0
    if is_partial and kind not in kinds.UNDECIDED:
        extent |= kinds.IN_PART
        kind = kinds.PARTLY_OVERRULED if kind == kinds.OVERRULED else kind
    return Reading(kind, agent, weight, round(100 * probability), extent)


def _likeliest_agent(probabilities: np.ndarray, lists: list[list[int]]) -> int:
    """Return the place of the treating case or OWN_COURT; or UNNAMED, if neither is likely enough to be credited."""
    shares = {
        kinds.OWN_COURT: probabilities[Speaker.THE_WRITER],
        kinds.UNNAMED: probabilities[Speaker.AN_UNNAMED_COURT],
    }
    for places, probability in zip(lists, probabilities[len(Speaker) :], strict=True):
        agent = kinds.UNNAMED if places[0] == UNKNOWN else places[0]
        shares[agent] = shares.get(agent, 0) + probability
    agent = max(shares, key=shares.__getitem__)
    return agent if shares[agent] >= _MIN_AGENT_PROBABILITY * sum(shares.values()) else kinds.UNNAMED
