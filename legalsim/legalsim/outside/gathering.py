"""Joining groups of mentions into cases, and bringing the table of those cases up to date."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from legalsim.arrays.strings import Strings
from legalsim.case import case_from_json
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.citations.cases.parties import split_title
from legalsim.citations.cases.reporters import preference, series_of
from legalsim.jurisdiction import Jurisdiction
from legalsim.linking.titles import TitleMatcher
from legalsim.outside.groups import Group
from legalsim.outside.keys import name_key
from legalsim.outside.matching import SAME_NAME, OutsideMatcher, is_a_misprint
from legalsim.outside.table import NONE, OutsideTable, stored_testimony
from legalsim.outside.testimony import Fold, Profile, Testimony

_RIVAL_YEARS = 2


class Gathering:
    """`register` has the entries of the court's register, and `count` gives the votes of some rows."""

    def __init__(
        self, table: OutsideTable, register: Strings, count: Callable[[list[int]], int], fold: Fold, law: Jurisdiction
    ) -> None:
        self._table, self._register, self._count, self._fold, self._law = table, register, count, fold, law
        self._size = len(table)
        self._profiles: dict[int, Profile] = {}
        self._testimonies: dict[int, Testimony] = {}
        self._listings: dict[int, int] = {}
        self._holders: dict[str, list[int]] = defaultdict(list)
        self._names: Counter[tuple[Name, int]] = Counter()

    def number(self, groups: Sequence[Group]) -> list[int]:
        """The case of each group: one that is known, or a new one."""
        old, numbers = self._table.names, list[int]()
        names = old.names.with_names((group.name, "") for group in groups)
        years = np.append(self._table.years[old.rows], [group.profile.year for group in groups]).astype(np.int32)

        def number_of(entry: int) -> int:
            if entry < len(old.rows):
                return int(old.rows[entry]) if self._table.held_as[old.rows[entry]] == NONE else NONE
            return numbers[entry - len(old.rows)] if entry - len(old.rows) < len(numbers) else NONE

        titles = TitleMatcher(names, years, self._law)
        matcher = OutsideMatcher(names, titles, number_of, self.holders, self._profile, self._name_of, self._law)

        def namesakes(group: Group) -> Iterator[Profile]:
            """The other groups with the same parties and about the same year, earlier in the order or later."""
            year = group.profile.year
            for entry in titles.shortlist(group.name, (year - _RIVAL_YEARS, year + _RIVAL_YEARS)):
                other = groups[entry - len(old.rows)] if entry >= len(old.rows) else group
                if other is not group and matcher.similarity(group.name, other.name) >= SAME_NAME:
                    yield other.profile

        for group in groups:
            numbers.append(self._join(group, self._known_case(matcher, group, namesakes(group))))
        return numbers

    def _known_case(self, matcher: OutsideMatcher, group: Group, namesakes: Iterator[Profile]) -> int | None:
        cited = group.profile
        if cited.listed and not len(self._table):
            return None
        number = matcher.same_case(group.name, cited)
        # The register lists each decision once.
        if number is None or (cited.listed and self._profile(number).listed):
            return None
        known = self._profile(number)
        if not (cited.printed and known.printed) or cited.printed.keys() & known.printed.keys():
            return number
        if cited.listed:
            return None if any(other.listed for other in namesakes) else number
        is_in_doubt = cited.year != known.year and not is_a_misprint(cited, known)
        return None if is_in_doubt and any(_is_a_third_decision(other, cited, known) for other in namesakes) else number

    def _join(self, group: Group, number: int | None) -> int:
        cited = group.profile
        # Several decisions may share a neutral citation, but only the register can be trusted to say so.
        is_listed = group.listing != NONE
        printed = {key: n for key, n in cited.printed.items() if is_listed or set(self.holders(key)) <= {number}}
        if number is None:
            number, self._size = self._size, self._size + 1
            self._profiles[number] = replace(cited, printed=printed)
        else:
            self._profiles[number] = _joined(self._profile(number), replace(cited, printed=printed))
        self._testimony(number)
        for key in printed:
            if number not in self.holders(key):
                self._holders[key].append(number)
        if is_listed:
            self._listings[number] = group.listing
            self._names[group.name, number] += 0
        return number

    def holders(self, key: str) -> list[int]:
        stored = self._table.holders[key].tolist() if len(self._table) else []
        return [number for number in stored if self._table.held_as[number] == NONE] + self._holders.get(key, [])

    def hear(self, row: int, mentions: Iterable[tuple[CaseMention, int]]) -> None:
        """One judgment's mentions, each with the number of its case."""
        names = []
        for mention, number in mentions:
            own = [key for key in mention.citations if number in self.holders(key)]
            self._testimony(number).hear(row, mention, own)
            written = (self._fold(mention.first, mention.second), self._fold(mention.nickname, ""))
            names += [(name, number) for name in written if name[0].words]
        self._names.update(dict.fromkeys(names, 1))

    def _testimony(self, number: int) -> Testimony:
        if number not in self._testimonies:
            self._testimonies[number] = self._table.testimony(number) if number < len(self._table) else Testimony()
        return self._testimonies[number]

    def _listing(self, number: int) -> int:
        return self._listings.get(number, int(self._table.listings[number]) if number < len(self._table) else NONE)

    def _heard(self, number: int) -> Profile:
        testimony = self._testimonies.get(number) or self._table.testimony(number)
        listed = None if self._listing(number) == NONE else case_from_json(self._register[self._listing(number)])
        return testimony.profile(self._count, self._fold, self._law, listed)

    def _profile(self, number: int) -> Profile:
        if number not in self._profiles:
            self._profiles[number] = self._heard(number)
        return self._profiles[number]

    def _name_of(self, number: int) -> Name:
        return self._fold(*split_title(self._profile(number).title))

    def table(self) -> tuple[OutsideTable, dict[int, Profile]]:
        """With the profile of each case that is new, or that more is known of."""
        old, added = self._table, self._size - len(self._table)
        profiles = {number: self._heard(number) for number in sorted(self._testimonies)}
        testimonies = [*old.testimonies, *[""] * added]
        years, is_reported = np.pad(old.years, (0, added)), np.pad(old.is_reported, (0, added))
        listings, held_as = (np.pad(one, (0, added), constant_values=NONE) for one in (old.listings, old.held_as))
        for number, profile in profiles.items():
            testimonies[number] = stored_testimony(self._testimonies[number])
            years[number], is_reported[number] = profile.year, bool(profile.printed)
            listings[number] = self._listing(number)
        keys = old.keys.extended(self._new_key(number, profiles[number]) for number in range(len(old), self._size))
        holders = old.holders.extended((key, number) for key, numbers in self._holders.items() for number in numbers)
        names = old.names.extended(self._names)
        table = OutsideTable(keys, holders, Strings.of(testimonies), names, years, is_reported, listings, held_as)
        return table, profiles

    def _new_key(self, number: int, profile: Profile) -> str:
        """The citation that most judgments print is the likeliest to be linked, once the case is added."""
        own = [key for key in profile.printed if self.holders(key) == [number]]
        if own:
            return min(own, key=lambda key: (-profile.printed[key], preference(key, self._law)))
        key = first = name_key(profile.title, profile.year)
        count = 1
        while self.holders(key):
            count += 1
            key = f"{first}~{count}"
        self._holders[key].append(number)
        return key


def _is_a_third_decision(other: Profile, cited: Profile, known: Profile) -> bool:
    """If the parties have had two decisions in one series, a citation of another year may be of either."""
    keys = {*cited.printed, *known.printed}
    shares_a_series = not set(map(series_of, keys)).isdisjoint(map(series_of, other.printed))
    is_one_of_them = keys & other.printed.keys() or is_a_misprint(other, cited) or is_a_misprint(other, known)
    return shares_a_series and not is_one_of_them


def _joined(known: Profile, more: Profile) -> Profile:
    """Good enough to match later groups by. The votes are counted afresh at the end."""
    return replace(
        known,
        title=known.title if " v " in known.title else more.title or known.title,
        printed=dict(Counter(known.printed) + Counter(more.printed)),
        year=known.year or more.year,
        court=known.court or more.court,
        day=known.day or more.day,
        witnesses=known.witnesses + more.witnesses,
        listed=known.listed or more.listed,
    )
