"""Cached summaries: what a build has computed for single cases from all the judgments, so that a search need not.

Any `add` or `remove` may change any of it, and so leaves it out. It is then worked out when it is asked for.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import orjson

from legalsim.arrays.strings import Strings

FINDINGS, STANDINGS, LATER_USES = "digest-findings", "digest-standings", "digest-uses"


@dataclass(frozen=True)
class CachedSummaries:
    """A table of JSON summaries by authority number."""

    numbers: np.ndarray
    """The numbers of the authorities that have a summary, in rising order."""
    entries: Strings
    """The summary of each, as JSON."""

    @classmethod
    def of(cls, entries: Iterable[tuple[int, str]] = ()) -> "CachedSummaries":
        """Return a table of (authority number, JSON) pairs, which may be in any order."""
        ordered = sorted(entries)
        return cls(np.array([number for number, _ in ordered], np.int64), Strings.of(entry for _, entry in ordered))

    def get(self, number: int) -> Any:
        """Return the parsed summary of an authority, or None if it has none."""
        place = int(self.numbers.searchsorted(number))
        is_there = place < len(self.numbers) and self.numbers[place] == number
        return orjson.loads(self.entries[place]) if is_there else None


def delete_cached_summaries(folder: Path) -> None:
    """Delete the cached summaries from a revision that is being written."""
    for name in (FINDINGS, STANDINGS, LATER_USES):
        for path in folder.glob(f"{name}.*"):
            path.unlink()
