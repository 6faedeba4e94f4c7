"""The tables of a collection. A case is a row number in all of them, and a removed case keeps its row.

Each field is stored as a file under its name. A day is a date as the integer YYYYMMDD, or 0 if it is not known.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from pathlib import Path

import numpy as np

from legalsim.arrays.files import has_table, load_table
from legalsim.arrays.ragged import Ragged
from legalsim.arrays.strings import Lexicon, Postings, Strings
from legalsim.citations.linking.calendar import ReportCalendar
from legalsim.citations.names.tables import CitedNames, TitleTable
from legalsim.citator.appeals import Appeal
from legalsim.citator.kinds import STORED, Statement
from legalsim.similarity.network.links import Links

_CITATION_SEPARATOR = " : "
TREATMENTS = ("", "overruled", "per incuriam")


@dataclass(frozen=True)
class CaseTable:
    """The ids of the cases that have a text, and the columns that filters and ranking need."""

    ids: Strings
    names: Strings
    """Every id that a case goes by: its own, and those of its copies."""
    name_rows: np.ndarray
    """The row of each of `names`."""
    name_index: Postings
    present: np.ndarray
    """False for a row whose case was removed or replaced."""
    days: np.ndarray
    lengths: np.ndarray
    """The number of terms in each text."""
    benches: np.ndarray
    """The number of judges, or 0 if it is not known."""
    digests: np.ndarray
    """The hash of each text."""
    sketches: np.ndarray
    """The MinHash sketch of each text."""
    titles: TitleTable
    first_copies: np.ndarray = field(metadata={"stored_as": "twins"})
    """For each row, the first that holds the same judgment."""

    def __len__(self) -> int:
        return len(self.present)

    def row_of(self, name: str) -> int | None:
        """Return the row that last had this id, even if it has been removed, or None."""
        rows = self.name_index[name]
        return int(rows[-1]) if len(rows) else None

    def court_code(self, row: int) -> str:
        """Return the code of the court that decided the case in a row."""
        return self.titles.court(row)

    def holds(self, name: str) -> bool:
        """Return whether a case has this id, and has not been removed."""
        row = self.row_of(name)
        return row is not None and bool(self.present[row])

    def aliases(self, row: int) -> list[str]:
        """Return the ids that a row has beside its own."""
        names = (self.names[place] for place in np.flatnonzero(self.name_rows == row).tolist())
        return [name for name in names if name != self.ids[row]]

    def aliases_by_row(self) -> dict[int, list[str]]:
        """Return the further ids of each row that has any."""
        aliases: dict[int, list[str]] = {}
        for place in np.flatnonzero(np.bincount(self.name_rows)[self.name_rows] > 1).tolist():
            row = int(self.name_rows[place])
            if self.names[place] != self.ids[row]:
                aliases.setdefault(row, []).append(self.names[place])
        return aliases

    @cached_property
    def _copied(self) -> set[int]:
        """Return the first copies of the judgments that are stored more than once."""
        return set(self.first_copies[self.first_copies != np.arange(len(self))].tolist())

    def copies_of(self, row: int) -> list[int]:
        """Return the other rows, not removed, that have the same judgment."""
        if self.first_copies[row] not in self._copied:
            return []
        return [
            other
            for other in np.flatnonzero(self.first_copies == self.first_copies[row]).tolist()
            if other != row and self.present[other]
        ]

    def with_copies(self, rows: np.ndarray) -> np.ndarray:
        """Return these rows and all others that have the same judgments, in rising order."""
        is_wanted = np.zeros(len(self), bool)
        is_wanted[self.first_copies[rows]] = True
        return np.flatnonzero(is_wanted.take(self.first_copies))


@dataclass(frozen=True)
class CitationTable:
    """The target of every mention, and the links to cases with a text (`cases`) and cited only (`outside`)."""

    targets: Ragged
    """For each case's mentions in order: a row, IGNORED, AMBIGUOUS, or CITED_ONLY minus an outside number."""
    treatments: np.ndarray
    """For each mention, a place in TREATMENTS. Only format 1, which has no TreatmentTable, sets any."""
    keys: Postings
    """The row of each known reporter citation."""
    reported: Strings
    """For each case, its own citations and those that later judgments print for it, parted by " : "."""
    outside_keys: Postings
    """Only formats 1 and 2 fill it. Later ones have an `CitedOnlyTable`."""
    outside_labels: Strings
    unresolved: Postings
    """Unresolved mentions by their words and citations, for a case that is added later."""
    cases: Links
    outside: Links

    @classmethod
    def empty(cls) -> "CitationTable":
        """Return a table with no cases."""
        none = np.zeros(0, np.int32)
        links, strings, postings = Links.of(none, none, 0, 0), Strings.of([]), Postings.of()
        return cls(Ragged.of([]), none.astype(np.int8), postings, strings, postings, strings, postings, links, links)


