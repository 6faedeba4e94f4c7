"""Ranking for a keyword query: choosing how to score it, and counting the cases that are offered."""

from dataclasses import dataclass, field, replace

import numpy as np

from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Engine, Facets, Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Node, Rows
from legalsim_plugin.options import EVEN_BALANCE, Options
from legalsim_plugin.search.query.parsed import ParsedQuery
from legalsim_plugin.search.rank.everyday import EverydayRanker, everyday_ranker_of, is_in_everyday_words
from legalsim_plugin.search.rank.short_queries import ShortQueryRanker, short_query_ranker_of
from legalsim_plugin.search.retrieve.citing_passages import CitingPassages
from legalsim_plugin.search.retrieve.keywords import DEPTH


@dataclass(frozen=True)
class KeywordRanking:
    """The authorities for a keyword query in order, with the counts that are shown beside them."""

    ranked: list[tuple[int, float]]
    """Each authority's number and score."""
    total: int
    """The number of cases with full text that match, or are offered although they do not."""
    facets: Facets
    citing: CitingPassages | None = None
    counted: Node | None = None
    """The cases that `total` counts, if it counts any that an engine can."""
    has_non_matches: bool = False
    """Whether some of those are not among the matches, and so not in `facets`."""
    terms_of_art: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class KeywordRanker:
    """Ranks a keyword query by the ranker that its options name."""

    engine: Engine
    short_queries: ShortQueryRanker
    everyday: EverydayRanker
    text_count: int
    has_cited_only_cases: bool

    def rank(self, parsed: ParsedQuery, query: str, is_named: bool, scope: Scope, options: Options) -> KeywordRanking:
        """Return the ranking. `is_named` says that the query names a case.

        Only the best matches are reordered. Those below them keep the engine's order, so that pages agree.
        """
        ranker = self.short_queries
        if options.ranker == "knn" and parsed.plain_words and not is_named and not options.is_filtered:
            nearest = ranker.rank_nearest(parsed, scope, options.depth_to_fetch)
            return KeywordRanking(list(nearest.items()), len(nearest), {})
        note_count = len(parsed.notes)
        matches = ranker.retriever.match(parsed, scope, options, max(DEPTH, options.depth_to_fetch))
        matched, citing, is_everyday = matches.hits.rows.tolist(), None, False
        head: dict[int, float] = {}
        if options.sort == "relevance":
            # A cited-only case may pass the filters where no case with full text does.
            if options.ranker == "learned" and parsed.ranked_terms and (matched or self.has_cited_only_cases):
                candidates = ranker.candidates(parsed, scope, options, matches)
                is_everyday = options.balance == EVEN_BALANCE and is_in_everyday_words(parsed, query, candidates)
                head = ranker.rank_learned(parsed, options, matches, candidates, keep_all=is_everyday)
                citing = candidates.citing
            elif matched:
                head = ranker.rank_blended(parsed, matches, options)
        terms_of_art: list[str] = []
        if is_everyday:
            head, terms_of_art = self.everyday.rank(parsed, query, np.array(list(head), np.int64), scope, options)
            del parsed.notes[note_count:]  # Nobody expects a case to have every word of a question.
        ranked = [*head.items(), *((row, 0.0) for row in matched if row not in head)]
        ranking = KeywordRanking(
            ranked, matches.hits.total, matches.hits.facets, citing, matches.node, terms_of_art=terms_of_art
        )
        others = sorted({number for number in head if number < self.text_count} - set(matched))
        return self._count_with(ranking, Bool(should=(matches.node, Rows(tuple(others)))), scope) if others else ranking

    def _count_with(self, ranking: KeywordRanking, offered: Node, scope: Scope) -> KeywordRanking:
        """Return the ranking with a total that counts all the offered cases, although some may not match."""
        total = self.engine.run([TextRequest(offered, scope, 1, count=True)])[0].total
        return replace(ranking, total=total, counted=offered, has_non_matches=total > ranking.total)

    def count_facets(self, ranking: KeywordRanking, scope: Scope, copies: list[int]) -> Facets:
        """Return the facets of just the cases that the total counts, without the `copies` that were passed over."""
        if not (ranking.counted and (ranking.has_non_matches or copies)):
            return ranking.facets
        scope = replace(scope, excluded=(*scope.excluded, *copies))
        return self.engine.run([TextRequest(ranking.counted, scope, 1, facets=True)])[0].facets


@derived
def keyword_ranker_of(snapshot: Snapshot) -> KeywordRanker:
    """Return the ranker for keyword queries on a revision."""
    return KeywordRanker(
        engine_of(snapshot),
        short_query_ranker_of(snapshot),
        everyday_ranker_of(snapshot),
        len(snapshot.cases),
        has_cited_only_cases=len(snapshot.graph.outside) > 0,
    )
