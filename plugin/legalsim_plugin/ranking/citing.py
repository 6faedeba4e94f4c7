"""The words with which later courts cite a case, as votes for it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from legalsim.vectors.algebra import scaled_to_max
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CitationTable
from legalsim_plugin.engines.protocol import CITING, Hits, Scope, TextRequest
from legalsim_plugin.engines.tree import Node
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.ranking.tallies import Tally

SHARP, BROAD = 6, 2
"""Powers of a passage's relative score."""
_ALSO_RAN = 30  # a rank
_TINY = 1e-9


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

    @cached_property
    def relative_scores(self) -> np.ndarray:
        """1 for the best, and so alike on every engine."""
        return scaled_to_max(self.scores)

    def votes(self, power: float, largest: bool = False) -> Tally:
        """The higher the power, the more the best passages alone decide."""
        return Tally(self.cited, self.relative_scores**power, largest)

    def shared_votes(self, power: float) -> Tally:
        """A judgment that cites a string of cases in much the same words has one vote for them all."""
        weights = self.relative_scores**power
        totals, best = Tally(self.citers, weights), Tally(self.citers, weights, largest=True)
        return Tally(self.cited, weights * best.of(self.citers) / np.maximum(totals.of(self.citers), _TINY))

    def votes_of(self, judgments: Tally, power: float) -> Tally:
        """A passage counts for more if the whole of its judgment matches too."""
        return Tally(self.cited, self.relative_scores**power * judgments.of(self.citers))

    @property
    def lead(self) -> float:
        """How far the best passage stands above the also-rans. It says whether any passage is on the point."""
        return 1 - float(self.relative_scores[:_ALSO_RAN][-1]) if len(self.scores) else 0.0
