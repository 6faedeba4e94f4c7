"""The model that recognises everyday words, and translates them into terms of art. `training/everyday` makes it.

A text's vector is the sum of its terms' vectors. Each known phrase has a vector too, and the nearest are the likeliest.
"""

from collections.abc import Mapping
from functools import cache, cached_property
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.analysis import ANALYSER
from legalsim.similarity.embeddings.algebra import best_first, cosines, unit

WEIGHTS = Path(__file__).with_name("weights.npz")
SHARPNESS = 18
"""The factor that turns a cosine into a logit."""
SHORT_TEXT_WORDS = range(3, 5)
_SHORT_TEXT_THRESHOLD = 1  # a logit. So few words are usually keywords.


class TermOfArt(NamedTuple):
    """A phrase that courts use, and the probability that it is the best one for a text."""

    phrase: str
    probability: float


class EverydayModel:
    """The model with these stored arrays. Each is read when it is first needed, so a topic never waits for most."""

    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None:
        self._names, self._array = set(arrays), cache(arrays.__getitem__)

    def _lines(self, name: str) -> list[str]:
        return self._array(name).tobytes().decode().split("\n")

    @cached_property
    def _word_places(self) -> dict[str, int]:
        return {word: place for place, word in enumerate(self._lines("words"))}

    def is_everyday(self, text: str) -> bool:
        """Return whether a text is in a lay person's words, rather than a court's or a lawyer's keywords.

        One or two words never are. A few more have weights of their own, since they lack a sentence's grammar.
        """
        count = len(text.split())
        if count < SHORT_TEXT_WORDS.start:
            return False
        length, threshold = ("short", _SHORT_TEXT_THRESHOLD) if count in SHORT_TEXT_WORDS else ("long", 0)
        places = list({self._word_places[word] for word in ANALYSER.words(text) if word in self._word_places})
        return bool(self._array(f"{length}_bias") + self._array(f"{length}_weights")[places].sum() > threshold)

    @cached_property
    def _term_places(self) -> dict[str, int]:
        return {term: place for place, term in enumerate(self._lines("terms"))}

    @cached_property
    def _phrases(self) -> tuple[list[str], np.ndarray]:
        return self._lines("phrases"), unit(self._array("phrase_vectors").astype(np.float32))

    def terms_of_art(self, text: str, jurisdiction: str, count: int) -> list[TermOfArt]:
        """Return the `count` likeliest terms of art for a text, in the law of the jurisdiction with this name.

        It returns none if the model knows none of the text's words, or has no phrases for that jurisdiction.
        """
        places = sorted({self._term_places[term] for term in ANALYSER.terms(text) if term in self._term_places})
        if not places or f"biases_{jurisdiction}" not in self._names:
            return []
        biases = self._array(f"biases_{jurisdiction}")
        scales = self._array("term_scales")[places].astype(np.float32)
        phrases, phrase_vectors = self._phrases
        logits = SHARPNESS * cosines(phrase_vectors, unit(scales @ self._array("term_vectors")[places])) + biases
        odds = np.exp(logits - logits.max())
        return [TermOfArt(phrases[place], float(odds[place] / odds.sum())) for place in best_first(odds, count)]


@cache
def shipped_model() -> EverydayModel:
    """Return the model that comes with the package."""
    return EverydayModel(np.load(BytesIO(WEIGHTS.read_bytes())))
