"""Searching by keywords."""

from dataclasses import dataclass, replace

import numpy as np

from legalsim.citations.parties import split_title
from legalsim.errors import InputError
from legalsim.statutes.model import provision_label, split_key
from legalsim_plugin.by_name import TypedName, cases_named, is_a_name
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Hits, Scope, TextRequest, VectorRequest
from legalsim_plugin.explain.cards import card
from legalsim_plugin.explain.reasons import listing
from legalsim_plugin.explain.snippets import Wanted
from legalsim_plugin.options import Options
from legalsim_plugin.query.parser import Parsed, parse
from legalsim_plugin.query.tree import Bool, Node, Rows, Tags
from legalsim_plugin.ranking.pages import page_of
from legalsim_plugin.results import Evidence, Result, Results

_RERANKED, _TOO_FEW, _MOST_NAMED = 100, 10, 5
_CITATION_WEIGHT = 0.035


@dataclass(frozen=True)
class Matches:
    """The cases that match a query, and the tree that they match."""

    node: Node
    hits: Hits
    complete: np.ndarray | None = None
    """If the query was loosened: the rows that hold every word."""


def filtered(node: Node | None, options: Options) -> Node:
    tags = (Tags(name, tuple(values)) for name, values in options.filters.items() if values)
    return Bool(must=(*([node] if node else []), *tags))


def match(snapshot: Snapshot, parsed: Parsed, scope: Scope, options: Options, size: int) -> Matches:
    """Cases with all of some plain words, or with any of them if that gives too few."""

    def run(node: Node | None) -> Matches:
        tree = filtered(node, options)
        request = TextRequest(tree, scope, size, options.sort, count=True, facets=options.facets)
        return Matches(tree, snapshot.engine.run([request])[0])

    strict = run(parsed.strict)
    if not parsed.loose or strict.hits.total >= _TOO_FEW:
        return strict
    loose = run(parsed.loose)
    if loose.hits.total > strict.hits.total:
        found = strict.hits.total
        holders = "No case holds" if not found else "One case holds" if found == 1 else f"{found} cases hold"
        parsed.notes.append(f"{holders} all of your words; cases with some of them are shown{' too' * bool(found)}.")
    return replace(loose, complete=strict.hits.rows)


def wanted_terms(snapshot: Snapshot, parsed: Parsed) -> Wanted:
    numbers = [term for key in parsed.provisions for term in snapshot.analyser.terms(split_key(key)[1])]
    return Wanted(snapshot, snapshot.vocabulary.terms.numbers([*parsed.terms, *numbers]))


def _named(snapshot: Snapshot, parsed: Parsed) -> list[int]:
    """The cases that the query gives by citation or by name."""
    if parsed.cited or not parsed.plain_words:
        return list(dict.fromkeys(parsed.cited))
    typed = TypedName.of(parsed.plain_words)
    named = cases_named(snapshot, typed)
    if not all(split_title(typed.words)):
        named = [one for one in named[:_MOST_NAMED] if is_a_name(snapshot, typed, one)]
    elif not named:
        parsed.notes.append("No case of that name is in this collection. Cases that hold the words are shown.")
    return [one.row for one in named[:_MOST_NAMED]]


def _order(snapshot: Snapshot, parsed: Parsed, matches: Matches, options: Options) -> tuple[np.ndarray, np.ndarray]:
    """Reorders the best matches by meaning and by citations. Those below keep their order, so pages agree."""
    rows, scores = matches.hits.rows, matches.hits.scores.astype(np.float64)
    if options.sort != "relevance" or not len(rows):
        return rows, scores
    scores /= max(scores[0], 1e-9)
    head = rows[:_RERANKED]
    if options.ranker != "bm25" and parsed.terms:
        vector = snapshot.encoder.encode(snapshot.vocabulary.terms.numbers(parsed.terms))
        scores *= 1 - options.balance * 0.99
        scores[:_RERANKED] += options.balance * 0.5 * np.maximum(snapshot.vectors[head] @ vector, 0)
    if options.ranker == "learned":
        scores[:_RERANKED] += _CITATION_WEIGHT * np.log1p(snapshot.citations.cases.counts(head))
    if matches.complete is not None:
        missed = np.setdiff1d(matches.complete, rows)
        rows, scores = np.append(rows, missed), np.append(scores, np.zeros(len(missed)))
        scores[np.isin(rows, matches.complete)] = (
            1.5 + np.where(np.isin(rows, head), scores, 0)[np.isin(rows, matches.complete)]
        )
    order = np.argsort(-scores, kind="stable")
    return rows[order], scores[order]


