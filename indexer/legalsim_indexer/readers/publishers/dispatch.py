"""Separate the publishers' files from all others, and bring each decision's records together."""

import json
import lzma
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from legalsim.errors import InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.us.detection import NAME
from legalsim_indexer.readers import limits
from legalsim_indexer.readers.decoding import decode
from legalsim_indexer.readers.publishers import caselaw_access, court_listener
from legalsim_indexer.readers.publishers.bulk_tables import kind_of_table, rows_of
from legalsim_indexer.readers.publishers.decision import Decision
from legalsim_indexer.readers.publishers.records import Fields, PublisherRecord, RecordStore
from legalsim_indexer.readers.publishers.versions import Superseded
from legalsim_indexer.readers.sources import Skipped, Source, shown_path

TableReader = Callable[[Path], Iterator[tuple[int, Fields | None]]]

_JSON = (".json", ".jsonl", ".ndjson")
_PUBLISHERS_KEYS = (
    b'"cluster',
    b'"casebody"',
    b'"sub_opinions"',
    b'"docket_number"',
    b'"precedential_status"',
    b'"caseName"',
    b'"name_last"',
)
_ORDER_OF_TABLES = (
    court_listener.OPINION,
    court_listener.CLUSTER,
    court_listener.CITATION,
    court_listener.DOCKET,
    court_listener.PERSON,
    court_listener.SEAT,
)
_OF_A_SEARCH = (
    "results of CourtListener's search, which hold only snippets of the opinions: "
    "get the texts from its API's /opinions/, with their /clusters/ and /dockets/"
)
_OF_ANOTHER_LAW = f"it has American opinions: index them in a collection of their own, with --jurisdiction {NAME}"


def _unpacked(source: Source) -> Source:
    """Return a .jsonl.xz file decompressed, as the Caselaw Access Project's older zips hold one."""
    if not source.path.endswith(".jsonl.xz"):
        return source
    try:
        data = lzma.LZMADecompressor().decompress(source.data, limits.TABLE_BYTES + 1)
    except lzma.LZMAError:
        return source
    return Source(source.path.removesuffix(".xz"), data) if len(data) <= limits.TABLE_BYTES else source


def _parsed(text: str) -> Any:
    """Return a JSON value, or None if it is damaged. NaN, which pandas writes for what is missing, becomes None."""
    try:
        return json.loads(text, parse_constant=lambda name: None)
    except (ValueError, RecursionError):
        return None


def _objects(source: Source) -> list[Any]:
    """Return the JSON values in a file that may be a publisher's. A line that cannot be read is None.

    The file may hold one object, a list, a page of the API's results, or one object to a line.
    """
    sample = source.data[:100_000].replace(b"\0", b"")
    if not (source.path.lower().endswith(_JSON) and any(key in sample for key in _PUBLISHERS_KEYS)):
        return []
    try:
        text = decode(source.data)
    except InputError:
        return []
    whole = _parsed(text)
    if whole is None:
        return [_parsed(line) for line in text.split("\n") if line.strip()]
    whole = whole.get("results", whole) if isinstance(whole, dict) else whole
    return whole if isinstance(whole, list) else [whole]


def _kind_of(record: Any) -> str | None:
    names = set(record) if isinstance(record, dict) else set()
    return caselaw_access.CASE if caselaw_access.is_a_case(names) else court_listener.kind_of(names)


def _store_objects(records: RecordStore, source: Source, objects: list[Fields]) -> Iterator[Skipped]:
    """Store the objects of one JSON file, and yield a `Skipped` for each that is not understood."""
    table = source.path if len(objects) > 1 else ""
    for number, fields in enumerate(objects, 1):
        record, kind = PublisherRecord(f"{table}:{number}" if table else source.path, table, fields), _kind_of(fields)
        if kind == caselaw_access.CASE:
            records.add(kind, record.path if table else caselaw_access.key_of(source.path), record)
        elif kind:
            court_listener.store_record(records, kind, record)
        else:
            yield Skipped(record.path, "damaged, or not a record of the same kind as the others in its file")


def _store_table(records: RecordStore, path: Path, kind: str, read_table: TableReader) -> Iterator[Skipped]:
    """Store the wanted rows of a bulk table, and yield a `Skipped` for what cannot be read."""
    shown = shown_path(path)
    try:
        for number, fields in read_table(path):
            if fields is None:
                yield Skipped(f"{shown}:{number}", "a row whose cells do not fit the table's header")
            else:
                court_listener.store_record(
                    records, kind, PublisherRecord(f"{shown}:{number}", shown, fields), only_if_wanted=True
                )
    except InputError as error:
        yield Skipped(shown, str(error))


def _store_or_yield(records: RecordStore, source: Source, is_american: bool) -> Iterator[Source | Skipped]:
    """Store the records of a publisher's file, or yield the file itself if it is no publisher's."""
    unpacked = _unpacked(source)
    objects, is_a_page = _objects(unpacked), caselaw_access.is_a_page(source.path, source.data)
    if is_american and caselaw_access.is_a_list_of_contents(source.path):
        return
    if is_american and is_a_page:
        page = PublisherRecord(source.path, "", {"words": source.data.decode(errors="replace")})
        records.add(caselaw_access.PAGE, caselaw_access.key_of(source.path), page)
    elif any(court_listener.is_a_search_result(set(found)) for found in objects if isinstance(found, dict)):
        yield Skipped(source.path, _OF_A_SEARCH)
    elif not any(map(_kind_of, objects)):
        yield source
    elif is_american:
        yield from _store_objects(records, unpacked, objects)
    else:
        yield Skipped(source.path, _OF_ANOTHER_LAW)


def with_decisions(
    files: Sequence[Path],
    read: Callable[[list[Path]], Iterable[Source | Skipped]],
    jurisdiction: Jurisdiction,
    read_table: TableReader = rows_of,
) -> Iterator[Source | Decision | Superseded | Skipped]:
    """Yield what `read` gives for the files that are no publisher's, and then the publishers' decisions.

    `read_table` yields the numbered rows of a bulk table, and may leave out those that are not wanted.
    """
    tables, is_american = {path: kind for path in files if (kind := kind_of_table(path))}, jurisdiction.name == NAME
    with closing(RecordStore()) as records:
        for source in read([path for path in files if path not in tables]):
            yield from _store_or_yield(records, source, is_american) if isinstance(source, Source) else [source]
        for path in sorted(tables, key=lambda path: _ORDER_OF_TABLES.index(tables[path])):
            yield from (
                _store_table(records, path, tables[path], read_table)
                if is_american
                else [Skipped(shown_path(path), _OF_ANOTHER_LAW)]
            )
        if tables and is_american and not next(records.keys(court_listener.OPINION), None):
            yield from (Skipped(shown_path(path), "it has no texts: give the table of opinions too") for path in tables)
        yield from court_listener.decisions(records)
        yield from caselaw_access.decisions(records)
