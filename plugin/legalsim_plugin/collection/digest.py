"""What a build has worked out about single cases from all the judgments, so that a search need not.

Any `add` or `remove` may change any of it, and so leaves it out. It is then worked out when it is asked for.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import orjson

from legalsim.arrays.strings import Strings

FINDINGS, LATER_USES = "digest-findings", "digest-uses"


@dataclass(frozen=True)
class Digest:
    numbers: np.ndarray
    """Those of some authorities, in order."""
    entries: Strings
    """For each, JSON."""

    @classmethod
    def of(cls, entries: Iterable[tuple[int, str]] = ()) -> "Digest":
        ordered = sorted(entries)
        return cls(np.array([number for number, _ in ordered], np.int64), Strings.of(entry for _, entry in ordered))

    def get(self, number: int) -> Any:
        """None if it has no entry."""
        place = int(self.numbers.searchsorted(number))
        is_there = place < len(self.numbers) and self.numbers[place] == number
        return orjson.loads(self.entries[place]) if is_there else None


def drop_digests(folder: Path) -> None:
    for name in (FINDINGS, LATER_USES):
        for path in folder.glob(f"{name}.*"):
            path.unlink()
