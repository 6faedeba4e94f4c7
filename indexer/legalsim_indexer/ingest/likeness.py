"""Whether a changed text is a correction of a known judgment, or another judgment in its place."""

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
_SHORTEST_TELLING = 12  # terms. One changed word alters all of a shorter text's sketch.
_SHORTEST_UNIQUE = 100  # terms. Courts reuse the wording of shorter orders.
_MOST_GROWTH = 3  # A text that was cut short shares little of its sketch with the whole.


class Likeness(IntEnum):
    OTHER = 0
    POSSIBLE = 1
    """Nothing shows it to be another judgment. That is enough for a file that has the case's place or name."""
    SURE = 2


class _Sign(Enum):
    AGREES = "agrees"
    SILENT = "silent"
    DIFFERS = "differs"


@dataclass(frozen=True, slots=True)
class Traits:
    """What tells a judgment from others. It outlasts the text, and is empty where an old format kept only an id."""

    title: str | None = None
    date: str | None = None
    case_number: str | None = None
    length: int = 0
    sketch: tuple[int, ...] = ()

    @classmethod
    def of(cls, case: Case, length: int, sketch: np.ndarray) -> "Traits":
        return cls(case.title, case.date, case.case_number, int(length), tuple(sketch.tolist()))

    @classmethod
    def from_json(cls, stored: str) -> "Traits":
        fields = json.loads(stored)
        return cls(**fields | {"sketch": tuple(fields["sketch"])})

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    def keys(self, law: Jurisdiction) -> list[object]:
        """A judgment that is surely this one shares at least one of these, unless its title has a slip as well."""
        by_wording = list(enumerate(self.sketch[: WIDTH - _MUCH_ALIKE + 1]))
        by_header = [(self.date, fold_title(self.title, law))] if self.title and self.date else []
        return [*by_header, *by_wording]


def shared_wording(old: Traits, new: Traits) -> int:
    return sum(first == second for first, second in zip(old.sketch, new.sketch, strict=False))


def likeness(old: Traits, new: Traits, law: Jurisdiction) -> Likeness:
    """In doubt it is another judgment: a new id loses nothing, and a wrong one misleads whoever kept it."""
    parties, wording = _parties(old, new, law), _wording(old, new)
    date, number = _compared(old.date, new.date), _compared(_figures(old.case_number), _figures(new.case_number))
    differences = [parties, date, number].count(_Sign.DIFFERS)
    if differences > 1:
        return Likeness.OTHER
    if parties is _Sign.DIFFERS:
        is_retitled = min(old.length, new.length) >= _SHORTEST_UNIQUE and shared_wording(old, new) >= _NEARLY_IDENTICAL
        return Likeness.POSSIBLE if is_retitled else Likeness.OTHER
    if differences:
        return Likeness.POSSIBLE if wording is _Sign.AGREES else Likeness.OTHER
    if wording is _Sign.DIFFERS:
        return Likeness.POSSIBLE if parties is _Sign.AGREES else Likeness.OTHER
    has_its_header = parties is _Sign.AGREES and date is _Sign.AGREES
    return Likeness.SURE if has_its_header or wording is _Sign.AGREES else Likeness.POSSIBLE


def _figures(words: str | None) -> list[str]:
    return re.findall(r"\d+", words or "")


def _compared(old: object, new: object) -> _Sign:
    if not (old and new):
        return _Sign.SILENT
    return _Sign.AGREES if old == new else _Sign.DIFFERS


def _parties(old: Traits, new: Traits, law: Jurisdiction) -> _Sign:
    if not (old.title and new.title):
        return _Sign.SILENT
    if old.title == new.title:
        return _Sign.AGREES
    sides = zip(fold_title(old.title, law), fold_title(new.title, law), strict=True)
    similarities = [unweighted_similarity(first, second, law) for first, second in sides if first.words or second.words]
    similarity = min(similarities, default=0.0)
    # Folding drops figures, and they alone part "Suo Motu Petition 3" from "Suo Motu Petition 4".
    if similarity < thresholds.PARTY_AGREES or _compared(_figures(old.title), _figures(new.title)) is _Sign.DIFFERS:
        return _Sign.DIFFERS
    return _Sign.AGREES if similarity >= thresholds.SAME_PARTY_UNWEIGHTED else _Sign.SILENT


def _wording(old: Traits, new: Traits) -> _Sign:
    shared, (shorter, longer) = shared_wording(old, new), sorted((old.length, new.length))
    if shared >= _MUCH_ALIKE:
        return _Sign.AGREES
    is_comparable = shorter >= _SHORTEST_TELLING and longer <= _MOST_GROWTH * shorter
    return _Sign.DIFFERS if is_comparable and shared <= _UNRELATED else _Sign.SILENT
