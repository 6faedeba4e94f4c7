"""Finding one's way in a judgment: the places that match a query, and an outline."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from legalsim.errors import InputError
from legalsim.text.outline import Heading, final_order, opinions
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.answers import query_matcher
from legalsim_plugin.explain.snippets import Spans, TermMatcher
from legalsim_plugin.query.parser import parse

_NEARLY_AS_GOOD = 0.75  # of the best paragraph's share of the query, by rarity


@dataclass(frozen=True)
class Outline:
    opinions: list[Heading]
    order: Heading | None


@dataclass(frozen=True)
class Matches:
    words: Spans
    """Each use of a word of the query."""
    paragraphs: list[int]
    """The places, among those given, of the paragraphs that hold most of the query."""


def outline(text: str, body: int) -> Outline:
    separate = opinions(text, body)
    return Outline(separate, final_order(text, separate))


def _matcher(snapshot: Snapshot, query: str) -> TermMatcher:
    try:
        return query_matcher(snapshot, parse(snapshot, query))
    except InputError:
        # A link's query may name a case that has since gone. Its words can still be marked.
        return TermMatcher(snapshot, snapshot.vocabulary.terms.numbers(snapshot.analyser.terms(query)))


def matches(snapshot: Snapshot, text: str, paragraphs: Sequence[tuple[int, int]], query: str) -> Matches:
    matcher = _matcher(snapshot, query)
    tokens = {snapshot.term(token): token for token in matcher.tokens.tolist()}
    words, shares = [], np.zeros(len(paragraphs))
    for place, (start, end) in enumerate(paragraphs if tokens else ()):
        found = list(snapshot.analyser.term_spans(text[start:end], tokens))
        if found:
            words += [(start + low, start + high) for _, low, high in found]
            shares[place] = matcher.share_in(np.array([tokens[term] for term, _, _ in found]))
    is_match = (shares > 0) & (shares >= _NEARLY_AS_GOOD * shares.max(initial=0))
    return Matches(words, np.flatnonzero(is_match).tolist())
