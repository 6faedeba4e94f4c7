"""Choosing, from the evidence about a case, the passages that are nearest to a statement."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np

from legalsim.judgments.roles import Role
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.check.support.evidence import Evidence, citing_evidence, own_evidence, precedent_of, speaker_of
from legalsim_plugin.check.support.terms import StatementTerms, folded_terms
from legalsim_plugin.check.support.wording import as_sentence, plain_words, rejected_view, split_into_clauses
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.results import Speaker

_OWN = (Speaker.COURT, Speaker.SEPARATE_OPINION, Speaker.PRECEDENT)
_LATER: tuple[Speaker, ...] = (Speaker.LATER_COURT,)
_LIMITS = {_OWN: 5, _LATER: 3, (Speaker.DISSENT,): 2, (Speaker.COUNSEL, Speaker.LOWER_COURT): 2}
"""How many passages of each kind of speaker are chosen for a statement."""
_LIMITS_WITHOUT_TEXT = {_LATER: 6}
_MAX_CITERS_READ = 40
_MAX_RANKED = 150  # sentences
_MIN_TERMS = 3  # in a sentence
_KEY_LENGTH = 8  # terms at the start or the end of a quoted sentence, by which its source is recognised
_MAX_PREMISE_WORDS = 70

# A sentence is ranked by its share of the statement's terms, with these adjustments.
_STRETCH_WEIGHT = 0.2
_PAIR_WEIGHT = 0.3
_HOLDING_WEIGHT = 0.4
_STATED_HOLDING_SCORE = 0.7
_REPEAT_WEIGHT = 0.1
_ROLE_FACTORS = {Role.FACTS: 0.75, Role.STATUTE: 0.8}
_USUAL_TERMS = 18  # in a sentence. A longer one has more terms by chance.
_LENGTH_EXPONENT = 0.2


@dataclass(frozen=True)
class Candidate:
    """A passage that was chosen for a statement."""

    evidence: Evidence
    speaker: Speaker
    premise: str
    """Its words as the model reads them."""
    is_rejected: bool
    """Whether the premise is a view that the passage states in order to reject it."""
    is_anothers_view: bool
    """Whether it is the view of a dissent, counsel, a lower court or a precedent that the court disapproves."""
    repeats: int
    """How many other times later courts use the same words."""
    overlap: float
    """The share of the statement's terms, by rarity, that it has."""
    pair_overlap: float
    """The share of the statement's pairs of neighbouring terms that it has."""
    shared_pairs: int
    """How many those are."""
    shared_terms: int
    """How many of the statement's distinct terms it has."""


@dataclass(frozen=True)
class Retrieved:
    """The passages that are nearest to one statement, the nearest first, and how near the case comes as a whole."""

    candidates: list[Candidate]
    stretch_overlap: float
    """The highest share of the statement's terms in any three sentences in a row."""
    case_overlap: float
    """The share of the statement's terms that occur anywhere."""
    sentence_count: int
    has_text: bool


