"""Turning the treatment model's probabilities into a reading of a sentence: the kind, who gives it, and how surely."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from legalsim.citations.cases.lower_courts import lower_courts
from legalsim.citations.linking.case_references import UNKNOWN
from legalsim.citator import kinds
from legalsim.citator.candidates import Candidate
from legalsim.citator.network import FIRST_NEGATIVE, Prediction, Speaker, Verdict
from legalsim.citator.treatment_words import Strength, find_treatment_words, plain_letters
from legalsim.jurisdiction import Jurisdiction

FIRM_PROBABILITY = 0.85
"""From this probability, one sentence's negative treatment is firm: about where it alone would make a warning."""
MIN_NEGATIVE_PROBABILITY = 0.25
"""From this probability it is stored, since other evidence may yet make it worth reading."""

_MAX_PROBABILITY = 0.99
_PERCENT_IF_UNNAMED = 45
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


def read_candidate(
    candidate: Candidate, predictions: Mapping[int, Prediction], jurisdiction: Jurisdiction
) -> dict[int, Reading]:
    """Return the reading for each of a candidate's lists that is treated. Both mappings are by the list's index.

    A court that plainly overrules something must not go unnoticed because the model cannot tell what. The cases of the
    sentence before then get a reading that is worth a caution, and no more.
    """
    readings = {}
    for index, prediction in predictions.items():
        is_named = candidate.sentence_of(index) is candidate.sentence
        if reading := _read_prediction(prediction, candidate.lists, is_named):
            # The model has one verdict for both, but a court may vacate its own judgment and cannot reverse it.
            is_vacated = reading.kind == kinds.REVERSED and "vacated" in candidate.sentence.words
            readings[index] = reading._replace(kind=kinds.VACATED) if is_vacated else reading
    if readings or not _overrules_something_unnamed(candidate, jurisdiction):
        return readings
    possible = Reading(kinds.OVERRULED, kinds.OWN_COURT, kinds.INDIRECT, _PERCENT_IF_UNNAMED, kinds.BY_CONTEXT)
    return {index: possible for index in predictions if candidate.sentence_of(index) is candidate.before[-1]}


def _overrules_something_unnamed(candidate: Candidate, jurisdiction: Jurisdiction) -> bool:
    """Return whether a sentence names no case or lower court, and has "overruled" with another strong word."""
    words = candidate.sentence.words
    if candidate.sentence.lists or not candidate.before or "overruled" not in words:
        return False
    letters = plain_letters(words.replace("overrul", ""))
    has_another = next(find_treatment_words(letters, Strength.STRONG, 0, len(letters)), None) is not None
    return has_another and not lower_courts(jurisdiction).as_a_source.search(words)


def _read_prediction(prediction: Prediction, lists: list[list[int]], is_named: bool) -> Reading | None:
    """Return the reading of a prediction, or None if it shows no treatment.

    `lists` are those of the candidate. `is_named` is whether its sentence, and not only the context, names the case.
    """
    verdicts, is_argued = prediction.verdicts, float(prediction.agents[Speaker.NO_COURT])
    agent = _likeliest_agent(prediction.agents, lists)
    for alike in ([Verdict.FOLLOWED, Verdict.UPHELD], [Verdict.DISTINGUISHED]):
        if (probability := float(verdicts[alike].sum())) >= _MIN_POSITIVE_PROBABILITY:
            return Reading(_KINDS[max(alike, key=verdicts.item)], agent, kinds.FIRM, round(100 * probability), 0)
    verdict = Verdict(FIRST_NEGATIVE + int(verdicts[FIRST_NEGATIVE:].argmax()))
    probability = min(prediction.negative, _MAX_PROBABILITY)
    if probability < MIN_NEGATIVE_PROBABILITY:
        return None
    kind, is_partial = _KINDS[verdict], prediction.is_partial > 0.5
    if is_argued > _MIN_ARGUED_PROBABILITY:
        weight = kinds.ARGUED
    elif prediction.is_hedged > 0.5 and kind not in kinds.UNDECIDED:
        weight = kinds.HEDGED
    else:
        weight = kinds.FIRM if probability >= FIRM_PROBABILITY else kinds.UNSURE
    extent = (kinds.OUTRIGHT if verdict is Verdict.HELD_WRONG else 0) | (0 if is_named else kinds.BY_CONTEXT)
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
