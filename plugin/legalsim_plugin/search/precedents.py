"""Ranking precedents for a draft, or for cases of the collection, with or without keywords."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.vectors.algebra import scaled_to_max
from legalsim_plugin.collection.parts import Models
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Scope, TextRequest
from legalsim_plugin.engines.tree import LAST_DAY, Bool, Rows
from legalsim_plugin.explain.answers import query_matcher
from legalsim_plugin.explain.reasons import Explainer
from legalsim_plugin.options import DEEPEST, EVEN_BALANCE, Options
from legalsim_plugin.query.advice import advise
from legalsim_plugin.query.filters import filter_notes, filtered
from legalsim_plugin.query.parser import Parsed, parse
from legalsim_plugin.ranking.citing import CitingPassages
from legalsim_plugin.ranking.conditions import outside_meeting
from legalsim_plugin.ranking.draft import Draft
from legalsim_plugin.ranking.retrieve import DEPTH, Retrieved, retrieve
from legalsim_plugin.ranking.short_queries import citing_request_for
from legalsim_plugin.ranking.signals import Candidates, gather
from legalsim_plugin.ranking.tallies import spread, tilted
from legalsim_plugin.results import Result, Results
from legalsim_plugin.search.keywords import match
from legalsim_plugin.search.pages import outside_notes, paged
from legalsim_plugin.search.probably_cited import NamedInText

Facets = dict[str, list[tuple[str, int]]]
_MOST_SORTED = 100


@dataclass(frozen=True)
class _Ranking:
    rows: np.ndarray
    scores: np.ndarray


def _share_of_meaning(ranker: str, balance: float) -> float:
    return {"bm25": 0, "knn": 1}.get(ranker, balance)


def _scores(models: Models, candidates: Candidates, ranker: str, balance: float) -> np.ndarray:
    words, cosine = spread(candidates["words"]), spread(candidates["cosine"])
    if ranker == "learned":
        return tilted(spread(models.ranker.scores(candidates.columns)), words, cosine, balance)
    share = _share_of_meaning(ranker, balance)
    return (1 - share) * words + share * cosine


def _ordered(rows: np.ndarray, scores: np.ndarray) -> _Ranking:
    order = np.argsort(-scores, kind="stable")
    return _Ranking(rows[order], scores[order])


def _with_rest(ranking: _Ranking, found: Retrieved) -> _Ranking:
    """Appends the engine's deeper hits, so that a long list is full and its head does not depend on its length."""
    lists = (found.words.rows, found.pairs.rows, found.nearest.rows)
    ranks = np.concatenate([np.arange(len(rows)) for rows in lists])
    listed = dict.fromkeys(np.concatenate(lists)[np.argsort(ranks, kind="stable")].tolist())
    rest = np.array(list(listed), np.int64)
    rest = rest[~is_among(rest, ranking.rows)]
    return _Ranking(np.append(ranking.rows, rest), np.append(ranking.scores, np.zeros(len(rest))))


def _held(snapshot: Snapshot, ranking: _Ranking) -> _Ranking:
    is_held = ranking.rows < len(snapshot.cases)
    return _Ranking(ranking.rows[is_held], ranking.scores[is_held])


def _sorted(snapshot: Snapshot, ranking: _Ranking, sort: str) -> _Ranking:
    """Every case is a little like every other, so only the best are sorted by date or citations."""
    ranking = _held(snapshot, ranking)
    rows, scores = ranking.rows[:_MOST_SORTED], ranking.scores[:_MOST_SORTED]
    days = snapshot.cases.days[rows]
    keys = {
        "newest": -days,
        "oldest": np.where(days > 0, days, LAST_DAY),
        "citations": -snapshot.citations.cases.counts(rows),
    }
    order = np.argsort(keys[sort], kind="stable")
    return _Ranking(rows[order], scores[order])


def _among_all(snapshot: Snapshot, draft: Draft, scope: Scope, options: Options) -> tuple[_Ranking, Candidates, Facets]:
    found = retrieve(snapshot, draft, scope, max(DEPTH, options.depth_to_fetch), options.ranker)
    candidates = gather(snapshot, draft, scope, found)
    if options.ranker in ("bm25", "knn"):
        hits = found.words if options.ranker == "bm25" else found.nearest
        ranking = _Ranking(hits.rows, hits.scores)
    else:
        ranking = _ordered(candidates.rows, _scores(snapshot.models, candidates, options.ranker, options.balance))
    ranking = _with_rest(ranking, found)
    if not (options.facets and len(ranking.rows)):
        return ranking, candidates, {}
    best = Rows(tuple(_held(snapshot, ranking).rows[:DEPTH].tolist()))
    return ranking, candidates, engine_of(snapshot).run([TextRequest(best, scope, 1, facets=True)])[0].facets


