"""Find the files of cited cases, by looking each citation up in the list of its volume."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.download.caselaw_access.catalogue import Catalogue, Reporter, Volume
from legalsim_indexer.download.plan import is_safe_path
from legalsim_indexer.download.single_cases import Register, WantedCase, list_some, notes_on_unlisted
from legalsim_indexer.readers.publishers.case_lists import ListedCase, open_case_list

_MAX_ROUNDS = 4  # of lists to download, each of which the user is asked about


@dataclass
class _Sought:
    """A wanted case, with the volumes of each of its citations that has not been tried yet."""

    case: WantedCase
    untried: list[list[Volume]]


class CaseSearch:
    """A search for the first `max_cases` wanted cases, or all of them for None, in any reporter or `only` in one.

    It goes in rounds: `next_volumes` says whose lists are needed, the caller downloads those, and `look_up` reads them.
    A case that is not found under one citation is sought under its next. `list_file_of` gives a downloaded list.
    """

    def __init__(
        self,
        wanted: Iterable[WantedCase],
        max_cases: int | None,
        catalogue: Catalogue,
        only: Reporter | None,
        list_file_of: Callable[[Volume], Path | None],
        jurisdiction: Jurisdiction,
    ) -> None:
        self._max_cases, self._catalogue, self._only = max_cases, catalogue, only
        self._list_file_of, self._jurisdiction = list_file_of, jurisdiction
        self._waiting = self._with_volumes(wanted)
        self._sought: list[_Sought] = []
        self._rounds = 0
        self._not_on_the_site: list[str] = []
        self._unlisted: list[str] = []
        self.found: dict[tuple[Volume, str], None] = {}
        """The volume and the file name of each case that has been found."""
        self.orders: set[tuple[Volume, str]] = set()
        """Those of them that are one-line orders. These are taken for a draft, and not as the most cited."""

    def next_volumes(self) -> list[Volume]:
        """Begin a round, and return the volumes whose lists it needs. There are none when the search is over."""
        self._rounds += 1
        if self._rounds > _MAX_ROUNDS:
            return []
        while len(self.found) + len(self._sought) != self._max_cases and (sought := next(self._waiting, None)):
            self._sought.append(sought)
        return list(dict.fromkeys(volume for sought in self._sought for volume in sought.untried[0]))

    def look_up(self) -> None:
        """End a round: look for each case in the lists of its volumes, each of which is read once."""
        by_volume = defaultdict(list)
        for sought in self._sought:
            for volume in sought.untried.pop(0):
                by_volume[volume].append(sought)
        are_found: set[int] = set()
        for volume, cases in by_volume.items():
            path = self._list_file_of(volume)
            listed = open_case_list(path) if path else []
            for sought, match in zip(cases, self._match(listed, [sought.case for sought in cases]), strict=True):
                if match and id(sought) not in are_found:
                    are_found.add(id(sought))
                    self.found[volume, match.file_name] = None
                    if match.is_order:
                        self.orders.add((volume, match.file_name))
        others = [sought for sought in self._sought if id(sought) not in are_found]
        self._unlisted += [sought.case.label for sought in others if not sought.untried]
        self._sought = [sought for sought in others if sought.untried]

    def notes(self) -> list[str]:
        """Return sentences that name the wanted cases that were not found."""
        notes = notes_on_unlisted([*self._unlisted, *(sought.case.label for sought in self._sought)])
        if self._not_on_the_site:
            where = f"a volume of {self._only}" if self._only else "a volume"
            notes.append(f"These are not cited by {where} that the site has: {list_some(self._not_on_the_site)}.")
        return notes

    def _with_volumes(self, wanted: Iterable[WantedCase]) -> Iterator[_Sought]:
        """Yield the wanted cases that are cited by a volume that the site has, and note the others."""
        for case in wanted:
            citations = dict.fromkeys([*case.profile.printed, case.known_as])
            volumes = {citation: self._catalogue.volumes_cited_as(citation, self._only) for citation in citations}
            printed = {citation: 1 for citation in citations if citation in case.profile.printed or volumes[citation]}
            if untried := list(filter(None, volumes.values())):
                yield _Sought(case._replace(profile=replace(case.profile, printed=printed)), untried)
            else:
                self._not_on_the_site.append(case.label)

    def _match(self, listed: list[ListedCase], wanted: list[WantedCase]) -> list[ListedCase | None]:
        """Return the case of a volume's list that each wanted case is, or None.

        Many orders share a page, so one is taken only by its name. A volume has thousands, so only those on the cited
        pages are compared.
        """
        named = [case for case in wanted if case.profile.title and self._max_cases is None]
        pages = {citation.rpartition(" ")[2] for case in named for citation in case.profile.printed}
        by_id = {
            case.id: case
            for case in listed
            if is_safe_path(case.file_name) and (not case.is_order or str(case.first_page) in pages)
        }
        register = Register((case.entry(self._jurisdiction) for case in by_id.values()), self._jurisdiction)
        entries = [register.entry_of(case.profile) for case in wanted]
        matches = [by_id[entry.id] if entry else None for entry in entries]
        return [
            None if match and match.is_order and case not in named else match
            for case, match in zip(wanted, matches, strict=True)
        ]
