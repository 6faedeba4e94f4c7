"""The stages that train text vectors, network vectors and NN-Map."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from legalsim.tables.files import load_table, save_table
from legalsim.vectors.encoder import Encoder, text_vectors
from legalsim.vectors.text import Doc2Vec, Lsa
from legalsim_indexer.progress import Advance, tracked
from legalsim_indexer.stages.lessons import lesson_rows
from legalsim_plugin.collection.snapshot import Snapshot

# Written by one stage for the next, and no part of a finished collection.
PARTS = ("lsa-vectors", "doc2vec-vectors", "network-vectors")


def text_stage(name: str, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Trains the text model of this name: "lsa" or "doc2vec"."""
    from legalsim.vectors import train_text

    count = len(snapshot.cases)
    train = train_text.train_lsa if name == "lsa" else train_text.train_doc2vec
    columns = train_text.choose_columns(snapshot.vocabulary.counts, count)
    model, vectors = train(lambda: tracked(snapshot.store.tokens(count), 4 * count, advance), columns)
    save_table(model, folder, name)
    save_table(vectors, folder, f"{name}-vectors")


def no_doc2vec_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    save_table(Doc2Vec.empty(), folder, "doc2vec")
    save_table(np.zeros((len(snapshot.cases), 0), np.float32), folder, "doc2vec-vectors")


def was_built_fast(revision: Path) -> bool:
    try:
        return not len(load_table(Doc2Vec, revision, "doc2vec").centre)
    except (OSError, ValueError, EOFError):
        return False


def network_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Leaves out the citations of the cases that will teach the ranker, so that no vector knows them."""
    from legalsim.vectors.train_network import metapath2vec

    network = snapshot.network
    taught = np.isin(network.citations[:, 0], lesson_rows(snapshot)) & (network.citations[:, 1] < network.first_statute)
    network = replace(network, citations=network.citations[~taught])
    advance(0.1)
    save_table(metapath2vec(network, network.icf()), folder, "network-vectors")


def map_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    from legalsim.vectors.train_map import train_nn_map

    lsa, doc2vec, network = (load_table(np.ndarray, snapshot.folder, name) for name in PARTS)
    nn_map = train_nn_map(text_vectors(lsa, doc2vec), network)
    encoder = Encoder(load_table(Lsa, snapshot.folder, "lsa"), load_table(Doc2Vec, snapshot.folder, "doc2vec"), nn_map)
    save_table(nn_map, folder, "nnmap")
    save_table(encoder.join(lsa, doc2vec), folder, "vectors")


def link_map_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    from legalsim.vectors.train_map import train_link_map

    cites = snapshot.citations.cases.forward
    kept = ~np.isin(cites.owners(), lesson_rows(snapshot))
    link_map = train_link_map(
        load_table(np.ndarray, snapshot.folder, "vectors"), cites.owners()[kept], cites.values[kept]
    )
    save_table(link_map, folder, "linkmap")
