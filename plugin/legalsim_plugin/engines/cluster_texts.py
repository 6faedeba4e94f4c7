"""Texts, terms and mentions as a cluster keeps them, for a server that holds none of its own."""

import base64
import threading
import zlib
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from legalsim_plugin.collection.store import Texts
from legalsim_plugin.engines.protocol import Document

if TYPE_CHECKING:
    from legalsim_plugin.engines.cluster import ClusterEngine

PACKED_FIELDS = {table: f"packed_{table}" for table in ("terms", "case_mentions", "statute_mentions")}
"""They are doc values, so that reading one does not unpack a whole text."""
_ROWS_PER_REQUEST = 200
_MAX_CACHE_BYTES = 100 << 20
_COMPRESSION_LEVEL = 1  # zlib's quickest


def fields_for_thin_servers(texts: Texts, row: int) -> Document:
    """Return the fields of a case's document that carry its terms and mentions, compressed."""
    fields = {}
    for table, field in PACKED_FIELDS.items():
        value = texts.read(table, row)
        packed = zlib.compress(value.encode() if isinstance(value, str) else value, _COMPRESSION_LEVEL)
        fields[field] = base64.b64encode(packed).decode()
    return fields


def _value_in(hit: Document, table: str) -> str | bytes:
    """Return a table's value from a hit, as the collection's own files give it: terms as bytes, the rest as text."""
    if table not in PACKED_FIELDS:
        return hit["_source"]["text"]
    # The engines leave out base64's padding, and more than enough does no harm.
    value = zlib.decompress(base64.b64decode(f"{hit['fields'][PACKED_FIELDS[table]][0]}=="))
    return value if table == "terms" else value.decode()


class ClusterTexts:
    """The `Texts` of a thin copy, read from its cluster through a cache of what was used lately."""

    def __init__(self, engine: Callable[[], "ClusterEngine"]) -> None:
        self._engine, self._lock = engine, threading.Lock()
        self._cache: OrderedDict[tuple[str, int], str | bytes] = OrderedDict()
        self._size = 0

    def read(self, table: str, row: int) -> Any:
        """Return one row's value in a table."""
        key = (table, int(row))
        with self._lock:
            if key in self._cache:
                self._cache.move_to_end(key)
                return self._cache[key]
        return self._fetch([key[1]], [table])[key]

    def read_text_bytes(self, row: int, start: int, end: int) -> bytes:
        """Return a span of the UTF-8 bytes of a case's text. A cluster sends a text only as a whole."""
        return self.read("texts", row).encode()[start:end]

    def reading_ahead(self, rows: Iterable[int], *tables: str) -> Iterator[int]:
        """Yield the rows, having fetched each batch's values in these tables into the cache."""
        rows = iter(rows)
        while batch := list(islice(rows, _ROWS_PER_REQUEST)):
            if lacking := [int(row) for row in batch if any((table, row) not in self._cache for table in tables)]:
                self._fetch(lacking, tables)
            yield from batch

    def _fetch(self, rows: list[int], tables: Sequence[str]) -> dict[tuple[str, int], str | bytes]:
        packed = [PACKED_FIELDS[table] for table in tables if table in PACKED_FIELDS]
        found: dict[tuple[str, int], str | bytes] = {}
        for row, hit in self._engine().stored(rows, packed, with_text="texts" in tables).items():
            for table in tables:
                found[table, row] = _value_in(hit, table)
        with self._lock:
            for key, value in found.items():
                self._size += len(value) - len(self._cache.get(key, ""))
                self._cache[key] = value
            while self._size > _MAX_CACHE_BYTES:
                self._size -= len(self._cache.popitem(last=False)[1])
        return found
