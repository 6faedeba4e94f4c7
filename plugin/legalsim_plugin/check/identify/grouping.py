"""Identifying all of a draft's authorities, so that each is one decision.

Linking groups mentions mostly by their names. A mention that turns out to be of another decision than the rest of its
group, such as a namesake, becomes an authority of its own.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from legalsim.drafts.citation_parts.parts import ParsedCitation, Part, Parties, Volume
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.check.draft import DraftAuthority, ReadDraft
from legalsim_plugin.check.identify.identification import Identification
from legalsim_plugin.check.identify.identifier import Identifier
from legalsim_plugin.check.parts.comparer import PartComparer
from legalsim_plugin.check.parts.reports import is_in_volume


class AuthorityIdentifier:
    """Identifies one draft's authorities. `citations` has the parsed citation for each of the draft's mentions."""

    def __init__(
        self,
        draft: ReadDraft,
        citations: Sequence[ParsedCitation],
        authorities: Authorities,
        identifier: Identifier,
        comparer: PartComparer,
    ) -> None:
        self._draft, self._citations, self._authorities = draft, citations, authorities
        self._identifier, self._comparer = identifier, comparer

    def identify_all(self) -> list[tuple[DraftAuthority, Identification]]:
        """Return each authority with its identification, which has the parts of all its mentions."""
        return [pair for authority in self._draft.authorities for pair in self._split(authority)]

    def _split(self, authority: DraftAuthority) -> Iterator[tuple[DraftAuthority, Identification]]:
        """Yield an authority, or one for each decision if its mentions are of several."""
        cases = [self._authorities[number] for number in authority.rows]
        linked, suggested = (cases[0], []) if authority.cited.key else (None, cases)
        in_full = [place for place in authority.places if self._citations[place].names_a_decision]
        in_full = in_full or authority.places[:1]
        groups: dict[object, tuple[list[int], Identification]] = {}
        for place in in_full:
            citation = self._citations[place]
            found = self._identifier.identify(citation, linked, suggested)
            places, first = groups.get(found.case or tuple(citation.keys[:1]), ([], replace(found, parts=[])))
            # A mention that settles which decision is meant does so for those that only presume it.
            merged = replace(first if found.doubt else found, parts=[*first.parts, *found.parts])
            groups[found.case or tuple(citation.keys[:1])] = [*places, place], merged
        for place in (place for place in authority.places if place not in in_full):
            source = self._draft.identified[place].source
            places, found = next(
                (group for group in groups.values() if source in group[0]), next(iter(groups.values()))
            )
            places.append(place)
            self._add_short_form(self._citations[place], self._citations[places[0]], found)
        style = self._authorities.jurisdiction.citation_style
        for places, found in groups.values():
            is_the_first = places[0] == in_full[0]
            label = authority.cited.text if is_the_first else self._citations[places[0]].mention.written(style)
            yield replace(authority, cited=replace(authority.cited, text=label), places=places), found

    def _add_short_form(self, short: ParsedCitation, full: ParsedCitation, found: Identification) -> None:
        """Add to an identification the parts of a short form that do not merely repeat its full citation."""
        if found.case is not None:
            added = tuple(part for part in short.parts if not _repeats(part, short, full))
            found.parts.extend(self._comparer.compare_identity(replace(short, parts=added), found.case))


def _repeats(part: Part, short: ParsedCitation, full: ParsedCitation) -> bool:
    """Return whether a part of a short form has already been compared, in the full citation or when it was linked."""
    if isinstance(part, Volume):
        return any(is_in_volume(key, part) for key in full.keys)
    if isinstance(part, Parties):
        # Only a form with a volume can have been led to a case by something other than its name.
        words = set(re.findall(r"\w{3,}", part.words))
        return not short.all_of(Volume) or words <= set(re.findall(r"\w+", full.mention.title or ""))
    return False
