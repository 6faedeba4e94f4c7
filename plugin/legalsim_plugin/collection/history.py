"""What a collection remembers of its past, so that an id never passes to another judgment.

Both tables are optional in every format. A revision that lacks one has no such history.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import Lexicon, Postings, Strings, hashes

FORMER_CASES, FILE_LOG = "former", "file-log"


class FormerCase(NamedTuple):
    id: str
    digest: int
    traits: str
    """What tells it from other judgments, as JSON."""


@dataclass(frozen=True)
class FormerCases:
    """The ids that have no row any longer. Those of one case share its digest, and its own id is the first."""

    ids: Lexicon
    digests: np.ndarray
    traits: Strings

    @classmethod
    def of(cls, cases: Iterable[FormerCase] = ()) -> "FormerCases":
        listed = list(cases)
        digests = np.array([case.digest for case in listed], np.int64)
        return cls(Lexicon.of(case.id for case in listed), digests, Strings.of(case.traits for case in listed))

    def place_of(self, name: str) -> int | None:
        place = int(self.ids.numbers([name])[0])
        return place if place >= 0 else None


class Sighting(NamedTuple):
    """What a file, or a row of a table, held when it was last read."""

    id: str
    digest: int


@dataclass(frozen=True)
class FileLog:
    """Sightings by the place of their file. A place is stored only as a hash, since it is a path of the user's."""

    places: Postings
    ids: Strings
    digests: np.ndarray

    @classmethod
    def empty(cls) -> "FileLog":
        return cls(Postings.of(), Strings.of([]), np.zeros(0, np.int64))

    def last_at(self, place: str) -> Sighting | None:
        entries = self.places[place]
        return Sighting(self.ids[entries[-1]], int(self.digests[entries[-1]])) if len(entries) else None

    def extended(self, sightings: dict[str, Sighting]) -> "FileLog":
        places = self.places.extended((place, entry) for entry, place in enumerate(sightings, len(self.ids)))
        digests = np.array([sighting.digest for sighting in sightings.values()], np.int64)
        ids = self.ids.extended(sighting.id for sighting in sightings.values())
        return FileLog(places, ids, np.concatenate([self.digests, digests]))

    def without(self, ids: Collection[str], places: Iterable[str]) -> "FileLog":
        """The last sighting at each other place, unless it is of one of these cases."""
        keys, entries, names = self.places.keys, self.places.numbers, list(self.ids)
        is_last = np.ones(len(keys), bool)
        is_last[:-1] = keys[1:] != keys[:-1]
        is_kept = (
            is_last
            & ~np.isin(keys, hashes(places))
            & np.array([names[entry] not in ids for entry in entries.tolist()], bool)
        )
        kept = entries[is_kept]
        postings = Postings(keys[is_kept], np.arange(len(kept), dtype=np.int32))
        return FileLog(postings, Strings.of(names[entry] for entry in kept.tolist()), self.digests[kept])
