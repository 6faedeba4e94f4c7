"""Assign ids to the texts that a command has read.

A text that the collection knows keeps its ids, wherever its file now is. A changed text takes the ids of the case that
it corrects. Any other text gets an id that no judgment has ever had.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.ingest.id_registry import IdRegistry, KnownCase, name_in, series_of
from legalsim_indexer.ingest.revision_detection import MatchLevel, Traits, match_level, shared_wording
from legalsim_plugin.collection.id_history import FileLogEntry

_MAX_CASES_COMPARED = 50  # known cases that share a name, or a piece of their wording, with one text


@dataclass(frozen=True, slots=True)
class IdRequest:
    """A text that was read, and the id that its file asks for."""

    path: str
    place: str
    """Where it came from, in a form that does not depend on how the user named the file."""
    name: str
    digest: int
    traits: Traits | None = None
    """Given if the text may be a correction."""
    is_numbered: bool = False
    """Whether the name is only its position in a table, and so says nothing of it."""
    may_replace: bool = True
    """Whether it may take the place of a text that the collection has now."""


@dataclass
class IdAssignment:
    """The ids that were assigned to the texts, with the entries for the file log and notes for the user."""

    ids: dict[int, list[str]] = field(default_factory=dict)
    """For each text by its digest: its own id, and then its others."""
    corrected: dict[int, KnownCase] = field(default_factory=dict)
    """For a changed text, the case that it is a correction of."""
    log_entries: dict[str, FileLogEntry] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def forget(self, digests: set[int]) -> None:
        """Drop texts that are left out. Their files stay in the log, under the id that their case had."""
        own_ids = {digest: self.ids.pop(digest)[0] for digest in digests}
        for place, log_entry in self.log_entries.items() if own_ids else ():
            if log_entry.digest in own_ids:
                self.log_entries[place] = FileLogEntry(own_ids[log_entry.digest], log_entry.digest)


def assign_ids(requests: Sequence[IdRequest], id_registry: IdRegistry, jurisdiction: Jurisdiction) -> IdAssignment:
    """Return the ids for these texts, given every id that the collection has used."""
    return _IdAssigner(requests, id_registry, jurisdiction).assign()


def may_be_a_correction(request: IdRequest, id_registry: IdRegistry) -> bool:
    """Return whether a text comes under a known place or name, and is no present or removed case's."""
    known = id_registry.holding(request.digest)
    if known and (known.is_present or known.is_removed):
        return False
    names = [request.name, name_in(request.name)]
    if request.is_numbered:
        names += [series_of(request.name), f"{series_of(request.name)}-1"]
    return bool(id_registry.log.last_at(request.place)) or any(map(id_registry.named, names))


