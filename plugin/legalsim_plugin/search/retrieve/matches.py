"""Finding and counting the cases that match a typed query and its filters."""

from dataclasses import dataclass

import numpy as np

from legalsim_plugin.engines.protocol import Engine, Hits, Scope, TextRequest
from legalsim_plugin.engines.tree import Node, all_of
from legalsim_plugin.options import Options
from legalsim_plugin.search.query.filters import Filters
from legalsim_plugin.search.query.parsed import ParsedQuery

_MIN_STRICT_MATCHES = 10  # With fewer cases that have every word, those with some are shown too.


@dataclass(frozen=True)
class Matches:
    """The cases that match a query, and the tree that they match."""

    node: Node
    hits: Hits
    complete: np.ndarray | None = None
    """If the query was loosened: the rows that have every word."""

    @property
    def notes(self) -> list[str]:
        """What the user should be told, if cases that lack some of the words are among the matches."""
        if self.complete is None or self.hits.total <= len(self.complete):
            return []
        if not len(self.complete):
            return ["No case uses all of your words; cases with some of them are shown."]
        holders = "One case uses" if len(self.complete) == 1 else f"{len(self.complete)} cases use"
        return [f"{holders} all of your words; cases with some of them are shown too."]


@dataclass(frozen=True)
class Matcher:
    """Runs a parsed query, with the filters among a search's options, on the engine."""

    engine: Engine
    filters: Filters

    def request(self, node: Node | None, scope: Scope, options: Options, size: int) -> TextRequest:
        """Return the request for the best `size` cases that match a tree and the filters, and for their number."""
        tree = self.filters.apply(node, options)
        return TextRequest(tree, scope, size, options.sort, count=True, facets=options.facets)

    def match(self, parsed: ParsedQuery, scope: Scope, options: Options, size: int) -> Matches:
        """Return the best `size` cases that match a query and the filters, loosened if they are too few."""
        request = self.request(parsed.strict, scope, options, size)
        return self.loosened(parsed, request, self.engine.run([request])[0], options)

    def loosened(self, parsed: ParsedQuery, strict: TextRequest, hits: Hits, options: Options) -> Matches:
        """Return the hits of a query's strict request or, if too few have all of some plain words, those with any."""
        if not parsed.loose or hits.total >= _MIN_STRICT_MATCHES:
            return Matches(strict.query, hits)
        loose = self.request(parsed.loose, strict.scope, options, strict.size)
        return Matches(loose.query, self.engine.run([loose])[0], complete=hits.rows)

    def requirements(self, parsed: ParsedQuery, options: Options) -> Node:
        """Return the tree that every result must match, which is `Bool()` if there are no conditions.

        Only plain words may be answered by a case that lacks some of them. Anything else is strict.
        """
        return self.filters.apply(all_of(list(parsed.conditions)) if parsed.loose else parsed.strict, options)
