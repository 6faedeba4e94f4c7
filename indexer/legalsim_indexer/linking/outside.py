"""Giving a number to each case that a collection cites and does not hold."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import Postings, Strings
from legalsim.case import Case, case_from_json
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parties import split_title
from legalsim.linking.outside import outside_keys
from legalsim.linking.resolver import Resolver
from legalsim.outside.gathering import Gathering
from legalsim.outside.groups import Group, Grouper
from legalsim.outside.matching import SAME_NAME
from legalsim.outside.table import OutsideTable, vote_counter
from legalsim.text.dates import day_number
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CitationTable

Mentions = Callable[[int], list[CaseMention]]


class Unlinked(NamedTuple):
    """A mention of a case that is not held. `source` is the place of the mention that names it in full."""

    row: int
    place: int
    source: int


@dataclass(frozen=True)
class Numbered:
    numbers: list[int]
    """For each unlinked mention."""
    keys: Postings
    labels: Strings
    table: OutsideTable


def numbered_by_keys(
    unlinked: Sequence[Unlinked], mentions: Mentions, table: CitationTable, resolver: Resolver
) -> Numbered:
    """For formats 1 and 2, in which two mentions are of one case only if they have a key in common."""
    new_keys: dict[str, int] = {}
    stored, labels, numbers = len(table.outside_labels), list[str](), []
    for one in unlinked:
        mention = mentions(one.row)[one.source]
        keys = outside_keys(mention, resolver)
        old_numbers = table.outside_keys.first(keys).tolist() if stored else [-1] * len(keys)
        known = [new_keys.get(key, old) for key, old in zip(keys, old_numbers, strict=True)]
        number = next((number for number in known if number >= 0), stored + len(labels))
        if number == stored + len(labels):
            labels.append(mention.label)
        elif number >= stored and mention.second and " v " not in labels[number - stored]:
            labels[number - stored] = mention.label
        new_keys |= {key: number for key, old in zip(keys, known, strict=True) if old < 0}
        numbers.append(number)
    all_keys = table.outside_keys.extended(new_keys.items())
    return Numbered(numbers, all_keys, table.outside_labels.extended(labels), OutsideTable.empty())


def gathered(
    snapshot: Snapshot,
    unlinked: Sequence[Unlinked],
    mentions: Mentions,
    resolver: Resolver,
    earlier: tuple[OutsideTable, Strings],
    first_new_entry: int,
) -> Numbered:
    """`earlier` is the table so far, with its labels. Entries of the register from `first_new_entry` on are new."""
    table, old_labels = earlier
    by_row: dict[int, list[Unlinked]] = defaultdict(list)
    for one in unlinked:
        by_row[one.row].append(one)
    grouper = Grouper(resolver)
    for row, its in by_row.items():
        grouper.see(row, {one.source: mentions(row)[one.source] for one in its})
    groups = [*_entries_not_held(snapshot, resolver, first_new_entry), *grouper.groups()]

    count = vote_counter(snapshot.cases.present, snapshot.cases.first_copies)
    gathering = Gathering(table, snapshot.register.listed, count, resolver.fold, snapshot.law)
    numbers = zip(groups, gathering.number(groups), strict=True)
    number_of = {member: number for group, number in numbers for member in group.members}
    for row, its in by_row.items():
        gathering.hear(row, ((mentions(row)[one.place], number_of[row, one.source]) for one in its))
    table, profiles = gathering.table()

    labels = [*old_labels, *[""] * (len(table) - len(old_labels))]
    for number, profile in profiles.items():
        labels[number] = ", ".join(filter(None, [profile.title, *profile.citations(snapshot.law)[:1]]))
    return Numbered([number_of[one.row, one.source] for one in unlinked], Postings.of(), Strings.of(labels), table)


def _entries_not_held(snapshot: Snapshot, resolver: Resolver, first: int) -> Iterator[Group]:
    listed, cases = snapshot.register.listed, snapshot.cases
    rows_by_day: dict[int, list[int]] = defaultdict(list)
    for row in np.flatnonzero(cases.present).tolist() if first < len(listed) else ():
        rows_by_day[int(cases.days[row])].append(row)
    for place in range(first, len(listed)):
        entry = case_from_json(listed[place])
        if not _is_held(entry, resolver, rows_by_day.get(day_number(entry.date), [])):
            yield Group.of_entry(entry, place, resolver.fold, snapshot.law)


def _is_held(entry: Case, resolver: Resolver, of_its_day: list[int]) -> bool:
    name = resolver.fold(*split_title(entry.label))
    if any(resolver.may_be_called(int(row), name) for key in entry.citations for row in resolver.citations[key]):
        return True
    similarity = resolver.disambiguator.similarity
    near = set(resolver.matcher.shortlist(name, (day_number(entry.date) // 10000,) * 2)) if of_its_day else set()
    return any(similarity(name, row, True) >= SAME_NAME for row in of_its_day if row in near)


def without_removed(table: OutsideTable, removed: Sequence[int]) -> OutsideTable:
    """A case that was added, and is now removed, is outside again."""
    return replace(table, held_as=np.where(np.isin(table.held_as, removed), -1, table.held_as).astype(np.int32))
