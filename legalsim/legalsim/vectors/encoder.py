"""NN-Map+Conc: a text vector t joined to M(t), the network vector that the text predicts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from legalsim.vectors.algebra import Perceptron, centred, unit
from legalsim.vectors.text import Doc2Vec, Lsa


@dataclass(frozen=True)
class NnMap:
    """The map M. It has no layers where a collection has too few citations to train it."""

    layers: Perceptron
    centre: np.ndarray

    def predict(self, text: np.ndarray) -> np.ndarray:
        return centred(self.layers(text) * text.any(axis=-1, keepdims=True), self.centre)

    def concatenate(self, text: np.ndarray, halves: int = 1) -> np.ndarray:
        """[M(t), t]. A text vector that joins two models weighs as two, so that each part counts alike."""
        if not self.layers:
            return text
        return unit(np.concatenate([self.predict(text), text * np.sqrt(halves)], axis=-1))


@dataclass(frozen=True)
class Encoder:
    lsa: Lsa
    doc2vec: Doc2Vec
    nn_map: NnMap

    def join(self, lsa: np.ndarray, doc2vec: np.ndarray) -> np.ndarray:
        return self.nn_map.concatenate(text_vectors(lsa, doc2vec), 2 if doc2vec.shape[-1] else 1)

    def encode(self, tokens: np.ndarray) -> np.ndarray:
        return self.join(self.lsa.encode(tokens), self.doc2vec.encode(tokens))

    def encode_all(self, texts: Sequence[np.ndarray]) -> np.ndarray:
        return self.join(self.lsa.encode_all(texts), self.doc2vec.encode_all(texts))


def text_vectors(lsa: np.ndarray, doc2vec: np.ndarray) -> np.ndarray:
    return unit(np.concatenate([lsa, doc2vec], axis=-1))
