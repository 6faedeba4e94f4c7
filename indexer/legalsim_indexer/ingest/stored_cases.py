"""Make the cases that a collection stores ready to be read again without their source files."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from legalsim.case import Case
from legalsim.citations.cases.parties import tidy_title
from legalsim.citations.cases.reporters import find_citations
from legalsim.citations.names.capitals import in_title_case
from legalsim.judgments.headers.reading import court_name
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.ingest.corrections import with_corrections_assumed
from legalsim_indexer.ingest.metadata_matching import SharedName
from legalsim_indexer.readers.documents import Document
from legalsim_indexer.readers.metadata import (
    CONNECTED_FIELDS,
    DESCRIBING_FIELDS,
    stated_fields,
    with_connected,
    with_metadata,
)
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Origin, Store
from legalsim_plugin.collection.tables import CaseTable
from legalsim_plugin.collection.text_digests import text_digest


@dataclass(frozen=True)
class StoredCase:
    """A case from the live revision, with its text, its record, and the ids of its copies."""

    document: Document
    case: Case
    origin: Origin
    digest: int
    aliases: tuple[str, ...] = ()
    shared: SharedName | None = None

    def described(self, from_header: Case, jurisdiction: Jurisdiction) -> tuple[Case, set[str]]:
        """Return the header as it is read now with the stored metadata over it, and that metadata's fields."""
        stored = replace(self.case, title=self.case.title and in_title_case(tidy_title(self.case.title), jurisdiction))
        stored = replace(stored, court=stored.court and court_name(stored.court, jurisdiction))
        stored = replace(stored, citations=tuple(_respelled(key, jurisdiction) for key in stored.citations))
        given = self.origin.given
        if given is None:
            # Format 1 did not record which they were, so whatever the header does not say is kept.
            differing = (name for name in DESCRIBING_FIELDS if getattr(stored, name) != getattr(from_header, name))
            given = tuple(name for name in differing if getattr(stored, name))
            stored = replace(stored, citations=tuple(dict.fromkeys([*stored.citations, *from_header.citations])))
        case = replace(from_header, **{name: getattr(stored, name) for name in given})
        case = replace(case, is_ocr=stored.is_ocr or case.is_ocr, is_scanned_report=stored.is_scanned_report)
        if len(from_header.judges) > len(case.judges):
            case = replace(case, judges=from_header.judges)
        elif len(case.judges) > len(from_header.judges):
            case = replace(case, may_lack_judges=False)
        return case, set(given)


@dataclass(frozen=True)
class StoredCases:
    """The cases of the live revision, as an import reads them."""

    cases: CaseTable
    store: Store
    records_corrections: bool
    """Whether the revision's format records which values a correction replaced."""

    @classmethod
    def of(cls, snapshot: Snapshot) -> "StoredCases":
        """Return the stored cases of a revision."""
        return cls(snapshot.cases, snapshot.store, snapshot.format.records_corrections)

    def at(self, row: int, ids: Sequence[str], text: str) -> StoredCase:
        """Return the case in a row, with the `ids` and the `text` that it is to have now."""
        case = replace(self.store.case(row), id=ids[0])
        document = Document(case.id, case.id, text, is_ocr=case.is_ocr)
        origin = self.store.origin(row)
        if not self.records_corrections:
            origin = with_corrections_assumed(origin)
        return StoredCase(document, case, origin, int(self.cases.digests[row]), tuple(ids[1:]))


def _respelled(key: str, jurisdiction: Jurisdiction) -> str:
    """Return a stored citation in today's standard spelling, or as it is if it is not read as one whole citation."""
    whole = (found for found in find_citations(key, jurisdiction) if (found.start, found.end) == (0, len(key)))
    return next((found.key for found in whole), key)


def digest_of(document: Document) -> int:
    """Return the hash by which a collection knows a document's text."""
    return text_digest(document.text, document.fields.get("title", ""), document.fields.get("date", ""))


def with_records(
    case: Case, from_header: Case, records: Sequence[dict[str, str]], jurisdiction: Jurisdiction
) -> tuple[Case, set[str]]:
    """Return the case with its own record and those of connected cases, and the names of the fields they give.

    A record takes the place of what earlier records said of the same fields.
    """
    if not records:
        return case, set()
    given = stated_fields(records[0], jurisdiction)
    unsaid = {name: getattr(from_header, name) for name in given}
    own = with_metadata(replace(case, **unsaid), records[0], jurisdiction)
    if len(records) == 1:
        return own, given
    connected = with_connected(own, records[1:], jurisdiction)
    return connected, given | {name for name in (*CONNECTED_FIELDS, "citations") if getattr(connected, name)}
