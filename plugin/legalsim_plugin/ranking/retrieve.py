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
_SIMILAR = ("nearest", "words", "pairs")
Request = TextRequest | VectorRequest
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
    asked: dict[str | int, Request] = {}  # by the name of a list, or the number of a passage
    passages: list[tuple[int, float, Words]] = []

    def by_pairs(words: Words) -> Iterator[Request]:
        pairs = wording.DraftPairs(snapshot, draft)
        if (whole := pairs.query()).weights:
            if snapshot.format.has_outside_cases:
                query = Bool(should=(words, whole))
                yield asked.setdefault("citing", citing_request(snapshot.citations, query, scope, _CITING_DEPTH))
            yield asked.setdefault("pairs", TextRequest(whole, scope, depth))
        passages.extend(wording.passage_queries(snapshot, draft, pairs))
        yield from (asked.setdefault(number, TextRequest(query, scope, PASSAGE_DEPTH)) for number, _, query in passages)

    def requests() -> Iterator[Request]:
        """An engine works on each while the next is being made. The vector takes longest to make, so it comes last."""
        is_learned = ranker == "learned"
        if ranker != "knn" and (words := wording.word_query(snapshot, draft)).weights:
            yield asked.setdefault("words", TextRequest(words, scope, depth))
        if is_learned:
            yield from by_pairs(words)
        if ranker != "bm25" and draft.vector.any():
            vector = snapshot.models.link_mapped(draft.vector) if is_learned else draft.vector
            yield asked.setdefault("nearest", VectorRequest(vector, scope, depth, may_miss_a_few=is_learned))
        if is_learned and scope.within:
            everywhere = replace(scope, within=None)
            yield from (replace(asked[name], scope=everywhere) for name in _SIMILAR if name in asked)

    answers = iter(engine_of(snapshot).run(requests()))
    found = {name: next(answers) for name in asked}
    by_passage = (PassageHits(number, weight, found[number]) for number, weight, _ in passages)
    return Retrieved(
        **{name: hits for name, hits in found.items() if isinstance(name, str)},
        passages=tuple(one for one in by_passage if len(one.hits.rows)),
        unfiltered=tuple(answers),
    )
