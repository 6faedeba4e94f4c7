"""The stored table of cited-only cases."""

from dataclasses import dataclass

import numpy as np
import orjson

from legalsim.arrays.strings import Postings, Strings
from legalsim.case import Case
from legalsim.citations.cited_only.evidence import CitingEvidence
from legalsim.citations.names.tables import CitedNames

NONE = -1
"""Stands in an array of rows or numbers where there is none."""


@dataclass(frozen=True)
class CitedOnlyTable:
    """The cases that a collection cites and has no text of. A case's number is its index in each array.

    Each field is stored under its name, so the names cannot change.
    """

    keys: Strings
    """Each case's most printed citation when it was first met or, if it had none, its name: see `name_key`."""
    holders: Postings
    """The numbers of the cases under each key, and under each citation that is printed for them."""
    testimonies: Strings
    """Each case's `CitingEvidence`, as JSON."""
    names: CitedNames
    """The names by which the cases are cited. Its `rows` are their numbers."""
    years: np.ndarray
    is_reported: np.ndarray
    """Whether any citation of each case is known."""
    listings: np.ndarray
    """Each case's index among the entries of the court's register, or `NONE`."""
    held_as: np.ndarray
    """Each case's row, if its text has been added to the collection since, or `NONE`."""

    @classmethod
    def empty(cls) -> "CitedOnlyTable":
        """Return a table with no cases."""
        strings, none = Strings.of([]), np.zeros(0, np.int32)
        return cls(strings, Postings.of(), strings, CitedNames.empty(), none, none.astype(bool), none, none)

    def __len__(self) -> int:
        return len(self.years)

    def numbers_under(self, key: str) -> list[int]:
        """Return the cases that have a citation or a key, without those whose text has been added since."""
        numbers = self.holders[key].tolist() if len(self) else []
        return [number for number in numbers if self.held_as[number] == NONE]

    def evidence(self, number: int) -> CitingEvidence:
        """Return what the citing judgments say of a case."""
        return CitingEvidence.from_json(self.testimonies[number])


def stored_entry(case: Case) -> str:
    """Return an entry of the court's register as the JSON that a collection stores, without its empty fields."""
    return orjson.dumps({name: value for name, value in vars(case).items() if value or name == "id"}).decode()
