"""Text vectors for a new text, from trained weights, in numpy alone."""

from dataclasses import dataclass

import numpy as np

from legalsim.vectors.algebra import centred

NEGATIVES = 5
_INFERENCE_STEPS, _INFERENCE_BATCH = 60, 64


def columns_of(tokens: np.ndarray, columns: np.ndarray) -> np.ndarray:
    """The model's columns for the term numbers that it knows."""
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
        used, counts = np.unique(columns_of(tokens, self.columns), return_counts=True)
        weights = ((1 + np.log(counts)) * self.idf[used]).astype(np.float32)
        return centred(weights @ self.components[used], self.centre)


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
        nothing = np.zeros(0, np.float32)
        return cls(np.zeros(0, np.int32), nothing.reshape(0, 0), nothing, nothing, nothing)

    def encode(self, tokens: np.ndarray) -> np.ndarray:
        """Fits a vector to the fixed output layer. Seeded, so one text always gets one vector."""
        vector = np.zeros(len(self.centre), np.float32)
        words = columns_of(tokens, self.columns)
        if not len(words):
            return vector
        random, keep = np.random.default_rng(0), self.keep[words].astype(np.float64)
        drawn = random.choice(words, (_INFERENCE_STEPS, _INFERENCE_BATCH), p=keep / keep.sum())
        noise = self.noise.searchsorted(random.random((_INFERENCE_STEPS, _INFERENCE_BATCH), np.float32))
        for step, (true, false) in enumerate(zip(drawn, noise, strict=True)):
            near, far = self.outputs[true], self.outputs[np.minimum(false, len(self.noise) - 1)]
            pull = (0.5 - 0.5 * np.tanh(near @ vector / 2)) @ near
            push = (0.5 + 0.5 * np.tanh(far @ vector / 2)) @ far
            vector += 0.02 * (1 - step / _INFERENCE_STEPS) * (pull - NEGATIVES * push)
        return centred(vector, self.centre)
