"""Resolving each reporter citation once, on all of its mentions: the surest first, and then the most cited.

What each round learns is evidence in the next. The sure citations date the volumes, and a case that has been given a
page in one series is unlikely to have another there.
"""

from array import array
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import Postings, Strings
from legalsim.citations.cases.reporters import series_of
from legalsim.text.dates import ONE_YEAR
from legalsim_indexer.linking.mention_records import location_keys, sort_by_citation
from legalsim_indexer.linking.pool import ResolverTables, WorkerPool
from legalsim_indexer.linking.scoring import (
    ScoredCase,
    classify_cases,
    count_cited_names,
    read_cited_mentions,
    score_cases,
)
from legalsim_indexer.runtime.external_sort import ExternalSort
from legalsim_plugin.collection.tables import join_citations, split_citations

_CASES_PER_TASK = 400
_STRAY_SHARE = 0.01  # of a collection's cases, which may be from long before the years that it covers


class KnownTargets(NamedTuple):
    """The mentions that have been resolved by their citations, in the collection's order, and their targets."""

    rows: np.ndarray
    places: np.ndarray
    targets: np.ndarray

    def within(self, rows: Sequence[int]) -> "KnownTargets":
        """Return the mentions from the first of some rising rows to the last."""
        low, high = self.rows.searchsorted([rows[0], rows[-1] + 1])
        return KnownTargets(*(column[low:high] for column in self))

    def of_row(self, row: int) -> dict[int, int]:
        """Return the targets of one judgment's mentions, by place."""
        own = self.within([row])
        return dict(zip(own.places.tolist(), own.targets.tolist(), strict=True))


