"""Finding the case, with or without text, that each mention in a draft or a judgment means.

A mention's "place" is its index among the text's mentions. A "day" is a date as the integer YYYYMMDD, or 0.
"""

from collections.abc import Sequence
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cited_only.evidence import Profile
from legalsim.citations.cited_only.matching import OUTVOTED, CitedOnlyFinder
from legalsim.citations.cited_only.table import NONE
from legalsim.citations.linking.disambiguation import AMBIGUOUS, CITED_ONLY
from legalsim.citations.linking.resolver import Passage
from legalsim_plugin.authorities.authority import Authorities, authorities_of
from legalsim_plugin.collection.snapshot import Snapshot, derived


class Identified(NamedTuple):
    """What one mention was found to mean."""

    target: int
    """A row, or `IGNORED`, `AMBIGUOUS` or `CITED_ONLY`."""
    source: int
    """The place of the mention that names the case in full."""
    number: int
    """The number of the authority, with or without text, or `NONE`."""


class MentionLookup:
    """Identifies mentions with `resolver`, for the cases with full text, and `cited_only_finder`, for the others."""

    def __init__(self, authorities: Authorities) -> None:
        self._authorities, self._cited_only = authorities, authorities.graph.outside
        self.resolver = authorities.resolver
        self.cited_only_finder = CitedOnlyFinder(
            authorities.cited_only_matcher,
            self._number_of_name,
            authorities.cited_only_with_citation,
            authorities.profile,
            lambda number: authorities[number].names[0],
            authorities.jurisdiction,
        )

    def _number_of_name(self, entry: int) -> int:
        """Return the cited-only case to which an entry in the table of names belongs, or `NONE` if it is gone."""
        number = self._authorities.text_count + int(self._cited_only.names.rows[entry])
        return number if self._authorities.is_known[number] else NONE

    def identify(
        self, mentions: Sequence[CaseMention], day: int = 0, own_row: int = -1, passage: Passage | None = None
    ) -> list[Identified]:
        """Return what each of one text's mentions means. The arguments are those of `Resolver.resolve`."""
        has_cited_only = bool(len(self._cited_only))
        cited_only: dict[int, int | None] = {}
        for place, mention in enumerate(mentions if has_cited_only else ()):
            if (number := self._preferred_cited_only(mention, day)) is not None:
                cited_only[place] = number
        known_targets = dict.fromkeys(cited_only, CITED_ONLY)
        identified = []
        for target, source in self.resolver.resolve(mentions, day, own_row, passage, known_targets):
            if target == CITED_ONLY and source not in cited_only and has_cited_only:
                name, profile = self.resolver.name(mentions[source]), Profile.of_mention(mentions[source])
                cited_only[source] = self.cited_only_finder.same_case(name, profile)
            number = cited_only.get(source) if target == CITED_ONLY else max(target, NONE)
            identified.append(Identified(target, source, NONE if number is None else number))
        return identified

    def _preferred_cited_only(self, mention: CaseMention, day: int) -> int | None:
        """Return the cited-only case that a mention means even if a judgment here has the same parties, or None."""
        authorities, resolver, finder = self._authorities, self.resolver, self.cited_only_finder
        if any(len(resolver.citations[key]) for key in mention.citations):
            return None
        name, profile = resolver.name(mention), Profile.of_mention(mention)
        number = finder.by_citation(name, profile)
        is_nameless = number is not None and not authorities[number].title
        if is_nameless and mention.second and resolver.choose(mention, day).target >= 0:
            return None
        if number is not None or not mention.second:
            return number
        choice = resolver.choose(mention, day)
        if choice.target < 0 and choice.target != AMBIGUOUS:
            return None
        # Where the citation decides nothing, the case that courts cite far more often is meant.
        number = finder.same_case(name, profile)
        rival_count = max(authorities[row].citing_count for row in choice.candidates)
        if number is not None and authorities[number].citing_count >= OUTVOTED * max(1, rival_count):
            return number
        return None


@derived
def mention_lookup_of(snapshot: Snapshot) -> MentionLookup:
    """Return the look-up of mentions for a revision."""
    return MentionLookup(authorities_of(snapshot))
