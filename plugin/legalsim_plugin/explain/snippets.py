"""The passage of a text that best matches some terms."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from legalsim.arrays.ragged import distinct, is_among
from legalsim.headers.reading import body_start
from legalsim.text.vocabulary import MIN_TERM_WEIGHT, pair_keys
from legalsim.vectors.algebra import share
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.lookup.parts import layout_of
from legalsim_plugin.results import Result

Spans = list[tuple[int, int]]
Match = tuple[int, int, int]
"""A term's number, and the offsets of its word."""
_WINDOW, _LEAD = 340, 70  # characters in a snippet, and before its first matching word
_BEFORE_A_MENTION = 30  # characters, which may say "overruling" or "but see"
_KEYWORDS = 15  # Of more terms than this, only those that most cases lack are marked.
_LEAST_MARKED_WEIGHT = 1.0  # the IDF of a term that about a third of the cases hold
_REPEAT_WEIGHT, _MOST_REPEATS = 0.05, 5  # Repeats only break ties between passages that hold the same terms.
_PAIR_WEIGHT = 0.5  # what two of the terms gain by standing side by side, as they do in the query
_HEADER_WEIGHT = 0.6  # The first passage is mostly the header, which the result shows anyway.
_PHRASE_WORTH = 1000.0  # more than any words together
_SHORTEST_BODY = 100  # characters
_SHORT_TEXT = 500  # terms; so few are looked up sooner than a table of the whole vocabulary is made


