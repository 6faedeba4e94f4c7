"""Searching by keywords."""

from dataclasses import dataclass, replace

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim.errors import InputError
from legalsim.vectors.algebra import scaled_to_max
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Hits, Scope, TextRequest, VectorRequest
from legalsim_plugin.engines.tree import Bool, Node, Rows, all_of
from legalsim_plugin.explain.answers import Answers
from legalsim_plugin.explain.terms_of_art import terms_of_art
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.references import not_held
from legalsim_plugin.options import EVEN_BALANCE, Options
from legalsim_plugin.query.advice import advise
from legalsim_plugin.query.filters import filter_notes, filtered
from legalsim_plugin.query.parser import Parsed, parse
from legalsim_plugin.ranking import everyday, short_queries
from legalsim_plugin.ranking.conditions import meeting
from legalsim_plugin.ranking.tallies import spread, tilted
from legalsim_plugin.results import Results
from legalsim_plugin.search.counts import Ranking, facets_of, with_others
from legalsim_plugin.search.named import named_in
from legalsim_plugin.search.pages import outside_notes, paged

_NO_WORD = "The query holds no word to search for; words as common as 'the' and 'of' count only in a quoted phrase."
_TOO_FEW = 10  # With fewer cases that hold every word, those with some are shown too.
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


def search_keywords(snapshot: Snapshot, query: str, options: Options, before: int = 0) -> Results:
    """With `before`, a day number, it searches as of that day."""
    parsed = parse_or_refuse(snapshot, query, options)
    parsed.notes += filter_notes(snapshot, options)
    if options.added_since:
        # Few cases are new, and one that has only some of the words is no news.
        parsed.loose = None
    scope = Scope(len(snapshot.cases), tuple(snapshot.register.removed_rows.tolist()), before)
    named = named_in(snapshot, parsed, scope, options)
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
        ranking = _by_words(snapshot, parsed, query if not named else "", scope, options)
    ranked = ranking.ranked
    if options.sort == "relevance":
        first = {one.row: _NAMED_SCORE - place / len(named) for place, one in enumerate(named)}
        ranked = [*first.items(), *(pair for pair in ranked if pair[0] not in first)]
    found = paged(snapshot, ranked, ranking.total, options, Answers(snapshot, parsed, named, ranking.citing).result)
    facets = facets_of(snapshot, ranking, scope, options, ranking.total - found.total)
    return replace(
        found, notes=parsed.notes, facets=facets, did_you_mean=did_you_mean, terms_of_art=ranking.terms_of_art
    )


def parse_or_refuse(snapshot: Snapshot, query: str, options: Options) -> Parsed:
    parsed = parse(snapshot, query)
    if not parsed.strict and not options.is_filtered:
        raise InputError(" ".join([*parsed.notes, _NO_WORD]))
    return parsed


def _by_meaning(snapshot: Snapshot, parsed: Parsed, scope: Scope, options: Options) -> Ranking:
    vector = snapshot.models.encoder.encode(snapshot.term_counts.vocabulary.terms.numbers(parsed.terms))
    found = engine_of(snapshot).run([VectorRequest(vector, scope, options.depth_to_fetch)] if vector.any() else [])
    ranked = [pair for hits in found for pair in zip(hits.rows.tolist(), hits.scores.tolist(), strict=True)]
    return Ranking(ranked, len(ranked), {})


def _by_words(snapshot: Snapshot, parsed: Parsed, query: str, scope: Scope, options: Options) -> Ranking:
    """Reorders the best matches. Those below keep the engine's order, so pages agree."""
    notes = len(parsed.notes)
    matches = match(snapshot, parsed, scope, options, max(short_queries.DEPTH, options.depth_to_fetch))
    hits, citing, is_everyday = matches.hits, None, False
    head: dict[int, float] = {}
    if options.sort == "relevance":
        # An outside case may pass the filters where no held one does.
        if options.ranker == "learned" and parsed.ranked_terms and (len(hits.rows) or len(snapshot.graph.outside)):
            candidates = candidates_for(snapshot, parsed, scope, options, matches)
            is_everyday = options.balance == EVEN_BALANCE and everyday.is_in_everyday_words(parsed, query, candidates)
            head, citing = _learned(snapshot, parsed, options, matches, candidates, is_everyday), candidates.citing
        elif len(hits.rows):
            head = _blended(snapshot, parsed, matches, options)
    terms: list[str] = []
    if is_everyday:
        head, terms = _in_everyday_words(snapshot, parsed, query, np.array(list(head), np.int64), scope, options)
        del parsed.notes[notes:]  # Nobody expects a case to hold every word of a question.
    rest = [row for row in hits.rows.tolist() if row not in head]
    ranking = Ranking([*head.items(), *((row, 0.0) for row in rest)], hits.total, hits.facets, citing, matches.node)
    others = sorted({row for row in head if row < len(snapshot.cases)} - {*hits.rows.tolist()})
    return with_others(snapshot, replace(ranking, terms_of_art=terms), others, scope)


def _in_everyday_words(
    snapshot: Snapshot, parsed: Parsed, query: str, by_words: np.ndarray, scope: Scope, options: Options
) -> tuple[dict[int, float], list[str]]:
    """The words and the facts lead to cases, whose terms of art are then searched for in their turn."""
    required = _required(snapshot, parsed, options)

    def allowed(rows: np.ndarray) -> np.ndarray:
        is_free = required == Bool() or not len(rows)
        return rows if is_free else rows[np.isin(rows, meeting(snapshot, np.sort(rows), scope, required))]

    by_facts = allowed(everyday.as_facts(snapshot, query, scope))
    first = everyday.fused(by_words, by_facts)
    terms = terms_of_art(snapshot, [row for row in first if row < len(snapshot.cases)], parsed.terms)
    if not terms:
        return first, terms
    in_terms = parse(snapshot, " ".join(terms))
    matches = match(snapshot, in_terms, scope, replace(options, facets=False), short_queries.DEPTH)
    candidates = candidates_for(snapshot, in_terms, scope, options, matches)
    by_terms = np.array(list(_learned(snapshot, in_terms, options, matches, candidates, keeps_all=False)), np.int64)
    return everyday.fused(by_words, by_facts, allowed(by_terms)), terms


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
    snapshot: Snapshot,
    parsed: Parsed,
    options: Options,
    matches: Matches,
    candidates: short_queries.Candidates,
    keeps_all: bool,
) -> dict[int, float]:
    """The candidates in order."""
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
    is_kept = np.where(is_held[order], is_match[order] | (is_answer[order] & is_near_the_top), is_cited_so[order])
    order = order if keeps_all else order[is_kept]
    return dict(zip(candidates.rows[order].tolist(), scores[order].tolist(), strict=True))


def _blended(snapshot: Snapshot, parsed: Parsed, matches: Matches, options: Options) -> dict[int, float]:
    """BM25, with cosine unless the ranker is `bm25`. Cases that hold every word come first."""
    rows, scores = matches.hits.rows[: short_queries.DEPTH], matches.hits.scores[: short_queries.DEPTH]
    scores = scaled_to_max(scores.astype(np.float64))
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
