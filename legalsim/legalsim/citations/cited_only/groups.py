"""Grouping the mentions that are plainly of one case: those that print one citation, or one name with one year."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from legalsim.arrays.strings import Postings
from legalsim.case import Case
from legalsim.citations.cases.reporters import court_code
from legalsim.citations.cited_only.evidence import LISTED_VOTES, Profile
from legalsim.citations.cited_only.table import NONE
from legalsim.citations.linking.reported_cases import LocatedMention, commonest, find_reported_cases
from legalsim.citations.names.folding import Name, fold_title
from legalsim.citations.names.matcher import NameMatcher
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import ONE_YEAR, day_number


@dataclass(slots=True)
class Group:
    """Some mentions of one cited-only case, or its entry in the court's register."""

    name: Name
    profile: Profile
    members: list[tuple[int, int]] = field(default_factory=list)
    """The row and the place of each mention."""
    listing: int = NONE
    """The index of the entry in the register, if the group is one."""

    @classmethod
    def of_entry(cls, entry: Case, listing: int, jurisdiction: Jurisdiction) -> "Group":
        """Return the group for the register's entry at the index `listing`."""
        day, printed = day_number(entry.date), dict.fromkeys(entry.citations, LISTED_VOTES)
        year, court = entry.first_day // ONE_YEAR, court_code(entry.court, jurisdiction)
        profile = Profile(entry.label, printed, year, court, day, listed=entry)
        return cls(fold_title(entry.label, jurisdiction), profile, [], listing)


def group_by_citation(
    mentions: Sequence[LocatedMention], matcher: NameMatcher, linked_citations: Postings
) -> tuple[list[Group], list[LocatedMention]]:
    """Return a group for each reported case, the most cited first, and the mentions that are in none.

    Those have no citation, or that of a case with other parties. `linked_citations` are those of cases with full text.
    """
    remaining = {(located.row, located.place): located for located in mentions}
    groups = []
    for case in find_reported_cases(mentions, matcher):
        locations = [(occurrence.row, occurrence.place) for occurrence in case.occurrences]
        members = [remaining.pop(location) for location in locations if location in remaining]
        if members:
            # The citation of a case with full text is a misprint here, or these mentions would have been linked.
            counts = zip(case.citations, case.counts, strict=True)
            printed = {citation: count for citation, count in counts if not len(linked_citations[citation])}
            groups.append(_make_group(members, printed, matcher))
    return groups, list(remaining.values())


def group_by_name(mentions: Sequence[LocatedMention], matcher: NameMatcher) -> list[Group]:
    """Return a group for each set of mentions with the same folded name, year, court and day."""
    alike: dict[tuple[Name, int, str, int], list[LocatedMention]] = defaultdict(list)
    for located in mentions:
        mention = located.mention
        alike[matcher.fold(mention.first, mention.second), mention.year, mention.court, mention.day].append(located)
    return [_make_group(members, {}, matcher) for members in alike.values()]


def _make_group(members: list[LocatedMention], printed: dict[str, int], matcher: NameMatcher) -> Group:
    """Return a group with its members' commonest facts. A name with both parties beats a commoner one without."""
    mentions = [member.mention for member in members]
    names = [matcher.fold(mention.first, mention.second) for mention in mentions]
    counts = Counter(names)
    name = max(counts, key=lambda name: (bool(name[1].words), bool(name[0].words), counts[name]))
    profile = Profile(
        title=mentions[names.index(name)].title or "",
        printed=printed,
        year=commonest([mention.year for mention in mentions], 0),
        court=commonest([mention.court for mention in mentions], ""),
        day=commonest([mention.day for mention in mentions], 0),
        citing_count=len({member.row for member in members}),
    )
    return Group(name, profile, [(member.row, member.place) for member in members])
