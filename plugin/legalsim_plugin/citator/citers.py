"""The cases that cite one, each with its treatment and its sentence."""

from collections import Counter
from dataclasses import replace

import numpy as np

from legalsim.citator import kinds
from legalsim.errors import InputError
from legalsim.text.passages import sentence_around
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.citator.findings import findings_about
from legalsim_plugin.citator.treatments import quoted
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import Citer, CitingCases
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Rows
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.options import DEEPEST, Options
from legalsim_plugin.query.advice import advise
from legalsim_plugin.query.filters import filter_notes, filtered
from legalsim_plugin.query.parser import parse

Treated = dict[int, Finding | None]
"""For each citing row, the gravest thing that it is firmly found to do."""


def kind_found(finding: Finding | None) -> str:
    return finding.kind if finding else kinds.CITED


def treated_by(snapshot: Snapshot, row: int) -> Treated:
    """Negative treatment first, and then the latest first."""
    gravest: dict[int | None, Finding] = {}
    for finding in findings_about(snapshot, row, negative_only=False):
        if not finding.doubt:
            gravest.setdefault(finding.agent, finding)

    def order(citing: int) -> tuple[int, int]:
        gravity = min(kinds.KINDS.index(kind_found(gravest.get(citing))), len(kinds.NEGATIVE))
        return gravity, -int(snapshot.cases.days[citing])

    # A court that hears an appeal from a case need not cite it.
    appeals = [citing for citing, finding in gravest.items() if citing is not None and citing == finding.source]
    rows = sorted(dict.fromkeys([*authorities_of(snapshot).cites.backward[row].tolist(), *appeals]), key=order)
    return {citing: gravest.get(citing) for citing in rows}


def treatment_counts(treated: Treated) -> dict[str, int]:
    """How many citing cases treat it in each way, the gravest first."""
    counts = Counter(map(kind_found, treated.values()))
    return {kind: counts[kind] for kind in kinds.KINDS if counts[kind]}


def kinds_meant(treatment: str | None) -> tuple[str, ...]:
    """One kind; with "negative", all such kinds; with nothing, every kind."""
    if treatment and treatment not in ("negative", *kinds.KINDS):
        raise InputError(f"There is no treatment '{treatment}'. Choose from: negative, {', '.join(kinds.KINDS)}.")
    if treatment == "negative":
        return kinds.NEGATIVE
    return (treatment,) if treatment else kinds.KINDS


def citing_cases(snapshot: Snapshot, row: int, treatment: str | None, query: str, options: Options) -> CitingCases:
    """A page of the cases that cite one, and that hold every word of the query and pass the filters."""
    treated, wanted = treated_by(snapshot, row), kinds_meant(treatment)
    found = CitingCases([], 0, {})
    if treated and (query.strip() or options.is_filtered or options.facets):
        matching, found = _searched(snapshot, list(treated), query, options)
        treated = {citing: finding for citing, finding in treated.items() if citing in matching}
    kept = [citing for citing, finding in treated.items() if kind_found(finding) in wanted]
    if options.sort != "relevance":
        kept = _sorted(snapshot, kept, options.sort)
    page = [citer(snapshot, row, citing, treated[citing]) for citing in kept[options.offset : options.depth]]
    return replace(found, citers=page, total=len(kept), treatments=treatment_counts(treated))


def _searched(snapshot: Snapshot, rows: list[int], query: str, options: Options) -> tuple[set[int], CitingCases]:
    parsed, scope = parse(snapshot, query), Scope(len(snapshot.cases))
    advise(snapshot, parsed, query)
    if query.strip() and not parsed.strict:
        parsed.notes.append("Your query holds no word to search for, so it is not applied.")
    wanted = filtered(snapshot, parsed.strict, options)

    def request(among: list[int], size: int, facets: bool = False) -> TextRequest:
        return TextRequest(Bool(must=(wanted, Rows(tuple(among)))), scope, size, facets=facets)

    parts = [rows[start : start + DEEPEST] for start in range(0, len(rows), DEEPEST)]
    counted, *answers = engine_of(snapshot).run(
        [request(rows, 1, options.facets), *(request(p, len(p)) for p in parts)]
    )
    matching = {citing for hits in answers for citing in hits.rows.tolist()}
    return matching, CitingCases([], 0, {}, counted.facets, parsed.notes + filter_notes(snapshot, options))


def _sorted(snapshot: Snapshot, rows: list[int], sort: str) -> list[int]:
    if sort == "citations":
        return sorted(rows, key=lambda row: -len(snapshot.citations.cases.backward[row]))
    dated = sorted((row for row in rows if snapshot.cases.days[row]), key=lambda row: snapshot.cases.days[row])
    return (dated[::-1] if sort == "newest" else dated) + [row for row in rows if not snapshot.cases.days[row]]


def citer(snapshot: Snapshot, row: int, citing: int, finding: Finding | None) -> Citer:
    """Quotes the sentence that treats the case or, if there is none, that of its first mention."""
    if finding:
        source, start, end = finding.source, finding.start, finding.end
    else:
        place = int(np.argmax(authorities_of(snapshot).mentioned_in(citing) == row))
        mention = snapshot.store.case_mention(citing, place)
        source, (start, end) = citing, sentence_around(snapshot.store.text(citing), mention.start, mention.end)
    sentence, paragraph = quoted(snapshot, source, start, end)
    reporter, case = reference(snapshot, source) if source != citing else None, snapshot.case(citing)
    return Citer(
        reference(snapshot, citing),
        sentence,
        kind_found(finding),
        reporter,
        paragraph,
        start,
        case.court,
        case.bench_size,
    )
