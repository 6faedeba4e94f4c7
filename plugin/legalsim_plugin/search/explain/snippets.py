"""Finding the passage of a text that best matches some terms, and cutting a highlighted snippet from it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.judgments.headers.reading import body_start
from legalsim.jurisdiction import Jurisdiction
from legalsim.statutes.model import split_key
from legalsim.text.passage_ranking import WeightedTerms, WordMatch
from legalsim.text.vocabulary import pair_keys
from legalsim_plugin.collection.known_terms import KnownTerms
from legalsim_plugin.collection.store import Terms
from legalsim_plugin.search.query.parsed import ParsedQuery

Spans = list[tuple[int, int]]
_SNIPPET_LENGTH = 340  # characters
_LEAD_LENGTH = 70  # characters before a snippet's first matching word
_BEFORE_A_MENTION = 30  # characters, which may say "overruling" or "but see"
_MAX_KEYWORDS = 15  # Of more terms than this, only those that most cases lack are highlighted.
_MAX_HIGHLIGHTED_KEYWORDS = 20
_MAX_HIGHLIGHTED_TERMS = 8  # of a long text
_LONG_TEXT = 50  # terms
_MIN_HIGHLIGHTED_WEIGHT = 1.0  # the IDF of a term that about a third of the cases have
_REPEAT_WEIGHT = 0.05  # Repeats only break ties between passages that have the same terms.
_MAX_REPEATS = 5
_PAIR_WEIGHT = 0.5  # what two of the terms gain by standing side by side, as they do in the query
_HEADER_WEIGHT = 0.6  # The first passage is mostly the header, which the result shows anyway.
_PHRASE_BONUS = 1000.0  # more than any words together
_MIN_BODY_LENGTH = 100  # characters


class Snippet(NamedTuple):
    """A few lines of a text, the spans of the matching words in them, and the offset of the middle one in the text."""

    text: str
    highlights: Spans
    offset: int
    tokens: list[int]
    """Those of the terms that are anywhere in the passage from which it was cut, the rarest first."""


class Highlighter:
    """Looks for some terms, given as term numbers in the order of their text, and shows where they are.

    A snippet shows one of the `phrases` if its passage has one.
    """

    def __init__(
        self, known: KnownTerms, jurisdiction: Jurisdiction, tokens: np.ndarray, phrases: Sequence[np.ndarray] = ()
    ) -> None:
        self._known, self._jurisdiction, self._tokens = known, jurisdiction, tokens
        self.terms, self.phrases = WeightedTerms(tokens, known.counts), phrases
        self._max_highlighted = _MAX_HIGHLIGHTED_KEYWORDS if len(tokens) <= _LONG_TEXT else _MAX_HIGHLIGHTED_TERMS

    @classmethod
    def for_query(
        cls, known: KnownTerms, jurisdiction: Jurisdiction, parsed: ParsedQuery, terms_of_art: Sequence[str] = ()
    ) -> "Highlighter":
        """Return the highlighter for a query's words and phrases, its provisions' numbers and its terms of art."""
        provision_terms = [term for key in parsed.provisions for term in known.analyser.terms(split_key(key)[1])]
        numbers = known.counts.vocabulary.terms.numbers
        phrases = sorted(map(numbers, parsed.phrases), key=len, reverse=True)
        other_terms = [term for term in parsed.all_terms if term not in parsed.terms]
        other_terms += [*provision_terms, *known.analyser.terms(" ".join(terms_of_art))]
        return cls(known, jurisdiction, numbers([*parsed.terms, *other_terms]), phrases)

    def for_tokens(self, tokens: np.ndarray) -> "Highlighter":
        """Return a highlighter for other terms of the same collection."""
        return Highlighter(self._known, self._jurisdiction, tokens)

    def best_passage(self, text: Terms) -> int:
        """Return the passage with the highest score or, if none has any of the terms, the one after the header."""
        scores = self.passage_scores(text)
        return int(scores.argmax()) if scores.any() else min(1, len(text) - 1)

    def passage_scores(self, text: Terms) -> np.ndarray:
        """Return each passage's weight of the terms, with a bonus for repeats and for terms that stand in order."""
        found = self.terms.find(text.tokens, text.token_bounds)
        if not len(found.positions):
            return np.zeros(len(text))
        scores = found.scores(self.terms.weights)
        scores += _REPEAT_WEIGHT * np.minimum(np.bincount(found.passages, minlength=len(text)), _MAX_REPEATS)
        adjacent = found.adjacent()
        in_order = adjacent[is_among(pair_keys(text.tokens[found.positions])[adjacent], pair_keys(self._tokens))]
        if len(in_order):
            scores += _PAIR_WEIGHT * found.select(np.concatenate([in_order, in_order + 1])).scores(self.terms.weights)
        scores[0] *= _HEADER_WEIGHT
        return scores

    def snippet(self, text: str, start: int = 0) -> Snippet:
        """Return the best snippet of a passage, which begins at the offset `start` of its whole text."""
        line = " ".join(text.split())
        matches = self.find_matches(line)
        present = sorted({token for token, _, _ in matches}, key=self.terms.weight_of.__getitem__, reverse=True)
        shown = set(self.worth_highlighting(present[: self._max_highlighted]))
        shown.update(token for phrase in self.phrases for token in phrase.tolist())
        snippet = self.line_snippet(line, [match for match in matches if match[0] in shown])
        from_the_middle = text.split(None, line.count(" ", 0, snippet.offset))
        offset = len(text) - len(from_the_middle[-1]) if from_the_middle else 0
        return snippet._replace(offset=start + offset, tokens=present)

    def passage_snippet(self, text: str, terms: Terms, passage: int) -> Snippet:
        """Return the best snippet of one passage of a text, leaving out the text's header."""
        start, end = terms.text_bounds[passage : passage + 2].tolist()
        body = 0 if passage else body_start(text, self._jurisdiction)
        start = body if start < body < end - _MIN_BODY_LENGTH else start
        return self.snippet(text[start:end], start)

    def worth_highlighting(self, tokens: list[int]) -> list[int]:
        """Return all of these terms if it looks for a few keywords, and otherwise those that most cases lack."""
        if len(self.terms.tokens) <= _MAX_KEYWORDS:
            return tokens
        return [token for token in tokens if self.terms.weight_of[token] > _MIN_HIGHLIGHTED_WEIGHT]

    @cached_property
    def _token_of(self) -> dict[str, int]:
        return {self._known.counts.term(token): token for token in self.terms.tokens.tolist()}

    def find_matches(self, words: str) -> list[WordMatch]:
        """Return each use of the terms in a text, in order."""
        token_of = self._token_of
        return [(token_of[term], start, end) for term, start, end in self._known.analyser.term_spans(words, token_of)]

    def line_snippet(self, line: str, matches: list[WordMatch], mention: tuple[int, int] | None = None) -> Snippet:
        """Return the part of a line of words in which the matches weigh most.

        If the line was cut from around a `mention`, the snippet runs on as far as that. The words near a citation may
        be about another case, and a reader can tell only by seeing both.
        """
        first_match = mention[0] if mention else 0
        if matches:
            scores = self.terms.score_spans(matches, _SNIPPET_LENGTH - _LEAD_LENGTH)
            for place in range(len(matches) if self.phrases else 0):
                if self._starts_a_phrase(line, matches, place):
                    scores[place] += _PHRASE_BONUS
            first_match = matches[scores.index(max(scores))][1]
        start, end = _snippet_span(line, first_match)
        if mention:
            start, end = _whole_words(line, min(start, max(0, mention[0] - _BEFORE_A_MENTION)), max(end, mention[1]))
        opening = "… " if start or mention else ""
        closing = " …" if end < len(line) or mention else ""
        shown = [(low, high) for _, low, high in matches if start <= low and high <= end]
        highlights = [(low + len(opening) - start, high + len(opening) - start) for low, high in shown]
        middle = shown[len(shown) // 2][0] if shown else start
        return Snippet(opening + line[start:end] + closing, highlights, middle, [])

    def _starts_a_phrase(self, line: str, matches: list[WordMatch], place: int) -> bool:
        """Return whether the matches from this place on are one of the phrases, with no other term between them."""
        for phrase in self.phrases:
            run = matches[place : place + len(phrase)]
            has_its_terms = [token for token, _, _ in run] == phrase.tolist()
            if has_its_terms and len(self._known.analyser.terms(line[run[0][1] : run[-1][2]])) == len(phrase):
                return True
        return False


def _snippet_span(line: str, first_match: int) -> tuple[int, int]:
    """Return the span of the whole words that a snippet shows. Near the line's end it starts earlier, to be full."""
    start = max(0, min(first_match - _LEAD_LENGTH, len(line) - _SNIPPET_LENGTH))
    start = line.rfind(" ", 0, start) + 1
    return _whole_words(line, start, start + _SNIPPET_LENGTH)


def _whole_words(line: str, start: int, end: int) -> tuple[int, int]:
    """Return a span widened so that it cuts no word."""
    gap = line.find(" ", end)
    return line.rfind(" ", 0, start) + 1, gap if gap >= 0 else len(line)
