"""Temporary forwarders. Use `legalsim_plugin.citator.citator`."""

from dataclasses import replace

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.citator.citing_cases import count_treatments, describe_citer, kind_of, kinds_meant
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import Citer, CitingCases
from legalsim_plugin.engines.choice import engine_of
from legalsim_plugin.engines.protocol import Scope, TextRequest
from legalsim_plugin.engines.tree import Bool, Rows
from legalsim_plugin.options import DEEPEST, Options
from legalsim_plugin.query.advice import advise
from legalsim_plugin.query.filters import filter_notes, filtered
from legalsim_plugin.query.parser import parse

__all__ = ["kinds_meant"]
kind_found, treatment_counts = kind_of, count_treatments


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


def treated_by(snapshot: Snapshot, number: int) -> dict[int, Finding | None]:
    return citator_of(snapshot).citing_findings(authorities_of(snapshot)[number])


def citer(snapshot: Snapshot, number: int, citing: int, finding: Finding | None) -> Citer:
    return describe_citer(authorities_of(snapshot)[number], authorities_of(snapshot).judgment(citing), finding)
