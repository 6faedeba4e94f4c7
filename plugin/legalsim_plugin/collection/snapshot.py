"""One revision of a collection, open for reading. Nothing in it changes while it is open."""

from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from legalsim.analysis import ANALYSER, Analyser
from legalsim.arrays.files import load_table
from legalsim.arrays.ragged import Ragged
from legalsim.arrays.strings import Postings
from legalsim.case import Case
from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citator.kinds import NEGATIVE
from legalsim.errors import CollectionError
from legalsim.linking.disambiguation import Disambiguator
from legalsim.linking.resolver import Resolver
from legalsim.linking.shared_words import SharedWords, passage_around
from legalsim.linking.titles import TitleMatcher
from legalsim.network.graph import Network, build_network
from legalsim.text.vocabulary import Vocabulary, inverse_frequency
from legalsim.vectors.algebra import unit
from legalsim.vectors.encoder import Encoder
from legalsim.vectors.ranker import Ranker
from legalsim_plugin.collection import format1
from legalsim_plugin.collection.manifest import JURISDICTIONS, Manifest, damaged, no_access, read_manifest
from legalsim_plugin.collection.parts import CitationGraph, Models, Register, TermCounts
from legalsim_plugin.collection.store import Store
from legalsim_plugin.collection.tables import CaseTable, CitationTable, NamingTable, ProvisionTable, TreatmentTable
from legalsim_plugin.engines.cluster_texts import ClusterTexts
from legalsim_plugin.engines.embedded import EmbeddedEngine
from legalsim_plugin.engines.protocol import Engine

if TYPE_CHECKING:
    from legalsim_plugin.engines.cluster import ClusterEngine

PARTS = ("register", "term_counts", "store", "graph", "citator", "models", "embedded")
"""The attributes of a Snapshot that open files."""


