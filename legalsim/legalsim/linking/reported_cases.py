"""Gathering all the mentions of each reported case, so that it is decided once, on all of their evidence."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple, TypeVar

import numpy as np

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name
from legalsim.citations.cases.reporters import series_of
from legalsim.linking.disambiguation import CaseEvidence
from legalsim.linking.resolver import Resolver

T = TypeVar("T")
_MOST_PASSAGES = 16


class Sighting(NamedTuple):
    row: int
    place: int
    name: Name | None
    year: int
    court: str
    day: int
    ordinal: int


@dataclass
class ReportedCase:
    """A case as the texts cite it: its parallel citations, and the mentions that agree on its name."""

    keys: list[str]
    counts: list[int]
    """For each key, the number of judgments that print it."""
    sightings: list[Sighting] = field(default_factory=list)

    def names(self) -> Counter[Name]:
        """Each judgment counts once for a name."""
        return Counter(name for _, name in dict.fromkeys((s.row, s.name) for s in self.sightings) if name)

    def evidence(self, days: np.ndarray, passage: Callable[[int, int], np.ndarray]) -> CaseEvidence:
        first = list({sighting.row: sighting for sighting in reversed(self.sightings)}.values())
        rows = [sighting.row for sighting in first]
        sample = first[:: -(-len(first) // _MOST_PASSAGES)]
        return CaseEvidence(
            names=self.names(),
            keys=self.keys,
            year=_commonest([sighting.year for sighting in first], 0),
            court=_commonest([sighting.court for sighting in first], ""),
            day=_commonest([sighting.day for sighting in first], 0),
            ordinal=_commonest([sighting.ordinal for sighting in first], 0),
            citing_days=days[rows].tolist(),
            citing_rows=rows,
            passages=lambda: [passage(sighting.row, sighting.place) for sighting in sample],
        )


def _commonest(values: list[T], default: T) -> T:
    return max(filter(None, values), key=Counter(values).__getitem__, default=default)


class ReportedCases:
    def __init__(self, resolver: Resolver) -> None:
        self._resolver = resolver
        self._sightings: dict[str, list[Sighting]] = defaultdict(list)
        self._printed_together: Counter[tuple[str, str]] = Counter()

    def see(self, row: int, mentions: Iterable[tuple[int, CaseMention]]) -> None:
        """Each mention comes with its place."""
        for place, mention in mentions:
            if not mention.citations:
                continue
            name = self._resolver.name(mention)
            facts = (mention.year, mention.court, mention.day, mention.ordinal)
            sighting = Sighting(row, place, name if name[0].words else None, *facts)
            for key in mention.citations:
                self._sightings[key].append(sighting)
            self._printed_together.update(combinations(sorted(mention.citations), 2))

    def reported_cases(self) -> list[ReportedCase]:
        """The most cited first."""
        names = {key: self._usual_name(sightings) for key, sightings in self._sightings.items()}
        groups = {key: [key] for key in self._sightings}
        for (key, other), _ in self._printed_together.most_common():
            one, two = groups[key], groups[other]
            # A case is reported once in a series, so a second citation in it is a misprint or another case.
            if set(map(series_of, one)).isdisjoint(map(series_of, two)) and self._agree(names[key], names[other]):
                one += two
                groups |= dict.fromkeys(two, one)
        cases = [self._case(keys) for key, keys in groups.items() if key == keys[0]]
        return sorted(cases, key=lambda case: -len(case.sightings))

    def _usual_name(self, sightings: list[Sighting]) -> Name | None:
        full: list[Name | None] = [one.name for one in sightings if one.name and one.name[1].words]
        return _commonest(full, None)

    def _agree(self, name: Name | None, other: Name | None) -> bool:
        return not (name and other and name[1].words) or name == other or self._resolver.agree(name, other)

    def _case(self, keys: list[str]) -> ReportedCase:
        sightings = list(dict.fromkeys(sighting for key in keys for sighting in self._sightings[key]))
        usual = self._usual_name(sightings)
        counts = [len({sighting.row for sighting in self._sightings[key]}) for key in keys]
        return ReportedCase(keys, counts, [sighting for sighting in sightings if self._agree(sighting.name, usual)])
