"""The mentions that are plainly of one case: those that print one citation, or one name with one year."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from legalsim.case import Case
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.citations.cases.parties import split_title
from legalsim.citations.cases.reporters import court_code
from legalsim.jurisdiction import Jurisdiction
from legalsim.linking.reported_cases import ReportedCase, ReportedCases
from legalsim.linking.resolver import Resolver
from legalsim.outside.table import NONE
from legalsim.outside.testimony import LISTED_VOTES, Fold, Profile
from legalsim.text.dates import day_number

Place = tuple[int, int]
"""A judgment's row, and a mention's place in it."""


@dataclass(slots=True)
class Group:
    name: Name
    profile: Profile
    members: list[Place] = field(default_factory=list)
    listing: int = NONE
    """For an entry of the court's register, its place there."""

    @classmethod
    def of_entry(cls, entry: Case, listing: int, fold: Fold, law: Jurisdiction) -> "Group":
        day, printed = day_number(entry.date), dict.fromkeys(entry.citations, LISTED_VOTES)
        profile = Profile(entry.label, printed, day // 10000, court_code(entry.court, law), day, listed=entry)
        return cls(fold(*split_title(entry.label)), profile, [], listing)


class Grouper:
    def __init__(self, resolver: Resolver) -> None:
        self._resolver, self._reported = resolver, ReportedCases(resolver)
        self._seen: dict[Place, tuple[Name, int, str, int, str]] = {}

    def see(self, row: int, mentions: dict[int, CaseMention]) -> None:
        """Some of one judgment's mentions, by place."""
        self._reported.see(row, mentions.items())
        for place, one in mentions.items():
            self._seen[row, place] = self._resolver.name(one), one.year, one.court, one.day, one.title or ""

    def by_citation(self) -> list[Group]:
        """The most cited first. Their members are then no longer among the `rest`."""
        return [group for case in self._reported.reported_cases() if (group := self._of_citation(case))]

    def rest(self) -> list[Place]:
        """These have no citation, or have that of a case with other parties."""
        return list(self._seen)

    def by_name(self) -> list[Group]:
        alike: dict[tuple[Name, int, str, int], list[Place]] = defaultdict(list)
        for place, (name, year, court, day, _) in self._seen.items():
            alike[name, year, court, day].append(place)
        return [self._group(members, {}) for members in alike.values()]

    def _of_citation(self, case: ReportedCase) -> Group | None:
        members = [(one.row, one.place) for one in case.sightings if (one.row, one.place) in self._seen]
        if not members:
            return None
        # The citation of a case that is held is a misprint here, or these mentions would have been linked.
        held = self._resolver.citations
        printed = {key: count for key, count in zip(case.keys, case.counts, strict=True) if not len(held[key])}
        group = self._group(members, printed)
        for member in members:
            del self._seen[member]
        return group

    def _group(self, members: list[Place], printed: dict[str, int]) -> Group:
        names, years, courts, days, titles = zip(*map(self._seen.__getitem__, members), strict=True)
        counts = Counter(names)
        name = max(counts, key=lambda name: (bool(name[1].words), bool(name[0].words), counts[name]))
        year, court, day = (max(stated, key=_votes(stated).__getitem__) for stated in (years, courts, days))
        witnesses = len({row for row, _ in members})
        return Group(name, Profile(titles[names.index(name)], printed, year, court, day, witnesses), members)


def _votes(stated: tuple[object, ...]) -> Counter[object]:
    return Counter(filter(None, stated))
