"""Which outside case a citation, or a mention in a draft, means. The answers are numbers of `Authorities`."""

from collections.abc import Sequence
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.names.matcher import NameMatcher
from legalsim.linking.disambiguation import AMBIGUOUS, CITED_ONLY
from legalsim.linking.resolver import Passage
from legalsim.outside.evidence import Profile
from legalsim.outside.matching import OUTVOTED, CitedOnlyFinder
from legalsim.outside.table import NONE
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.resolving import resolver_of


def outside_holders(snapshot: Snapshot, key: str) -> list[int]:
    """The outside cases that have a key, or that are cited by it."""
    authorities = authorities_of(snapshot)
    numbers = (authorities.held + snapshot.graph.outside.holders[key]).tolist()
    return [number for number in numbers if authorities.is_known[number]]


@derived
def outside_matcher(snapshot: Snapshot) -> CitedOnlyFinder:
    table, authorities = snapshot.graph.outside, authorities_of(snapshot)

    def number_of(entry: int) -> int:
        number = authorities.held + int(table.names.rows[entry])
        return number if authorities.is_known[number] else NONE

    return CitedOnlyFinder(
        NameMatcher(table.names.names, table.years[table.names.rows], snapshot.law),
        number_of,
        lambda key: outside_holders(snapshot, key),
        authorities.profile,
        lambda number: authorities.names(number)[0],
        snapshot.law,
    )


class Identified(NamedTuple):
    target: int
    """A row, IGNORED, AMBIGUOUS or CITED_ONLY."""
    source: int
    """The place of the mention that names the case in full."""
    number: int
    """Its authority, held or not; or NONE."""


def identify(
    snapshot: Snapshot, mentions: Sequence[CaseMention], day: int = 0, own_row: int = -1, passage: Passage | None = None
) -> list[Identified]:
    """For each of a text's mentions."""
    resolver, outside = resolver_of(snapshot), dict[int, int | None]()
    if len(snapshot.graph.outside):
        for place, mention in enumerate(mentions):
            if (number := _rather_than_a_held_case(snapshot, mention, day)) is not None:
                outside[place] = number
    found = []
    for target, source in resolver.resolve(mentions, day, own_row, passage, dict.fromkeys(outside, CITED_ONLY)):
        if target == CITED_ONLY and source not in outside and len(snapshot.graph.outside):
            mention = mentions[source]
            outside[source] = outside_matcher(snapshot).same_case(resolver.name(mention), Profile.of_mention(mention))
        number = outside.get(source) if target == CITED_ONLY else max(target, NONE)
        found.append(Identified(target, source, NONE if number is None else number))
    return found


def _rather_than_a_held_case(snapshot: Snapshot, mention: CaseMention, day: int) -> int | None:
    """The outside case that a mention means, even if the collection holds another between the same parties."""
    resolver, matcher, cited = resolver_of(snapshot), outside_matcher(snapshot), Profile.of_mention(mention)
    if any(len(resolver.citations[key]) for key in mention.citations):
        return None
    name = resolver.name(mention)
    number = matcher.by_citation(name, cited)
    is_nameless = number is not None and not authorities_of(snapshot).case(number).title
    if is_nameless and mention.second and resolver.choose(mention, day).target >= 0:
        return None
    if number is not None or not mention.second:
        return number
    choice = resolver.choose(mention, day)
    if choice.target < 0 and choice.target != AMBIGUOUS:
        return None
    # Where the citation settles nothing, the case that courts cite far more often is meant.
    number, authorities = matcher.same_case(name, cited), authorities_of(snapshot)
    rivals = max(authorities.witnesses(row) for row in choice.candidates)
    return number if number is not None and authorities.witnesses(number) >= OUTVOTED * max(1, rivals) else None
