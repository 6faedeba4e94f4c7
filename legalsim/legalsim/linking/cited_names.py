"""The names by which later judgments call each case, learned from their links."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from legalsim.citations.cases.names import Name
from legalsim.linking.titles import TitleTable, exact_key


@dataclass(frozen=True)
class CitedNames:
    """Each entry is a name, a case that it means, and how many judgments use it so.

    A name with one party is a short form or a popular name, such as "Mandal".
    """

    names: TitleTable
    rows: np.ndarray
    counts: np.ndarray

    @classmethod
    def empty(cls) -> "CitedNames":
        return cls(TitleTable.empty(), np.zeros(0, np.int32), np.zeros(0, np.int32))

    @classmethod
    def of(cls, uses: Mapping[tuple[Name, int], int]) -> "CitedNames":
        names = TitleTable.empty().with_names((name, "") for name, _ in uses)
        return cls(names, np.array([row for _, row in uses], np.int32), np.array(list(uses.values()), np.int32))

    def followed_by(self, others: Sequence["CitedNames"]) -> "CitedNames":
        """A name may stand twice for one case; the counts then add up."""
        return CitedNames(
            self.names.followed_by([one.names for one in others]),
            np.concatenate([one.rows for one in (self, *others)]),
            np.concatenate([one.counts for one in (self, *others)]),
        )

    def without(self, rows: list[int]) -> "CitedNames":
        entries = np.flatnonzero(np.isin(self.rows, rows)).tolist()
        return CitedNames(self.names.without(entries), self.rows, self.counts) if entries else self

    def uses(self, name: Name) -> dict[int, int]:
        """For each case that has been called exactly this, by how many judgments."""
        uses: dict[int, int] = {}
        for entry in self.names.postings[exact_key(name)].tolist() if len(self.rows) else ():
            row = int(self.rows[entry])
            uses[row] = uses.get(row, 0) + int(self.counts[entry])
        return uses
