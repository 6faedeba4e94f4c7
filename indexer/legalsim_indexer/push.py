"""`push`: sending a collection to a cluster, and serving from it."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from legalsim.errors import EngineError
from legalsim_indexer.documents import citing_passages, documents
from legalsim_indexer.progress import Progress, silent, tracked
from legalsim_indexer.report import Report
from legalsim_indexer.workspace import commit, link_files, new_revision, writing
from legalsim_plugin.collection.manifest import ClusterAddress, Manifest, read_manifest
from legalsim_plugin.collection.snapshot import Snapshot, open_snapshot

if TYPE_CHECKING:
    from legalsim_plugin.engines.admin import IndexMaker


@dataclass(frozen=True)
class Destination:
    url: str
    """A node's address, or several parted by commas."""
    alias: str = "legalsim"
    shards: int = 1
    replicas: int | None = None
    """By default one replica where there is a second node to hold it."""
    kind: str | None = None
    """"elasticsearch" or "opensearch"; by default the server is asked."""

    @classmethod
    def of(cls, address: ClusterAddress, like: ClusterAddress | None = None) -> "Destination":
        """Where a collection was served, with the shards and replicas of its index there, or of `like`'s."""
        from legalsim_plugin.engines.admin import index_shape
        from legalsim_plugin.engines.connection import Connection

        index = like.index if like and like.urls == address.urls else address.index
        shards, replicas = index_shape(Connection(address.urls, address.kind), index)
        return cls(",".join(address.urls), address.alias, shards, replicas, address.kind)

    def connect(self) -> "IndexMaker":
        """Fails now, rather than after a long build, if the cluster cannot be used."""
        from legalsim_plugin.engines.admin import IndexMaker
        from legalsim_plugin.engines.connection import connect

        return IndexMaker(connect(self.url, self.kind), self.alias, self.shards, self.replicas)


def push(collection: str | Path, destination: Destination, *, progress: Progress = silent) -> Report:
    root = Path(collection)
    read_manifest(root)
    cluster = destination.connect()
    with writing(root), new_revision(root) as revision:
        live = open_snapshot(root)
        link_files(live.folder, revision)
        report = Report().count(live)
        publish(root, revision, live.manifest, cluster, report, progress)
    return report


def publish(
    root: Path, revision: Path, manifest: Manifest, cluster: "IndexMaker", report: Report, progress: Progress
) -> None:
    """Fills a new index, and only then moves the alias and the manifest to it."""
    snapshot = Snapshot(revision, manifest)
    rows = np.flatnonzero(snapshot.cases.present).tolist()
    dimensions, citing = snapshot.vectors.shape[1], snapshot.has_citing_passages
    address = cluster.create(manifest.collection, manifest.build, revision.name, dimensions, citing)
    try:
        stream = tracked(documents(snapshot, rows, snapshot.vectors), len(rows), progress("Pushing to the cluster"))
        cluster.fill(address.index, stream)
        if citing:
            citers = tracked(rows, len(rows), progress("Pushing the citing passages"))
            cluster.fill(address.citing_index, citing_passages(snapshot, citers))
    except EngineError:
        cluster.discard(address)
        raise
    cluster.point_alias(address)
    commit(root, revision, replace(manifest, cluster=address))
    cluster.delete_others(manifest.collection, address)
    report.notes.append(f"Served from the index {address.index}, which has the alias {address.alias}.")
