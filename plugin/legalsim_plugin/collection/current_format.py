"""What a collection's format holds, and how each part of it is read. An older format overrides what differs."""

from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TypeVar

from legalsim.analysis import ANALYSER, Analyser
from legalsim.arrays.files import load_table
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions import jurisdiction_named
from legalsim.vectors.ranker import Ranker
from legalsim_plugin.collection.manifest import Manifest
from legalsim_plugin.collection.store import Store, StoreLayout
from legalsim_plugin.collection.tables import CaseTable, CitationTable, TreatmentTable

if TYPE_CHECKING:
    from legalsim_plugin.collection.parts import TermCounts

T = TypeVar("T")


class Revision(Protocol):
    """The parts from which an old format works out what it does not store. Each is opened on first use."""

    folder: Path

    @property
    def store(self) -> Store: ...
    @property
    def citations(self) -> CitationTable: ...
    @property
    def cases(self) -> CaseTable: ...
    @property
    def term_counts(self) -> "TermCounts": ...


class Format:
    layout = StoreLayout()
    lacks_tables: frozenset[str] = frozenset()
    """They are empty when they are read."""
    has_phrases = True
    """Whether the index has each text with its stop words in their places."""
    has_bench_tags = True
    records_corrections = True
    """Whether a record says which values a metadata correction replaced."""
    has_citing_passages = True
    has_outside_cases = True
    """Whether the mentions of each case that is not held are gathered, and their passages indexed."""

    def load(self, empty: T, folder: Path, name: str) -> T:
        """A table of the same kind as `empty`."""
        return empty if name in self.lacks_tables else load_table(type(empty), folder, name)

    def law(self, manifest: Manifest) -> Jurisdiction:
        return jurisdiction_named(manifest.jurisdiction)

    def analyser(self, revision: Revision) -> Analyser:
        return ANALYSER

    def treatments(self, revision: Revision) -> TreatmentTable:
        return load_table(TreatmentTable, revision.folder, "citator")

    def rankers(self, folder: Path) -> tuple[Ranker, Ranker | None]:
        """For a draft, and for a few words."""
        return load_table(Ranker, folder, "ranker"), load_table(Ranker, folder, "short-ranker")
