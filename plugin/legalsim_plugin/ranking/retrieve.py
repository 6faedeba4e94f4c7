"""Asking the engine about a draft, in one round trip."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Hits, Scope, TextRequest, VectorRequest
from legalsim_plugin.engines.tree import Bool, Words
from legalsim_plugin.ranking import text_queries as wording
from legalsim_plugin.ranking.citing import citing_request
from legalsim_plugin.ranking.draft import Draft

DEPTH, PASSAGE_DEPTH = 200, 30
_CITING_DEPTH = 300
NOTHING = Hits(np.zeros(0, np.int64), np.zeros(0, np.float32))


@dataclass(frozen=True)
class PassageHits:
    number: int
    weight: float
    hits: Hits


@dataclass(frozen=True)
class Retrieved:
    words: Hits = NOTHING
    pairs: Hits = NOTHING
    nearest: Hits = NOTHING
    citing: Hits = NOTHING
    """The passages in which courts cite cases in the draft's words."""
    passages: tuple[PassageHits, ...] = ()
    unfiltered: tuple[Hits, ...] = ()
    """If the scope has a filter, the first three lists without it: any similar case may vote."""


def retrieve(snapshot: Snapshot, draft: Draft, scope: Scope, depth: int, ranker: str = "learned") -> Retrieved:
    """The simpler rankers ask only for what they use."""
    lists: dict[str, TextRequest | VectorRequest] = {}
    passages: list[tuple[int, float, Words]] = []

    def requests() -> Iterator[TextRequest | VectorRequest]:
        """The slowest first, so that an engine can work on it while the others are being made."""
        if ranker != "bm25" and draft.vector.any():
            vector = snapshot.models.link_mapped(draft.vector) if ranker == "learned" else draft.vector
            yield lists.setdefault("nearest", VectorRequest(vector, scope, depth))
        if ranker != "knn" and (words := wording.word_query(snapshot, draft)).weights:
            yield lists.setdefault("words", TextRequest(words, scope, depth))
        if ranker != "learned":
            return
        pairs = wording.DraftPairs(snapshot, draft)
        if (whole := pairs.query()).weights:
            yield lists.setdefault("pairs", TextRequest(whole, scope, depth))
        similar = list(lists.values())
        if snapshot.format.has_outside_cases and whole.weights:
            query = Bool(should=(words, whole))
            yield lists.setdefault("citing", citing_request(snapshot.citations, query, scope, _CITING_DEPTH))
        passages.extend(wording.passage_queries(snapshot, draft, pairs))
        yield from (TextRequest(query, scope, PASSAGE_DEPTH) for *_, query in passages)
        if scope.within:
            yield from (replace(request, scope=replace(scope, within=None)) for request in similar)

    answers = iter(engine_of(snapshot).run(requests()))
    named = {name: next(answers) for name in lists}
    by_passage = [PassageHits(number, weight, next(answers)) for number, weight, _ in passages]
    return Retrieved(
        **named, passages=tuple(one for one in by_passage if len(one.hits.rows)), unfiltered=tuple(answers)
    )
