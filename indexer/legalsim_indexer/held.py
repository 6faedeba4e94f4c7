"""The cases that a collection holds, made ready to be read again without their source files."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from legalsim.case import Case
from legalsim.citations.parties import tidy_title
from legalsim.header import court_name, read_header
from legalsim.jurisdiction import Jurisdiction
from legalsim.tables.strings import hashes
from legalsim_indexer.readers.documents import Document, read_documents
from legalsim_indexer.readers.metadata import DESCRIBING_FIELDS, Metadata, described, stated_fields
from legalsim_indexer.readers.sources import Skipped, Source
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Origin


@dataclass(frozen=True)
class HeldCase:
    document: Document
    case: Case
    origin: Origin
    aliases: tuple[str, ...]
    digest: int
    replaces: int | None = None
    """The row that it takes the place of, when `add` changes a case."""

    def described(self, from_header: Case, law: Jurisdiction) -> tuple[Case, set[str]]:
        """The header's fields as they are read now, under those that metadata gave; and the names of those."""
        held = replace(self.case, title=self.case.title and tidy_title(self.case.title))
        held = replace(held, court=held.court and court_name(held.court, law))
        given = self.origin.given
        if given is None:
            # Format 1 did not record which they were, so whatever the header does not say is kept.
            differing = (name for name in DESCRIBING_FIELDS if getattr(held, name) != getattr(from_header, name))
            given = tuple(name for name in differing if getattr(held, name))
            held = replace(held, citations=tuple(dict.fromkeys([*held.citations, *from_header.citations])))
        return replace(from_header, **{name: getattr(held, name) for name in given}), set(given)


def digest_of(document: Document) -> int:
    """The same for two copies of one text, however their lines are broken."""
    lines = map(_single_spaced, document.text.split("\n"))
    # Records of one table can share a standard order's wording and still be different cases.
    identity = [document.fields.get("title", ""), document.fields.get("date", ""), *filter(None, lines)]
    return int(hashes([" ".join(identity)])[0])


def _single_spaced(line: str) -> str:
    """Most lines are so already, and to see that is much quicker than to split them."""
    return line.strip() if line.isprintable() and "  " not in line else " ".join(line.split())


def with_record(case: Case, from_header: Case, fields: dict[str, str], law: Jurisdiction) -> Case:
    """The case with a record of metadata, which takes the place of what earlier records said of the same fields."""
    unsaid = {name: getattr(from_header, name) for name in stated_fields(fields, law)}
    return described(replace(case, **unsaid), fields, law)


class Holdings:
    def __init__(self, snapshot: Snapshot) -> None:
        self._snapshot, self._law = snapshot, snapshot.law
        self._aliases = snapshot.cases.aliases_by_row()
        self.rows: list[int] = np.flatnonzero(snapshot.cases.present).tolist()

    def case(self, row: int) -> HeldCase:
        store = self._snapshot.store
        case = store.case(row)
        document = Document(case.id, case.id, store.text(row), is_ocr=case.is_ocr)
        return HeldCase(document, case, store.origin(row), self.aliases(row), int(self._snapshot.cases.digests[row]))

    def aliases(self, row: int) -> tuple[str, ...]:
        return tuple(self._aliases.get(row, ()))

    def added_rows(self) -> list[int]:
        return [row for row in self.rows if self._snapshot.store.origin(row).added]

    def corrected(
        self, sources: Iterable[Source | Skipped], taken: set[int]
    ) -> Iterator[Document | HeldCase | Skipped]:
        """The files' judgments. One with the id of a held case, and another text, comes as that case corrected.

        The rows that are corrected are put in `taken`.
        """
        cases = self._snapshot.cases
        for source in sources:
            for document in read_documents(source) if isinstance(source, Source) else [source]:
                row = cases.row_of(document.id) if isinstance(document, Document) else None
                if isinstance(document, Skipped) or row is None or not cases.present[row] or row in taken:
                    yield document
                elif digest_of(document) != cases.digests[row]:
                    taken.add(row)
                    yield self._with_text(row, document)
                else:
                    yield document

    def _with_text(self, row: int, document: Document) -> HeldCase:
        held = self.case(row)
        case, given = held.described(read_header(held.case.id, held.document.text, self._law).case, self._law)
        origin = Origin(tuple(sorted(given)), True, (*held.origin.earlier_digests, held.digest))
        return HeldCase(replace(document, id=case.id), case, origin, held.aliases, digest_of(document), row)

    def redescribed(self, metadata: Metadata, taken: set[int]) -> Iterator[HeldCase]:
        """The cases, other than those `taken`, of which the metadata says something new."""
        for row in self.rows:
            case = self._snapshot.case(row)
            fields = None if row in taken else metadata.match(case, self.aliases(row))
            if fields:
                held = self.case(row)
                if (
                    with_record(case, read_header(case.id, held.document.text, self._law).case, fields, self._law)
                    != case
                ):
                    yield replace(held, replaces=row)
