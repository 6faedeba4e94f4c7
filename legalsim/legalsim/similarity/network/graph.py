"""Hier-SPCNet: cases and the hierarchy of statutes in one graph (Bhattacharya et al., 2022)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

from legalsim.arrays.ragged import Ragged
from legalsim.similarity.network.links import icf
from legalsim.statutes.catalogue import Catalogue
from legalsim.statutes.model import provision_key, split_key


class Kind(IntEnum):
    """The kinds of node, named as in the paper's metapaths. DOC is a case, and SEC a section or other provision."""

    DOC = 0
    ACT = 1
    PART = 2
    CHAPTER = 3
    TOPIC = 4
    SEC = 5


@dataclass(frozen=True)
class Network:
    """The graph of cases and statutes.

    Nodes are numbered in this order: the `cases` cases with full text, then the cited-only cases, then statutes.
    """

    cases: int
    outside: np.ndarray
    """The numbers of the cited-only cases. Only those that tie two or more cases together are nodes."""
    kinds: np.ndarray
    statute_names: list[str]
    citations: np.ndarray
    """Citing and cited nodes, a pair to a row."""
    hierarchy: np.ndarray
    """Parent and child nodes."""

    def __len__(self) -> int:
        return len(self.kinds)

    @property
    def first_statute(self) -> int:
        """Return the number of the first node that is not a case."""
        return len(self) - len(self.statute_names)

    def icf(self) -> np.ndarray:
        """Return each node's inverse citation frequency."""
        counts = np.bincount(self.citations[:, 1], minlength=len(self))
        return icf(counts, len(np.unique(self.citations[:, 0])))

    def neighbours(self) -> Ragged:
        """Return each node's neighbours, whichever way the edge points."""
        edges = np.concatenate([self.citations, self.hierarchy])
        return Ragged.of_pairs(edges.ravel(), edges[:, ::-1].ravel(), len(self))

    def sampled(self, rows: np.ndarray) -> "Network":
        """Return a network of these cases, numbered from 0, with what they cite.

        The other cases cite nothing in it, as if they were cited only.
        """
        if len(rows) == self.cases:
            return self
        numbers = np.arange(len(self))
        numbers[np.concatenate([rows, np.setdiff1d(np.arange(self.cases), rows)])] = np.arange(self.cases)
        citations = numbers[self.citations]
        kept = (citations[:, 0] < len(rows)) | (citations[:, 0] >= self.cases)
        return replace(self, cases=len(rows), citations=citations[kept])

    def precedents_only(self) -> "Network":
        """Return PCNet: the network of citations between the cases with full text."""
        kept = self.citations[(self.citations < self.cases).all(axis=1)]
        return Network(self.cases, self.outside[:0], self.kinds[: self.cases], [], kept, self.hierarchy[:0])


class _StatuteNodes:
    """The statute nodes of a network that is being built, numbered from `first`."""

    def __init__(self, catalogue: Catalogue, first: int) -> None:
        self.catalogue, self.first = catalogue, first
        self.nodes: dict[str, int] = {}
        self.kinds: list[Kind] = []
        self.hierarchy: list[tuple[int, int]] = []

    def _node(self, name: str, kind: Kind, parent: int | None) -> int:
        if name not in self.nodes:
            self.nodes[name] = self.first + len(self.kinds)
            self.kinds.append(kind)
            if parent is not None:
                self.hierarchy.append((parent, self.nodes[name]))
        return self.nodes[name]

    def add(self, key: str) -> int:
        """Return the node of a provision or a whole Act, adding it and the divisions above it if they are new."""
        if key in self.nodes:
            return self.nodes[key]
        name, number = split_key(key)
        parent = self._node(name, Kind.ACT, None)
        for division in self.catalogue.place(key):
            name = f"{name} / {division.heading}"
            parent = self._node(name, Kind[division.kind.upper()], parent)
        return self._node(key, Kind.SEC, parent) if number else parent

    def cross_references(self) -> list[tuple[int, int]]:
        """Return the citations between statutes. A provision and its successor cite each other."""
        pairs = [(key, other) for key in self.nodes for other in self.catalogue.counterparts(key)]
        pairs = [pair for pair in pairs if pair[1] in self.nodes]
        for title in [name for name in self.nodes if name in self.catalogue.acts]:
            for number, cited in self.catalogue.acts[title].cites.items():
                pairs += [(provision_key(title, number), key) for key in cited]
                pairs += [(title, split_key(key)[0]) for key in cited if split_key(key)[0] != title]
        return [(self.add(citing), self.add(cited)) for citing, cited in dict.fromkeys(pairs)]


def build_network(
    cites: Ragged, outside: Ragged, provisions: Ragged, provision_keys: Sequence[str], catalogue: Catalogue
) -> Network:
    """Build the network from what each case cites.

    `cites` has the rows of cases with full text, `outside` the numbers of cited-only cases, and `provisions` indices
    into `provision_keys`.
    """
    cases = len(cites)
    shared = np.flatnonzero(np.bincount(outside.values) > 1)
    kept = np.isin(outside.values, shared)
    documents = cases + len(shared)
    statutes = _StatuteNodes(catalogue, documents)
    nodes = np.array([statutes.add(key) for key in provision_keys], np.int64)
    edges = [
        np.column_stack([cites.owners(), cites.values]),
        np.column_stack([outside.owners()[kept], shared.searchsorted(outside.values[kept]) + cases]),
        np.column_stack([provisions.owners(), nodes[provisions.values]]),
        np.array(statutes.cross_references(), np.int64).reshape(-1, 2),
    ]
    kinds = np.array([Kind.DOC] * documents + statutes.kinds, np.int8)
    hierarchy = np.array(statutes.hierarchy, np.int64).reshape(-1, 2)
    return Network(cases, shared, kinds, list(statutes.nodes), np.concatenate(edges), hierarchy)
