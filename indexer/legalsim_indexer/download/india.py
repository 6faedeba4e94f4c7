"""Plan downloads from the two open data sets of Indian judgments, whose files are in S3 buckets."""

import posixpath
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from legalsim.case import Case
from legalsim.errors import InputError
from legalsim.judgments.headers.reading import court_name
from legalsim.jurisdictions.india import open_data
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim_indexer.download.bucket import Bucket
from legalsim_indexer.download.data_set import DataSet
from legalsim_indexer.download.plan import Plan, is_safe_path, read_receipt
from legalsim_indexer.download.single_cases import Register, WantedCase, notes_on_unlisted
from legalsim_indexer.download.site import RemoteFile
from legalsim_indexer.readers.metadata import COLUMNS, with_iso_dates
from legalsim_indexer.readers.open_data import is_in_the_register, register_entry, with_address, with_standard_fields
from legalsim_indexer.readers.sources import prefix_errors
from legalsim_indexer.readers.tables import Table, parquet_records
from legalsim_indexer.readers.years import read_years

_TABLES = "metadata/parquet"


class IndianDataSet(DataSet):
    """The Supreme Court's English judgments, or one High Court's, with their metadata.

    Each data set has a folder of its own within `folder`. `mirror` is the address of a copy of its bucket.
    """

    jurisdiction = INDIA
    site: Bucket

    def __init__(self, folder: Path, high_court: str | None, years: str | None, mirror: str | None) -> None:
        source = self._source = open_data.HIGH_COURTS if high_court else open_data.SUPREME_COURT
        self._court = f"court={court_code(high_court)}/" if high_court else ""
        self._typed_years, self._years = years, read_years(years)
        self.site = Bucket(mirror or source.bucket)
        self.folder = folder / ("high-courts" if high_court else "supreme-court")
        self.terms = f"{source.title} ({source.home}), under {open_data.LICENCE}. Credit it when you share it."
        # Without years every judgment is taken, and the register with them.
        self.has_single_cases = bool(years) and not high_court

    def usually_takes_register(self) -> bool:
        """Return whether some years of the Supreme Court are chosen."""
        return self.has_single_cases

    def plan_judgments(self, with_register: bool) -> Plan:
        """Return the plan for the archives and tables of the chosen years, and with the register every year's table."""
        if with_register and self._court:
            raise InputError("Only the Supreme Court's data set has a register of its reported cases.")
        plan = self._list(range(0) if with_register and not self._typed_years else self._years, with_register)
        if not (plan.new or plan.downloaded):
            years = f" for {self._typed_years}" if self._typed_years else ""
            raise InputError(f"{self._source.title} has no judgments of that court{years}.")
        return plan

    def plan_before_single_cases(self) -> Plan:
        """Return the plan for the whole register, in which the cases are looked up."""
        return self._list(range(0), with_register=True)

    def plan_single_cases(
        self, wanted: Iterable[WantedCase], max_cases: int | None, of_any_series: bool = False
    ) -> Iterator[Plan]:
        """Yield one plan, for the PDFs of the first `max_cases` wanted cases that the register lists."""
        tables = sorted(self.folder.glob(f"{_TABLES}/year=*/metadata.parquet"))
        register = Register({entry.id: entry for table in tables for entry in _entries(table)}.values(), INDIA)
        keys: dict[str, None] = {}
        unlisted = []
        for case in wanted:
            entry = register.entry_of(case.profile)
            if entry and entry.url:
                keys[entry.url.removeprefix(f"{self._source.bucket}/")] = None
            else:
                unlisted.append(case.label)
            if len(keys) == max_cases:
                break
        plan = self._list_pdfs(list(keys))
        plan.notes.extend(notes_on_unlisted(unlisted))
        yield plan

    def bulk_paths(self) -> list[Path]:
        """Return the folders of the archives and of the tables."""
        return [self.folder / "data/tar", self.folder / _TABLES]

    def single_case_paths(self) -> list[Path]:
        """Return the folders of the single PDFs and of the tables."""
        return [self.folder / "data/pdf", self.folder / _TABLES]

    def next_command(self, plan: Plan, arrived: list[Path]) -> list[str]:
        """Return `index` for a first download, and otherwise `add` with the new files and the tables of their years."""
        if not any(_is_tar(stored.key) for stored in [*plan.new, *plan.downloaded]):
            return ["add", "--metadata", str(self.folder / _TABLES)]
        if not (plan.downloaded or plan.retired):
            return ["index", str(self.folder)]
        # A new archive may be described by a table that has not changed.
        years = {part for path in arrived for part in path.parts if part.startswith("year=")}
        tables = [self.folder / file.key for file in _tables(plan.downloaded) if years & set(file.key.split("/"))]
        return ["add", *map(str, [*arrived, *tables])]

    def _list(self, years: range, with_register: bool) -> Plan:
        """List the bucket, and return the plan for some years with its files as they are now."""
        plan = Plan(self.site, self.folder, partial(self._list, years, with_register), notes=[self._source.gaps])
        listed = (re.fullmatch(r"data/tar/year=(\d{4})/", prefix) for prefix in self.site.folders("data/tar/"))
        receipt, without_metadata = read_receipt(self.folder), []
        for year in sorted(int(found[1]) for found in listed if found and int(found[1]) in years):
            prefix = f"data/tar/year={year}/{self._court or 'english/'}"
            archives = _archives(self.site.files(prefix))
            tables = _tables(self.site.files(f"{_TABLES}/year={year}/{self._court}")) if archives else []
            if archives and not tables:
                without_metadata.append(str(year))
            plan.add([*tables, *archives])
            earlier = {key for key in receipt if key.startswith(prefix) and _is_tar(key)}
            gone = sorted(earlier - {archive.key for archive in archives})
            plan.retired.extend(key for key in gone if is_safe_path(key) and (self.folder / key).is_file())
        if with_register:
            plan.add(_tables(self.site.files(f"{_TABLES}/")))
        if without_metadata:
            plan.notes.append(f"The data set has no metadata for {', '.join(without_metadata)}; headers will be used.")
        return plan

    def _list_pdfs(self, keys: list[str]) -> Plan:
        plan, files = Plan(self.site, self.folder, partial(self._list_pdfs, keys)), self.site.find_files(keys)
        plan.add(filter(None, files))
        missing = (key for key, found in zip(keys, files, strict=True) if not found)
        plan.notes.extend(f"The register lists {key}, but the data set does not have that file." for key in missing)
        return plan


