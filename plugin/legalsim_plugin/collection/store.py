"""Each case's record, text, terms and mentions, in SQLite files that never change once written."""

import json
import sqlite3
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, pairwise
from pathlib import Path
from typing import Any, Protocol

import numpy as np
import orjson

from legalsim.analysis import Analyser
from legalsim.arrays.ragged import offsets_of
from legalsim.case import Case, case_from_json
from legalsim.citation_reader import Mentions
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.errors import CollectionError
from legalsim.text.passages import passage_bounds
from legalsim_plugin.collection.manifest import damaged

# A table for each, so that reading a title never pages through a text.
_RECORD_TABLES = ("cases", "origins")
_TEXT_TABLES = ("texts", "terms", "stop_words", "case_mentions", "statute_mentions")
_TEXTS_REMEMBERED = 4  # Explaining one result asks for its text several times.
_BETWEEN_MENTIONS = ",\n"  # No string of JSON holds a line break, so one mention can be read without the others.


@dataclass(frozen=True)
class StoreFiles:
    records: str
    texts: str


@dataclass(frozen=True)
class StoreLayout:
    built: StoreFiles = StoreFiles("cases.sqlite", "texts.sqlite")
    added: StoreFiles = StoreFiles("added.sqlite", "added-texts.sqlite")
    """Added cases have files of their own, which are small enough to copy at each `add`."""
    case_fields: int | None = None
    """How many of the fields of a `Case` are kept, if not all."""
    case_mention_fields: int | None = None
    keeps_stop_words: bool = True


@dataclass(frozen=True)
class Origin:
    """How a case came to be as it is, so that a rebuild can keep what its text does not show."""

    given: tuple[str, ...] | None = ()
    """The fields of its `Case` that came from metadata. None in format 1, which did not record them."""
    added: bool = False
    """Whether `add` brought it, or changed it."""
    earlier_digests: tuple[int, ...] = ()
    """Those of the texts that a corrected file has replaced."""


@dataclass(frozen=True)
class Terms:
    """A text as term numbers, cut into passages. A term that the collection lacks is -1."""

    tokens: np.ndarray
    token_bounds: np.ndarray
    text_bounds: np.ndarray

    @classmethod
    def of(cls, text: str, cleaned: str, analyser: Analyser, number: Callable[[list[str]], np.ndarray]) -> "Terms":
        """Cuts a text into passages, and takes their terms from its cleaned form. `number` numbers them."""
        bounds = passage_bounds(text)
        passages = [analyser.terms(cleaned[start:end]) for start, end in pairwise(bounds)]
        tokens = number(list(chain.from_iterable(passages)))
        return cls(tokens, offsets_of([len(passage) for passage in passages]), np.array(bounds))

    def passage(self, number: int) -> np.ndarray:
        return self.tokens[self.token_bounds[number] : self.token_bounds[number + 1]]

    def __len__(self) -> int:
        return len(self.token_bounds) - 1


def _origin_from(stored: str) -> Origin:
    fields = json.loads(stored)
    return Origin(tuple(fields["given"]), fields["added"], tuple(fields["earlier_digests"]))


class StoreWriter:
    def __init__(self, folder: Path, files: StoreFiles, layout: StoreLayout) -> None:
        self._layout = layout
        self._databases = {name: sqlite3.connect(folder / name) for name in {files.records, files.texts}}
        for database in self._databases.values():
            # A file is not live until a manifest names it, so it needs no journal.
            database.executescript("PRAGMA page_size=16384; PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF;")
        self._files = dict.fromkeys(_RECORD_TABLES, files.records) | dict.fromkeys(_TEXT_TABLES, files.texts)
        for table, name in self._files.items():
            columns = "row INTEGER PRIMARY KEY, value NOT NULL"
            self._databases[name].execute(f"CREATE TABLE IF NOT EXISTS {table} ({columns})")

    def _put(self, table: str, row: int, value: str | bytes) -> None:
        self._databases[self._files[table]].execute(f"REPLACE INTO {table} VALUES (?, ?)", (row, value))

    def put_record(self, row: int, case: Case, origin: Origin) -> None:
        self._put("cases", row, json.dumps(self._kept_fields(case)))
        self._put("origins", row, json.dumps(vars(origin)))

    def _kept_fields(self, case: Case) -> dict[str, Any]:
        return dict([*vars(case).items()][: self._layout.case_fields])

    def as_stored(self, case: Case) -> Case:
        """Without the fields that the collection's format lacks."""
        return Case(**self._kept_fields(case)) if self._layout.case_fields else case

    def record(self, row: int) -> tuple[Case, Origin]:
        """One that this writer has put."""
        database = self._databases[self._files["cases"]]
        found = database.execute(
            "SELECT c.value, o.value FROM cases c JOIN origins o USING (row) WHERE row = ?", (row,)
        )
        case, origin = found.fetchone()
        return case_from_json(case), _origin_from(origin)

    def put_text(self, row: int, text: str, terms: Terms, stop_words: np.ndarray, mentions: Mentions) -> None:
        packed = np.concatenate([[len(terms) + 1], terms.token_bounds, terms.text_bounds, terms.tokens])
        kept = self._layout.case_mention_fields
        self._put("texts", row, text)
        self._put("terms", row, packed.astype("<i4").tobytes())
        lines = (json.dumps([*vars(mention).values()][:kept]) for mention in mentions.cases)
        self._put("case_mentions", row, f"[{_BETWEEN_MENTIONS.join(lines)}]")
        self._put("statute_mentions", row, json.dumps([[*vars(mention).values()] for mention in mentions.statutes]))
        if self._layout.keeps_stop_words:
            self._put("stop_words", row, stop_words.tobytes())

    def __enter__(self) -> "StoreWriter":
        return self

    def __exit__(self, failure: object, *_: object) -> None:
        try:
            for database in self._databases.values() if failure is None else ():
                database.commit()
        finally:
            for database in self._databases.values():
                database.close()


