"""Resolving a collection's mentions to links, at a build and after a change.

The workers do all that needs no order. This process only sorts their results on disk, and keeps arrays of numbers.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.arrays.ragged import Ragged, offsets_of
from legalsim.arrays.strings import Postings, Strings
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import preference
from legalsim.linking.disambiguation import AMBIGUOUS, OUTSIDE
from legalsim.network.links import Links
from legalsim.outside.table import NONE, OutsideTable
from legalsim.text.duplicates import near_copies
from legalsim_indexer.linking.arrivals import arrivals, citations_of
from legalsim_indexer.linking.deciding import cited_names
from legalsim_indexer.linking.desk import ROWS_A_TASK, Knowledge, Office, opened_office, shares_of, split_citations
from legalsim_indexer.linking.grouping import Unlinked
from legalsim_indexer.linking.outside import Numbered, gathered, numbered_by_keys, without_removed
from legalsim_indexer.linking.relinking import affected_rows, namesakes_of
from legalsim_indexer.linking.resolving import resolve_row, resolve_rows, unresolved_keys
from legalsim_indexer.linking.settling import Settled, Settling
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import LOCAL, Workers
from legalsim_plugin.collection.current_format import Format
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CitationTable, NamingTable


@dataclass(frozen=True)
class Linked:
    citations: CitationTable
    naming: NamingTable
    outside: OutsideTable

    def save(self, folder: Path, stored_as: Format) -> None:
        save_table(self.citations, folder, "citations")
        stored_as.save(self.naming, folder, "naming")
        stored_as.save(self.outside, folder, "outside")


def link(
    snapshot: Snapshot,
    folder: Path,
    live: Snapshot | None = None,
    removed: Sequence[int] = (),
    workers: Workers = LOCAL,
    advance: Advance = lambda share: None,
) -> None:
    """Writes the tables of links into a folder. `live` is the revision that is being changed; a build has none."""
    with opened_office(snapshot, folder, workers, advance) as office:
        _Linker(office, live, removed).link().save(folder, snapshot.format)


class _Linker:
    """Brings the tables up to date with a revision that has gained or lost cases."""

    def __init__(self, office: Office, live: Snapshot | None, removed: Sequence[int]) -> None:
        table, naming = (live.citations, live.graph.naming) if live else (CitationTable.empty(), NamingTable.empty())
        self._outside = without_removed(live.graph.outside, removed) if live else OutsideTable.empty()
        if live:
            extend = live.format.to_extend
            table, naming, self._outside = extend(table), extend(naming), extend(self._outside)
        self._office, self._snapshot, self._table, self._removed = office, office.snapshot, table, list(removed)
        self._first_new_entry = len(live.register.listed) if live else 0
        self._new_rows = range(len(table.targets), len(self._snapshot.cases))
        own = [self._snapshot.case(row).citations for row in self._new_rows]
        self._stated = [(key, row) for row, keys in zip(self._new_rows, own, strict=True) for key in keys]
        naming = NamingTable(naming.doubtful.without(removed), naming.calendar, naming.names.without(self._removed))
        self._known = Knowledge(table.keys, table.reported.extended(map(" : ".join, own)), naming)
        office.announce(self._known)
        # A new case may be the one that was meant by what is now linked to its namesake.
        self._reopened = {*removed, *namesakes_of(self._snapshot.cases, office.own_desk().resolver, self._new_rows)}
        self._learn_citations(self._kept_keys().extended(self._stated))
        self._newly_known: set[str] = set()
        self._unresolved: list[Postings] = []
        self._unlinked: list[np.ndarray] = []
        """Each has rows of the three fields of `Unlinked`."""

    def _kept_keys(self) -> Postings:
        """A citation that was only learned is decided again if its case is reopened. One that a case states stays."""
        stated = [(key, row) for row in self._reopened - {*self._removed} for key in self._snapshot.case(row).citations]
        return self._table.keys.without(list(self._reopened)).extended(stated)

    def _learn_citations(self, citations: Postings) -> None:
        self._known = replace(self._known, citations=citations)
        self._office.announce(self._known)

    def link(self) -> Linked:
        table, office = self._table, self._office
        old_rows = affected_rows(self._snapshot, table, office.own_desk().resolver, self._new_rows, self._reopened)
        settling = Settling(office, self._known, table.keys, self._new_rows.start)
        settled = settling.settle([*old_rows, *self._new_rows], self._stated)
        self._known, self._newly_known = settling.known, settling.newly_known

        values = np.array(table.targets.values)
        for row in old_rows:
            self._revise(row, values, settled)
        self._take_in_arrivals(values)
        targets, treatments = self._with_new_rows(Ragged(table.targets.offsets, values), settled)
        outside = self._number_outside_cases(targets)
        return Linked(self._citation_table(targets, treatments, outside), self._known.naming, outside.table)

    def _with_new_rows(self, targets: Ragged, settled: Settled) -> tuple[Ragged, np.ndarray]:
        """Also gives each mention's treatment."""
        office, naming = self._office, self._known.naming
        lengths, values, treatments = [targets.lengths()], [targets.values], [self._table.treatments]
        row, number = self._new_rows.start, len(targets.values)
        tasks = ((rows, settled.within(rows)) for rows in shares_of(self._new_rows))
        with office.pile() as short_names:
            for found in office.map(resolve_rows, tasks, len(self._new_rows) / ROWS_A_TASK, 0.28):
                owners = found.targets.owners()
                places = np.arange(len(owners)) - found.targets.offsets[owners]
                mentions = np.column_stack([row + owners, places, found.sources]).astype(np.int32)
                self._unlinked.append(mentions[found.targets.values == OUTSIDE])
                self._unresolved.append(Postings(found.unresolved.keys, found.unresolved.numbers + number))
                short_names.extend(found.short_names)
                lengths.append(found.targets.lengths())
                values.append(found.targets.values)
                treatments.append(found.treatments)
                row, number = row + len(found.targets), number + len(owners)
            names = naming.names.followed_by(list(office.over_pile(cited_names, short_names, 0.01)))
        self._known = replace(self._known, naming=replace(naming, names=names))
        return Ragged(offsets_of(np.concatenate(lengths)), np.concatenate(values)), np.concatenate(treatments)

    def _take_in_arrivals(self, values: np.ndarray) -> None:
        """All the mentions of an outside case follow it in, those with a misprint too."""
        before, held_as = self._table.targets.values, self._outside.held_as.copy()
        resolver = self._office.own_desk().resolver
        arrived = arrivals(self._snapshot, self._outside, resolver, self._new_rows, before, values)
        if not arrived:
            return
        held_as[list(arrived)] = list(arrived.values())
        self._outside = replace(self._outside, held_as=held_as)
        waiting = np.flatnonzero((before <= OUTSIDE) & (values == before))
        rows = held_as[OUTSIDE - before[waiting]]
        values[waiting[rows != NONE]] = rows[rows != NONE]
        known = self._known.citations
        printed = ((key, row) for number, row in arrived.items() for key in citations_of(self._outside, number))
        self._learn_citations(known.extended((key, row) for key, row in printed if not len(known[key])))

    def _number_outside_cases(self, targets: Ragged) -> Numbered:
        unlinked = Unlinked(*np.concatenate([np.zeros((0, 3), np.int32), *self._unlinked]).T)
        if self._snapshot.format.has_outside_cases:
            outside = gathered(self._office, unlinked, self._outside, self._table.outside_labels, self._first_new_entry)
        else:
            outside = numbered_by_keys(self._office.own_desk(), unlinked, self._table)
        targets.values[targets.offsets[unlinked.rows] + unlinked.places] = OUTSIDE - outside.numbers
        return outside

    def _revise(self, row: int, values: np.ndarray, settled: Settled) -> None:
        """Changes only the links that the new and the removed cases bear on."""
        desk, start = self._office.own_desk(), int(self._table.targets.offsets[row])
        mentions, unresolved, unlinked = desk.mentions(row), [], []
        for place, (target, source) in enumerate(resolve_row(desk, row, settled)):
            revised = self._revised(int(values[start + place]), target, mentions[source])
            if revised is None:
                continue
            values[start + place] = revised
            if revised <= AMBIGUOUS:
                unresolved += [(key, start + place) for key in unresolved_keys(desk, mentions[source])]
            if revised == OUTSIDE:
                unlinked.append((row, place, source))
        self._unresolved.append(Postings.of(unresolved))
        self._unlinked.append(np.array(unlinked, np.int32).reshape(-1, 3))

    def _revised(self, old: int, target: int, mention: CaseMention) -> int | None:
        """None if the link stays as it is."""
        if old in self._removed:
            is_meant = target in self._new_rows or (target >= 0 and self._is_copy(target, old))
            return target if is_meant else OUTSIDE
        is_gained = old <= AMBIGUOUS and target >= 0 and not self._newly_known.isdisjoint(mention.citations)
        if is_gained or (target in self._new_rows and (old <= AMBIGUOUS or old in self._reopened)):
            return target
        is_in_doubt = target == AMBIGUOUS and (old in self._reopened or self._was_a_bare_name(old, mention))
        return target if is_in_doubt else None

    def _was_a_bare_name(self, old: int, mention: CaseMention) -> bool:
        """An outside case of which only the name is known may well be the new case of that name."""
        is_outside = old <= OUTSIDE and self._snapshot.format.has_outside_cases
        return is_outside and not (mention.citations or self._outside.is_reported[OUTSIDE - old])

    def _is_copy(self, row: int, removed: int) -> bool:
        cases = self._snapshot.cases
        return bool(len(near_copies(cases.sketches[[row]], cases.sketches[removed])))

    def _in_order_of_preference(self, reported: str) -> str:
        return " : ".join(sorted(split_citations(reported), key=lambda key: preference(key, self._snapshot.law)))

    def _citation_table(self, targets: Ragged, treatments: np.ndarray, outside: Numbered) -> CitationTable:
        count, citing, cited = len(targets), targets.owners(), targets.values
        present = self._snapshot.cases.present[citing]
        is_inside, is_outside = present & (cited >= 0), present & (cited <= OUTSIDE)
        return CitationTable(
            targets=targets,
            treatments=treatments,
            keys=self._known.citations,
            reported=Strings.of(map(self._in_order_of_preference, self._known.reported)),
            outside_keys=outside.keys,
            outside_labels=outside.labels,
            unresolved=self._table.unresolved.merged(self._unresolved),
            cases=Links.of(citing[is_inside], cited[is_inside], count, count),
            outside=Links.of(citing[is_outside], OUTSIDE - cited[is_outside], count, len(outside.labels)),
        )