class CasePassages:
    """The evidence about one case, indexed so that it can be searched for any number of statements.

    `excluded_rows` are judgments that are not to be used as evidence, such as the draft itself. `max_citers` is how
    many of the judgments that cite the case are read, the latest first.
    """

    def __init__(
        self,
        case: Authority,
        terms: KnownTerms,
        citator: Citator,
        excluded_rows: Collection[int] = (),
        max_citers: int = _MAX_CITERS_READ,
    ) -> None:
        self._case, self._known_terms, self._citator = case, terms, citator
        self._evidence: list[Evidence] = []
        self._terms: list[list[str]] = []
        self._repeats: list[int] = []
        self._by_key: dict[tuple[str, ...], int] = {}
        self._postings: dict[str, list[int]] = defaultdict(list)
        for evidence in own_evidence(case) if isinstance(case, Judgment) else ():
            self._add(evidence)
        for citer in case.latest_citers(max_citers):
            for evidence in citing_evidence(citer, case) if citer.number not in excluded_rows else ():
                self._add(evidence)
        self._priors = np.array([self._prior(index) for index in range(len(self._evidence))])

    def _add(self, evidence: Evidence) -> None:
        """Index a sentence. A later court's copy of one that is already there only adds to that one's count."""
        terms = folded_terms(self._known_terms, evidence.words)
        if len(terms) < _MIN_TERMS:
            return
        keys = [tuple(terms), tuple(terms[:_KEY_LENGTH]), tuple(terms[-_KEY_LENGTH:])]
        if evidence.judgment != self._case:
            # A quotation may have lost its first or last words.
            original = self._find_original(keys if evidence.sentence.is_quotation else keys[:1])
            if original is not None:
                self._repeats[original] += 1
                return
        self._by_key.update(dict.fromkeys(keys, len(self._evidence)))
        for term in set(terms):
            self._postings[term].append(len(self._evidence))
        self._evidence.append(evidence)
        self._terms.append(terms)
        self._repeats.append(0)

    def _find_original(self, keys: list[tuple[str, ...]]) -> int | None:
        """Return the index of the sentence that has one of these keys, unless it is only counsel's in another case."""
        for index in (self._by_key[key] for key in keys if key in self._by_key):
            if self._evidence[index].judgment == self._case or speaker_of(self._evidence[index], self._case):
                return index
        return None

    def _prior(self, index: int) -> float:
        """Return the factor by which a sentence is ranked higher or lower, whatever the statement."""
        evidence = self._evidence[index]
        holding = _STATED_HOLDING_SCORE if evidence.is_stated_holding else evidence.sentence.holding_score
        prior = 1 + _HOLDING_WEIGHT * holding + _REPEAT_WEIGHT * np.log1p(self._repeats[index])
        length = max(1, len(self._terms[index]) / _USUAL_TERMS)
        return prior * _ROLE_FACTORS.get(evidence.sentence.role, 1) / length**_LENGTH_EXPONENT

    def retrieve(self, statement: str) -> Retrieved:
        """Return the passages of each kind of speaker that are nearest to a statement."""
        wanted = StatementTerms(self._known_terms, statement)
        found = np.zeros((len(wanted.shares), len(self._evidence)), bool)
        for row, term in enumerate(wanted.shares):
            found[row, self._postings.get(term, [])] = True
        shares, padded = np.array(list(wanted.shares.values())), np.pad(found, ((0, 0), (1, 1)))
        overlaps, stretches = shares @ found, shares @ (found | padded[:, :-2] | padded[:, 2:])
        scores = (overlaps + _STRETCH_WEIGHT * stretches) * self._priors
        ranked = np.lexsort((-self._priors, -scores))[:_MAX_RANKED].tolist()
        ranked.sort(key=lambda index: -scores[index] - _PAIR_WEIGHT * wanted.share_of_pairs(self._terms[index]))
        return Retrieved(
            candidates=list(self._choose(ranked, wanted)),
            stretch_overlap=float(stretches.max(initial=0)),
            case_overlap=float(shares @ found.any(axis=1)),
            sentence_count=len(self._evidence),
            has_text=self._case.has_text,
        )

    def _choose(self, ranked: list[int], wanted: StatementTerms) -> Iterator[Candidate]:
        """Yield the first of these sentences, up to the limit for each kind of speaker."""
        room = dict(_LIMITS if self._case.has_text else _LIMITS_WITHOUT_TEXT)
        chosen = set()
        for index in ranked:
            evidence = self._evidence[index]
            if evidence.judgment != self._case and not room[_LATER]:
                continue
            speaker = speaker_of(evidence, self._case)
            kind = next((kind for kind in room if speaker in kind), None)
            if speaker and kind and room[kind] and (speaker, evidence.words) not in chosen:
                room[kind] -= 1
                chosen.add((speaker, evidence.words))
                yield self._as_candidate(index, speaker, wanted)

    def _as_candidate(self, index: int, speaker: Speaker, wanted: StatementTerms) -> Candidate:
        evidence = self._evidence[index]
        rejected = rejected_view(evidence.words)
        premise = self._shorten(rejected or evidence.words, wanted)
        terms = folded_terms(self._known_terms, premise)
        return Candidate(
            evidence=evidence,
            speaker=speaker,
            premise=as_sentence(premise),
            is_rejected=bool(rejected),
            is_anothers_view=speaker not in _OWN + _LATER or self._is_disapproved(evidence, speaker),
            repeats=self._repeats[index],
            overlap=wanted.share_in(terms),
            pair_overlap=wanted.share_of_pairs(terms),
            shared_pairs=wanted.count_pairs(terms),
            shared_terms=len(wanted.shares.keys() & set(terms)),
        )

    def _is_disapproved(self, evidence: Evidence, speaker: Speaker) -> bool:
        """Return whether a passage is from a precedent that the case itself overrules, disapproves or doubts."""
        precedent = precedent_of(evidence) if speaker is Speaker.PRECEDENT else None
        findings = self._citator.negative_findings(precedent) if precedent else []
        return any(finding.agent == self._case.number for finding in findings)

    def _shorten(self, words: str, wanted: StatementTerms) -> str:
        """Return a long sentence without those of its first and last clauses that bear least on the statement."""

        def overlap(clauses: list[str]) -> float:
            return wanted.share_in(folded_terms(self._known_terms, "".join(clauses)))

        clauses = split_into_clauses(words)
        while len(clauses) > 1 and len("".join(clauses).split()) > _MAX_PREMISE_WORDS:
            clauses = max(clauses[:-1], clauses[1:], key=overlap)
        return plain_words("".join(clauses))
