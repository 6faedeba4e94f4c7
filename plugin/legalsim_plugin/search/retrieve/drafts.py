"""Asking the engine about a draft, in one round trip: by its words, word pairs, passages and vector."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from legalsim_plugin.authorities.authority import Authorities, authorities_of
from legalsim_plugin.collection.known_terms import known_terms_of
from legalsim_plugin.collection.parts import Models
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import NO_HITS, Engine, Hits, Scope, TextRequest, VectorRequest
from legalsim_plugin.engines.tree import Bool, Words
from legalsim_plugin.search.query.draft import DraftQuery
from legalsim_plugin.search.retrieve.citing_passages import citing_request
from legalsim_plugin.search.retrieve.term_selection import TermSelector

DEPTH = 200
"""The cases in each list for the whole draft that features are made from."""
PASSAGE_DEPTH = 30
"""The cases in the list for each of its passages."""
_CITING_DEPTH = 300  # passages
_SIMILARITY_LISTS = ("nearest", "words", "pairs")
Request = TextRequest | VectorRequest


@dataclass(frozen=True)
class PassageHits:
    """The best cases for one passage of a draft. `weight` says how much that passage argues law, from 0 to 1."""

    number: int
    weight: float
    hits: Hits


@dataclass(frozen=True)
class DraftHits:
    """The engine's lists for a draft. A list that was not asked for is empty."""

    words: Hits = NO_HITS
    pairs: Hits = NO_HITS
    nearest: Hits = NO_HITS
    citing: Hits = NO_HITS
    """The passages in which courts cite cases in the draft's words."""
    passages: tuple[PassageHits, ...] = ()
    unfiltered: tuple[Hits, ...] = ()
    """If the scope has a filter, the first three lists without it: any similar case may vote."""


@dataclass(frozen=True)
class DraftRetriever:
    """Runs the searches for a draft on the engine."""

    engine: Engine
    authorities: Authorities
    models: Models
    selector: TermSelector
    searches_citing_passages: bool

    def retrieve(self, draft: DraftQuery, scope: Scope, depth: int = DEPTH, ranker: str = "learned") -> DraftHits:
        """Return the lists that a ranker uses, with `depth` cases in those for the whole draft."""
        asked: dict[str | int, Request] = {}  # by the name of a list, or the number of a passage
        passages: list[tuple[int, float, Words]] = []

        def pair_requests(words: Words) -> Iterator[Request]:
            pairs = self.selector.pairs(draft)
            if (whole := pairs.query()).weights:
                if self.searches_citing_passages:
                    query = Bool(should=(words, whole))
                    yield asked.setdefault("citing", citing_request(self.authorities, query, scope, _CITING_DEPTH))
                yield asked.setdefault("pairs", TextRequest(whole, scope, depth))
            passages.extend(self.selector.passage_queries(draft, pairs))
            for number, _, passage_query in passages:
                yield asked.setdefault(number, TextRequest(passage_query, scope, PASSAGE_DEPTH))

        def requests() -> Iterator[Request]:
            # An engine works on each while the next is being made. The vector takes longest to make, so it comes last.
            is_learned = ranker == "learned"
            if ranker != "knn" and (words := self.selector.word_query(draft)).weights:
                yield asked.setdefault("words", TextRequest(words, scope, depth))
            if is_learned:
                yield from pair_requests(words)
            if ranker != "bm25" and draft.vector.any():
                vector = self.models.link_mapped(draft.vector) if is_learned else draft.vector
                yield asked.setdefault("nearest", VectorRequest(vector, scope, depth, may_miss_a_few=is_learned))
            if is_learned and scope.within:
                everywhere = replace(scope, within=None)
                yield from (replace(asked[name], scope=everywhere) for name in _SIMILARITY_LISTS if name in asked)

        answers = iter(self.engine.run(requests()))
        found = {name: next(answers) for name in asked}
        by_passage = (PassageHits(number, weight, found[number]) for number, weight, _ in passages)
        return DraftHits(
            **{name: hits for name, hits in found.items() if isinstance(name, str)},
            passages=tuple(passage for passage in by_passage if len(passage.hits.rows)),
            unfiltered=tuple(answers),
        )


@derived
def draft_retriever_of(snapshot: Snapshot) -> DraftRetriever:
    """Return the retriever for drafts on a revision."""
    selector = TermSelector(known_terms_of(snapshot), len(snapshot.cases))
    return DraftRetriever(
        engine_of(snapshot), authorities_of(snapshot), snapshot.models, selector, snapshot.format.has_outside_cases
    )
