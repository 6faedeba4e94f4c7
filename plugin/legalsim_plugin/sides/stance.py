"""Reading one case for whether it supports a statement or goes against it.

The support check's vote was fitted to cases that a writer cites for a statement. A search also finds cases on
neighbouring points, and the model calls many of their sentences contradictions. So a side needs more than that vote.
"""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from legalsim.judgments.opinions.records import OpinionKind
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.check.support.ballots import Scored, poll_passages
from legalsim_plugin.check.support.combiner import shipped_combiner
from legalsim_plugin.check.support.evidence import speaker_of
from legalsim_plugin.check.support.messages import as_passage
from legalsim_plugin.check.support.model import Scorer
from legalsim_plugin.check.support.passages import Candidate, CasePassages, Retrieved
from legalsim_plugin.check.support.terms import folded_terms
from legalsim_plugin.check.support.vote import Reason, Vote, count_votes
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.results import Passage, Side, Speaker
from legalsim_plugin.sides.statements import count_negations, subject_of

NEARLY_ALL_TERMS = 0.85
"""The share of a statement's terms, by rarity, from which a passage is surely about it."""

_MAX_CASES_KEPT = 32
_MAX_CITERS_READ = 12
_MIN_OVERLAP = 0.45  # of the statement's terms, by rarity, in a passage that the model reads
_MIN_CONTRADICTION = 0.85  # the model's probability, in each direction
_MIN_SHARED_TERMS = 4  # With fewer, one changed word makes a rule about something else look like a denial.
_MAX_CONTRADICTION_IN_SUPPORT = 0.5
_MIN_PAIRS_OF_A_COPY = 15
_MIN_FIRM_OVERLAP = 0.63
_MAX_FIRM_PASSAGES = 2  # of one case
_PROVISION = re.compile(r"\b(?:sections?|articles?|rules?|order)\s+(\d+)", re.I)
# The model reads a rule as asserted although a sentence only asks about it, assumes it, or finds no ground for it.
_ONLY_MENTIONS = re.compile(
    r"""
      \b [Ww]hether \b | \? | ^ Assuming \b | \b challenged \ on \b | \b case \ (?: on | in | at ) \ hand \b
    | \b (?: [Ww]e | I ) \ (?: have | find | see ) \ no \ (?! hesitation | doubt | difficulty )
    | \b (?: proposition | view | contention ) \ that \b .* \ is \ (?: contrary | an\ extreme )
    """,
    re.X,
)


class Stance(NamedTuple):
    """A case's side, with the support check's reason. `passage` shows it, and may be None for the rest."""

    side: Side
    reason: Reason
    passage: Candidate | None = None


class StanceReader:
    """Finds the passages that show cases' sides. `excluded_rows` are no evidence, since they are copies of a draft."""

    def __init__(self, terms: KnownTerms, citator: Citator, excluded_rows: Collection[int] = ()) -> None:
        self._terms, self._citator, self._excluded_rows = terms, citator, excluded_rows
        self._passages_of = lru_cache(_MAX_CASES_KEPT)(self._read)

    def retrieve(self, case: Authority, statement: str, is_strict: bool = False) -> Retrieved:
        """Return the passages that can show a case's side. It needs no model, and there may be none.

        Where no dissent was found, each opinion votes as the court's, and `shown_passage` says whose it really is. With
        `is_strict`, each opinion must also be known to agree.
        """
        retrieved = self._passages_of(case).retrieve(statement)
        usable = [candidate for candidate in retrieved.candidates if _is_usable(candidate, statement)]
        # The predicate of a short rule, such as "cannot exceed fifty per cent", is found in cases about anything.
        subject = set(folded_terms(self._terms, subject_of(statement)))
        if subject and not any(subject.intersection(folded_terms(self._terms, one.premise)) for one in usable):
            usable = []
        if isinstance(case, Judgment) and _is_unanimous(case, is_strict):
            usable = list(map(_as_the_courts, usable))
        return replace(retrieved, candidates=usable)

    def _read(self, case: Authority) -> CasePassages:
        # Beside a case that they reject, later courts state their own rule, and that is easily taken for the case's.
        is_rejected = case.has_text and bool(self._citator.warning_findings(case))
        max_citers = 0 if is_rejected else _MAX_CITERS_READ
        return CasePassages(case, self._terms, self._citator, self._excluded_rows, max_citers)


def shown_passage(candidate: Candidate, case: Authority) -> Passage:
    """Return a passage of a stance as a user sees it, with its true speaker."""
    return as_passage(replace(candidate, speaker=speaker_of(candidate.evidence, case) or candidate.speaker))


