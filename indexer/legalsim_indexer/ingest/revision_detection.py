"""Detect whether a changed text is a revised version of a known judgment, or another judgment in its place."""

import json
import re
from dataclasses import asdict, dataclass
from enum import Enum, IntEnum

import numpy as np

from legalsim.case import Case
from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import fold_title
from legalsim.citations.names.parties import unweighted_similarity
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.duplicates import WIDTH

# How many of a sketch's numbers agree.
_NEARLY_IDENTICAL = 20
_MUCH_ALIKE = WIDTH // 2
_UNRELATED = 2
_MIN_COMPARABLE_LENGTH = 12  # terms. One changed word alters all of a shorter text's sketch.
_MIN_UNIQUE_LENGTH = 100  # terms. Courts reuse the wording of shorter orders.
_MAX_LENGTH_RATIO = 3  # A text that was cut short shares little of its sketch with the whole.


class MatchLevel(IntEnum):
    """How sure it is that two texts are the same judgment."""

    OTHER = 0
    POSSIBLE = 1
    """Nothing shows it to be another judgment. That is enough for a file that has the case's place or name."""
    SURE = 2


class _Evidence(Enum):
    """What one comparison, such as that of the dates, says of two texts."""

    AGREES = "agrees"
    UNKNOWN = "unknown"
    DIFFERS = "differs"


@dataclass(frozen=True, slots=True)
class Traits:
    """What identifies a judgment. It outlasts the text, and is empty where an old format kept only an id."""

    title: str | None = None
    date: str | None = None
    case_number: str | None = None
    length: int = 0
    sketch: tuple[int, ...] = ()

    @classmethod
    def of(cls, case: Case, length: int, sketch: np.ndarray) -> "Traits":
        """Return the traits of a case, given its number of terms and its MinHash sketch."""
        return cls(case.title, case.date, case.case_number, int(length), tuple(sketch.tolist()))

    @classmethod
    def from_json(cls, stored: str) -> "Traits":
        """Return the traits that `to_json` wrote."""
        fields = json.loads(stored)
        return cls(**fields | {"sketch": tuple(fields["sketch"])})

    def to_json(self) -> str:
        """Return the traits as JSON, for the table of former cases."""
        return json.dumps(asdict(self))

    def keys(self, jurisdiction: Jurisdiction) -> list[object]:
        """Return blocking keys. A sure match shares at least one of them, unless its title has a slip as well."""
        by_wording = list(enumerate(self.sketch[: WIDTH - _MUCH_ALIKE + 1]))
        by_header = [(self.date, fold_title(self.title, jurisdiction))] if self.title and self.date else []
        return [*by_header, *by_wording]


def shared_wording(old: Traits, new: Traits) -> int:
    """Return how many numbers of the two sketches agree."""
    return sum(first == second for first, second in zip(old.sketch, new.sketch, strict=False))


def match_level(old: Traits, new: Traits, jurisdiction: Jurisdiction) -> MatchLevel:
    """Return how sure it is that two texts are one judgment, by their parties, date, number and wording.

    In doubt it is another judgment: a new id loses nothing, and a wrong one misleads whoever kept it.
    """
    parties, wording = _parties(old, new, jurisdiction), _wording(old, new)
    date, number = _compared(old.date, new.date), _compared(_figures(old.case_number), _figures(new.case_number))
    differences = [parties, date, number].count(_Evidence.DIFFERS)
    if differences > 1:
        return MatchLevel.OTHER
    if parties is _Evidence.DIFFERS:
        is_retitled = (
            min(old.length, new.length) >= _MIN_UNIQUE_LENGTH and shared_wording(old, new) >= _NEARLY_IDENTICAL
        )
        return MatchLevel.POSSIBLE if is_retitled else MatchLevel.OTHER
    if differences:
        return MatchLevel.POSSIBLE if wording is _Evidence.AGREES else MatchLevel.OTHER
    if wording is _Evidence.DIFFERS:
        return MatchLevel.POSSIBLE if parties is _Evidence.AGREES else MatchLevel.OTHER
    has_its_header = parties is _Evidence.AGREES and date is _Evidence.AGREES
    return MatchLevel.SURE if has_its_header or wording is _Evidence.AGREES else MatchLevel.POSSIBLE


def _figures(words: str | None) -> list[str]:
    return re.findall(r"\d+", words or "")


def _compared(old: object, new: object) -> _Evidence:
    if not (old and new):
        return _Evidence.UNKNOWN
    return _Evidence.AGREES if old == new else _Evidence.DIFFERS


def _parties(old: Traits, new: Traits, jurisdiction: Jurisdiction) -> _Evidence:
    if not (old.title and new.title):
        return _Evidence.UNKNOWN
    if old.title == new.title:
        return _Evidence.AGREES
    sides = zip(fold_title(old.title, jurisdiction), fold_title(new.title, jurisdiction), strict=True)
    similarities = [
        unweighted_similarity(first, second, jurisdiction) for first, second in sides if first.words or second.words
    ]
    similarity = min(similarities, default=0.0)
    # Folding drops figures, and they alone part "Suo Motu Petition 3" from "Suo Motu Petition 4".
    if similarity < thresholds.PARTY_AGREES or _compared(_figures(old.title), _figures(new.title)) is _Evidence.DIFFERS:
        return _Evidence.DIFFERS
    return _Evidence.AGREES if similarity >= thresholds.SAME_PARTY_UNWEIGHTED else _Evidence.UNKNOWN


def _wording(old: Traits, new: Traits) -> _Evidence:
    shared, (shorter, longer) = shared_wording(old, new), sorted((old.length, new.length))
    if shared >= _MUCH_ALIKE:
        return _Evidence.AGREES
    is_comparable = shorter >= _MIN_COMPARABLE_LENGTH and longer <= _MAX_LENGTH_RATIO * shorter
    return _Evidence.DIFFERS if is_comparable and shared <= _UNRELATED else _Evidence.UNKNOWN
