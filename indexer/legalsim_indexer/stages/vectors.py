"""The stages that train text vectors, network vectors and NN-Map. Each trains on a sample, and streams the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from legalsim.arrays.blocks import load_blocks, load_rows, save_blocks
from legalsim.arrays.files import load_table, save_table
from legalsim.vectors.encoder import Encoder, text_vectors
from legalsim.vectors.text import DOC2VEC_CASES, Doc2Vec, Lsa
from legalsim_indexer.runtime.progress import Advance, tracked
from legalsim_indexer.runtime.workers import Workers
from legalsim_indexer.stages.training_queries import training_rows
from legalsim_plugin.cases.network import network_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CaseTable

# Written by one stage for the next, and no part of a finished collection.
PARTS = ("lsa-vectors", "doc2vec-vectors", "network-vectors")
SAMPLE_CASES, SAMPLE_TERMS = 60_000, 100_000_000
"""The most that a model is trained on."""
_SHARE = 2000  # cases to encode in one task
_READING_SHARE, _ENCODING_SHARE = {"lsa": 0.25, "doc2vec": 0.05}, {"lsa": 0.7, "doc2vec": 0.3}  # of a progress bar


def sample_rows(cases: CaseTable, most: int | None = None) -> np.ndarray:
    """All the rows, or a seeded random sample of them, in order."""
    rows = np.random.default_rng(0).permutation(len(cases))[:SAMPLE_CASES][:most]
    fitting = np.cumsum(cases.lengths[rows], dtype=np.int64).searchsorted(SAMPLE_TERMS)
    return np.sort(rows[: fitting + 1])


def text_stage(name: str, workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Trains the text model of this name, "lsa" or "doc2vec", and gives each case its vector."""
    from legalsim.vectors import train_text

    count = len(snapshot.cases)
    rows = sample_rows(snapshot.cases, DOC2VEC_CASES if name == "doc2vec" else None).tolist()
    reading, encoding = _READING_SHARE[name], _ENCODING_SHARE[name] if len(rows) < count else 0

    def corpus() -> Iterator[np.ndarray]:
        read = tracked(rows, len(rows), lambda share: advance(reading * share))
        return (snapshot.store.terms(row).tokens for row in read)

    def trained(share: float) -> None:
        advance((1 - reading - encoding) * share)

    train = train_text.train_lsa if name == "lsa" else partial(train_text.train_doc2vec, advance=trained)
    model, vectors = train(corpus, train_text.choose_columns(snapshot.term_counts.vocabulary.counts, count, len(rows)))
    save_table(model, folder, name)
    if len(rows) == count:
        save_table(vectors, folder, f"{name}-vectors")
    else:
        encode = partial(_encode, type(model), folder.absolute(), name)
        blocks = workers.over(snapshot, encode, range(count), _SHARE, lambda share: advance(encoding * share))
        save_blocks(blocks, folder, f"{name}-vectors")


def _encode(
    kind: type[Lsa] | type[Doc2Vec], folder: Path, name: str, snapshot: Snapshot, rows: Sequence[int]
) -> list[np.ndarray]:
    model = load_table(Lsa, folder, name) if kind is Lsa else load_table(Doc2Vec, folder, name)
    return [model.encode_all([snapshot.store.terms(row).tokens for row in rows])]


def no_doc2vec_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    save_table(Doc2Vec.empty(), folder, "doc2vec")
    save_table(np.zeros((len(snapshot.cases), 0), np.float32), folder, "doc2vec-vectors")


def was_built_fast(revision: Path) -> bool:
    try:
        return not len(load_table(Doc2Vec, revision, "doc2vec").centre)
    except (OSError, ValueError, EOFError):
        return False


def network_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """A vector for each case of the sample.

    It leaves out the citations of the cases that training queries are made from, so that no vector knows the answers.
    """
    from legalsim.vectors.train_network import metapath2vec

    network = network_of(snapshot)
    citing, cited = network.citations.T
    is_an_answer = np.isin(citing, training_rows(snapshot)) & (cited < network.first_statute)
    network = replace(network, citations=network.citations[~is_an_answer]).sampled(sample_rows(snapshot.cases))
    advance(0.1)
    save_table(metapath2vec(network, network.icf()), folder, "network-vectors")


def map_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    from legalsim.vectors.train_map import train_nn_map

    parts, rows = snapshot.folder, sample_rows(snapshot.cases)
    text = text_vectors(load_rows(parts, "lsa-vectors", rows), load_rows(parts, "doc2vec-vectors", rows))
    nn_map = train_nn_map(text, load_table(np.ndarray, parts, "network-vectors"))
    encoder = Encoder(load_table(Lsa, parts, "lsa"), load_table(Doc2Vec, parts, "doc2vec"), nn_map)
    save_table(nn_map, folder, "nnmap")
    joined = map(encoder.join, load_blocks(parts, "lsa-vectors"), load_blocks(parts, "doc2vec-vectors"))
    save_blocks(joined, folder, "vectors")


def link_map_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    from legalsim.vectors.train_map import train_link_map

    rows = sample_rows(snapshot.cases)
    citers = np.setdiff1d(rows, training_rows(snapshot))
    cited, source = snapshot.citations.cases.forward.gather(citers)
    used = np.union1d(rows, cited)
    vectors = load_rows(snapshot.folder, "vectors", used)
    save_table(train_link_map(vectors, used.searchsorted(citers[source]), used.searchsorted(cited)), folder, "linkmap")
