"""Searching the passages in which later courts cite cases. A passage that matches is a vote for the case it cites."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from legalsim.similarity.embeddings.algebra import scaled_to_max
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.engines.protocol import CITING, Hits, Scope, TextRequest
from legalsim_plugin.engines.tree import Node
from legalsim_plugin.search.aggregates import Aggregate

# Powers of a passage's relative score. The higher the power, the more the best passages alone decide.
SHARP = 6
BROAD = 2
_BACKGROUND_RANK = 30  # where a passage scores what chance alone would give
_EPSILON = 1e-9


def citing_request(authorities: Authorities, query: Node, scope: Scope, size: int) -> TextRequest:
    """Return the request for the citing passages that match a query.

    A search as of some date sees no later passage, and so a training query never sees its own.
    """
    return TextRequest(query, Scope(len(authorities.targets.values), (), scope.before), size, index=CITING)


@dataclass(frozen=True)
class CitingPassages:
    """The best passage of each citing judgment for each case, the best first."""

    mentions: np.ndarray
    """The number of each passage's mention, among all the mentions in the collection."""
    citers: np.ndarray
    """The row of the judgment that each passage is in."""
    cited: np.ndarray
    """The number of the authority that each passage cites."""
    scores: np.ndarray

    @classmethod
    def of(cls, authorities: Authorities, hits: Hits) -> "CitingPassages":
        """Return the passages among some hits, without those whose link or whose judgment has been removed."""
        targets, cases = authorities.targets, authorities.cases
        citers = authorities.targets.rows_at(hits.rows)
        cited = authorities.of_targets(targets.values[hits.rows])
        live = np.flatnonzero((cited >= 0) & cases.present[citers])
        links = cases.first_copies[citers[live]].astype(np.int64) << 32 | cited[live]
        best = live[np.sort(np.unique(links, return_index=True)[1])]
        return cls(hits.rows[best], citers[best], cited[best].astype(np.int64), hits.scores[best].astype(np.float64))

    @cached_property
    def relative_scores(self) -> np.ndarray:
        """The scores divided by the best, which makes them alike on every engine."""
        return scaled_to_max(self.scores)

    def votes(self, power: float, use_max: bool = False) -> Aggregate:
        """Return each cited case's sum, or maximum, of its passages' relative scores to a power."""
        return Aggregate(self.cited, self.relative_scores**power, use_max)

    def shared_votes(self, power: float) -> Aggregate:
        """Return the votes when a judgment that cites a string of cases in much the same words has one for them all."""
        weights = self.relative_scores**power
        totals, best = Aggregate(self.citers, weights), Aggregate(self.citers, weights, use_max=True)
        return Aggregate(self.cited, weights * best.of(self.citers) / np.maximum(totals.of(self.citers), _EPSILON))

    def weighted_votes(self, judgments: Aggregate, power: float) -> Aggregate:
        """Return the votes when each passage is weighted by how well the whole of its judgment matches."""
        return Aggregate(self.cited, self.relative_scores**power * judgments.of(self.citers))

    @property
    def lead(self) -> float:
        """How far the best passage stands above chance, from 0 to 1. It shows whether any passage is on the point."""
        return 1 - float(self.relative_scores[:_BACKGROUND_RANK][-1]) if len(self.scores) else 0.0
