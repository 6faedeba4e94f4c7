"""`push`: sending a collection to a cluster, and serving from it."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from legalsim_indexer.publishing.new_index import Destination, publish
from legalsim_indexer.report import Report
from legalsim_indexer.revisions.workspace import link_files, new_revision, writing
from legalsim_indexer.runtime.progress import Progress, silent
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.manifest import read_manifest
from legalsim_plugin.collection.snapshot import open_snapshot

__all__ = ["Destination", "push"]


def push(
    collection: str | Path,
    destination: Destination | Any = None,
    *,
    progress: Progress = silent,
    client: Any = None,
    dask: str | None = None,
) -> Report:
    """A configured `Elasticsearch` or `OpenSearch` client may be given with a `Destination`, or in its place.

    With `dask`, the address of a Dask scheduler, its workers make the documents.
    """
    root = Path(collection)
    read_manifest(root)
    if not isinstance(destination, Destination):
        destination = Destination(client=destination)
    if client is not None:
        destination = replace(destination, client=client)
    cluster = destination.connect()
    with writing(root), new_revision(root) as revision:
        live, workers = open_snapshot(root), Workers(dask)
        workers.check(revision)
        link_files(live.folder, revision)
        report = Report().count(live)
        publish(root, revision, live.manifest, cluster, report, progress, workers)
    return report
