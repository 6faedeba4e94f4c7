"""Joining groups of mentions into cases, one group after another."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from legalsim.citations.cases.names import Name
from legalsim.citations.cases.parties import has_two_parties, split_title
from legalsim.citations.cases.reporters import series_of
from legalsim.jurisdiction import Jurisdiction
from legalsim.linking.titles import TitleMatcher, TitleTable
from legalsim.outside.groups import Group
from legalsim.outside.matching import SAME_NAME, LikeEntries, OutsideMatcher, is_a_misprint
from legalsim.outside.table import NONE, OutsideTable
from legalsim.outside.testimony import Fold, Profile

_RIVAL_YEARS = 2


class Gathering:
    """`names` and `years` have an entry for each of the table's names, and then one for each group, in order.

    `stored` gives the profile of one of the table's cases, and `of_group` that of any group, by its place.
    """

    def __init__(
        self,
        table: OutsideTable,
        names: TitleTable,
        years: np.ndarray,
        stored: Callable[[int], Profile],
        of_group: Callable[[int], Profile],
        fold: Fold,
        law: Jurisdiction,
    ) -> None:
        self._table, self._stored, self._of_group, self._fold = table, stored, of_group, fold
        self._first_group = len(table.names.rows)
        self._profiles: dict[int, Profile] = {}
        self._numbers: list[int] = []
        titles = TitleMatcher(names, years, law)
        self._matcher = OutsideMatcher(names, titles, self._number_of, self._holders, self._profile, self._name_of, law)
        self.size = len(table)
        self.new_holders: dict[str, list[int]] = defaultdict(list)

    def number(self, group: Group, like: LikeEntries) -> int:
        """The case of the next group: one that is known, or a new one. `like` are the earlier names like its own."""
        self._numbers.append(self._join(group, self._known_case(group, like)))
        return self._numbers[-1]

    def _number_of(self, entry: int) -> int:
        if entry < self._first_group:
            number = int(self._table.names.rows[entry])
            return number if self._table.held_as[number] == NONE else NONE
        return self._numbers[entry - self._first_group]

    def _namesakes(self, group: Group) -> Iterator[Profile]:
        """The other groups with the same parties and about the same year, earlier in the order or later."""
        year, titles = group.profile.year, self._matcher.matcher
        for entry in titles.shortlist(group.name, (year - _RIVAL_YEARS, year + _RIVAL_YEARS)):
            place = entry - self._first_group
            is_another = place >= 0 and place != len(self._numbers)
            if is_another and self._matcher.similarity(group.name, titles.entry(entry)[0]) >= SAME_NAME:
                yield self._of_group(place)

    def _known_case(self, group: Group, like: LikeEntries) -> int | None:
        cited = group.profile
        if cited.listed and not len(self._table):
            return None
        number = self._matcher.same_case(group.name, cited, like)
        # The register lists each decision once.
        if number is None or (cited.listed and self._profile(number).listed):
            return None
        known, namesakes = self._profile(number), self._namesakes(group)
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
        printed = {key: n for key, n in cited.printed.items() if is_listed or set(self._holders(key)) <= {number}}
        if number is None:
            number, self.size = self.size, self.size + 1
            self._profiles[number] = replace(cited, printed=printed)
        else:
            self._profiles[number] = _joined(self._profile(number), replace(cited, printed=printed))
        for key in printed:
            if number not in self._holders(key):
                self.new_holders[key].append(number)
        return number

    def _holders(self, key: str) -> list[int]:
        return self._table.still_holding(key) + self.new_holders.get(key, [])

    def _profile(self, number: int) -> Profile:
        if number not in self._profiles:
            self._profiles[number] = self._stored(number)
        return self._profiles[number]

    def _name_of(self, number: int) -> Name:
        return self._fold(*split_title(self._profile(number).title))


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
        title=known.title if has_two_parties(known.title) else more.title or known.title,
        printed=dict(Counter(known.printed) + Counter(more.printed)),
        year=known.year or more.year,
        court=known.court or more.court,
        day=known.day or more.day,
        witnesses=known.witnesses + more.witnesses,
        listed=known.listed or more.listed,
    )
