"""Ranking typed words without the learned ranker: by BM25, by BM25 blended with cosine, or by cosine alone.

Each ranking is a dictionary of scores by row, the best first.
"""

from dataclasses import dataclass

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.similarity.embeddings.algebra import scaled_to_max
from legalsim.similarity.network.links import Links
from legalsim_plugin.collection.parts import Models, TermCounts
from legalsim_plugin.engines.protocol import Engine, Scope, VectorRequest
from legalsim_plugin.options import Options
from legalsim_plugin.search.query.parsed import ParsedQuery
from legalsim_plugin.search.rank.scores import in_order, min_max_scaled
from legalsim_plugin.search.retrieve.lists import TYPED_DEPTH
from legalsim_plugin.search.retrieve.matches import Matches

_COSINE_WEIGHT = 0.5  # A few words make a poor vector, so in the blend it counts for half.


@dataclass(frozen=True)
class BlendRanker:
    """Ranks typed words by the `blend`, `bm25` and `knn` rankers."""

    engine: Engine
    models: Models
    counts: TermCounts
    links: Links
    """The citations between cases with full text."""

    def rank_matches(self, parsed: ParsedQuery, matches: Matches, options: Options) -> dict[int, float]:
        """Rank the best matches by BM25, with cosine unless the ranker is `bm25`. Those with every word come first.

        The learned ranker uses this for a query that has conditions but no words, and then counts citations too.
        """
        rows = matches.hits.rows[:TYPED_DEPTH]
        scores = scaled_to_max(matches.hits.scores[:TYPED_DEPTH].astype(np.float64))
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
        [hits] = self.engine.run([VectorRequest(vector, scope, size)])
        return dict(zip(hits.rows.tolist(), hits.scores.tolist(), strict=True))

    def _encode(self, parsed: ParsedQuery) -> np.ndarray:
        return self.models.encoder.encode(self.counts.vocabulary.terms.numbers(parsed.terms))
