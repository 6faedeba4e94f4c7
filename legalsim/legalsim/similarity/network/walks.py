"""Random walks, all walkers stepping together."""

from collections.abc import Sequence

import numpy as np

from legalsim.arrays.ragged import Ragged
from legalsim.similarity.network.graph import Kind, Network

METAPATHS = (
    "doc-sec-doc",
    "doc-sec-topic-sec-doc",
    "doc-sec-part-sec-doc",
    "doc-sec-chapter-sec-doc",
    "doc-sec-act-sec-doc",
    "doc-sec-topic-act-topic-sec-doc",
    "doc-sec-chapter-act-chapter-sec-doc",
    "doc-sec-part-act-part-sec-doc",
    "doc-sec-topic-chapter-topic-sec-doc",
    "doc-sec-chapter-part-chapter-sec-doc",
    "doc-sec-topic-part-topic-sec-doc",
    "doc-sec-sec-doc",
    "doc-act-act-doc",
    "doc-doc-doc",
)
WALK_LENGTH = 7


class Stepper:
    """Moves each walker to a neighbour with probability proportional to that neighbour's weight."""

    def __init__(self, neighbours: Ragged, weights: np.ndarray) -> None:
        usable = weights[neighbours.values] > 0
        self._table = Ragged.of_pairs(neighbours.owners()[usable], neighbours.values[usable], len(neighbours))
        self._totals = np.concatenate([[0.0], np.cumsum(weights[self._table.values], dtype=np.float64)])

    def step(self, nodes: np.ndarray, random: np.random.Generator) -> np.ndarray:
        """Return the next node of each walker, or -1 for one that has nowhere to go."""
        starts, ends = self._table.offsets[nodes], self._table.offsets[nodes + 1]
        moving = np.flatnonzero((nodes >= 0) & (ends > starts))
        low, high = self._totals[starts[moving]], self._totals[ends[moving]]
        places = self._totals.searchsorted(low + random.random(len(moving)) * (high - low), "right") - 1
        following = np.full(len(nodes), -1, np.int32)
        following[moving] = self._table.values[np.minimum(places, ends[moving] - 1)]
        return following


def _walk(roots: np.ndarray, steppers: Sequence[Stepper], length: int, random: np.random.Generator) -> np.ndarray:
    columns = [roots.astype(np.int32)]
    for step in range(length - 1):
        columns.append(steppers[step % len(steppers)].step(columns[-1], random))
    return np.column_stack(columns)


def metapath_walks(
    network: Network, weights: np.ndarray, per_case: int, metapaths: Sequence[str] = METAPATHS
) -> np.ndarray:
    """Return walks from each case along each metapath (Dong et al., 2017), a row each, padded with -1.

    With `network.icf()` as the weights this is the paper's ICF transition rule. A walk that does not
    reach a second case says nothing about cases, and is dropped.
    """
    random, neighbours = np.random.default_rng(0), network.neighbours()
    steppers = {kind.name.lower(): Stepper(neighbours, weights * (network.kinds == kind)) for kind in Kind}
    roots = np.repeat(np.arange(network.cases), per_case)
    found = []
    for metapath in metapaths:
        steps = [steppers[kind] for kind in metapath.split("-")[1:]]
        walks = _walk(roots, steps, WALK_LENGTH, random)
        found.append(walks[walks[:, len(steps)] >= 0])
    return random.permutation(np.concatenate(found))


def uniform_walks(neighbours: Ragged, cases: int, per_case: int, length: int) -> np.ndarray:
    """Return DeepWalk's walks from each case, which are node2vec's at its default p = q = 1."""
    random = np.random.default_rng(0)
    roots = random.permutation(np.repeat(np.flatnonzero(neighbours.lengths()[:cases]), per_case))
    return _walk(roots, [Stepper(neighbours, np.ones(len(neighbours)))], length, random)
