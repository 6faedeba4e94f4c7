"""Scoring the matches of a short query: by the learned ranker, by BM25 blended with cosine, or by cosine alone."""

from dataclasses import dataclass

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.similarity.embeddings.algebra import scaled_to_max
from legalsim.similarity.network.links import Links
from legalsim_plugin.collection.parts import Models, TermCounts
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope, VectorRequest
from legalsim_plugin.options import Options
from legalsim_plugin.search.features.short_queries import (
    ShortQueryCandidates,
    ShortQueryFeatures,
    short_query_features_of,
)
from legalsim_plugin.search.query.parsed import ParsedQuery
from legalsim_plugin.search.rank.default_rankers import DEFAULT_SHORT_QUERY_RANKER
from legalsim_plugin.search.rank.scores import apply_balance, in_order, min_max_scaled
from legalsim_plugin.search.retrieve.keywords import DEPTH, KeywordRetriever, Matches, keyword_retriever_of

_MAX_PARTIAL_MATCH_RANK = 30  # for a case that lacks some word, when many have them all
_MIN_CITING_SCORE = 0.5  # of a citing passage against the best, for a case that has none of the words
_MIN_CITED_ONLY_CITING_SCORE = 0.01  # A cited-only case needs a passage that cites it in some of the words.
_COSINE_WEIGHT = 0.5  # A few words make a poor vector, so in the blend it counts for half.


@dataclass(frozen=True)
class ShortQueryRanker:
    """Ranks authorities for a short query. Each ranking is a dictionary of scores by number, the best first."""

    retriever: KeywordRetriever
    features: ShortQueryFeatures
    models: Models
    counts: TermCounts
    links: Links
    """The citations between cases with full text."""

    def candidates(self, parsed: ParsedQuery, scope: Scope, options: Options, matches: Matches) -> ShortQueryCandidates:
        """Retrieve the candidates for the learned ranker, and return them with their features."""
        required = self.retriever.requirements(parsed, options)
        return self.features.compute(parsed, scope, matches, self.retriever.retrieve(parsed, scope), required)

    def rank_learned(
        self, parsed: ParsedQuery, options: Options, matches: Matches, candidates: ShortQueryCandidates, keep_all: bool
    ) -> dict[int, float]:
        """Rank the candidates by their features. Unless `keep_all`, those with too little of the query are dropped."""
        columns = candidates.columns
        learned = min_max_scaled((self.models.short_ranker or DEFAULT_SHORT_QUERY_RANKER).scores(columns))
        scores = apply_balance(learned, columns["match"], min_max_scaled(columns["cosine"]), options.balance)
        is_match = np.ones(len(scores), bool)
        if parsed.loose:
            is_match = columns["has words"] > 0 if matches.complete is not None else columns["has all words"] > 0
            is_match |= is_among(candidates.numbers, matches.hits.rows[:DEPTH])
        is_partial = (columns["has words"] > 0) | (columns["best citing"] >= _MIN_CITING_SCORE)
        is_cited_so = columns["best citing"] >= _MIN_CITED_ONLY_CITING_SCORE
        order = np.argsort(-scores, kind="stable")
        if not keep_all:
            has_text = ~columns["outside"].astype(bool)[order]
            is_near_the_top = np.cumsum(has_text) <= _MAX_PARTIAL_MATCH_RANK
            is_answer = is_match[order] | (is_partial[order] & is_near_the_top)
            order = order[np.where(has_text, is_answer, is_cited_so[order])]
        return dict(zip(candidates.numbers[order].tolist(), scores[order].tolist(), strict=True))

    def rank_blended(self, parsed: ParsedQuery, matches: Matches, options: Options) -> dict[int, float]:
        """Rank the best matches by BM25, with cosine unless the ranker is `bm25`. Those with every word come first."""
        rows = matches.hits.rows[:DEPTH]
        scores = scaled_to_max(matches.hits.scores[:DEPTH].astype(np.float64))
        if options.ranker != "bm25" and parsed.terms:
            cosines = _COSINE_WEIGHT * np.maximum(self.models.vectors[rows] @ self._encode(parsed), 0)
            scores = (1 - options.balance) * scores + options.balance * cosines
        elif options.ranker == "learned":
            scores += min_max_scaled(np.log1p(self.links.counts(rows)))
        if matches.complete is not None:
            missed = np.setdiff1d(matches.complete, rows)
            rows, scores = np.append(rows, missed), np.append(scores, np.zeros(len(missed)))
            scores += is_among(rows, matches.complete)
        return in_order(rows, scores)

    def rank_nearest(self, parsed: ParsedQuery, scope: Scope, size: int) -> dict[int, float]:
        """Rank the `size` cases whose vectors are nearest to the query's, whatever words they have."""
        vector = self._encode(parsed)
        if not vector.any():
            return {}
        [hits] = self.retriever.engine.run([VectorRequest(vector, scope, size)])
        return dict(zip(hits.rows.tolist(), hits.scores.tolist(), strict=True))

    def _encode(self, parsed: ParsedQuery) -> np.ndarray:
        return self.models.encoder.encode(self.counts.vocabulary.terms.numbers(parsed.terms))


def short_query_ranker_of(snapshot: Snapshot) -> ShortQueryRanker:
    """Return the ranker for short queries on a revision."""
    return ShortQueryRanker(
        keyword_retriever_of(snapshot),
        short_query_features_of(snapshot),
        snapshot.models,
        snapshot.term_counts,
        snapshot.citations.cases,
    )
