"""The passage of a text that best matches some terms."""

import numpy as np

from legalsim.header import body_start
from legalsim.tables.ragged import distinct
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Terms

_WINDOW, _LEAD, _KEYWORDS = 340, 70, 15


class Wanted:
    """Terms to look for, each weighted by its rarity."""

    def __init__(self, snapshot: Snapshot, tokens: np.ndarray) -> None:
        self._snapshot = snapshot
        self.tokens = distinct(tokens[tokens >= 0])
        # The extra place is where an unknown term, numbered -1, falls.
        self._weights = np.zeros(len(snapshot.vocabulary.terms) + 1, np.float32)
        self._weights[self.tokens] = snapshot.idf(self.tokens) + 0.01

    def best_passage(self, terms: Terms) -> int:
        places = np.flatnonzero(self._weights[terms.tokens])
        passages = terms.token_bounds.searchsorted(places, "right") - 1
        once = distinct(passages << 32 | terms.tokens[places])
        rarity = np.bincount(once >> 32, self._weights[once & 0xFFFFFFFF], len(terms))
        scores = rarity + 0.05 * np.minimum(np.bincount(passages, minlength=len(terms)), 5)
        # The first passage is mostly the header, which the result shows anyway.
        scores[0] *= 0.6
        return int(scores.argmax()) if len(places) else min(1, len(terms) - 1)

    def found_in(self, tokens: np.ndarray) -> list[int]:
        """The wanted terms among these, the rarest first."""
        found = distinct(tokens[self._weights[tokens] > 0])
        return found[np.argsort(-self._weights[found], kind="stable")].tolist()

    def excerpt(self, text: str, terms: Terms, passage: int, most: int = 10) -> tuple[str, list[tuple[int, int]]]:
        """The densest few lines of a passage, and the offsets of the wanted words in them."""
        low, high = terms.text_bounds[passage : passage + 2]
        body = 0 if passage else body_start(text, self._snapshot.law)
        words = " ".join(text[body if 0 < body < high - 100 else low : high].split())
        found = self.found_in(terms.passage(passage))[:most]
        # Every keyword is marked, but of a whole passage's words only those that most cases lack.
        found = [token for token in found if len(self.tokens) <= _KEYWORDS or self._weights[token] > 1]
        weights = {self._snapshot.term(token): self._weights[token] for token in found}
        spans = [span for span in self._snapshot.analyser.term_spans(words) if span[0] in weights]

        def worth(start: int) -> float:
            return sum(
                weights[term] for term in {t for t, s, e in spans if start <= s and e <= start + _WINDOW - _LEAD}
            )

        start = max(0, min(max((span[1] for span in spans), key=worth, default=0) - _LEAD, len(words) - _WINDOW))
        start = words.rfind(" ", 0, start) + 1
        end = words.find(" ", start + _WINDOW) % (len(words) + 1)
        opening, closing = "… " if start else "", " …" if end < len(words) else ""
        shift = len(opening) - start
        marks = [(low + shift, high + shift) for _, low, high in spans if start <= low and high <= end]
        return opening + words[start:end] + closing, marks
