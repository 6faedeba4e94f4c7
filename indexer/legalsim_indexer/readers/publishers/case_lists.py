"""Read the list of cases that the Caselaw Access Project gives with each volume, and tell orders from opinions.

Nine in ten records of the United States Reports are orders of a line or two, such as "Certiorari denied", which are
printed many to a page. The project does not mark them.
"""

import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import orjson

from legalsim.case import Case
from legalsim.errors import InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.readers import limits
from legalsim_indexer.readers.decoding import decode_as_saved
from legalsim_indexer.readers.markup import ZIP_ERRORS
from legalsim_indexer.readers.metadata import with_metadata
from legalsim_indexer.readers.publishers.caselaw_access import described
from legalsim_indexer.readers.publishers.records import Fields
from legalsim_indexer.readers.sources import Skipped, Source, prefix_errors, read_file

CASE_LIST = "CasesMetadata.json"
_LIST_IN_A_ZIP = f"metadata/{CASE_LIST}"
_CASE_FILE = re.compile(r"(?:(?P<volume>.*)/)?(?:json|cases|html)/(?P<name>[^/]+)\.(?:json|html)")
_MAX_WORDS_IN_AN_ORDER = 100  # with its caption
_MIN_CASES_ON_A_PAGE_OF_ORDERS = 3


@dataclass(frozen=True)
class ListedCase:
    """One case in a volume's list. `record` is the project's own JSON of it, which lacks only the text."""

    record: Fields
    first_page: int
    """0 if it is not a plain number."""
    is_order: bool

    @property
    def id(self) -> str:
        """Return the project's id for it."""
        return str(self.record["id"])

    @property
    def file_name(self) -> str:
        """Return the name of its files without their suffixes, such as 0483-01."""
        return str(self.record.get("file_name") or "")

    @property
    def fields(self) -> dict[str, str]:
        """Return its metadata by legalsim's field names."""
        return {name: value for name, value in described(self.record).items() if value}

    @property
    def last_page(self) -> int:
        """Return the last page that is surely the case's.

        The list's own may be 0, a span, or a misprint, so it is cut to the number of pages that were scanned.
        """
        last = _page(self.record.get("last_page"))
        first_scanned, last_scanned = (_page(self.record.get(f"{end}_page_order")) for end in ("first", "last"))
        if first_scanned and last_scanned:
            last = min(last, self.first_page + last_scanned - first_scanned)
        return max(self.first_page, last)

    def entry(self, jurisdiction: Jurisdiction) -> Case:
        """Return it as an entry of a collection's register. It does not name the judges."""
        return with_metadata(Case(self.id), self.fields, jurisdiction)


def is_a_case_list(name: str) -> bool:
    """Return whether a file has the name of a volume's list. A browser saves the second as "CasesMetadata (1).json"."""
    return bool(re.fullmatch(r"CasesMetadata[ (\d)-]*\.json", name))


def squeezed(name: str) -> str:
    """Return the letters and digits of a reporter's name, in lower case."""
    return re.sub(r"[^a-z0-9]", "", name.lower())


def _page(value: Any) -> int:
    """Return the number with which a page's label starts, or 0."""
    found = re.match(r"\d{1,6}", str(value))
    return int(found[0]) if found else 0


def _analysed(record: Fields, name: str) -> int | None:
    """Return one of the counts that the project has made of a case's text, or None if it gives none."""
    count = analysis.get(name) if isinstance(analysis := record.get("analysis"), dict) else None
    return count if isinstance(count, int) else None


def _is_short(record: Fields) -> bool:
    words = _analysed(record, "word_count")
    return words is not None and words <= _MAX_WORDS_IN_AN_ORDER


