"""`add` and `remove`: changing a collection without retraining it."""

import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from legalsim.errors import InputError
from legalsim.tables.files import save_table
from legalsim.vocabulary import PairCounts
from legalsim_indexer.documents import documents
from legalsim_indexer.intake import Intake, Report, provision_table
from legalsim_indexer.linking import Linker
from legalsim_indexer.progress import Progress, silent
from legalsim_indexer.readers.sources import list_files
from legalsim_indexer.stages.texts import nothing_read, take_files
from legalsim_indexer.workspace import commit, link_files, new_revision, writing
from legalsim_plugin.collection.manifest import Manifest, read_manifest
from legalsim_plugin.collection.snapshot import INDEX, Snapshot, Texts, open_snapshot
from legalsim_plugin.collection.store import ADDED
from legalsim_plugin.engines.embedded import write_index
from legalsim_plugin.lookup import find_case


def add(
    collection: str | Path,
    paths: Sequence[str | Path],
    *,
    metadata: Sequence[str | Path] = (),
    progress: Progress = silent,
) -> Report:
    """Each new case gets its vector, its links, and links from the cases that already cited it."""
    root, tables = Path(collection), list_files(list(map(Path, metadata)))
    files = [path for path in list_files(list(map(Path, paths))) if path not in tables]
    read_manifest(root)
    with writing(root), new_revision(root) as revision:
        live = open_snapshot(root)
        link_files(live.folder, revision)
        if (revision / ADDED).exists():
            (revision / ADDED).unlink()
            shutil.copyfile(live.folder / ADDED, revision / ADDED)
        intake = Intake(live.cases, live.provisions, live.vocabulary)
        take_files(intake, revision / ADDED, files, tables, live.own_acts, progress("Reading judgments"))
        if not intake.read:
            raise nothing_read(intake.report.skipped)
        if not intake.names:
            intake.report.notes.append("The collection already holds all of these.")
            return _unchanged(live, revision, intake.report)
        intake.save_cases(revision, live.reader.jurisdiction)
        pairs = live.vocabulary.added_pairs + PairCounts.of(intake.tokens)
        save_table(replace(intake.vocabulary(), added_pairs=pairs), revision, "vocabulary")
        save_table(np.vstack([live.vectors, *map(live.encoder.encode, intake.tokens)]), revision, "vectors")
        intake.report.added = [case.id for case in intake.new]
        fictional = live.manifest.fictional or any(case.fictional for case in intake.new)
        return _finish(root, live, revision, replace(live.manifest, fictional=fictional), [], intake.report)


def remove(collection: str | Path, cases: Sequence[str]) -> Report:
    """Citations of a removed case become citations of a case outside the collection."""
    root = Path(collection)
    read_manifest(root)
    with writing(root), new_revision(root) as revision:
        live, report = open_snapshot(root), Report()
        gone = [name for name in cases if (row := live.cases.row_of(name)) is not None and not live.cases.present[row]]
        report.notes += [f"{name} had already been removed." for name in gone]
        rows = sorted({find_case(live, name) for name in cases if name not in gone})
        if not rows:
            return _unchanged(live, revision, report)
        present = np.array(live.cases.present)
        present[rows] = False
        if not present.any():
            raise InputError("That would remove every case. Delete the collection's folder instead.")
        link_files(live.folder, revision)
        save_table(replace(live.cases, present=present, titles=live.cases.titles.without(rows)), revision, "cases")
        save_table(
            provision_table(live.provisions.keys, live.provisions.links.forward, present), revision, "provisions"
        )
        report.removed = [live.cases.ids[row] for row in rows]
        return _finish(root, live, revision, live.manifest, rows, report)


def _counted(snapshot: Snapshot, report: Report) -> Report:
    report.cases, report.links = int(snapshot.cases.present.sum()), len(snapshot.citations.cases.forward.values)
    return report


def _unchanged(live: Snapshot, revision: Path, report: Report) -> Report:
    shutil.rmtree(revision)
    _update_cluster(live)
    return _counted(live, report)


def _finish(
    root: Path, live: Snapshot, revision: Path, manifest: Manifest, removed: list[int], report: Report
) -> Report:
    save_table(Linker(Texts(revision), live.citations, removed).link(), revision, "citations")
    changed = Snapshot(revision, manifest)
    rows = _touched(live, changed)
    if rows or removed:
        write_index(revision / INDEX, documents(changed, rows), [*rows, *removed])
    # New rows reach a cluster before the switch, and removed ones leave it after: searches see neither early.
    _update_cluster(live, changed, rows)
    commit(root, revision, manifest)
    if removed:
        _update_cluster(changed)
    return _counted(changed, report)


def _touched(old: Snapshot, new: Snapshot) -> list[int]:
    """The rows whose documents differ: new cases, and both ends of each link that came or went."""
    before, after = old.citations.cases.forward, new.citations.cases.forward
    moved = np.setxor1d(before.owners() << 32 | before.values, after.owners() << 32 | after.values, assume_unique=True)
    rows = np.unique(np.concatenate([moved >> 32, moved & 0xFFFFFFFF, np.arange(len(old.cases), len(new.cases))]))
    return rows[new.cases.present[rows]].tolist()


def _update_cluster(live: Snapshot, changed: Snapshot | None = None, rows: Sequence[int] = ()) -> None:
    """Deletes what `live` does not hold, such as the leavings of a killed `add`, and then writes the rows."""
    if address := live.manifest.cluster:
        from legalsim_plugin.engines import admin
        from legalsim_plugin.engines.connection import Connection

        connection = Connection(address.urls, address.kind)
        strays = admin.stray_ids(connection, address.index, len(live.cases), live.removed.tolist())
        admin.write(connection, address.index, documents(changed, rows, changed.vectors) if changed else (), strays)
