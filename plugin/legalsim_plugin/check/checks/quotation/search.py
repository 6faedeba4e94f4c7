"""Searching the whole collection for the judgments that contain a quotation."""

from collections.abc import Callable, Sequence
from itertools import chain
from typing import NamedTuple

from legalsim.analysis import Analyser
from legalsim.quotations.matching import QuotationMatch
from legalsim.quotations.pieces import choose_search_phrases
from legalsim_plugin.authorities.authority import Authorities, Judgment
from legalsim_plugin.check.texts import CaseTexts
from legalsim_plugin.engines.protocol import Engine, Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Phrase, Rows

_MAX_JUDGMENTS_TRIED = 3  # for one request
_MIN_COVERAGE = 0.9  # of a quotation's words, for a judgment to contain it


class Search(NamedTuple):
    """A quotation to look for."""

    words: str
    first_among: Sequence[int]
    """The rows to try before the rest of the collection."""


class Source(NamedTuple):
    """A judgment, and how well a quotation matches it."""

    judgment: Judgment
    match: QuotationMatch


class SourceFinder:
    """Finds candidates with the engine's phrase search, and then matches the quotation against each.

    `open_engine` is called only if there is something to search for. The rows of `excluded` are never returned.
    """

    def __init__(
        self,
        authorities: Authorities,
        texts: CaseTexts,
        analyser: Analyser,
        open_engine: Callable[[], Engine],
        excluded: Sequence[int],
    ) -> None:
        self._authorities, self._texts, self._analyser, self._open_engine = authorities, texts, analyser, open_engine
        removed = authorities.inventory.removed_rows.tolist()
        self._scope = Scope(authorities.text_count, tuple(sorted({*excluded, *removed})))

    def find(self, searches: Sequence[Search | None]) -> list[list[Source]]:
        """Return, for each search, some judgments that contain its words, up to the first that has them exactly.

        Of the whole collection the earliest come first, since later ones quote them. All requests go in one batch.
        """
        requests = [self._build_requests(search) if search else [] for search in searches]
        answers = iter(self._open_engine().run(list(chain.from_iterable(requests))) if any(requests) else ())
        sources = []
        for search, its_requests in zip(searches, requests, strict=True):
            rows = [row for _ in its_requests for row in next(answers).rows.tolist()]
            sources.append(self._match_rows(search.words, rows) if search else [])
        return sources

    def _build_requests(self, search: Search) -> list[TextRequest]:
        phrases = choose_search_phrases(search.words, self._analyser.terms)
        if not phrases:
            return []
        query, requests = Bool(should=tuple(Phrase("terms", phrase) for phrase in phrases)), []
        if search.first_among:
            among_them = Bool(must=(query, Rows(tuple(sorted(search.first_among)))))
            requests.append(TextRequest(among_them, self._scope, _MAX_JUDGMENTS_TRIED))
        requests.append(TextRequest(query, self._scope, _MAX_JUDGMENTS_TRIED, "oldest"))
        requests.append(TextRequest(query, self._scope, 1))
        return requests

    def _match_rows(self, words: str, rows: list[int]) -> list[Source]:
        sources = []
        for judgment in map(self._authorities.judgment, dict.fromkeys(rows)):
            match = self._texts.match(judgment, words)
            if match.coverage >= _MIN_COVERAGE:
                sources.append(Source(judgment, match))
                if not match.differences:
                    break
        return sources
