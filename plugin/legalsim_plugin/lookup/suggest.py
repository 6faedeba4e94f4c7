"""Titles for what a user has typed so far."""

from itertools import islice

import numpy as np

from legalsim.analysis import words
from legalsim.citations.names.folding import fold_party
from legalsim.citations.names.tables import name_keys
from legalsim.vectors.algebra import best_first
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.by_name import TypedName, cases_named, is_a_name, outside_cases_named
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Reference

_SUGGESTIONS, _MOST_READ = 8, 600
_LISTS_TRIED, _MOST_OUTSIDE = 3, 3


def _has_words_opening(title: str, prefixes: list[str]) -> bool:
    its_words = words(title)
    return all(any(word.startswith(prefix) for word in its_words) for prefix in prefixes)


def suggest(snapshot: Snapshot, typed: str) -> list[Reference]:
    """The most cited cases in whose title every typed word begins a word, or else those that the words name."""
    prefixes = [word for word in words(typed[:200]) if word not in ("v", "vs", "versus")]
    nobody = fold_party("", snapshot.reader.jurisdiction)
    keys = (name_keys((fold_party(word, snapshot.reader.jurisdiction), nobody)) for word in prefixes if len(word) > 1)
    # The last word may be cut short of its key, so each word's own list is tried, the shortest first.
    filed = sorted(filter(len, (snapshot.cases.titles.postings[key] for some in keys for key in some)), key=len)
    numbers = _held_titles(snapshot, filed[:_LISTS_TRIED], prefixes)
    name = TypedName.of(typed[:200])
    if not numbers:
        numbers = [one.row for one in cases_named(snapshot, name)[:_SUGGESTIONS] if is_a_name(snapshot, name, one)]
    authorities = authorities_of(snapshot)
    outside = (one.row for one in outside_cases_named(snapshot, name)[:_MOST_OUTSIDE])
    if known := [number for number in outside if _has_words_opening(authorities.case(number).label, prefixes)]:
        numbers = sorted(numbers + known, key=lambda number: -len(authorities.cites.backward[number]))
    return [reference(snapshot, number) for number in numbers[:_SUGGESTIONS]]


def _held_titles(snapshot: Snapshot, filed: list[np.ndarray], prefixes: list[str]) -> list[int]:
    for rows in filed:
        most_cited = rows[best_first(snapshot.citations.cases.counts(rows), _MOST_READ)].tolist()
        fitting = (row for row in most_cited if any(_has_words_opening(t, prefixes) for t in snapshot.case(row).titles))
        if found := list(islice(fitting, _SUGGESTIONS)):
            return found
    return []
