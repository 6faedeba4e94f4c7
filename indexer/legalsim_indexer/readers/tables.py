"""Read rows from CSV, xlsx, JSON, JSON Lines and parquet, however they were saved."""

import datetime
import io
import json
import re
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path, PurePath
from typing import Any

from legalsim.errors import InputError
from legalsim_indexer.readers.decoding import decode, tidy
from legalsim_indexer.readers.delimited import delimited_rows
from legalsim_indexer.readers.limits import TABLE_BYTES, check_expansion, check_size

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".json", ".jsonl", ".ndjson", ".parquet")
_PARQUET_ROWS_AT_ONCE = 1000
_PARQUET_BUFFER_BYTES = 1 << 20
Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Record:
    """One row of a table, by legalsim's field names. `fault` says why it cannot be used, if it cannot."""

    line: int
    fields: dict[str, str]
    fault: str = ""
    sheet: str = ""

    @property
    def place(self) -> str:
        """Return the row's line number, and its sheet if it has one, for a message."""
        return f"{self.line} of the sheet {self.sheet}" if self.sheet else str(self.line)


@dataclass
class Table:
    """The records of a file, and the headings and sheets in it that were not understood."""

    records: list[Record] = field(default_factory=list)
    unknown_headings: set[str] = field(default_factory=set)
    unread_sheets: list[str] = field(default_factory=list)
    """The sheets that have no known heading."""


@lru_cache(maxsize=1 << 10)
def column_key(heading: str) -> str:
    """Return a heading in lower case with only its letters and digits, for comparing with known headings."""
    return re.sub(r"[^a-z0-9]", "", heading.lower())


def cell_text(value: Any) -> str:
    """Return the value of a cell, of any type, as tidy text."""
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, float):
        return "" if value != value else str(int(value) if value.is_integer() else value)
    if isinstance(value, bytes):
        return decode(value).strip()
    if isinstance(value, list):
        return "; ".join(map(cell_text, value))
    return "" if value is None else tidy(str(value)).strip()


def _tidy_rows(raw: list[tuple[int, Any]]) -> list[Row]:
    """Return the rows as text, without empty rows and without empty columns on the left."""
    rows = [(line, [cell_text(cell) for cell in cells]) for line, cells in raw]
    rows = [(line, cells) for line, cells in rows if any(cells)]
    while rows and not any(cells[0] for _, cells in rows):
        rows = [(line, cells[1:]) for line, cells in rows]
    return rows


def read_sheets(name: str, data: bytes, separators: str = ",;\t|") -> dict[str, list[Row]]:
    """Return the non-empty rows of each sheet, with their line numbers. A file's only sheet has the name ""."""
    check_size(len(data), TABLE_BYTES)
    raw = _sheet_rows(data) if name.lower().endswith(".xlsx") else {"": delimited_rows(decode(data), separators)}
    sheets = {title: rows for title, cells in raw.items() if (rows := _tidy_rows(cells))}
    return sheets if len(sheets) > 1 else {"": next(iter(sheets.values()), [])}


def read_rows(name: str, data: bytes, separators: str = ",;\t|") -> list[Row]:
    """Return the rows of every sheet that is as wide as the longest sheet. Others hold instructions and the like."""

    def width(rows: list[Row]) -> int:
        return max((sum(map(bool, cells)) for _, cells in rows), default=0)

    sheets = read_sheets(name, data, separators).values()
    wanted = width(max(sheets, key=lambda rows: (width(rows) > 1, len(rows))))
    return [row for rows in sheets if width(rows) == wanted for row in rows]


def _sheet_rows(data: bytes) -> dict[str, list[tuple[int, Any]]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_expansion(len(data), sum(member.file_size for member in archive.infolist()))
        book, sheets = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True), {}
        for sheet in book.worksheets:
            # Some programs state a sheet's extent wrongly, and it would be cut short there.
            sheet.reset_dimensions()
            sheets[sheet.title] = list(enumerate(sheet.iter_rows(values_only=True), 1))
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its XML and zip layers raise.
        raise InputError("a damaged or encrypted workbook") from error
    return sheets


