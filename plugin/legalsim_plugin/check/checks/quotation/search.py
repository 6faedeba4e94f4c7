"""Looking for a quotation's words in the whole collection."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from legalsim.quotations.matching import Collated
from legalsim.quotations.pieces import pieces_of
from legalsim_plugin.check.texts import Judgments
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Node, Phrase, Rows

_PHRASE, _SHORTEST_PHRASE, _PHRASES = 7, 4, 3  # terms; terms; phrases from one quotation
_TRIED = 3  # judgments
_SURELY_FROM_IT = 0.9


def _query(judgments: Judgments, words: str) -> Node | None:
    runs = []
    for piece in pieces_of(words):
        terms = judgments.snapshot.analyser.terms(" ".join(piece.words))
        runs += [tuple(terms[start : start + _PHRASE]) for start in range(0, len(terms), _PHRASE)]
    runs = [run for run in runs if len(run) == _PHRASE] or [run for run in runs if len(run) >= _SHORTEST_PHRASE]
    spread = runs[:: -(-len(runs) // _PHRASES)] if runs else []
    return Bool(should=tuple(Phrase("terms", run) for run in spread)) if spread else None


class Search(NamedTuple):
    words: str
    first_among: Sequence[int]
    """Rows to try before the rest of the collection."""


def sources_of(
    judgments: Judgments, searches: Sequence[Search], excluded: Sequence[int]
) -> list[list[tuple[int, Collated]]]:
    """For each, some judgments that hold it. Of the whole collection the earliest come first: later ones quote it."""
    snapshot = judgments.snapshot
    scope = Scope(len(snapshot.cases), tuple(sorted({*excluded, *map(int, snapshot.register.removed_rows)})))
    requests = [list(_requests(judgments, search, scope)) for search in searches]
    answers = iter(engine_of(snapshot).run(list(chain.from_iterable(requests))) if any(requests) else ())
    found = []
    for search, its_requests in zip(searches, requests, strict=True):
        holders: list[tuple[int, Collated]] = []
        for row in dict.fromkeys([row for _ in its_requests for row in next(answers).rows.tolist()]):
            if (collated := judgments.original(row).collate(search.words)).held >= _SURELY_FROM_IT:
                holders.append((row, collated))
                if not collated.differences:
                    break
        found.append(holders)
    return found


def _requests(judgments: Judgments, search: Search, scope: Scope) -> Iterator[TextRequest]:
    if query := _query(judgments, search.words):
        if search.first_among:
            yield TextRequest(Bool(must=(query, Rows(tuple(sorted(search.first_among))))), scope, _TRIED)
        yield TextRequest(query, scope, _TRIED, "oldest")
        yield TextRequest(query, scope, 1)
