"""Node vectors from walks, by skip-gram."""

from collections.abc import Iterator

import numpy as np

from legalsim.similarity.embeddings.algebra import WIDTH, centred
from legalsim.similarity.embeddings.train_text import cores
from legalsim.similarity.network.graph import Network
from legalsim.similarity.network.walks import metapath_walks


def skip_gram(walks: np.ndarray, count: int) -> np.ndarray:
    """Train on the walks, and return centred vectors for the first `count` nodes.

    A node that no walk visits gets zeros.
    """
    from gensim.models import Word2Vec

    vectors = np.zeros((count, WIDTH), np.float32)
    if not len(walks):
        return vectors
    visits = np.bincount(walks[walks >= 0])
    names = np.array([*map(str, range(len(visits))), ""], object)

    class Sentences:
        def __iter__(self) -> Iterator[list[str]]:
            # The padding maps to "", which is in no vocabulary and so is passed over.
            for start in range(0, len(walks), 10_000):
                yield from names[walks[start : start + 10_000]].tolist()

    # One pass over few walks needs a rate well above word2vec's 0.025: at that rate a dozen directions
    # hold nine tenths of the variance. Hubs such as the Constitution are sampled down.
    rates = {"alpha": 0.1, "sample": max(1e-4, min(0.01, 15 / len(visits)))}
    model = Word2Vec(vector_size=WIDTH, sg=1, window=5, min_count=1, workers=cores() if count > 1000 else 1, **rates)
    model.build_vocab_from_freq({names[node]: int(visits[node]) for node in np.flatnonzero(visits)})
    model.train(Sentences(), total_examples=len(walks), epochs=1)
    visited = np.flatnonzero(visits[:count])
    if len(visited):
        vectors[visited] = model.wv[names[visited].tolist()]
    return centred(vectors)


def metapath2vec(network: Network, weights: np.ndarray) -> np.ndarray:
    """Return a vector for each case, trained on metapath walks that prefer nodes by `weights`.

    Seven walks start from each case along each metapath. A small network gets more, so that training converges.
    """
    per_case = max(7, min(60, 30_000 // network.cases))
    return skip_gram(metapath_walks(network, weights, per_case), network.cases)