class _IdAssigner:
    """The state of one assignment of ids."""

    def __init__(self, requests: Sequence[IdRequest], id_registry: IdRegistry, jurisdiction: Jurisdiction) -> None:
        self._requests, self._id_registry, self._jurisdiction = requests, id_registry, jurisdiction
        self._found = IdAssignment()
        self._owners: dict[str, int] = {}
        self._last_numbers: dict[str, int] = {}

    def assign(self) -> IdAssignment:
        """Match the texts with known cases, the surest evidence first, and then name the rest."""
        self._keep_ids(request for request in self._requests if not request.traits)
        self._match(self._by_place_or_name(MatchLevel.SURE))
        self._match(self._by_content())
        self._match(self._by_place_or_name(MatchLevel.POSSIBLE))
        self._keep_ids(request for request in self._requests if request.traits)
        self._separate_copies()
        for request in self._requests:
            self._name(request)
        return self._found

    def _give(self, name: str, digest: int) -> None:
        if name not in self._owners:
            self._owners[name] = digest
            self._found.ids.setdefault(digest, []).append(name)

    def _keep_ids(self, requests: Iterable[IdRequest]) -> None:
        """Give each text that the collection knows the ids that it had."""
        for request in requests:
            if known := self._id_registry.holding(request.digest):
                for name in known.ids:
                    self._give(name, request.digest)

    def _open_requests(self) -> list[IdRequest]:
        """Return the requests that may be corrections and have no id yet."""
        return [request for request in self._requests if request.traits and request.digest not in self._found.ids]

    def _may_take(self, request: IdRequest, known: KnownCase) -> bool:
        """Return whether a text may take a known case's ids.

        A text that had ids before gives them up only for those of a case that the collection has now.
        """
        if known.ids[0] in self._owners:
            return False
        return request.may_replace if known.is_present else not self._id_registry.holding(request.digest)

    def _match(self, pairs: Iterable[tuple[IdRequest, KnownCase]]) -> None:
        """Give texts the ids of the cases that they correct. The closest pair goes first, and each only once."""

        def closeness(pair: tuple[IdRequest, KnownCase]) -> int:
            return shared_wording(self._id_registry.traits(pair[1]), pair[0].traits or Traits())

        for request, known in sorted(pairs, key=closeness, reverse=True):
            if request.digest not in self._found.ids and known.ids[0] not in self._owners:
                self._found.corrected[request.digest] = known
                for name in known.ids:
                    self._give(name, request.digest)

    def _match_level(self, request: IdRequest, known: KnownCase) -> MatchLevel:
        return match_level(self._id_registry.traits(known), request.traits or Traits(), self._jurisdiction)

    def _cases_named(self, names: Iterable[str]) -> list[KnownCase]:
        return list(filter(None, dict.fromkeys(map(self._id_registry.named, names))))

    def _by_place_or_name(self, min_level: MatchLevel) -> Iterator[tuple[IdRequest, KnownCase]]:
        """Pair each text with the case that was last at its place, or else its only likely namesake."""
        for request in self._open_requests():
            log_entry = self._id_registry.log.last_at(request.place)
            names = [log_entry.id] if log_entry else self._id_registry.namesakes(request.name)
            if len(names) <= _MAX_CASES_COMPARED:
                free = (known for known in self._cases_named(names) if self._may_take(request, known))
                alike = [known for known in free if self._match_level(request, known) >= min_level]
                if len(alike) == 1:
                    yield request, alike[0]

    def _by_content(self) -> Iterator[tuple[IdRequest, KnownCase]]:
        """Pair the texts that have both moved and changed, as a corrected row does when a row is put above."""
        requests, filed = self._open_requests(), defaultdict(list)
        for known in self._cases_named(name for name in self._unseen_near(requests) if name not in self._owners):
            for key in self._id_registry.traits(known).keys(self._jurisdiction):
                filed[key].append(known)
        for request in requests if filed else ():
            keys = (request.traits or Traits()).keys(self._jurisdiction)
            near = dict.fromkeys(known for key in keys for known in filed.get(key, [])[:_MAX_CASES_COMPARED])
            for known in near:
                if self._may_take(request, known) and self._match_level(request, known) is MatchLevel.SURE:
                    yield request, known

    def _unseen_near(self, requests: Sequence[IdRequest]) -> list[str]:
        """Return the ids of these texts' names and tables, and of the cases last at any text's place."""
        if not requests:
            return []
        groups = {}
        for request in requests:
            if request.is_numbered:
                groups["table", series_of(request.name)] = self._id_registry.rows_of_table(request.name)
            else:
                groups["name", name_in(request.name)] = self._id_registry.namesakes(request.name)
        log_entries = filter(None, (self._id_registry.log.last_at(request.place) for request in self._requests))
        return [*(log_entry.id for log_entry in log_entries), *(name for names in groups.values() for name in names)]

    def _asked_for(self, request: IdRequest) -> str:
        log_entry = self._id_registry.log.last_at(request.place)
        return log_entry.id if log_entry else request.name

    def _separate_copies(self) -> None:
        """Give each copy of a case the id of its own file, where one is corrected and another is not."""
        requests = self._open_requests()
        if not requests:
            return
        in_use = {(self._asked_for(request), request.digest) for request in self._requests}
        for request in requests:
            name = self._asked_for(request)
            known, owner = self._id_registry.named(name), self._owners.get(name)
            if not known or owner is None or request.digest in self._found.ids:
                continue
            is_spare = len(self._found.ids[owner]) > 1 and (name, owner) not in in_use
            if is_spare and request.may_replace and self._match_level(request, known) is MatchLevel.SURE:
                self._found.ids[self._owners.pop(name)].remove(name)
                self._found.corrected[request.digest] = known
                self._give(name, request.digest)

    def _is_free(self, name: str, digest: int) -> bool:
        known = self._id_registry.named(name)
        return name not in self._owners and (not known or known.digest == digest)

    def _free_name(self, request: IdRequest) -> str:
        name = request.name
        while not self._is_free(name, request.digest):
            self._last_numbers[request.name] = self._last_numbers.get(request.name, 1) + 1
            name = f"{request.name}~{self._last_numbers[request.name]}"
        return name

    def _name(self, request: IdRequest) -> None:
        """Give a new text its id, and a copy or a renamed file a further one."""
        ids = self._found.ids.get(request.digest, [])
        name = next((name for name in ids if request.name in (name, name_in(name))), None)
        if not ids:
            self._give(name := self._free_name(request), request.digest)
            if name != request.name:
                self._found.notes.append(
                    f"{request.path}: {self._why_taken(request)}, so this one is {name}.{self._hint(request)}"
                )
        elif not name:
            name = self._further_name(request, ids)
        self._found.log_entries[request.place] = FileLogEntry(name, request.digest)

    def _further_name(self, request: IdRequest, ids: list[str]) -> str:
        is_new = request.digest not in self._found.corrected and not self._id_registry.holding(request.digest)
        if is_new or (not request.is_numbered and self._is_free(request.name, request.digest)):
            self._give(name := self._free_name(request), request.digest)
            self._found.notes.append(f"{request.path}: a copy of the case {ids[0]}, which now also has the id {name}.")
            return name
        if (asked := self._asked_for(request)) in ids:
            return asked
        if not request.is_numbered:
            self._found.notes.append(f"{request.path}: it contains the case {ids[0]}, which keeps that id.")
        return ids[0]

    def _why_taken(self, request: IdRequest) -> str:
        known = self._id_registry.named(request.name)
        if request.name in self._owners or not known or known.is_present:
            return f"another case has the id {request.name}"
        return f"another case once had the id {request.name}"

    def _hint(self, request: IdRequest) -> str:
        known = self._id_registry.named(request.name)
        if not (known and known.is_present and request.traits) or request.name in self._owners:
            return ""
        if self._match_level(request, known) is MatchLevel.OTHER:
            return " Its parties, date or wording show it to be no correction of that case."
        return "" if request.may_replace else " `add --replace` corrects a case instead."
