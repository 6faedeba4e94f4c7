"""Finding the case that a user means, by id, citation or title."""

import unicodedata

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import Citation, find_citations
from legalsim.errors import InputError, NotFoundError
from legalsim.text.dates import long_date
from legalsim_plugin.collection.parts import CitationGraph, Register
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import CaseTable
from legalsim_plugin.lookup.by_name import Named, TypedName, cases_named
from legalsim_plugin.lookup.resolving import resolver_of

_SURE_MATCH, _ONLY_MATCH = 0.9, 0.8
_CLEAR_LEAD = 2.5  # of standing: about thirty times the citations
_LONGEST_REFERENCE, _MOST_LISTED = 1000, 6


def rows_of_citation(snapshot: Snapshot, key: str) -> list[int]:
    rows = snapshot.citations.keys[key]
    return list({int(snapshot.cases.first_copies[row]): int(row) for row in rows[::-1]}.values())


def doubtful_rows(graph: CitationGraph, key: str) -> list[int]:
    """The candidates for a citation that the collection's mentions do not settle."""
    return list(dict.fromkeys(graph.naming.doubtful[key].tolist()))


def candidates_of(snapshot: Snapshot, mention: CaseMention, day: int = 0, own_row: int = -1) -> list[int]:
    """The cases that an ambiguous mention may mean, the likeliest first."""
    return list(resolver_of(snapshot).choose(mention, day, own_row).candidates)


def _meant(named: list[Named]) -> list[int]:
    """One row if the name is clear, several if it is ambiguous, and none if it is only near."""
    sure = [one for one in named if one.match >= (_SURE_MATCH if len(named) > 1 else _ONLY_MATCH)]
    if not sure:
        return []
    return [one.row for one in named if sure[0].standing - one.standing < _CLEAR_LEAD]


def find_case(snapshot: Snapshot, reference: str) -> int:
    if (row := _row_of_id(snapshot.register, reference)) is not None:
        return row
    reference = reference[:_LONGEST_REFERENCE]
    citations = list(find_citations(reference, snapshot.law)) or list(find_citations(reference.upper(), snapshot.law))
    rows, near = _by_citation(snapshot, reference, citations)
    if not rows and not near:
        name = f"{reference[: citations[0].start]} {citations[0].year or ''}" if citations else reference
        rows, near = _by_name(snapshot, TypedName.of(name))
    if len(rows) == 1:
        return rows[0]
    cases = [snapshot.case(row) for row in (rows or near)[:_MOST_LISTED]]
    listed = "".join(f"\n  {case.id}: {case.label}, {long_date(case.date)}" for case in cases)
    if rows:
        raise InputError(f"'{reference}' could mean {len(rows)} cases. Give one's id:{listed}")
    nearest = f" It may be one of these:{listed}" if near else ""
    if citations and not citations[0].start:
        unknown = "The case is not in this collection, or is here under another citation: try its name."
        raise NotFoundError(f"The citation '{reference}' is not known.{nearest or ' ' + unknown}")
    raise NotFoundError(f"'{reference}' is not in this collection.{nearest}")


def _row_of_id(register: Register, reference: str) -> int | None:
    """None if no case ever had this id. One that has gone is an error, so that it is never read as a name."""
    # A Mac writes accents apart from their letters.
    spellings = (reference.strip(), *(unicodedata.normalize(form, reference.strip()) for form in ("NFC", "NFD")))
    row = next((row for row in map(register.cases.row_of, spellings) if row is not None), None)
    if row is not None and register.cases.present[row]:
        return row
    if row is not None or reference.strip() in register.removed_earlier:
        raise NotFoundError(f"The case {reference} has been removed from this collection.")
    if any(register.former_cases.place_of(spelling) is not None for spelling in spellings):
        raise NotFoundError(f"The case {reference} is no longer in this collection: a later build or undo dropped it.")
    return None


def _by_citation(snapshot: Snapshot, reference: str, citations: list[Citation]) -> tuple[list[int], list[int]]:
    """The cases that have one of the citations, and those that may have."""
    rows = list(dict.fromkeys(row for citation in citations for row in rows_of_citation(snapshot, citation.key)))
    if len(rows) > 1 and (mentions := snapshot.reader.read(reference, with_treatment=False).cases):
        # Several decisions may share a citation, and then the rest of the reference may choose.
        rows = [row for row in candidates_of(snapshot, mentions[0]) if row in rows] or rows
    return rows, [row for citation in citations for row in doubtful_rows(snapshot.graph, citation.key)]


def _by_name(snapshot: Snapshot, typed: TypedName) -> tuple[list[int], list[int]]:
    """The cases that the name means, and those that it is near."""
    named = cases_named(snapshot, typed)
    in_year = [one for one in named if not typed.year or _is_of_year(snapshot.cases, one.row, typed.year)]
    return _meant(in_year), [one.row for one in named]


def _is_of_year(cases: CaseTable, row: int, year: int) -> bool:
    day = int(cases.days[row])
    return not day or 0 <= year - day // 10000 <= 2