class ReportedCitations:
    """Resolves the reporter citations in some judgments. Call `resolve` once.

    `stored` has the citations that were known before this change. Rows from `first_new_row` on are new, so it is 0 at
    a build. Afterwards `tables` has what was learned, and `newly_known` the citations whose older mentions may now have
    a case with full text.
    """

    def __init__(self, pool: WorkerPool, tables: ResolverTables, stored: Postings, first_new_row: int) -> None:
        self._pool, self._stored, self._first_new_row = pool, stored, first_new_row
        self._is_a_change = first_new_row > 0
        self._days = pool.snapshot.cases.days
        self._first_year = _first_year_covered(self._days)
        self._reported = list(tables.reported)
        self._resolved = array("i")  # a row, a place and a target for each mention
        self._learned: list[tuple[str, int]] = []
        self._doubtful: list[tuple[str, int]] = []
        self.tables = tables
        self.newly_known: set[str] = set()

    def resolve(self, rows: Sequence[int], own_citations: Sequence[tuple[str, int]]) -> KnownTargets:
        """Return the targets of the rows' mentions. `own_citations` has each that a new case states, with its row."""
        pool, new_sort = self._pool, self._pool.external_sort
        with (
            new_sort() as mentions,
            new_sort() as sure,
            new_sort() as much_cited,
            new_sort() as seldom_cited,
            new_sort() as names,
        ):
            sort_by_citation(mentions, pool.map_rows(read_cited_mentions, rows, progress=0.03))
            datable = set(own_citations)
            for cases in pool.map_sorted(classify_cases, mentions, progress=0.22):
                sure.extend(cases.sure)
                much_cited.extend(cases.much_cited)
                seldom_cited.extend(cases.seldom_cited)
                datable.update((citation, row) for citation, row in cases.sure_citations if self._is_new(citation))
            self._extend_calendar(datable)
            del datable
            self._score_round(sure, names, progress=0.06)
            self._score_round(much_cited, names, progress=0.04)
            self._score_round(seldom_cited, names, progress=0.08)
            self._publish_what_was_learned(names)
        return self._known_targets()

    def _is_new(self, citation: str) -> bool:
        return not (self._is_a_change and len(self._stored[citation]))

    def _extend_calendar(self, citations: set[tuple[str, int]]) -> None:
        naming = self.tables.naming
        calendar = naming.calendar.extended((citation, int(self._days[row])) for citation, row in sorted(citations))
        self.tables = replace(self.tables, naming=replace(naming, calendar=calendar))

    def _score_round(self, cases: ExternalSort, names: ExternalSort, progress: float) -> None:
        """Score some cases and accept the choices, adding the names that they are cited by to `names`.

        A case whose candidate gains a citation in this round is scored again, since that may count against it.
        """
        self.tables = replace(self.tables, reported=Strings.of(self._reported))
        self._pool.set_resolver_tables(self.tables)
        changed_rows: set[int] = set()
        with self._pool.external_sort() as retries:
            score = partial(score_cases, self._first_year)
            for scored_cases in self._pool.map_sorted(score, cases, progress, _CASES_PER_TASK):
                for case in scored_cases:
                    if case.retry and not changed_rows.isdisjoint(case.choice.candidates):
                        retries.extend([case.retry])
                    else:
                        self._accept(case, names, changed_rows)
            if len(retries):
                self._score_round(retries, names, progress=0)

    def _accept(self, case: ScoredCase, names: ExternalSort, changed_rows: set[int]) -> None:
        """Record a choice. If its row gains a citation, add that row to `changed_rows`."""
        target = case.choice.target
        for row, place in case.locations:
            self._resolved.extend((row, place, target))
        if target < 0:
            self._doubtful += [(citation, row) for citation in case.citations for row in case.choice.candidates]
            return
        if self._add_citations_to_row(case):
            changed_rows.add(target)
        new_citations = [citation for citation in case.citations if not len(self.tables.citations[citation])]
        self._learned += [(citation, target) for citation in new_citations]
        if new_citations or target >= self._first_new_row:
            names.extend([case.names])
            if self._is_a_change:
                self.newly_known.update(case.citations)

    def _add_citations_to_row(self, case: ScoredCase) -> bool:
        """Give the chosen row a citation in each series in which it has none, and return whether it gained any.

        A citation that only one judgment prints may be a misprint, and is not given.
        """
        row = case.choice.target
        before = self._reported[row]
        known = split_citations(before)
        for citation, count in zip(case.citations, case.counts, strict=True):
            if count > 1 and series_of(citation) not in map(series_of, known):
                known.append(citation)
        self._reported[row] = join_citations(known)
        return self._reported[row] != before

    def _publish_what_was_learned(self, names: ExternalSort) -> None:
        """Add the accepted citations, the doubtful ones and the cited names to the tables that the workers use."""
        naming = self.tables.naming
        doubtful = naming.doubtful.extended(
            (citation, row) for citation, row in self._doubtful if row not in naming.doubtful[citation]
        )
        cited_names = naming.names.followed_by(list(self._pool.map_sorted(count_cited_names, names, progress=0.01)))
        self.tables = ResolverTables(
            self.tables.citations.extended(self._learned),
            Strings.of(self._reported),
            replace(naming, doubtful=doubtful, names=cited_names),
        )
        self._learned, self._doubtful, self._reported = [], [], []
        self._pool.set_resolver_tables(self.tables)

    def _known_targets(self) -> KnownTargets:
        """Return one target for each mention. If its citations are different cases', the first to be linked counts."""
        rows, places, targets = np.array(self._resolved, np.int32).reshape(-1, 3).T
        keys = location_keys(rows, places)
        order = np.lexsort((-np.minimum(targets, 0), keys))
        first = order[np.unique(keys[order], return_index=True)[1]]
        return KnownTargets(rows[first], places[first], targets[first])


def _first_year_covered(days: np.ndarray) -> int:
    """Return the year of the earliest cases but for a few strays, or 0 if no case has a date."""
    known = days[days > 0]
    return int(np.quantile(known, _STRAY_SHARE, method="lower")) // ONE_YEAR if len(known) else 0
