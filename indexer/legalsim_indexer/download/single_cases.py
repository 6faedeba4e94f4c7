"""Plan the download of the Supreme Court judgments that a collection or a draft cites, using the court's register."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.case import Case
from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.reporters import court_code
from legalsim.citations.cited_only.evidence import Profile
from legalsim.citations.cited_only.groups import Group
from legalsim.citations.cited_only.matching import CitedOnlyFinder
from legalsim.citations.names.folding import fold_title
from legalsim.citations.names.matcher import NameMatcher
from legalsim.citations.names.tables import TitleTable
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim.text.dates import day_number
from legalsim_indexer.download.plan import Plan, with_single_files
from legalsim_indexer.readers.metadata import COLUMNS, with_iso_dates
from legalsim_indexer.readers.open_data import is_in_the_register, register_entry, with_address, with_standard_fields
from legalsim_indexer.readers.sources import prefix_errors
from legalsim_indexer.readers.tables import Table, parquet_records
from legalsim_plugin.library import Library

_MAX_CASES_NAMED = 20


class WantedCase(NamedTuple):
    """A cited case whose judgment is to be downloaded."""

    label: str
    """The case's name or citation, as the user knows it."""
    profile: Profile


def _entries(table: Path) -> list[Case]:
    with prefix_errors(table):
        records = [
            replace(record, fields=with_standard_fields(record.fields))
            for record in parquet_records(table, COLUMNS, Table())
        ]
        rows = (with_address(record.fields, table) for record in with_iso_dates(records, day_first=True))
        return [register_entry(row, INDIA) for row in rows if is_in_the_register(row)]


class CourtRegister:
    """The Supreme Court's list of reported cases, read from the data set's tables in a folder of downloads."""

    def __init__(self, folder: Path) -> None:
        tables = sorted(folder.glob("metadata/parquet/year=*/metadata.parquet"))
        entries = {entry.id: entry for table in tables for entry in _entries(table)}.values()
        groups = self._groups = [Group.of_entry(entry, place, INDIA) for place, entry in enumerate(entries)]
        holders: dict[str, list[int]] = {}
        for place, group in enumerate(groups):
            for key in group.profile.printed:
                holders.setdefault(key, []).append(place)
        names = TitleTable.of(group.name for group in groups)
        self._finder = CitedOnlyFinder(
            NameMatcher(names, np.array([group.profile.year for group in groups], np.int32), INDIA),
            number_of=int,
            numbers_under=lambda key: holders.get(key, []),
            profile=lambda place: groups[place].profile,
            name_of=lambda place: groups[place].name,
            jurisdiction=INDIA,
        )

    def entry_of(self, cited: Profile) -> Case | None:
        """Return the entry for a cited case, or None if the register lists no such case, or several."""
        place = self._finder.same_case(fold_title(cited.title, INDIA), cited)
        return None if place is None else self._groups[place].profile.listed


def most_cited(library: Library) -> Iterable[WantedCase]:
    """Yield the cases that a collection cites and has no text of, the most cited first."""
    for case in library.most_cited_outside():
        printed, court = dict.fromkeys(case.citations, 1), court_code(case.court, INDIA)
        profile = Profile(case.title or "", printed, case.year or 0, court, day_number(case.date))
        yield WantedCase(", ".join(filter(None, [case.title, *case.citations[:1]])), profile)


def cited_in(draft: str, library: Library | None) -> list[WantedCase]:
    """Return the cases that a draft cites, without those whose text is in the collection, if one is given."""
    mentions = {
        cited.label: cited for cited in CitationReader(INDIA).read(draft).cases if cited.citations or not cited.short
    }
    checked = library.check(draft, support=False).authorities if library else []
    with_text = {authority.text for authority in checked if authority.id}
    return [
        WantedCase(label, Profile.of_mention(mention)) for label, mention in mentions.items() if label not in with_text
    ]


def plan_single_cases(register_plan: Plan, wanted: Iterable[WantedCase], max_cases: int | None = None) -> Plan:
    """Return a plan for the PDFs of the first `max_cases` wanted cases that the register lists.

    The register's tables must already be downloaded.
    """
    register, unlisted = CourtRegister(register_plan.folder), list[str]()

    def keys() -> Iterable[str]:
        found = set()
        for label, profile in wanted:
            entry = register.entry_of(profile)
            if not (entry and entry.url):
                unlisted.append(label)
            elif entry.url not in found:
                found.add(entry.url)
                yield entry.url.removeprefix(f"{register_plan.data_set.bucket}/")

    plan = with_single_files(register_plan, list(islice(keys(), max_cases)))
    if unlisted:
        more = f"; and {len(unlisted) - _MAX_CASES_NAMED:,} more" if len(unlisted) > _MAX_CASES_NAMED else ""
        named = "; ".join(unlisted[:_MAX_CASES_NAMED])
        plan.notes.append(f"The register has no one case that is surely meant by these: {named}{more}.")
    return plan
