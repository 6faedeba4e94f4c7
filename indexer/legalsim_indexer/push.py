"""`push`: sending a collection to a cluster, and serving from it."""

import zlib
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from legalsim.errors import EngineError
from legalsim_indexer.documents import citing_passages, documents
from legalsim_indexer.progress import Progress, silent, tracked
from legalsim_indexer.report import Report
from legalsim_indexer.stages.cache import code_fingerprint
from legalsim_indexer.workspace import commit, link_files, new_revision, writing
from legalsim_plugin.collection.manifest import ClusterAddress, Manifest, read_manifest
from legalsim_plugin.collection.snapshot import Snapshot, open_snapshot

if TYPE_CHECKING:
    from legalsim_plugin.engines.admin import IndexMaker


@dataclass(frozen=True)
class Destination:
    url: str = ""
    """A node's address, or several parted by commas, or the id of a deployment in Elastic Cloud."""
    alias: str = "legalsim"
    shards: int = 1
    replicas: int | None = None
    """By default one replica where there is a second node to hold it."""
    kind: str | None = None
    """"elasticsearch" or "opensearch"; by default the server is asked."""
    client: Any = None
    """An `Elasticsearch` or `OpenSearch` object that you have configured, in place of `url`."""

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
        from legalsim_plugin.engines.connection import Connection, connect

        connection = connect(self.url, self.kind) if self.client is None else Connection([], "", self.client)
        return IndexMaker(connection, self.alias, self.shards, self.replicas)


def push(
    collection: str | Path, destination: Destination | Any = None, *, progress: Progress = silent, client: Any = None
) -> Report:
    """A configured `Elasticsearch` or `OpenSearch` client may be given with a `Destination`, or in its place."""
    root = Path(collection)
    read_manifest(root)
    if not isinstance(destination, Destination):
        destination = Destination(client=destination)
    if client is not None:
        destination = replace(destination, client=client)
    cluster = destination.connect()
    with writing(root), new_revision(root) as revision:
        live = open_snapshot(root)
        link_files(live.folder, revision)
        report = Report().count(live)
        publish(root, revision, live.manifest, cluster, report, progress)
    return report


def _content(snapshot: Snapshot) -> str:
    """The same for two revisions whose documents are."""
    cases, checksum = snapshot.cases, 0
    arrays = (snapshot.vectors, snapshot.citations.targets.values, cases.digests, cases.present)
    for array in (*arrays, snapshot.provisions.links.forward.values):
        checksum = zlib.crc32(np.ascontiguousarray(array).data, checksum)
    for row in range(len(cases)):
        checksum = zlib.crc32(ascii(snapshot.case(row)).encode(), checksum)
    return f"{code_fingerprint()}-{len(cases)}-{checksum:08x}"


def _fill(
    snapshot: Snapshot, cluster: "IndexMaker", address: ClusterAddress, report: Report, progress: Progress
) -> None:
    rows, pushed = np.flatnonzero(snapshot.cases.present).tolist(), cluster.rows_in(address.index)
    if pushed:
        report.notes.append(
            f"{len(pushed):,} cases were there from a push that did not finish, and were not sent again."
        )
    wanted = [row for row in rows if row not in pushed]
    stream = tracked(documents(snapshot, wanted, snapshot.vectors), len(wanted), progress("Pushing to the cluster"))
    cluster.fill(address.index, stream, report.notes.append)
    if snapshot.has_citing_passages:
        pushed, citers = (
            cluster.rows_in(address.citing_index),
            tracked(rows, len(rows), progress("Pushing citing passages")),
        )
        passages = (passage for passage in citing_passages(snapshot, citers) if passage["row"] not in pushed)
        cluster.fill(address.citing_index, passages, report.notes.append)


def publish(
    root: Path, revision: Path, manifest: Manifest, cluster: "IndexMaker", report: Report, progress: Progress
) -> None:
    """Fills a new index, and only then moves the alias and the manifest to it."""
    from legalsim_plugin.engines.bulk import RejectedError

    snapshot = Snapshot(revision, manifest)
    shape = (snapshot.vectors.shape[1], snapshot.has_citing_passages)
    address = cluster.create(manifest.collection, manifest.build, revision.name, *shape, _content(snapshot))
    try:
        _fill(snapshot, cluster, address, report, progress)
    except RejectedError:
        cluster.discard(address)
        raise
    except EngineError as error:
        error.args = (f"{error}\nWhat was sent is kept in {address.index}, and the same command goes on from there.",)
        raise
    for index in (address.index, address.citing_index)[: 1 + snapshot.has_citing_passages]:
        cluster.finish(index, manifest.collection, manifest.build)
    cluster.point_alias(address)
    commit(root, revision, replace(manifest, cluster=address))
    try:
        cluster.delete_others(manifest.collection, address)
    except EngineError as error:
        report.notes.append(f"An older index is left for the next push to delete. {error}")
    report.notes.append(f"Served from the index {address.index}, which has the alias {address.alias}.")
