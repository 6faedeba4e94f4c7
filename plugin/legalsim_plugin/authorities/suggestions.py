"""Suggesting cases for what a user has typed so far."""

from itertools import islice

from legalsim.analysis import words
from legalsim.citations.names.folding import fold_party
from legalsim.citations.names.tables import name_keys
from legalsim.similarity.embeddings.algebra import best_first
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.authorities.by_name import NameLookup, TypedName
from legalsim_plugin.authorities.name_detection import NameDetector
from legalsim_plugin.results import Reference

_MAX_SUGGESTIONS = 8
_MAX_CITED_ONLY_SUGGESTIONS = 3
_MAX_TYPED_LENGTH = 200  # characters
_MAX_POSTING_LISTS_TRIED = 3
_MAX_TITLES_READ = 600  # of each list


def suggest_cases(authorities: Authorities, names: NameLookup, detector: NameDetector, typed: str) -> list[Reference]:
    """Return the most cited cases in whose title every typed word begins a word, or else those that the words name."""
    typed = typed[:_MAX_TYPED_LENGTH]
    prefixes, name = [word for word in words(typed) if word not in ("v", "vs", "versus")], TypedName.of(typed)
    numbers = _find_titles(authorities, prefixes)
    if not numbers:
        matches = names.find_judgments(name)[:_MAX_SUGGESTIONS]
        numbers = [match.number for match in matches if detector.is_a_name(name, match)]
    cited_only = [
        match.number
        for match in names.find_cited_only(name)[:_MAX_CITED_ONLY_SUGGESTIONS]
        if _has_prefixes(authorities[match.number].record.label, prefixes)
    ]
    if cited_only:
        numbers = sorted(numbers + cited_only, key=lambda number: -len(authorities[number].citing_rows))
    return [authorities[number].reference for number in numbers[:_MAX_SUGGESTIONS]]


def _find_titles(authorities: Authorities, prefixes: list[str]) -> list[int]:
    """Return the rows of the most cited judgments that have a title in which each prefix begins a word."""
    jurisdiction, postings = authorities.jurisdiction, authorities.cases.titles.postings
    nobody = fold_party("", jurisdiction)
    keys = [key for word in prefixes if len(word) > 1 for key in name_keys((fold_party(word, jurisdiction), nobody))]

    def fits(row: int) -> bool:
        return any(_has_prefixes(title, prefixes) for title in authorities[row].record.titles)

    # The last word may be cut short of its key, so each word's own list is tried, the shortest first.
    posting_lists = sorted(filter(len, (postings[key] for key in keys)), key=len)
    for rows in posting_lists[:_MAX_POSTING_LISTS_TRIED]:
        most_cited = rows[best_first(authorities.cites.counts(rows), _MAX_TITLES_READ)].tolist()
        if found := list(islice(filter(fits, most_cited), _MAX_SUGGESTIONS)):
            return found
    return []


def _has_prefixes(title: str, prefixes: list[str]) -> bool:
    title_words = words(title)
    return all(any(word.startswith(prefix) for word in title_words) for prefix in prefixes)
