"""Keep the publishers' records on disk, by kind and key, until all of them have been seen."""

import sqlite3
from collections.abc import Iterator
from typing import Any, NamedTuple

import orjson

Fields = dict[str, Any]


class PublisherRecord(NamedTuple):
    """A publisher's record and where it came from. `table` is its file's path if that holds other records too."""

    path: str
    table: str
    fields: Fields


class RecordStore:
    """A temporary SQLite store of records."""

    def __init__(self) -> None:
        # With no name, SQLite keeps a temporary file, and deletes it on closing.
        self._database = sqlite3.connect("", check_same_thread=False)
        self._database.execute("CREATE TABLE records (kind TEXT, key TEXT, path TEXT, in_table TEXT, fields BLOB)")
        self._database.execute("CREATE INDEX by_key ON records (kind, key)")

    def close(self) -> None:
        """Close the store and delete its file."""
        self._database.close()

    def add(self, kind: str, key: str, record: PublisherRecord) -> None:
        """Store a record. Several may have one kind and key."""
        row = (kind, key, record.path, record.table, orjson.dumps(record.fields))
        self._database.execute("INSERT INTO records VALUES (?, ?, ?, ?, ?)", row)

    def has(self, kind: str, key: str) -> bool:
        """Return whether any record has this kind and key."""
        query = "SELECT 1 FROM records WHERE kind = ? AND key = ?"
        return self._database.execute(query, (kind, key)).fetchone() is not None

    def under(self, kind: str, key: str) -> list[PublisherRecord]:
        """Return the records that have this kind and key, in the order in which they were added."""
        query = "SELECT path, in_table, fields FROM records WHERE kind = ? AND key = ? ORDER BY rowid"
        rows = self._database.execute(query, (kind, key))
        return [PublisherRecord(path, table, orjson.loads(fields)) for path, table, fields in rows]

    def keys(self, kind: str) -> Iterator[str]:
        """Yield the keys of one kind, in the order in which they were first seen."""
        query = "SELECT key FROM records WHERE kind = ? GROUP BY key ORDER BY MIN(rowid)"
        return (key for (key,) in self._database.execute(query, (kind,)))
