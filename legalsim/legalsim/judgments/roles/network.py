"""The trained network that scores a judgment's sentences, run with numpy.

A sentence's vector is the sum of its n-grams' embeddings. Each context layer then adds what it makes of that vector
and of the mean vectors of the sentences just before and just after it. No step waits for the previous sentence, so a
whole judgment takes a few matrix products. `training/roles/network.py` is the same network in torch.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from legalsim.judgments.roles.features import HASH_BITS, Features

WEIGHTS = Path(__file__).with_name("weights.npz")
WINDOWS = (1, 4, 1, 16, 128, 2)
"""For each context layer, how many sentences it reads on each side."""
UNKNOWN_WORD = 1
"""The row of the embeddings for a word that is not in the vocabulary. The vocabulary's rows follow it."""
_SENTENCES_PER_BLOCK = 256  # whose n-grams' embeddings are in memory at once


class NgramVocabulary:
    """The n-grams that have an embedding, given by their hashes in the order of their rows."""

    def __init__(self, hashes: np.ndarray) -> None:
        self.hashes = hashes
        self.size = UNKNOWN_WORD + 1 + len(hashes)
        self._rows = np.zeros(1 << HASH_BITS, np.uint16)
        self._rows[hashes] = np.arange(UNKNOWN_WORD + 1, self.size)

    def look_up(self, features: Features) -> tuple[np.ndarray, np.ndarray]:
        """Return the embedding rows of a judgment's known n-grams, and the place where each sentence's rows begin."""
        rows = self._rows[features.ngrams]
        np.maximum(rows[:, 0], UNKNOWN_WORD, out=rows[:, 0])
        flat = rows.ravel()
        known = np.flatnonzero(flat)
        return flat[known], known.searchsorted(features.first_tokens * rows.shape[1])


class Network:
    """The network with its weights."""

    def __init__(self, weights: Mapping[str, np.ndarray]) -> None:
        self._weights = dict(weights)
        self._vocabulary = NgramVocabulary(weights["hashes"])
        self._embeddings = weights["embeddings"].astype(np.int16)

    def logits(self, features: Features) -> np.ndarray:
        """Return a row for each sentence, with the logit of each role and then those of the other outputs."""
        vectors = np.maximum(self._linear("input", np.hstack([self._embed(features), features.measures])), 0)
        for layer, window in enumerate(WINDOWS):
            vectors += np.maximum(self._linear(f"context.{layer}", _with_neighbours(vectors, window)), 0)
        return self._linear("output", vectors)

    def _linear(self, name: str, inputs: np.ndarray) -> np.ndarray:
        return inputs @ self._weights[f"{name}.weight"] + self._weights[f"{name}.bias"]

    def _embed(self, features: Features) -> np.ndarray:
        """Return the sum of each sentence's embeddings, divided by the square root of their number."""
        rows, firsts = self._vocabulary.look_up(features)
        sums = []
        for low in range(0, len(firsts), _SENTENCES_PER_BLOCK):
            high = low + _SENTENCES_PER_BLOCK
            block = rows[firsts[low] : firsts[high] + 1 if high < len(firsts) else None]
            places = firsts[low : high + 1] - firsts[low]
            sums.append(np.add.reduceat(self._embeddings[block], places, dtype=np.float32)[:_SENTENCES_PER_BLOCK])
        counts = np.maximum(np.diff(firsts, append=len(rows)), 1).astype(np.float32)
        return np.vstack(sums) * (self._weights["embedding_scale"] / np.sqrt(counts))[:, None]


def _with_neighbours(vectors: np.ndarray, window: int) -> np.ndarray:
    """Return each vector beside the mean of the `window` vectors before it and of those after it.

    Zeros stand for the sentences beyond either end of the text.
    """
    count, width = vectors.shape
    totals = np.zeros((count + 2 * window + 1, width), np.float32)
    np.cumsum(vectors, axis=0, out=totals[window + 1 : window + 1 + count])
    totals[window + 1 + count :] = totals[window + count]
    means = (totals[window:] - totals[:-window]) / window
    return np.hstack([means[:count], vectors, means[window + 1 :]])


@cache
def shipped_network() -> Network:
    """Return the network with the weights that come with the package."""
    with np.load(WEIGHTS) as weights:
        return Network(dict(weights))
