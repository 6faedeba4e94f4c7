"""Giving each unlinked mention the number of a cited-only case, by merging the groups of mentions in order."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from legalsim.arrays.strings import Strings
from legalsim.citations.cited_only.groups import Group
from legalsim.citations.cited_only.matching import find_similar_names
from legalsim.citations.cited_only.merging import GroupMerger
from legalsim.citations.cited_only.table import NONE, CitedOnlyTable
from legalsim.citations.names.matcher import NameMatcher, SimilarRows
from legalsim.citations.names.tables import TitleTable
from legalsim_indexer.linking.cited_only.evidence import collect_evidence, profile_of
from legalsim_indexer.linking.cited_only.grouping import UnlinkedMentions, collect_groups
from legalsim_indexer.linking.mention_records import location_keys
from legalsim_indexer.linking.pool import WorkerContext, WorkerPool
from legalsim_indexer.runtime.external_sort import ExternalSort, Partition, unpack

_GROUPS_PER_TASK = 1000


@dataclass(frozen=True)
class Numbering:
    """The cited-only cases, old and new, and which of them each unlinked mention means."""

    numbers: np.ndarray
    """The case of each unlinked mention."""
    labels: Strings
    """The title and the main citation of each case."""
    table: CitedOnlyTable


@dataclass(frozen=True)
class _DatedNames:
    """A table of names, with a year or 0 for each row."""

    titles: TitleTable
    years: np.ndarray


def number_cases(
    pool: WorkerPool, unlinked: UnlinkedMentions, table: CitedOnlyTable, labels: Strings, first_new_listing: int
) -> Numbering:
    """Give each unlinked mention a case: one of those in the table, or a new one.

    `labels` are those of the table's cases. The entries of the court's register from `first_new_listing` on are new.
    """
    table, numbers, newly_listed = _assign_numbers(pool, unlinked, table, first_new_listing)
    pool.reset_contexts()
    table, labels = collect_evidence(pool, table, labels, unlinked, numbers, newly_listed)
    return Numbering(numbers, labels, table)


def _assign_numbers(
    pool: WorkerPool, unlinked: UnlinkedMentions, table: CitedOnlyTable, first_new_listing: int
) -> tuple[CitedOnlyTable, np.ndarray, list[int]]:
    """Return the table with room for the new cases, the case of each mention, and the cases newly in the register."""
    members = array("i")  # a row, a place and a case's number for each mention that is in a group
    listings: dict[int, int] = {}
    with pool.external_sort() as groups:
        collect_groups(pool, unlinked, first_new_listing, groups)
        pool.reset_contexts()
        groups.replace_keys_with_ranks()
        names = _all_names(pool, table, groups)
        merger = _new_merger(pool.local_context(), table, names, groups)
        for group, similar in _groups_with_similar_names(pool, groups, names):
            number = merger.add(group, similar)
            for row, place in group.members:
                members.extend((row, place, number))
            if group.listing != NONE:
                listings[number] = group.listing
    # A short form is in no group, and takes the case of the mention that names it in full.
    rows, places, numbers = np.array(members, np.int32).reshape(-1, 3).T
    keys = location_keys(rows, places)
    order = np.argsort(keys)
    sources = order[keys[order].searchsorted(location_keys(unlinked.rows, unlinked.sources))]
    return _with_room_for_new_cases(table, merger, listings), numbers[sources], list(listings)


def _all_names(pool: WorkerPool, table: CitedOnlyTable, groups: ExternalSort) -> _DatedNames:
    """Return the names of the cases that are known already, and then that of each group."""
    parts = list(pool.map_sorted(_names_of_groups, groups, progress=0.02, size=_GROUPS_PER_TASK))
    titles = table.names.names.followed_by([part.titles for part in parts])
    return _DatedNames(titles, np.concatenate([table.years[table.names.rows], *(part.years for part in parts)]))


def _names_of_groups(context: WorkerContext, partition: Partition) -> _DatedNames:
    groups: list[Group] = list(unpack(partition))
    years = np.array([group.profile.year for group in groups], np.int32)
    return _DatedNames(TitleTable.of(group.name for group in groups), years)


def _new_merger(context: WorkerContext, table: CitedOnlyTable, names: _DatedNames, groups: ExternalSort) -> GroupMerger:
    jurisdiction = context.snapshot.jurisdiction
    return GroupMerger(
        table,
        NameMatcher(names.titles, names.years, jurisdiction),
        stored_profile=lambda number: profile_of(context, table, number, table.evidence(number)),
        group_profile=lambda index: groups.value_at(index).profile,
        jurisdiction=jurisdiction,
    )


def _groups_with_similar_names(
    pool: WorkerPool, groups: ExternalSort, names: _DatedNames
) -> Iterator[tuple[Group, SimilarRows]]:
    """Yield each group in order, with the earlier names that are like its own.

    The workers compare the names of the groups to come while this process merges those that it has.
    """
    group_rows = range(len(names.years) - len(groups), len(names.years))
    batches = pool.map_rows(partial(_find_earlier_similar_names, pool.broadcast(names)), group_rows, progress=0.11)
    in_order = (group for partition in groups.partitions(_GROUPS_PER_TASK) for group in unpack(partition))
    return zip(in_order, (similar for batch in batches for similar in batch), strict=True)


def _find_earlier_similar_names(table_name: str, context: WorkerContext, rows: Sequence[int]) -> list[SimilarRows]:
    """Return, for each of some rows of the broadcast names, the earlier rows that are like it."""
    names = context.load(_DatedNames, table_name)
    matcher = context.once(table_name, lambda: NameMatcher(names.titles, names.years, context.snapshot.jurisdiction))

    def find(row: int) -> SimilarRows:
        return find_similar_names(matcher, names.titles.name(row), int(names.years[row]), lambda other: other < row)

    return [find(row) for row in rows]


def _with_room_for_new_cases(table: CitedOnlyTable, merger: GroupMerger, listings: dict[int, int]) -> CitedOnlyTable:
    """Return the table with its arrays lengthened and the new citations indexed. `collect_evidence` does the rest."""
    padding = (0, merger.case_count - len(table))
    all_listings = np.pad(table.listings, padding, constant_values=NONE)
    all_listings[list(listings)] = list(listings.values())
    citations = ((citation, number) for citation, numbers in merger.new_citations.items() for number in numbers)
    return replace(
        table,
        holders=table.holders.extended(citations),
        years=np.pad(table.years, padding),
        is_reported=np.pad(table.is_reported, padding),
        listings=all_listings,
        held_as=np.pad(table.held_as, padding, constant_values=NONE),
    )
