"""The stage that trains NN-Map, from text vectors to network vectors, and gives every case its final vector."""

from pathlib import Path

import numpy as np

from legalsim.arrays.blocks import load_blocks, load_rows, save_blocks
from legalsim.arrays.files import load_table, save_table
from legalsim.similarity.embeddings.encoder import Encoder, text_vectors
from legalsim.similarity.embeddings.text import Doc2Vec, Lsa
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.stages.sampling import sample_rows
from legalsim_plugin.collection.snapshot import Snapshot


def nn_map_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write NN-Map, and each case's mapped vector joined to its text vector."""
    from legalsim.similarity.embeddings.train_map import train_nn_map

    parts, rows = snapshot.folder, sample_rows(snapshot.cases)
    text = text_vectors(load_rows(parts, "lsa-vectors", rows), load_rows(parts, "doc2vec-vectors", rows))
    nn_map = train_nn_map(text, load_table(np.ndarray, parts, "network-vectors"))
    encoder = Encoder(load_table(Lsa, parts, "lsa"), load_table(Doc2Vec, parts, "doc2vec"), nn_map)
    save_table(nn_map, folder, "nnmap")
    joined = map(encoder.join, load_blocks(parts, "lsa-vectors"), load_blocks(parts, "doc2vec-vectors"))
    save_blocks(joined, folder, "vectors")
