"""Gathering the sentences that may show what a case decided, and choosing those nearest to a statement.

They are the case's own sentences, and what the latest judgments that cite it quote from it or say that it held.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.judgments.roles import Role
from legalsim.quotations.in_judgments import find_quotations
from legalsim.text.masking import mask_spans
from legalsim.text.passages import sentence_spans
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.check.report import Speaker
from legalsim_plugin.check.support.propositions import PropositionFinder, Stance
from legalsim_plugin.check.support.terms import StatementTerms, folded_terms
from legalsim_plugin.check.support.wording import as_sentence, plain_words, split_into_clauses
from legalsim_plugin.collection.known_terms import KnownTerms

_MAX_CITERS_READ = 40
_MAX_MENTIONS_READ = 4  # in one citing judgment
_MAX_QUOTATION_LENGTH = 2500  # characters that are read of one quotation
_MIN_TERMS = 3  # in a sentence
_MAX_PREMISE_WORDS = 70
_USUAL_TERMS = 18  # in a sentence. A longer one is ranked lower, since it has more terms by chance.
_MIN_OVERLAP = 0.2
_MAX_CANDIDATES_READ = 40  # for one statement, of the case's own and again of later courts'
_ASKS = re.compile(r"\?\W*$|\b(?:question|issue|point)s?\b[^.;]{0,80}\bwhether\b|^\W*Whether\b[^,]*$")

OWN_SPEAKERS = (Speaker.COURT, Speaker.SEPARATE_OPINION, Speaker.PRECEDENT)
OTHER_SPEAKERS = (Speaker.DISSENT, Speaker.COUNSEL, Speaker.LOWER_COURT)
LIMITS = {OWN_SPEAKERS: 6, (Speaker.LATER_COURT,): 4, (Speaker.DISSENT,): 2, (Speaker.COUNSEL, Speaker.LOWER_COURT): 2}
"""How many passages of each kind are chosen for a statement. A cited-only case gives its share to later courts."""

_SPEAKERS_BY_VOICE = {
    Voice.DISSENT: Speaker.DISSENT,
    Voice.COUNSEL: Speaker.COUNSEL,
    Voice.LOWER_COURT: Speaker.LOWER_COURT,
}


@dataclass(frozen=True)
class Candidate:
    """A sentence that may bear on a statement."""

    judgment: Judgment
    """The judgment in whose text it stands: the case itself, or one that cites it."""
    start: int
    end: int
    premise: str
    """Its words as the model reads them."""
    speaker: Speaker = Speaker.LATER_COURT
    holding_score: float = 0.0
    """How likely it is to state law that the case decides, for a sentence of the case itself."""
    repeats: int = 0
    """How many other times later courts use the same words."""
    overlap: float = 0.0
    """The share of the statement's terms, by rarity, that it has."""
    pair_overlap: float = 0.0
    """The share of the statement's pairs of neighbouring terms that it has."""


@dataclass(frozen=True)
class Retrieved:
    """The sentences that are nearest to one statement, the nearest first, and how near the case comes as a whole."""

    candidates: list[Candidate]
    stretch_overlap: float
    """The highest share of the statement's terms in any three sentences in a row."""
    case_overlap: float
    """The share of the statement's terms that occur anywhere."""
    sentence_count: int
    has_text: bool


