"""Finding the case that a user means, by id, citation or title."""

import unicodedata
from itertools import chain

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.reporters import Citation, find_citations
from legalsim.citations.names import thresholds
from legalsim.errors import InputError, NotFoundError
from legalsim.outside.keys import mention_in
from legalsim.outside.table import NONE
from legalsim.text.dates import long_date
from legalsim_plugin.collection.parts import CitationGraph, Register
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.by_name import Named, TypedName, cases_named, outside_cases_named
from legalsim_plugin.lookup.outside import identify, outside_holders
from legalsim_plugin.lookup.references import not_held
from legalsim_plugin.lookup.resolving import resolver_of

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
    sure = [
        one
        for one in named
        if one.match >= (thresholds.TYPED_SURE_MATCH if len(named) > 1 else thresholds.TYPED_ONLY_MATCH)
    ]
    if not sure:
        return []
    return [one.row for one in named if sure[0].standing - one.standing < _CLEAR_LEAD]


def find_case(snapshot: Snapshot, reference: str) -> int:
    """The row of a case whose text is held."""
    number = find_authority(snapshot, reference)
    if number >= len(snapshot.cases):
        raise NotFoundError(not_held(snapshot, number, with_its_name=True))
    return number


def find_authority(snapshot: Snapshot, reference: str) -> int:
    """The number of a case, held or not."""
    if (row := _row_of_id(snapshot.register, reference)) is not None:
        return row
    reference = reference[:_LONGEST_REFERENCE]
    if (number := number_of_key(snapshot, reference.strip())) is not None:
        return number
    citations = list(find_citations(reference, snapshot.law)) or list(find_citations(reference.upper(), snapshot.law))
    numbers, near = _by_citation(snapshot, reference, citations)
    if not numbers and not near:
        name = f"{reference[: citations[0].start]} {citations[0].year or ''}" if citations else reference
        numbers, near = _by_name(snapshot, TypedName.of(name))
    if len(numbers) == 1:
        return numbers[0]
    listed = "".join(f"\n  {_in_a_list(snapshot, number)}" for number in (numbers or near)[:_MOST_LISTED])
    if numbers:
        raise InputError(f"'{reference}' could mean {len(numbers)} cases. Give one's id:{listed}")
    nearest = f" It may be one of these:{listed}" if near else ""
    if citations and not citations[0].start:
        unknown = "The case is not in this collection, or is here under another citation: try its name."
        raise NotFoundError(f"The citation '{reference}' is not known.{nearest or ' ' + unknown}")
    raise NotFoundError(f"'{reference}' is not in this collection.{nearest}")


def _in_a_list(snapshot: Snapshot, number: int) -> str:
    case = authorities_of(snapshot).case(number)
    when = long_date(case.date, snapshot.law.day_first) if number < len(snapshot.cases) else "text not held"
    return f"{case.id}: {case.label}, {when}"


def number_of_key(snapshot: Snapshot, key: str) -> int | None:
    """The case that an outside case's key now leads to, which may have been added since."""
    if not snapshot.format.has_outside_cases:
        return None
    table = snapshot.graph.outside
    added = [int(row) for row in table.held_as[table.holders[key]] if row != NONE]
    numbers = added[:1] or rows_of_citation(snapshot, key) or outside_holders(snapshot, key)
    if not numbers and (mention := mention_in(key)):
        numbers = [found.number for found in identify(snapshot, [mention]) if found.number != NONE]
        numbers = numbers or _of_that_very_name(snapshot, mention)
    return numbers[0] if len(numbers) == 1 else None


def _of_that_very_name(snapshot: Snapshot, mention: CaseMention) -> list[int]:
    """A name with no citation is too little for a link, but it is all that such a key ever stood for."""
    resolver, rows = resolver_of(snapshot), candidates_of(snapshot, mention)
    return [
        row
        for row in rows
        if resolver.matcher.similarity_to_case(resolver.name(mention), row) >= thresholds.TYPED_SURE_MATCH
    ]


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
    rows = rows or list(dict.fromkeys(number for one in citations for number in outside_holders(snapshot, one.key)))
    return rows, [row for citation in citations for row in doubtful_rows(snapshot.graph, citation.key)]


def _by_name(snapshot: Snapshot, typed: TypedName) -> tuple[list[int], list[int]]:
    """The cases that the name means, and those that it is near. A held case yields only to a much better known one."""
    days = authorities_of(snapshot).days
    both = cases_named(snapshot, typed), outside_cases_named(snapshot, typed)
    held, outside = ([one for one in named if _is_of_year(int(days[one.row]), typed.year)] for named in both)
    meant, meant_outside = _meant(held), _meant(outside)
    if meant_outside and (not meant or outside[0].standing - held[0].standing >= _CLEAR_LEAD):
        meant = meant_outside
    return meant, [one.row for one in sorted(chain(*both), key=lambda one: -one.standing)]


def _is_of_year(day: int, year: int) -> bool:
    return not (day and year) or 0 <= year - day // 10000 <= 2
