"""Merging groups of mentions into cited-only cases, one group after another."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from legalsim.citations.cases.parties import has_two_parties
from legalsim.citations.cited_only.evidence import Profile
from legalsim.citations.cited_only.groups import Group
from legalsim.citations.cited_only.matching import CitedOnlyFinder, is_a_misprint
from legalsim.citations.cited_only.table import NONE, CitedOnlyTable
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Name
from legalsim.citations.names.matcher import NameMatcher, SimilarRows
from legalsim.jurisdiction import Jurisdiction

_NAMESAKE_YEARS = 2  # on each side of a group's own year


class GroupMerger:
    """Gives each group in turn the number of a known case, or a new number.

    `table` has the cases that were known before. `matcher` is over a table with a row for each of that table's names,
    and then one for each group, in order. `stored_profile` gives the profile of one of the table's cases, and
    `group_profile` that of any group, by its index.

    Afterwards `case_count` is the number of cases, old and new, and `new_citations` has the cases that have gained
    each citation.
    """

    def __init__(
        self,
        table: CitedOnlyTable,
        matcher: NameMatcher,
        stored_profile: Callable[[int], Profile],
        group_profile: Callable[[int], Profile],
        jurisdiction: Jurisdiction,
    ) -> None:
        self._table, self._matcher = table, matcher
        self._stored_profile, self._group_profile = stored_profile, group_profile
        self._first_group_row = len(table.names.rows)
        self._profiles: dict[int, Profile] = {}
        self._group_numbers: list[int] = []
        self._finder = CitedOnlyFinder(
            matcher, self._number_of, self._numbers_under, self._profile, self._name_of, jurisdiction
        )
        self.case_count = len(table)
        self.new_citations: dict[str, list[int]] = defaultdict(list)

    def add(self, group: Group, similar: SimilarRows) -> int:
        """Take the next group, and return its case's number. `similar` has the earlier names that are like its own."""
        number = self._merge(group, self._find_known_case(group, similar))
        self._group_numbers.append(number)
        return number

    def _find_known_case(self, group: Group, similar: SimilarRows) -> int | None:
        cited = group.profile
        if cited.listed and not len(self._table):
            return None
        number = self._finder.same_case(group.name, cited, similar)
        if number is None:
            return None
        known = self._profile(number)
        # The register lists each decision once.
        if cited.listed and known.listed:
            return None
        if not (cited.printed and known.printed) or cited.printed.keys() & known.printed.keys():
            return number
        # They have different citations, so only the name joins them, and other groups may have that name too.
        namesakes = self._namesake_groups(group)
        if cited.listed:
            return None if any(other.listed for other in namesakes) else number
        is_in_doubt = cited.year != known.year and not is_a_misprint(cited, known)
        return None if is_in_doubt and any(_is_a_third_decision(other, cited, known) for other in namesakes) else number

    def _namesake_groups(self, group: Group) -> Iterator[Profile]:
        """Yield the other groups with the same parties and about the same year, earlier in the order or later."""
        year, matcher = group.profile.year, self._matcher
        for row in matcher.shortlist(group.name, (year - _NAMESAKE_YEARS, year + _NAMESAKE_YEARS)):
            index = row - self._first_group_row
            is_another = index >= 0 and index != len(self._group_numbers)
            if is_another and matcher.similarity_of_cited_names(group.name, matcher.name(row)) >= thresholds.SAME_NAME:
                yield self._group_profile(index)

    def _merge(self, group: Group, number: int | None) -> int:
        """Add a group to the case with this number, or to a new case if it is None, and return the case's number."""
        # Several decisions may share a neutral citation, but only the register can be trusted to say so.
        printed = {
            citation: votes
            for citation, votes in group.profile.printed.items()
            if group.listing != NONE or set(self._numbers_under(citation)) <= {number}
        }
        profile = replace(group.profile, printed=printed)
        if number is None:
            number = self.case_count
            self.case_count += 1
        else:
            profile = _combine(self._profile(number), profile)
        self._profiles[number] = profile
        for citation in printed:
            if number not in self._numbers_under(citation):
                self.new_citations[citation].append(number)
        return number

    def _number_of(self, row: int) -> int:
        """Return the case that a row of the matcher's table means, or `NONE` if its text has been added."""
        if row >= self._first_group_row:
            return self._group_numbers[row - self._first_group_row]
        number = int(self._table.names.rows[row])
        return number if self._table.held_as[number] == NONE else NONE

    def _numbers_under(self, citation: str) -> list[int]:
        return self._table.numbers_under(citation) + self.new_citations.get(citation, [])

    def _profile(self, number: int) -> Profile:
        if number not in self._profiles:
            self._profiles[number] = self._stored_profile(number)
        return self._profiles[number]

    def _name_of(self, number: int) -> Name:
        return self._matcher.fold_title(self._profile(number).title)


def _is_a_third_decision(other: Profile, cited: Profile, known: Profile) -> bool:
    """Return whether `other` is a further decision in a series of the other two.

    If the parties have had two decisions in one series, a citation of another year may be of either.
    """
    shares_a_series = bool(other.series & (cited.series | known.series))
    shares_a_citation = bool(other.printed.keys() & {*cited.printed, *known.printed})
    return shares_a_series and not (shares_a_citation or is_a_misprint(other, cited) or is_a_misprint(other, known))


def _combine(known: Profile, more: Profile) -> Profile:
    """Return a profile that is good enough to match later groups by. The votes are counted afresh at the end."""
    return replace(
        known,
        title=known.title if has_two_parties(known.title) else more.title or known.title,
        printed=dict(Counter(known.printed) + Counter(more.printed)),
        year=known.year or more.year,
        court=known.court or more.court,
        day=known.day or more.day,
        citing_count=known.citing_count + more.citing_count,
        listed=known.listed or more.listed,
    )
