"""List the cases that a collection or a draft cites and lacks, and look them up in a register of reported cases."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from legalsim.case import Case
from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.reporters import court_code
from legalsim.citations.cited_only.evidence import Profile
from legalsim.citations.cited_only.groups import Group
from legalsim.citations.cited_only.matching import CitedOnlyFinder
from legalsim.citations.names.folding import fold_title
from legalsim.citations.names.matcher import NameMatcher
from legalsim.citations.names.tables import TitleTable
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import day_number
from legalsim_plugin.library import Library

_MAX_NAMES_LISTED = 20


class WantedCase(NamedTuple):
    """A cited case whose judgment is to be downloaded."""

    label: str
    """The case's name or citation, as the user knows it."""
    profile: Profile
    known_as: str = ""
    """For a draft's case, its key in the collection, which may be a citation that the draft does not give."""


class Register:
    """Some entries of a register of reported cases, in which a cited case can be looked up."""

    def __init__(self, entries: Iterable[Case], jurisdiction: Jurisdiction) -> None:
        self._jurisdiction = jurisdiction
        groups = self._groups = [Group.of_entry(entry, place, jurisdiction) for place, entry in enumerate(entries)]
        holders: dict[str, list[int]] = {}
        for place, group in enumerate(groups):
            for key in group.profile.printed:
                holders.setdefault(key, []).append(place)
        names = TitleTable.of(group.name for group in groups)
        self._finder = CitedOnlyFinder(
            NameMatcher(names, np.array([group.profile.year for group in groups], np.int32), jurisdiction),
            number_of=int,
            numbers_under=lambda key: holders.get(key, []),
            profile=lambda place: groups[place].profile,
            name_of=lambda place: groups[place].name,
            jurisdiction=jurisdiction,
        )

    def entry_of(self, cited: Profile) -> Case | None:
        """Return the entry for a cited case, or None if the register lists no such case, or several."""
        place = self._finder.same_case(fold_title(cited.title, self._jurisdiction), cited)
        return None if place is None else self._groups[place].profile.listed


def most_cited(library: Library, jurisdiction: Jurisdiction) -> Iterator[WantedCase]:
    """Yield the cases that a collection cites and has no text of, the most cited first."""
    for case in library.most_cited_outside():
        printed, court = dict.fromkeys(case.citations, 1), court_code(case.court, jurisdiction)
        day = day_number(case.date) if len(case.date or "") == len("YYYY-MM-DD") else 0
        profile = Profile(case.title or "", printed, case.year or 0, court, day)
        yield WantedCase(", ".join(filter(None, [case.title, *case.citations[:1]])), profile)


def cited_in(draft: str, library: Library | None, jurisdiction: Jurisdiction) -> list[WantedCase]:
    """Return the cases that a draft cites, without those whose text is in the collection, if one is given."""
    read = CitationReader(jurisdiction).read(jurisdiction.in_paragraphs(draft))
    in_full = (cited for cited in read.cases if cited.citations or not cited.short)
    mentions = {cited.written(jurisdiction.citation_style): cited for cited in in_full}
    checked = library.check(draft, support=False).authorities if library else []
    with_text = {authority.text for authority in checked if authority.id}
    keys = {authority.text: authority.key or "" for authority in checked}
    return [
        WantedCase(label, Profile.of_mention(mention), keys.get(label, ""))
        for label, mention in mentions.items()
        if label not in with_text
    ]


def list_some(names: Sequence[str]) -> str:
    """Return the first few of some names, and how many more there are."""
    more = f"; and {len(names) - _MAX_NAMES_LISTED:,} more" if len(names) > _MAX_NAMES_LISTED else ""
    return "; ".join(names[:_MAX_NAMES_LISTED]) + more


def notes_on_unlisted(labels: Sequence[str]) -> list[str]:
    """Return a sentence that names the wanted cases that were not found in the register, or none if all were."""
    return [f"The register has no one case that is surely meant by these: {list_some(labels)}."] if labels else []
