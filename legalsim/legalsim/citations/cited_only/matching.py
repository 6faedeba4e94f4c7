"""Finding which known cited-only case is meant by a name with its year and citations."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from rapidfuzz.distance import OSA

from legalsim.citations.cases.reporters import differs_in_one
from legalsim.citations.cited_only.evidence import Profile
from legalsim.citations.linking.disambiguation import may_be_one_court
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name
from legalsim.citations.names.matcher import NameMatcher, SimilarRows
from legalsim.jurisdiction import Jurisdiction

OUTVOTED = 3
"""With this many times the votes of another, a citation or a namesake is the one that is meant."""
_MAX_YEARS_APART = 1  # for two reports of one case
_MAX_YEARS_APART_IF_IDENTIFYING = 2  # for a name that another case is unlikely to have
_MAX_REPORT_PAGES = 40


class Namesake(NamedTuple):
    """A cited-only case, with the similarity of its nearest name to some other name."""

    number: int
    similarity: float


def find_similar_names(
    matcher: NameMatcher,
    name: Name,
    year: int,
    is_wanted: Callable[[int], bool],
    min_similarity: float = thresholds.SAME_NAME_WITH_A_MISPRINT,
) -> SimilarRows:
    """Return the wanted rows of the matcher's table that have a similar name near the year, or this very name."""
    years = (year - _MAX_YEARS_APART_IF_IDENTIFYING, year + _MAX_YEARS_APART_IF_IDENTIFYING) if year else None
    return matcher.find_similar_cited_names(name, years, is_wanted, min_similarity)