def _among_matches(
    snapshot: Snapshot, draft: Draft, scope: Scope, options: Options, keywords: Parsed
) -> tuple[_Ranking, Candidates, Facets]:
    """Ranks only the cases that match the keywords and filters. It takes at most six round trips."""
    matches = match(snapshot, keywords, scope, replace(options, sort="relevance", facets=False), DEPTH)
    depth = max(DEPTH, options.depth_to_fetch)
    found = retrieve(snapshot, draft, replace(scope, within=matches.node), depth, options.ranker)
    candidates = gather(snapshot, draft, scope, found, matches.hits.rows)
    is_held = candidates.rows < len(snapshot.cases)
    among = Bool(must=(matches.node, Rows(tuple(candidates.rows[is_held].tolist()))))
    hits = engine_of(snapshot).run([TextRequest(among, scope, DEEPEST, facets=options.facets)])[0]
    outside = candidates.rows[:0] if options.held_only else candidates.rows[~is_held]
    outside = outside_meeting(snapshot, outside, scope, matches.node)
    rows = np.append(hits.rows, outside)
    scores = _scores(snapshot.models, candidates, options.ranker, EVEN_BALANCE)[candidates.rows.searchsorted(rows)]
    if keywords.terms:
        share = _share_of_meaning(options.ranker, options.balance)
        by_words = np.append(scaled_to_max(hits.scores), _cited_in_the_words(snapshot, keywords, scope, outside))
        scores = (1 - share) * by_words + share * spread(scores)
    if matches.complete is not None:
        scores = scores + np.isin(rows, matches.complete)
    return _with_rest(_ordered(rows, scores), found), candidates, hits.facets


def _cited_in_the_words(snapshot: Snapshot, keywords: Parsed, scope: Scope, outside: np.ndarray) -> np.ndarray:
    """How well the best passage that cites each outside case matches the keywords, from 0 to 1."""
    if not len(outside):
        return np.zeros(0)
    hits = engine_of(snapshot).run([citing_request_for(snapshot, keywords, scope)])[0]
    return CitingPassages.of(snapshot, hits).votes(1, largest=True).of(outside)


def _explaining(
    snapshot: Snapshot, draft: Draft, candidates: Candidates, keywords: Parsed
) -> Callable[[int, float], Result]:
    explainer = Explainer(snapshot, draft, candidates.closest, candidates.co_citers)
    matcher = query_matcher(snapshot, keywords) if keywords.terms else None

    def explain(number: int, score: float) -> Result:
        if number < len(snapshot.cases):
            passage = candidates.passages[candidates.rows == number].max(initial=-1)
            return explainer.result(number, score, int(passage), matcher)
        return explainer.outside_result(number, score, candidates.citing, matcher)

    return explain


def rank_precedents(
    snapshot: Snapshot,
    draft: Draft,
    scope: Scope,
    options: Options,
    query: str = "",
    named: Sequence[NamedInText] = (),
) -> Results:
    keywords = parse(snapshot, query)
    did_you_mean = advise(snapshot, keywords, query)
    if keywords.strict or options.is_filtered:
        ranking, candidates, facets = _among_matches(snapshot, draft, scope, options, keywords)
    else:
        ranking, candidates, facets = _among_all(snapshot, draft, scope, options)
    if options.sort != "relevance":
        ranking = _sorted(snapshot, ranking, options.sort)
    if options.ranker != "learned":
        ranking = _held(snapshot, ranking)
    ranked = list(zip(ranking.rows.tolist(), ranking.scores.tolist(), strict=True))
    total, explain = len(_held(snapshot, ranking).rows), _explaining(snapshot, draft, candidates, keywords)
    notes = keywords.notes + filter_notes(snapshot, options)
    notes += outside_notes(snapshot, options, filtered(snapshot, keywords.strict, options))
    found = paged(snapshot, ranked, total, options, explain, named)
    return replace(found, notes=notes, facets=facets, did_you_mean=did_you_mean)
