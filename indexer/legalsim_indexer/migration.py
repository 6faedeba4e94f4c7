"""Build a collection again from its own texts. This is `rebuild`, and the one way to the current format."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from legalsim_indexer.ingest.inputs import Inputs
from legalsim_indexer.ingest.mode import Mode
from legalsim_indexer.kept_changes import Changes, open_to_read_again
from legalsim_indexer.pipeline import BuildPlan, run_build
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.readers.open_data import classify_files
from legalsim_indexer.readers.publishers.selection import Selection
from legalsim_indexer.report import Report
from legalsim_indexer.runtime.progress import Progress
from legalsim_indexer.runtime.workers import Workers
from legalsim_indexer.stages.text_vectors import was_built_fast
from legalsim_plugin.collection.manifest import FORMAT, Manifest, read_manifest

Announce = Callable[[str], None]
"""A callback that gets a sentence on what a command is about to do, before it does it."""
log_warning: Announce = logging.getLogger("legalsim").warning


def rebuild_plan(
    root: Path, destination: Destination | None, tables: Sequence[Path] = (), statutes: Sequence[Path] = ()
) -> BuildPlan:
    """Return the plan of a build from all that the live revision holds, with any more metadata and Acts."""
    manifest = read_manifest(root)
    earlier = open_to_read_again(root, manifest)
    rows = np.flatnonzero(earlier.cases.present).tolist()
    files = replace(classify_files((), list(tables)), selection=Selection.from_stored(manifest.selection))
    inputs = Inputs(Mode.REBUILD, files, statutes, earlier, rows, manifest.erased)
    has_changes = (
        manifest.has_changes if manifest.format == FORMAT else bool(Changes.of(earlier.inventory, earlier.manifest))
    )
    return BuildPlan(
        inputs,
        manifest.jurisdiction,
        manifest.sources,
        has_changes=has_changes or bool(tables or statutes),
        fast=was_built_fast(earlier.folder),
        cluster=destination.connect() if destination else None,
    )


def present_destination(manifest: Manifest, client: Any = None) -> Destination | None:
    """Return the cluster that a collection is served from, or None if it is embedded."""
    return Destination.of(manifest.cluster, client=client) if manifest.cluster else None


def migrate(
    root: Path,
    progress: Progress,
    workers: Workers,
    announce: Announce,
    client: Any = None,
    destination: Destination | None = None,
    removing: Sequence[int] = (),
) -> Report | None:
    """Rebuild a collection if it has an older format, and return the report. Return None if it needs no migration.

    It is then served from `destination`, or else from where it was. The cases in the rows `removing` are removed
    without being read, since they may be damaged. The caller holds the lock.
    """
    manifest = read_manifest(root)
    if manifest.format == FORMAT:
        return None
    plan = rebuild_plan(root, destination or present_destination(manifest, client))
    if removing and plan.inputs.earlier:
        cases = plan.inputs.earlier.cases
        ids = [name for row in removing for name in (cases.ids[row], *cases.aliases(row))]
        kept_rows = [row for row in plan.inputs.kept_rows if row not in removing]
        plan = replace(plan, inputs=replace(plan.inputs, kept_rows=kept_rows, removing=ids), has_changes=True)
    announce(
        f"The collection has format {manifest.format}, which is only read. It is first migrated to format {FORMAT}, "
        "which takes as long as `legalsim rebuild`."
    )
    return run_build(root, plan, progress, workers)
