"""Stream CourtListener's bulk tables: CSV as PostgreSQL writes it, often compressed, and too large for memory."""

import bz2
import csv
import gzip
import io
import lzma
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO, Any

from legalsim.errors import InputError
from legalsim_indexer.readers.limits import DOCUMENT_BYTES
from legalsim_indexer.readers.publishers.court_listener import kind_of
from legalsim_indexer.readers.publishers.records import Fields

Row = tuple[int, Fields | None]
"""A row's number and its cells by column, or None in their place if it has too many cells or too few."""

_IS_A_TABLE = re.compile(r"\.csv(?:\.(?:bz2|gz|xz))?$", re.I)
_OPENERS: dict[str, Callable[[IO[bytes]], Any]] = {".bz2": bz2.open, ".gz": gzip.open, ".xz": lzma.open}
_ERRORS = (OSError, EOFError, lzma.LZMAError, csv.Error, UnicodeError)
_MAX_HEADER_LENGTH = 5000  # characters
_SAMPLE_CHARACTERS = 2_000_000
_ROWS_BETWEEN_REPORTS = 1000


def _as_text(path: Path, stored: IO[bytes]) -> IO[str]:
    """Return the text of a table, given its open file."""
    opener = _OPENERS.get(path.suffix.lower())
    return io.TextIOWrapper(opener(stored) if opener else stored, encoding="utf-8-sig", newline="")


def kind_of_table(path: Path) -> str | None:
    """Return the kind of record that a bulk table holds, or None if the file is no such table.

    A file that cannot be opened gives None, and is left for the other readers to report.
    """
    if not (_IS_A_TABLE.search(path.name) and path.is_file()):
        return None
    try:
        with open(path, "rb") as stored, _as_text(path, stored) as file:
            return kind_of(set(re.findall(r"\w+", file.readline(_MAX_HEADER_LENGTH))))
    except _ERRORS:
        return None


def find_tables(files: Sequence[Path]) -> dict[Path, str]:
    """Return those of the files that are bulk tables, each with the kind of its records."""
    return {path: kind for path in files if (kind := kind_of_table(path))}


def _dialect(sample: str) -> dict[str, str | None]:
    """Return the quoting arguments for `csv.reader`, judging by the start of a table.

    Today's tables escape a quotation mark with a backslash. Over the years they have also doubled it, and quoted with
    backticks. CleverCSV is not used, because it can take a table whose cells hold HTML for one with no quoting at all.
    """
    rows = sample.partition("\n")[2]
    quote = "`" if re.match(r"(?:\d*,)*`", rows) else '"'
    escaped, doubled = rows.count(f"\\{quote}"), len(re.findall(rf"[^,\n\\{quote}]{quote}{quote}[^,\n]", rows))
    has_escapes = escaped > doubled or (quote == '"' and not doubled)
    return {"quotechar": quote, "escapechar": "\\" if has_escapes else None}


def rows_of(path: Path, advance: Callable[[float], None] | None = None) -> Iterator[Row]:
    """Yield each row of a table. Raise InputError, after the last whole row, if it is damaged or cut off.

    `advance` is called from time to time with the number of the file's bytes that have been read since.
    """
    csv.field_size_limit(DOCUMENT_BYTES)
    number = reported = 0
    try:
        with open(path, "rb") as stored, _as_text(path, stored) as file:
            dialect = _dialect(file.read(_SAMPLE_CHARACTERS))
        with open(path, "rb") as stored, _as_text(path, stored) as file:
            rows = filter(None, csv.reader((line.replace("\0", "") for line in file), **dialect))  # type: ignore[arg-type]
            names = next(rows)
            for number, cells in enumerate(rows, 1):
                yield number, dict(zip(names, cells, strict=True)) if len(cells) == len(names) else None
                if advance and number % _ROWS_BETWEEN_REPORTS == 0:
                    advance(stored.tell() - reported)
                    reported = stored.tell()
    except _ERRORS as error:
        raise InputError(
            f"a damaged or incomplete table: whatever follows its first {number:,} rows is lost"
        ) from error