def court_code(typed: str) -> str:
    """Return the data set's code for a High Court's name, seat or code. Raise InputError if there is none."""
    code, codes = typed.replace("~", "_"), {name: code for code, name in open_data.COURT_NAMES.items()}
    if code in open_data.COURT_NAMES:
        return code
    words = re.sub("[-_]", " ", typed)
    for name in (court_name(words, INDIA), court_name(f"High Court at {words}", INDIA)):
        if name in codes:
            return codes[name]
    known = ", ".join(sorted(name.removesuffix(" High Court") for name in codes))
    raise InputError(f"There is no High Court '{typed}' in the data set. Choose from: {known}.")


def _entries(table: Path) -> list[Case]:
    """Return the register's entries in one of the Supreme Court's tables."""
    with prefix_errors(table):
        records = [
            replace(record, fields=with_standard_fields(record.fields))
            for record in parquet_records(table, COLUMNS, Table())
        ]
        rows = (with_address(record.fields, table) for record in with_iso_dates(records, day_first=True))
        return [register_entry(row, INDIA) for row in rows if is_in_the_register(row)]


def _tables(files: list[RemoteFile]) -> list[RemoteFile]:
    """Return the metadata tables, but not metadata-mobile.parquet, whose files are not in the archives."""
    return [file for file in files if file.key.endswith(".parquet") and not file.key.endswith("-mobile.parquet")]


def _archives(files: list[RemoteFile]) -> list[RemoteFile]:
    """Return the tars and, where a folder has several, the index that says which copy of a file is right."""
    parts = Counter(posixpath.dirname(file.key) for file in files if _is_tar(file.key))
    return [
        file
        for file in files
        if _is_tar(file.key) or (file.key.endswith(".index.json") and parts[posixpath.dirname(file.key)] > 1)
    ]


def _is_tar(key: str) -> bool:
    return key.endswith((".tar", ".tar.gz"))
