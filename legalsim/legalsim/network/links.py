"""Who cites what, in both directions."""

from dataclasses import dataclass

import numpy as np

from legalsim.arrays.ragged import Ragged


def icf(citation_counts: np.ndarray, citing_nodes: int) -> np.ndarray:
    """Inverse citation frequency: log10(N / (1 + cf)) (Bhattacharya et al., 2022).

    The formula reaches zero for a node that nearly all cite; a small floor keeps such a node reachable.
    """
    return np.maximum(np.log10(max(citing_nodes, 1) / (1.0 + citation_counts)), 0.01)


@dataclass(frozen=True)
class Links:
    """Citations from cases to one kind of thing."""

    forward: Ragged
    backward: Ragged

    @classmethod
    def of(cls, citing: np.ndarray, cited: np.ndarray, cases: int, targets: int) -> "Links":
        return cls(Ragged.of_pairs(citing, cited, cases), Ragged.of_pairs(cited, citing, targets))

    def counts(self, targets: np.ndarray) -> np.ndarray:
        return self.backward.offsets[targets + 1] - self.backward.offsets[targets]

    def icf(self, targets: np.ndarray) -> np.ndarray:
        return icf(self.counts(targets), len(self.forward))
