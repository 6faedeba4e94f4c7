"""Reading one case for whether it supports a statement or goes against it.

The support check's vote was fitted to cases that a writer cites for a statement. A search also finds cases on
neighbouring points, and the model calls many of their sentences contradictions. So a side needs more than that vote.
"""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.check.support.ballots import Poll, Scored, poll_passages
from legalsim_plugin.check.support.combiner import shipped_combiner
from legalsim_plugin.check.support.model import Scorer
from legalsim_plugin.check.support.passages import Candidate, CasePassages, Retrieved
from legalsim_plugin.check.support.vote import Reason, Vote, count_votes
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.results import Side, Speaker

_MAX_CASES_KEPT = 32
_MAX_CITERS_READ = 12
_MIN_OVERLAP = 0.45  # of the statement's terms, by rarity, in a passage that the model reads
_MIN_CONTRADICTION = 0.85  # the model's probability, in each direction
_MIN_FIRM_OVERLAP = 0.6
_MAX_FIRM_PASSAGES = 2  # of one case
_PROVISION = re.compile(r"\b(?:sections?|articles?|rules?|order)\s+(\d+)", re.I)


class Stance(NamedTuple):
    """A case's side, with the support check's reason. `passage` shows it, and may be None for the rest."""

    side: Side
    reason: Reason
    passage: Candidate | None = None


class StanceReader:
    """Finds the sides of a collection's cases. `excluded_rows` are no evidence, since they are copies of a draft."""

    def __init__(self, terms: KnownTerms, citator: Citator, excluded_rows: Collection[int] = ()) -> None:
        self._passages_of = lru_cache(_MAX_CASES_KEPT)(
            lambda case: CasePassages(case, terms, citator, excluded_rows, _MAX_CITERS_READ)
        )

    def retrieve(self, case: Authority, statement: str) -> Retrieved:
        """Return the passages that can show a case's side. It needs no model, and there may be none."""
        retrieved = self._passages_of(case).retrieve(statement)
        usable = [candidate for candidate in retrieved.candidates if _is_usable(candidate, statement)]
        return replace(retrieved, candidates=usable)


def find_stance(statement: str, retrieved: Retrieved, scorer: Scorer) -> Stance:
    """Return the side of the case from which some passages were retrieved."""
    if not retrieved.candidates:
        return Stance(Side.REST, Reason.NOTHING_NEAR)
    poll = poll_passages(statement, retrieved, scorer)
    vote = count_votes(poll, retrieved, shipped_combiner())
    if vote.reason is Reason.SUPPORTED:
        return Stance(Side.SUPPORTS, vote.reason, vote.passages[0])
    if denial := _find_denial(statement, poll, vote, scorer):
        return Stance(Side.AGAINST, Reason.CONTRADICTED, denial)
    if vote.reason in (Reason.ANOTHERS_VIEW, Reason.NOT_THE_MAJORITY, Reason.MIXED):
        return Stance(Side.REST, vote.reason, vote.passages[0])
    return Stance(Side.REST, Reason.THIN)


def find_firm_denial(statement: str, retrieved: Retrieved, open_scorer: Callable[[], Scorer]) -> Candidate | None:
    """Return the passage in which a case itself denies a statement in much the same terms, or None.

    `open_scorer` is called only if some passage is that near, so most cases cost the model nothing.
    """
    near = [candidate for candidate in retrieved.candidates if _could_be_firm(candidate)][:_MAX_FIRM_PASSAGES]
    if not near:
        return None
    scorer = open_scorer()
    screened = poll_passages(statement, replace(retrieved, candidates=near), scorer)
    if not any(map(_may_deny, screened.voters)):
        return None
    stance = find_stance(statement, retrieved, scorer)
    is_firm = stance.side is Side.AGAINST and stance.passage and _could_be_firm(stance.passage)
    return stance.passage if is_firm else None


def _could_be_firm(candidate: Candidate) -> bool:
    return candidate.speaker in (Speaker.COURT, Speaker.LATER_COURT) and candidate.overlap >= _MIN_FIRM_OVERLAP


def _is_usable(candidate: Candidate, statement: str) -> bool:
    """Return whether a passage is near the statement, and is known to be about this case and this provision.

    What a later court writes after citing a case may be its own contrary view, unless it says that the case held it.
    """
    if candidate.speaker is Speaker.LATER_COURT and not candidate.evidence.is_stated_holding:
        return False
    wanted, named = set(_PROVISION.findall(statement)), set(_PROVISION.findall(candidate.premise))
    is_of_another_provision = bool(wanted - named) and bool(named - wanted)
    return candidate.overlap >= _MIN_OVERLAP and not is_of_another_provision


def _find_denial(statement: str, poll: Poll, vote: Vote, scorer: Scorer) -> Candidate | None:
    """Return the nearest passage that contradicts a statement and that the statement contradicts in turn, or None.

    A true contradiction holds both ways. One that the model infers from a mere difference of subject seldom does.
    """
    if vote.reason not in (Reason.CONTRADICTED, Reason.ANOTHERS_VIEW):
        return None
    for voter in sorted(filter(_may_deny, poll.voters), key=lambda voter: -voter.candidate.overlap):
        [(entails, contradicts)] = scorer.score([(statement, voter.candidate.premise)]).tolist()
        # A passage that states a view in order to reject it denies the statement if that view is the statement.
        if (entails if voter.candidate.is_rejected else contradicts) >= _MIN_CONTRADICTION:
            return voter.candidate
    return None


def _may_deny(voter: Scored) -> bool:
    is_the_courts = voter.candidate.speaker is not Speaker.SEPARATE_OPINION
    return is_the_courts and voter.is_assertion and voter.contradicts >= _MIN_CONTRADICTION
