"""NN-Map+Conc: a text vector t joined to M(t), the network vector that the text predicts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from legalsim.similarity.embeddings.algebra import Perceptron, centred, unit
from legalsim.similarity.embeddings.text import Doc2Vec, Lsa


@dataclass(frozen=True)
class NnMap:
    """The map M from text vectors to network vectors.

    It has no layers where a collection has too few citations to train it.
    """

    layers: Perceptron
    centre: np.ndarray

    def predict(self, text: np.ndarray) -> np.ndarray:
        """Return M(t), the centred network vectors that these text vectors predict."""
        return centred(self.layers(text) * text.any(axis=-1, keepdims=True), self.centre)

    def concatenate(self, text: np.ndarray, halves: int = 1) -> np.ndarray:
        """Return [M(t), t] as unit vectors, or t alone if the map has no layers.

        `halves` is the number of text models joined in t. It weights t so that each model counts as much as M(t).
        """
        if not self.layers:
            return text
        return unit(np.concatenate([self.predict(text), text * np.sqrt(halves)], axis=-1))


@dataclass(frozen=True)
class Encoder:
    """A collection's trained models, which together turn term numbers into an NN-Map+Conc vector."""

    lsa: Lsa
    doc2vec: Doc2Vec
    nn_map: NnMap

    def join(self, lsa: np.ndarray, doc2vec: np.ndarray) -> np.ndarray:
        """Return NN-Map+Conc vectors from the LSA and Doc2Vec vectors of the same texts."""
        return self.nn_map.concatenate(text_vectors(lsa, doc2vec), 2 if doc2vec.shape[-1] else 1)

    def encode(self, tokens: np.ndarray) -> np.ndarray:
        """Return the vector of one text, given as term numbers."""
        return self.join(self.lsa.encode(tokens), self.doc2vec.encode(tokens))

    def encode_few_words(self, tokens: np.ndarray) -> np.ndarray:
        """Return the vector of a few words, with zeros for Doc2Vec, which is slow and needs more to go on."""
        return self.join(self.lsa.encode(tokens), np.zeros_like(self.doc2vec.centre))

    def encode_all(self, texts: Sequence[np.ndarray]) -> np.ndarray:
        """Return a row for each text, given as term numbers."""
        return self.join(self.lsa.encode_all(texts), self.doc2vec.encode_all(texts))


def text_vectors(lsa: np.ndarray, doc2vec: np.ndarray) -> np.ndarray:
    """Return the LSA and Doc2Vec vectors side by side, scaled to length 1."""
    return unit(np.concatenate([lsa, doc2vec], axis=-1))
