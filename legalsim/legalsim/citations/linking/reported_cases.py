"""Pooling all the mentions of each reported case, so that it is resolved once, on all of their evidence."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, TypeVar

import numpy as np

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import series_of
from legalsim.citations.linking.disambiguation import CaseEvidence
from legalsim.citations.names.folding import Name
from legalsim.citations.names.matcher import NameMatcher

T = TypeVar("T")
_MAX_PASSAGES = 16  # read for one case


class LocatedMention(NamedTuple):
    """A mention, with the row of the judgment that has it and its place among that judgment's mentions."""

    row: int
    place: int
    mention: CaseMention


class Occurrence(NamedTuple):
    """Where a citation is printed, and what the mention there says of its case. See `CaseEvidence` for the fields."""

    row: int
    place: int
    name: Name | None
    year: int
    court: str
    day: int
    ordinal: int


@dataclass
class ReportedCase:
    """A case as the texts cite it: its parallel citations, and the occurrences of them that agree on its name."""

    citations: list[str]
    counts: list[int]
    """For each citation, the number of judgments that print it."""
    occurrences: list[Occurrence]

    def names(self) -> Counter[Name]:
        """Return each name that the case is given, with the number of judgments that give it."""
        uses = dict.fromkeys((occurrence.row, occurrence.name) for occurrence in self.occurrences)
        return Counter(name for _, name in uses if name)

    def evidence(self, days: np.ndarray, passage: Callable[[int, int], np.ndarray]) -> CaseEvidence:
        """Return what most judgments say of the case, each by its first occurrence.

        `days` has the day of each row, and `passage` gives the term numbers around the mention at a row and a place.
        """
        firsts = list({occurrence.row: occurrence for occurrence in reversed(self.occurrences)}.values())
        rows = [occurrence.row for occurrence in firsts]
        sample = firsts[:: math.ceil(len(firsts) / _MAX_PASSAGES)]
        return CaseEvidence(
            names=self.names(),
            citations=self.citations,
            year=commonest([occurrence.year for occurrence in firsts], 0),
            court=commonest([occurrence.court for occurrence in firsts], ""),
            day=commonest([occurrence.day for occurrence in firsts], 0),
            ordinal=commonest([occurrence.ordinal for occurrence in firsts], 0),
            citing_days=days[rows].tolist(),
            citing_rows=rows,
            passages=lambda: [passage(occurrence.row, occurrence.place) for occurrence in sample],
        )


def commonest(values: Sequence[T], default: T) -> T:
    """Return the commonest value that is not empty or 0, and the first of those that tie; or else the default."""
    return max(filter(None, values), key=Counter(values).__getitem__, default=default)


def find_reported_cases(mentions: Iterable[LocatedMention], matcher: NameMatcher) -> list[ReportedCase]:
    """Return the cases that some mentions cite, the most cited first. Mentions with no citation are left out.

    Citations that are printed together are one case's, unless their series or their usual names show otherwise.
    """
    occurrences: dict[str, list[Occurrence]] = defaultdict(list)
    printed_together: Counter[tuple[str, str]] = Counter()
    for row, place, mention in mentions:
        if not mention.citations:
            continue
        name = matcher.fold(mention.first, mention.second)
        facts = (mention.year, mention.court, mention.day, mention.ordinal)
        occurrence = Occurrence(row, place, name if name[0].words else None, *facts)
        for citation in mention.citations:
            occurrences[citation].append(occurrence)
        printed_together.update(combinations(sorted(mention.citations), 2))

    names = {citation: _usual_name(found) for citation, found in occurrences.items()}
    parallels = {citation: [citation] for citation in occurrences}
    for (citation, other), _ in printed_together.most_common():
        group, other_group = parallels[citation], parallels[other]
        # A case is reported once in a series, so a second citation in it is a misprint or another case.
        are_of_other_series = set(map(series_of, group)).isdisjoint(map(series_of, other_group))
        if are_of_other_series and _agree(names[citation], names[other], matcher):
            group += other_group
            parallels |= dict.fromkeys(other_group, group)
    groups = (group for citation, group in parallels.items() if citation == group[0])
    cases = [_reported_case(group, occurrences, matcher) for group in groups]
    return sorted(cases, key=lambda case: -len(case.occurrences))


def _reported_case(
    citations: list[str], by_citation: dict[str, list[Occurrence]], matcher: NameMatcher
) -> ReportedCase:
    occurrences = list(dict.fromkeys(occurrence for citation in citations for occurrence in by_citation[citation]))
    usual_name = _usual_name(occurrences)
    counts = [len({occurrence.row for occurrence in by_citation[citation]}) for citation in citations]
    agreeing = [occurrence for occurrence in occurrences if _agree(occurrence.name, usual_name, matcher)]
    return ReportedCase(citations, counts, agreeing)


def _usual_name(occurrences: list[Occurrence]) -> Name | None:
    """Return the commonest of the names that have both parties."""
    names = [occurrence.name for occurrence in occurrences]
    full_names: list[Name | None] = [name for name in names if name and name[1].words]
    return commonest(full_names, None)


def _agree(name: Name | None, other: Name | None, matcher: NameMatcher) -> bool:
    """Return whether a name does not contradict another. A missing name or a short form contradicts nothing."""
    return not (name and other and name[1].words) or name == other or matcher.are_compatible(name, other)
