"""Text vectors for a new text, from trained weights, in numpy alone."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from legalsim.similarity.embeddings.algebra import centred

NEGATIVES = 5
DOC2VEC_CASES = 20_000
"""The most that Doc2Vec is trained on. It takes several times as long to train on a case as to encode it."""
_INFERENCE_STEPS = 60
_INFERENCE_BATCH = 64
_INFERENCE_RATE = 0.02
_FITTED_TOGETHER = 12  # texts; the outputs of their words in one step then stay in a core's cache


def columns_of(tokens: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """Return the model's column for each term number that it knows, leaving out the others."""
    known = columns[tokens[(tokens >= 0) & (tokens < len(columns))]]
    return known[known >= 0]


@dataclass(frozen=True)
class Lsa:
    """Latent semantic analysis of log TF-IDF."""

    columns: np.ndarray
    idf: np.ndarray
    components: np.ndarray
    centre: np.ndarray

    def encode(self, tokens: np.ndarray) -> np.ndarray:
        """Return the centred unit vector of one text, given as term numbers."""
        used, counts = np.unique(columns_of(tokens, self.columns), return_counts=True)
        weights = ((1 + np.log(counts)) * self.idf[used]).astype(np.float32)
        return centred(weights @ self.components[used], self.centre)

    def encode_all(self, texts: Sequence[np.ndarray]) -> np.ndarray:
        """Return a row for each text, given as term numbers."""
        return np.stack([self.encode(tokens) for tokens in texts])


@dataclass(frozen=True)
class Doc2Vec:
    """The output layer of a PV-DBOW model (Le and Mikolov, 2014). An empty one encodes to nothing."""

    columns: np.ndarray
    outputs: np.ndarray
    keep: np.ndarray
    """For each column, the share of its occurrences that training looked at."""
    noise: np.ndarray
    """The cumulative distribution of negative samples."""
    centre: np.ndarray

    @classmethod
    def empty(cls) -> "Doc2Vec":
        """Return a model with no dimensions, for a collection that is built without Doc2Vec."""
        nothing = np.zeros(0, np.float32)
        return cls(np.zeros(0, np.int32), nothing.reshape(0, 0), nothing, nothing, nothing)

    @cached_property
    def _draws(self) -> tuple[np.ndarray, np.ndarray]:
        """Return, for each step, where its words fall in a text (0 to 1) and its negative samples' outputs.

        They are seeded and the same for every text, so one text always gets one vector.
        """
        random, shape = np.random.default_rng(0), (_INFERENCE_STEPS, _INFERENCE_BATCH)
        places, negatives = random.random(shape), self.noise.searchsorted(random.random(shape, np.float32))
        return np.sort(places), self.outputs[np.minimum(negatives, len(self.noise) - 1)]

    def encode(self, tokens: np.ndarray) -> np.ndarray:
        """Return the centred unit vector of one text, given as term numbers."""
        return self.encode_all([tokens])[0]

    def encode_all(self, texts: Sequence[np.ndarray]) -> np.ndarray:
        """Return a row for each text, fitted to the fixed output layer. A text with no known word gets zeros."""
        vectors = np.zeros((len(texts), len(self.centre)), np.float32)
        words = [columns_of(tokens, self.columns) for tokens in texts]
        known = [place for place, columns in enumerate(words) if len(columns)]
        for start in range(0, len(known), _FITTED_TOGETHER):
            places = known[start : start + _FITTED_TOGETHER]
            vectors[places] = centred(self._fit([words[place] for place in places]), self.centre)
        return vectors

    def _drawn(self, words: np.ndarray) -> np.ndarray:
        """Return the sample of a text's words that each step uses."""
        shares = np.cumsum(self.keep[words], dtype=np.float64)
        return words[(shares / shares[-1]).searchsorted(self._draws[0], "right")]

    def _fit(self, texts: list[np.ndarray]) -> np.ndarray:
        """Fit a vector to each text by gradient descent on the negative-sampling loss, at a rate that falls to zero.

        The sigmoid of x is (1 + tanh(x / 2)) / 2, so fitting half of each vector saves a third of the operations.
        """
        halves = np.zeros((len(texts), 1, len(self.centre)), np.float32)
        drawn = np.stack([self._drawn(words) for words in texts], axis=1)
        rates = (_INFERENCE_RATE / 4 * np.linspace(1, 0, _INFERENCE_STEPS, endpoint=False)).tolist()
        flat = halves[:, 0]
        for rate, true, far in zip(rates, drawn, self._draws[1], strict=True):
            near = self.outputs.take(true, axis=0)
            pull = (1 - np.tanh(halves @ near.mT)) @ near
            push = (1 + np.tanh(flat @ far.T)) @ far
            flat += rate * (pull[:, 0] - NEGATIVES * push)
        return 2 * flat
