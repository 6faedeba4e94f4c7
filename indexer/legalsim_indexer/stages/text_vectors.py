"""The stages that train LSA and Doc2Vec on a sample, and then give every case its text vector."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from legalsim.arrays.blocks import save_blocks
from legalsim.arrays.files import load_table, save_table
from legalsim.similarity.embeddings.text import DOC2VEC_CASES, Doc2Vec, Lsa
from legalsim_indexer.runtime.progress import Advance, tracked
from legalsim_indexer.runtime.workers import Workers
from legalsim_indexer.stages.sampling import sample_rows
from legalsim_plugin.collection.snapshot import Snapshot

_CASES_PER_TASK = 2000
# The shares of a progress bar.
_READING_SHARE = {"lsa": 0.25, "doc2vec": 0.05}
_ENCODING_SHARE = {"lsa": 0.7, "doc2vec": 0.3}


def text_vectors_stage(name: str, workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Train the text model of this name, "lsa" or "doc2vec", and write it with each case's vector."""
    from legalsim.similarity.embeddings import train_text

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
        blocks = workers.map_batches(
            snapshot, encode, range(count), _CASES_PER_TASK, lambda share: advance(encoding * share)
        )
        save_blocks(blocks, folder, f"{name}-vectors")


def _encode(
    kind: type[Lsa] | type[Doc2Vec], folder: Path, name: str, snapshot: Snapshot, rows: Sequence[int]
) -> list[np.ndarray]:
    model = load_table(Lsa, folder, name) if kind is Lsa else load_table(Doc2Vec, folder, name)
    return [model.encode_all([snapshot.store.terms(row).tokens for row in rows])]


def no_doc2vec_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write an empty Doc2Vec model and vectors of no width, for a fast build."""
    save_table(Doc2Vec.empty(), folder, "doc2vec")
    save_table(np.zeros((len(snapshot.cases), 0), np.float32), folder, "doc2vec-vectors")


def was_built_fast(revision: Path) -> bool:
    """Return whether the revision in a folder was built without Doc2Vec."""
    try:
        return not len(load_table(Doc2Vec, revision, "doc2vec").centre)
    except (OSError, ValueError, EOFError):
        return False
