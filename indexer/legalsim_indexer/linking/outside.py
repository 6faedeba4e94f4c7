"""Giving a number to each case that a collection cites and does not hold."""

from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import gt

import numpy as np

from legalsim.arrays.strings import Postings, Strings
from legalsim.linking.outside import outside_keys
from legalsim.linking.titles import TitleMatcher, TitleTable
from legalsim.outside.gathering import Gathering
from legalsim.outside.groups import Group
from legalsim.outside.matching import LikeEntries, WrittenNames
from legalsim.outside.table import NONE, OutsideTable
from legalsim_indexer.linking.desk import Desk, Office
from legalsim_indexer.linking.grouping import Unlinked, pile_groups
from legalsim_indexer.linking.hearing import hear, profile_of
from legalsim_indexer.linking.sorting import mention_keys
from legalsim_indexer.runtime.piles import Pile, unpacked
from legalsim_plugin.collection.tables import CitationTable

_GROUPS_A_TASK = 1000


@dataclass(frozen=True)
class Numbered:
    numbers: np.ndarray
    """For each unlinked mention."""
    keys: Postings
    labels: Strings
    table: OutsideTable


@dataclass(frozen=True)
class _Names:
    """Those of the cases that are known already, and then that of each group."""

    titles: TitleTable
    years: np.ndarray


def numbered_by_keys(desk: Desk, unlinked: Unlinked, table: CitationTable) -> Numbered:
    """For formats 1 and 2, in which two mentions are of one case only if they have a key in common."""
    new_keys: dict[str, int] = {}
    stored, labels, numbers = len(table.outside_labels), list[str](), []
    for row, source in zip(unlinked.rows.tolist(), unlinked.sources.tolist(), strict=True):
        mention = desk.mentions(row)[source]
        keys = outside_keys(mention, desk.resolver)
        old_numbers = table.outside_keys.first(keys).tolist() if stored else [-1] * len(keys)
        known = [new_keys.get(key, old) for key, old in zip(keys, old_numbers, strict=True)]
        number = next((number for number in known if number >= 0), stored + len(labels))
        if number == stored + len(labels):
            labels.append(mention.label)
        elif number >= stored and mention.second and " v " not in labels[number - stored]:
            labels[number - stored] = mention.label
        new_keys |= {key: number for key, old in zip(keys, known, strict=True) if old < 0}
        numbers.append(number)
    all_keys, all_labels = table.outside_keys.extended(new_keys.items()), table.outside_labels.extended(labels)
    return Numbered(np.array(numbers, np.int32), all_keys, all_labels, OutsideTable.empty())


def _names_of(desk: Desk, values: list[bytes]) -> _Names:
    groups: list[Group] = list(unpacked(values))
    titles = TitleTable.empty().with_names((group.name, "") for group in groups)
    return _Names(titles, np.array([group.profile.year for group in groups], np.int32))


def _like_entries(posted_as: str, desk: Desk, entries: Sequence[int]) -> list[LikeEntries]:
    """For each, the earlier names that are like it."""
    names = desk.table(_Names, posted_as)
    if posted_as not in desk.made:
        desk.made[posted_as] = WrittenNames(names.titles, TitleMatcher(names.titles, names.years, desk.snapshot.law))
    written: WrittenNames = desk.made[posted_as]
    return [
        written.entries_like(names.titles.entry(entry)[0], int(names.years[entry]), partial(gt, entry))
        for entry in entries
    ]


def _gather(office: Office, table: OutsideTable, groups: Pile) -> tuple[Gathering, Iterator[tuple[Group, int]]]:
    """Each group joins a case in its turn, while the workers compare the names of those to come."""
    office.clear_desks()
    groups.line_up()
    desk, old = office.own_desk(), table.names
    parts = list(office.map(_names_of, groups.shares(_GROUPS_A_TASK), len(groups) / _GROUPS_A_TASK, 0.02))
    years = np.concatenate([table.years[old.rows], *(part.years for part in parts)])
    names = _Names(old.names.followed_by([part.titles for part in parts]), years)
    gathering = Gathering(
        table,
        names.titles,
        names.years,
        lambda number: profile_of(desk, table, number, table.testimony(number)),
        lambda place: groups.at(place).profile,
        desk.resolver.fold,
        office.snapshot.law,
    )
    shares = office.over_rows(partial(_like_entries, office.post(names)), range(len(old.rows), len(years)), 0.11)
    likes = (like for share in shares for like in share)
    in_turn = (group for values in groups.shares(_GROUPS_A_TASK) for group in unpacked(values))
    return gathering, ((group, gathering.number(group, like)) for group, like in zip(in_turn, likes, strict=True))


def _grown(table: OutsideTable, gathering: Gathering, listings: dict[int, int]) -> OutsideTable:
    added = gathering.size - len(table)
    held_as, all_listings = (np.pad(one, (0, added), constant_values=NONE) for one in (table.held_as, table.listings))
    all_listings[list(listings)] = list(listings.values())
    holders = ((key, number) for key, numbers in gathering.new_holders.items() for number in numbers)
    return replace(
        table,
        holders=table.holders.extended(holders),
        years=np.pad(table.years, (0, added)),
        is_reported=np.pad(table.is_reported, (0, added)),
        listings=all_listings,
        held_as=held_as,
    )


def _numbers(
    office: Office, unlinked: Unlinked, table: OutsideTable, first_new_entry: int
) -> tuple[OutsideTable, np.ndarray, list[int]]:
    """The table with room for the new cases, the case of each mention, and the cases that the register now lists."""
    members, listings = array("i"), {}
    with office.pile() as groups:
        pile_groups(office, unlinked, first_new_entry, groups)
        gathering, numbered = _gather(office, table, groups)
        for group, number in numbered:
            for row, source in group.members:
                members.extend((row, source, number))
            if group.listing != NONE:
                listings[number] = group.listing
    rows, sources, numbers = np.array(members, np.int32).reshape(-1, 3).T
    keys = mention_keys(rows, sources)
    order = np.argsort(keys)
    places = order[keys[order].searchsorted(mention_keys(unlinked.rows, unlinked.sources))]
    return _grown(table, gathering, listings), numbers[places], list(listings)


def gathered(
    office: Office, unlinked: Unlinked, table: OutsideTable, labels: Strings, first_new_entry: int
) -> Numbered:
    """The table and its labels are those so far. Entries of the register from `first_new_entry` on are new."""
    table, numbers, listed = _numbers(office, unlinked, table, first_new_entry)
    office.clear_desks()
    table, labels = hear(office, table, labels, unlinked, numbers, listed)
    return Numbered(numbers, Postings.of(), labels, table)


def without_removed(table: OutsideTable, removed: Sequence[int]) -> OutsideTable:
    """A case that was added, and is now removed, is outside again."""
    return replace(table, held_as=np.where(np.isin(table.held_as, removed), -1, table.held_as).astype(np.int32))
