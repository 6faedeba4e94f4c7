"""The engine that searches a revision: the embedded one, or its cluster."""

from functools import partial
from typing import TYPE_CHECKING

from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.engines.cluster_texts import ClusterTexts
from legalsim_plugin.engines.embedded import EmbeddedEngine
from legalsim_plugin.engines.protocol import Engine

if TYPE_CHECKING:
    from legalsim_plugin.engines.cluster import ClusterEngine


@derived
def engine_of(snapshot: Snapshot) -> Engine:
    """Return the engine that searches a revision."""
    if snapshot.manifest.cluster:
        return _cluster_of(snapshot)
    return EmbeddedEngine(snapshot.folder, snapshot.models.vectors, snapshot.cases.days)


@derived
def _cluster_of(snapshot: Snapshot) -> "ClusterEngine":
    from legalsim_plugin.engines.cluster import ClusterEngine

    assert snapshot.manifest.cluster is not None
    return ClusterEngine(snapshot.manifest.cluster, snapshot.manifest.build, snapshot.models.vectors, snapshot.client)


@derived
def open_engine(snapshot: Snapshot) -> None:
    """Open the embedded index's files now, or have a thin copy read its texts from the cluster. Nothing is sent."""
    if snapshot.manifest.thin:
        snapshot.store.read_texts_from(ClusterTexts(partial(_cluster_of, snapshot)))
    elif not snapshot.manifest.cluster:
        engine_of(snapshot)
