"""Searching by keywords."""

from dataclasses import dataclass, replace

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.citations.cases.parties import split_title
from legalsim.errors import InputError
from legalsim.vectors.algebra import of_the_best
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Hits, Scope, TextRequest, VectorRequest
from legalsim_plugin.engines.tree import Bool, Node, Rows, all_of
from legalsim_plugin.explain.answers import Answers
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.by_name import (
    Named,
    TypedName,
    cases_named,
    has_only_ordinary_words,
    is_a_name,
    outside_cases_named,
)
from legalsim_plugin.lookup.references import not_held
from legalsim_plugin.options import Options
from legalsim_plugin.query.advice import advise
from legalsim_plugin.query.filters import filter_notes, filtered
from legalsim_plugin.query.parser import Parsed, parse
from legalsim_plugin.ranking import short_queries
from legalsim_plugin.ranking.citing import CitingPassages
from legalsim_plugin.ranking.conditions import meeting
from legalsim_plugin.ranking.tallies import spread, tilted
from legalsim_plugin.results import Results
from legalsim_plugin.search.pages import outside_notes, paged

_NO_WORD = "The query holds no word to search for; words as common as 'the' and 'of' count only in a quoted phrase."
_TOO_FEW = 10  # With fewer cases that hold every word, those with some are shown too.
_MOST_NAMED, _MOST_NAMED_OUTSIDE = 5, 3
_FAINT_NAMESAKE = 3.0  # of standing: how far behind the first an outside case is no longer worth offering as meant
_MOST_PARTIAL = 30  # the places within which a case that lacks some word may stand, when many have them all
_LEAST_CITING = 0.5  # what a citing passage must score, against the best, for a case that holds none of the words
_LEAST_CITING_OUTSIDE = 0.01  # An outside case needs a passage that cites it in some of the words.
_COSINE_WEIGHT = 0.5  # A few words make a poor vector, so in the plain blend it counts for half.
_NAMED_SCORE = 4.0  # above any other


@dataclass(frozen=True)
class Matches:
    """The cases that match a query, and the tree that they match."""

    node: Node
    hits: Hits
    complete: np.ndarray | None = None
    """If the query was loosened: the rows that hold every word."""


@dataclass(frozen=True)
class _Ranking:
    ranked: list[tuple[int, float]]
    total: int
    facets: dict[str, list[tuple[str, int]]]
    citing: CitingPassages | None = None


def match(snapshot: Snapshot, parsed: Parsed, scope: Scope, options: Options, size: int) -> Matches:
    """Cases with all of some plain words, or with any of them if that gives too few."""

    def run(node: Node | None) -> Matches:
        tree = filtered(snapshot, node, options)
        request = TextRequest(tree, scope, size, options.sort, count=True, facets=options.facets)
        return Matches(tree, engine_of(snapshot).run([request])[0])

    strict = run(parsed.strict)
    if not parsed.loose or strict.hits.total >= _TOO_FEW:
        return strict
    loose, found = run(parsed.loose), strict.hits.total
    if loose.hits.total > found:
        if found:
            holders = "One case holds" if found == 1 else f"{found} cases hold"
            parsed.notes.append(f"{holders} all of your words; cases with some of them are shown too.")
        else:
            parsed.notes.append("No case holds all of your words; cases with some of them are shown.")
    return replace(loose, complete=strict.hits.rows)


def _named(snapshot: Snapshot, parsed: Parsed) -> list[Named]:
    """The cases that the query gives by citation or by name, held or not."""
    if parsed.cited or not parsed.plain_words:
        return [Named(row, 1.0, 1.0) for row in dict.fromkeys(parsed.cited)]
    typed = TypedName.of(parsed.plain_words)
    has_sides = all(split_title(typed.words))
    only_whole = not (has_sides or parsed.unknown_citations) and has_only_ordinary_words(snapshot, typed)
    held = cases_named(snapshot, typed, only_whole)[:_MOST_NAMED]
    outside = outside_cases_named(snapshot, typed, only_whole)[:_MOST_NAMED_OUTSIDE]
    if not has_sides:
        # One judgment's mention may be any words that were taken for a name.
        is_attested = authorities_of(snapshot).is_attested
        outside = [one for one in outside if is_attested(one.row) or not only_whole]
    named = sorted([*held, *outside], key=lambda one: -one.standing)
    named = [one for one in named if one in held or named[0].standing - one.standing < _FAINT_NAMESAKE]
    if not has_sides:
        return [one for one in named if parsed.unknown_citations or is_a_name(snapshot, typed, one)]
    if not named:
        parsed.notes.append("No case of that name is in this collection. Cases that hold the words are shown.")
    return named


