"""The `push` command: send a collection to a cluster, and serve from it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from legalsim_indexer.migration import Announce, log_warning, migrate
from legalsim_indexer.publishing.new_index import Destination, publish
from legalsim_indexer.report import Report
from legalsim_indexer.revisions.damage import require_whole
from legalsim_indexer.revisions.workspace import link_files, manifest_for_changing, new_revision, writing
from legalsim_indexer.runtime.progress import Progress, silent
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.snapshot import open_snapshot

__all__ = ["Destination", "push"]


def push(
    collection: str | Path,
    destination: Destination | Any = None,
    *,
    progress: Progress = silent,
    client: Any = None,
    dask: str | None = None,
    announce: Announce = log_warning,
) -> Report:
    """Send a collection to a cluster and serve from it. One of an older format is migrated, and `announce` is told.

    A configured `Elasticsearch` or `OpenSearch` client may be given with a `Destination`, or in its place.
    With `dask`, the address of a Dask scheduler, its workers make the documents.
    """
    root = Path(collection)
    manifest_for_changing(root)
    if not isinstance(destination, Destination):
        destination = Destination(client=destination)
    if client is not None:
        destination = replace(destination, client=client)
    cluster = destination.connect()
    with writing(root):
        workers = Workers(dask)
        if report := migrate(root, progress, workers, announce, destination=destination):
            return report
        with new_revision(root) as revision:
            live = open_snapshot(root)
            require_whole(root, live.manifest)
            workers.check(revision)
            link_files(live.folder, revision)
            report = Report().count(live.cases, live.citations)
            publish(root, revision, live.manifest, cluster, report, progress, workers)
    return report
