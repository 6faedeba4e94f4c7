"""Collecting what the judgments say of each case that is not held, and bringing the table of those up to date."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import count, groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import Strings
from legalsim.case import Case, case_from_json
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.citations.cases.parties import split_title
from legalsim.citations.cases.reporters import preference
from legalsim.linking.cited_names import CitedNames
from legalsim.outside.keys import name_key
from legalsim.outside.table import NONE, OutsideTable, stored_testimony, vote_counter
from legalsim.outside.testimony import Profile, Testimony
from legalsim_indexer.linking.desk import Desk, Office
from legalsim_indexer.linking.grouping import Unlinked
from legalsim_indexer.runtime.piles import Record, unpacked

Heard = list[tuple[int, CaseMention]]
"""Mentions, each with its judgment's row."""


class Summary(NamedTuple):
    number: int
    testimony: str
    label: str
    year: int
    is_reported: bool
    key: str
    """What a new case would be known by."""
    is_keyed_by_name: bool


def _entry(desk: Desk, table: OutsideTable, number: int) -> Case | None:
    listing = int(table.listings[number])
    return None if listing == NONE else case_from_json(desk.snapshot.register.listed[listing])


def profile_of(desk: Desk, table: OutsideTable, number: int, testimony: Testimony) -> Profile:
    cases = desk.snapshot.cases
    votes = vote_counter(cases.present, cases.first_copies)
    return testimony.profile(votes, desk.resolver.fold, desk.snapshot.law, _entry(desk, table, number))


def _by_number(desk: Desk, task: tuple[Unlinked, np.ndarray]) -> list[Record]:
    unlinked, numbers = task
    heard: dict[int, Heard] = defaultdict(list)
    for row, place, number in zip(unlinked.rows.tolist(), unlinked.places.tolist(), numbers.tolist(), strict=True):
        heard[number].append((row, desk.mentions(row)[place]))
    return [Record.of(number, (number, mentions)) for number, mentions in heard.items()]


def _names_in(desk: Desk, heard: Heard) -> Counter[Name]:
    """Each judgment counts once for a name."""
    fold = desk.resolver.fold
    uses = ((row, name) for row, one in heard for name in (fold(one.first, one.second), fold(one.nickname, "")))
    return Counter(name for _, name in dict.fromkeys(uses) if name[0].words)


def _summary(desk: Desk, table: OutsideTable, number: int, heard: Heard) -> Summary:
    """Its key is the citation that most judgments print, which is the likeliest to be linked once it is added."""
    law, holders = desk.snapshot.law, cache(table.still_holding)
    testimony = table.testimony(number) if number < len(table.testimonies) else Testimony()
    for row, mention in heard:
        testimony.hear(row, mention, [key for key in mention.citations if number in holders(key)])
    profile = profile_of(desk, table, number, testimony)
    label = ", ".join(filter(None, [profile.title, *profile.citations(law)[:1]]))
    own = (key for key in profile.printed if holders(key) == [number])
    citation = min(own, key=lambda key: (-profile.printed[key], preference(key, law)), default="")
    key = citation or name_key(profile.title, profile.year)
    return Summary(number, stored_testimony(testimony), label, profile.year, bool(profile.printed), key, not citation)


def _hear(posted_as: str, desk: Desk, values: list[bytes]) -> tuple[list[Summary], CitedNames]:
    """A record with no mentions stands for a new entry of the register."""
    table, summaries = desk.table(OutsideTable, posted_as), []
    names: dict[tuple[Name, int], int] = {}
    for number, records in groupby(unpacked(values), itemgetter(0)):
        lists = [mentions for _, mentions in records]
        heard = [one for mentions in lists for one in mentions]
        summaries.append(_summary(desk, table, number, heard))
        if not all(lists) and (entry := _entry(desk, table, number)):
            names[desk.resolver.fold(*split_title(entry.label)), number] = 0
        names |= {(name, number): uses for name, uses in _names_in(desk, heard).items()}
    return summaries, CitedNames.of(names)


def _spellings(key: str) -> Iterator[str]:
    yield key
    yield from (f"{key}~{place}" for place in count(2))


def hear(
    office: Office, table: OutsideTable, labels: Strings, unlinked: Unlinked, numbers: np.ndarray, listed: list[int]
) -> tuple[OutsideTable, Strings]:
    """The table's arrays and holders already have the new cases, and its strings do not. So it is with the labels.

    `numbers` has the case of each unlinked mention, and `listed` the cases that have a new entry in the register.
    """
    first_new, years, is_reported = len(table.keys), table.years.copy(), table.is_reported.copy()
    old_testimonies, old_labels = list(table.testimonies), list(labels)
    name_keys: dict[str, int] = {}
    keys, testimonies, new_labels, names = [], [], [], []
    with office.pile() as pile:
        pile.extend(Record.of(number, (number, [])) for number in listed)
        shares = unlinked.shares()
        for records in office.map(
            _by_number, ((unlinked.part(one), numbers[one]) for one in shares), len(shares), 0.02
        ):
            pile.extend(records)
        for summaries, cited in office.over_pile(partial(_hear, office.post(table)), pile, 0.05):
            new = []
            for one in summaries:
                years[one.number], is_reported[one.number] = one.year, one.is_reported
                if one.number < first_new:
                    old_testimonies[one.number], old_labels[one.number] = one.testimony, one.label
                elif one.is_keyed_by_name:
                    free = (key for key in _spellings(one.key) if key not in name_keys and not table.still_holding(key))
                    new.append(one._replace(key=next(free)))
                    name_keys[new[-1].key] = one.number
                else:
                    new.append(one)
            keys.append(Strings.of(one.key for one in new))
            testimonies.append(Strings.of(one.testimony for one in new))
            new_labels.append(Strings.of(one.label for one in new))
            names.append(cited)
    table = replace(
        table,
        keys=table.keys.followed_by(keys),
        holders=table.holders.extended(name_keys.items()),
        testimonies=Strings.of(old_testimonies).followed_by(testimonies),
        names=table.names.followed_by(names),
        years=years,
        is_reported=is_reported,
    )
    return table, Strings.of(old_labels).followed_by(new_labels)
