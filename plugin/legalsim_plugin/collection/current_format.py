"""What the current format holds, and how each part of it is read. An older format overrides what differs."""

from pathlib import Path
from typing import Protocol, TypeVar

from legalsim.analysis import ANALYSER, Analyser
from legalsim.arrays.files import load_table
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.registry import jurisdiction_named
from legalsim.text.vocabulary import Vocabulary
from legalsim_plugin.collection.manifest import Manifest
from legalsim_plugin.collection.store import Store, StoreLayout
from legalsim_plugin.collection.tables import CaseTable, CitationTable, TreatmentTable

T = TypeVar("T")


class Revision(Protocol):
    """The parts from which an old format works out what it does not store. Each is opened on first use."""

    folder: Path

    @property
    def store(self) -> Store:
        """Return the texts and records."""

    @property
    def citations(self) -> CitationTable:
        """Return the resolved citations."""

    @property
    def cases(self) -> CaseTable:
        """Return the table of cases."""

    @property
    def vocabulary(self) -> Vocabulary:
        """Return the terms and their counts."""


class Format:
    """What a stored format has, and how to read the parts in which formats differ. This class is the current one."""

    layout = StoreLayout()
    lacks_tables: frozenset[str] = frozenset()
    """The names of the tables that the format does not store. They are read as empty."""
    has_phrases = True
    """Whether the index has each text with its stop words in their places."""
    has_bench_tags = True
    has_outcome_tags = True
    records_corrections = True
    """Whether a record says which values a metadata correction replaced."""
    has_citing_passages = True
    has_outside_cases = True
    """Whether the mentions of each cited-only case are gathered, and their passages indexed."""

    def load(self, empty: T, folder: Path, name: str) -> T:
        """Return the table with this name, which is of the type of `empty`, or `empty` if the format lacks it."""
        return empty if name in self.lacks_tables else load_table(type(empty), folder, name)

    def jurisdiction(self, manifest: Manifest) -> Jurisdiction:
        """Return the jurisdiction by whose rules the collection was built."""
        return jurisdiction_named(manifest.jurisdiction)

    def analyser(self, revision: Revision) -> Analyser:
        """Return the analyser that made the revision's terms."""
        return ANALYSER

    def treatments(self, revision: Revision) -> TreatmentTable:
        """Return the revision's statements on how cases are treated."""
        return TreatmentTable.load(revision.folder, "citator")
