"""One revision of a collection, open for reading. Nothing in it changes while it is open."""

from collections.abc import Callable, Sequence
from functools import cached_property, wraps
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from legalsim.analysis import Analyser
from legalsim.case import Case
from legalsim.citation_reader import CitationReader
from legalsim.errors import CollectionError
from legalsim.text.vocabulary import Vocabulary
from legalsim_plugin.collection.formats import format_of
from legalsim_plugin.collection.manifest import Manifest, damaged, no_access, read_manifest
from legalsim_plugin.collection.parts import Annotations, CitationGraph, Inventory, Models, TermCounts
from legalsim_plugin.collection.store import Store, Terms
from legalsim_plugin.collection.tables import CaseTable, CitationTable, TreatmentTable
from legalsim_plugin.collection.text_digests import TextState, remembering, state_of_text

T = TypeVar("T")
PARTS = ("inventory", "term_counts", "store", "graph", "citator", "annotations", "models")
"""The attributes of a Snapshot that open files."""


class Snapshot:
    """One revision of a collection. Each part is opened on first use, so a stage can read an unfinished revision.

    It holds what is stored. What is made from that, such as the engine, belongs to a layer above: see `derived`.
    """

    def __init__(self, folder: Path, manifest: Manifest) -> None:
        self.folder, self.manifest, self.format = folder, manifest, format_of(manifest)
        self.jurisdiction = self.format.jurisdiction(manifest)
        self.client: Any = None
        """A caller's own client for the cluster."""
        self.is_a_copy = False
        """Whether it was opened by a worker, from a snapshot that another process sent."""
        self._derived: dict[object, Any] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process is sent only where the revision is, and opens it for itself."""
        return Snapshot, (self.folder.absolute(), self.manifest), {"is_a_copy": True}

    @cached_property
    def inventory(self) -> Inventory:
        """Return the cases and their records."""
        return Inventory(self.folder, self.format, self.jurisdiction)

    @cached_property
    def term_counts(self) -> TermCounts:
        """Return the counts of terms, word pairs and words."""
        return TermCounts(self.folder, self.format, len(self.cases))

    @cached_property
    def store(self) -> Store:
        """Return the texts, terms and mentions. An older format's texts are checked by their digests."""
        if self.format.layout.has_checksums or self.manifest.thin:
            return Store(self.folder, self.format.layout, self.manifest.thin)
        is_whole = remembering(lambda row, text: self.state_of_text(row, text) is not TextState.DAMAGED)
        return Store(self.folder, self.format.layout, is_whole_text=is_whole)

    @cached_property
    def graph(self) -> CitationGraph:
        """Return the result of linking."""
        return CitationGraph(self.folder, self.format)

    @cached_property
    def citator(self) -> TreatmentTable:
        """Return the statements on how cases are treated."""
        return self.format.treatments(self)

    @cached_property
    def annotations(self) -> Annotations:
        """Return the appeals, benches, layouts and cached summaries."""
        return Annotations(self.folder, self.format)

    @cached_property
    def models(self) -> Models:
        """Return the vectors and the trained models."""
        return Models(self.folder)

    @cached_property
    def analyser(self) -> Analyser:
        """Return the analyser that made the collection's terms, which queries must use too."""
        return self.format.analyser(self)

    @property
    def reader(self) -> CitationReader:
        """Return the citation reader for the collection's jurisdiction and Acts."""
        return self.inventory.reader

    @property
    def cases(self) -> CaseTable:
        """Return the table of cases."""
        return self.inventory.cases

    @property
    def citations(self) -> CitationTable:
        """Return the table of resolved citations."""
        return self.graph.citations

    @property
    def vocabulary(self) -> Vocabulary:
        """Return the terms, and how many cases have each."""
        return self.term_counts.vocabulary

    def case(self, row: int) -> Case:
        """Return the record of the case in a row."""
        return self.inventory.records.case(int(row))

    def state_of_text(self, row: int, text: str) -> TextState:
        """Return whether a text of an older format, which has no checksum, is as it was stored."""

        def has_its_terms() -> bool:
            numbers = self.term_counts.vocabulary.terms.numbers
            now, stored = Terms.of(text, self.reader.clean(text), self.analyser, numbers), self.store.terms(row)
            return len(text) == stored.text_bounds[-1] and np.array_equal(now.tokens, stored.tokens)

        given = self.inventory.records.origin(row).given
        return state_of_text(text, int(self.cases.digests[row]), self.case(row), given, has_its_terms)


def derived(compute: Callable[[Snapshot], T]) -> Callable[[Snapshot], T]:
    """Decorate a function of a snapshot so that it is computed once, and its result lasts as long as the snapshot."""

    @wraps(compute)
    def cached(snapshot: Snapshot) -> T:
        if compute not in snapshot._derived:
            snapshot._derived.setdefault(compute, compute(snapshot))
        return snapshot._derived[compute]

    return cached


def _nothing_more(snapshot: Snapshot) -> None:
    return None


def open_revision(
    root: Path, manifest: Manifest, parts: Sequence[str] = PARTS, also: Callable[[Snapshot], object] = _nothing_more
) -> Snapshot:
    """Return a revision with these parts opened now, so that they stay readable if a change deletes their files.

    `also` opens any other files of the revision that the caller will read.
    """
    snapshot = Snapshot(manifest.folder(root), manifest)
    try:
        # A caller that asks for some parts does not mind if the files of the others are missing or damaged.
        for name, size in manifest.files.items() if parts == PARTS else ():
            if (snapshot.folder / name).stat().st_size != size:
                raise ValueError(f"{name} has the wrong size")
        for part in parts:
            getattr(snapshot, part)
        also(snapshot)
    except PermissionError as error:
        raise no_access(root, error) from error
    except (OSError, ValueError, EOFError) as error:
        raise damaged(root, error) from error
    return snapshot


def open_snapshot(
    root: Path, parts: Sequence[str] = PARTS, client: Any = None, also: Callable[[Snapshot], object] = _nothing_more
) -> Snapshot:
    """Return the live revision, opened as by `open_revision`. It tries again if the revision changes meanwhile."""
    while True:
        manifest = read_manifest(root)
        try:
            snapshot = open_revision(root, manifest, parts, also)
        except CollectionError:
            if read_manifest(root) == manifest:
                raise
        else:
            # A writer deletes a revision only after replacing the manifest, so this one was whole.
            if read_manifest(root) == manifest:
                snapshot.client = client
                return snapshot