def read_case_list(data: bytes) -> list[ListedCase]:
    """Return the cases in the content of a CasesMetadata.json. Raise InputError if it is no such list."""
    try:
        records = orjson.loads(decode_as_saved(data))
    except orjson.JSONDecodeError as error:
        raise InputError("a damaged or incomplete list of a volume's cases") from error
    if not (isinstance(records, list) and all(isinstance(record, dict) and "id" in record for record in records)):
        raise InputError("not a list of a volume's cases, as the Caselaw Access Project gives one")
    pages = [_page(record.get("first_page")) for record in records]
    counts = Counter(filter(None, pages))
    return [
        ListedCase(record, page, counts[page] >= _MIN_CASES_ON_A_PAGE_OF_ORDERS and _is_short(record))
        for record, page in zip(records, pages, strict=True)
    ]


def _read_member(archive_path: Path, name: str) -> bytes:
    try:
        with zipfile.ZipFile(archive_path) as archive:
            limits.check_size(archive.getinfo(name).file_size, limits.TABLE_BYTES)
            return archive.read(name)
    except (*ZIP_ERRORS, KeyError, OSError, RuntimeError, ValueError) as error:
        raise InputError(f"its {name} is missing or damaged") from error


def open_case_list(path: Path) -> list[ListedCase]:
    """Return the cases in a CasesMetadata.json, or in that of a volume's zip. Raise InputError if it is unreadable."""
    with prefix_errors(path):
        return read_case_list(_read_member(path, _LIST_IN_A_ZIP) if path.suffix == ".zip" else read_file(path).data)


def _find_orders(volume: str) -> frozenset[str]:
    """Return the file names of a volume's orders, or none if it has no list that can be read.

    `volume` is the path of a folder, of a zip, or of a folder within a zip.
    """
    folder = Path(volume)
    archive = next((path for path in (folder, *folder.parents) if path.is_file()), None)
    for path in (folder / _LIST_IN_A_ZIP, folder / CASE_LIST):
        try:
            data = _read_member(archive, path.relative_to(archive).as_posix()) if archive else read_file(path).data
            return frozenset(case.file_name for case in read_case_list(data) if case.is_order)
        except InputError:
            continue  # A list that is damaged is reported when it is met among the files.
    return frozenset()


def count_characters(path: Path) -> int | None:
    """Return the length of the opinions in a volume's zip, as its list gives it, or None for any other file."""
    try:
        listed = read_case_list(_read_member(path, _LIST_IN_A_ZIP))
    except InputError:
        return None
    return sum(_analysed(case.record, "char_count") or 0 for case in listed if not case.is_order)


class CaseListFilter:
    """Takes the volumes' lists out of a stream of files, and gives each to `take_list`.

    Unless `with_orders` is given, it also takes out the files of the orders that such a list is beside.
    """

    def __init__(self, take_list: Callable[[list[ListedCase]], None], with_orders: bool) -> None:
        self._take_list, self._with_orders = take_list, with_orders
        self._orders_of = lru_cache(maxsize=1)(_find_orders)
        self._orders_left_out = 0

    def filter(self, sources: Iterable[Source | Skipped]) -> Iterator[Source | Skipped]:
        """Yield the other files, and a `Skipped` for each list that cannot be read."""
        for source in sources:
            if isinstance(source, Skipped):
                yield source
            elif is_a_case_list(source.name):
                try:
                    self._take_list(read_case_list(source.data))
                except InputError as error:
                    yield Skipped(source.path, str(error))
            elif self._is_an_order(source.path):
                self._orders_left_out += source.path.endswith(".json")
            else:
                yield source

    def notes(self) -> list[str]:
        """Return a sentence that counts the orders that have been left out, or none if there were none."""
        if not self._orders_left_out:
            return []
        return [
            f"{self._orders_left_out:,} short orders, such as denials of certiorari, were not indexed. A draft's "
            "citation of one is still checked against the register. `--orders` indexes them."
        ]

    def _is_an_order(self, path: str) -> bool:
        found = None if self._with_orders else _CASE_FILE.fullmatch(path)
        return found is not None and found["name"] in self._orders_of(found["volume"] or ".")