class CasePassages:
    """The sentences that may show what one case decided, ready to be searched for any number of statements.

    `excluded_rows` are judgments that are not to be used as evidence, such as the draft itself.
    """

    def __init__(self, case: Authority, terms: KnownTerms, excluded_rows: Collection[int] = ()) -> None:
        self._case, self._known_terms = case, terms
        self._sentences: list[Candidate] = []
        self._terms: list[list[str]] = []
        self._repeats: list[int] = []
        self._by_terms: dict[tuple[str, ...], int] = {}
        self._postings: dict[str, list[int]] = defaultdict(list)
        if isinstance(case, Judgment):
            for sentence in _own_sentences(case):
                self._add(sentence)
        for citer in case.latest_citers(_MAX_CITERS_READ):
            if citer.number not in excluded_rows:
                for sentence in _citing_sentences(citer, case):
                    self._add(sentence)
        lengths = np.array([len(its_terms) for its_terms in self._terms])
        holding_scores = np.array([sentence.holding_score for sentence in self._sentences])
        self._priors = (1 + 0.2 * holding_scores + 0.1 * np.log1p(self._repeats)) / np.maximum(
            1, lengths / _USUAL_TERMS
        ) ** 0.2

    def _add(self, sentence: Candidate) -> None:
        """Index a sentence. A later court's copy of one that is already there only adds to its count."""
        terms = folded_terms(self._known_terms, sentence.premise)
        if len(terms) < _MIN_TERMS:
            return
        if sentence.judgment != self._case and tuple(terms) in self._by_terms:
            self._repeats[self._by_terms[tuple(terms)]] += 1
            return
        self._by_terms[tuple(terms)] = len(self._sentences)
        for term in set(terms):
            self._postings[term].append(len(self._sentences))
        self._sentences.append(sentence)
        self._terms.append(terms)
        self._repeats.append(0)

    def retrieve(self, statement: str) -> Retrieved:
        """Return the sentences of each kind of speaker that are nearest to a statement."""
        wanted = StatementTerms(self._known_terms, statement)
        found = np.zeros((len(wanted.shares), len(self._sentences)), bool)
        for row, term in enumerate(wanted.shares):
            found[row, self._postings.get(term, [])] = True
        shares = np.array(list(wanted.shares.values()))
        padded = np.pad(found, ((0, 0), (1, 1)))
        overlaps, stretches = shares @ found, shares @ (found | padded[:, :-2] | padded[:, 2:])
        scores = (overlaps + 0.2 * stretches) * self._priors
        order = np.argsort(-scores, kind="stable")
        order = order[overlaps[order] >= min(_MIN_OVERLAP, overlaps.max(initial=0))][: 4 * _MAX_CANDIDATES_READ]
        ranked = sorted(
            order.tolist(), key=lambda index: -scores[index] - 0.3 * wanted.share_of_pairs(self._terms[index])
        )
        return Retrieved(
            candidates=list(self._choose(ranked, wanted)),
            stretch_overlap=float(stretches.max(initial=0)),
            case_overlap=float(shares @ found.any(axis=1)),
            sentence_count=len(self._sentences),
            has_text=self._case.has_text,
        )

    def _choose(self, ranked: list[int], wanted: StatementTerms) -> Iterator[Candidate]:
        """Yield the first of these sentences, up to the limit for each kind of speaker."""
        room = dict(LIMITS)
        if not self._case.has_text:
            room[Speaker.LATER_COURT,] += room[OWN_SPEAKERS] // 2
        premises = set()
        for index in ranked:
            sentence = self._sentences[index]
            is_own = sentence.judgment == self._case
            if not is_own and not room[Speaker.LATER_COURT,]:
                continue
            speaker = _speaker_in_case(sentence) if is_own else _speaker_in_citer(sentence)
            kind = next((kind for kind in room if speaker in kind), None)
            if speaker is None or kind is None or not room[kind] or (speaker, sentence.premise) in premises:
                continue
            room[kind] -= 1
            premises.add((speaker, sentence.premise))
            premise = self._shorten(sentence.premise, wanted)
            terms = folded_terms(self._known_terms, premise)
            yield replace(
                sentence,
                premise=as_sentence(premise),
                speaker=speaker,
                repeats=self._repeats[index],
                overlap=wanted.share_in(terms),
                pair_overlap=wanted.share_of_pairs(terms),
            )

    def _shorten(self, premise: str, wanted: StatementTerms) -> str:
        """Return a long sentence without those of its first and last clauses that bear least on the statement."""
        clauses = split_into_clauses(premise)
        while len(clauses) > 1 and len("".join(clauses).split()) > _MAX_PREMISE_WORDS:
            clauses = max(
                clauses[:-1],
                clauses[1:],
                key=lambda kept: wanted.share_in(folded_terms(self._known_terms, "".join(kept))),
            )
        return plain_words("".join(clauses))