def find_stance(statement: str, retrieved: Retrieved, scorer: Scorer) -> Stance:
    """Return the side of the case from which some passages were retrieved."""
    if not retrieved.candidates:
        return Stance(Side.REST, Reason.NOTHING_NEAR)
    poll = poll_passages(statement, retrieved, scorer)
    vote = count_votes(poll, retrieved, shipped_combiner())
    if vote.reason is Reason.SUPPORTED:
        if _contradiction_in_reverse(statement, vote.passages[0], scorer) < _MAX_CONTRADICTION_IN_SUPPORT:
            return Stance(Side.SUPPORTS, vote.reason, vote.passages[0])
        return Stance(Side.REST, Reason.MIXED, vote.passages[0])
    if denial := _find_denial(statement, poll.voters, vote, scorer):
        return Stance(Side.AGAINST, Reason.CONTRADICTED, denial)
    if vote.reason in (Reason.ANOTHERS_VIEW, Reason.NOT_THE_MAJORITY, Reason.MIXED):
        return Stance(Side.REST, vote.reason, vote.passages[0])
    return Stance(Side.REST, Reason.THIN)


def find_firm_denial(statement: str, retrieved: Retrieved, scorer: Scorer) -> Candidate | None:
    """Return the passage in which a case itself denies a statement in much the same terms, or None.

    `scorer` is used only if some passage is that near, so most cases cost the model nothing.
    """
    near = [candidate for candidate in retrieved.candidates if _could_be_firm(candidate)][:_MAX_FIRM_PASSAGES]
    if not near or _repeats(near[0], statement):
        return None
    screened = poll_passages(statement, replace(retrieved, candidates=near), scorer)
    if not any(map(_may_deny, screened.voters)):
        return None
    poll = poll_passages(statement, retrieved, scorer)
    vote = count_votes(poll, retrieved, shipped_combiner())
    return _find_denial(statement, screened.voters, vote, scorer)


def _could_be_firm(candidate: Candidate) -> bool:
    """Return whether a passage is first-hand, and has a phrase of the statement and most of its terms."""
    is_first_hand = candidate.speaker in (Speaker.COURT, Speaker.LATER_COURT)
    has_enough_terms = candidate.shared_terms >= _MIN_SHARED_TERMS or candidate.shared_pairs > 1
    return is_first_hand and has_enough_terms and candidate.shared_pairs > 0 and candidate.overlap >= _MIN_FIRM_OVERLAP


def _is_unanimous(case: Judgment, is_strict: bool) -> bool:
    """Return whether no opinion of a judgment dissents, even in part, nor with `is_strict` has an unknown side."""
    barred = (OpinionKind.DISSENT, OpinionKind.UNKNOWN) if is_strict else (OpinionKind.DISSENT,)
    return not any(opinion.kind in barred or opinion.in_part for opinion in case.parts.opinions)


def _as_the_courts(candidate: Candidate) -> Candidate:
    return replace(candidate, speaker=Speaker.COURT) if candidate.speaker is Speaker.SEPARATE_OPINION else candidate


def _is_usable(candidate: Candidate, statement: str) -> bool:
    """Return whether a passage is near the statement, takes a side, and is about this case and this provision.

    What a later court writes after citing a case may be its own contrary view, unless it says that the case held it.
    """
    if candidate.speaker is Speaker.LATER_COURT and not candidate.evidence.is_stated_holding:
        return False
    if not candidate.is_rejected and _ONLY_MENTIONS.search(candidate.premise) and not _ONLY_MENTIONS.search(statement):
        return False
    wanted, named = set(_PROVISION.findall(statement)), set(_PROVISION.findall(candidate.premise))
    is_of_another_provision = bool(wanted - named) and bool(named - wanted)
    return candidate.overlap >= _MIN_OVERLAP and not is_of_another_provision


def _find_denial(statement: str, voters: list[Scored], vote: Vote, scorer: Scorer) -> Candidate | None:
    """Return the nearest passage that contradicts a statement and that the statement contradicts in turn, or None.

    A true contradiction holds both ways. One that the model infers from a mere difference of subject seldom does.
    """
    if vote.reason not in (Reason.CONTRADICTED, Reason.ANOTHERS_VIEW):
        return None
    for voter in sorted(filter(_may_deny, voters), key=lambda voter: -voter.candidate.overlap):
        if _repeats(voter.candidate, statement):
            continue
        if _contradiction_in_reverse(statement, voter.candidate, scorer) >= _MIN_CONTRADICTION:
            return voter.candidate
    return None


def _repeats(candidate: Candidate, statement: str) -> bool:
    """Return whether a passage is a long statement almost word for word. The model takes a slip in one for a denial."""
    is_copied = candidate.shared_pairs >= _MIN_PAIRS_OF_A_COPY and candidate.pair_overlap >= NEARLY_ALL_TERMS
    return is_copied and not candidate.is_rejected and count_negations(candidate.premise) == count_negations(statement)


def _contradiction_in_reverse(statement: str, candidate: Candidate, scorer: Scorer) -> float:
    """Return the probability that a statement contradicts a passage, or entails a view that the passage rejects."""
    [(entails, contradicts)] = scorer.score([(statement, candidate.premise)]).tolist()
    return entails if candidate.is_rejected else contradicts


def _may_deny(voter: Scored) -> bool:
    candidate = voter.candidate
    is_the_courts = candidate.speaker is not Speaker.SEPARATE_OPINION
    is_on_the_point = candidate.shared_terms >= _MIN_SHARED_TERMS or candidate.overlap >= NEARLY_ALL_TERMS
    return is_the_courts and is_on_the_point and voter.is_assertion and voter.contradicts >= _MIN_CONTRADICTION