@dataclass(frozen=True)
class NamingTable:
    """What linking has learned of how cases are cited. Format 1 has none of it."""

    doubtful: Postings
    """The candidates for each reporter citation that could not be resolved."""
    calendar: ReportCalendar
    names: CitedNames

    @classmethod
    def empty(cls) -> "NamingTable":
        """Return a table that has learned nothing."""
        return cls(Postings.of(), ReportCalendar.empty(), CitedNames.empty())


@dataclass(frozen=True)
class TreatmentTable:
    """The fields of each `Statement`, with mentions numbered through the whole collection.

    It names mentions and not cases, so it needs no change when a link does.
    """

    subjects: np.ndarray
    kinds: np.ndarray
    agents: np.ndarray
    weights: np.ndarray
    starts: np.ndarray
    ends: np.ndarray
    percents: np.ndarray
    """0 for a statement of an earlier release, which stored no probability and no extent."""
    extents: np.ndarray

    @classmethod
    def empty(cls) -> "TreatmentTable":
        """Return a table with no statements."""
        types = np.int64, np.int8, np.int64, np.int8, np.int32, np.int32, np.int8, np.int8
        return cls(*(np.zeros(0, kind) for kind in types))

    @classmethod
    def load(cls, folder: Path, name: str) -> "TreatmentTable":
        """Open a stored table. The last two columns, which formats 2 and 3 lack, are then zeros."""
        if has_table(np.ndarray, folder, f"{name}.percents"):
            return load_table(cls, folder, name)
        columns = [load_table(np.ndarray, folder, f"{name}.{column.name}") for column in fields(cls)[:-2]]
        zeros = np.zeros(len(columns[0]), np.int8)
        return cls(*columns, zeros, zeros)  # type: ignore[call-arg]

    def extended(self, statements: Iterable[tuple[int, Statement]]) -> "TreatmentTable":
        """Return the table with more statements, each given with its judgment's first mention's number."""
        rows = []
        for first, statement in statements:
            agent = first + statement.agent if statement.agent >= 0 else statement.agent
            rows.append(
                (
                    first + statement.subject,
                    STORED.index(statement.kind),
                    agent,
                    statement.weight,
                    statement.start,
                    statement.end,
                    statement.percent,
                    statement.extent,
                )
            )
        columns = zip(vars(self).values(), np.array(rows, np.int64).reshape(-1, len(vars(self))).T, strict=True)
        return TreatmentTable(*(np.concatenate([old, new.astype(old.dtype)]) for old, new in columns))


@dataclass(frozen=True)
class AppealTable:
    """What judgments do with the decisions that they describe by day or number, and do not cite.

    It names no such decision, so one that is added later is found too.
    """

    rows: np.ndarray
    kinds: np.ndarray
    weights: np.ndarray
    starts: np.ndarray
    ends: np.ndarray
    described: Postings
    """The places of the appeals from a decision of each day number, and of each case number."""

    @classmethod
    def empty(cls) -> "AppealTable":
        """Return a table with no appeals."""
        none = np.zeros(0, np.int32)
        return cls(none, none, none, none, none, Postings.of())

    def extended(self, appeals: Sequence[tuple[int, Appeal]]) -> "AppealTable":
        """Return the table with more appeals, each given with the row of the judgment that decides it."""
        values = [(row, STORED.index(appeal.kind), appeal.weight, appeal.start, appeal.end) for row, appeal in appeals]
        old = self.rows, self.kinds, self.weights, self.starts, self.ends
        rows, kinds, weights, starts, ends = np.hstack([old, np.array(values, np.int32).reshape(-1, len(old)).T])
        keys = (
            (key, place)
            for place, (_, appeal) in enumerate(appeals, len(self.rows))
            for key in (*appeal.numbers, *([str(appeal.day)] if appeal.day else []))
        )
        return AppealTable(rows, kinds, weights, starts, ends, self.described.extended(keys))


@dataclass(frozen=True)
class BenchTable:
    """The mentions whose words give the size of the cited case's bench."""

    mentions: np.ndarray
    sizes: np.ndarray
    is_exact: np.ndarray
    """False where the bench has a name that gives only its fewest judges."""

    @classmethod
    def empty(cls) -> "BenchTable":
        """Return a table with no mentions."""
        return cls(np.zeros(0, np.int64), np.zeros(0, np.int8), np.zeros(0, bool))

    def extended(self, stated: Sequence[tuple[int, int, bool]]) -> "BenchTable":
        """Return the table with more rows of (mention number, size, whether the size is exact)."""
        columns = zip(vars(self).values(), np.array(stated, np.int64).reshape(-1, len(vars(self))).T, strict=True)
        return BenchTable(*(np.concatenate([old, new.astype(old.dtype)]) for old, new in columns))


@dataclass(frozen=True)
class ProvisionTable:
    """The keys of the cited provisions, and the links from each case to those that it cites."""

    keys: Lexicon
    links: Links


def join_citations(citations: Iterable[str]) -> str:
    """Return a case's citations as the one string that is stored for it."""
    return _CITATION_SEPARATOR.join(citations)


def split_citations(reported: str) -> list[str]:
    """Return the citations in a string from `join_citations`."""
    return reported.split(_CITATION_SEPARATOR) if reported else []
