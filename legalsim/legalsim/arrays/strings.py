"""Strings by number, and numbers by string."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from hashlib import blake2b
from itertools import islice

import numpy as np

from legalsim.arrays.ragged import offsets_of

_HASHED_AT_ONCE = 100_000


def hashes(strings: Iterable[str]) -> np.ndarray:
    """Stable 64-bit hashes: wide enough to stand for the strings."""
    return np.frombuffer(b"".join(map(_digest, strings)), "<i8")


def hashes_of_words(words: Sequence[str]) -> np.ndarray:
    """As `hashes`, for strings of which many are the same."""
    digests = {word: _digest(word) for word in set(words)}
    return np.frombuffer(b"".join(map(digests.__getitem__, words)), "<i8")


def _digest(text: str) -> bytes:
    return blake2b(text.encode(errors="replace"), digest_size=8).digest()


@dataclass(frozen=True)
class Strings:
    offsets: np.ndarray
    data: np.ndarray

    @classmethod
    def of(cls, strings: Iterable[str]) -> "Strings":
        encoded = [text.encode() for text in strings]
        return cls(offsets_of([len(item) for item in encoded]), np.frombuffer(b"".join(encoded), np.uint8))

    @property
    def whole(self) -> "Strings":
        """With everything in `offsets` and `data`, which a table that has grown does not have."""
        return self

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, number: int) -> str:
        return self.data[self.offsets[number] : self.offsets[number + 1]].tobytes().decode()

    def __iter__(self) -> Iterator[str]:
        data, offsets = self.data.tobytes(), self.offsets.tolist()
        return (data[offsets[i] : offsets[i + 1]].decode() for i in range(len(self)))

    def joined(self, numbers: np.ndarray) -> str:
        """These strings with a space between each two, without making a Python string of each."""
        starts = self.offsets[numbers]
        lengths = self.offsets[numbers + 1] - starts + 1
        ends = np.cumsum(lengths)
        places = np.arange(lengths.sum()) + np.repeat(starts - (ends - lengths), lengths)
        letters = self.data.take(places, mode="clip")
        letters[ends - 1] = ord(" ")
        return letters[:-1].tobytes().decode()

    def extended(self, strings: Iterable[str]) -> "Strings":
        return self.followed_by([Strings.of(strings)])

    def followed_by(self, others: Sequence["Strings"]) -> "Strings":
        tables = [self, *(other.whole for other in others)]
        lengths = np.concatenate([np.diff(one.offsets) for one in tables])
        return Strings(offsets_of(lengths), np.concatenate([one.data for one in tables]))


@dataclass(frozen=True)
class Postings:
    """For each string, the numbers filed under it."""

    keys: np.ndarray
    numbers: np.ndarray

    @classmethod
    def of(cls, entries: Iterable[tuple[str, int]] = ()) -> "Postings":
        return cls(np.zeros(0, np.int64), np.zeros(0, np.int32)).extended(entries)

    @property
    def whole(self) -> "Postings":
        """With everything in `keys` and `numbers`, which a table that has grown does not have."""
        return self

    def extended(self, entries: Iterable[tuple[str, int]]) -> "Postings":
        entries, hashed, listed = iter(entries), [self.keys[:0]], [self.numbers[:0]]
        while some := list(islice(entries, _HASHED_AT_ONCE)):
            hashed.append(hashes(key for key, _ in some))
            listed.append(np.array([number for _, number in some], np.int32))
        return self._with(np.concatenate(hashed), np.concatenate(listed))

    def merged(self, others: Sequence["Postings"]) -> "Postings":
        """Under each key, the numbers stand in the order of the tables."""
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
        """The first number under each key, or -1."""
        return self.first_under(hashes(keys))

    def first_under(self, codes: np.ndarray) -> np.ndarray:
        """As `first`, from the keys' hashes."""
        if not len(self.keys):
            return np.full(len(codes), -1, np.int32)
        places = np.minimum(self.keys.searchsorted(codes), len(self.keys) - 1)
        return np.where(self.keys[places] == codes, self.numbers[places], -1)


@dataclass(frozen=True)
class Lexicon:
    """Distinct strings, numbered in the order in which they came."""

    strings: Strings
    index: Postings

    @classmethod
    def of(cls, strings: Iterable[str] = ()) -> "Lexicon":
        return cls(Strings.of([]), Postings.of()).extended(strings)

    def extended(self, strings: Iterable[str]) -> "Lexicon":
        wanted = list(dict.fromkeys(strings))
        new = [text for text, number in zip(wanted, self.numbers(wanted), strict=True) if number < 0]
        entries = ((text, number) for number, text in enumerate(new, len(self)))
        return Lexicon(self.strings.extended(new), self.index.extended(entries))

    def __len__(self) -> int:
        return len(self.strings)

    def __getitem__(self, number: int) -> str:
        return self.strings[number]

    def numbers(self, strings: Sequence[str]) -> np.ndarray:
        """The number of each string, or -1."""
        return self.index.first_under(hashes_of_words(strings))
