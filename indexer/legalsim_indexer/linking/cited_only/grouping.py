"""Sorting the unlinked mentions into groups, each of which is plainly of one case."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from legalsim.case import Case, case_from_json
from legalsim.citations.cited_only.groups import Group, group_by_citation, group_by_name
from legalsim.citations.linking.reported_cases import LocatedMention
from legalsim.citations.linking.resolver import Resolver
from legalsim.citations.names import thresholds
from legalsim.text.dates import ONE_YEAR
from legalsim_indexer.linking.mention_records import (
    MOST_CITED_FIRST_BITS,
    CitationRecords,
    most_cited_first,
    records_by_citation,
    records_by_name,
    sort_by_citation,
    unpack_mentions,
)
from legalsim_indexer.linking.pool import ROWS_PER_TASK, WorkerContext, WorkerPool
from legalsim_indexer.runtime.external_sort import ExternalSort, Partition, Record

# The top bits of a group's sort key. The groups that say most come first, so that the others can join them.
_LISTED = 0 << MOST_CITED_FIRST_BITS
_WITH_A_CITATION = 1 << MOST_CITED_FIRST_BITS
_WITH_A_YEAR = 2 << MOST_CITED_FIRST_BITS
_ONLY_NAMED = 3 << MOST_CITED_FIRST_BITS


class UnlinkedMentions(NamedTuple):
    """The mentions of cases that have no text in the collection, in the collection's order."""

    rows: np.ndarray
    places: np.ndarray
    sources: np.ndarray
    """For each, the place of the mention that names the case in full."""

    def partitions(self) -> list[slice]:
        """Return slices that divide the mentions into tasks, each with whole judgments."""
        starts = np.unique(self.rows, return_index=True)[1][::ROWS_PER_TASK].tolist()
        return list(map(slice, starts, [*starts[1:], None]))

    def select(self, partition: slice) -> "UnlinkedMentions":
        """Return the mentions in a slice."""
        return UnlinkedMentions(*(column[partition] for column in self))


def collect_groups(pool: WorkerPool, unlinked: UnlinkedMentions, first_new_listing: int, groups: ExternalSort) -> None:
    """Add a record to `groups` for each `Group`. Each mention that names its case in full is in exactly one.

    The entries of the court's register from `first_new_listing` on are groups too, if their texts are not there.
    """
    listings = range(first_new_listing, len(pool.snapshot.inventory.listed))
    for records in pool.map_rows(_group_register_entries, listings, progress=0):
        groups.extend(records)
    with pool.external_sort() as by_citation, pool.external_sort() as by_name:

        def read_mentions() -> Iterator[CitationRecords]:
            partitions = unlinked.partitions()
            tasks = map(unlinked.select, partitions)
            for with_citations, without in pool.map(_read_full_mentions, tasks, len(partitions), progress=0.03):
                by_name.extend(without)
                yield with_citations

        sort_by_citation(by_citation, read_mentions())
        for records, ungrouped in pool.map_sorted(_group_by_citation, by_citation, progress=0.03):
            groups.extend(records)
            by_name.extend(ungrouped)
        for records in pool.map_sorted(_group_by_name, by_name, progress=0.01):
            groups.extend(records)


def _group_register_entries(context: WorkerContext, listings: Sequence[int]) -> list[Record]:
    """Return a group for each of some entries of the register whose text is not in the collection."""
    snapshot, records = context.snapshot, []
    for listing in listings:
        entry = case_from_json(snapshot.inventory.listed[listing])
        is_of_its_day = snapshot.cases.present & (snapshot.cases.days == entry.first_day)
        rows_of_its_day = np.flatnonzero(is_of_its_day & bool(entry.date))
        if not _has_text(entry, context.resolver, rows_of_its_day.tolist()):
            records.append(Record.of(_LISTED | listing, Group.of_entry(entry, listing, snapshot.jurisdiction)))
    return records


def _has_text(entry: Case, resolver: Resolver, rows_of_its_day: list[int]) -> bool:
    """Return whether a case with full text has an entry's citation, or its day and its name."""
    matcher = resolver.matcher
    name = matcher.fold_title(entry.label)
    if any(
        matcher.may_be_called(int(row), name) for citation in entry.citations for row in resolver.citations[citation]
    ):
        return True
    if not rows_of_its_day:
        return False
    year = entry.first_day // ONE_YEAR
    rows = set(matcher.shortlist(name, (year, year))).intersection(rows_of_its_day)
    return any(matcher.similarity_to_case(name, row, may_be_reversed=True) >= thresholds.SAME_NAME for row in rows)


def _read_full_mentions(context: WorkerContext, unlinked: UnlinkedMentions) -> tuple[CitationRecords, list[Record]]:
    """Return records of the mentions that name their cases in full: those with a citation, and those without."""
    sources = dict.fromkeys(zip(unlinked.rows.tolist(), unlinked.sources.tolist(), strict=True))
    mentions = [LocatedMention(row, place, context.mentions(row)[place]) for row, place in sources]
    only_named = [located for located in mentions if not located.mention.citations]
    return records_by_citation(mentions), records_by_name(only_named, context.matcher)


def _group_by_citation(context: WorkerContext, partition: Partition) -> tuple[list[Record], list[Record]]:
    """Return records of the groups in a partition of mentions, and of the mentions that are left to group by name."""
    groups, ungrouped = group_by_citation(unpack_mentions(partition), context.matcher, context.resolver.citations)
    records = [
        Record.of(_WITH_A_CITATION | most_cited_first(len(group.members), *group.members[0]), group) for group in groups
    ]
    return records, records_by_name(ungrouped, context.matcher)


def _group_by_name(context: WorkerContext, partition: Partition) -> list[Record]:
    records = []
    for group in group_by_name(unpack_mentions(partition), context.matcher):
        kind = _WITH_A_YEAR if group.profile.year else _ONLY_NAMED
        records.append(Record.of(kind | most_cited_first(group.profile.citing_count, *group.members[0]), group))
    return records
