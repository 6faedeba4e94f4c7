"""The features from which the models tell the opinions' sides, the leading opinion, and the kind of a sole opinion."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from legalsim.judgments.opinions.evidence import Evidence
from legalsim.judgments.opinions.judges import is_same_judge
from legalsim.judgments.opinions.linear import Features
from legalsim.judgments.opinions.order import CourtOrder
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.opinions.stance import Relation

AGREEING = (Relation.AGREES, Relation.AGREES_IN_RESULT)
DIFFERING = (Relation.DIFFERS, Relation.DIFFERS_IN_PART)
_MAX_LATER_COURTS = 3
_STRONG = 3.0  # the value of a feature that seldom occurs and seldom misleads, so that its weight is held back less


@dataclass(frozen=True)
class Factor:
    """Some features, and the ways of dividing the opinions to which they apply."""

    features: Features
    applies: np.ndarray


def all_divisions(count: int) -> np.ndarray:
    """Return a row for each way of dividing some opinions, which is true for those that are with the majority.

    The first row, which has none, stands for a bench that has no majority.
    """
    divisions: np.ndarray = (np.arange(2**count)[:, None] >> np.arange(count) & 1).astype(bool)
    return divisions


def describe_own_words(evidence: Evidence) -> Features:
    """Return the features of an opinion that do not depend on the others."""
    stance = evidence.stance
    return {
        **stance.words,
        "any": 1.0,
        "calls itself a dissent": 2.0 * stance.calls_itself_a_dissent,
        "to an unnamed colleague in passing": 2 * stance.balances.get(None, 0),
        "speaks of no colleague": not any(name.startswith("of a colleague") for name in stance.words),
        "is conditional": stance.is_conditional,
        "says we": stance.says_we,
        "says I": stance.says_i,
        f"to an unnamed colleague {stance.to_unnamed}": not stance.relations,
    }


def _describe_opinion(opinions: Sequence[Evidence], place: int, order: CourtOrder | None) -> Features:
    """Return the features that bear on whether one opinion is with the majority."""
    evidence = opinions[place]
    stance, others = evidence.stance, [*opinions[:place], *opinions[place + 1 :]]
    features = {
        **describe_own_words(evidence),
        "is first": place == 0,
        "is first and says we": place == 0 and stance.says_we,
        "is first and leans to I": place == 0 and stance.says_i,
        "is the longest": all(evidence.length > other.length for other in others),
        "is last": place == len(opinions) - 1,
        "alone says we": stance.says_we and not any(other.stance.says_we for other in others),
        "says I beside we": stance.says_i and any(other.stance.says_we for other in others),
        "differs from another": Relation.DIFFERS in stance.relations.values(),
        "differs in part from another": Relation.DIFFERS_IN_PART in stance.relations.values(),
        "opponents": sum(other.stance.relations.get(place) in DIFFERING for other in others),
        "followers": sum(other.stance.relations.get(place) in AGREEING for other in others),
        "later courts": max(-_MAX_LATER_COURTS, min(evidence.later_lead, _MAX_LATER_COURTS)),
        "later courts agree": float(np.sign(evidence.later_lead)),
        "repeats the order": _STRONG * (evidence.share_of_order - max(other.share_of_order for other in others)),
    }
    if order and order.result and stance.result:
        features["has the court's result" if stance.result == order.result else "has another result"] = 2.0
    return features


def _describe_pair(opinions: Sequence[Evidence], first: int, second: int) -> Features:
    """Return the features that bear on whether two opinions are on the same side."""
    earlier, later = opinions[first].stance, opinions[second].stance
    relations = (earlier.relations.get(second), later.relations.get(first))
    share = 1 / (len(opinions) - 1)
    features = {
        "pair": share,
        "pair says we": earlier.says_we and later.says_we and not any(relations),
        "pair is said to conflict": _STRONG * any(one.stance.reports_conflict == {first, second} for one in opinions),
        "pair shares a judge": any(
            is_same_judge(*pair) for pair in product(opinions[first].judges, opinions[second].judges)
        ),
    }
    for stance, relation in zip((earlier, later), relations, strict=True):
        if relation:
            features[f"pair {relation.value}"] = 2.0
        if stance.is_a_bare_vote and relation == Relation.AGREES:
            features["pair has a bare vote"] = _STRONG
    if earlier.result and later.result:
        features["pair has one result" if earlier.result == later.result else "pair has opposite results"] = (
            2 * share**0.5
        )
    features["pair in passing"] = 2 * (earlier.balances.get(second, 0) + later.balances.get(first, 0))
    return features


def _describe_tie(opinions: Sequence[Evidence], order: CourtOrder | None, bench_size: int | None) -> Features:
    """Return the features that bear on whether the bench has no majority."""
    return {
        "tie": 1.0,
        "tie of two": 2.0 * (len(opinions) == 2),
        "tie of single judges": 2.0 * all(evidence.min_votes == 1 for evidence in opinions),
        "tie where all say I": all(evidence.stance.says_i for evidence in opinions),
        "tie where the first says we": opinions[0].stance.says_we,
        "tie despite an order": _STRONG * (order is not None),
        "tie on a larger bench": _STRONG * (bench_size is not None and bench_size > len(opinions)),
        "tie despite later courts": _STRONG * any(evidence.later_lead for evidence in opinions),
        "tie where the second has read one draft": len(opinions) == 2 and opinions[1].stance.speaks_of_one_colleague,
        "tie despite a dissent": any(evidence.stance.calls_itself_a_dissent for evidence in opinions),
    }


def _describe_votes(opinions: Sequence[Evidence], divisions: np.ndarray, bench_size: int | None) -> list[Factor]:
    """Return the factors that count the judges on each side."""
    votes = np.array([evidence.min_votes for evidence in opinions])
    if not opinions[0].stance.says_i:
        # One who writes first for several judges often mixes "I" with "we", or uses neither.
        votes[0] = max(votes[0], 2)
    against = ~divisions @ votes
    lead, has_a_majority = divisions @ votes - against, divisions.any(axis=1)
    # An opinion that says "we" may speak for any number of judges, unless they are named.
    is_uncounted = np.array([evidence.stance.says_we and len(evidence.judges) < 2 for evidence in opinions])
    is_counted = ~(divisions & is_uncounted).any(axis=1) & has_a_majority
    return [
        Factor({"dissenters are as many": 1.0}, (lead == 0) & has_a_majority),
        Factor({"dissenters are more": 2.0}, (lead < 0) & has_a_majority),
        Factor({"dissenters are as many by count": 1.0}, (lead == 0) & is_counted),
        Factor({"dissenters are more by count": 2.0}, (lead < 0) & is_counted),
        Factor({"dissenters are half the bench": 2.0}, (2 * against >= (bench_size or math.inf)) & has_a_majority),
    ]


def describe_divisions(opinions: Sequence[Evidence], order: CourtOrder | None, bench_size: int | None) -> list[Factor]:
    """Return the factors that score the rows of `all_divisions` for two or more opinions."""
    count = len(opinions)
    divisions = all_divisions(count)
    has_a_majority, is_unanimous = divisions.sum(axis=1) > 0, divisions.sum(axis=1) == count
    factors = [Factor(_describe_opinion(opinions, place, order), divisions[:, place]) for place in range(count)]
    for first, second in combinations(range(count), 2):
        are_together = (divisions[:, first] == divisions[:, second]) & has_a_majority
        factors.append(Factor(_describe_pair(opinions, first, second), are_together))
    is_by_majority = order is not None and order.is_by_majority
    factors.append(
        Factor(
            {
                "unanimous": 1.0,
                "unanimous of many": math.log(count / 2),
                "unanimous though by majority": 2.0 * is_by_majority,
            },
            is_unanimous,
        )
    )
    factors.append(Factor(_describe_tie(opinions, order, bench_size), ~has_a_majority))
    return factors + _describe_votes(opinions, divisions, bench_size)


def describe_leading(opinions: Sequence[Evidence], place: int, side: Sequence[int]) -> Features:
    """Return the features that bear on whether an opinion leads those at the places in `side`."""
    evidence = opinions[place]
    stance, described = evidence.stance, evidence.described_as
    later = described.get(OpinionKind.MAJORITY, 0) - described.get(OpinionKind.CONCURRENCE, 0)
    return {
        **describe_own_words(evidence),
        "is first": place == 0,
        "is first and says we": place == 0 and stance.says_we,
        "judges": evidence.min_votes - 1,
        "later courts": max(-_MAX_LATER_COURTS, min(later, _MAX_LATER_COURTS)),
        "followers": sum(opinions[other].stance.relations.get(place) in AGREEING for other in side),
        "follows another": any(stance.relations.get(other) in AGREEING for other in side),
        "length": math.log((evidence.length + 1) / (1 + max(opinions[other].length for other in side))),
        "repeats the order": _STRONG * evidence.share_of_order,
    }
