"""Stream CourtListener's bulk tables: CSV as PostgreSQL writes it, often compressed, and too large for memory."""

import bz2
import csv
import gzip
import lzma
import re
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from legalsim.errors import InputError
from legalsim_indexer.readers.limits import DOCUMENT_BYTES
from legalsim_indexer.readers.publishers.court_listener import kind_of
from legalsim_indexer.readers.publishers.records import Fields

_IS_A_TABLE = re.compile(r"\.csv(?:\.(?:bz2|gz|xz))?$", re.I)
_OPENERS = {".bz2": bz2.open, ".gz": gzip.open, ".xz": lzma.open}
_ERRORS = (OSError, EOFError, lzma.LZMAError, csv.Error, UnicodeError)
_MAX_HEADER_LENGTH = 5000  # characters
_SAMPLE_CHARACTERS = 2_000_000


def _opened(path: Path) -> IO[str]:
    return _OPENERS.get(path.suffix.lower(), open)(path, "rt", encoding="utf-8-sig", newline="")  # type: ignore[operator]


def kind_of_table(path: Path) -> str | None:
    """Return the kind of record that a bulk table holds, or None if the file is no such table.

    A file that cannot be opened gives None, and is left for the other readers to report.
    """
    if not (_IS_A_TABLE.search(path.name) and path.is_file()):
        return None
    try:
        with _opened(path) as file:
            return kind_of(set(re.findall(r"\w+", file.readline(_MAX_HEADER_LENGTH))))
    except _ERRORS:
        return None


def _dialect(sample: str) -> dict[str, str | None]:
    """Return the quoting arguments for `csv.reader`, judging by the start of a table.

    Over the years the tables have doubled a quotation mark within a cell, escaped it, and quoted with backticks.
    CleverCSV is not used here, because it can take a table whose cells hold HTML for one with no quoting at all.
    """
    rows = sample.partition("\n")[2]
    quote = "`" if re.match(r"(?:\d*,)*`", rows) else '"'
    escaped, doubled = rows.count(f"\\{quote}"), len(re.findall(rf"[^,\n\\{quote}]{quote}{quote}[^,\n]", rows))
    has_escapes = escaped > doubled or (quote == '"' and not doubled)
    return {"quotechar": quote, "escapechar": "\\" if has_escapes else None}


def rows_of(path: Path) -> Iterator[tuple[int, Fields | None]]:
    """Yield each row with its number. A row with too many cells or too few is None."""
    csv.field_size_limit(DOCUMENT_BYTES)
    number = 0
    try:
        with _opened(path) as file:
            dialect = _dialect(file.read(_SAMPLE_CHARACTERS))
        with _opened(path) as file:
            rows = filter(None, csv.reader((line.replace("\0", "") for line in file), **dialect))  # type: ignore[arg-type]
            names = next(rows)
            for number, cells in enumerate(rows, 1):
                yield number, dict(zip(names, cells, strict=True)) if len(cells) == len(names) else None
    except _ERRORS as error:
        raise InputError(
            f"a damaged or incomplete table: whatever follows its first {number:,} rows is lost"
        ) from error
