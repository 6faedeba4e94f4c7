"""The stored pages of the volumes whose cases the register lists, orders included."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import orjson

from legalsim.arrays.files import load_optional_table
from legalsim.arrays.strings import Strings

LISTED_VOLUMES = "listed-volumes"


class ListedPages(NamedTuple):
    """The pages that one case has in a volume. It is stored as a JSON list, so the order of its fields is fixed."""

    first: int
    last: int
    title: str
    date: str
    """An ISO day, month or year, or ""."""
    court: str
    """The code of its court, or ""."""
    is_order: bool
    """Whether it is a short order. Those have no entry of their own in the register, and so are no authorities."""


class ListedVolume(NamedTuple):
    """The list of one bound volume. A volume that is bound in parts has several."""

    name: str
    """What its citations have before the page, such as "516 U.S."."""
    is_unique: bool
    """False if another reporter is cited in the same way."""
    cases: list[ListedPages]


@dataclass(frozen=True)
class ListedVolumeTable:
    """The lists of volumes. Each field is stored under its name, so the names cannot change."""

    names: Strings
    contents: Strings
    """Each list's `is_unique` and `cases`, as JSON."""

    @classmethod
    def empty(cls) -> "ListedVolumeTable":
        """Return a table with no volumes."""
        return cls(Strings.of([]), Strings.of([]))

    @classmethod
    def load(cls, revision: Path) -> "ListedVolumeTable":
        """Open the table in a revision's folder. It is empty if the revision has none."""
        return load_optional_table(cls.empty(), revision, LISTED_VOLUMES)

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, row: int) -> ListedVolume:
        is_unique, cases = orjson.loads(self.contents[row])
        return ListedVolume(self.names[row], is_unique, [ListedPages(*case) for case in cases])

    def rows_by_name(self) -> dict[str, list[int]]:
        """Return the rows of the lists that each volume has."""
        rows = defaultdict(list)
        for row, name in enumerate(self.names):
            rows[name].append(row)
        return dict(rows)


def stored_contents(is_unique: bool, cases: Iterable[ListedPages]) -> str:
    """Return a volume's list as an item of `ListedVolumeTable.contents`."""
    return orjson.dumps([is_unique, sorted(map(tuple, cases))]).decode()
