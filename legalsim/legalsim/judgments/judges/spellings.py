"""Comparing two spellings of a judge's name: initials, dropped or reordered names, transliterations and misprints."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from itertools import combinations
from typing import NamedTuple

from rapidfuzz.distance import OSA

_WORD = re.compile(r"[^\W\d_]+(?:['’][^\W\d_]+)?")
_RUN_OF_INITIALS = re.compile(r"\b(?!jr|sr)([a-z])([a-z])(?= ?\.)")  # "Ar. Oak"
_GENERATIONS = frozenset(("jr", "sr", "ii", "iii", "iv"))
_MAX_WORDS = 8
# Shorter words that differ by a letter are different names, as Ray and Rao are.
_MIN_LENGTH_FOR_ONE_EDIT = 5  # letters
_MIN_LENGTH_FOR_TWO_EDITS = 9  # letters
_MIN_MISPRINTED_LONE_SURNAME = 8  # letters. Johnson and Johnsen may be two judges.


class Likeness(IntEnum):
    """How surely two spellings are one judge's, if both sit in one court at one time."""

    NONE = 0
    MISPRINT = 1
    """They are one judge's only if one of them is a misprint, which must then be much the rarer."""
    SAME = 2


class Reading(NamedTuple):
    """One way of dividing a name into given names, of which any may be an initial, and a surname."""

    given: tuple[str, ...]
    surname: str


@dataclass(frozen=True)
class Spelling:
    """A judge's name as it is printed, with its folded words. Make one with `Spelling.of`."""

    printed: str
    words: tuple[str, ...]
    readings: tuple[Reading, ...]
    """The usual reading, and then that in which the last two words are one surname: "Subba Rao" as "Subbarao"."""
    generation: str
    """"jr", "iii" and so on, or ""."""

    @classmethod
    def of(cls, printed: str, fold_word: Callable[[str], str]) -> "Spelling":
        """Return the spelling for a printed name. `fold_word` is the jurisdiction's."""
        spaced = _RUN_OF_INITIALS.sub(r"\1 \2", printed.lower())
        words = [re.sub("['’]", "", word) for word in _WORD.findall(spaced)]
        generation = words.pop() if len(words) > 1 and words[-1] in _GENERATIONS else ""
        if len(words) > _MAX_WORDS or not any(len(word) > 1 for word in words):
            return cls(printed, (), (), generation)
        while len(words[-1]) == 1:  # "Oak K. S."
            words.insert(0, words.pop())
        folded = tuple(fold_word(word) for word in words)
        readings = [Reading(folded[:-1], folded[-1])]
        if len(words) > 1 and len(words[-2]) > 1:
            readings.append(Reading(folded[:-2], fold_word(words[-2] + words[-1])))
        return cls(printed, folded, tuple(readings), generation)

    @property
    def full_word_count(self) -> int:
        """The number of its words that are not initials."""
        return sum(len(word) > 1 for word in self.words)

    @property
    def is_surname_alone(self) -> bool:
        """Whether it is a single word."""
        return len(self.words) == 1


def compare(first: Spelling, second: Spelling) -> Likeness:
    """Return how surely two spellings are one judge's."""
    if not (first.words and second.words) or _are_of_two_generations(first, second):
        return Likeness.NONE
    # Two joined readings are not compared, since Rajesh Oak would then be a misprint of Ramesh Oak.
    pairs = [(first.readings[0], other) for other in second.readings]
    pairs += [(one, second.readings[0]) for one in first.readings[1:]]
    best = max(_compare_readings(*pair) for pair in pairs)
    if _is_reordered(first.words, second.words):
        return max(best, Likeness.SAME if len(first.words) > 2 else Likeness.MISPRINT)
    return best


def contradict(first: Spelling, second: Spelling) -> bool:
    """Return whether two spellings with equally many words cannot be one judge's, as Ann Oak and Amy Oak cannot."""
    if _are_of_two_generations(first, second):
        return True
    if len(first.words) != len(second.words) or compare(first, second):
        return False
    return not all(map(_is_same_given_name, first.words[:-1], second.words[:-1]))


def _are_of_two_generations(first: Spelling, second: Spelling) -> bool:
    return bool(first.generation and second.generation) and first.generation != second.generation


def _is_reordered(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """Return whether two names have the same words in any order, but their initials in the same order."""
    initials = [[word for word in words if len(word) == 1] for words in (first, second)]
    return sorted(first) == sorted(second) and initials[0] == initials[1]


def _is_misprint(first: str, second: str) -> bool:
    length = max(len(first), len(second))
    max_edits = (length >= _MIN_LENGTH_FOR_ONE_EDIT) + (length >= _MIN_LENGTH_FOR_TWO_EDITS)
    return OSA.distance(first, second, score_cutoff=max_edits) <= max_edits


def _is_same_given_name(first: str, second: str) -> bool:
    if len(first) == 1 or len(second) == 1:
        return first[0] == second[0]
    # Rajesh and Ramesh are two names, so only a long one may have a misprint.
    is_long = max(len(first), len(second)) > _MIN_LENGTH_FOR_ONE_EDIT + 1
    return first == second or (is_long and _is_misprint(first, second))


def _compare_readings(first: Reading, second: Reading) -> Likeness:
    fewer, more = sorted((first.given, second.given), key=len)
    if first.surname == second.surname:
        return _compare_given_names(fewer, more)
    if not _is_misprint(first.surname, second.surname):
        return Likeness.NONE
    is_long = min(len(first.surname), len(second.surname)) >= _MIN_MISPRINTED_LONE_SURNAME
    if not fewer:
        return Likeness.MISPRINT if is_long else Likeness.NONE
    if _compare_given_names(fewer, more) != Likeness.SAME:
        return Likeness.NONE
    # With two given names in common, "K. S. Agarwal" and "K. S. Agrawal" are one judge, however often each is used.
    is_close = OSA.distance(first.surname, second.surname) == 1
    return Likeness.SAME if len(fewer) > 1 or (is_long and is_close) else Likeness.MISPRINT


def _compare_given_names(fewer: tuple[str, ...], more: tuple[str, ...]) -> Likeness:
    """Return how surely some given names are the others, or a part of them."""
    if not fewer:
        return Likeness.SAME
    best = Likeness.NONE
    for places in combinations(range(len(more)), len(fewer)):
        pairs = [(name, more[place]) for name, place in zip(fewer, places, strict=True)]
        if not all(_is_same_given_name(*pair) for pair in pairs):
            continue
        dropped = [(place, name) for place, name in enumerate(more) if place not in places]
        shares_a_word = any(len(name) > 1 and len(other) > 1 for name, other in pairs)
        # "Ann Oak" is "Ann M. Oak" or "Mary Ann Oak", but is less surely "Ann Mary Oak", and is not "A. M. Oak".
        if not dropped or (shares_a_word and all(len(name) == 1 or place < places[0] for place, name in dropped)):
            return Likeness.SAME
        if shares_a_word or all(len(name) == 1 for name in fewer):
            best = Likeness.MISPRINT
    return best
