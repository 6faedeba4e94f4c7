"""Rows from CSV, xlsx, JSON, JSON Lines and parquet, however they were saved."""

import csv
import datetime
import io
import json
import re
import zipfile
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any

from legalsim.errors import InputError
from legalsim_indexer.readers.decoding import decode, tidy
from legalsim_indexer.readers.limits import TABLE_BYTES, TEXT_CHARACTERS, check_expansion, check_size

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".json", ".jsonl", ".ndjson", ".parquet")
Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Record:
    line: int
    fields: dict[str, str]
    fault: str = ""


def column_key(heading: str) -> str:
    return re.sub(r"[^a-z0-9]", "", heading.lower())


def cell_text(value: Any) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if isinstance(value, float):
        return "" if value != value else str(int(value) if value.is_integer() else value)
    if isinstance(value, list):
        return "; ".join(map(cell_text, value))
    return "" if value is None else tidy(str(value)).strip()


def read_rows(name: str, data: bytes, separators: str = ",;\t|") -> list[Row]:
    """The non-empty rows of a sheet or a delimited file, with their line numbers."""
    check_size(len(data), TABLE_BYTES)
    raw = _sheet_rows(data) if name.lower().endswith(".xlsx") else _delimited_rows(decode(data), separators)
    rows = [(line, [cell_text(cell) for cell in cells]) for line, cells in raw]
    rows = [(line, cells) for line, cells in rows if any(cells)]
    while rows and not any(cells[0] for _, cells in rows):
        rows = [(line, cells[1:]) for line, cells in rows]
    return rows


def _sheet_rows(data: bytes) -> list[tuple[int, Any]]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_expansion(len(data), sum(member.file_size for member in archive.infolist()))
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        sheets = [list(enumerate(sheet.iter_rows(values_only=True), 1)) for sheet in book.worksheets]
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its XML and zip layers raise.
        raise InputError("a damaged or encrypted workbook") from error
    return max(sheets, key=len, default=[])


def _delimited_rows(text: str, separators: str) -> list[tuple[int, Any]]:
    csv.field_size_limit(TEXT_CHARACTERS)
    if declared := re.match(r'"?sep=(.)"?\n', text):
        separators, text = declared[1], "\n" + text[declared.end() :]

    def parse(source: str, separator: str) -> Iterator[tuple[int, list[str]]]:
        reader = csv.reader(io.StringIO(source), delimiter=separator, skipinitialspace=True)
        return ((reader.line_num, cells) for cells in reader)

    def regularity(separator: str) -> tuple[int, bool]:
        widths = Counter(len(cells) for _, cells in parse(text[:200_000], separator) if len(cells) > 1)
        # On a tie a comma loses: it is also a decimal mark and stands in titles.
        return max(widths.values(), default=0), separator not in ", "

    try:
        return list(parse(text, max(separators, key=regularity)))
    except csv.Error as error:
        raise InputError(f"damaged CSV: {error}") from error


def read_records(name: str, data: bytes, columns: Mapping[str, str]) -> list[Record]:
    """Records keyed by our field names; `columns` maps the `column_key` of a heading to its field."""
    check_size(len(data), TABLE_BYTES)
    suffix = PurePath(name).suffix.lower()
    if suffix == ".parquet":
        objects = _parquet_objects(data, columns)
    elif suffix in (".json", ".jsonl", ".ndjson"):
        objects = _json_objects(decode(data))
    else:
        objects = _headed_objects(read_rows(name, data), columns)
    records = []
    for line, value in objects:
        if not isinstance(value, dict):
            records.append(Record(line, {}, str(value) if isinstance(value, InputError) else "not a JSON object"))
            continue
        cells = {column_key(str(heading)): cell_text(cell) for heading, cell in value.items()}
        # Of two headings for one field, the one that `columns` lists first wins.
        records.append(Record(line, {columns[key]: cells[key] for key in reversed([*columns]) if cells.get(key)}))
    return records


def _headed_objects(rows: list[Row], columns: Mapping[str, str]) -> list[tuple[int, Any]]:
    known = [sum(column_key(cell) in columns for cell in cells if len(cell) < 60) for _, cells in rows[:20]]
    if not any(known):
        raise InputError(f"no header row: expected columns such as {', '.join(dict.fromkeys(columns.values()))}")
    place = known.index(max(known))
    headings = rows[place][1]
    too_wide = InputError("more cells than the header has; is a separator inside a cell not quoted?")
    return [
        (line, too_wide if any(cells[len(headings) :]) else dict(zip(headings, cells, strict=False)))
        for line, cells in rows[place + 1 :]
        if cells != headings
    ]


def _json_objects(text: str) -> list[tuple[int, Any]]:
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


def _parquet_objects(data: bytes, columns: Mapping[str, str]) -> list[tuple[int, Any]]:
    import pyarrow
    import pyarrow.parquet

    try:
        file = pyarrow.parquet.ParquetFile(io.BytesIO(data))
        wanted = [name for name in file.schema_arrow.names if column_key(name) in columns]
        return list(enumerate(file.read(wanted).to_pylist(), 1))
    except (pyarrow.ArrowException, OSError) as error:
        raise InputError("a damaged parquet file") from error