class Snapshot:
    """Opens each part when it is first used, so a build's stages can read a revision that is not yet whole."""

    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self.folder, self.manifest = folder, manifest
        self.client: Any = None
        """A caller's own client for the cluster."""
        self.law = format1.LAW if manifest.format == 1 else JURISDICTIONS[manifest.jurisdiction]
        self.is_a_copy = False

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process is sent only where the revision is, and opens it for itself."""
        return Snapshot, (self.folder.absolute(), self.manifest), {"is_a_copy": True}

    @cached_property
    def register(self) -> Register:
        return Register(self.folder, self.manifest, self.law)

    @cached_property
    def term_counts(self) -> TermCounts:
        return TermCounts(self.folder, self.manifest)

    @cached_property
    def store(self) -> Store:
        texts = ClusterTexts(lambda: self._cluster) if self.manifest.thin else None
        return Store(self.folder, self.manifest.format, texts)

    @cached_property
    def graph(self) -> CitationGraph:
        return CitationGraph(self.folder, self.manifest)

    @cached_property
    def citator(self) -> TreatmentTable:
        if self.manifest.format == 1:
            return format1.treatment_table(self.store, self.citations)
        return load_table(TreatmentTable, self.folder, "citator")

    @cached_property
    def models(self) -> Models:
        return Models(self.folder, self.manifest)

    @cached_property
    def embedded(self) -> EmbeddedEngine | None:
        return None if self.manifest.cluster else EmbeddedEngine(self.folder, self.vectors, self.cases.days)

    @property
    def cases(self) -> CaseTable:
        return self.register.cases

    @property
    def provisions(self) -> ProvisionTable:
        return self.register.provisions

    @property
    def reader(self) -> CitationReader:
        return self.register.reader

    @property
    def vocabulary(self) -> Vocabulary:
        return self.term_counts.vocabulary

    @property
    def citations(self) -> CitationTable:
        return self.graph.citations

    @property
    def vectors(self) -> np.ndarray:
        return self.models.vectors

    @property
    def encoder(self) -> Encoder:
        return self.models.encoder

    @property
    def ranker(self) -> Ranker:
        return self.models.ranker

    @property
    def has_citing_passages(self) -> bool:
        return self.manifest.format > 1

    def case(self, row: int) -> Case:
        return self.register.records.case(int(row))

    def term(self, number: int) -> str:
        return self.term_counts.term(number)

    def pair_counts(self, keys: np.ndarray) -> np.ndarray:
        return self.term_counts.pairs[keys] + self.vocabulary.added_pairs[keys]

    def idf(self, tokens: np.ndarray) -> np.ndarray:
        return inverse_frequency(self.vocabulary.counts[tokens], len(self.cases))

    def link_mapped(self, vector: np.ndarray) -> np.ndarray:
        """Where the cases that a text would cite lie, among the collection's vectors."""
        return unit(self.models.link_map(vector)) if vector.any() else vector

    @cached_property
    def analyser(self) -> Analyser:
        if self.manifest.analyser == ANALYSER.version:
            return ANALYSER
        return format1.analyser(lambda: self.store, self.vocabulary, len(self.cases))

    @cached_property
    def removed(self) -> np.ndarray:
        return np.flatnonzero(~self.cases.present)

    @cached_property
    def resolver(self) -> Resolver:
        table = self.citations
        return self.new_resolver(table.keys, self.graph.naming, lambda row: table.reported[row].split(" : "))

    @cached_property
    def cited_name_matcher(self) -> TitleMatcher:
        names = self.graph.naming.names
        return TitleMatcher(names.names, self.cases.days[names.rows] // 10000, self.law)

    def new_resolver(self, keys: Postings, naming: NamingTable, reported: Callable[[int], Sequence[str]]) -> Resolver:
        wording = SharedWords(lambda row: self.store.terms(row).tokens, self.pair_counts, self.cases.lengths)
        disambiguator = Disambiguator(
            self.cases, self.law, reported, naming.calendar, naming.names, wording, lambda row: self.case(row).label
        )
        return Resolver(self.cases, keys, naming.doubtful, disambiguator, self.law)

    def passage_tokens(self, text: str, mention: CaseMention) -> np.ndarray:
        """The term numbers around a mention. An unknown term stands in its place, so that no pair spans it."""
        before, after = (self.analyser.terms(self.reader.clean(side)) for side in passage_around(text, mention))
        return self.vocabulary.terms.numbers([*before, "", *after])

    @cached_property
    def _statements_by_case(self) -> Ragged:
        """Filed under a judgment's first copy. A removed judgment says nothing."""
        targets, subjects = self.citations.targets, self.citator.subjects
        treated, sources = targets.values[subjects], targets.offsets.searchsorted(subjects, "right") - 1
        numbers = np.flatnonzero((treated >= 0) & self.cases.present[sources])
        return Ragged.of_pairs(self.cases.first_copies[treated[numbers]], numbers, len(self.cases))

    def statements_about(self, row: int, negative_only: bool = False) -> np.ndarray:
        """Places in `citator`."""
        numbers = self._statements_by_case[self.cases.first_copies[row]]
        return numbers[self.citator.kinds[numbers] < len(NEGATIVE)] if negative_only else numbers

    @cached_property
    def latest_date(self) -> str | None:
        """That of the latest case, after which the collection knows nothing."""
        days = np.where(self.cases.present, self.cases.days, 0)
        return self.case(int(days.argmax())).date if days.any() else None

    @cached_property
    def network(self) -> Network:
        cited = (self.citations.cases.forward, self.citations.outside.forward, self.provisions.links.forward)
        return build_network(*cited, list(self.provisions.keys.strings), self.reader.catalogue)

    @cached_property
    def engine(self) -> Engine:
        return self.embedded or self._cluster

    @cached_property
    def _cluster(self) -> "ClusterEngine":
        from legalsim_plugin.engines.cluster import ClusterEngine

        assert self.manifest.cluster is not None
        return ClusterEngine(self.manifest.cluster, self.manifest.build, self.client)


def open_revision(root: Path, manifest: Manifest, parts: Sequence[str] = PARTS) -> Snapshot:
    """Opens these parts now, so that they stay readable when a later change deletes their files."""
    snapshot = Snapshot(manifest.folder(root), manifest)
    try:
        # A caller that asks for some parts does not mind if the files of the others are missing or damaged.
        for name, size in manifest.files.items() if parts == PARTS else ():
            if (snapshot.folder / name).stat().st_size != size:
                raise ValueError(f"{name} has the wrong size")
        for part in parts:
            getattr(snapshot, part)
    except PermissionError as error:
        raise no_access(root, error) from error
    except (OSError, ValueError, EOFError) as error:
        raise damaged(root, error) from error
    return snapshot


def open_snapshot(root: Path, parts: Sequence[str] = PARTS, client: Any = None) -> Snapshot:
    """The live revision."""
    while True:
        manifest = read_manifest(root)
        try:
            snapshot = open_revision(root, manifest, parts)
        except CollectionError:
            if read_manifest(root) == manifest:
                raise
        else:
            # A writer deletes a revision only after replacing the manifest, so this one was whole.
            if read_manifest(root) == manifest:
                snapshot.client = client
                return snapshot
