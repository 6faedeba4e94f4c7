"""Each case's text, terms and mentions, in SQLite files that never change once written."""

import json
import sqlite3
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from legalsim.analysis import terms
from legalsim.case import Case
from legalsim.citations.cases import CaseMention
from legalsim.citations.statutes import StatuteMention
from legalsim.passages import passage_bounds
from legalsim.tables.ragged import offsets_of
from legalsim_plugin.collection.manifest import damaged

BUILT, ADDED = "cases.sqlite", "added.sqlite"
# A table for each, so that reading a title never pages through a text.
_TABLES = ("cases", "texts", "terms", "case_mentions", "statute_mentions")


@dataclass(frozen=True)
class Terms:
    """A text as term numbers, cut into passages. A term that the collection lacks is -1."""

    tokens: np.ndarray
    token_bounds: np.ndarray
    text_bounds: np.ndarray

    @classmethod
    def of(cls, text: str, cleaned: str, number: Callable[[list[str]], np.ndarray]) -> "Terms":
        """Cuts a text into passages, and takes their terms from its cleaned form. `number` numbers them."""
        bounds = passage_bounds(text)
        passages = [terms(cleaned[start:end]) for start, end in pairwise(bounds)]
        tokens = number(list(chain.from_iterable(passages)))
        return cls(tokens, offsets_of([len(passage) for passage in passages]), np.array(bounds))

    def passage(self, number: int) -> np.ndarray:
        return self.tokens[self.token_bounds[number] : self.token_bounds[number + 1]]

    def __len__(self) -> int:
        return len(self.token_bounds) - 1


class StoreWriter:
    def __init__(self, path: Path) -> None:
        # The file is not live until a manifest names it, so it needs no journal.
        self._database = sqlite3.connect(path)
        self._database.executescript("PRAGMA page_size=16384; PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF;")
        for table in _TABLES:
            self._database.execute(f"CREATE TABLE IF NOT EXISTS {table} (row INTEGER PRIMARY KEY, value NOT NULL)")

    def put(
        self, row: int, case: Case, text: str, terms: Terms, cases: list[CaseMention], statutes: list[StatuteMention]
    ) -> None:
        packed = np.concatenate([[len(terms) + 1], terms.token_bounds, terms.text_bounds, terms.tokens])
        mentions = (json.dumps([[*vars(mention).values()] for mention in kind]) for kind in (cases, statutes))
        values = (json.dumps(vars(case)), text, packed.astype("<i4").tobytes(), *mentions)
        for table, value in zip(_TABLES, values, strict=True):
            self._database.execute(f"INSERT INTO {table} VALUES (?, ?)", (row, value))

    def __enter__(self) -> "StoreWriter":
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            if failure is None:
                self._database.commit()
        finally:
            self._database.close()


class Store:
    """Reads by row, from any thread. Its files stay readable after a newer build has deleted them."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        paths = [path.absolute() for name in (BUILT, ADDED) if (path := folder / name).exists()]
        self._files = [sqlite3.connect(f"{p.as_uri()}?immutable=1", uri=True, check_same_thread=False) for p in paths]
        self.case = lru_cache(1 << 14)(self._case)

    def _read(self, table: str, row: int) -> Any:
        try:
            with self._lock:
                for file in self._files:
                    if found := file.execute(f"SELECT value FROM {table} WHERE row = ?", (int(row),)).fetchone():
                        return found[0]
        except sqlite3.Error as error:
            raise damaged(self._folder.parents[1], error) from error
        raise damaged(self._folder.parents[1], f"case {row} is missing from {BUILT}")

    def _case(self, row: int) -> Case:
        raw = json.loads(self._read("cases", row))
        return Case(**raw | {"judges": tuple(raw["judges"]), "citations": tuple(raw["citations"])})

    def text(self, row: int) -> str:
        return self._read("texts", row)

    def terms(self, row: int) -> Terms:
        packed = np.frombuffer(self._read("terms", row), "<i4")
        bounds = packed[0]
        return Terms(packed[1 + 2 * bounds :], packed[1 : 1 + bounds], packed[1 + bounds : 1 + 2 * bounds])

    def tokens(self, count: int) -> Iterator[np.ndarray]:
        return (self.terms(row).tokens for row in range(count))

    def case_mentions(self, row: int) -> list[CaseMention]:
        return [CaseMention(*values) for values in json.loads(self._read("case_mentions", row))]

    def statute_mentions(self, row: int) -> list[StatuteMention]:
        return [StatuteMention(*values) for values in json.loads(self._read("statute_mentions", row))]
