"""Deciding which of a judgment's opinions make up the majority, by weighing all the evidence together.

Each opinion is either with the majority or against it. Every way of dividing them is given a score, which is the sum of
the weights of the evidence that it fits. A weight is a log odds, so the scores give each opinion a probability of being
a dissent. An opinion whose side is in doubt is left unknown.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np

from legalsim.judgments.opinions.judges import is_same_judge
from legalsim.judgments.opinions.order import CourtOrder
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.opinions.stance import Relation, Stance

MAX_OPINIONS = 15  # the largest bench. The ways of dividing the opinions double with each one.
_MIN_FOR_THE_MAJORITY = 0.9  # the probability needed to say that an opinion is with the majority
_MIN_FOR_A_DISSENT = 0.85  # It is lower, because a dissent that passes for the court's is the worse error.
_MAX_LENGTH_RATIO = 8  # An opinion that is so many times shorter than another of its side does not lead.
_AGREEING = (Relation.AGREES, Relation.AGREES_IN_RESULT)
_DIFFERING = (Relation.DIFFERS, Relation.DIFFERS_IN_PART)

# The weights for an opinion's being with the majority. Negative ones are for its being a dissent.
_FIRST_OPINION = 1.5
_LATER_OPINION = 0.0
_STATED = 9.0  # by its heading or the reporter's note
_CALLS_ITSELF_A_DISSENT = -6.0
_RESULT_IS_THE_COURTS = 2.0
_RESULT_IS_NOT_THE_COURTS = -6.0
_IS_CONDITIONAL = -1.5
_ALONE_SAYS_WE = 1.5
_DIFFERS_FROM_ANOTHER = -1.2  # It is usually the dissenter who says so.
_FOR_EACH_FURTHER_OPPONENT = -2.0
_FOR_EACH_LATER_COURT = 2.5
_MAX_LATER_COURTS = 3
_FOR_RELATION_TO_UNNAMED = {
    Relation.AGREES: 1.2,
    Relation.AGREES_ON_A_POINT: 0.0,
    Relation.AGREES_IN_RESULT: 1.2,
    Relation.DIFFERS_IN_PART: -1.5,
    Relation.DIFFERS: -3.5,
}

# The weights for two opinions' being on the same side. Negative ones are for their being opposed.
_FOR_RELATION = {
    Relation.AGREES: 5.0,
    Relation.AGREES_ON_A_POINT: 1.0,
    Relation.AGREES_IN_RESULT: 3.0,
    Relation.DIFFERS_IN_PART: -1.5,
    Relation.DIFFERS: -5.5,
}
_ONLY_AGREES = 3.0  # in addition, for an opinion that says no more than "I agree"
_SAME_RESULT = 2.0  # shared among all the others that an opinion is compared with
_OPPOSITE_RESULTS = -6.0
_RIVAL_GROUPS = -2.5  # Two groups of judges usually write apart because they differ, on the law if not the result.
_SAID_TO_CONFLICT = -5.0
_SAME_JUDGE = 4.0

# The weights for a whole division.
_DISSENTERS_ARE_AS_MANY = -1.0  # Judges who only sign leave no trace, so the count may be short on either side.
_DISSENTERS_ARE_MORE = -7.0
_IF_UNCOUNTED = 0.3  # the share of those two weights, where the majority may have more judges than can be counted
_NO_DISSENT_THOUGH_BY_MAJORITY = -7.0
_FIRST_OPINION_IF_NO_DIFFERENCE = 0.8  # if it says "we"
_ALL_DISSENT = -5.0  # The majority's opinion may be in another file.


@dataclass(frozen=True)
class Evidence:
    """What is known of the side of one opinion."""

    stance: Stance
    stated: OpinionKind
    """Its kind according to its heading or the reporter's note."""
    judges: Sequence[str]
    """Those who are known to have written or joined it."""
    described_as: dict[OpinionKind, int]
    """How many later judgments describe it as each kind."""

    @property
    def later_lead(self) -> int:
        """How many more of the later judgments put it with the majority than call it a dissent."""
        with_the_majority = sum(
            self.described_as.get(kind, 0) for kind in (OpinionKind.MAJORITY, OpinionKind.CONCURRENCE)
        )
        return with_the_majority - self.described_as.get(OpinionKind.DISSENT, 0)

    @property
    def min_votes(self) -> int:
        """The fewest judges for whom it can speak."""
        return max(len(self.judges), 2 if self.stance.says_we else 1)


