"""Ranking for a question in everyday words, by fusing three rankings.

The question is ranked as a short query. It is ranked as facts too, since the ranker for drafts has learned what facts
lead to. The terms of art that the best cases of those two use are then searched for in their turn.
"""

from dataclasses import dataclass, replace

import numpy as np

from legalsim.citation_reader import Mentions
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.engines.tree import Bool, Node
from legalsim_plugin.options import Options
from legalsim_plugin.search.features.short_queries import ShortQueryCandidates
from legalsim_plugin.search.query.draft import DraftQueryBuilder, draft_query_builder_of
from legalsim_plugin.search.query.parsed import ParsedQuery
from legalsim_plugin.search.query.parser import QueryParser, query_parser_of
from legalsim_plugin.search.rank.drafts import DraftRanker, draft_ranker_of
from legalsim_plugin.search.rank.scores import reciprocal_rank_fusion
from legalsim_plugin.search.rank.short_queries import ShortQueryRanker, short_query_ranker_of
from legalsim_plugin.search.rank.terms_of_art import TermsOfArt
from legalsim_plugin.search.retrieve.keywords import DEPTH

_MIN_STATEMENT_WORDS = 9  # of a sentence that asks nothing
_LONG_SENTENCE_WORDS = 18  # from which a sentence is more likely a court's
_MIN_COURT_WORDING_SHARE = 0.5  # of a sentence's words and word pairs that some judgment has in one passage
_FROM_FACTS = 200  # cases
_FROM_TERMS_OF_ART = 50  # cases
_TWO_WAY_WEIGHTS = (0.5, 0.5)  # of the words and the facts
_THREE_WAY_WEIGHTS = (0.43, 0.22, 0.35)  # of the words, the facts and the terms of art


def is_in_everyday_words(parsed: ParsedQuery, query: str, candidates: ShortQueryCandidates) -> bool:
    """Return whether a query is a question, or a sentence that no court has nearly said.

    Courts write long sentences, and say "we" too, so a long one must be both.
    """
    if not parsed.loose or not len(candidates.numbers):
        return False
    words = len(query.split())
    is_unlike_a_court = float(candidates.columns["best own passage"][0]) < _MIN_COURT_WORDING_SHARE
    if words >= _LONG_SENTENCE_WORDS:
        return parsed.is_a_question and is_unlike_a_court
    return parsed.is_a_question or (words >= _MIN_STATEMENT_WORDS and is_unlike_a_court)


@dataclass(frozen=True)
class EverydayRanker:
    """Improves the short-query ranking of a question in everyday words."""

    parser: QueryParser
    builder: DraftQueryBuilder
    short_queries: ShortQueryRanker
    drafts: DraftRanker
    terms_of_art: TermsOfArt

    def rank(
        self, parsed: ParsedQuery, query: str, by_words: np.ndarray, scope: Scope, options: Options
    ) -> tuple[dict[int, float], list[str]]:
        """Return the fused ranking, and the terms of art that were found. `by_words` is the short-query ranking."""
        required = self.short_queries.retriever.requirements(parsed, options)
        facts = self.builder.from_text(query, self.builder.analyse(query), Mentions([], []), [])
        by_facts = self._select(self.drafts.rank_learned(facts, scope)[:_FROM_FACTS], scope, required)
        fused = reciprocal_rank_fusion([by_words, by_facts], _TWO_WAY_WEIGHTS)
        phrases = self.terms_of_art.find(list(fused), parsed.terms)
        if not phrases:
            return fused, phrases
        by_phrases = self._select(self._rank_phrases(phrases, scope, options), scope, required)[:_FROM_TERMS_OF_ART]
        return reciprocal_rank_fusion([by_words, by_facts, by_phrases], _THREE_WAY_WEIGHTS), phrases

    def _rank_phrases(self, phrases: list[str], scope: Scope, options: Options) -> np.ndarray:
        ranker, parsed = self.short_queries, self.parser.parse(" ".join(phrases))
        matches = ranker.retriever.match(parsed, scope, replace(options, facets=False), DEPTH)
        candidates = ranker.candidates(parsed, scope, options, matches)
        return np.array(list(ranker.rank_learned(parsed, options, matches, candidates, keep_all=False)), np.int64)

    def _select(self, ranking: np.ndarray, scope: Scope, required: Node) -> np.ndarray:
        """Return the authorities of a ranking that meet the conditions, in the same order."""
        if required == Bool() or not len(ranking):
            return ranking
        return ranking[np.isin(ranking, self.drafts.conditions.select(np.sort(ranking), scope, required))]


def everyday_ranker_of(snapshot: Snapshot) -> EverydayRanker:
    """Return the ranker for everyday questions on a revision."""
    return EverydayRanker(
        query_parser_of(snapshot),
        draft_query_builder_of(snapshot),
        short_query_ranker_of(snapshot),
        draft_ranker_of(snapshot),
        TermsOfArt(snapshot.store, known_terms_of(snapshot), len(snapshot.cases)),
    )