class TermMatcher:
    """Terms to look for, each weighted by its rarity."""

    def __init__(self, snapshot: Snapshot, tokens: np.ndarray, phrases: Sequence[np.ndarray] = ()) -> None:
        """A snippet shows one of the `phrases` if its passage has one."""
        self._snapshot, self.phrases = snapshot, phrases
        self.tokens, self._as_given = distinct(tokens[tokens >= 0]), tokens
        self._token_weights = snapshot.term_counts.idf(self.tokens) + MIN_TERM_WEIGHT
        self._weight_of: dict[int, float] = dict(zip(self.tokens.tolist(), self._token_weights.tolist(), strict=True))

    @cached_property
    def _is_wanted(self) -> np.ndarray:
        """By term number. The extra place is where an unknown term, numbered -1, falls."""
        is_wanted = np.zeros(len(self._snapshot.term_counts.vocabulary.terms) + 1, bool)
        is_wanted[self.tokens] = True
        return is_wanted

    def _places_in(self, tokens: np.ndarray) -> np.ndarray:
        is_short = len(tokens) < _SHORT_TEXT
        return (is_among(tokens, self.tokens) if is_short else self._is_wanted.take(tokens)).nonzero()[0]

    def best_passage(self, terms: Terms) -> int:
        scores = self.passage_scores(terms)
        return int(scores.argmax()) if scores.any() else min(1, len(terms) - 1)

    def passage_scores(self, terms: Terms) -> np.ndarray:
        places = self._places_in(terms.tokens)
        if not len(places):
            return np.zeros(len(terms))
        passages, tokens = terms.token_bounds.searchsorted(places, "right") - 1, terms.tokens[places]
        scores = self._rarity(passages, tokens, len(terms))
        scores += _REPEAT_WEIGHT * np.minimum(np.bincount(passages, minlength=len(terms)), _MOST_REPEATS)
        adjacent = (places[1:] - places[:-1] == 1).nonzero()[0]
        in_order = adjacent[is_among(pair_keys(tokens)[adjacent], pair_keys(self._as_given))]
        if len(in_order):
            paired = np.concatenate([in_order, in_order + 1])
            scores += _PAIR_WEIGHT * self._rarity(passages[paired], tokens[paired], len(terms))
        scores[0] *= _HEADER_WEIGHT
        return scores

    def _rarity(self, passages: np.ndarray, tokens: np.ndarray, count: int) -> np.ndarray:
        once = distinct(passages << 32 | tokens)
        weights = self._token_weights[self.tokens.searchsorted(once & 0xFFFFFFFF)]
        return np.bincount(once >> 32, weights, count).astype(np.float64)

    def found_in(self, tokens: np.ndarray) -> list[int]:
        """Those of its terms that are among these, the rarest first."""
        narrowed = tokens if len(tokens) < _SHORT_TEXT else tokens[self._places_in(tokens)]
        found = sorted(self._weight_of.keys() & narrowed.tolist())
        return sorted(found, key=self._weight_of.__getitem__, reverse=True)

    def share_in(self, tokens: np.ndarray) -> float:
        """By weight, the share of its terms that these hold."""
        return share(
            math.fsum(map(self._weight_of.__getitem__, self.found_in(tokens))), math.fsum(self._weight_of.values())
        )

    def quoting(self, result: Result, row: int, terms: Terms, passage: int, most: int = 20) -> Result:
        """The result with a snippet from a passage of its text, and the number of the paragraph that holds it."""
        snippet, highlights, offset = self.excerpt(self._snapshot.store.text(row), terms, passage, most)
        paragraph = layout_of(self._snapshot, row).paragraph_at(offset)
        return replace(result, snippet=snippet, highlights=highlights, paragraph=paragraph, offset=offset)

    def excerpt(self, text: str, terms: Terms, passage: int, most: int = 10) -> tuple[str, Spans, int]:
        """The densest few lines of a passage, the offsets of the matching words in them, and their own in the text."""
        low, high = terms.text_bounds[passage : passage + 2].tolist()
        body = 0 if passage else body_start(text, self._snapshot.law)
        low = body if 0 < body < high - _SHORTEST_BODY else low
        found = self.found_in(terms.passage(passage))[:most]
        if len(self.tokens) > _KEYWORDS:
            found = [token for token in found if self._weight_of[token] > _LEAST_MARKED_WEIGHT]
        if self.phrases:
            # A phrase may run on into the next passage.
            high, found = min(len(text), high + _LEAD), [*found, *np.concatenate(self.phrases).tolist()]
            found = [token for token in found if token >= 0]
        words = " ".join(text[low:high].split())
        snippet, marks, middle = self.densest(words, self.matches(words, found))
        from_the_middle = text[low:high].split(None, words.count(" ", 0, middle))
        return snippet, marks, high - len(from_the_middle[-1]) if from_the_middle else low

    def worth_marking(self) -> list[int]:
        """All of a few keywords; of a long text's terms, those that most cases lack."""
        is_short = len(self.tokens) <= _KEYWORDS
        return [token for token, weight in self._weight_of.items() if is_short or weight > _LEAST_MARKED_WEIGHT]

    def matches(self, words: str, marked: Sequence[int] | None = None) -> list[Match]:
        """Where its terms, or only the `marked` ones, stand in a line of words."""
        tokens = {
            self._snapshot.term_counts.term(token): token for token in (self._weight_of if marked is None else marked)
        }
        return [(tokens[term], start, end) for term, start, end in self._snapshot.analyser.term_spans(words, tokens)]

    def densest(self, words: str, spans: list[Match], mention: tuple[int, int] | None = None) -> tuple[str, Spans, int]:
        """A snippet of a line of words, its highlights, and where in the line its middle highlight is.

        If the line was cut from around a `mention`, the snippet runs on as far as that. The words near a citation may
        be about another case, and a reader can tell only by seeing both.
        """
        found, ends = [span[0] for span in spans], [span[2] for span in spans]

        def is_one_run(first: int, length: int) -> bool:
            return len(self._snapshot.analyser.terms(words[spans[first][1] : ends[first + length - 1]])) == length

        def opens_a_phrase(first: int) -> bool:
            return any(
                found[first : first + len(one)] == one.tolist() and is_one_run(first, len(one)) for one in self.phrases
            )

        def worth(first: int) -> float:
            last = bisect_right(ends, spans[first][1] + _WINDOW - _LEAD)
            weight = math.fsum(map(self._weight_of.__getitem__, set(found[first:last])))
            return weight + _PHRASE_WORTH if self.phrases and opens_a_phrase(first) else weight

        otherwise = mention[0] if mention else 0
        start, end = _window(words, first_match=spans[max(range(len(spans)), key=worth)][1] if spans else otherwise)
        if mention:
            start, end = _whole_words(words, min(start, max(0, mention[0] - _BEFORE_A_MENTION)), max(end, mention[1]))
        opening = "… " if start or mention else ""
        closing = " …" if end < len(words) or mention else ""
        shown = [(low, high) for _, low, high in spans if start <= low and high <= end]
        marks = [(low + len(opening) - start, high + len(opening) - start) for low, high in shown]
        return opening + words[start:end] + closing, marks, shown[len(shown) // 2][0] if shown else start


def _window(words: str, first_match: int) -> tuple[int, int]:
    """The whole words that a snippet shows. Near the end of the line it starts earlier, so as to be full."""
    start = max(0, min(first_match - _LEAD, len(words) - _WINDOW))
    start = words.rfind(" ", 0, start) + 1
    return _whole_words(words, start, start + _WINDOW)


def _whole_words(words: str, start: int, end: int) -> tuple[int, int]:
    gap = words.find(" ", end)
    return words.rfind(" ", 0, start) + 1, gap if gap >= 0 else len(words)