def search_keywords(snapshot: Snapshot, query: str, options: Options, before: int = 0) -> Results:
    """With `before`, a day number, it searches as of that day."""
    parsed = parse_or_refuse(snapshot, query, options)
    parsed.notes += filter_notes(snapshot, options)
    if options.added_since:
        # Few cases are new, and one that has only some of the words is no news.
        parsed.loose = None
    scope = Scope(len(snapshot.cases), tuple(snapshot.register.removed_rows.tolist()), before)
    named = _allowed(snapshot, _named(snapshot, parsed), scope, options)
    did_you_mean = advise(snapshot, parsed, query, is_named=bool(named))
    named_rows = tuple(one.row for one in named if one.row < len(snapshot.cases))
    if named and named[0].row not in named_rows:
        parsed.notes.append(f"{not_held(snapshot, named[0].row, with_its_name=True)}")
    elif not named:
        parsed.notes += outside_notes(snapshot, options, _required(snapshot, parsed, options))
    if named:
        outside = [one.row for one in named if one.row not in named_rows]
        citers = authorities_of(snapshot).cites.backward.gather(outside)[0].tolist()
        parsed.strict, parsed.loose = Bool(should=(parsed.strict or Rows(()), Rows((*named_rows, *citers)))), None
    if options.ranker == "knn" and parsed.plain_words and not named and not options.is_filtered:
        ranking = _by_meaning(snapshot, parsed, scope, options)
    else:
        ranking = _by_words(snapshot, parsed, scope, options)
    ranked = ranking.ranked
    if options.sort == "relevance":
        first = {one.row: _NAMED_SCORE - place / len(named) for place, one in enumerate(named)}
        ranked = [*first.items(), *(pair for pair in ranked if pair[0] not in first)]
    found = paged(snapshot, ranked, ranking.total, options, Answers(snapshot, parsed, named, ranking.citing).result)
    return replace(found, notes=parsed.notes, facets=ranking.facets, did_you_mean=did_you_mean)


def parse_or_refuse(snapshot: Snapshot, query: str, options: Options) -> Parsed:
    parsed = parse(snapshot, query)
    if not parsed.strict and not options.is_filtered:
        raise InputError(" ".join([*parsed.notes, _NO_WORD]))
    return parsed


def _allowed(snapshot: Snapshot, named: list[Named], scope: Scope, options: Options) -> list[Named]:
    rows = np.array([one.row for one in named], np.int64)
    rows = rows[scope.admits(rows, authorities_of(snapshot).days)]
    if len(rows) and options.is_filtered:
        rows = meeting(snapshot, rows, scope, filtered(snapshot, None, options))
    return [one for one in named if one.row in rows]


def _by_meaning(snapshot: Snapshot, parsed: Parsed, scope: Scope, options: Options) -> _Ranking:
    vector = snapshot.models.encoder.encode(snapshot.term_counts.vocabulary.terms.numbers(parsed.terms))
    found = engine_of(snapshot).run([VectorRequest(vector, scope, options.depth_to_fetch)] if vector.any() else [])
    ranked = [pair for hits in found for pair in zip(hits.rows.tolist(), hits.scores.tolist(), strict=True)]
    return _Ranking(ranked, len(ranked), {})