class Texts(Protocol):
    """Where each case's text, terms and mentions are read from: the collection's own files, or its cluster."""

    def read(self, table: str, row: int) -> Any: ...

    def read_all(self, table: str, rows: Sequence[int]) -> list[Any]: ...

    def reading_ahead(self, rows: Iterable[int], *tables: str) -> Iterator[int]:
        """The rows, for a caller that is about to read each of them from these tables."""


class _Tables:
    """Reads by row, from any thread. Its files stay readable after a newer build has deleted them."""

    def __init__(self, folder: Path, built: str, added: str) -> None:
        self._root, self._name, self._lock = folder.parents[1], built, threading.Lock()
        paths = [folder / built, folder / added] if (folder / added).exists() else [folder / built]
        self._files = []
        for path in paths:
            # SQLite's own error would not say whether the file is missing or forbidden.
            path.open("rb").close()
            address = f"{path.absolute().as_uri()}?immutable=1"
            self._files.append(sqlite3.connect(address, uri=True, check_same_thread=False))

    def find(self, table: str, row: int) -> tuple[Any, bool] | None:
        """The value, and whether it is in the file of added cases."""
        with self._lock:
            for place, file in enumerate(self._files):
                try:
                    found = file.execute(f"SELECT value FROM {table} WHERE row = ?", (int(row),)).fetchone()
                except sqlite3.Error as error:
                    if "no such table" in str(error):
                        continue
                    raise damaged(self._root, error) from error
                if found:
                    return found[0], place > 0
        return None

    def select(self, statement: str) -> list[Any]:
        with self._lock:
            try:
                return [row for file in self._files for row in file.execute(statement)]
            except sqlite3.Error as error:
                raise damaged(self._root, error) from error

    def read(self, table: str, row: int) -> Any:
        if found := self.find(table, row):
            return found[0]
        raise damaged(self._root, f"case {row} is missing from {self._name}")

    def read_all(self, table: str, rows: Sequence[int]) -> list[Any]:
        """The built rows in one statement. `read` finds the added ones, and says what is wrong if that fails."""
        found = {}
        with self._lock, suppress(sqlite3.Error):
            listed = ",".join("?" * len(rows))
            found = dict(self._files[0].execute(f"SELECT row, value FROM {table} WHERE row IN ({listed})", rows))
        return [found.get(row) or self.read(table, row) for row in rows]

    def reading_ahead(self, rows: Iterable[int], *tables: str) -> Iterator[int]:
        return iter(rows)


class Records:
    """What is known of each case, apart from its text."""

    def __init__(self, folder: Path, layout: StoreLayout) -> None:
        self._tables = _Tables(folder, layout.built.records, layout.added.records)
        self.case = lru_cache(1 << 12)(self._case)

    def _case(self, row: int) -> Case:
        return case_from_json(self._tables.read("cases", row))

    def courts(self) -> dict[int, str | None]:
        """By row."""
        return dict(self._tables.select("SELECT row, json_extract(value, '$.court') FROM cases"))

    def origin(self, row: int) -> Origin:
        if found := self._tables.find("origins", row):
            return _origin_from(found[0])
        record = self._tables.find("cases", row)
        return Origin(given=None, added=bool(record and record[1]))


def _unpacked(value: bytes) -> Terms:
    packed = np.frombuffer(value, "<i4")
    bounds = int(packed[0])
    return Terms(packed[1 + 2 * bounds :], packed[1 : 1 + bounds], packed[1 + bounds : 1 + 2 * bounds])


class Store(Records):
    """The records with their texts: the largest part of a collection."""

    def __init__(self, folder: Path, layout: StoreLayout, is_thin: bool = False) -> None:
        super().__init__(folder, layout)
        self._texts: Texts | None = None if is_thin else _Tables(folder, layout.built.texts, layout.added.texts)
        self.text = lru_cache(_TEXTS_REMEMBERED)(self._text)

    @property
    def texts(self) -> Texts:
        if self._texts is None:
            raise CollectionError(
                "A thin copy has no texts of its own. Open it with `Library`, which reads its cluster."
            )
        return self._texts

    def read_texts_from(self, texts: Texts) -> None:
        self._texts = texts

    def _text(self, row: int) -> str:
        return self.texts.read("texts", row)

    def terms(self, row: int) -> Terms:
        return _unpacked(self.texts.read("terms", row))

    def terms_of_all(self, rows: Sequence[int]) -> list[Terms]:
        return list(map(_unpacked, self.texts.read_all("terms", rows)))

    def stop_words(self, row: int) -> np.ndarray:
        """For each word of the text: 0 for the next term, or its place in PHRASE_WORDS from 1. Format 1 has none."""
        return np.frombuffer(self.texts.read("stop_words", row), np.uint8)

    def tokens(self, count: int) -> Iterator[np.ndarray]:
        return (self.terms(row).tokens for row in range(count))

    def case_mentions(self, row: int) -> list[CaseMention]:
        return [CaseMention(*values) for values in orjson.loads(self.texts.read("case_mentions", row))]

    def case_mention(self, row: int, place: int) -> CaseMention:
        stored = self.texts.read("case_mentions", row)
        lines = stored[1:-1].split(_BETWEEN_MENTIONS, place + 1)
        # An older format has them all on one line.
        return CaseMention(*(orjson.loads(lines[place]) if len(lines) > 1 else orjson.loads(stored)[place]))

    def statute_mentions(self, row: int) -> list[StatuteMention]:
        return [StatuteMention(*values) for values in orjson.loads(self.texts.read("statute_mentions", row))]
