"""Choosing the propositions for which later courts most often cite a case."""

from typing import NamedTuple

import numpy as np

from legalsim.citator.propositions import as_list_introduction, is_self_contained
from legalsim.judgments.roles import Role
from legalsim.text.numbering import paragraph_at
from legalsim.text.passage_ranking import PassageIndex, WeightedTerms
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.citing_passages import CitingEvidence
from legalsim_plugin.citator.own_sentences import OwnSentences
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.collection.parts import TermCounts
from legalsim_plugin.details import Proposition

_MAX_PROPOSITIONS = 4
_MIN_PROPOSITION_TERMS = 8
_RETELLING_REACH = 3  # sentences from one that gives a lower court's view
_SAME_POINT_SHARE = 0.5  # of a proposition's terms, by rarity, that a passage must have
# What each supporter counts for, if a sentence depends on its context, and if it is quoted from the case itself.
_DEPENDENT_SENTENCE_FACTOR = 0.55
_QUOTED_SENTENCE_FACTOR = 0.75


class _Candidate(NamedTuple):
    """A sentence that may be shown as a proposition."""

    supporters: set[int]
    """The indices, in the citing evidence, of the judgments that say much the same."""
    source: Judgment
    start: int
    words: str


class _CitingPassages:
    """The passages in which all the citing judgments cite the case."""

    def __init__(self, counts: TermCounts, evidence: list[CitingEvidence]) -> None:
        self._counts = counts
        self._index = PassageIndex([terms for citing in evidence for terms in citing.passages])
        self._citers = np.array([index for index, citing in enumerate(evidence) for _ in citing.passages])

    def find_supporters(self, tokens: np.ndarray) -> set[int]:
        """Return the indices of the citing judgments that have a passage with enough of these terms."""
        terms = WeightedTerms(tokens, self._counts)
        shares = self._index.find(terms.tokens).scores(terms.shares)
        return set(self._citers[shares >= _SAME_POINT_SHARE].tolist())


def choose_propositions(terms: KnownTerms, cited: Authority, evidence: list[CitingEvidence]) -> list[Proposition]:
    """Return the proposition that most citing judgments share, then the one that most of the others share, and so on.

    If the case has a text, a later court's words must be borne out by it.
    """
    own = OwnSentences(terms, cited) if isinstance(cited, Judgment) else None
    candidates = _find_candidates(terms, cited, evidence, own)
    factors = {candidate.words: _readability(candidate, cited) for candidate in candidates}
    chosen: list[Proposition] = []
    covered: set[int] = set()
    while candidates and len(chosen) < _MAX_PROPOSITIONS:
        best = max(candidates, key=lambda candidate: len(candidate.supporters - covered) * factors[candidate.words])
        if chosen and chosen[0].count > 1 and len(best.supporters - covered) < 2:
            break
        candidates.remove(best)
        support = None
        if own and best.source != cited:
            support = own.find_support(best.words)
            if not support:
                continue
        by, paragraph = best.source.reference, paragraph_at(best.source.text, best.start)
        chosen.append(Proposition(best.words, by, len(best.supporters), paragraph, best.start, support))
        covered |= best.supporters
        candidates = [other for other in candidates if 2 * len(other.supporters - covered) > len(other.supporters)]
    return chosen


def _find_candidates(
    terms: KnownTerms, cited: Authority, evidence: list[CitingEvidence], own: OwnSentences | None
) -> list[_Candidate]:
    """Return the rules that later courts quote from a case, and then their statements of what it decided."""
    sentences = []
    if own:
        source, quotations = cited.authorities.judgment(cited.number), [citing.quotations for citing in evidence]
        for start, words, quoters in own.find_quoted_rules(quotations):
            sentences.append(_Candidate(quoters, source, start, words))
    for index, citing in enumerate(evidence):
        stated = (found for found in citing.propositions if _is_the_courts_statement(citing.citer, cited, found[0]))
        sentences += [_Candidate({index}, citing.citer, start, words) for start, words in stated]
    passages, candidates = _CitingPassages(terms.counts, evidence), []
    for sentence in sentences:
        numbers = terms.distinct_numbers(sentence.words)
        if len(numbers) >= _MIN_PROPOSITION_TERMS:
            candidates.append(sentence._replace(supporters=sentence.supporters | passages.find_supporters(numbers)))
    return candidates


def _is_the_courts_statement(citer: Judgment, cited: Authority, offset: int) -> bool:
    """Return whether the words at an offset of a citing judgment may stand for what the cited case decided.

    They may not if they are a lower court's, whether in its own judgment or retold on appeal, or counsel's, or a
    dissent's. Here a statement is left out even if the model is not sure of its role, since others can take its place.
    """
    if citer.court_code and citer.authorities.jurisdiction.is_above(cited.court_code, citer.court_code):
        return False
    parts = citer.parts
    index = parts.sentences.index_at(offset)
    nearby = slice(max(0, index - _RETELLING_REACH), index + _RETELLING_REACH + 1)
    is_retold = parts.sentences.has_role(Role.LOWER_COURT)[nearby].any()
    return not (is_retold or parts.role_at(offset) is Role.ARGUMENT or parts.is_in_dissent(offset))


def _readability(candidate: _Candidate, cited: Authority) -> float:
    """Return how well a candidate reads by itself, from 0 to 1.

    A later court's summary is written to stand alone, as a sentence of the case itself is not.
    """
    if as_list_introduction(candidate.words):
        return 1.0
    factor = 1.0 if is_self_contained(candidate.words) else _DEPENDENT_SENTENCE_FACTOR
    return factor * _QUOTED_SENTENCE_FACTOR if candidate.source == cited else factor
