"""Finding the case that a user means, by id, citation or title."""

from legalsim.citations.cases import CaseMention
from legalsim.citations.parties import split_title
from legalsim.citations.reporters import find_citations
from legalsim.citations.titles import fold_name
from legalsim.dates import long_date
from legalsim.errors import InputError, NotFoundError
from legalsim_plugin.collection.snapshot import Snapshot

_NAMED, _REVERSED_COST, _EXACT = 0.7, 0.2, 0.94


def rows_of_citation(snapshot: Snapshot, key: str) -> list[int]:
    rows = snapshot.citations.keys[key]
    return list({int(snapshot.cases.twins[row]): int(row) for row in rows[::-1]}.values())


def rows_of_name(snapshot: Snapshot, title: str, year: int = 0) -> list[tuple[float, int]]:
    """The cases with a title like this, best first: "A v B" before "B v A", and then the most cited."""
    matcher = snapshot.resolver.matcher
    name = fold_name(*split_title(title), snapshot.reader.jurisdiction)
    scored = []
    for row in matcher.shortlist(name, *((year - 2, year) if year else ())):
        other = matcher.entry(row)[0]
        if name[1].words:
            score = max(matcher.similarity(name, other), matcher.similarity(name[::-1], other) - _REVERSED_COST)
        else:
            score = max(matcher.similarity(name, (party, name[1])) for party in other)
        if score >= _NAMED:
            scored.append((score, row))
    cited_by = snapshot.citations.cases.backward
    return sorted(scored, key=lambda pair: (-round(pair[0] * 10), -len(cited_by[pair[1]]), pair[1]))


def candidates_of(snapshot: Snapshot, mention: CaseMention) -> list[tuple[float, int]]:
    """The cases that an ambiguous mention may mean."""
    cited = [(1.0, row) for key in mention.citations for row in rows_of_citation(snapshot, key)]
    return cited or rows_of_name(snapshot, mention.title or "", mention.year)


def find_case(snapshot: Snapshot, reference: str) -> int:
    row = snapshot.cases.row_of(reference.strip())
    if row is not None:
        if not snapshot.cases.present[row]:
            raise NotFoundError(f"The case {reference} has been removed from this collection.")
        return row
    if reference.strip() in snapshot.register.removed_earlier:
        raise NotFoundError(f"The case {reference} has been removed from this collection.")
    reference = reference[:1000]
    citations = list(find_citations(reference.upper(), snapshot.reader.jurisdiction))
    rows = list(dict.fromkeys(row for citation in citations for row in rows_of_citation(snapshot, citation.key)))
    near: list[int] = []
    if not rows:
        title = reference[: citations[0].start] if citations else reference
        scored = rows_of_name(snapshot, title, citations[0].year if citations else 0)
        exact = {int(snapshot.cases.twins[row]): row for score, row in scored if score >= _EXACT}
        near = [row for _, row in scored]
        rows = list(exact.values()) or [row for score, row in scored if len(scored) == 1 and score >= 0.8]
    if len(rows) == 1:
        return rows[0]
    cases = [snapshot.case(row) for row in (rows or near)[:6]]
    listed = "".join(f"\n  {case.id}: {case.label}, {long_date(case.date)}" for case in cases)
    if rows:
        raise InputError(f"'{reference}' could mean {len(rows)} cases. Give one's id:{listed}")
    raise NotFoundError(f"'{reference}' is not in this collection.{' The nearest titles:' if near else ''}{listed}")
