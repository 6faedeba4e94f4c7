"""Turn a command's input files into the stream of items that the importer prepares."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

from legalsim.errors import InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.ingest.court_register import RegisterWriter
from legalsim_indexer.ingest.prepare import Item
from legalsim_indexer.readers.open_data import InputFiles, latest_sources
from legalsim_indexer.readers.publishers.bulk_selection import ChosenRows
from legalsim_indexer.readers.publishers.bulk_tables import find_tables
from legalsim_indexer.readers.publishers.case_lists import CaseListFilter
from legalsim_indexer.readers.publishers.dispatch import with_decisions
from legalsim_indexer.readers.publishers.selection import Selection, reads_publishers
from legalsim_indexer.readers.publishers.versions import Superseded
from legalsim_indexer.readers.sources import Skipped, Source


def with_selection(
    files: InputFiles,
    remembered: dict[str, Any],
    jurisdiction: str,
    courts: Sequence[str] | None,
    years: str | None,
    orders: bool | None,
) -> InputFiles:
    """Return the files with a manifest's `remembered` selection, as changed by each argument that is not None.

    Raise InputError if courts or years are given and would cut nothing, which would surprise whoever gave them.
    """
    if (courts or years or orders) and not reads_publishers(jurisdiction):
        raise InputError("--courts, --years and --orders are for American publishers' files, with --jurisdiction us.")
    selection = Selection.from_stored(remembered).changed(courts, years, orders)
    is_asked = (courts is not None and selection.courts) or (years is not None and selection.years)
    if is_asked and not find_tables(files.judgments):
        raise InputError(
            "--courts and --years choose from CourtListener's bulk tables, and none of the files is one. "
            "Give the tables as they are downloaded, and not in a zip or a tar."
        )
    return replace(files, selection=selection)


def read_items(
    files: InputFiles,
    register: RegisterWriter,
    jurisdiction: Jurisdiction,
    notes: list[str],
    advance: Callable[[float], None],
) -> Iterator[Item | Superseded]:
    """Yield the judgments in the files that their selection takes, and what cannot be read.

    The volumes' lists of cases go to `register`, and sentences on what was left out go to `notes`. `advance` is called
    with the bytes of a bulk table that have been gone through.
    """
    paths, selection = [*files.case_lists, *files.judgments], files.selection
    case_lists = CaseListFilter(register.add_case_list, selection.orders)

    def read(others: list[Path]) -> Iterable[Source | Skipped]:
        sources = latest_sources(others, notes)
        return case_lists.filter(sources) if reads_publishers(jurisdiction.name) else sources

    if selection.cuts_tables and (tables := find_tables(paths)):
        with closing(ChosenRows(tables, selection, advance)) as chosen:
            chosen.choose()
            yield from with_decisions(paths, read, jurisdiction, chosen.rows_of)
            notes.append(chosen.note())
    else:
        yield from with_decisions(paths, read, jurisdiction)
    notes += case_lists.notes()