def read_table(name: str, data: bytes, columns: Mapping[str, str]) -> Table:
    """Return a file's records. `columns` maps the `column_key` of each known heading to its field's name."""
    check_size(len(data), TABLE_BYTES)
    suffix, table = PurePath(name).suffix.lower(), Table()
    if suffix == ".parquet":
        sheets = {"": list(_parquet_objects(io.BytesIO(data), columns, table))}
    elif suffix in (".json", ".jsonl", ".ndjson"):
        sheets = {"": _json_objects(decode(data))}
    else:
        headed = {title: _headed_objects(rows, columns) for title, rows in read_sheets(name, data).items()}
        sheets = {title: objects for title, objects in headed.items() if objects is not None}
        table.unread_sheets = [title for title in headed if title not in sheets]
        if not sheets:
            raise InputError(f"no header row: expected columns such as {', '.join(dict.fromkeys(columns.values()))}")
    for sheet, objects in sheets.items():
        table.records += [_record(line, value, sheet, columns, table) for line, value in objects]
    return table


def _record(line: int, value: Any, sheet: str, columns: Mapping[str, str], table: Table) -> Record:
    """Return the record for one row's object, and add its unknown headings to `table`."""
    if not isinstance(value, dict):
        return Record(line, {}, str(value) if isinstance(value, InputError) else "not a JSON object", sheet)
    cells = {column_key(str(heading)): cell_text(cell) for heading, cell in value.items()}
    table.unknown_headings |= {str(heading) for heading in value if heading and column_key(str(heading)) not in columns}
    # Of two headings for one field, the one that `columns` lists first wins.
    return Record(line, {columns[key]: cells[key] for key in reversed([*columns]) if cells.get(key)}, sheet=sheet)


def _headed_objects(rows: list[Row], columns: Mapping[str, str]) -> list[tuple[int, Any]] | None:
    """Return each row below the header as a dictionary with its line, or None if there is no header."""
    known = [sum(column_key(cell) in columns for cell in cells if len(cell) < 60) for _, cells in rows[:20]]
    if not any(known):
        return None
    place = known.index(max(known))
    headings = rows[place][1]
    too_wide = InputError("more cells than the header has; is a separator inside a cell not quoted?")
    return [
        (line, too_wide if any(cells[len(headings) :]) else dict(zip(headings, cells, strict=False)))
        for line, cells in rows[place + 1 :]
        if cells != headings
    ]


def _json_objects(text: str) -> list[tuple[int, Any]]:
    """Return the numbered objects in a JSON list, a wrapper or mapping of objects, or JSON Lines."""
    try:
        whole = json.loads(text)
    except (ValueError, RecursionError) as error:
        lines = [(line, _json_line(raw)) for line, raw in enumerate(text.split("\n"), 1) if raw.strip()]
        if not any(isinstance(value, dict) for _, value in lines):
            raise InputError(f"damaged JSON: {error}") from error
        return lines
    if isinstance(whole, dict):
        lists = [value for value in whole.values() if isinstance(value, list) and value and isinstance(value[0], dict)]
        if len(lists) == 1:
            whole = lists[0]
        elif whole and all(isinstance(value, dict) for value in whole.values()):
            whole = [{"id": key} | value for key, value in whole.items()]
    return list(enumerate(whole if isinstance(whole, list) else [whole], 1))


def _json_line(line: str) -> Any:
    try:
        return json.loads(line)
    except (ValueError, RecursionError) as error:
        return InputError(f"damaged JSON: {error}")


def parquet_records(path: Path, columns: Mapping[str, str], table: Table) -> Iterator[Record]:
    """Yield a parquet file's records without loading it whole. `table` gets only the unknown headings."""
    return (_record(line, value, "", columns, table) for line, value in _parquet_objects(path, columns, table))


def _parquet_objects(source: Path | io.BytesIO, columns: Mapping[str, str], table: Table) -> Iterator[tuple[int, Any]]:
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise InputError("a thin server cannot read parquet: save it as CSV, or install pyarrow") from None
    try:
        file = pyarrow.parquet.ParquetFile(source, buffer_size=_PARQUET_BUFFER_BYTES, pre_buffer=False)
        wanted = [name for name in file.schema_arrow.names if column_key(name) in columns]
        table.unknown_headings |= set(file.schema_arrow.names) - set(wanted)
        batches = file.iter_batches(_PARQUET_ROWS_AT_ONCE, columns=wanted, use_threads=False)
        yield from enumerate((row for batch in batches for row in batch.to_pylist()), 1)
    except PermissionError as error:
        raise InputError("permission denied") from error
    except (pyarrow.ArrowException, OSError) as error:
        raise InputError("a damaged parquet file") from error
