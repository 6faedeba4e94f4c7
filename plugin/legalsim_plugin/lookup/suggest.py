"""Titles for what a user has typed so far."""

from legalsim.analysis import words
from legalsim.citations.cases.names import fold_party
from legalsim.linking.titles import name_keys
from legalsim.vectors.algebra import best_first
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.by_name import TypedName, cases_named, is_a_name
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Reference

_SUGGESTIONS, _MOST_READ = 8, 600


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
    for rows in filed[:3]:
        found = []
        for row in rows[best_first(snapshot.citations.cases.counts(rows), _MOST_READ)].tolist():
            if any(_has_words_opening(title, prefixes) for title in snapshot.case(row).titles):
                found.append(reference(snapshot, row))
                if len(found) == _SUGGESTIONS:
                    break
        if found:
            return found
    named = cases_named(snapshot, TypedName.of(typed[:200]))
    return [
        reference(snapshot, one.row)
        for one in named[:_SUGGESTIONS]
        if is_a_name(snapshot, TypedName.of(typed[:200]), one)
    ]
