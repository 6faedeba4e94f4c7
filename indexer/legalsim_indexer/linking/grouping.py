"""Sorting the mentions of cases that are not held into groups, each of which is plainly of one case."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from legalsim.case import Case, case_from_json
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parties import split_title
from legalsim.linking.resolver import Resolver
from legalsim.linking.titles import exact_key
from legalsim.outside.groups import Group, Grouper
from legalsim.outside.matching import SAME_NAME
from legalsim.text.dates import day_number
from legalsim_indexer.linking.desk import ROWS_A_TASK, Desk, Office
from legalsim_indexer.linking.sorting import ByCitation, Placed, by_citation, filed, fill, in_order, most_cited_first
from legalsim_indexer.runtime.piles import Pile, Record

# The groups that say most come first, so that the others can join them.
_LISTED, _CITED, _DATED, _ONLY_NAMED = (kind << 60 for kind in range(4))


class Unlinked(NamedTuple):
    """The mentions of cases that are not held, in the collection's order."""

    rows: np.ndarray
    places: np.ndarray
    sources: np.ndarray
    """The place of the mention that names the case in full."""

    def shares(self) -> list[slice]:
        """Each has whole judgments."""
        starts = np.unique(self.rows, return_index=True)[1][::ROWS_A_TASK].tolist()
        return list(map(slice, starts, [*starts[1:], None]))

    def part(self, share: slice) -> "Unlinked":
        return Unlinked(*(column[share] for column in self))


def _by_name(desk: Desk, mentions: Sequence[Placed]) -> list[Record]:
    return filed((exact_key(desk.resolver.name(placed[2])), placed) for placed in mentions)


def _sorted(desk: Desk, unlinked: Unlinked) -> tuple[ByCitation, list[Record]]:
    sources = dict.fromkeys(zip(unlinked.rows.tolist(), unlinked.sources.tolist(), strict=True))
    mentions = [(row, source, desk.mentions(row)[source]) for row, source in sources]
    return by_citation(mentions), _by_name(desk, [placed for placed in mentions if not placed[2].citations])


def _grouper(desk: Desk, values: list[bytes]) -> tuple[Grouper, dict[tuple[int, int], CaseMention]]:
    grouper, mentions = Grouper(desk.resolver), {(row, place): mention for row, place, mention in in_order(values)}
    for (row, place), mention in mentions.items():
        grouper.see(row, {place: mention})
    return grouper, mentions


def _of_citations(desk: Desk, values: list[bytes]) -> tuple[list[Record], list[Record]]:
    """The groups, and the mentions that are left."""
    grouper, mentions = _grouper(desk, values)
    groups = [
        Record.of(_CITED | most_cited_first(len(one.members), *one.members[0]), one) for one in grouper.by_citation()
    ]
    return groups, _by_name(desk, [(*place, mentions[place]) for place in grouper.rest()])


def _of_names(desk: Desk, values: list[bytes]) -> list[Record]:
    records = []
    for group in _grouper(desk, values)[0].by_name():
        kind = _DATED if group.profile.year else _ONLY_NAMED
        records.append(Record.of(kind | most_cited_first(group.profile.witnesses, *group.members[0]), group))
    return records


def _is_held(entry: Case, resolver: Resolver, of_its_day: list[int]) -> bool:
    name = resolver.fold(*split_title(entry.label))
    if any(resolver.may_be_called(int(row), name) for key in entry.citations for row in resolver.citations[key]):
        return True
    similarity = resolver.disambiguator.similarity
    near = set(resolver.matcher.shortlist(name, (day_number(entry.date) // 10000,) * 2)) if of_its_day else set()
    return any(similarity(name, row, True) >= SAME_NAME for row in of_its_day if row in near)


def _of_entries(desk: Desk, listings: Sequence[int]) -> list[Record]:
    """The entries of the court's register that the collection does not hold."""
    snapshot, records = desk.snapshot, []
    for listing in listings:
        entry = case_from_json(snapshot.register.listed[listing])
        of_its_day = np.flatnonzero(snapshot.cases.present & (snapshot.cases.days == day_number(entry.date)))
        if not _is_held(entry, desk.resolver, of_its_day.tolist()):
            records.append(
                Record.of(_LISTED | listing, Group.of_entry(entry, listing, desk.resolver.fold, snapshot.law))
            )
    return records


def pile_groups(office: Office, unlinked: Unlinked, first_new_entry: int, groups: Pile) -> None:
    """Each mention that names its case in full is in one group."""
    for records in office.over_rows(_of_entries, range(first_new_entry, len(office.snapshot.register.listed)), 0):
        groups.extend(records)
    with office.pile() as cited, office.pile() as named:

        def cited_shares() -> Iterator[ByCitation]:
            shares = unlinked.shares()
            for with_citations, without in office.map(_sorted, map(unlinked.part, shares), len(shares), 0.03):
                named.extend(without)
                yield with_citations

        fill(cited, cited_shares())
        for records, rest in office.over_pile(_of_citations, cited, 0.03):
            groups.extend(records)
            named.extend(rest)
        for records in office.over_pile(_of_names, named, 0.01):
            groups.extend(records)