def _weight_of_opinion(opinions: Sequence[Evidence], place: int, order: CourtOrder | None) -> float:
    """Return the log odds that an opinion is with the majority, from the evidence that concerns it alone."""
    evidence = opinions[place]
    stance = evidence.stance
    weight = _FIRST_OPINION if place == 0 else _LATER_OPINION
    if evidence.stated != OpinionKind.UNKNOWN:
        weight += -_STATED if evidence.stated == OpinionKind.DISSENT else _STATED
    weight += _CALLS_ITSELF_A_DISSENT * stance.calls_itself_a_dissent
    weight += _IS_CONDITIONAL * stance.is_conditional
    may_lead = place == 0 or opinions[0].stance.says_i
    if stance.says_we and may_lead and sum(other.stance.says_we for other in opinions) == 1:
        weight += _ALONE_SAYS_WE
    opponents = sum(other.stance.relations.get(place) in _DIFFERING for other in opinions)
    weight += _DIFFERS_FROM_ANOTHER * (Relation.DIFFERS in stance.relations.values())
    weight += _FOR_EACH_FURTHER_OPPONENT * max(0, opponents - 1)
    if order and order.result and stance.result:
        weight += _RESULT_IS_THE_COURTS if stance.result == order.result else _RESULT_IS_NOT_THE_COURTS
    if stance.to_unnamed and not stance.relations:
        weight += _FOR_RELATION_TO_UNNAMED[stance.to_unnamed]
    return weight + _FOR_EACH_LATER_COURT * max(-_MAX_LATER_COURTS, min(evidence.later_lead, _MAX_LATER_COURTS))


def _weight_of_pair(opinions: Sequence[Evidence], first: int, second: int) -> float:
    """Return the log odds that the opinions at two places are on the same side."""
    earlier, later = opinions[first].stance, opinions[second].stance
    relations = (earlier.relations.get(second), later.relations.get(first))
    weight = sum(_FOR_RELATION[relation] for relation in relations if relation)
    for stance, relation in zip((earlier, later), relations, strict=True):
        weight += _ONLY_AGREES * (stance.is_a_bare_vote and relation == Relation.AGREES)
    if earlier.result and later.result and earlier.result != later.result:
        weight += _OPPOSITE_RESULTS
    elif earlier.result and later.result and not (earlier.says_we and later.says_we):
        weight += _SAME_RESULT / (len(opinions) - 1)
    if earlier.says_we and later.says_we and not any(relations):
        weight += _RIVAL_GROUPS
    if any(evidence.stance.reports_conflict == {first, second} for evidence in opinions):
        weight += _SAID_TO_CONFLICT
    shares_a_judge = any(is_same_judge(*pair) for pair in product(opinions[first].judges, opinions[second].judges))
    return weight + _SAME_JUDGE * shares_a_judge


def _shows_a_difference(opinions: Sequence[Evidence]) -> bool:
    """Return whether any opinion says that it differs from another, or reaches another result."""
    stances = [evidence.stance for evidence in opinions]
    relations = {relation for stance in stances for relation in (*stance.relations.values(), stance.to_unnamed)}
    results = {stance.result for stance in stances} - {None}
    says_dissent = any(stance.calls_itself_a_dissent for stance in stances)
    return len(results) > 1 or not relations.isdisjoint(_DIFFERING) or says_dissent


def majority_probabilities(opinions: Sequence[Evidence], order: CourtOrder | None) -> list[float]:
    """Return, for each of at most `MAX_OPINIONS` opinions, the probability that it is with the majority."""
    count = len(opinions)
    # A row for each way of dividing the opinions, which is true for those that are with the majority.
    divisions = (np.arange(2**count)[:, None] >> np.arange(count) & 1).astype(bool)
    scores = divisions @ np.array([_weight_of_opinion(opinions, place, order) for place in range(count)])
    for first, second in combinations(range(count), 2):
        scores += _weight_of_pair(opinions, first, second) * (divisions[:, first] == divisions[:, second])
    votes = np.array([evidence.min_votes for evidence in opinions])
    if not opinions[0].stance.says_i:
        # One who writes first for several judges often mixes "I" with "we", or uses neither.
        votes[0] = max(votes[0], 2)
    lead = divisions @ votes - ~divisions @ votes
    # An opinion that says "we" may speak for any number of judges, unless they are named.
    is_uncounted = np.array([evidence.stance.says_we and len(evidence.judges) < 2 for evidence in opinions])
    shortfall = _DISSENTERS_ARE_AS_MANY * (lead == 0) + _DISSENTERS_ARE_MORE * (lead < 0)
    scores[1:] += np.where((divisions & is_uncounted).any(axis=1), _IF_UNCOUNTED * shortfall, shortfall)[1:]
    scores[0] += _ALL_DISSENT * (count - 1)
    if order and order.is_by_majority:
        scores[-1] += _NO_DISSENT_THOUGH_BY_MAJORITY
    elif not _shows_a_difference(opinions):
        scores += _FIRST_OPINION_IF_NO_DIFFERENCE * opinions[0].stance.says_we * divisions[:, 0]
    likelihoods = np.exp(scores - scores.max())
    probabilities: list[float] = (likelihoods @ divisions / likelihoods.sum()).tolist()
    return probabilities


def _follows_another(stance: Stance) -> bool:
    """Return whether an opinion is that of one judge who agrees with a colleague's."""
    return not stance.says_we and any(
        relation in _AGREEING for relation in (*stance.relations.values(), stance.to_unnamed)
    )


