"""The words with which later courts cite a case, as votes for it."""

from dataclasses import dataclass

import numpy as np

from legalsim.vectors.algebra import of_the_best
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CitationTable
from legalsim_plugin.engines.protocol import CITING, Hits, Scope, TextRequest
from legalsim_plugin.engines.tree import Node
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.ranking.tallies import Tally

SHARP, BROAD = 6, 2
"""Powers of a passage's relative score."""


def citing_request(citations: CitationTable, query: Node, scope: Scope, size: int) -> TextRequest:
    """A search as of some date sees no later passage, and so a training query never sees its own."""
    return TextRequest(query, Scope(len(citations.targets.values), (), scope.before), size, index=CITING)


@dataclass(frozen=True)
class CitingPassages:
    """The best passage of each citing judgment for each case, the best first."""

    mentions: np.ndarray
    citers: np.ndarray
    cited: np.ndarray
    """Numbers of `Authorities`."""
    scores: np.ndarray

    @classmethod
    def of(cls, snapshot: Snapshot, hits: Hits) -> "CitingPassages":
        """A passage whose link or whose judgment has been removed is left out."""
        targets = snapshot.citations.targets
        citers, cited = targets.offsets.searchsorted(hits.rows, "right") - 1, targets.values[hits.rows]
        cited = authorities_of(snapshot).of_targets(cited)
        kept = np.flatnonzero((cited >= 0) & snapshot.cases.present[citers])
        _, first = np.unique(
            snapshot.cases.first_copies[citers[kept]].astype(np.int64) << 32 | cited[kept], return_index=True
        )
        kept = kept[np.sort(first)]
        return cls(hits.rows[kept], citers[kept], cited[kept].astype(np.int64), hits.scores[kept].astype(np.float64))

    @property
    def relative_scores(self) -> np.ndarray:
        """1 for the best, and so alike on every engine."""
        return of_the_best(self.scores)

    def votes(self, power: float, largest: bool = False) -> Tally:
        """The higher the power, the more the best passages alone decide."""
        return Tally(self.cited, self.relative_scores**power, largest)
