"""The trained network that scores a judgment's sentences, run with numpy.

A sentence's vector is made from the sum of its n-grams' embeddings and from its measures. A bidirectional LSTM reads
those vectors along the judgment, and a linear layer scores each sentence from its vector and the two states.
`training/roles/network.py` is the same network in torch.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from legalsim.judgments.roles.features import HASH_BITS, Features

WEIGHTS = Path(__file__).with_name("weights.npz")
UNKNOWN_WORD = 1
"""The row of the embeddings for a word that is not in the vocabulary. The vocabulary's rows follow it."""
_SENTENCES_PER_BLOCK = 48  # whose n-grams' embeddings fit in the processor's cache together


class NgramVocabulary:
    """The n-grams that have an embedding, given by their hashes in the order of their rows."""

    def __init__(self, hashes: np.ndarray) -> None:
        self.hashes = hashes
        self.size = UNKNOWN_WORD + 1 + len(hashes)
        self._rows = np.zeros(1 << HASH_BITS, np.uint16)
        self._rows[hashes] = np.arange(UNKNOWN_WORD + 1, self.size)

    def look_up(self, features: Features) -> tuple[np.ndarray, np.ndarray]:
        """Return the embedding rows of a judgment's known n-grams, and the place where each sentence's rows begin."""
        rows = np.ascontiguousarray(self._rows.take(features.ngrams.T).T)
        np.maximum(rows[:, 0], UNKNOWN_WORD, out=rows[:, 0])
        flat = rows.ravel()
        known = np.flatnonzero(flat > 0)
        return flat.take(known), known.searchsorted(features.first_tokens * rows.shape[1])


class Network:
    """The network with its weights."""

    def __init__(self, weights: Mapping[str, np.ndarray]) -> None:
        self._weights = dict(weights)
        self._vocabulary = NgramVocabulary(weights["hashes"])
        self._lstm = _BidirectionalLstm(weights)

    def logits(self, features: Features) -> np.ndarray:
        """Return a row for each sentence, with the logit of each role and then those of the other outputs."""
        vectors = np.maximum(self._linear("input", np.hstack([self._embed(features), features.measures])), 0)
        return self._linear("output", np.hstack([vectors, *self._lstm.states(vectors)]))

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
            # The block ends with the next sentence's first row, so that a sentence with no rows has a place in it.
            embeddings = self._weights["embeddings"].take(block, axis=0).astype(np.float32)
            # As complex numbers, two columns are added in each of reduceat's passes.
            sums.append(np.add.reduceat(embeddings.view(np.complex64), places)[:_SENTENCES_PER_BLOCK].view(np.float32))
        counts = np.maximum(np.diff(firsts, append=len(rows)), 1).astype(np.float32)
        return np.vstack(sums) * (self._weights["embedding_scale"] / np.sqrt(counts))[:, None]


class _BidirectionalLstm:
    """Torch's LSTM in both directions at once, arranged so that a step takes few calls of numpy.

    A gate's sigmoid(x) is (1 + tanh(x / 2)) / 2, so with halved weights one tanh serves all four parts of a step.
    """

    def __init__(self, weights: Mapping[str, np.ndarray]) -> None:
        def stacked(name: str) -> np.ndarray:
            # Torch's order is input, forget, candidate, output. The three gates are put first.
            both = np.stack([weights[f"{direction}.{name}_l0"] for direction in ("onward", "backward")])
            entry, forget, candidate, output = np.split(both, 4, axis=-1)
            return np.concatenate([entry / 2, forget / 2, output / 2, candidate], axis=-1)

        self._of_input, self._of_state = stacked("weight_ih"), stacked("weight_hh")
        self._bias = (stacked("bias_ih") + stacked("bias_hh"))[:, None]

    def states(self, vectors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the state at each of these vectors when they are read onward, and when they are read backward."""
        width = self._of_state.shape[1]
        inputs = np.stack([vectors, vectors[::-1]]) @ self._of_input + self._bias
        # A step's values are laid out by part and then by direction, so that each part is contiguous.
        inputs = inputs.reshape(2, len(vectors), 4, width).transpose(1, 2, 0, 3).copy()
        states = np.zeros((len(vectors) + 1, 2, 1, width), np.float32)
        product, values = np.empty((2, 1, 4 * width), np.float32), np.empty((4, 2, width), np.float32)
        product_by_part = product.reshape(2, 4, width).transpose(1, 0, 2)
        gates, (entry, forget, output, candidate) = values[:3], values
        cell, halves = np.zeros_like(entry), np.full_like(gates, 0.5)
        for step_input, previous, state in zip(inputs, states, states[1:, :, 0], strict=False):
            np.matmul(previous, self._of_state, product)
            np.add(product_by_part, step_input, values)
            np.tanh(values, values)
            gates *= halves
            gates += halves
            cell *= forget
            candidate *= entry
            cell += candidate
            np.tanh(cell, state)
            state *= output
        return states[1:, 0, 0], states[:0:-1, 1, 0]


@cache
def shipped_network() -> Network:
    """Return the network with the weights that come with the package."""
    with np.load(WEIGHTS) as weights:
        return Network(dict(weights))
