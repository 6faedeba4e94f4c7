"""An array that grows by rows, without its first rows being written again."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

import numpy as np

from legalsim.arrays.blocks import load_blocks, save_blocks
from legalsim.arrays.files import added_to, has_table, load_optional_table, load_table


@dataclass(frozen=True)
class Stacked:
    """The rows that a build wrote, and below them those that were added since. Each has a file of its own."""

    built: np.ndarray
    added: np.ndarray

    @classmethod
    def load(cls, folder: Path, name: str) -> "Stacked":
        """Open the built rows of a stored array, and its added rows if it has any."""
        built = load_table(np.ndarray, folder, name)
        return cls(built, load_optional_table(built[:0], folder, added_to(name)))

    @property
    def shape(self) -> tuple[int, ...]:
        """Return the shape of both parts together."""
        return len(self), *self.built.shape[1:]

    def __len__(self) -> int:
        return len(self.built) + len(self.added)

    def pieces(self, start: int = 0, end: int | None = None) -> tuple[np.ndarray, np.ndarray]:
        """Return views of the built and of the added rows that lie from `start` up to `end`."""
        first, end = len(self.built), len(self) if end is None else end
        return self.built[start:end], self.added[max(0, start - first) : max(0, end - first)]

    def __getitem__(self, rows: Any) -> np.ndarray:
        """Return one row, or the rows with a list of numbers."""
        if not len(self.added):
            return self.built.take(rows, axis=0) if isinstance(rows, np.ndarray) else self.built[rows]
        rows = np.asarray(rows, np.int64)
        taken, is_added = self.built.take(rows, axis=0, mode="clip"), rows >= len(self.built)
        taken[is_added] = self.added[rows[is_added] - len(self.built)]
        return taken

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        whole = np.concatenate(self.pieces()) if len(self.added) else self.built
        return np.array(whole, dtype, copy=copy or None)


def append_rows(blocks: Iterable[np.ndarray], source: Path, target: Path, name: str) -> None:
    """Write to `target` the added rows of `source`, followed by these blocks.

    The built rows are not written: the two folders share them.
    """
    earlier = load_blocks(source, added_to(name)) if has_table(np.ndarray, source, added_to(name)) else ()
    # There may be no rows at all, and the file still needs their type and width.
    no_rows = load_table(np.ndarray, source, name)[:0]
    save_blocks(chain([no_rows], earlier, blocks), target, added_to(name))
