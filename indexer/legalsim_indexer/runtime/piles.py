"""Records that wait on disk, and come back sorted and in shares. SQLite does the sorting, in bounded memory."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

PREFIX = "scratch"
_CACHE_KILOBYTES = 4000


class Record(NamedTuple):
    key: int
    """Records with one key come back in one share."""
    value: bytes

    @classmethod
    def of(cls, key: int, value: object) -> "Record":
        """Only the run that wrote it ever reads it."""
        return cls(key, pickle.dumps(value, pickle.HIGHEST_PROTOCOL))


def unpacked(values: Iterable[bytes]) -> Iterator[Any]:
    return map(pickle.loads, values)


class Pile:
    def __init__(self, database: sqlite3.Connection) -> None:
        self._database, self._count = database, 0
        database.executescript(f"""
            PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA page_size=16384;
            PRAGMA cache_size=-{_CACHE_KILOBYTES};
            CREATE TABLE records (key INTEGER, value BLOB);
            CREATE TABLE joined (key INTEGER PRIMARY KEY, leader INTEGER);
        """)

    def __len__(self) -> int:
        return self._count

    def extend(self, records: Iterable[tuple[int, bytes]]) -> None:
        self._count += self._database.executemany("INSERT INTO records VALUES (?, ?)", records).rowcount

    def join(self, pairs: np.ndarray) -> None:
        """Keys that are paired, directly or through others, count as one from now on. It may be called once."""
        if not len(pairs):
            return
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import connected_components

        keys, ends = np.unique(pairs.ravel(), return_inverse=True)
        graph = coo_array((np.ones(len(pairs), bool), (ends[::2], ends[1::2])), (len(keys), len(keys)))
        components = connected_components(graph, directed=False)[1]
        leaders = keys[np.unique(components, return_index=True)[1]][components]
        self._database.executemany(
            "INSERT INTO joined VALUES (?, ?)", zip(map(int, keys), map(int, leaders), strict=True)
        )

    def line_up(self) -> None:
        """Sorts it once for all. Each record's key becomes its place, so that `at` can find it."""
        self._database.executescript("""
            CREATE TABLE lined_up (key INTEGER PRIMARY KEY, value BLOB);
            INSERT INTO lined_up (value) SELECT value FROM records ORDER BY key, rowid;
            DROP TABLE records;
            ALTER TABLE lined_up RENAME TO records;
        """)

    def at(self, place: int) -> Any:
        return pickle.loads(
            self._database.execute("SELECT value FROM records WHERE key = ?", (place + 1,)).fetchone()[0]
        )

    def _by_key(self) -> Iterator[list[bytes]]:
        rows = self._database.execute(
            "SELECT coalesce(leader, key), value FROM records LEFT JOIN joined USING (key) ORDER BY 1, records.rowid"
        )
        return ([value for _, value in of_one_key] for _, of_one_key in groupby(rows, itemgetter(0)))

    def shares(self, size: int) -> Iterator[list[bytes]]:
        """Of about so many records each: by key, and under one key in the order in which they came."""
        share: list[bytes] = []
        for values in self._by_key():
            share += values
            if len(share) >= size:
                yield share
                share = []
        if share:
            yield share


class Scratch:
    """Files in a folder that last only as long as one piece of work."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._count = folder.absolute(), 0

    def new_name(self) -> str:
        self._count += 1
        return f"{PREFIX}.{self._count}"

    @contextmanager
    def pile(self) -> Iterator[Pile]:
        path = self.folder / f"{self.new_name()}.sqlite"
        with ExitStack() as stack:
            stack.callback(path.unlink, missing_ok=True)
            yield Pile(stack.enter_context(closing(sqlite3.connect(path))))

    def clear(self) -> None:
        for path in self.folder.glob(f"{PREFIX}.*"):
            path.unlink()
