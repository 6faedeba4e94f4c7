"""The report of what a command did to a collection."""

from dataclasses import dataclass, field

import numpy as np

from legalsim_indexer.readers.sources import Skipped
from legalsim_plugin.collection.parts import Inventory
from legalsim_plugin.collection.tables import CaseTable, CitationTable


@dataclass
class Report:
    """What a command did to a collection, and how many cases and links the collection then has."""

    cases: int = 0
    links: int = 0
    skipped: list[Skipped] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    dropped: list[str] = field(default_factory=list)
    """Ids that the collection had before a build or an `undo`, and has no longer."""
    brought_back: list[str] = field(default_factory=list)
    """Ids that had been removed or dropped, and that a build or an `undo` restored."""
    replaced: list[str] = field(default_factory=list)
    """Cases whose text or metadata is not what it was."""
    dropped_acts: list[str] = field(default_factory=list)
    """The titles of Acts that had been loaded with their text, and are so no longer."""
    erased: list[str] = field(default_factory=list)
    """Ids whose text `remove --erase` took out of every file."""

    def count(self, cases: CaseTable, citations: CitationTable) -> "Report":
        """Record a revision's numbers of cases and links, and return this report."""
        self.cases = int(cases.present.sum())
        self.links = len(citations.cases.forward.values)
        return self

    def compare(self, old: Inventory, new: Inventory) -> None:
        """Record how the cases of a new revision differ from those of the one that it replaces."""
        before, after = _rows_by_id(old.cases), _rows_by_id(new.cases)
        removed = {*old.removed_ids(), *old.former_cases.ids.strings}
        self.dropped = [name for name in before if name not in after]
        self.brought_back = [name for name in after if name in removed]
        self.added = [name for name in after if name not in before and name not in removed]
        self.replaced = [name for name, row in after.items() if name in before and differs(old, before[name], new, row)]
        if (lost := len(old.listed) - len(new.listed)) > 0:
            self.notes.append(
                f"{lost:,} entries of the court's register are no longer loaded. `legalsim add --metadata` loads them."
            )
        kept = {act.title for act in new.own_acts}
        self.dropped_acts = [act.title for act in old.own_acts if act.title not in kept]
        if self.dropped_acts:
            self.notes.append(
                f"The text of these Acts is no longer loaded: {'; '.join(self.dropped_acts)}. "
                "`legalsim rebuild --statutes` loads it again."
            )


def _rows_by_id(cases: CaseTable) -> dict[str, int]:
    """Return the row of each id, a copy's included, whose case has not been removed."""
    present = np.asarray(cases.present[cases.name_rows])
    return {
        name: row
        for name, row, is_present in zip(cases.names, cases.name_rows.tolist(), present, strict=True)
        if is_present
    }


def differs(old: Inventory, old_row: int, new: Inventory, new_row: int) -> bool:
    """Return whether a case has another text or other metadata in a new revision."""
    if old.cases.digests[old_row] != new.cases.digests[new_row]:
        return True
    # A header that is read better now is no replacement; metadata that is lost or changed is.
    given = {*(old.records.origin(old_row).given or ()), *(new.records.origin(new_row).given or ())}
    before, after = old.records.case(old_row), new.records.case(new_row)
    return any(str(getattr(before, name)).casefold() != str(getattr(after, name)).casefold() for name in given)
