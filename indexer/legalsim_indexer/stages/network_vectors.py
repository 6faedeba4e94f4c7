"""The stage that embeds Hier-SPCNet, the network of cases and statutes, by metapath2vec."""

from pathlib import Path

from legalsim.arrays.files import save_table
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.stages.sampling import sample_rows
from legalsim_plugin.cases.network import network_of
from legalsim_plugin.collection.snapshot import Snapshot


def network_vectors_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write a network vector for each case of the sample."""
    from legalsim.similarity.embeddings.train_network import metapath2vec

    network = network_of(snapshot).sampled(sample_rows(snapshot.cases))
    advance(0.1)
    save_table(metapath2vec(network, network.icf()), folder, "network-vectors")
