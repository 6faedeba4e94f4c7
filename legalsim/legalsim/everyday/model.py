"""The model that recognises everyday words, and translates them into terms of art. `training/everyday` makes it.

A text's vector is the sum of its terms' vectors. Each known phrase has a vector too, and the nearest are the likeliest.
"""

from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.analysis import ANALYSER
from legalsim.similarity.embeddings.algebra import best_first, cosines, unit

WEIGHTS = Path(__file__).with_name("weights.npz")
SHARPNESS = 18
"""The factor that turns a cosine into a logit."""


class TermOfArt(NamedTuple):
    """A phrase that courts use, and the probability that it is the best one for a text."""

    phrase: str
    probability: float


class EverydayModel:
    """The model with these stored arrays."""

    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None:
        self._arrays = dict(arrays)

    def _lines(self, name: str) -> list[str]:
        return self._arrays[name].tobytes().decode().split("\n")

    @cached_property
    def _word_weights(self) -> dict[str, float]:
        return dict(zip(self._lines("words"), self._arrays["word_weights"].tolist(), strict=True))

    def is_everyday(self, text: str) -> bool:
        """Return whether a text is in a lay person's words, rather than a court's or a lawyer's keywords."""
        weights = self._word_weights
        return float(self._arrays["bias"]) + sum(weights.get(word, 0) for word in set(ANALYSER.words(text))) > 0

    @cached_property
    def _term_places(self) -> dict[str, int]:
        return {term: place for place, term in enumerate(self._lines("terms"))}

    @cached_property
    def _phrases(self) -> tuple[list[str], np.ndarray]:
        return self._lines("phrases"), unit(self._arrays["phrase_vectors"].astype(np.float32))

    def terms_of_art(self, text: str, jurisdiction: str, count: int) -> list[TermOfArt]:
        """Return the `count` likeliest terms of art for a text, in the law of the jurisdiction with this name.

        It returns none if the model knows none of the text's words, or has no phrases for that jurisdiction.
        """
        places = sorted({self._term_places[term] for term in ANALYSER.terms(text) if term in self._term_places})
        biases = self._arrays.get(f"biases_{jurisdiction}")
        if not places or biases is None:
            return []
        scales = self._arrays["term_scales"][places].astype(np.float32)
        phrases, phrase_vectors = self._phrases
        logits = SHARPNESS * cosines(phrase_vectors, unit(scales @ self._arrays["term_vectors"][places])) + biases
        odds = np.exp(logits - logits.max())
        return [TermOfArt(phrases[place], float(odds[place] / odds.sum())) for place in best_first(odds, count)]


@cache
def shipped_model() -> EverydayModel:
    """Return the model that comes with the package."""
    with np.load(WEIGHTS) as stored:
        return EverydayModel(stored)
