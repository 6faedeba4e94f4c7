"""One revision of a collection, open for reading. Nothing in it changes while it is open."""

from functools import cached_property, lru_cache
from pathlib import Path

import numpy as np

from legalsim.citations.reader import CitationReader
from legalsim.citations.resolve import Resolver
from legalsim.network.graph import Network, build_network
from legalsim.statutes.catalogue import acts_from_json
from legalsim.statutes.model import Act
from legalsim.tables.files import load_table
from legalsim.vectors.algebra import Perceptron, unit
from legalsim.vectors.encoder import Encoder, NnMap
from legalsim.vectors.text import Doc2Vec, Lsa
from legalsim.vocabulary import PairCounts, Vocabulary, inverse_frequency
from legalsim_plugin.collection.manifest import Manifest, damaged, read_manifest
from legalsim_plugin.collection.store import Store
from legalsim_plugin.collection.tables import CaseTable, CitationTable, ProvisionTable
from legalsim_plugin.engines.embedded import EmbeddedEngine
from legalsim_plugin.engines.protocol import Engine

INDEX = "index"


class Texts:
    """The part of a collection that exists before any model is trained."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.store = Store(folder)
        self.cases = load_table(CaseTable, folder, "cases")
        self.provisions = load_table(ProvisionTable, folder, "provisions")
        self.vocabulary = load_table(Vocabulary, folder, "vocabulary")
        self.term = lru_cache(1 << 16)(self.vocabulary.terms.__getitem__)
        self._pairs = load_table(PairCounts, folder, "pairs")
        self._own_acts = load_table(np.ndarray, folder, "acts")

    @cached_property
    def reader(self) -> CitationReader:
        return CitationReader(own_acts=self.own_acts)

    @cached_property
    def own_acts(self) -> list[Act]:
        """The Acts that were loaded with `--statutes`."""
        return acts_from_json(self._own_acts.tobytes().decode())

    def pair_counts(self, keys: np.ndarray) -> np.ndarray:
        return self._pairs[keys] + self.vocabulary.added_pairs[keys]

    def idf(self, tokens: np.ndarray) -> np.ndarray:
        return inverse_frequency(self.vocabulary.counts[tokens], len(self.cases))


class LinkedTexts(Texts):
    """Texts whose citations are resolved."""

    def __init__(self, folder: Path) -> None:
        super().__init__(folder)
        self.citations = load_table(CitationTable, folder, "citations")

    @cached_property
    def resolver(self) -> Resolver:
        return Resolver(self.cases, self.citations.keys, self.citations.reported, self.reader.jurisdiction)

    @cached_property
    def disapprovals(self) -> np.ndarray:
        """The numbers of the mentions that say a case is overruled or per incuriam."""
        return np.flatnonzero(self.citations.treatments)

    @cached_property
    def network(self) -> Network:
        cited = (self.citations.cases.forward, self.citations.outside.forward, self.provisions.links.forward)
        return build_network(*cited, list(self.provisions.keys.strings), self.reader.catalogue)


class Snapshot(LinkedTexts):
    def __init__(self, folder: Path, manifest: Manifest) -> None:
        super().__init__(folder)
        self.manifest = manifest
        self.vectors = load_table(np.ndarray, folder, "vectors")
        self.encoder = Encoder(
            load_table(Lsa, folder, "lsa"), load_table(Doc2Vec, folder, "doc2vec"), load_table(NnMap, folder, "nnmap")
        )
        self.ranker = load_table(Perceptron, folder, "ranker")
        self.link_map = load_table(Perceptron, folder, "linkmap")
        self.removed = np.flatnonzero(~self.cases.present)
        self._embedded = None if manifest.cluster else EmbeddedEngine(folder / INDEX, self.vectors, self.cases.days)

    def sought(self, vector: np.ndarray) -> np.ndarray:
        """Where the cases that a text would cite lie, among the collection's vectors."""
        return unit(self.link_map(vector)) if vector.any() else vector

    @cached_property
    def engine(self) -> Engine:
        if self._embedded:
            return self._embedded
        from legalsim_plugin.engines.cluster import ClusterEngine

        assert self.manifest.cluster is not None
        return ClusterEngine(self.manifest.cluster, self.manifest.build)


def open_snapshot(root: Path) -> Snapshot:
    while True:
        manifest = read_manifest(root)
        folder = manifest.folder(root)
        try:
            for name, size in manifest.files.items():
                if (folder / name).stat().st_size != size:
                    raise ValueError(f"{name} has the wrong size")
            snapshot = Snapshot(folder, manifest)
        except (OSError, ValueError, EOFError) as error:
            if read_manifest(root) == manifest:
                raise damaged(root, error) from error
        else:
            # A writer deletes a revision only after replacing the manifest, so this one was whole.
            if read_manifest(root) == manifest:
                return snapshot
