"""Asking the engine about a keyword query: for its matches, and for the lists from which its features are made."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from legalsim_plugin.authorities.authority import Authorities, authorities_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import NO_HITS, Engine, Hits, Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Node, all_of, any_term
from legalsim_plugin.options import Options
from legalsim_plugin.search.query.filters import Filters, filters_of
from legalsim_plugin.search.query.parsed import ParsedQuery
from legalsim_plugin.search.retrieve.citing_passages import CitingPassages, citing_request

DEPTH = 100
"""The cases in each list that features are made from."""
_CITING_DEPTH = 600  # passages
_PAIR_WEIGHT = 0.6  # against a single word, in the search of citing passages
_MIN_STRICT_MATCHES = 10  # With fewer cases that have every word, those with some are shown too.


@dataclass(frozen=True)
class Matches:
    """The cases that match a query, and the tree that they match."""

    node: Node
    hits: Hits
    complete: np.ndarray | None = None
    """If the query was loosened: the rows that have every word."""


class KeywordHits(NamedTuple):
    """The best cases for any of a query's words and for any of its word pairs, and the best citing passages."""

    words: Hits
    pairs: Hits
    citing: CitingPassages


@dataclass(frozen=True)
class KeywordRetriever:
    """Runs a parsed query on the engine."""

    engine: Engine
    authorities: Authorities
    filters: Filters
    has_citing_index: bool

    def match(self, parsed: ParsedQuery, scope: Scope, options: Options, size: int) -> Matches:
        """Return the best `size` cases that match the query and the filters.

        If too few have all of some plain words, it matches any of them, and adds a note to `parsed`.
        """

        def run(node: Node | None) -> Matches:
            tree = self.filters.apply(node, options)
            request = TextRequest(tree, scope, size, options.sort, count=True, facets=options.facets)
            return Matches(tree, self.engine.run([request])[0])

        strict = run(parsed.strict)
        if not parsed.loose or strict.hits.total >= _MIN_STRICT_MATCHES:
            return strict
        loose, found = run(parsed.loose), strict.hits.total
        if loose.hits.total > found:
            if found:
                holders = "One case uses" if found == 1 else f"{found} cases use"
                parsed.notes.append(f"{holders} all of your words; cases with some of them are shown too.")
            else:
                parsed.notes.append("No case uses all of your words; cases with some of them are shown.")
        return replace(loose, complete=strict.hits.rows)

    def requirements(self, parsed: ParsedQuery, options: Options) -> Node:
        """Return the tree that every result must match, which is `Bool()` if there are no conditions.

        Only plain words may be answered by a case that lacks some of them. Anything else is strict.
        """
        return self.filters.apply(all_of(list(parsed.conditions)) if parsed.loose else parsed.strict, options)

    def retrieve(self, parsed: ParsedQuery, scope: Scope) -> KeywordHits:
        """Return the lists from which features are made, in one round trip."""
        words, pairs = any_term("terms", parsed.ranked_terms), any_term("pairs", parsed.pairs)
        requests = [TextRequest(words, scope, DEPTH), TextRequest(pairs, scope, DEPTH)]
        if self.has_citing_index:
            requests.append(self._citing_request(parsed, scope))
        by_words, by_pairs, *citing = self.engine.run(requests)
        return KeywordHits(by_words, by_pairs, CitingPassages.of(self.authorities, citing[0] if citing else NO_HITS))

    def retrieve_citing_passages(self, parsed: ParsedQuery, scope: Scope) -> CitingPassages:
        """Return only the citing passages that best match the query's words."""
        [hits] = self.engine.run([self._citing_request(parsed, scope)])
        return CitingPassages.of(self.authorities, hits)

    def _citing_request(self, parsed: ParsedQuery, scope: Scope) -> TextRequest:
        query = Bool(should=(any_term("terms", parsed.ranked_terms), any_term("pairs", parsed.pairs, _PAIR_WEIGHT)))
        return citing_request(self.authorities, query, scope, _CITING_DEPTH)


def keyword_retriever_of(snapshot: Snapshot) -> KeywordRetriever:
    """Return the retriever for keyword queries on a revision."""
    has_citing_index = snapshot.format.has_citing_passages
    return KeywordRetriever(engine_of(snapshot), authorities_of(snapshot), filters_of(snapshot), has_citing_index)
