"""Asking the engine about a draft, in one round trip."""

from dataclasses import dataclass, replace

import numpy as np

from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Hits, Scope, TextRequest, VectorRequest
from legalsim_plugin.ranking import wording
from legalsim_plugin.ranking.draft import Draft

DEPTH, PASSAGE_DEPTH = 200, 30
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
    passages: tuple[PassageHits, ...] = ()
    unfiltered: tuple[Hits, ...] = ()
    """If the scope has a filter, the first three lists without it: any similar case may vote."""


def retrieve(snapshot: Snapshot, draft: Draft, scope: Scope, depth: int, ranker: str = "learned") -> Retrieved:
    """The simpler rankers ask only for what they use."""
    requests: dict[str, TextRequest | VectorRequest] = {}
    if ranker != "knn" and (words := wording.word_query(snapshot, draft)).weights:
        requests["words"] = TextRequest(words, scope, depth)
    if ranker != "bm25" and draft.vector.any():
        vector = snapshot.link_mapped(draft.vector) if ranker == "learned" else draft.vector
        requests["nearest"] = VectorRequest(vector, scope, depth)
    passages = []
    if ranker == "learned":
        pairs = wording.DraftPairs(snapshot, draft)
        if (whole := pairs.query()).weights:
            requests["pairs"] = TextRequest(whole, scope, depth)
        passages = wording.passage_queries(snapshot, draft, pairs)
    is_filtered = ranker == "learned" and scope.within
    unfiltered = [replace(one, scope=replace(scope, within=None)) for one in requests.values() if is_filtered]
    by_passage = [TextRequest(query, scope, PASSAGE_DEPTH) for *_, query in passages]
    answers = snapshot.engine.run([*requests.values(), *unfiltered, *by_passage])
    found = zip(passages, answers[len(requests) + len(unfiltered) :], strict=True)
    return Retrieved(
        **dict(zip(requests, answers, strict=False)),
        passages=tuple(PassageHits(number, weight, hits) for (number, weight, _), hits in found if len(hits.rows)),
        unfiltered=tuple(answers[len(requests) : len(requests) + len(unfiltered)]),
    )