class CitedOnlyFinder:
    """Finds the cited-only case that a mention, or a group of mentions, means.

    `matcher` is over a table of the names by which the cases are cited. `number_of` gives the case that a row of that
    table means, or -1, and `numbers_under` gives the cases that have a citation. `profile` and `name_of` take a case.
    """

    def __init__(
        self,
        matcher: NameMatcher,
        number_of: Callable[[int], int],
        numbers_under: Callable[[str], Iterable[int]],
        profile: Callable[[int], Profile],
        name_of: Callable[[int], Name],
        jurisdiction: Jurisdiction,
    ) -> None:
        self.matcher, self._jurisdiction = matcher, jurisdiction
        self._number_of, self._numbers_under = number_of, numbers_under
        self._profile, self._name_of = profile, name_of

    def same_case(self, name: Name, cited: Profile, similar: SimilarRows | None = None) -> int | None:
        """Return the number of the case that is meant, or None if there is none or it is not clear which.

        `similar` is the result of `find_similar_names`, for a caller that has it already.
        """
        number = self.by_citation(name, cited)
        if number is not None or not name[0].words:
            return number
        if similar is None:
            similar = find_similar_names(self.matcher, name, cited.year, self._is_a_case)
        return self._by_name(name, cited, similar)

    def by_citation(self, name: Name, cited: Profile) -> int | None:
        """Return the case that has one of the citations, or None.

        A misprinted page can be another case's citation, so the parties must not contradict it.
        """
        numbers = dict.fromkeys(number for citation in cited.printed for number in self._numbers_under(citation))
        agreement = {number: self._agreement(name, number) for number in numbers}
        fitting = [number for number in numbers if agreement[number] >= thresholds.NOT_CONTRADICTED]
        return max(fitting, key=lambda number: (agreement[number], self._profile(number).citing_count), default=None)

    def namesakes(self, name: Name) -> list[Namesake]:
        """Return the cases with a similar name, whatever their year, the most similar first."""
        return self._cases_of(find_similar_names(self.matcher, name, 0, self._is_a_case, thresholds.SAME_NAME))

    def _agreement(self, name: Name, number: int) -> float:
        similarity = self.matcher.similarity_ignoring_sides(name, self._name_of(number))
        # A short form may be a popular name, which has nothing of the title.
        return similarity if name[1].words else max(thresholds.NOT_CONTRADICTED, similarity)

    def _is_a_case(self, row: int) -> bool:
        return self._number_of(row) >= 0

    def _cases_of(self, similar: SimilarRows) -> list[Namesake]:
        """Return the cases that some rows of names mean, the most similar first and then the most cited."""
        best: dict[int, float] = {}
        for row, similarity in similar:
            if (number := self._number_of(row)) >= 0:
                best[number] = max(best.get(number, 0), similarity)
        namesakes = [Namesake(number, similarity) for number, similarity in best.items()]
        return sorted(namesakes, key=lambda case: (-case.similarity, -self._profile(case.number).citing_count))

    def _by_name(self, name: Name, cited: Profile, similar: SimilarRows) -> int | None:
        namesakes = [
            case for case in self._cases_of(similar) if not _ordinals_differ(cited, self._profile(case.number))
        ]
        for case in namesakes:
            if is_a_misprint(cited, self._profile(case.number)):
                return case.number
        is_identifying = bool(namesakes) and self.matcher.is_identifying(name)
        fitting = [case for case in namesakes if self._may_be(cited, case, is_identifying)]
        rivals = [case.number for case in fitting if case.similarity > fitting[0].similarity - thresholds.RIVAL_MARGIN]
        return self._choose_among(rivals, cited.year)

    def _may_be(self, cited: Profile, namesake: Namesake, is_identifying: bool) -> bool:
        """Return whether the court, the series and the date allow a namesake to be the case that is cited."""
        known = self._profile(namesake.number)
        if not may_be_one_court(cited.court, known.court, self._jurisdiction):
            return False
        # A case is reported once in a series.
        if cited.series & known.series:
            return False
        if cited.day and known.day:
            return cited.day == known.day and namesake.similarity >= thresholds.SAME_NAME
        if cited.year and known.year:
            lag = known.year - cited.year if cited.day else cited.year - known.year
            max_lag = _MAX_YEARS_APART_IF_IDENTIFYING if is_identifying else _MAX_YEARS_APART
            # No report is earlier than the day of the decision.
            min_lag = 0 if cited.day or known.day else -max_lag
            return min_lag <= lag <= max_lag and namesake.similarity >= thresholds.SAME_NAME
        is_well_attested = is_identifying or known.citing_count >= OUTVOTED
        return is_well_attested and namesake.similarity >= thresholds.SAME_NAME_WITHOUT_A_YEAR

    def _choose_among(self, rivals: list[int], year: int) -> int | None:
        """Return the clear winner, if any: by having the year, then by having a citation, then by votes."""
        profiles = {number: self._profile(number) for number in rivals}
        rivals = [number for number in rivals if year and profiles[number].year == year] or rivals
        rivals = [number for number in rivals if profiles[number].printed] or rivals
        rivals.sort(key=lambda number: -profiles[number].citing_count)
        votes = [profiles[number].citing_count for number in rivals]
        if not rivals or (len(rivals) > 1 and votes[0] < OUTVOTED * max(1, votes[1])):
            return None
        return rivals[0]


def _ordinals_differ(cited: Profile, known: Profile) -> bool:
    """Return whether two titles have different numbers, as "Sunil Batra (I)" and "Sunil Batra (II)" do."""
    return bool(cited.ordinal and known.ordinal) and cited.ordinal != known.ordinal


def is_a_misprint(cited: Profile, known: Profile) -> bool:
    """Return whether a citation of the first profile is one of the second's with one number wrong.

    If that is the page, it must be a slip of one digit, or a page inside the report.
    """
    for citation, votes in cited.printed.items():
        for usual, usual_votes in known.printed.items():
            if not differs_in_one(citation, usual) or (votes >= OUTVOTED and usual_votes < OUTVOTED * votes):
                continue
            page, usual_page = _last_number(citation), _last_number(usual)
            is_inside_it = 0 < int(page) - int(usual_page) <= _MAX_REPORT_PAGES and usual_votes >= OUTVOTED * votes
            if is_inside_it or OSA.distance(page, usual_page) <= 1:
                return True
    return False


def _last_number(citation: str) -> str:
    return re.findall(r"\d+", citation)[-1]
