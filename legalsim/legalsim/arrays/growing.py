"""Strings and postings that grow without being written again: what is added has files of its own."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any, TypeVar, cast

import numpy as np

from legalsim.arrays.strings import Postings, Strings

T = TypeVar("T")


@dataclass(frozen=True)
class GrowingStrings(Strings):
    """Strings in two parts: `offsets` and `data` hold those of the build, and `added` the later ones."""

    added: Strings

    @cached_property
    def _built(self) -> Strings:
        return Strings(self.offsets, self.data)

    @property
    def whole(self) -> Strings:
        """Return both parts as one plain `Strings`."""
        return self._built.followed_by([self.added])

    def __len__(self) -> int:
        return len(self._built) + len(self.added)

    def __getitem__(self, number: int) -> str:
        beyond = number - len(self._built)
        return self._built[number] if beyond < 0 else self.added[beyond]

    def __iter__(self) -> Iterator[str]:
        return chain(self._built, self.added)

    def joined(self, numbers: np.ndarray) -> str:
        """Return the strings with these numbers, separated by spaces."""
        return self.whole.joined(numbers)

    def followed_by(self, others: Sequence[Strings]) -> Strings:
        """Return a table with the other tables' strings appended to `added`."""
        return replace(self, added=self.added.followed_by(others))


@dataclass(frozen=True)
class GrowingPostings(Postings):
    """Postings in two parts: `keys` and `numbers` hold those of the build, and `added` the later ones."""

    added: Postings

    @property
    def whole(self) -> Postings:
        """Return both parts as one plain `Postings`."""
        return Postings(self.keys, self.numbers).merged([self.added])

    def _with(self, keys: np.ndarray, numbers: np.ndarray) -> Postings:
        return replace(self, added=self.added.merged([Postings(keys, numbers)]))

    def without(self, numbers: Sequence[int]) -> Postings:
        """Return the postings without these numbers. Removing any merges the two parts."""
        return self.whole.without(numbers) if len(numbers) else self

    def __getitem__(self, key: str) -> np.ndarray:
        built, added = super().__getitem__(key), self.added[key]
        return np.concatenate([built, added]) if len(added) else built

    def first_under(self, codes: np.ndarray) -> np.ndarray:
        """Return the first number under each hashed key in either part, or -1."""
        built = super().first_under(codes)
        return np.where(built >= 0, built, self.added.first_under(codes))


GROWING: dict[type, type] = {Strings: GrowingStrings, Postings: GrowingPostings}


def growing(table: T) -> T:
    """Return the same table, with strings and postings that will store later additions apart from what they have."""
    return _growing(table)


def _growing(table: Any) -> Any:
    if type(table) is Strings:
        return GrowingStrings(table.offsets, table.data, Strings.of([]))
    if type(table) is Postings:
        return GrowingPostings(table.keys, table.numbers, Postings.of())
    if isinstance(table, Strings | Postings) or not is_dataclass(table):
        return table
    parts = {field.name: _growing(getattr(table, field.name)) for field in fields(table)}
    return replace(cast(Any, table), **parts)
