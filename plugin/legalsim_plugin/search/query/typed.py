"""Turning typed words into the query that is ranked. Everyday words gain the terms of art that courts use for them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from legalsim.analysis import pair_term
from legalsim.everyday.model import TermOfArt, shipped_model
from legalsim.similarity.embeddings.encoder import Encoder
from legalsim_plugin.collection.known_terms import KnownTerms, known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.tree import Words, any_term
from legalsim_plugin.search.query.parsed import ParsedQuery
from legalsim_plugin.search.query.search_query import QueryKind, SearchQuery
from legalsim_plugin.search.query.vocabulary import document_frequency

_MIN_STATEMENT_TERMS = 7
_PHRASES_CONSIDERED = 20
_MAX_PHRASES_SEARCHED = 8
_MAX_PHRASES_SHOWN = 3
_MIN_SHOWN_PROBABILITY = 0.05
_PHRASES_WEIGHT = 5.0  # of all the terms of art together, against 1 for each of the user's own terms


@dataclass(frozen=True)
class TypedQueryBuilder:
    """Makes the query for parsed keywords, in a collection of the jurisdiction with this name."""

    known: KnownTerms
    encoder: Encoder
    jurisdiction: str

    def build(self, parsed: ParsedQuery, text: str) -> SearchQuery:
        """Return the query for a text and its parsed form, with terms of art if the text is in everyday words."""
        query = self.of_own_words(parsed)
        if parsed.loose and shipped_model().is_everyday(text):
            return self._question(query.words, query.pairs, self._terms_of_art(text))
        return query

    def of_own_words(self, parsed: ParsedQuery) -> SearchQuery:
        """Return the query of just the words that were typed."""
        words, pairs = any_term("terms", parsed.ranked_terms), any_term("pairs", parsed.pairs)
        kind = QueryKind.STATEMENT if len(words.weights) >= _MIN_STATEMENT_TERMS else QueryKind.TOPIC
        return SearchQuery(kind, len(words.weights), words, pairs, partial(self._encode, parsed.ranked_terms))

    def _terms_of_art(self, text: str) -> list[TermOfArt]:
        """Return the likeliest terms of art for a text, of those that the collection's judgments use."""
        likeliest = shipped_model().terms_of_art(text, self.jurisdiction, _PHRASES_CONSIDERED)
        terms_of, counts = self.known.analyser.terms, self.known.counts
        used = [term for term in likeliest if document_frequency(counts, terms_of(term.phrase))]
        return used[:_MAX_PHRASES_SEARCHED]

    def _question(self, words: Words, pairs: Words, terms_of_art: list[TermOfArt]) -> SearchQuery:
        """Return the query of a question's own words and pairs, with those of each term of art by its probability."""
        word_weights, pair_weights = defaultdict(float, words.weights), defaultdict(float, pairs.weights)
        for phrase, probability in terms_of_art:
            terms = self.known.analyser.terms(phrase)
            for term in terms:
                word_weights[term] += _PHRASES_WEIGHT * probability
            for first, second in pairwise(terms):
                pair_weights[pair_term(first, second)] += _PHRASES_WEIGHT * probability
        shown = [phrase for phrase, probability in terms_of_art if probability >= _MIN_SHOWN_PROBABILITY]
        return SearchQuery(
            QueryKind.QUESTION,
            len(words.weights),
            Words("terms", tuple(word_weights.items())),
            Words("pairs", tuple(pair_weights.items())),
            partial(self._encode, list(word_weights)),
            terms_of_art=shown[:_MAX_PHRASES_SHOWN],
        )

    def _encode(self, terms: list[str]) -> np.ndarray:
        return self.encoder.encode_few_words(self.known.counts.vocabulary.terms.numbers(terms))


def typed_query_builder_of(snapshot: Snapshot) -> TypedQueryBuilder:
    """Return the builder of typed queries for a revision."""
    return TypedQueryBuilder(known_terms_of(snapshot), snapshot.models.encoder, snapshot.jurisdiction.name)
