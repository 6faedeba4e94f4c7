"""Fill a new index in a cluster with a revision, and serve from it."""

import threading
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from legalsim.errors import EngineError
from legalsim_indexer.publishing.documents import (
    CASES_PER_TASK,
    CITERS_PER_TASK,
    citing_passages,
    documents,
    passage_documents,
)
from legalsim_indexer.report import Report
from legalsim_indexer.revisions.workspace import UndoTo, commit, describe_revision
from legalsim_indexer.runtime.progress import Progress
from legalsim_indexer.runtime.stage_cache import code_fingerprint
from legalsim_indexer.runtime.workers import LOCAL, Workers
from legalsim_plugin.collection.manifest import ClusterAddress, Manifest
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Document

if TYPE_CHECKING:
    from legalsim_plugin.engines.admin import IndexMaker
    from legalsim_plugin.engines.bulk import Action


@dataclass(frozen=True)
class Destination:
    """The Elasticsearch or OpenSearch cluster to send a collection to, and the shape of its index there."""

    url: str = ""
    """A node's address, or several separated by commas, or the id of a deployment in Elastic Cloud."""
    alias: str = "legalsim"
    shards: int = 1
    replicas: int | None = None
    """By default one replica where there is a second node to hold it."""
    kind: str | None = None
    """"elasticsearch" or "opensearch"; by default the server is asked."""
    client: Any = None
    """An `Elasticsearch` or `OpenSearch` object that you have configured, in place of `url`."""

    @classmethod
    def of(cls, address: ClusterAddress, like: ClusterAddress | None = None, client: Any = None) -> "Destination":
        """Return where a collection was served, with the shards and replicas of its index there, or of `like`'s."""
        from legalsim_plugin.engines.admin import index_shape
        from legalsim_plugin.engines.connection import Connection

        index = like.index if like and like.urls == address.urls else address.index
        shards, replicas = index_shape(Connection(address.urls, address.kind, client), index)
        return cls(",".join(address.urls), address.alias, shards, replicas, address.kind, client)

    def connect(self) -> "IndexMaker":
        """Connect, and return a maker of indexes. An unusable cluster fails now, and not after a long build."""
        from legalsim_plugin.engines.admin import IndexMaker
        from legalsim_plugin.engines.connection import Connection, connect

        connection = connect(self.url, self.kind) if self.client is None else Connection([], "", self.client)
        return IndexMaker(connection, self.alias, self.shards, self.replicas)


def _content(snapshot: Snapshot) -> str:
    """Return a fingerprint that is the same for two revisions whose documents are the same."""
    cases, checksum = snapshot.cases, 0
    arrays = (*snapshot.models.vectors.pieces(), snapshot.citations.targets.values, cases.digests, cases.present)
    for array in (*arrays, snapshot.inventory.provisions.links.forward.values):
        checksum = zlib.crc32(np.ascontiguousarray(array).data, checksum)
    for row in range(len(cases)):
        checksum = zlib.crc32(ascii(snapshot.case(row)).encode(), checksum)
    return f"{code_fingerprint()}-{len(cases)}-{checksum:08x}"


def _cases(snapshot: Snapshot, rows: Sequence[int]) -> Iterator["Action"]:
    from legalsim_plugin.engines.bulk import indexing

    return map(indexing, documents(snapshot, rows, snapshot.models.vectors))


def _passages(
    make_documents: Callable[[Snapshot, Sequence[int]], Iterator[Document]], snapshot: Snapshot, rows: Sequence[int]
) -> Iterator[tuple[int, "Action"]]:
    from legalsim_plugin.engines.bulk import indexing

    return ((passage["row"], indexing(passage)) for passage in make_documents(snapshot, rows))


def _fill(snapshot: Snapshot, cluster: "IndexMaker", report: Report, progress: Progress, workers: Workers) -> None:
    """Send the cases, their passages and the models, but not what an unfinished push has already sent."""
    from legalsim_plugin.engines.cluster_files import upload

    address = snapshot.manifest.cluster
    assert address
    rows, pushed = np.flatnonzero(snapshot.cases.present).tolist(), cluster.rows_in(address.index)
    if pushed:
        report.notes.append(
            f"{len(pushed):,} cases were there from a push that did not finish, and were not sent again."
        )
    unsent = [row for row in rows if row not in pushed]
    cases = workers.map_batches(snapshot, _cases, unsent, CASES_PER_TASK, progress("Pushing to the cluster"))
    cluster.fill(address.index, cases)
    # A merge takes only one of a node's threads, so the rest is sent meanwhile.
    merging = threading.Thread(target=cluster.merge, args=(address.index, report.notes.append), daemon=True)
    merging.start()
    for index, make_documents, cases_per_task, title in (
        (address.passage_index, passage_documents, CASES_PER_TASK, "Pushing passages"),
        (address.citing_index, citing_passages, CITERS_PER_TASK, "Pushing citing passages"),
    ):
        pushed = cluster.rows_in(index)
        passages = workers.map_batches(
            snapshot, partial(_passages, make_documents), rows, cases_per_task, progress(title)
        )
        cluster.fill(index, (action for number, action in passages if number not in pushed))
    progress("Pushing the models")
    upload(cluster.connection, snapshot.folder, snapshot.manifest)
    cluster.merge(address.citing_index, report.notes.append)
    cluster.merge(address.passage_index, report.notes.append)
    merging.join()


def publish(
    root: Path,
    revision: Path,
    manifest: Manifest,
    cluster: "IndexMaker",
    report: Report,
    progress: Progress,
    workers: Workers = LOCAL,
    undo_to: UndoTo = UndoTo.LIVE,
) -> None:
    """Fill a new index with a revision, and only then move the alias and the manifest to it."""
    from legalsim_plugin.engines.bulk import RejectedError

    manifest = describe_revision(root, revision, manifest)
    snapshot = Snapshot(revision, manifest)
    shape = snapshot.models.vectors.shape
    address = cluster.create(manifest.collection, manifest.build, revision.name, shape, _content(snapshot))
    snapshot.manifest = replace(manifest, cluster=address)
    try:
        _fill(snapshot, cluster, report, progress, workers)
    except RejectedError:
        cluster.discard(address)
        raise
    except EngineError as error:
        error.args = (f"{error}\nWhat was sent is kept in {address.index}, and the same command goes on from there.",)
        raise
    for index in address.indexes:
        cluster.finish(index, manifest.collection, manifest.build)
    cluster.point_alias(address)
    commit(root, revision, snapshot.manifest, undo_to)
    try:
        cluster.delete_others(manifest.collection, address)
    except EngineError as error:
        report.notes.append(f"An older index is left for the next push to delete. {error}")
    report.notes.append(f"Served from the index {address.index}, which has the alias {address.alias}.")
