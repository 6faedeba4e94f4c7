"""Deciding, from the scored passages, whether a case supports a statement.

The combiner's probability is never enough by itself: a verdict also needs one passage that shows it.
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from legalsim_plugin.check.support.ballots import Poll, Scored, poll_passages
from legalsim_plugin.check.support.combiner import CONTRARY, SUPPORTED, UNRELATED, Combiner, shipped_combiner
from legalsim_plugin.check.support.model import Scorer
from legalsim_plugin.check.support.passages import Candidate, Retrieved
from legalsim_plugin.results import Speaker

_MAX_STATEMENT_WORDS = 70  # The model would not read all of a longer one.
_MIN_SCORE = 0.35  # for a passage to be shown as entailing or contradicting a statement
_MIN_OVERLAP_TO_SAY_IT = 0.45
_MAX_PAIRS_IF_UNRELATED = 2
_FIRM_SCORE = 0.85
_FIRM_OVERLAP = 0.6
_FULL_OVERLAP = 0.85


class Reason(StrEnum):
    """Why a support check has its result."""

    SUPPORTED = "supported"
    CONTRADICTED = "contradicted"
    ANOTHERS_VIEW = "another's view"
    """Only a dissent, counsel, a lower court or a precedent that the court rejects says it."""
    NOTHING_NEAR = "nothing near"
    NOT_THE_MAJORITY = "not the majority"
    """Only a concurrence says it, or an opinion that is not known to be the majority's."""
    MIXED = "mixed"
    THIN = "thin"
    NOT_CLAIMED = "not claimed"
    """The draft does not itself claim that the case says it."""
    NO_MODEL = "no model"
    NOT_RUN = "not run"


class Vote(NamedTuple):
    """What the passages show. The one that shows it best comes first."""

    reason: Reason
    passages: Sequence[Candidate]


def take_vote(statement: str, retrieved: Retrieved, scorer: Scorer) -> Vote:
    """Return whether the retrieved passages support a statement."""
    if len(statement.split()) > _MAX_STATEMENT_WORDS:
        return Vote(Reason.THIN, retrieved.candidates)
    return count_votes(poll_passages(statement, retrieved, scorer), retrieved, shipped_combiner())


def count_votes(poll: Poll, retrieved: Retrieved, combiner: Combiner) -> Vote:
    """Return the verdict that a combiner gives on passages that have been scored."""
    is_likely = combiner.probabilities(poll.ballot) >= combiner.thresholds
    trusts = combiner.trust(poll.ballot).tolist()
    asserting = [(voter, trust) for voter, trust in zip(poll.voters, trusts, strict=False) if voter.is_assertion]
    supporting = _strongest_first([(voter, trust * voter.entails) for voter, trust in asserting if _says_it(voter)])
    against = _strongest_first(
        [(voter, trust * voter.contradicts) for voter, trust in asserting if voter.contradicts >= _MIN_SCORE]
    )
    others = _strongest_first(
        [(other, other.entails * other.candidate.overlap) for other in poll.others if _says_it(other)]
    )
    denials = _firm_denials(poll.voters)
    if denials and _is_only_quoted(supporting):
        return Vote(Reason.ANOTHERS_VIEW, [supporting[0], *denials])
    if is_likely[SUPPORTED] and supporting:
        return _vote_of_supporters(supporting, against)
    if is_likely[UNRELATED] and not any(map(_says_it, poll.voters)) and _may_be_unrelated(retrieved):
        return Vote(Reason.NOTHING_NEAR, retrieved.candidates)
    is_contrary = is_likely[CONTRARY] or _is_denied_in_its_own_terms(denials, supporting)
    is_plainly_anothers = not supporting and any(_firmly_says_it(other) for other in poll.others)
    if others and (is_contrary or is_plainly_anothers):
        return Vote(Reason.ANOTHERS_VIEW, [others[0], *against])
    if is_contrary and against:
        return Vote(Reason.CONTRADICTED, against)
    if supporting and against:
        return Vote(Reason.MIXED, [supporting[0], against[0]])
    decisive = supporting + against + others
    return Vote(Reason.THIN, decisive + [candidate for candidate in retrieved.candidates if candidate not in decisive])


def _says_it(scored: Scored) -> bool:
    return scored.entails >= _MIN_SCORE and scored.candidate.overlap >= _MIN_OVERLAP_TO_SAY_IT


def _firmly_says_it(scored: Scored) -> bool:
    return scored.entails >= _FIRM_SCORE and scored.candidate.overlap >= _FIRM_OVERLAP


def _strongest_first(strengths: list[tuple[Scored, float]]) -> list[Candidate]:
    return [scored.candidate for scored, _ in sorted(strengths, key=lambda pair: -pair[1])]


def _may_be_unrelated(retrieved: Retrieved) -> bool:
    """Return False if the case's text is missing, or if a passage has a whole clause of a longer statement."""
    return retrieved.has_text and all(item.shared_pairs <= _MAX_PAIRS_IF_UNRELATED for item in retrieved.candidates)


def _is_only_quoted(supporting: list[Candidate]) -> bool:
    return {candidate.speaker for candidate in supporting} == {Speaker.PRECEDENT}


def _is_denied_in_its_own_terms(denials: list[Candidate], supporting: list[Candidate]) -> bool:
    """Return whether a denial has nearly all of the statement's terms, and no passage that supports it has."""
    return any(item.overlap >= _FULL_OVERLAP for item in denials) and all(
        item.overlap < _FULL_OVERLAP for item in supporting
    )


def _firm_denials(voters: list[Scored]) -> list[Candidate]:
    """Return the passages in which the court itself plainly contradicts the statement, in much the same terms."""
    return [
        voter.candidate
        for voter in voters
        if voter.candidate.speaker is Speaker.COURT and voter.is_assertion
        if voter.contradicts >= _FIRM_SCORE and voter.candidate.overlap >= _FIRM_OVERLAP
    ]


def _vote_of_supporters(supporting: list[Candidate], against: list[Candidate]) -> Vote:
    """Return the vote on a statement that is probably supported, which depends on whose passages support it."""
    first_hand = [candidate for candidate in supporting if candidate.speaker in (Speaker.COURT, Speaker.LATER_COURT)]
    adopted = [candidate for candidate in supporting if candidate.speaker is Speaker.PRECEDENT]
    if first_hand or (adopted and not against):
        return Vote(Reason.SUPPORTED, first_hand + adopted)
    if against:
        return Vote(Reason.MIXED, [supporting[0], against[0]])
    return Vote(Reason.NOT_THE_MAJORITY, supporting)
