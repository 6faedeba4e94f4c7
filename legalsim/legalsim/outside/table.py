"""The stored form of the cases that a collection knows of and does not hold. Each is a number in all the arrays."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import orjson

from legalsim.arrays.strings import Postings, Strings
from legalsim.case import Case
from legalsim.linking.cited_names import CitedNames
from legalsim.outside.testimony import Testimony

NONE = -1
"""In an array of places or rows, where there is none."""


@dataclass(frozen=True)
class OutsideTable:
    keys: Strings
    """Its most printed citation when it was first met or, if it had none, its name: see `name_key`."""
    holders: Postings
    """By key, and by each citation that is printed for it."""
    testimonies: Strings
    names: CitedNames
    years: np.ndarray
    is_reported: np.ndarray
    """Whether any citation of it is known."""
    listings: np.ndarray
    """Its place among the entries of the court's register."""
    held_as: np.ndarray
    """Its row, if it has been added to the collection since."""

    @classmethod
    def empty(cls) -> "OutsideTable":
        strings, none = Strings.of([]), np.zeros(0, np.int32)
        return cls(strings, Postings.of(), strings, CitedNames.empty(), none, none.astype(bool), none, none)

    def __len__(self) -> int:
        return len(self.years)

    def still_holding(self, key: str) -> list[int]:
        """The cases that have a citation, less those that have been added to the collection."""
        stored = self.holders[key].tolist() if len(self) else []
        return [number for number in stored if self.held_as[number] == NONE]

    def testimony(self, number: int) -> Testimony:
        return Testimony(orjson.loads(self.testimonies[number]))


def stored_testimony(testimony: Testimony) -> str:
    return orjson.dumps(testimony.facts).decode()


def stored_entry(case: Case) -> str:
    """An entry of the court's register."""
    return orjson.dumps({name: value for name, value in vars(case).items() if value or name == "id"}).decode()


def vote_counter(present: np.ndarray, first_copies: np.ndarray) -> Callable[[list[int]], int]:
    """A removed judgment has no vote, and copies of one judgment have one between them."""

    def count(rows: list[int]) -> int:
        if len(rows) == 1:
            return int(present[rows[0]])
        return len(set(first_copies[rows][present[rows]].tolist()))

    return count
