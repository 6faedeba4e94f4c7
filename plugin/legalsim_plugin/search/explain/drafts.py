"""Explaining the precedents for a draft: the passages that are alike, and the reasons in the citation network."""

from dataclasses import replace

from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.results import Evidence, Result
from legalsim_plugin.search.explain.citing_words import choose_mention, quote_mention
from legalsim_plugin.search.explain.holdings import find_holding, with_holding
from legalsim_plugin.search.explain.network import NetworkReasons
from legalsim_plugin.search.explain.snippets import Highlighter
from legalsim_plugin.search.features.drafts import DraftCandidates
from legalsim_plugin.search.query.draft import DraftQuery
from legalsim_plugin.search.query.parsed import ParsedQuery

_MAX_HIGHLIGHTED_TERMS = 8
_MIN_SHARED_TERMS = 3  # for two passages to be called close
_WHOLE_DRAFT = -1  # in the place of a passage's number


class DraftExplainer:
    """Makes the results for one draft. If the `keywords` have any terms, snippets show those instead of the draft's."""

    def __init__(
        self, citator: Citator, known: KnownTerms, draft: DraftQuery, candidates: DraftCandidates, keywords: ParsedQuery
    ) -> None:
        self._citator, self._authorities, self._known = citator, citator.authorities, known
        self._draft, self._candidates, self._closest = draft, candidates, candidates.closest.tolist()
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
        candidates, terms = self._candidates, self._authorities.store.terms(judgment.number)
        found_by = int(candidates.passages[candidates.numbers == judgment.number].max(initial=_WHOLE_DRAFT))
        highlighter = self._keywords or self._highlighter(found_by)
        holding = find_holding(judgment, terms, highlighter)
        result = with_holding(result, judgment, terms, highlighter, holding, _MAX_HIGHLIGHTED_TERMS)
        reasons, evidence = self._network.for_judgment(judgment.number)
        holding_terms = highlighter.for_tokens(terms.passage(holding))
        if self._keywords or found_by == _WHOLE_DRAFT:
            found_by = holding_terms.best_passage(self._draft.terms)
        evidence = self._with_draft_passage(evidence, holding_terms, found_by)
        if evidence.query_passage:
            reasons.append(f"Its wording is close to this passage: “{evidence.query_passage}”")
        reasons = reasons or ["Its subject is similar, though it shares no authority or provision"]
        return replace(result, reasons=reasons, evidence=evidence)

    def _explain_cited_only(self, authority: Authority, result: Result) -> Result:
        """Explain a case without text, for which a passage that cites it stands in."""
        number, citing = authority.number, self._candidates.citing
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