def _without_citations(judgment: Judgment, text: str) -> str:
    return mask_spans(text, [(mention.start, mention.end) for mention in judgment.mentions])


def _own_sentences(case: Judgment) -> Iterator[Candidate]:
    """Yield each sentence of a case that asserts something. Its speaker is found only if it is chosen."""
    text = _without_citations(case, case.cleaned_text)
    for sentence in case.parts.sentences:
        start, end = sentence.start, sentence.end
        if start >= case.layout.body and not _ASKS.search(text[start:end]):
            yield Candidate(case, start, end, plain_words(text[start:end]), Speaker.COURT, sentence.holding_score)


def _citing_sentences(citer: Judgment, case: Authority) -> Iterator[Candidate]:
    """Yield what a judgment says that a case held, and each sentence that it quotes from the case."""
    text, mentions, mentioned = citer.cleaned_text, citer.mentions, citer.mentioned
    jurisdiction = citer.authorities.jurisdiction
    finder = PropositionFinder(text, mentions, jurisdiction)
    for place in citer.places_of(case)[:_MAX_MENTIONS_READ]:
        for proposition in finder.find(place):
            if proposition.stance is Stance.HOLDS:
                yield Candidate(citer, proposition.start, proposition.end, proposition.statement)
    for quotation in find_quotations(text, mentions, jurisdiction, citer.targets.tolist()):
        if quotation.is_sure and np.all(mentioned[list(quotation.places)] == case.number):
            quoted = text[quotation.start : min(quotation.end, quotation.start + _MAX_QUOTATION_LENGTH)]
            for start, end in sentence_spans(quoted):
                if not _ASKS.search(words := quoted[start:end]):
                    yield Candidate(citer, quotation.start + start, quotation.start + end, plain_words(words))


def _speaker_in_case(sentence: Candidate) -> Speaker | None:
    """Return who speaks in a sentence of the case itself, or None if it is no evidence of any view."""
    parts, middle = sentence.judgment.parts, (sentence.start + sentence.end) // 2
    voice, labelled = parts.voice_at(middle), parts.sentences[parts.sentences.index_at(middle)]
    if voice is Voice.SYLLABUS or (labelled.role is Role.ISSUE and labelled.is_confident):
        return None
    if voice in _SPEAKERS_BY_VOICE:
        return _SPEAKERS_BY_VOICE[voice]
    if labelled.role in (Role.ARGUMENT, Role.LOWER_COURT) and labelled.is_confident:
        return Speaker.COUNSEL if labelled.role is Role.ARGUMENT else Speaker.LOWER_COURT
    if not _is_of_the_court(parts, middle):
        return Speaker.SEPARATE_OPINION
    return Speaker.PRECEDENT if labelled.is_quotation or labelled.role is Role.PRECEDENT else Speaker.COURT


def _is_of_the_court(parts: Parts, offset: int) -> bool:
    """Return whether an offset is in the only opinion, the majority's, or the order of the whole court."""
    opinion = parts.opinion_at(offset)
    return opinion is None or len(parts.opinions) == 1 or opinion.kind == OpinionKind.MAJORITY


def _speaker_in_citer(sentence: Candidate) -> Speaker | None:
    """Return LATER_COURT, or None if it is counsel, a dissent or a lower court that says this of the case."""
    voice = sentence.judgment.parts.voice_at((sentence.start + sentence.end) // 2)
    return None if voice in _SPEAKERS_BY_VOICE else Speaker.LATER_COURT
