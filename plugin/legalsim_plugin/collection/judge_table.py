"""The table of each case's judges, under the one name that the facet `judges` has for each judge."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from legalsim.arrays.files import load_optional_table
from legalsim.arrays.ragged import Ragged
from legalsim.arrays.strings import Strings
from legalsim_plugin.collection.snapshot import Snapshot, derived

JUDGES = "judges"


@dataclass(frozen=True)
class JudgeTable:
    """An entry is a court, a spelling in it, and the name of the judge who is meant. Formats 1 to 3 have none."""

    courts: Strings
    spellings: Strings
    names: Strings
    benches: Ragged
    """For each row, the numbers of its entries."""

    @classmethod
    def load(cls, folder: Path) -> "JudgeTable":
        """Return a revision's table, which is empty if it has none."""
        return load_optional_table(cls(Strings.of([]), Strings.of([]), Strings.of([]), Ragged.of([])), folder, JUDGES)

    def names_in(self, row: int) -> list[str]:
        """Return the names of a case's judges, each once, or nothing if the table lacks the case."""
        entries = self.benches[row].tolist() if row < len(self.benches) else []
        return list(dict.fromkeys(self.names[entry] for entry in entries))

    def names_for(self, value: str) -> list[str]:
        """Return the names that a filter's value means: itself if it is one, or else those of the judges so spelt."""
        return self._names_by_value.get(value, [value])

    @cached_property
    def _names_by_value(self) -> dict[str, list[str]]:
        by_spelling: dict[str, list[str]] = {}
        for spelling, name in zip(self.spellings, self.names, strict=True):
            by_spelling.setdefault(spelling, [spelling]).append(name)
        return by_spelling | {name: [name] for name in self.names}


@derived
def judge_table_of(snapshot: Snapshot) -> JudgeTable:
    """Return the table of judges for a revision."""
    return JudgeTable.load(snapshot.folder)
