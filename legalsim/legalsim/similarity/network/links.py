"""Who cites what, in both directions."""

from dataclasses import dataclass

import numpy as np

from legalsim.arrays.ragged import Ragged


def icf(citation_counts: np.ndarray, citing_nodes: int) -> np.ndarray:
    """Return the inverse citation frequency, log10(N / (1 + cf)) (Bhattacharya et al., 2022).

    The formula reaches zero for a node that nearly all cite; a small floor keeps such a node reachable.
    """
    return np.maximum(np.log10(max(citing_nodes, 1) / (1.0 + citation_counts)), 0.01)


@dataclass(frozen=True)
class Links:
    """Citations from cases to one kind of target: `forward` by citing case, and `backward` by target."""

    forward: Ragged
    backward: Ragged

    @classmethod
    def of(cls, citing: np.ndarray, cited: np.ndarray, cases: int, targets: int) -> "Links":
        """Build both directions from (citing, cited) pairs, given the numbers of cases and of targets."""
        return cls(Ragged.of_pairs(citing, cited, cases), Ragged.of_pairs(cited, citing, targets))

    def counts(self, targets: np.ndarray) -> np.ndarray:
        """Return the number of cases that cite each of these targets."""
        return self.backward.offsets[targets + 1] - self.backward.offsets[targets]

    def icf(self, targets: np.ndarray) -> np.ndarray:
        """Return the inverse citation frequency of each of these targets."""
        return icf(self.counts(targets), len(self.forward))
