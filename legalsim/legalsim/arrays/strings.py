"""Tables that look up strings by number, and numbers by string."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from itertools import islice

import numpy as np

from legalsim.arrays.ragged import offsets_of

_HASHED_AT_ONCE = 100_000


def hashes(strings: Iterable[str]) -> np.ndarray:
    """Return a stable 64-bit hash of each string, which is wide enough to stand for the string."""
    return np.frombuffer(b"".join(map(_digest, strings)), "<i8")


def hashes_of_words(words: Sequence[str]) -> np.ndarray:
    """Return the same as `hashes`, more quickly where many of the strings are equal."""
    digests = {word: _digest(word) for word in set(words)}
    return np.frombuffer(b"".join(map(digests.__getitem__, words)), "<i8")


def _digest(text: str) -> bytes:
    return blake2b(text.encode(errors="replace"), digest_size=8).digest()


@dataclass(frozen=True)
class Strings:
    """A list of strings, stored as their UTF-8 bytes in `data` and the start of each in `offsets`."""

    offsets: np.ndarray
    data: np.ndarray

    @classmethod
    def of(cls, strings: Iterable[str]) -> "Strings":
        """Build a table from Python strings."""
        encoded = [text.encode() for text in strings]
        return cls(offsets_of([len(item) for item in encoded]), np.frombuffer(b"".join(encoded), np.uint8))

    @property
    def whole(self) -> "Strings":
        """Return a table with all its strings in `offsets` and `data`. See `GrowingStrings`."""
        return self

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, number: int) -> str:
        return self.data[self.offsets[number] : self.offsets[number + 1]].tobytes().decode()

    def __iter__(self) -> Iterator[str]:
        data, offsets = self.data.tobytes(), self.offsets.tolist()
        return (data[offsets[i] : offsets[i + 1]].decode() for i in range(len(self)))

    def joined(self, numbers: np.ndarray) -> str:
        """Return the strings with these numbers, separated by spaces, without making a Python string of each."""
        starts = self.offsets[numbers]
        lengths = self.offsets[numbers + 1] - starts + 1
        ends = np.cumsum(lengths)
        places = np.arange(lengths.sum()) + np.repeat(starts - (ends - lengths), lengths)
        letters = self.data.take(places, mode="clip")
        letters[ends - 1] = ord(" ")
        return letters[:-1].tobytes().decode()

    def extended(self, strings: Iterable[str]) -> "Strings":
        """Return a table with these strings appended."""
        return self.followed_by([Strings.of(strings)])

    def followed_by(self, others: Sequence["Strings"]) -> "Strings":
        """Return a table with the other tables' strings appended."""
        tables = [self, *(other.whole for other in others)]
        lengths = np.concatenate([np.diff(table.offsets) for table in tables])
        return Strings(offsets_of(lengths), np.concatenate([table.data for table in tables]))


@dataclass(frozen=True)
class Postings:
    """An inverted index from strings to numbers. `keys` holds the strings' hashes, sorted, beside `numbers`."""

    keys: np.ndarray
    numbers: np.ndarray

    @classmethod
    def of(cls, entries: Iterable[tuple[str, int]] = ()) -> "Postings":
        """Build an index from (string, number) pairs."""
        return cls(np.zeros(0, np.int64), np.zeros(0, np.int32)).extended(entries)

    @property
    def whole(self) -> "Postings":
        """Return an index with all its entries in `keys` and `numbers`. See `GrowingPostings`."""
        return self

    def extended(self, entries: Iterable[tuple[str, int]]) -> "Postings":
        """Return an index with these (string, number) pairs added."""
        entries, hashed, listed = iter(entries), [self.keys[:0]], [self.numbers[:0]]
        while batch := list(islice(entries, _HASHED_AT_ONCE)):
            hashed.append(hashes(key for key, _ in batch))
            listed.append(np.array([number for _, number in batch], np.int32))
        return self._with(np.concatenate(hashed), np.concatenate(listed))

    def merged(self, others: Sequence["Postings"]) -> "Postings":
        """Return an index with the others' entries added. Under each key, numbers keep the order of the tables."""
        others = [other.whole for other in others]
        keys = np.concatenate([self.keys[:0], *(other.keys for other in others)])
        return self._with(keys, np.concatenate([self.numbers[:0], *(other.numbers for other in others)]))

    def _with(self, keys: np.ndarray, numbers: np.ndarray) -> "Postings":
        order = np.argsort(keys, kind="stable")
        keys, numbers = keys[order], numbers[order]
        if not len(self.keys):
            return Postings(keys, numbers)
        places = np.searchsorted(self.keys, keys, "right")
        return Postings(np.insert(self.keys, places, keys), np.insert(self.numbers, places, numbers))

    def without(self, numbers: Sequence[int]) -> "Postings":
        """Return an index without the entries that have these numbers."""
        if not len(numbers):
            return self
        kept = ~np.isin(self.numbers, numbers)
        return Postings(self.keys[kept], self.numbers[kept])

    def __getitem__(self, key: str) -> np.ndarray:
        code = int.from_bytes(_digest(key), "little", signed=True)
        start = end = self.keys.searchsorted(code)
        if start < len(self.keys) and self.keys[start] == code:
            end = self.keys.searchsorted(code, "right")
        return self.numbers[start:end]

    def first(self, keys: Iterable[str]) -> np.ndarray:
        """Return the first number under each key, or -1."""
        return self.first_under(hashes(keys))

    def first_under(self, codes: np.ndarray) -> np.ndarray:
        """Return the first number under each key, or -1, given the keys' hashes."""
        if not len(self.keys):
            return np.full(len(codes), -1, np.int32)
        places = np.minimum(self.keys.searchsorted(codes), len(self.keys) - 1)
        return np.where(self.keys[places] == codes, self.numbers[places], -1)


@dataclass(frozen=True)
class Lexicon:
    """Distinct strings, numbered in the order in which they were added."""

    strings: Strings
    index: Postings

    @classmethod
    def of(cls, strings: Iterable[str] = ()) -> "Lexicon":
        """Build a lexicon of these strings."""
        return cls(Strings.of([]), Postings.of()).extended(strings)

    def extended(self, strings: Iterable[str]) -> "Lexicon":
        """Return a lexicon that also has these strings. Those already in it keep their numbers."""
        wanted = list(dict.fromkeys(strings))
        new = [text for text, number in zip(wanted, self.numbers(wanted), strict=True) if number < 0]
        entries = ((text, number) for number, text in enumerate(new, len(self)))
        return Lexicon(self.strings.extended(new), self.index.extended(entries))

    def __len__(self) -> int:
        return len(self.strings)

    def __getitem__(self, number: int) -> str:
        return self.strings[number]

    def numbers(self, strings: Sequence[str]) -> np.ndarray:
        """Return the number of each string, or -1 for one that is not in the lexicon."""
        return self.index.first_under(hashes_of_words(strings))
