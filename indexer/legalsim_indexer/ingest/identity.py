"""Giving ids to the texts that a command has read.

A text that the collection knows keeps its ids, wherever its file now is. A changed text takes the ids of the case that
it corrects. Any other text gets an id that no judgment has ever had.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.ingest.ledger import KnownCase, Ledger, name_in, series_of
from legalsim_indexer.ingest.likeness import Likeness, Traits, likeness, shared_wording
from legalsim_plugin.collection.history import Sighting

_MOST_COMPARED = 50  # known cases that share a name, or a piece of their wording, with one text


@dataclass(frozen=True, slots=True)
class Claim:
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
    """Whether it may take the place of a text that is held."""


@dataclass
class Identities:
    ids: dict[int, list[str]] = field(default_factory=dict)
    """For each text by its digest: its own id, and then its others."""
    corrected: dict[int, KnownCase] = field(default_factory=dict)
    """For a changed text, the case that it is a correction of."""
    sightings: dict[str, Sighting] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def forget(self, digests: set[int]) -> None:
        """For texts that are left out. Their files stay in the log, under the id that their case had."""
        own_ids = {digest: self.ids.pop(digest)[0] for digest in digests}
        for place, sighting in self.sightings.items() if own_ids else ():
            if sighting.digest in own_ids:
                self.sightings[place] = Sighting(own_ids[sighting.digest], sighting.digest)


def give_ids(claims: Sequence[Claim], ledger: Ledger, law: Jurisdiction) -> Identities:
    return _Registrar(claims, ledger, law).decide()


def may_be_a_correction(claim: Claim, ledger: Ledger) -> bool:
    """Whether the text is not one of a held or removed case, and comes under a place or name that is known."""
    known = ledger.holding(claim.digest)
    if known and (known.is_held or known.is_removed):
        return False
    names = [claim.name, name_in(claim.name)]
    if claim.is_numbered:
        names += [series_of(claim.name), f"{series_of(claim.name)}-1"]
    return bool(ledger.log.last_at(claim.place)) or any(map(ledger.named, names))


class _Registrar:
    def __init__(self, claims: Sequence[Claim], ledger: Ledger, law: Jurisdiction) -> None:
        self._claims, self._ledger, self._law = claims, ledger, law
        self._found = Identities()
        self._owners: dict[str, int] = {}
        self._last_numbers: dict[str, int] = {}

    def decide(self) -> Identities:
        self._keep_ids(claim for claim in self._claims if not claim.traits)
        self._match(self._by_place_or_name(Likeness.SURE))
        self._match(self._by_content())
        self._match(self._by_place_or_name(Likeness.POSSIBLE))
        self._keep_ids(claim for claim in self._claims if claim.traits)
        self._part_copies()
        for claim in self._claims:
            self._name(claim)
        return self._found

    def _give(self, name: str, digest: int) -> None:
        if name not in self._owners:
            self._owners[name] = digest
            self._found.ids.setdefault(digest, []).append(name)

    def _keep_ids(self, claims: Iterable[Claim]) -> None:
        for claim in claims:
            if known := self._ledger.holding(claim.digest):
                for name in known.ids:
                    self._give(name, claim.digest)

    def _open_claims(self) -> list[Claim]:
        return [claim for claim in self._claims if claim.traits and claim.digest not in self._found.ids]

    def _may_take(self, claim: Claim, known: KnownCase) -> bool:
        """A text that had ids before gives them up only for those of a case that is held."""
        if known.ids[0] in self._owners:
            return False
        return claim.may_replace if known.is_held else not self._ledger.holding(claim.digest)

    def _match(self, pairs: Iterable[tuple[Claim, KnownCase]]) -> None:
        """The closest texts are paired first, and each of the two only once."""

        def closeness(pair: tuple[Claim, KnownCase]) -> int:
            return shared_wording(self._ledger.traits(pair[1]), pair[0].traits or Traits())

        for claim, known in sorted(pairs, key=closeness, reverse=True):
            if claim.digest not in self._found.ids and known.ids[0] not in self._owners:
                self._found.corrected[claim.digest] = known
                for name in known.ids:
                    self._give(name, claim.digest)

    def _likeness(self, claim: Claim, known: KnownCase) -> Likeness:
        return likeness(self._ledger.traits(known), claim.traits or Traits(), self._law)

    def _cases_named(self, names: Iterable[str]) -> list[KnownCase]:
        return list(filter(None, dict.fromkeys(map(self._ledger.named, names))))

    def _by_place_or_name(self, least: Likeness) -> Iterator[tuple[Claim, KnownCase]]:
        """The case that was last at a text's place or, if none was, the only one of its name that it could be."""
        for claim in self._open_claims():
            sighting = self._ledger.log.last_at(claim.place)
            names = [sighting.id] if sighting else self._ledger.namesakes(claim.name)
            if len(names) <= _MOST_COMPARED:
                free = (known for known in self._cases_named(names) if self._may_take(claim, known))
                alike = [known for known in free if self._likeness(claim, known) >= least]
                if len(alike) == 1:
                    yield claim, alike[0]

    def _by_content(self) -> Iterator[tuple[Claim, KnownCase]]:
        """For a text that has both moved and changed, as a corrected row does when another is put above it."""
        claims, filed = self._open_claims(), defaultdict(list)
        for known in self._cases_named(name for name in self._unseen_near(claims) if name not in self._owners):
            for key in self._ledger.traits(known).keys(self._law):
                filed[key].append(known)
        for claim in claims if filed else ():
            keys = (claim.traits or Traits()).keys(self._law)
            near = dict.fromkeys(known for key in keys for known in filed.get(key, [])[:_MOST_COMPARED])
            for known in near:
                if self._may_take(claim, known) and self._likeness(claim, known) is Likeness.SURE:
                    yield claim, known

    def _unseen_near(self, claims: Sequence[Claim]) -> list[str]:
        """The ids of these texts' names and tables, and of all cases whose place now holds something else."""
        if not claims:
            return []
        groups = {}
        for claim in claims:
            if claim.is_numbered:
                groups["table", series_of(claim.name)] = self._ledger.rows_of_table(claim.name)
            else:
                groups["name", name_in(claim.name)] = self._ledger.namesakes(claim.name)
        sightings = filter(None, (self._ledger.log.last_at(claim.place) for claim in self._claims))
        return [*(sighting.id for sighting in sightings), *(name for names in groups.values() for name in names)]

    def _asked_for(self, claim: Claim) -> str:
        sighting = self._ledger.log.last_at(claim.place)
        return sighting.id if sighting else claim.name

    def _part_copies(self) -> None:
        """When one of a case's copies is corrected and another is not, each keeps the id of its own file."""
        claims = self._open_claims()
        if not claims:
            return
        in_use = {(self._asked_for(claim), claim.digest) for claim in self._claims}
        for claim in claims:
            name = self._asked_for(claim)
            known, owner = self._ledger.named(name), self._owners.get(name)
            if not known or owner is None or claim.digest in self._found.ids:
                continue
            is_spare = len(self._found.ids[owner]) > 1 and (name, owner) not in in_use
            if is_spare and claim.may_replace and self._likeness(claim, known) is Likeness.SURE:
                self._found.ids[self._owners.pop(name)].remove(name)
                self._found.corrected[claim.digest] = known
                self._give(name, claim.digest)

    def _is_free(self, name: str, digest: int) -> bool:
        known = self._ledger.named(name)
        return name not in self._owners and (not known or known.digest == digest)

    def _free_name(self, claim: Claim) -> str:
        name = claim.name
        while not self._is_free(name, claim.digest):
            self._last_numbers[claim.name] = self._last_numbers.get(claim.name, 1) + 1
            name = f"{claim.name}~{self._last_numbers[claim.name]}"
        return name

    def _name(self, claim: Claim) -> None:
        """Gives a new text its id, and a copy or a renamed file a further one."""
        ids = self._found.ids.get(claim.digest, [])
        name = next((name for name in ids if claim.name in (name, name_in(name))), None)
        if not ids:
            self._give(name := self._free_name(claim), claim.digest)
            if name != claim.name:
                self._found.notes.append(
                    f"{claim.path}: {self._why_taken(claim)}, so this one is {name}.{self._hint(claim)}"
                )
        elif not name:
            name = self._further_name(claim, ids)
        self._found.sightings[claim.place] = Sighting(name, claim.digest)

    def _further_name(self, claim: Claim, ids: list[str]) -> str:
        is_new = claim.digest not in self._found.corrected and not self._ledger.holding(claim.digest)
        if is_new or (not claim.is_numbered and self._is_free(claim.name, claim.digest)):
            self._give(name := self._free_name(claim), claim.digest)
            self._found.notes.append(f"{claim.path}: a copy of the case {ids[0]}, which now also has the id {name}.")
            return name
        if (asked := self._asked_for(claim)) in ids:
            return asked
        if not claim.is_numbered:
            self._found.notes.append(f"{claim.path}: it holds the case {ids[0]}, which keeps that id.")
        return ids[0]

    def _why_taken(self, claim: Claim) -> str:
        known = self._ledger.named(claim.name)
        if claim.name in self._owners or not known or known.is_held:
            return f"another case has the id {claim.name}"
        return f"another case once had the id {claim.name}"

    def _hint(self, claim: Claim) -> str:
        known = self._ledger.named(claim.name)
        if not (known and known.is_held and claim.traits) or claim.name in self._owners:
            return ""
        if self._likeness(claim, known) is Likeness.OTHER:
            return " Its parties, date or wording show it to be no correction of that case."
        return "" if claim.may_replace else " `add --replace` corrects a case instead."
