"""Work out which of a data set's files a user asks for, and which of those the folder lacks."""

import json
import posixpath
import re
from collections import Counter
from dataclasses import dataclass, field, replace
from pathlib import Path

from legalsim.errors import DownloadError, InputError
from legalsim.judgments.headers.reading import court_name
from legalsim.jurisdictions.india import open_data
from legalsim.jurisdictions.india.jurisdiction import INDIA
from legalsim_indexer.download.bucket import Bucket, RemoteFile

RECEIPT = ".legalsim-download.json"
"""The ETag of each file that has arrived whole."""
_PLAIN_KEY = re.compile(r"(?:[\w=][\w=.~ -]*/)*[\w][\w=.~ -]*")


@dataclass(frozen=True)
class Plan:
    """What a download asks for, with the files that are `new` and those that are already `downloaded`."""

    data_set: open_data.DataSet
    bucket: Bucket
    folder: Path
    court: str
    """The court's part of each key, or nothing for the Supreme Court."""
    years: range
    new: list[RemoteFile] = field(default_factory=list)
    downloaded: list[RemoteFile] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    retired: list[str] = field(default_factory=list)
    """The keys of archives that were downloaded, and that the data set has since merged into others."""
    register: bool = False
    """Whether it takes the tables of every year, and not only of `years`."""
    singles: tuple[str, ...] = ()
    """The keys of single PDFs."""

    @property
    def size(self) -> int:
        """Return the number of bytes in the new files."""
        return sum(stored.size for stored in self.new)

    @property
    def terms(self) -> str:
        """Return a sentence that gives the data set's source and licence."""
        return f"{self.data_set.title} ({self.data_set.home}), under {open_data.LICENCE}. Credit it when you share it."


def read_years(typed: str | None) -> range:
    """Return the years in "2020", "2015..2025" or "2015..", or all years for None. Raise InputError otherwise."""
    if not typed:
        return range(10_000)
    found = re.fullmatch(r"([12]\d{3})?(\.\.|-)?([12]\d{3})?", typed.strip())
    if not found or not (found[1] or found[3]) or (found[1] and found[3] and (not found[2] or found[1] > found[3])):
        raise InputError(f"'{typed}' is no span of years. Write 2020, 2015..2025 or 2015.. instead.")
    return range(int(found[1] or 0), int(found[3] or (9999 if found[2] else found[1])) + 1)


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


def read_receipt(folder: Path) -> dict[str, str]:
    """Return the ETag of each file that has been downloaded to a folder, by its key."""
    try:
        receipt = json.loads((folder / RECEIPT).read_text("utf-8"))
    except (FileNotFoundError, ValueError):
        return {}
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}.") from error
    return receipt if isinstance(receipt, dict) else {}


def plan_download(
    folder: Path,
    high_court: str | None = None,
    years: str | None = None,
    url: str | None = None,
    register: bool = False,
) -> Plan:
    """Return the plan for the Supreme Court's English judgments, or one High Court's, with their metadata.

    It only reads the bucket's listings.

    Each data set has a folder of its own within `folder`. `url` names a mirror of the data set's bucket. `register`
    adds the Supreme Court's metadata of every year, and then no `years` means no judgments.
    """
    if register and high_court:
        raise InputError("Only the Supreme Court's data set has a register of its reported cases.")
    data_set = open_data.HIGH_COURTS if high_court else open_data.SUPREME_COURT
    court = f"court={court_code(high_court)}/" if high_court else ""
    its_folder = folder / ("high-courts" if high_court else "supreme-court")
    span = range(0) if register and not years else read_years(years)
    plan = relist(Plan(data_set, Bucket(url or data_set.bucket), its_folder, court, span, register=register))
    if not (plan.new or plan.downloaded):
        raise InputError(f"{data_set.title} has no judgments of that court{f' for {years}' if years else ''}.")
    return plan


def relist(asked: Plan) -> Plan:
    """List the bucket, and return a plan for the same request with its files as they are now."""
    plan = replace(asked, new=[], downloaded=[], notes=[asked.data_set.gaps], retired=[])
    listed = (re.fullmatch(r"data/tar/year=(\d{4})/", prefix) for prefix in plan.bucket.folders("data/tar/"))
    receipt, without_metadata = read_receipt(plan.folder), []
    for year in sorted(int(found[1]) for found in listed if found and int(found[1]) in plan.years):
        prefix = f"data/tar/year={year}/{plan.court or 'english/'}"
        archives = _archives(plan.bucket.files(prefix))
        tables = _tables(plan.bucket.files(f"metadata/parquet/year={year}/{plan.court}")) if archives else []
        if archives and not tables:
            without_metadata.append(str(year))
        for stored in [*tables, *archives]:
            (plan.downloaded if _is_downloaded(plan.folder, stored, receipt) else plan.new).append(stored)
        gone = {key for key in receipt if key.startswith(prefix) and _is_tar(key)} - {
            archive.key for archive in archives
        }
        plan.retired.extend(key for key in sorted(gone) if _PLAIN_KEY.fullmatch(key) and (plan.folder / key).is_file())
    _add_register_and_singles(plan, receipt)
    if without_metadata:
        plan.notes.append(f"The data set has no metadata for {', '.join(without_metadata)}; headers will be used.")
    return plan


def with_single_files(plan: Plan, keys: list[str]) -> Plan:
    """Return a plan for these files of the same bucket, and nothing else."""
    return relist(replace(plan, years=range(0), register=False, singles=tuple(keys)))


def _add_register_and_singles(plan: Plan, receipt: dict[str, str]) -> None:
    files = _tables(plan.bucket.files("metadata/parquet/")) if plan.register else []
    for key in plan.singles:
        if found := plan.bucket.file(key):
            files.append(found)
        else:
            plan.notes.append(f"The register lists {key}, but the data set does not have that file.")
    planned = {*plan.new, *plan.downloaded}
    for stored in files:
        if stored not in planned:
            (plan.downloaded if _is_downloaded(plan.folder, stored, receipt) else plan.new).append(stored)


def _is_downloaded(folder: Path, stored: RemoteFile, receipt: dict[str, str]) -> bool:
    """Return whether a file is already downloaded. Raise DownloadError if its key is unsafe as a path."""
    if not _PLAIN_KEY.fullmatch(stored.key):
        raise DownloadError(f"The listing names the file {stored.key!r}, which cannot safely be saved.")
    path = folder / stored.key
    return receipt.get(stored.key) == stored.etag and path.is_file() and path.stat().st_size == stored.size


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
