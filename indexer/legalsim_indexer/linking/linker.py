"""The steps of linking, in order: see the package's docstring.

The workers do all that needs no order. This process only sorts their results on disk, and keeps arrays of numbers.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.arrays.growing import growing
from legalsim.arrays.ragged import Ragged, offsets_of
from legalsim.arrays.strings import Postings, Strings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import preference
from legalsim.citations.cited_only.table import NONE, CitedOnlyTable
from legalsim.citations.linking.disambiguation import AMBIGUOUS, CITED_ONLY
from legalsim.similarity.network.links import Links
from legalsim.text.duplicates import near_copies
from legalsim_indexer.linking import changes
from legalsim_indexer.linking.cited_only.grouping import UnlinkedMentions
from legalsim_indexer.linking.cited_only.numbering import Numbering, number_cases
from legalsim_indexer.linking.judgments import resolve_judgment, resolve_judgments, unresolved_keys
from legalsim_indexer.linking.pool import (
    ROWS_PER_TASK,
    ResolverTables,
    WorkerPool,
    open_pool,
    partition_rows,
)
from legalsim_indexer.linking.reported_citations import KnownTargets, ReportedCitations
from legalsim_indexer.linking.scoring import count_cited_names
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import LOCAL, Workers
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CitationTable, NamingTable, join_citations, split_citations


def link(
    snapshot: Snapshot,
    folder: Path,
    live: Snapshot | None = None,
    removed: Sequence[int] = (),
    workers: Workers = LOCAL,
    advance: Advance = lambda share: None,
) -> None:
    """Link the mentions in a new revision, and write the tables of links into a folder.

    For a change, `live` is the revision before it and `removed` has the rows that it takes out. A build has neither.
    """
    with open_pool(snapshot, folder, workers, advance) as pool:
        citations, naming, cited_only = _Linker(pool, live, removed).link()
        save_table(citations, folder, "citations")
        save_table(naming, folder, "naming")
        save_table(cited_only, folder, "outside")


class _Linker:
    """Brings the tables up to date with a revision that has gained or lost cases. A build starts from empty ones."""

    def __init__(self, pool: WorkerPool, live: Snapshot | None, removed: Sequence[int]) -> None:
        self._pool, self._snapshot, self._removed = pool, pool.snapshot, list(removed)
        if live:
            self._old, naming = growing(live.citations), growing(live.graph.naming)
            self._cited_only = growing(changes.restore_removed_authorities(live.graph.outside, removed))
        else:
            self._old, naming, self._cited_only = CitationTable.empty(), NamingTable.empty(), CitedOnlyTable.empty()
        self._first_new_listing = len(live.inventory.listed) if live else 0
        self._new_rows = range(len(self._old.targets), len(self._snapshot.cases))

        stated = {row: self._snapshot.case(row).citations for row in self._new_rows}
        self._own_citations = [(citation, row) for row, citations in stated.items() for citation in citations]
        self._tables = ResolverTables(
            self._old.keys,
            self._old.reported.extended(map(join_citations, stated.values())),
            NamingTable(naming.doubtful.without(removed), naming.calendar, naming.names.without(self._removed)),
        )
        pool.set_resolver_tables(self._tables)
        # A link to a new case's namesake may have been meant for the new case, so it is resolved again.
        namesakes = changes.find_older_namesakes(
            self._snapshot.cases.days, pool.local_context().matcher, self._new_rows
        )
        self._reopened = {*removed, *namesakes}
        self._set_citations(self._citations_to_keep().extended(self._own_citations))

        self._newly_known: set[str] = set()
        self._unresolved: list[Postings] = []
        self._unlinked: list[np.ndarray] = []
        """Arrays of the shape (n, 3), whose columns are the fields of `UnlinkedMentions`."""

    def link(self) -> tuple[CitationTable, NamingTable, CitedOnlyTable]:
        """Take all the steps, and return the new tables."""
        pool, old = self._pool, self._old
        resolver = pool.local_context().resolver
        old_rows = changes.affected_rows(self._snapshot, old, resolver, self._new_rows, self._reopened)

        reported = ReportedCitations(pool, self._tables, old.keys, self._new_rows.start)
        known = reported.resolve([*old_rows, *self._new_rows], self._own_citations)
        self._tables, self._newly_known = reported.tables, reported.newly_known

        old_targets = np.array(old.targets.values)
        for row in old_rows:
            self._relink_old_row(row, old_targets, known)
        self._link_added_authorities(old_targets)
        targets, treatments = self._link_new_rows(Ragged(old.targets.offsets, old_targets), known)

        numbering = self._number_cited_only_cases(targets)
        return self._citation_table(targets, treatments, numbering), self._tables.naming, numbering.table

    def _citations_to_keep(self) -> Postings:
        """Return the known citations, without those that were only learned for a reopened case. Stated ones stay."""
        rows = self._reopened - {*self._removed}
        stated = [(citation, row) for row in rows for citation in self._snapshot.case(row).citations]
        return self._old.keys.without(list(self._reopened)).extended(stated)

    def _set_citations(self, citations: Postings) -> None:
        self._tables = replace(self._tables, citations=citations)
        self._pool.set_resolver_tables(self._tables)

    def _relink_old_row(self, row: int, targets: np.ndarray, known: KnownTargets) -> None:
        """Resolve an older judgment again, and change in `targets` only the links that this change bears on."""
        context, start = self._pool.local_context(), int(self._old.targets.offsets[row])
        mentions, unresolved, unlinked = context.mentions(row), [], []
        for place, (resolved, source) in enumerate(resolve_judgment(context, row, known)):
            target = self._revised_target(int(targets[start + place]), resolved, mentions[source])
            if target is None:
                continue
            targets[start + place] = target
            if target <= AMBIGUOUS:
                unresolved += [(key, start + place) for key in unresolved_keys(mentions[source], context.matcher)]
            if target == CITED_ONLY:
                unlinked.append((row, place, source))
        self._unresolved.append(Postings.of(unresolved))
        self._unlinked.append(np.array(unlinked, np.int32).reshape(-1, 3))

    def _revised_target(self, old: int, new: int, mention: CaseMention) -> int | None:
        """Return the target for a mention that had `old` and now resolves to `new`, or None if it is to keep `old`."""
        if old in self._removed:
            is_its_replacement = new in self._new_rows or (new >= 0 and self._is_copy(new, old))
            return new if is_its_replacement else CITED_ONLY
        was_unlinked = old <= AMBIGUOUS
        if was_unlinked and new >= 0 and not self._newly_known.isdisjoint(mention.citations):
            return new
        if new in self._new_rows and (was_unlinked or old in self._reopened):
            return new
        if new == AMBIGUOUS and (old in self._reopened or self._was_a_bare_name(old, mention)):
            return new
        return None

    def _is_copy(self, row: int, other: int) -> bool:
        sketches = self._snapshot.cases.sketches
        return bool(len(near_copies(sketches[[row]], sketches[other])))

    def _was_a_bare_name(self, old: int, mention: CaseMention) -> bool:
        """Return whether a target is a cited-only case known only by name, which may well be its new namesake."""
        return old <= CITED_ONLY and not (mention.citations or self._cited_only.is_reported[CITED_ONLY - old])

    def _link_added_authorities(self, targets: np.ndarray) -> None:
        """Link to its new row every mention of a cited-only case whose text was added, even those with a misprint."""
        before, matcher = self._old.targets.values, self._pool.local_context().matcher
        added = changes.find_added_authorities(self._cited_only, matcher, self._own_citations, before, targets)
        if not added:
            return
        new_row_of = self._cited_only.held_as.copy()
        new_row_of[list(added)] = list(added.values())
        self._cited_only = replace(self._cited_only, held_as=new_row_of)
        unchanged = np.flatnonzero((before <= CITED_ONLY) & (targets == before))
        rows = new_row_of[CITED_ONLY - before[unchanged]]
        targets[unchanged[rows != NONE]] = rows[rows != NONE]
        known = self._tables.citations
        inherited = [
            (citation, row)
            for number, row in added.items()
            for citation in changes.usual_citations(self._cited_only, number)
            if not len(known[citation])
        ]
        self._set_citations(known.extended(inherited))

    def _link_new_rows(self, old_targets: Ragged, known: KnownTargets) -> tuple[Ragged, np.ndarray]:
        """Resolve the new judgments, and return the targets and the treatments of all mentions, old and new."""
        pool, naming = self._pool, self._tables.naming
        lengths, targets, treatments = [old_targets.lengths()], [old_targets.values], [self._old.treatments]
        first_row, first_mention = self._new_rows.start, len(old_targets.values)
        tasks = ((rows, known.within(rows)) for rows in partition_rows(self._new_rows))
        with pool.external_sort() as short_names:
            for resolved in pool.map(resolve_judgments, tasks, len(self._new_rows) / ROWS_PER_TASK, progress=0.28):
                rows = resolved.targets.owners()
                places = np.arange(len(rows)) - resolved.targets.offsets[rows]
                mentions = np.column_stack([first_row + rows, places, resolved.sources]).astype(np.int32)
                self._unlinked.append(mentions[resolved.targets.values == CITED_ONLY])
                self._unresolved.append(Postings(resolved.unresolved.keys, resolved.unresolved.numbers + first_mention))
                short_names.extend(resolved.short_names)
                lengths.append(resolved.targets.lengths())
                targets.append(resolved.targets.values)
                treatments.append(resolved.treatments)
                first_row += len(resolved.targets)
                first_mention += len(rows)
            names = naming.names.followed_by(list(pool.map_sorted(count_cited_names, short_names, progress=0.01)))
        self._tables = replace(self._tables, naming=replace(naming, names=names))
        return Ragged(offsets_of(np.concatenate(lengths)), np.concatenate(targets)), np.concatenate(treatments)

    def _number_cited_only_cases(self, targets: Ragged) -> Numbering:
        """Give each newly unlinked mention a cited-only case, and write its number into `targets`."""
        pool, old = self._pool, self._old
        unlinked = UnlinkedMentions(*np.concatenate([np.zeros((0, 3), np.int32), *self._unlinked]).T)
        numbering = number_cases(pool, unlinked, self._cited_only, old.outside_labels, self._first_new_listing)
        targets.values[targets.offsets[unlinked.rows] + unlinked.places] = CITED_ONLY - numbering.numbers
        return numbering

    def _citation_table(self, targets: Ragged, treatments: np.ndarray, numbering: Numbering) -> CitationTable:
        count, citing, cited = len(targets), targets.owners(), targets.values
        present = self._snapshot.cases.present[citing]
        has_text, is_cited_only = present & (cited >= 0), present & (cited <= CITED_ONLY)
        return CitationTable(
            targets=targets,
            treatments=treatments,
            keys=self._tables.citations,
            reported=Strings.of(map(self._in_order_of_preference, self._tables.reported)),
            outside_keys=Postings.of(),
            outside_labels=numbering.labels,
            unresolved=self._old.unresolved.merged(self._unresolved),
            cases=Links.of(citing[has_text], cited[has_text], count, count),
            outside=Links.of(citing[is_cited_only], CITED_ONLY - cited[is_cited_only], count, len(numbering.labels)),
        )

    def _in_order_of_preference(self, reported: str) -> str:
        jurisdiction = self._snapshot.jurisdiction
        return join_citations(sorted(split_citations(reported), key=lambda cited: preference(cited, jurisdiction)))