def _by_words(snapshot: Snapshot, parsed: Parsed, scope: Scope, options: Options) -> _Ranking:
    """Reorders the best matches. Those below keep the engine's order, so pages agree."""
    matches = match(snapshot, parsed, scope, options, max(short_queries.DEPTH, options.depth_to_fetch))
    hits, citing = matches.hits, None
    head: dict[int, float] = {}
    partial = 0
    if options.sort == "relevance":
        # An outside case may pass the filters where no held one does.
        if options.ranker == "learned" and parsed.ranked_terms and (len(hits.rows) or len(snapshot.graph.outside)):
            head, citing, partial = _learned(snapshot, parsed, scope, options, matches)
        elif len(hits.rows):
            head = _blended(snapshot, parsed, matches, options)
    rest = [row for row in hits.rows.tolist() if row not in head]
    return _Ranking([*head.items(), *((row, 0.0) for row in rest)], hits.total + partial, hits.facets, citing)


def _required(snapshot: Snapshot, parsed: Parsed, options: Options) -> Node:
    """Only plain words may be answered by a case that lacks some of them. Anything else is strict."""
    return filtered(snapshot, all_of(list(parsed.conditions)) if parsed.loose else parsed.strict, options)


def candidates_for(
    snapshot: Snapshot, parsed: Parsed, scope: Scope, options: Options, matches: Matches
) -> short_queries.Candidates:
    hits, required = matches.hits, _required(snapshot, parsed, options)
    if matches.complete is not None:
        order = np.argsort(~is_among(hits.rows, matches.complete), kind="stable")
        hits = replace(hits, rows=hits.rows[order], scores=hits.scores[order])
    return short_queries.gather(snapshot, parsed, scope, hits, None if required == Bool() else required)


def _learned(
    snapshot: Snapshot, parsed: Parsed, scope: Scope, options: Options, matches: Matches
) -> tuple[dict[int, float], CitingPassages, int]:
    """The candidates in order, the passages that cite them, and how many held ones are not among the matches."""
    candidates = candidates_for(snapshot, parsed, scope, options, matches)
    columns = candidates.columns
    learned = spread((snapshot.models.short_ranker or short_queries.DEFAULT_RANKER).scores(columns))
    scores = tilted(learned, columns["match"], spread(columns["cosine"]), options.balance)
    is_match = np.ones(len(scores), bool)
    if parsed.loose:
        is_match = columns["has words"] > 0 if matches.complete is not None else columns["has all words"] > 0
        is_match |= is_among(candidates.rows, matches.hits.rows[: short_queries.DEPTH])
    is_answer = (columns["has words"] > 0) | (columns["best citing"] >= _LEAST_CITING)
    order, is_held = np.argsort(-scores, kind="stable"), candidates.rows < len(snapshot.cases)
    is_near_the_top = np.cumsum(is_held[order]) <= _MOST_PARTIAL
    is_cited_so = columns["best citing"] >= _LEAST_CITING_OUTSIDE
    order = order[np.where(is_held[order], is_match[order] | (is_answer[order] & is_near_the_top), is_cited_so[order])]
    head = dict(zip(candidates.rows[order].tolist(), scores[order].tolist(), strict=True))
    return head, candidates.citing, int((~is_match & is_held)[order].sum())


def _blended(snapshot: Snapshot, parsed: Parsed, matches: Matches, options: Options) -> dict[int, float]:
    """BM25, with cosine unless the ranker is `bm25`. Cases that hold every word come first."""
    rows, scores = matches.hits.rows[: short_queries.DEPTH], matches.hits.scores[: short_queries.DEPTH]
    scores = of_the_best(scores.astype(np.float64))
    if options.ranker != "bm25" and parsed.terms:
        vector = snapshot.models.encoder.encode(snapshot.term_counts.vocabulary.terms.numbers(parsed.terms))
        cosines = _COSINE_WEIGHT * np.maximum(snapshot.models.vectors[rows] @ vector, 0)
        scores = (1 - options.balance) * scores + options.balance * cosines
    elif options.ranker == "learned":
        scores += spread(np.log1p(snapshot.citations.cases.counts(rows)))
    if matches.complete is not None:
        missed = np.setdiff1d(matches.complete, rows)
        rows, scores = np.append(rows, missed), np.append(scores, np.zeros(len(missed)))
        scores += is_among(rows, matches.complete)
    order = np.argsort(-scores, kind="stable")
    return dict(zip(rows[order].tolist(), scores[order].tolist(), strict=True))
