"""Looking typed words up in the collection's vocabulary: wildcards, compounds and spelling."""

import re
from dataclasses import dataclass
from functools import lru_cache, partial

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

from legalsim.text.vocabulary import pair_keys
from legalsim_plugin.collection.known_terms import KnownTerms, known_terms_of
from legalsim_plugin.collection.parts import TermCounts
from legalsim_plugin.collection.snapshot import Snapshot, derived

MAX_EXPANSIONS = 100  # terms for one wildcard
EXPANSION_WEIGHT = 0.3  # of each expansion but the commonest
_MIN_COMPOUND_PART = 3  # letters
_MIN_VARIANT_SHARE = 0.05  # Another way of writing a compound counts if it is used this often, against the typed way.
_NEVER_JOINED = frozenset(("no", "not"))
_MIN_CHECKED_LENGTH = 4  # letters
_MIN_LENGTH_FOR_TWO_EDITS = 7  # letters
# A word is nearly unknown if at most this share of the cases have it, and another so many times as common is near.
_MAX_RARE_SHARE = 0.001
_MIN_FREQUENCY_RATIO = 25
_MAX_REMEMBERED_WORDS = 1 << 14


def document_frequency(term_counts: TermCounts, terms: list[str]) -> int:
    """Return the number of cases that contain one term, or two terms side by side."""
    tokens = term_counts.vocabulary.terms.numbers(terms)
    if (tokens < 0).any():
        return 0
    if len(tokens) > 1:
        return int(term_counts.pair_counts(pair_keys(tokens))[0])
    return int(term_counts.vocabulary.counts[tokens[0]])


def expand_wildcard(known: KnownTerms, typed: str) -> list[str]:
    """Return the terms of the words that match `kidnap*`, `kidn!` or `wom*n`, the commonest first.

    The caller has made sure of enough letters before the wildcard.
    """
    parts = re.split(r"[*!]+", typed.lower())
    counts, term_of = known.counts, known.analyser.term_of
    found = {term_of(word) for word in _matching_words(counts.spellings, parts)}
    # Numbers are not among the spellings, and format 1 has none at all.
    if not (counts.spellings and typed.rstrip("*!").isalpha()):
        found.update(_matching_words(counts.term_list, parts))
    if parts[1:] == [""]:
        found.add(term_of(parts[0]))
    terms = sorted(filter(None, found))
    numbers = counts.vocabulary.terms.numbers(terms)
    frequency = {term: counts.vocabulary.counts[n] for term, n in zip(terms, numbers, strict=True) if n >= 0}
    return sorted(frequency, key=lambda term: -frequency[term])


def _matching_words(words: list[str], parts: list[str]) -> list[str]:
    """Return the words that consist of the parts in order, with any letters between them."""

    def fits(word: str) -> bool:
        position = len(parts[0])
        for part in parts[1:-1]:
            if (position := word.find(part, position)) < 0:
                return False
            position += len(part)
        return word.endswith(parts[-1]) and len(word) - len(parts[-1]) >= position

    return [word for word in words if word.startswith(parts[0]) and fits(word)]


def split_compound(known: KnownTerms, word: str) -> list[str] | None:
    """Return the terms of "work place" for "workplace", or None if the collection does not write it so."""
    if not word.isalpha():
        return None
    term_of, counts = known.analyser.term_of, known.counts
    cuts = range(_MIN_COMPOUND_PART, len(word) - _MIN_COMPOUND_PART + 1)
    splits = [[term_of(word[:cut]), term_of(word[cut:])] for cut in cuts]
    # "Employers" is not "employ ers".
    splits = [parts for parts in splits if all(parts) and parts[0] not in (*_NEVER_JOINED, term_of(word))]
    if not splits:
        return None
    tokens = counts.vocabulary.terms.numbers([term for parts in splits for term in parts])
    cases = counts.pair_counts(pair_keys(tokens)[::2])
    is_written_so = cases.any() and cases.max() >= _MIN_VARIANT_SHARE * document_frequency(counts, [term_of(word)])
    return splits[cases.argmax()] if is_written_so else None


def join_compound(known: KnownTerms, first: str, second: str) -> str | None:
    """Return the term of "workplace" for "work place", or None if the collection does not write it so."""
    term_of = known.analyser.term_of
    parts, joined = [term_of(first), term_of(second)], term_of(first + second)
    if first in _NEVER_JOINED or not (joined and all(parts) and (first + second).isalpha()) or joined in parts:
        return None
    cases = document_frequency(known.counts, [joined])
    return joined if cases and cases >= _MIN_VARIANT_SHARE * document_frequency(known.counts, parts) else None


@dataclass(frozen=True)
class RareWord:
    """A typed word that no case contains, or hardly any, and the word that may have been intended."""

    word: str
    cases: int
    suggestion: str | None

    @property
    def note(self) -> str:
        """The sentence that says so to the user."""
        holders = {0: "No case uses", 1: "Only one case uses"}.get(self.cases, f"Only {self.cases} cases use")
        question = f" Did you mean “{self.suggestion}”?" if self.suggestion else ""
        return f"{holders} “{self.word}”.{question}"


def check_spelling(known: KnownTerms, word: str, case_count: int) -> RareWord | None:
    """Return a report on a word from the analyser's `words` if it seems misspelt, and otherwise None."""
    term = known.analyser.term_of(word)
    if not term:
        return None
    cases = document_frequency(known.counts, [term])
    if cases > max(1, _MAX_RARE_SHARE * case_count) or (not cases and split_compound(known, word)):
        return None
    suggestion = _nearest_word(known, word, max(1, _MIN_FREQUENCY_RATIO * cases))
    return RareWord(word, cases, suggestion) if suggestion or not cases else None


def _nearest_word(known: KnownTerms, word: str, min_cases: int) -> str | None:
    """Return the commonest of the words that are the fewest edits away, among those that `min_cases` contain."""
    if len(word) < _MIN_CHECKED_LENGTH or not word.isalpha():
        return None
    spellings, counts = known.counts.spellings, known.counts.words.counts
    max_edits = 2 if len(word) >= _MIN_LENGTH_FOR_TWO_EDITS or min_cases == 1 else 1
    common = np.flatnonzero(counts >= min_cases)
    offsets = known.counts.words.words.strings.whole.offsets  # The words are ASCII, so a byte is a letter.
    numbers = common[np.abs(offsets[common + 1] - offsets[common] - len(word)) <= max_edits].tolist()
    near = process.extract(
        word, [spellings[n] for n in numbers], scorer=OSA.distance, score_cutoff=max_edits, limit=None
    )
    term_of = known.analyser.term_of
    # One edit more is outweighed by a word that is so many times as common.
    scored = [
        (counts[numbers[place]] / _MIN_FREQUENCY_RATIO**edits, other)
        for other, edits, place in near
        if term_of(other) not in ("", term_of(word))
    ]
    return max(scored)[1] if scored else None


class WordLookup:
    """`split_compound`, `join_compound` and `check_spelling` for one revision, without their first argument.

    The answers are remembered, since most queries are made of the same few thousand words. Do not change one.
    """

    def __init__(self, known: KnownTerms, case_count: int) -> None:
        remember = lru_cache(_MAX_REMEMBERED_WORDS)
        self.split_compound = remember(partial(split_compound, known))
        self.join_compound = remember(partial(join_compound, known))
        self.check_spelling = remember(partial(check_spelling, known, case_count=case_count))


@derived
def word_lookup_of(snapshot: Snapshot) -> WordLookup:
    """Return the look-up of typed words for a revision."""
    return WordLookup(known_terms_of(snapshot), len(snapshot.cases))
