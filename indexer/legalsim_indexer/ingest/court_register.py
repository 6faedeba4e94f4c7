"""The register of reported cases, which a collection keeps whether or not it holds their texts.

Its entries come from the tables of the Supreme Court of India, and from the Caselaw Access Project's lists of cases.
"""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from legalsim.arrays.files import save_table
from legalsim.arrays.strings import Strings, hashes
from legalsim.case import Case, case_from_json
from legalsim.citations.cited_only.table import stored_entry
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.ingest.metadata_index import MetadataIndex
from legalsim_indexer.readers.open_data import register_entry
from legalsim_indexer.readers.publishers.case_lists import ListedCase
from legalsim_indexer.readers.publishers.volume_pages import read_volume
from legalsim_plugin.collection.listed_volumes import LISTED_VOLUMES, ListedVolumeTable, stored_contents
from legalsim_plugin.collection.parts import Inventory


class RegisterWriter:
    """Adds entries to the register of the revision `earlier`, or to an empty one if that is None."""

    def __init__(self, earlier: Inventory | None, jurisdiction: Jurisdiction) -> None:
        self._jurisdiction = jurisdiction
        self._entries = earlier.listed if earlier else Strings.of([])
        self._volumes = ListedVolumeTable.load(earlier.folder) if earlier else ListedVolumeTable.empty()
        self._new_entries: list[str] = []
        self._new_names: list[str] = []
        self._new_contents: list[str] = []

    @property
    def has_grown(self) -> bool:
        """Return whether anything has been added."""
        return bool(self._new_entries or self._new_names)

    def add_metadata(self, index: Path | None) -> None:
        """Add the rows of a `MetadataIndex` that are a court's own entries. An entry's id is the name of its file."""
        for fields in MetadataIndex(index).listed_rows() if index else ():
            self._add_entry(register_entry(fields, self._jurisdiction))

    def add_case_list(self, listed: Sequence[ListedCase]) -> None:
        """Add the pages of a volume, and an entry for each of its cases but the orders.

        A case that another volume has given already, as a parallel reporter or a second copy does, is left out.
        """
        if volume := read_volume(listed, self._jurisdiction):
            contents = stored_contents(volume.is_unique, volume.cases)
            if (digest := _digest(volume.name, contents)) not in self._known_volumes:
                self._known_volumes.add(digest)
                self._new_names.append(volume.name)
                self._new_contents.append(contents)
        unknown = (case for case in listed if not case.is_order and case.id not in self._known_ids)
        entries = [case.entry(self._jurisdiction) for case in unknown]
        # Two cases of one volume may begin on one page, so they are compared only with those of other volumes.
        entries = [entry for entry in entries if entry.title and self._known_reports.isdisjoint(_reports_of(entry))]
        for entry in entries:
            self._add_entry(entry)
            self._known_reports.update(_reports_of(entry))

    def save(self, folder: Path) -> None:
        """Write the register into a revision's folder."""
        save_table(self._entries.extended(self._new_entries), folder, "listed")
        names, contents = self._volumes.names, self._volumes.contents
        volumes = ListedVolumeTable(names.extended(self._new_names), contents.extended(self._new_contents))
        if len(volumes):
            save_table(volumes, folder, LISTED_VOLUMES)

    def notes(self) -> list[str]:
        """Return a sentence on the size of the register, or none if it has not grown."""
        count = len(self._entries) + len(self._new_entries)
        return [f"The register lists {count:,} cases, known with or without their texts."] if self.has_grown else []

    def _add_entry(self, entry: Case) -> None:
        if entry.id not in self._known_ids:
            self._known_ids.add(entry.id)
            self._new_entries.append(stored_entry(entry))

    @cached_property
    def _known_ids(self) -> set[str]:
        return {case_from_json(stored).id for stored in self._entries}

    @cached_property
    def _known_reports(self) -> set[str]:
        return {report for stored in self._entries for report in _reports_of(case_from_json(stored))}

    @cached_property
    def _known_volumes(self) -> set[int]:
        return set(map(_digest, self._volumes.names, self._volumes.contents))


def _reports_of(entry: Case) -> list[str]:
    """Return each of an entry's citations with its date."""
    return [f"{citation} {entry.known_date}" for citation in entry.citations]


def _digest(name: str, contents: str) -> int:
    return int(hashes([name + contents])[0])
