"""What a collection holds beyond its source files: the work of `add`, `remove` and `rebuild`, which `index` keeps."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from legalsim.errors import CollectionError
from legalsim_indexer.revisions.damage import is_primary_table, require_whole
from legalsim_plugin.collection.formats import format_of
from legalsim_plugin.collection.manifest import FORMAT, Manifest
from legalsim_plugin.collection.ownership import REVISIONS, undo_files
from legalsim_plugin.collection.parts import Inventory
from legalsim_plugin.collection.snapshot import Snapshot, open_revision
from legalsim_plugin.collection.store import StoreLayout

_MAX_NAMES_LISTED = 50


def open_to_read_again(root: Path, manifest: Manifest) -> Snapshot:
    """Return a revision for a build to read. Raise CollectionError if data that no source file has is damaged.

    Its texts and records are checked one at a time as they are read. The records of an older format cannot be, so
    their whole file is checked here.
    """
    layout = format_of(manifest).layout
    records = () if layout.has_checksums or layout.built.records == layout.built.texts else (layout.built.records,)
    require_whole(root, manifest, lambda name: is_primary_table(name) or name in records)
    return open_revision(root, manifest, ["inventory"])


def may_have_changes(root: Path, manifest: Manifest | None) -> bool:
    """Return whether the live revision may hold changes, without reading it. `manifest` is None if it is damaged."""
    if manifest and manifest.format == FORMAT:
        return manifest.has_changes
    has_added_cases = any(root.glob(f"{REVISIONS}/*/{StoreLayout.added.records}"))
    return has_added_cases or bool(undo_files(root))


@dataclass
class Changes:
    """The changes that one revision holds."""

    cases: dict[int, str] = field(default_factory=dict)
    """The id, by row, of each case that was added, replaced or corrected."""
    removed: list[str] = field(default_factory=list)
    """The ids that were removed and not erased."""
    acts: list[str] = field(default_factory=list)
    """The titles of the Acts that are loaded with their text."""
    register_entries: int = 0
    unreadable: list[str] = field(default_factory=list)
    """The ids of cases whose records are damaged, so that it is not known whether they were changed."""

    @classmethod
    def of(cls, inventory: Inventory, manifest: Manifest) -> "Changes":
        """Return the changes in a revision."""
        changes = cls(
            removed=[name for name in inventory.removed_ids() if name not in manifest.erased],
            acts=[act.title for act in inventory.own_acts],
            register_entries=len(inventory.listed),
        )
        for row in np.flatnonzero(inventory.cases.present).tolist():
            try:
                if inventory.records.origin(row).added:
                    changes.cases[row] = inventory.records.case(row).id
                elif manifest.has_changes:
                    inventory.records.case(row)
            except CollectionError:
                changes.unreadable.append(inventory.cases.ids[row])
        return changes

    def __bool__(self) -> bool:
        return bool(self.cases or self.removed or self.acts or self.register_entries)

    def discarding_notes(self) -> list[str]:
        """Return sentences that say what a build from the files alone will drop."""
        lists = {
            "what was added to or corrected in these cases": list(self.cases.values()),
            "the removal of these cases": self.removed,
            "the text of these Acts": self.acts,
        }
        dropped = [f"{what}: {join_names(names)}" for what, names in lists.items() if names]
        if self.register_entries:
            dropped.append(f"{self.register_entries:,} entries of the court's register")
        return [f"Unless the files given now say the same, this will drop {what}." for what in dropped]


def join_names(names: list[str]) -> str:
    """Return the first few names, and how many more there are."""
    rest = f", and {len(names) - _MAX_NAMES_LISTED:,} more" if len(names) > _MAX_NAMES_LISTED else ""
    return ", ".join(names[:_MAX_NAMES_LISTED]) + rest
