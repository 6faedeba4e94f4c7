"""Typed words against the collection's own: wildcards, compounds and spelling."""

import re
from dataclasses import dataclass

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from legalsim.errors import InputError
from legalsim.text.vocabulary import pair_keys
from legalsim_plugin.collection.parts import TermCounts
from legalsim_plugin.collection.snapshot import Snapshot

MOST_EXPANSIONS, EXPANSION_WEIGHT = 100, 0.3
_SHORTEST_ROOT, _SHORTEST_PART = 3, 3
_VARIANT_SHARE = 0.05  # Another way of writing a compound counts if it is used this often, against the typed way.
_NEVER_JOINED = frozenset(("no", "not"))
_SHORTEST_CHECKED, _LONG_WORD = 4, 7  # letters: a long word may have two slips
# A word is nearly unknown if at most this share of the cases hold it, and another so many times as often is near.
_RARE_SHARE, _COMMONER = 0.001, 25


def cases_with(term_counts: TermCounts, terms: list[str]) -> int:
    """The number of cases that hold one term, or two side by side."""
    tokens = term_counts.vocabulary.terms.numbers(terms)
    if (tokens < 0).any():
        return 0
    return int(
        term_counts.pair_counts(pair_keys(tokens))[0] if len(tokens) > 1 else term_counts.vocabulary.counts[tokens[0]]
    )


def expand(snapshot: Snapshot, typed: str) -> list[str]:
    """The terms of the words that match `kidnap*`, `kidn!` or `wom*n`, the commonest first."""
    parts = re.split(r"[*!]+", typed.lower())
    if len(parts[0]) < _SHORTEST_ROOT:
        raise InputError(f"Give {_SHORTEST_ROOT} letters or more before the wildcard in {typed}, as in kidnap*.")
    counts = snapshot.term_counts
    found = {snapshot.analyser.term_of(word) for word in _matching(counts.spellings, parts)}
    # Numbers are not among the spellings, and format 1 has none at all.
    if not (counts.spellings and typed.rstrip("*!").isalpha()):
        found.update(_matching(counts.term_list, parts))
    terms = sorted(filter(None, {*found, snapshot.analyser.term_of(parts[0]) if parts[1:] == [""] else ""}))
    numbers = snapshot.term_counts.vocabulary.terms.numbers(terms)
    held = [
        (-snapshot.term_counts.vocabulary.counts[n], term) for term, n in zip(terms, numbers, strict=True) if n >= 0
    ]
    return [term for _, term in sorted(held)]


def _matching(words: list[str], parts: list[str]) -> list[str]:
    def fits(word: str) -> bool:
        position = len(parts[0])
        for part in parts[1:-1]:
            if (position := word.find(part, position)) < 0:
                return False
            position += len(part)
        return word.endswith(parts[-1]) and len(word) - len(parts[-1]) >= position

    return [word for word in words if word.startswith(parts[0]) and fits(word)]


def as_two_words(snapshot: Snapshot, word: str) -> list[str] | None:
    """The terms of "work place" for "workplace", if the collection writes it so."""
    if not word.isalpha():
        return None
    term_of, term_counts = snapshot.analyser.term_of, snapshot.term_counts
    cuts = range(_SHORTEST_PART, len(word) - _SHORTEST_PART + 1)
    splits = [[term_of(word[:cut]), term_of(word[cut:])] for cut in cuts]
    # "Employers" is not "employ ers".
    splits = [parts for parts in splits if all(parts) and parts[0] not in (*_NEVER_JOINED, term_of(word))]
    if not splits:
        return None
    tokens = term_counts.vocabulary.terms.numbers([term for parts in splits for term in parts])
    counts = term_counts.pair_counts(pair_keys(tokens)[::2])
    is_written_so = counts.any() and counts.max() >= _VARIANT_SHARE * cases_with(term_counts, [term_of(word)])
    return splits[counts.argmax()] if is_written_so else None


def as_one_word(snapshot: Snapshot, first: str, second: str) -> str | None:
    """The term of "workplace" for "work place", if the collection writes it so."""
    term_of = snapshot.analyser.term_of
    parts, joined = [term_of(first), term_of(second)], term_of(first + second)
    if first in _NEVER_JOINED or not (joined and all(parts) and (first + second).isalpha()) or joined in parts:
        return None
    count = cases_with(snapshot.term_counts, [joined])
    return joined if count and count >= _VARIANT_SHARE * cases_with(snapshot.term_counts, parts) else None


@dataclass(frozen=True)
class Doubt:
    """A typed word that matches nothing, or nearly nothing."""

    word: str
    cases: int
    suggestion: str | None

    @property
    def note(self) -> str:
        holders = {0: "No case holds", 1: "Only one case holds"}.get(self.cases, f"Only {self.cases} cases hold")
        question = f" Did you mean “{self.suggestion}”?" if self.suggestion else ""
        return f"{holders} “{self.word}”.{question}"


def doubt_about(snapshot: Snapshot, word: str) -> Doubt | None:
    """For a word from the analyser's `words`."""
    term = snapshot.analyser.term_of(word)
    if not term:
        return None
    cases = cases_with(snapshot.term_counts, [term])
    if cases > max(1, _RARE_SHARE * len(snapshot.cases)) or (not cases and as_two_words(snapshot, word)):
        return None
    suggestion = _nearest_word(snapshot, word, max(1, _COMMONER * cases))
    return Doubt(word, cases, suggestion) if suggestion or not cases else None


def _nearest_word(snapshot: Snapshot, word: str, fewest_cases: int) -> str | None:
    """The commonest of the words that are the fewest slips away."""
    if len(word) < _SHORTEST_CHECKED or not word.isalpha():
        return None
    spellings, counts = snapshot.term_counts.spellings, snapshot.term_counts.words.counts
    numbers = np.flatnonzero(counts >= fewest_cases).tolist()
    most_slips = 2 if len(word) >= _LONG_WORD or fewest_cases == 1 else 1
    near = process.extract(
        word, [spellings[n] for n in numbers], scorer=OSA.distance, score_cutoff=most_slips, limit=None
    )
    term_of = snapshot.analyser.term_of
    # One slip more is outweighed by a word that is so many times as common.
    scored = [
        (counts[numbers[place]] / _COMMONER**slips, other)
        for other, slips, place in near
        if term_of(other) not in ("", term_of(word))
    ]
    return max(scored)[1] if scored else None
