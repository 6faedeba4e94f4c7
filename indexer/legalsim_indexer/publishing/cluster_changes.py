"""Moving to a revision of the same build, and bringing its index in a cluster into step."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from legalsim_indexer.publishing.documents import citing_passages, documents, has_a_passage
from legalsim_indexer.revisions.workspace import UndoTo, commit, described
from legalsim_plugin.collection.snapshot import Snapshot


def touched_rows(old: Snapshot, new: Snapshot) -> list[int]:
    """The rows whose documents differ: cases that have come, and both ends of each link that came or went."""
    before, after = old.citations.cases.forward, new.citations.cases.forward
    moved = np.setxor1d(before.owners() << 32 | before.values, after.owners() << 32 | after.values, assume_unique=True)
    held = np.flatnonzero(new.cases.present)
    come = np.setdiff1d(held, np.flatnonzero(old.cases.present), assume_unique=True)
    return np.intersect1d(np.concatenate([moved >> 32, moved & 0xFFFFFFFF, come]), held).tolist()


def touched_citers(old: Snapshot, new: Snapshot) -> list[int]:
    """The rows that have a citing passage which `old` has not indexed. Searches pass over one whose case is unknown."""
    before, targets = old.citations.targets, new.citations.targets
    was_indexed = np.zeros(len(targets.values), bool)
    shared = min(len(before.values), len(targets.values))
    was_indexed[:shared] = (has_a_passage(before.values) & old.cases.present[before.owners()])[:shared]
    rows = np.unique(targets.owners()[has_a_passage(targets.values) & ~was_indexed])
    return rows[new.cases.present[rows]].tolist()


def switch(root: Path, live: Snapshot, changed: Snapshot, rows: Sequence[int], undo_to: UndoTo = UndoTo.LIVE) -> None:
    """New rows reach a cluster before the switch, and removed ones leave it after: searches see neither early."""
    manifest = described(root, changed.folder, changed.manifest)
    update_cluster(live, changed, rows)
    changed.manifest = commit(root, changed.folder, manifest, undo_to)
    changed.client = live.client
    update_cluster(changed)


def update_cluster(live: Snapshot, changed: Snapshot | None = None, rows: Sequence[int] = ()) -> None:
    """Undoes what `live` does not hold, such as the leavings of a killed `add`, and then writes the rows."""
    if address := live.manifest.cluster:
        from legalsim_plugin.engines import admin, bulk, cluster_files
        from legalsim_plugin.engines.connection import Connection

        connection = Connection(address.urls, address.kind, live.client)
        strays = admin.stray_ids(connection, address.index, len(live.cases), live.register.removed_rows.tolist())
        # A replacement has the id of the case that it replaces, and has overwritten that one's document.
        overwritten = [
            row for name in strays if live.cases.holds(name) and (row := live.cases.row_of(name)) is not None
        ]
        written = chain(
            documents(live, overwritten, live.models.vectors),
            documents(changed, rows, changed.models.vectors) if changed else (),
        )
        bulk.write(connection, address.index, written, strays)
        strays = admin.stray_ids(connection, address.citing_index, len(live.citations.targets.values), [])
        passages = citing_passages(changed, touched_citers(live, changed)) if changed else ()
        bulk.write(connection, address.citing_index, passages, strays)
        if not changed:
            cluster_files.upload(connection, live.folder, live.manifest)
