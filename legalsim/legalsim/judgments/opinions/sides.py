"""Deciding which of a judgment's opinions make up the majority, by weighing all the evidence together.

Each opinion is either with the majority or against it. A trained model scores every way of dividing them, which gives
each opinion a probability of being on each side. An opinion whose side is in doubt is left unknown.
"""

from collections.abc import Sequence

import numpy as np

from legalsim.judgments.opinions.evidence import Evidence
from legalsim.judgments.opinions.linear import score
from legalsim.judgments.opinions.order import CourtOrder
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.opinions.side_features import (
    AGREEING,
    DIFFERING,
    all_divisions,
    describe_divisions,
    describe_leading,
    describe_own_words,
)

_MAX_OPINIONS = 15  # the largest bench. The ways of dividing the opinions double with each one.
_STATED = 12.0  # log odds, for the side that an opinion's heading or the reporter's note gives it
_TIE_THOUGH_DESCRIBED = 4.0  # log odds against a tie, where a later court speaks of the majority or of a dissent
_MISCOUNTED = 4.0  # log odds against dissenters who are not as many as an order "by a majority of 3:2" says
_MIN_FOR_THE_MAJORITY = 0.75  # the probability needed to say that an opinion is with the majority
_MIN_IF_OUTNUMBERED = 0.98  # The model favours a first opinion that says "we", which may speak for only two.
_MIN_FOR_A_DISSENT = 0.6  # It is lower, because a dissent that passes for the court's is the worse error.
_MIN_FOR_A_SOLE_SEPARATE = 0.5  # log odds
_MIN_FOR_ITS_SIDE = 0.5  # log odds, either way, for a sole separate opinion


def _side_probabilities(
    opinions: Sequence[Evidence], order: CourtOrder | None, bench_size: int | None
) -> tuple[np.ndarray, np.ndarray]:
    """Return each opinion's probability of being with the majority, and of dissenting. What is left is a tie's."""
    divisions = all_divisions(len(opinions))
    scores = np.zeros(len(divisions))
    for factor in describe_divisions(opinions, order, bench_size):
        scores += score("side", factor.features) * factor.applies
    for place, evidence in enumerate(opinions):
        if evidence.stated != OpinionKind.UNKNOWN:
            scores[1:] += _STATED * (divisions[1:, place] != (evidence.stated == OpinionKind.DISSENT))
    if any(one.described_as.get(kind) for one in opinions for kind in (OpinionKind.MAJORITY, OpinionKind.DISSENT)):
        scores[0] -= _TIE_THOUGH_DESCRIBED
    if order and order.votes:
        against = ~divisions @ np.array([evidence.min_votes for evidence in opinions])
        scores -= _MISCOUNTED * (against != order.votes[1])
    likelihoods = np.exp(scores - scores.max())
    likelihoods /= likelihoods.sum()
    return likelihoods @ divisions, likelihoods[1:] @ ~divisions[1:]


def _leading_place(opinions: Sequence[Evidence], with_the_majority: np.ndarray) -> int | None:
    """Return the place of the opinion that leads the majority, or None if it is missing or its side is in doubt."""
    side = [place for place, probability in enumerate(with_the_majority) if probability > 1 - _MIN_FOR_A_DISSENT]

    def standing(place: int) -> float:
        is_stated = opinions[place].stated == OpinionKind.MAJORITY
        by_model = score("leading", describe_leading(opinions, place, side))
        return _STATED * is_stated + by_model + float(np.log(with_the_majority[place]))

    may_lead = [place for place in side if opinions[place].stated != OpinionKind.CONCURRENCE]
    leading = max(may_lead, key=standing, default=None)
    return leading if leading is not None and with_the_majority[leading] >= _MIN_FOR_THE_MAJORITY else None


def _is_outnumbered(opinions: Sequence[Evidence], place: int) -> bool:
    """Return whether several opinions differ from the one at a place, or reach another result, and none reaches its."""
    own = opinions[place].stance
    others = [evidence.stance for other, evidence in enumerate(opinions) if other != place]
    if any(other.relations.get(place) in AGREEING or (own.result and other.result == own.result) for other in others):
        return False
    return sum(other.relations.get(place) in DIFFERING or bool(own.result and other.result) for other in others) > 1


def assign_kinds(opinions: Sequence[Evidence], order: CourtOrder | None, bench_size: int | None) -> list[OpinionKind]:
    """Return the kind of each of several opinions."""
    if len(opinions) > _MAX_OPINIONS:
        return [evidence.stated for evidence in opinions]
    with_the_majority, dissenting = _side_probabilities(opinions, order, bench_size)
    kinds = [OpinionKind.UNKNOWN] * len(opinions)
    for place in range(len(opinions)):
        if with_the_majority[place] >= _MIN_FOR_THE_MAJORITY:
            kinds[place] = OpinionKind.CONCURRENCE
        elif dissenting[place] >= _MIN_FOR_A_DISSENT:
            kinds[place] = OpinionKind.DISSENT
    if (leading := _leading_place(opinions, with_the_majority)) is not None:
        if with_the_majority[leading] < _MIN_IF_OUTNUMBERED and _is_outnumbered(opinions, leading):
            return [evidence.stated for evidence in opinions]
        kinds[leading] = OpinionKind.MAJORITY
        for place, evidence in enumerate(opinions):
            if kinds[place] == OpinionKind.UNKNOWN and evidence.stance.relations.get(leading) in DIFFERING:
                kinds[place] = OpinionKind.DISSENT
    return kinds


def lone_kind(evidence: Evidence, order: CourtOrder | None) -> OpinionKind:
    """Return the kind of a text's only opinion. A court may publish each opinion in a file of its own."""
    if evidence.stated != OpinionKind.UNKNOWN and not order:
        return evidence.stated
    if order and order.is_by_majority:
        # The text has other opinions whose headings are lost, so any part of it may be a dissent.
        return OpinionKind.UNKNOWN
    stance, features = evidence.stance, describe_own_words(evidence)
    if stance.calls_itself_a_dissent and not stance.says_we:
        return OpinionKind.DISSENT
    # A judge who sits alone also says "I", but answers no colleague.
    if not stance.to_unnamed or score("separate", features) < _MIN_FOR_A_SOLE_SEPARATE:
        return OpinionKind.MAJORITY
    for_a_dissent = score("dissent", features)
    if abs(for_a_dissent) < _MIN_FOR_ITS_SIDE:
        return OpinionKind.UNKNOWN
    return OpinionKind.DISSENT if for_a_dissent > 0 else OpinionKind.CONCURRENCE
