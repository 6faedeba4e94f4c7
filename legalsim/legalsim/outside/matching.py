"""Whether a name, with its year and citations, means a case that is already known from other mentions."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from rapidfuzz.distance import OSA

from legalsim.citations.cases.names import Name, Party
from legalsim.citations.cases.reporters import differs_in_one, series_of
from legalsim.jurisdiction import Jurisdiction
from legalsim.linking.disambiguation import may_be_one_court
from legalsim.linking.titles import TitleMatcher, TitleTable, exact_key
from legalsim.outside.testimony import Profile

# Similarities of names.
SAME_NAME = 0.8  # in the right year
_WITHOUT_A_YEAR = 0.88
_WITH_ITS_CITATION = 0.42  # taking no account of sides
_WITH_A_MISPRINT = 0.7
_AS_GOOD = 0.08  # A name within this of the best is a rival.
_REVERSED_COST = 0.1
_ONE_PARTY_COST = 0.12

_TELLING = 12.0  # the specificity of about two rare words
_NEAR_YEARS, _FAR_YEARS = 1, 2  # between two reports of a case; the second for a telling name
OUTVOTED = 3
"""So many times the votes settle which of two citations, or of two namesakes, is meant."""
_SHORTLIST = 6
_LONG_REPORT = 40  # pages


class Namesake(NamedTuple):
    number: int
    similarity: float


LikeEntries = list[tuple[int, float]]
"""Places in a table of names, each with its similarity to some name."""


class WrittenNames:
    """`names` has the ways in which cases are written, and `matcher` is for that table."""

    def __init__(self, names: TitleTable, matcher: TitleMatcher) -> None:
        self._names, self.matcher = names, matcher

    def similarity(self, name: Name, other: Name) -> float:
        matcher = self.matcher
        if name == other:
            return 1.0
        if not other[1].words:
            return 0.0 if name[1].words else matcher.parties(name[0], other[0])
        if not name[1].words:
            return matcher.either_party(name[0], other) - _ONE_PARTY_COST
        similarity = matcher.similarity(name, other)
        if similarity < SAME_NAME and self.is_telling(name):
            return max(similarity, matcher.similarity((name[1], name[0]), other) - _REVERSED_COST)
        return similarity

    def is_telling(self, name: Name) -> bool:
        """Whether another case is unlikely to have these parties."""
        specificity = self.matcher.specificity(name[0]) + self.matcher.specificity(name[1])
        return specificity >= _TELLING and self.matcher.is_distinctive(name)

    def entries_like(
        self, name: Name, year: int, is_wanted: Callable[[int], bool], least: float = _WITH_A_MISPRINT
    ) -> LikeEntries:
        """Those with a like name near the year, and with this very name in any year."""
        years = (year - _FAR_YEARS, year + _FAR_YEARS) if year else None
        entries = {*self.matcher.shortlist(name, years, _SHORTLIST), *self._names.postings[exact_key(name)].tolist()}
        wanted = filter(is_wanted, sorted(entries))
        scored = ((entry, self.similarity(name, self.matcher.entry(entry)[0])) for entry in wanted)
        return [(entry, similarity) for entry, similarity in scored if similarity >= least]


class OutsideMatcher(WrittenNames):
    """`number_of` gives the case that an entry means, or -1; `holders` those that have a citation."""

    def __init__(
        self,
        names: TitleTable,
        matcher: TitleMatcher,
        number_of: Callable[[int], int],
        holders: Callable[[str], Iterable[int]],
        profile: Callable[[int], Profile],
        name_of: Callable[[int], Name],
        law: Jurisdiction,
    ) -> None:
        super().__init__(names, matcher)
        self._law = law
        self._number_of, self._holders, self._profile, self._name_of = number_of, holders, profile, name_of

    def same_case(self, name: Name, cited: Profile, entries: LikeEntries | None = None) -> int | None:
        """None if no known case is meant, or if it is not clear which. `entries` may be from `entries_like`."""
        number = self.by_citation(name, cited)
        if number is not None or not name[0].words:
            return number
        entries = self.entries_like(name, cited.year, self._is_a_case) if entries is None else entries
        return self._by_name(name, cited, entries)

    def by_citation(self, name: Name, cited: Profile) -> int | None:
        """A misprinted page can be another case's citation, so the parties must not contradict it."""
        holders = dict.fromkeys(number for key in cited.printed for number in self._holders(key))
        agreement = {number: self._agreement(name, number) for number in holders}
        fitting = [number for number in holders if agreement[number] >= _WITH_ITS_CITATION]
        return max(fitting, key=lambda number: (agreement[number], self._profile(number).witnesses), default=None)

    def _agreement(self, name: Name, number: int) -> float:
        one, other = (Party(sides[0].words + sides[1].words, "") for sides in (name, self._name_of(number)))
        if not (one.words and other.words):
            return 1.0
        if not name[1].words:
            # A short form may be a popular name, which has nothing of the title.
            return max(_WITH_ITS_CITATION, self.matcher.parties(one, other))
        return self.matcher.parties(one, other)

    def namesakes(self, name: Name, year: int = 0) -> list[Namesake]:
        """The cases with a like name near the year, and with this very name in any year; the most like first."""
        return self._cases_of(self.entries_like(name, year, self._is_a_case, SAME_NAME))

    def _is_a_case(self, entry: int) -> bool:
        return self._number_of(entry) >= 0

    def _cases_of(self, entries: LikeEntries) -> list[Namesake]:
        best: dict[int, float] = {}
        for entry, similarity in entries:
            if (number := self._number_of(entry)) >= 0:
                best[number] = max(best.get(number, 0), similarity)
        found = map(Namesake._make, best.items())
        return sorted(found, key=lambda one: (-one.similarity, -self._profile(one.number).witnesses))

    def _by_name(self, name: Name, cited: Profile, entries: LikeEntries) -> int | None:
        namesakes = [
            one for one in self._cases_of(entries) if not _are_numbered_apart(cited, self._profile(one.number))
        ]
        for one in namesakes:
            if is_a_misprint(cited, self._profile(one.number)):
                return one.number
        is_telling = bool(namesakes) and self.is_telling(name)
        fitting = [one for one in namesakes if self._may_be(cited, one, is_telling)]
        rivals = [one.number for one in fitting if one.similarity > fitting[0].similarity - _AS_GOOD]
        return self._clear_choice(cited, rivals)

    def _clear_choice(self, cited: Profile, rivals: list[int]) -> int | None:
        """One of the same year beats the others, and one with a citation those without. Then the votes decide."""
        profiles = {number: self._profile(number) for number in rivals}
        rivals = [number for number in rivals if cited.year and profiles[number].year == cited.year] or rivals
        rivals = [number for number in rivals if profiles[number].printed] or rivals
        rivals.sort(key=lambda number: -profiles[number].witnesses)
        if len(rivals) > 1 and profiles[rivals[0]].witnesses < OUTVOTED * max(1, profiles[rivals[1]].witnesses):
            return None
        return rivals[0] if rivals else None

    def _may_be(self, cited: Profile, namesake: Namesake, is_telling: bool) -> bool:
        known = self._profile(namesake.number)
        if not may_be_one_court(cited.court, known.court, self._law):
            return False
        # A case is reported once in a series.
        if not set(map(series_of, cited.printed)).isdisjoint(map(series_of, known.printed)):
            return False
        if cited.day and known.day:
            return cited.day == known.day and namesake.similarity >= SAME_NAME
        if cited.year and known.year:
            # No report is earlier than the day of the decision.
            lag = known.year - cited.year if cited.day else cited.year - known.year
            most = _FAR_YEARS if is_telling else _NEAR_YEARS
            is_in_time = (0 if cited.day or known.day else -most) <= lag <= most
            return is_in_time and namesake.similarity >= SAME_NAME
        return namesake.similarity >= _WITHOUT_A_YEAR and (is_telling or known.witnesses >= OUTVOTED)


def _are_numbered_apart(cited: Profile, known: Profile) -> bool:
    """As "Sunil Batra (I)" and "Sunil Batra (II)" are."""
    return bool(cited.ordinal and known.ordinal) and cited.ordinal != known.ordinal


def is_a_misprint(cited: Profile, known: Profile) -> bool:
    """One number is wrong. If that is the page, it is a slip of one digit, or a page inside the report."""
    for key, votes in cited.printed.items():
        for usual, usual_votes in known.printed.items():
            if not differs_in_one(key, usual) or (votes >= OUTVOTED and usual_votes < OUTVOTED * votes):
                continue
            page, usual_page = (re.findall(r"\d+", one)[-1] for one in (key, usual))
            is_inside_it = 0 < int(page) - int(usual_page) <= _LONG_REPORT and usual_votes >= OUTVOTED * votes
            if is_inside_it or OSA.distance(page, usual_page) <= 1:
                return True
    return False
