"""What a worker has at hand while it links, and how the linker shares out the work."""

import gc
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from legalsim.arrays.files import load_table, save_table
from legalsim.arrays.strings import Postings, Strings
from legalsim.citations.cases.mentions import CaseMention
from legalsim_indexer.revisions.workspace import new_id
from legalsim_indexer.runtime.piles import Pile, Scratch
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Team, Workers
from legalsim_plugin.collection.manifest import Manifest
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import NamingTable
from legalsim_plugin.lookup.resolving import new_resolver, passage_tokens

T = TypeVar("T")
Outcome = TypeVar("Outcome")
ROWS_A_TASK, RECORDS_A_TASK = 400, 3000


@dataclass(frozen=True)
class Knowledge:
    """All that has been settled so far. It stands still during a step, so any worker decides as any other would."""

    citations: Postings
    reported: Strings
    """As in a `CitationTable`."""
    naming: NamingTable


class Desk:
    """It lasts from step to step, so that names which have been compared need not be compared again."""

    def __init__(self, snapshot: Snapshot, folder: Path) -> None:
        self.snapshot, self._folder, self._known_as = snapshot, folder, ""
        self._reported = Strings.of([])
        self.mentions = lru_cache(1 << 6)(snapshot.store.case_mentions)
        self.text = lru_cache(1 << 3)(snapshot.store.text)
        self.resolver = new_resolver(snapshot, Postings.of(), NamingTable.empty(), self._citations_of)
        self.made: dict[str, Any] = {}
        """What a step has made of a posted table, by that table's name."""

    def table(self, kind: type[T], name: str) -> T:
        return load_table(kind, self._folder, name)

    def _citations_of(self, row: int) -> list[str]:
        return split_citations(self._reported[row])

    def know(self, name: str) -> None:
        if name != self._known_as:
            known, resolver = self.table(Knowledge, name), self.resolver
            resolver.citations, resolver.doubtful = known.citations, known.naming.doubtful
            resolver.disambiguator.calendar = known.naming.calendar
            resolver.disambiguator.cited_names = known.naming.names
            self._reported, self._known_as = known.reported, name

    def passage(self, row: int, mention: CaseMention) -> np.ndarray:
        return passage_tokens(self.snapshot, self.text(row), mention)


def split_citations(reported: str) -> list[str]:
    return reported.split(" : ") if reported else []


@dataclass(frozen=True)
class _Address:
    """Of a desk, in a form that is cheap to send."""

    run: str
    revision: Path
    scratch: Path
    manifest: Manifest = field(compare=False)


@cache
def _desk_at(address: _Address) -> Desk:
    """A process keeps only one desk."""
    _free_the_desk()
    return Desk(Snapshot(address.revision, address.manifest), address.scratch)


def _free_the_desk() -> None:
    """Its caches refer to each other, so they would stay until Python next looked for garbage, which is seldom."""
    if _desk_at.cache_info().currsize:
        _desk_at.cache_clear()
        gc.collect()


def _at_a_desk(address: _Address, known_as: str, work: Callable[[Desk, T], Outcome], task: T) -> Outcome:
    desk = _desk_at(address)
    desk.know(known_as)
    return work(desk, task)


class Office:
    """The linker's side: the workers, the piles on disk, and what the workers are to know."""

    def __init__(self, snapshot: Snapshot, scratch: Scratch, team: Team, advance: Advance) -> None:
        self.snapshot, self.pile = snapshot, scratch.pile
        self._scratch, self._team, self._advance, self._known_as = scratch, team, advance, ""
        self._address = _Address(new_id(), snapshot.folder.absolute(), scratch.folder, snapshot.manifest)

    def post(self, table: object) -> str:
        """Gives the name under which a desk finds it."""
        save_table(table, self._scratch.folder, name := self._scratch.new_name())
        return name

    def announce(self, known: Knowledge) -> None:
        self._known_as = self.post(known)

    def clear_desks(self) -> None:
        """For when their caches will be of no more use."""
        self._address = replace(self._address, run=new_id())
        _free_the_desk()

    def own_desk(self) -> Desk:
        return _at_a_desk(self._address, self._known_as, lambda desk, _: desk, None)

    def map(
        self, work: Callable[[Desk, T], Outcome], tasks: Iterable[T], count: float, part: float
    ) -> Iterator[Outcome]:
        """There are about `count` tasks, and they are that `part` of all of linking."""
        for outcome in self._team.map(partial(_at_a_desk, self._address, self._known_as, work), tasks):
            yield outcome
            self._advance(part / max(count, 1))

    def over_rows(
        self, work: Callable[[Desk, Sequence[T]], Outcome], rows: Sequence[T], part: float
    ) -> Iterator[Outcome]:
        return self.map(work, shares_of(rows), len(rows) / ROWS_A_TASK, part)

    def over_pile(
        self, work: Callable[[Desk, list[bytes]], Outcome], pile: Pile, part: float, size: int = RECORDS_A_TASK
    ) -> Iterator[Outcome]:
        return self.map(work, pile.shares(size), len(pile) / size, part)


def shares_of(rows: Sequence[T]) -> Iterator[Sequence[T]]:
    return (rows[start : start + ROWS_A_TASK] for start in range(0, len(rows), ROWS_A_TASK))


@contextmanager
def opened_office(snapshot: Snapshot, folder: Path, workers: Workers, advance: Advance) -> Iterator[Office]:
    scratch = Scratch(folder)
    try:
        with workers.team() as team:
            yield Office(snapshot, scratch, team, advance)
    finally:
        _desk_at.cache_clear()
        scratch.clear()
