"""What a collection remembers of its former cases and files, so that an id never passes to another judgment.

Both tables are optional in every format. A revision that lacks one has no such history.
"""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from legalsim.arrays.strings import Lexicon, Postings, Strings, hashes

FORMER_CASES, FILE_LOG = "former", "file-log"


class FormerCase(NamedTuple):
    """An id that has no row any longer, with the digest of the text that it had."""

    id: str
    digest: int
    traits: str
    """What identifies the judgment, as JSON."""


@dataclass(frozen=True)
class FormerCases:
    """The ids that have no row any longer. Those of one case share its digest, and its own id is the first."""

    ids: Lexicon
    digests: np.ndarray
    traits: Strings

    @classmethod
    def of(cls, cases: Iterable[FormerCase] = ()) -> "FormerCases":
        """Return a table of these former cases."""
        listed = list(cases)
        digests = np.array([case.digest for case in listed], np.int64)
        return cls(Lexicon.of(case.id for case in listed), digests, Strings.of(case.traits for case in listed))

    def place_of(self, name: str) -> int | None:
        """Return the index of an id in this table, or None."""
        place = int(self.ids.numbers([name])[0])
        return place if place >= 0 else None


class FileLogEntry(NamedTuple):
    """What a file, or a row of a table, held when it was last read."""

    id: str
    digest: int


@dataclass(frozen=True)
class FileLog:
    """What each file held when it was last read. A file's place is stored only as a hash, as it is a user's path."""

    places: Postings
    ids: Strings
    digests: np.ndarray

    @classmethod
    def empty(cls) -> "FileLog":
        """Return a log with no entries."""
        return cls(Postings.of(), Strings.of([]), np.zeros(0, np.int64))

    def last_at(self, place: str) -> FileLogEntry | None:
        """Return the last entry for the file at this place, or None."""
        entries = self.places[place]
        return FileLogEntry(self.ids[entries[-1]], int(self.digests[entries[-1]])) if len(entries) else None

    def extended(self, log_entries: dict[str, FileLogEntry]) -> "FileLog":
        """Return the log with these further entries, which are given by place."""
        places = self.places.extended((place, entry) for entry, place in enumerate(log_entries, len(self.ids)))
        digests = np.array([log_entry.digest for log_entry in log_entries.values()], np.int64)
        ids = self.ids.extended(log_entry.id for log_entry in log_entries.values())
        return FileLog(places, ids, np.concatenate([self.digests, digests]))

    def without(self, ids: Collection[str], places: Iterable[str]) -> "FileLog":
        """Return a log of the last entry at each place, without those of these ids and those at these places."""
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