def _leading_place(opinions: Sequence[Evidence], kinds: Sequence[OpinionKind], lengths: Sequence[int]) -> int | None:
    """Return the place of the leading opinion, among those that `kinds` gives as concurring.

    Return None if they only concur, as they do when the opinion that they agree with is missing from the text.
    """
    places = [place for place, kind in enumerate(kinds) if kind == OpinionKind.CONCURRENCE]
    doubtful = [place for place, kind in enumerate(kinds) if kind == OpinionKind.UNKNOWN]

    def standing(place: int) -> float:
        evidence = opinions[place]
        later = evidence.described_as.get(OpinionKind.MAJORITY, 0) - evidence.described_as.get(
            OpinionKind.CONCURRENCE, 0
        )
        score = 10.0 * (evidence.stated == OpinionKind.MAJORITY) + 1.5 * min(later, _MAX_LATER_COURTS)
        score += 2 * (evidence.min_votes - 1) + (place == 0) * (3 if evidence.stance.says_we else 0.5)
        score += sum(opinions[other].stance.relations.get(place) in _AGREEING for other in places)
        is_short = _MAX_LENGTH_RATIO * lengths[place] < max(lengths[other] for other in places)
        return score - 2 * _follows_another(evidence.stance) - (2 if evidence.stance.says_we else 5) * is_short

    may_lead = [place for place in places if opinions[place].stated != OpinionKind.CONCURRENCE]
    leading = max(may_lead, key=lambda place: (standing(place), lengths[place]), default=None)
    if leading is None or standing(leading) >= 0:
        return leading
    stance = opinions[leading].stance
    follows_one_that_is_missing = stance.to_unnamed in _AGREEING and not stance.relations
    follows_one_in_doubt = any(stance.relations.get(place) in _AGREEING for place in doubtful)
    return None if follows_one_that_is_missing or follows_one_in_doubt else leading


def _may_be_one_against_one(
    opinions: Sequence[Evidence], kinds: Sequence[OpinionKind], order: CourtOrder | None
) -> bool:
    """Return whether two opinions differ, and nothing shows that there was a third judge to make a majority."""
    if len(opinions) != 2 or OpinionKind.DISSENT not in kinds or (order and order.is_by_majority):
        return False
    return not any(
        evidence.min_votes > 1
        or evidence.stance.calls_itself_a_dissent
        or evidence.stated != OpinionKind.UNKNOWN
        or evidence.described_as.get(OpinionKind.MAJORITY)
        or evidence.described_as.get(OpinionKind.DISSENT)
        for evidence in opinions
    )


def _kind_beside_the_leading(
    opinions: Sequence[Evidence], kinds: Sequence[OpinionKind], place: int, leading: int
) -> OpinionKind:
    """Return an opinion's kind, once the leading opinion is known.

    One that says that it differs from that opinion dissents, at least in part. One is said to concur only on evidence
    of its own, and not merely because a dissent disagrees with it.
    """
    evidence, stance = opinions[place], opinions[place].stance
    if kinds[place] == OpinionKind.UNKNOWN and stance.relations.get(leading) in _DIFFERING:
        return OpinionKind.DISSENT
    if kinds[place] != OpinionKind.CONCURRENCE:
        return kinds[place]
    with_the_majority = [
        other for other, kind in enumerate(kinds) if kind in (OpinionKind.MAJORITY, OpinionKind.CONCURRENCE)
    ]
    relations = {stance.to_unnamed, opinions[leading].stance.relations.get(place)}
    relations.update(stance.relations.get(other) for other in with_the_majority)
    has_own_evidence = (
        not relations.isdisjoint((*_AGREEING, Relation.AGREES_ON_A_POINT))
        or (stance.result is not None and stance.result == opinions[leading].stance.result)
        or evidence.stated != OpinionKind.UNKNOWN
        or evidence.later_lead > 0
        or evidence.judges[:1] == opinions[leading].judges[:1]
    )
    return OpinionKind.CONCURRENCE if has_own_evidence else OpinionKind.UNKNOWN


def assign_kinds(
    opinions: Sequence[Evidence], lengths: Sequence[int], order: CourtOrder | None, bench_size: int | None
) -> list[OpinionKind]:
    """Return the kind of each of several opinions. `lengths` has their lengths in characters."""
    if len(opinions) > MAX_OPINIONS:
        return [evidence.stated for evidence in opinions]
    probabilities = majority_probabilities(opinions, order)
    kinds = [OpinionKind.UNKNOWN] * len(opinions)
    for place, probability in enumerate(probabilities):
        # Later courts' words are often about a neighbouring case, but only the court's own order outweighs them.
        is_uncontradicted = opinions[place].later_lead >= 0 or (order is not None and order.is_by_majority)
        if probability >= _MIN_FOR_THE_MAJORITY and is_uncontradicted:
            kinds[place] = OpinionKind.CONCURRENCE
        elif 1 - probability >= _MIN_FOR_A_DISSENT:
            kinds[place] = OpinionKind.DISSENT
    if _may_be_one_against_one(opinions, kinds, order) and bench_size is None:
        return [OpinionKind.UNKNOWN] * len(opinions)
    if (leading := _leading_place(opinions, kinds, lengths)) is not None:
        kinds[leading] = OpinionKind.MAJORITY
        kinds = [_kind_beside_the_leading(opinions, kinds, place, leading) for place in range(len(kinds))]
    return kinds
