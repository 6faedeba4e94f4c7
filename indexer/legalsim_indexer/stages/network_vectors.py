"""The stage that embeds Hier-SPCNet, the network of cases and statutes, by metapath2vec."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from legalsim.arrays.files import save_table
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.stages.sampling import sample_rows
from legalsim_indexer.stages.training_queries import training_rows
from legalsim_plugin.cases.network import network_of
from legalsim_plugin.collection.snapshot import Snapshot


def network_vectors_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write a network vector for each case of the sample.

    It leaves out the citations of the cases that training queries are made from, so that no vector knows the answers.
    """
    from legalsim.similarity.embeddings.train_network import metapath2vec

    network = network_of(snapshot)
    citing, cited = network.citations.T
    is_an_answer = np.isin(citing, training_rows(snapshot)) & (cited < network.first_statute)
    network = replace(network, citations=network.citations[~is_an_answer]).sampled(sample_rows(snapshot.cases))
    advance(0.1)
    save_table(metapath2vec(network, network.icf()), folder, "network-vectors")
