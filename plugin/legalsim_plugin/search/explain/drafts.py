"""Explaining the precedents for a draft: the passages that are alike, and the reasons in the citation network."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.results import Evidence, Result
from legalsim_plugin.search.explain.citing_words import choose_mention, quote_mention
from legalsim_plugin.search.explain.network import NetworkReasons
from legalsim_plugin.search.explain.opening import choose_passage, with_snippet
from legalsim_plugin.search.explain.snippets import Highlighter
from legalsim_plugin.search.features.candidates import Candidates
from legalsim_plugin.search.features.text import section_scores
from legalsim_plugin.search.query.draft import DraftQuery
from legalsim_plugin.search.query.parsed import ParsedQuery
from legalsim_plugin.search.query.search_query import Section
from legalsim_plugin.search.retrieve.passages import PassageHits

_MIN_SHARED_TERMS = 3  # for two passages to be called close
_WHOLE_DRAFT = -1  # in the place of a passage's number


class DraftExplainer:
    """Makes the results for one draft. If the `keywords` have any terms, snippets show those instead of the draft's."""

    def __init__(
        self,
        citator: Citator,
        known: KnownTerms,
        draft: DraftQuery,
        sections: Sequence[Section],
        candidates: Candidates,
        keywords: ParsedQuery,
    ) -> None:
        self._citator, self._authorities, self._known = citator, citator.authorities, known
        self._draft, self._sections = draft, sections
        self._candidates, self._closest = candidates, candidates.closest.tolist()
        self._network = NetworkReasons(self._authorities, draft, self._closest, candidates.co_citers.tolist())
        self._jurisdiction = self._authorities.jurisdiction
        self._keywords = Highlighter.for_query(known, self._jurisdiction, keywords) if keywords.terms else None
        self._highlighters: dict[int, Highlighter] = {}

    def explain(self, number: int, score: float) -> Result:
        """Return the result for an authority, with its reasons and the words that show them."""
        authority = self._authorities[number]
        result = self._citator.summarise(authority, score)
        if isinstance(authority, Judgment):
            return self._explain_judgment(authority, result)
        return self._explain_cited_only(authority, result)

    def _explain_judgment(self, judgment: Judgment, result: Result) -> Result:
        passages, (found_by, hits, scores) = judgment.passages, self._best_section(judgment.number)
        highlighter = self._keywords or self._highlighter(found_by)
        passage = choose_passage(passages, highlighter, hits, scores)
        result, shared = with_snippet(result, judgment, passages, passage, highlighter)
        reasons, evidence = self._network.for_judgment(judgment.number)
        shared_terms = highlighter.for_tokens(np.array(shared, np.int64))
        if self._keywords:
            shared_terms = highlighter.for_tokens(self._known.numbers(passages.text(passage)))
        if found_by == _WHOLE_DRAFT:
            found_by = shared_terms.best_passage(self._draft.terms)
        evidence = self._with_draft_passage(evidence, shared_terms, found_by)
        if evidence.query_passage:
            reasons.append(f"Its wording is close to this passage: “{evidence.query_passage}”")
        reasons = reasons or ["Its subject is similar, though it shares no authority or provision"]
        return replace(result, reasons=reasons, evidence=evidence)

    def _best_section(self, row: int) -> tuple[int, np.ndarray, np.ndarray]:
        """Return the passage of the draft that found a judgment best, and the judgment's hits for it with their scores.

        If no one passage found it, or the keywords are to be shown instead, it returns `_WHOLE_DRAFT`.
        """
        for hits, scores in () if self._keywords else self._section_hits:
            if len(places := np.flatnonzero(hits.best_of_each_case.rows == row)):
                search = hits.best_of_each_case.searches[places[scores[places].argmax()]]
                own = np.flatnonzero((hits.rows == row) & (hits.searches == search))
                return self._sections[search].number, hits.passages[own], hits.scores[own]
        hits = self._candidates.found.passages
        own = np.flatnonzero((hits.rows == row) & (not self._keywords))
        return _WHOLE_DRAFT, hits.passages[own], hits.scores[own]

    @cached_property
    def _section_hits(self) -> list[tuple[PassageHits, np.ndarray]]:
        """The passages and then the judgments that single sections found, each with scores on one scale."""
        found = self._candidates.found
        lists = (found.section_passages, found.sections)
        return [(hits, section_scores(hits.best_of_each_case, self._sections)) for hits in lists]

    def _explain_cited_only(self, authority: Authority, result: Result) -> Result:
        """Explain a case without text, for which a passage that cites it stands in."""
        number, citing = authority.number, self._candidates.found.citing
        reasons, voters = self._network.by_citers(number)
        evidence = Evidence(cited_by_similar=voters)
        mention = choose_mention(self._authorities, number, citing, self._closest)
        if mention is not None:
            highlighter = self._keywords or self._highlighter(_WHOLE_DRAFT)
            words = quote_mention(self._authorities, mention, highlighter)
            result = replace(result, cited_for=words.cited_for)
            if number in citing.cited:
                cited_terms = highlighter.for_tokens(words.tokens)
                evidence = self._with_draft_passage(evidence, cited_terms, cited_terms.best_passage(self._draft.terms))
        if evidence.query_passage:
            reasons.append(f"A court cites it in words close to this passage: “{evidence.query_passage}”")
        return replace(result, reasons=reasons or ["Cases on a similar subject cite it"], evidence=evidence)

    def _highlighter(self, passage: int) -> Highlighter:
        """Return the highlighter for the terms of a passage of the draft, or of all of it."""
        if passage not in self._highlighters:
            terms = self._draft.terms
            tokens = terms.tokens if passage == _WHOLE_DRAFT else terms.passage(passage)
            self._highlighters[passage] = Highlighter(self._known, self._jurisdiction, tokens)
        return self._highlighters[passage]

    def _with_draft_passage(self, evidence: Evidence, highlighter: Highlighter, passage: int) -> Evidence:
        """Return the evidence with a snippet of a passage of the draft, if that has enough of the terms."""
        draft = self._draft
        if len(highlighter.terms.found_in(draft.terms.passage(passage))) < _MIN_SHARED_TERMS:
            return evidence
        snippet = highlighter.passage_snippet(draft.text, draft.terms, passage)
        return replace(evidence, query_passage=snippet.text, query_offset=snippet.offset)
