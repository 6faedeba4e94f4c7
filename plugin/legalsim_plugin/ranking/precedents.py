"""Ranking precedents for a draft, or for cases of the collection, with or without keywords."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import DEEPEST, Scope, TextRequest
from legalsim_plugin.explain.answers import query_matcher
from legalsim_plugin.explain.cards import card
from legalsim_plugin.explain.reasons import Explainer
from legalsim_plugin.options import Options
from legalsim_plugin.probably_cited import NamedInText
from legalsim_plugin.query.advice import advise
from legalsim_plugin.query.parser import parse
from legalsim_plugin.query.tree import Bool, Rows
from legalsim_plugin.ranking.draft import Draft
from legalsim_plugin.ranking.keywords import filtered, match
from legalsim_plugin.ranking.pages import page_of
from legalsim_plugin.ranking.retrieve import DEPTH, Retrieved, retrieve
from legalsim_plugin.ranking.signals import Candidates, gather
from legalsim_plugin.ranking.tallies import spread
from legalsim_plugin.results import Results


@dataclass(frozen=True)
class _Ranking:
    rows: np.ndarray
    scores: np.ndarray


def _scores(snapshot: Snapshot, candidates: Candidates, ranker: str, balance: float) -> np.ndarray:
    words, cosine = spread(candidates["words"]), spread(candidates["cosine"])
    if ranker != "learned":
        share = {"bm25": 0, "knn": 1}.get(ranker, balance)
        return (1 - share) * words + share * cosine
    tilt = abs(2 * balance - 1)
    learned = spread(snapshot.ranker.scores(candidates.columns))
    return (1 - tilt) * learned + tilt * (cosine if balance > 0.5 else words)


def _ordered(rows: np.ndarray, scores: np.ndarray) -> _Ranking:
    order = np.argsort(-scores, kind="stable")
    return _Ranking(rows[order], scores[order])


def _with_rest(ranking: _Ranking, found: Retrieved) -> _Ranking:
    """Appends the engine's deeper hits, so that a long list is full and its head does not depend on its length."""
    lists = (found.words.rows, found.pairs.rows, found.nearest.rows)
    ranks = np.concatenate([np.arange(len(rows)) for rows in lists])
    listed = dict.fromkeys(np.concatenate(lists)[np.argsort(ranks, kind="stable")].tolist())
    rest = np.array(list(listed), np.int64)
    rest = rest[~np.isin(rest, ranking.rows)]
    return _Ranking(np.append(ranking.rows, rest), np.append(ranking.scores, np.zeros(len(rest))))


def _sorted(snapshot: Snapshot, ranking: _Ranking, sort: str) -> _Ranking:
    """Every case is a little like every other, so only the best hundred are sorted by date or citations."""
    rows, scores = ranking.rows[:100], ranking.scores[:100]
    days = snapshot.cases.days[rows]
    keys = {
        "newest": -days,
        "oldest": np.where(days > 0, days, 1 << 30),
        "citations": -snapshot.citations.cases.counts(rows),
    }
    order = np.argsort(keys[sort], kind="stable")
    return _Ranking(rows[order], scores[order])


def rank_precedents(
    snapshot: Snapshot,
    draft: Draft,
    scope: Scope,
    options: Options,
    query: str = "",
    named: Sequence[NamedInText] = (),
) -> Results:
    """With keywords or filters only the cases that match them are ranked. It takes at most four round trips."""
    facets: dict[str, list[tuple[str, int]]] = {}
    keywords, depth = parse(snapshot, query), max(DEPTH, options.depth_to_fetch)
    did_you_mean = advise(snapshot, keywords, query)
    if keywords.strict or any(options.filters.values()):
        matches = match(snapshot, keywords, scope, replace(options, sort="relevance", facets=False), DEPTH)
        found = retrieve(snapshot, draft, replace(scope, within=matches.node), depth, options.ranker)
        candidates = gather(snapshot, draft, scope, found, matches.hits.rows)
        among = Bool(must=(matches.node, Rows(tuple(candidates.rows.tolist()))))
        hits = snapshot.engine.run([TextRequest(among, scope, DEEPEST, facets=options.facets)])[0]
        scores = _scores(snapshot, candidates, options.ranker, 0.5)[candidates.rows.searchsorted(hits.rows)]
        if keywords.terms:
            share = {"bm25": 0, "knn": 1}.get(options.ranker, options.balance)
            scores = (1 - share) * hits.scores / max(hits.scores.max(initial=0), 1e-9) + share * spread(scores)
        if matches.complete is not None:
            scores = scores + np.isin(hits.rows, matches.complete)
        ranking, facets = _with_rest(_ordered(hits.rows, scores), found), hits.facets
    else:
        found = retrieve(snapshot, draft, scope, depth, options.ranker)
        candidates = gather(snapshot, draft, scope, found)
        ranking = _ordered(candidates.rows, _scores(snapshot, candidates, options.ranker, options.balance))
        if options.ranker in ("bm25", "knn"):
            hits = found.words if options.ranker == "bm25" else found.nearest
            ranking = _Ranking(hits.rows, hits.scores)
        ranking = _with_rest(ranking, found)
        if options.facets and len(ranking.rows):
            best = filtered(Rows(tuple(ranking.rows[:DEPTH].tolist())), options)
            facets = snapshot.engine.run([TextRequest(best, scope, 1, facets=True)])[0].facets
    if options.sort != "relevance":
        ranking = _sorted(snapshot, ranking, options.sort)
    page = page_of(snapshot, zip(ranking.rows.tolist(), ranking.scores.tolist(), strict=True), options, named)
    if options.explain:
        explainer = Explainer(snapshot, draft, candidates.closest, candidates.co_citers)
        passages = dict(zip(candidates.rows.tolist(), candidates.passages.tolist(), strict=True))
        matcher = query_matcher(snapshot, keywords) if keywords.terms else None
        results = [explainer.result(row, score, passages.get(row, -1), matcher) for row, score in page.ranked]
    else:
        results = [card(snapshot, row, score, False) for row, score in page.ranked]
    return Results(
        results,
        len(ranking.rows) - page.left_out,
        keywords.notes,
        facets,
        probably_cited=page.probably_cited,
        did_you_mean=did_you_mean,
    )