def search_keywords(snapshot: Snapshot, query: str, options: Options) -> Results:
    parsed = parse(snapshot, query)
    if not parsed.strict and not any(options.filters.values()):
        raise InputError("The query holds no word to search for; words as common as 'the' and 'of' are not indexed.")
    scope, named = Scope(len(snapshot.cases), tuple(snapshot.removed.tolist())), _named(snapshot, parsed)
    if named:
        parsed.strict, parsed.loose = Bool(should=(parsed.strict or Rows(()), Rows(tuple(named)))), None
    if options.ranker == "knn" and parsed.plain_words and not named and not any(options.filters.values()):
        vector = snapshot.encoder.encode(snapshot.vocabulary.terms.numbers(parsed.terms))
        found = snapshot.engine.run([VectorRequest(vector, scope, options.depth)] if vector.any() else [])
        ranked = [pair for hits in found for pair in zip(hits.rows.tolist(), hits.scores.tolist(), strict=True)]
        total, facets = len(ranked), {}
    else:
        matches = match(snapshot, parsed, scope, options, max(_RERANKED, options.depth_to_fetch))
        rows, scores = _order(snapshot, parsed, matches, options)
        ranked = list(zip(rows.tolist(), scores.tolist(), strict=True))
        if options.sort == "relevance" and not any(options.filters.values()):
            first = [(row, 4 - place / len(named)) for place, row in enumerate(named)]
            ranked = first + [pair for pair in ranked if pair[0] not in named]
        total, facets = matches.hits.total, matches.hits.facets
    wanted = wanted_terms(snapshot, parsed)
    cut = page_of(snapshot, ranked, options)
    page, total = cut.ranked, total - cut.left_out
    if not options.explain:
        return Results([card(snapshot, row, score, False) for row, score in page], total, parsed.notes, facets)
    results = [_explained(snapshot, card(snapshot, row, score), row, parsed, wanted, named) for row, score in page]
    return Results(results, total, parsed.notes, facets)


def _explained(
    snapshot: Snapshot, result: Result, row: int, parsed: Parsed, wanted: Wanted, named: list[int]
) -> Result:
    analysed, text = snapshot.store.terms(row), snapshot.store.text(row)
    snippet, highlights = wanted.excerpt(text, analysed, wanted.best_passage(analysed))
    reasons = ["This is the citation that you gave" if parsed.cited else "Its title matches the name"] * (row in named)
    cites = snapshot.citations.cases.forward[row]
    reasons += [f"Cites {snapshot.case(other).label}" for other in named if other in cites][:1]
    held, asked = len(wanted.found_in(analysed.tokens)), len(set(parsed.terms))
    if asked and not parsed.provisions and row not in named:
        reasons.append("Holds your words" if held >= asked else f"Holds {held} of your {asked} words")
    numbers = snapshot.provisions.keys.numbers(list(parsed.provisions))
    cited = [
        key
        for key, number in zip(parsed.provisions, numbers, strict=True)
        if number in snapshot.provisions.links.forward[row]
    ]
    if cited:
        read_as = {
            key: f" (for {provision_label(parsed.provisions[key])})" * (parsed.provisions[key] != key) for key in cited
        }
        reasons.append(f"Cites {listing([provision_label(key) + read_as[key] for key in cited])}")
    if result.cited_count:
        reasons.append(f"Cited by {result.cited_count:,} case{'s' * (result.cited_count > 1)} in this collection")
    reasons = reasons or ["Meets the conditions of your query"]
    return replace(result, snippet=snippet, highlights=highlights, reasons=reasons, evidence=Evidence(cited))
