"""The cases that a query gives by name, by citation or by one of their pages."""

import numpy as np

from legalsim.citations.cases.parties import split_title
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import Scope
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.by_name import (
    Named,
    TypedName,
    cases_named,
    has_only_ordinary_words,
    is_a_name,
    is_just_so_named,
    is_written_as_a_name,
    outside_cases_named,
)
from legalsim_plugin.lookup.pages import case_around
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.options import Options
from legalsim_plugin.query.filters import filtered
from legalsim_plugin.query.parser import Parsed
from legalsim_plugin.ranking.conditions import meeting

_MOST_NAMED, _MOST_NAMED_OUTSIDE = 5, 3
_FAINT_NAMESAKE = 3.0  # of standing: how far behind the first an outside case is no longer worth offering as meant
_REPORTED_WITHIN = 2  # years


def named_in(snapshot: Snapshot, parsed: Parsed, scope: Scope, options: Options) -> list[Named]:
    """Those that pass the filters. What there is to say of the name is added to the query's notes."""
    _offer_the_case_around(snapshot, parsed)
    return _allowed(snapshot, _by_name_or_citation(snapshot, parsed), scope, options)


def _by_name_or_citation(snapshot: Snapshot, parsed: Parsed) -> list[Named]:
    """The cases that the query gives by citation or by name, held or not."""
    if parsed.cited or not parsed.plain_words or (parsed.is_a_question and not all(split_title(parsed.plain_words))):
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
        named = [one for one in named if parsed.unknown_citations or is_a_name(snapshot, typed, one)]
    if note := _on_the_name(snapshot, typed, named, has_sides):
        parsed.notes.append(note)
    return named


def _on_the_name(snapshot: Snapshot, typed: TypedName, named: list[Named], has_sides: bool) -> str | None:
    """A case that is absent is said to be, so that its namesake is not taken for it."""
    if not named:
        is_meant_as_one = has_sides or typed.says_case or is_written_as_a_name(snapshot, typed)
        return (
            "No case of that name is in this collection. Cases that hold the words are shown."
            if is_meant_as_one
            else None
        )
    nearest, year = reference(snapshot, named[0].row), authorities_of(snapshot).year(named[0].row)
    if typed.year and year and not 0 <= typed.year - year <= _REPORTED_WITHIN:
        return f"No case of that name from {typed.year} is in this collection. {nearest.title} is of {year}."
    if not is_just_so_named(snapshot, typed, named[0]):
        return f"No case here has just that name. The nearest is {nearest.title}, which may be another case."
    return None


def _offer_the_case_around(snapshot: Snapshot, parsed: Parsed) -> None:
    """For a bare citation of a page on which no case is known to begin."""
    is_known = any(row < len(snapshot.cases) or authorities_of(snapshot).is_attested(row) for row in parsed.cited)
    if len(parsed.citations) != 1 or parsed.words or is_known:
        return
    if around := case_around(snapshot, parsed.citations[0]):
        number, citation = around
        parsed.cited, parsed.inside, parsed.unknown_citations = [number, *parsed.cited], [number], []
        label = authorities_of(snapshot).case(number).label
        parsed.notes.append(f"{parsed.citations[0]} seems to be a page of {label}, which begins at {citation}.")


def _allowed(snapshot: Snapshot, named: list[Named], scope: Scope, options: Options) -> list[Named]:
    rows = np.array([one.row for one in named], np.int64)
    rows = rows[scope.admits(rows, authorities_of(snapshot).days)]
    if len(rows) and options.is_filtered:
        rows = meeting(snapshot, rows, scope, filtered(snapshot, None, options))
    return [one for one in named if one.row in rows]
