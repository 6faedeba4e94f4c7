"""Searching the passages in which later courts cite cases. A passage that matches is a vote for the case it cites."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from legalsim.similarity.embeddings.algebra import scaled_to_max
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.engines.protocol import CITING, Hits, Scope, TextRequest
from legalsim_plugin.engines.tree import Node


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
