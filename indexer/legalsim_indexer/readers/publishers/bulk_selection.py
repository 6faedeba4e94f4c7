"""Take only some courts and years from CourtListener's bulk tables, in one pass over each and in bounded memory.

A docket has the court, a cluster has the date and names its docket, and an opinion names its cluster. So the dockets
are read first, then the clusters, and then the opinions. The chosen dockets and clusters wait on disk, since the reader
of the tables wants them only after the opinions.
"""

import sqlite3
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import orjson

from legalsim.errors import InputError
from legalsim_indexer.readers.publishers.bulk_tables import Row, rows_of
from legalsim_indexer.readers.publishers.court_listener import CLUSTER, DOCKET, OPINION
from legalsim_indexer.readers.publishers.records import Fields
from legalsim_indexer.readers.publishers.selection import Selection

_SCHEMA = """
    PRAGMA journal_mode=OFF;
    CREATE TABLE rows (path TEXT, number INTEGER, fields BLOB);
    CREATE TABLE chosen (kind TEXT, id TEXT, PRIMARY KEY (kind, id)) WITHOUT ROWID;
"""
_OF_ANOTHER_COURT, _OF_ANOTHER_YEAR = "of other courts", "of other years"


class ChosenRows:
    """The rows of some bulk tables that a selection takes. `tables` has the kind of each table.

    Call `choose`, and then `rows_of` for each table. `advance` is as for `bulk_tables.rows_of`.
    """

    def __init__(self, tables: dict[Path, str], selection: Selection, advance: Callable[[float], None]) -> None:
        self._tables, self._selection, self._advance = tables, selection, advance
        self._years = selection.year_range
        # With no name, SQLite keeps a temporary file, and deletes it on closing.
        self._database = sqlite3.connect("", check_same_thread=False)
        self._database.executescript(_SCHEMA)
        self._errors: dict[Path, InputError | None] = {}
        self._counts: Counter[str] = Counter()

    def close(self) -> None:
        """Delete the rows that were kept on disk."""
        self._database.close()

    def choose(self) -> None:
        """Read the dockets and the clusters. Raise InputError if a table is lacking, or if nothing is chosen.

        That is before the opinions are opened, which take hours.
        """
        selection = self._selection
        needed = {CLUSTER: "opinion clusters", OPINION: "opinions"} | ({DOCKET: "dockets"} if selection.courts else {})
        if lacking := [name for kind, name in needed.items() if kind not in self._tables.values()]:
            raise InputError(f"To take {selection.describe_cut()}, give the table of {' and of '.join(lacking)} too.")
        if selection.courts:
            self._choose_dockets()
        self._keep_rows(CLUSTER, self._is_a_chosen_cluster)
        if not self._counts[CLUSTER]:
            raise InputError(f"The tables have no decision for {selection.describe_cut()}.{self._damage()}")

    def rows_of(self, path: Path) -> Iterator[Row]:
        """Yield what `bulk_tables.rows_of` does for a table, without the rows that are not chosen."""
        if path in self._errors:
            return self._kept_rows(path)
        return self._chosen_opinions(path) if self._tables[path] == OPINION else rows_of(path, self._advance)

    def note(self) -> str:
        """Return a sentence that counts what was taken and what was left out."""
        counts = self._counts
        reasons = [f"{counts[reason]:,} {reason}" for reason in (_OF_ANOTHER_COURT, _OF_ANOTHER_YEAR) if counts[reason]]
        decisions = f" Decisions left out: {' and '.join(reasons)}." if reasons else ""
        return (
            f"With {self._selection.describe_cut()}, {counts[OPINION]:,} of the bulk tables' opinions were taken, and "
            f"{counts['opinions left out']:,} were left out.{decisions}"
        )

    def _choose_dockets(self) -> None:
        from legalsim_indexer.readers.publishers.court_ids import with_divisions

        families = with_divisions(self._selection.courts)
        wanted, seen = set[str]().union(*families.values()), set[str]()

        def is_chosen(fields: Fields) -> bool:
            if is_wanted := fields.get("court_id") in wanted:
                seen.add(fields["court_id"])
            return is_wanted

        self._keep_rows(DOCKET, is_chosen)
        if absent := [court for court, family in families.items() if seen.isdisjoint(family)]:
            raise InputError(f"The table of dockets has no case of these courts: {', '.join(absent)}.{self._damage()}")

    def _is_a_chosen_cluster(self, fields: Fields) -> bool:
        year = fields["date_filed"][:4]
        if self._selection.courts and not self._is_chosen(DOCKET, fields.get("docket_id")):
            self._counts[_OF_ANOTHER_COURT] += 1
            return False
        if self._selection.years and not (year.isdecimal() and int(year) in self._years):
            self._counts[_OF_ANOTHER_YEAR] += 1
            return False
        return True

    def _chosen_opinions(self, path: Path) -> Iterator[Row]:
        for number, fields in rows_of(path, self._advance):
            if fields is None:
                yield number, None
            elif self._is_chosen(CLUSTER, fields.get("cluster_id")):
                self._counts[OPINION] += 1
                yield number, fields
            else:
                self._counts["opinions left out"] += 1

    def _keep_rows(self, kind: str, is_chosen: Callable[[Fields], bool]) -> None:
        """Read the tables of one kind, and keep their chosen rows, their damaged ones, and any error that ends them."""
        for path in [path for path, its_kind in self._tables.items() if its_kind == kind]:
            self._errors[path] = None
            try:
                for number, fields in rows_of(path, self._advance):
                    if fields is None or is_chosen(fields):
                        self._keep_row(kind, path, number, fields)
            except InputError as error:
                self._errors[path] = error

    def _keep_row(self, kind: str, path: Path, number: int, fields: Fields | None) -> None:
        filled = None
        if fields is not None:
            filled = {name: value for name, value in fields.items() if value}
            self._counts[kind] += 1
            self._database.execute("INSERT OR IGNORE INTO chosen VALUES (?, ?)", (kind, fields.get("id", "")))
        self._database.execute("INSERT INTO rows VALUES (?, ?, ?)", (ascii(path), number, orjson.dumps(filled)))

    def _kept_rows(self, path: Path) -> Iterator[Row]:
        query = "SELECT number, fields FROM rows WHERE path = ? ORDER BY rowid"
        for number, fields in self._database.execute(query, (ascii(path),)):
            yield number, orjson.loads(fields)
        if error := self._errors[path]:
            raise error

    def _is_chosen(self, kind: str, record_id: str | None) -> bool:
        query = "SELECT 1 FROM chosen WHERE kind = ? AND id = ?"
        return self._database.execute(query, (kind, record_id)).fetchone() is not None

    def _damage(self) -> str:
        """Return a sentence for each table that could not be read to its end, each after a space."""
        return "".join(f" {path.name} is {error}." for path, error in self._errors.items() if error)
