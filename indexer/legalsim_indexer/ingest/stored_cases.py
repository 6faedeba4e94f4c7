"""The cases that a collection holds, made ready to be read again without their source files."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from legalsim.case import Case
from legalsim.citations.cases.parties import tidy_title
from legalsim.headers.capitals import in_title_case
from legalsim.headers.reading import court_name
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.ingest.corrections import origin_of
from legalsim_indexer.ingest.metadata_matching import SharedName
from legalsim_indexer.readers.documents import Document
from legalsim_indexer.readers.metadata import (
    CONNECTED_FIELDS,
    DESCRIBING_FIELDS,
    described,
    stated_fields,
    with_connected,
)
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Origin
from legalsim_plugin.collection.text_digests import text_digest


@dataclass(frozen=True)
class StoredCase:
    document: Document
    case: Case
    origin: Origin
    digest: int
    aliases: tuple[str, ...] = ()
    shared: SharedName | None = None

    @classmethod
    def at(cls, snapshot: Snapshot, row: int, ids: Sequence[str], text: str | None = None) -> "StoredCase":
        """Return the case in a row, with the `ids` that it is to have now. `text` takes the place of a damaged one."""
        case = replace(snapshot.case(row), id=ids[0])
        document = Document(case.id, case.id, snapshot.store.text(row) if text is None else text, is_ocr=case.is_ocr)
        return cls(document, case, origin_of(snapshot, row), int(snapshot.cases.digests[row]), tuple(ids[1:]))

    def described(self, from_header: Case, law: Jurisdiction) -> tuple[Case, set[str]]:
        """The header's fields as they are read now, under those that metadata gave; and the names of those."""
        held = replace(self.case, title=self.case.title and in_title_case(tidy_title(self.case.title), law))
        held = replace(held, court=held.court and court_name(held.court, law))
        given = self.origin.given
        if given is None:
            # Format 1 did not record which they were, so whatever the header does not say is kept.
            differing = (name for name in DESCRIBING_FIELDS if getattr(held, name) != getattr(from_header, name))
            given = tuple(name for name in differing if getattr(held, name))
            held = replace(held, citations=tuple(dict.fromkeys([*held.citations, *from_header.citations])))
        case = replace(from_header, **{name: getattr(held, name) for name in given})
        if len(from_header.judges) > len(case.judges):
            case = replace(case, judges=from_header.judges)
        elif len(case.judges) > len(from_header.judges):
            case = replace(case, may_lack_judges=False)
        return case, set(given)


def digest_of(document: Document) -> int:
    """Return the hash by which a collection knows a document's text."""
    return text_digest(document.text, document.fields.get("title", ""), document.fields.get("date", ""))


def with_records(
    case: Case, from_header: Case, records: Sequence[dict[str, str]], law: Jurisdiction
) -> tuple[Case, set[str]]:
    """The case with its own record and those of connected cases; and the names of the fields that they give.

    A record takes the place of what earlier records said of the same fields.
    """
    if not records:
        return case, set()
    given = stated_fields(records[0], law)
    unsaid = {name: getattr(from_header, name) for name in given}
    own = described(replace(case, **unsaid), records[0], law)
    if len(records) == 1:
        return own, given
    connected = with_connected(own, records[1:], law)
    return connected, given | {name for name in (*CONNECTED_FIELDS, "citations") if getattr(connected, name)}
