"""Training LSA and Doc2Vec on term numbers."""

import os
from collections.abc import Callable, Iterable, Iterator

import numpy as np
from scipy import sparse

from legalsim.arrays.ragged import offsets_of
from legalsim.similarity.embeddings.algebra import WIDTH, centre_of, centred
from legalsim.similarity.embeddings.text import NEGATIVES, Doc2Vec, Lsa, columns_of

Corpus = Callable[[], Iterable[np.ndarray]]
"""Gives each case's term numbers, afresh at each call."""

_MAX_TERMS = 60_000
_DOC2VEC_WORDS = 700  # sampled from a case in one pass
_SUBSAMPLE = 1e-4


def cores() -> int:
    """Return the number of processor cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def choose_columns(counts: np.ndarray, cases: int, sampled: int | None = None) -> np.ndarray:
    """Return a model's column for each of the commonest terms, and -1 for the rest.

    If only `sampled` of the cases are trained on, a term that they would hardly hold gets none: nothing would train it.
    """
    counts = counts.astype(np.int64) * (sampled or cases) // cases
    chosen = np.argsort(-counts, kind="stable")[:_MAX_TERMS]
    chosen = chosen[counts[chosen] >= (1 if cases < 100 else 2 if cases < 5000 else 5)]
    columns = np.full(len(counts), -1, np.int32)
    columns[chosen] = np.arange(len(chosen))
    return columns


def tf_idf(corpus: Corpus, columns: np.ndarray) -> tuple[sparse.csr_matrix, np.ndarray]:
    """Return unit rows of log TF-IDF, and the IDF of each column."""
    from sklearn.feature_extraction.text import TfidfTransformer

    used, counts = [], []
    for tokens in corpus():
        values, frequency = np.unique(columns_of(tokens, columns), return_counts=True)
        used.append(values)
        counts.append(frequency.astype(np.float32))
    parts = (np.concatenate(counts), np.concatenate(used), offsets_of([len(row) for row in used]))
    matrix = sparse.csr_matrix(parts, shape=(len(used), max(1, columns.max(initial=0) + 1)))
    del used, counts
    transformer = TfidfTransformer(sublinear_tf=True).fit(matrix)
    return transformer.transform(matrix, copy=False), transformer.idf_.astype(np.float32)


def train_lsa(corpus: Corpus, columns: np.ndarray) -> tuple[Lsa, np.ndarray]:
    """Train LSA on the corpus, and return the model and each case's vector."""
    from sklearn.utils.extmath import randomized_svd

    matrix, idf = tf_idf(corpus, columns)
    # At full rank LSA is only TF-IDF, and joins no words; so a small collection gets fewer dimensions.
    rank = min(WIDTH, *matrix.shape, max(24, matrix.shape[0] // 4))
    components = randomized_svd(matrix, rank, n_iter=4, random_state=0)[2].T.astype(np.float32, order="C")
    vectors = matrix @ components
    model = Lsa(columns, idf, components, centre_of(vectors))
    return model, centred(vectors, model.centre)


def train_doc2vec(
    corpus: Corpus, columns: np.ndarray, advance: Callable[[float], None] = lambda share: None
) -> tuple[Doc2Vec, np.ndarray]:
    """Train Doc2Vec on the corpus, and return the model and each case's vector.

    PV-DBOW ignores word order, so each pass draws a fresh, bounded sample of each case's words.

    After each pass, `advance` is called with that pass's fraction of the training.
    """
    from gensim.models import callbacks, doc2vec

    documents = [columns_of(tokens, columns).astype(np.uint16) for tokens in corpus()]
    frequency = np.zeros(columns.max(initial=0) + 1)
    for words in documents:
        frequency += np.bincount(words, minlength=len(frequency))
    frequency = np.maximum(frequency, 1)
    ratio = max(_SUBSAMPLE * frequency.sum(), 20) / frequency
    keep = np.minimum(1, np.sqrt(ratio) + ratio).astype(np.float32)
    names = np.array([str(column) for column in range(len(frequency))], object)
    random = np.random.default_rng(0)

    class Samples:
        def __iter__(self) -> Iterator[doc2vec.TaggedDocument]:
            for row in random.permutation(len(documents)).tolist():
                words = documents[row]
                words = words[random.random(len(words), np.float32) < keep[words]]
                yield doc2vec.TaggedDocument(names[random.permutation(words)[:_DOC2VEC_WORDS]].tolist(), [row])

    class ReportProgress(callbacks.CallbackAny2Vec):
        def on_epoch_end(self, model: doc2vec.Doc2Vec) -> None:
            advance(1 / passes)

    passes = max(5, min(20, 25_000 // len(documents)))
    workers = cores() if len(documents) > 1000 else 1
    model = doc2vec.Doc2Vec(dm=0, vector_size=WIDTH, negative=NEGATIVES, sample=0, min_count=1, workers=workers)
    # One tag for each case, and the true word counts, without another pass over the corpus.
    model.scan_vocab(doc2vec.TaggedDocument([], [row]) for row in range(len(documents)))
    model.build_vocab_from_freq(dict(zip(names, np.ceil(frequency * keep).astype(int).tolist(), strict=True)))
    model.train(Samples(), total_examples=len(documents), epochs=passes, callbacks=[ReportProgress()])
    outputs = model.syn1neg[[model.wv.key_to_index[name] for name in names]]
    vectors = model.dv.vectors * np.array([[len(words) > 0] for words in documents])
    noise = np.cumsum((frequency * keep) ** 0.75)
    trained = Doc2Vec(columns, outputs, keep, (noise / noise[-1]).astype(np.float32), centre_of(vectors))
    return trained, centred(vectors, trained.centre)
