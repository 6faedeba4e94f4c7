"""Lists of integer lists in two arrays, and quick set operations on integer arrays."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np


def offsets_of(lengths: Sequence[int] | np.ndarray) -> np.ndarray:
    """Return where each of several consecutive lists starts, followed by where the last one ends."""
    offsets = np.zeros(len(lengths) + 1, np.int64)
    np.add.accumulate(np.asarray(lengths, np.int64), out=offsets[1:])
    return offsets


def _firsts(ordered: np.ndarray) -> np.ndarray:
    """Return a mask of the first occurrence of each value in a sorted array."""
    is_first = np.empty(len(ordered), bool)
    is_first[:1] = True
    np.not_equal(ordered[1:], ordered[:-1], out=is_first[1:])
    return is_first


def distinct(values: np.ndarray) -> np.ndarray:
    """Return the distinct values in order. This is several times quicker than `np.unique` on integers."""
    ordered = values.copy()
    ordered.sort()
    return ordered[_firsts(ordered)]


def grouped(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the distinct values in order, and each value's index among them."""
    order = values.argsort()
    ordered = values.take(order)
    is_first, places = _firsts(ordered), np.empty(len(values), np.intp)
    places[order] = is_first.cumsum() - 1
    return ordered[is_first], places


def sums_by_value(values: np.ndarray, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Return the distinct values in order, and the sum of each one's weights."""
    found, places = grouped(values)
    return found, np.bincount(places, weights, len(found))


def is_among(values: np.ndarray, others: np.ndarray | Sequence[int]) -> np.ndarray:
    """Return a mask of the values that are in `others`. `np.isin` takes ten times as long on a few hundred."""
    if not len(others):
        return np.zeros(len(values), bool)
    ordered = np.array(others)
    ordered.sort()
    return ordered.take(ordered.searchsorted(values), mode="clip") == values


@dataclass(frozen=True)
class Ragged:
    """A list of integer lists in compressed sparse row form: row i is `values[offsets[i] : offsets[i + 1]]`."""

    offsets: np.ndarray
    values: np.ndarray

    @classmethod
    def of(cls, lists: Sequence[Sequence[int]]) -> "Ragged":
        """Build a table from Python lists."""
        return cls(offsets_of([len(row) for row in lists]), np.fromiter(chain(*lists), np.int32))

    @classmethod
    def of_pairs(cls, rows: np.ndarray, values: np.ndarray, count: int) -> "Ragged":
        """Build a table of `count` rows from (row, value) pairs, with each row's distinct values in order.

        No value may be negative.
        """
        keys = distinct(rows.astype(np.int64) << 32 | values)
        lengths = np.bincount(keys >> 32, minlength=count)
        return cls(offsets_of(lengths), (keys & 0xFFFFFFFF).astype(np.int32))

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, row: int) -> np.ndarray:
        return self.values[self.offsets[row] : self.offsets[row + 1]]

    def lengths(self) -> np.ndarray:
        """Return the number of values in each row."""
        return np.diff(self.offsets)

    def owners(self) -> np.ndarray:
        """Return the row of each value."""
        return np.repeat(np.arange(len(self)), self.lengths())

    def rows_at(self, indices: np.ndarray | int) -> np.ndarray:
        """Return the row that has each of these indices into `values`."""
        return np.asarray(self.offsets.searchsorted(indices, "right") - 1)

    def gather(self, rows: Iterable[int] | np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the values of several rows, and for each value the position in `rows` that it came from."""
        wanted = np.asarray(rows, np.int64)
        starts = self.offsets[wanted]
        lengths = self.offsets[wanted + 1] - starts
        source = np.repeat(np.arange(len(wanted)), lengths)
        return self.values[np.arange(len(source)) + (starts - offsets_of(lengths)[:-1])[source]], source

    def extended(self, lists: Sequence[Sequence[int]]) -> "Ragged":
        """Return a table with these lists as further rows."""
        more = Ragged.of(lists)
        offsets = np.concatenate([self.offsets, more.offsets[1:] + self.offsets[-1]])
        return Ragged(offsets, np.concatenate([self.values, more.values]))
