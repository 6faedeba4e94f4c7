"""Switch to a revision of the same build, and update its indexes in a cluster to match."""

from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from legalsim_indexer.publishing.documents import citing_passages, documents, has_a_passage, passage_documents
from legalsim_indexer.revisions.workspace import UndoTo, commit, describe_revision
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CaseTable, CitationTable
from legalsim_plugin.engines.protocol import Document


def _newly_present(old_cases: CaseTable, new_cases: CaseTable) -> np.ndarray:
    """Return the rows of the cases that were added, or that an `undo` has brought back."""
    return np.setdiff1d(np.flatnonzero(new_cases.present), np.flatnonzero(old_cases.present), assume_unique=True)


def changed_rows(
    old_cases: CaseTable, old_citations: CitationTable, new_cases: CaseTable, new_citations: CitationTable
) -> list[int]:
    """Return the rows whose documents differ: new cases, and both ends of each link that came or went."""
    before, after = old_citations.cases.forward, new_citations.cases.forward
    # Each link is packed into one integer: the citing row in its high 32 bits, and the cited row in its low ones.
    changed_links = np.setxor1d(
        before.owners() << 32 | before.values, after.owners() << 32 | after.values, assume_unique=True
    )
    present, added = np.flatnonzero(new_cases.present), _newly_present(old_cases, new_cases)
    return np.intersect1d(np.concatenate([changed_links >> 32, changed_links & 0xFFFFFFFF, added]), present).tolist()


def changed_citers(
    old_cases: CaseTable, old_citations: CitationTable, new_cases: CaseTable, new_citations: CitationTable
) -> list[int]:
    """Return the rows that have a citing passage which the old revision has not indexed.

    A passage whose case is no longer known needs no change, since searches pass over it.
    """
    before, targets = old_citations.targets, new_citations.targets
    was_indexed = np.zeros(len(targets.values), bool)
    shared = min(len(before.values), len(targets.values))
    was_indexed[:shared] = (has_a_passage(before.values) & old_cases.present[before.owners()])[:shared]
    rows = np.unique(targets.owners()[has_a_passage(targets.values) & ~was_indexed])
    return rows[new_cases.present[rows]].tolist()


def switch(root: Path, live: Snapshot, changed: Snapshot, rows: Sequence[int], undo_to: UndoTo = UndoTo.LIVE) -> None:
    """Make `changed` the live revision, and write the documents of `rows` to any cluster.

    New rows reach the cluster before the switch, and removed ones leave it after, so searches see neither early.
    """
    manifest = describe_revision(root, changed.folder, changed.manifest)
    update_cluster(live, changed, rows)
    changed.manifest = commit(root, changed.folder, manifest, undo_to)
    changed.client = live.client
    update_cluster(changed)


def update_cluster(live: Snapshot, changed: Snapshot | None = None, rows: Sequence[int] = ()) -> None:
    """Delete from any cluster what `live` does not have, such as a killed `add` left, and write `rows`.

    `rows` are those of `changed`. Without `changed`, the files for thin servers are uploaded too.
    """
    if address := live.manifest.cluster:
        from legalsim_plugin.engines import admin, bulk, cluster_files
        from legalsim_plugin.engines.connection import Connection

        connection = Connection(address.urls, address.kind, live.client)
        strays = admin.stray_ids(connection, address.index, len(live.cases), live.inventory.removed_rows.tolist())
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
        passages: Iterable[Document] = ()
        if changed:
            citers = changed_citers(live.cases, live.citations, changed.cases, changed.citations)
            passages = citing_passages(changed, citers)
        bulk.write(connection, address.citing_index, passages, strays)
        strays = admin.stray_ids(connection, address.passage_index, live.annotations.passages.passage_count, [])
        passages = passage_documents(changed, _newly_present(live.cases, changed.cases).tolist()) if changed else ()
        bulk.write(connection, address.passage_index, passages, strays)
        if not changed:
            cluster_files.upload(connection, live.folder, live.manifest)
