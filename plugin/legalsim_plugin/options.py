"""The choices that every kind of search takes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from legalsim.errors import InputError
from legalsim.text.dates import parse_date, timestamp

RANKERS = ("learned", "blend", "bm25", "knn")
SORTS = ("relevance", "newest", "oldest", "citations")
FACETS = ("year", "court", "acts", "judges")
DEEPEST = 10_000
"""No result beyond this rank can be asked for."""
CITERS_A_PAGE = 20
EVEN_BALANCE = 0.5


@dataclass(frozen=True, kw_only=True)
class Options:
    k: int = 10
    offset: int = 0
    ranker: str = "learned"
    balance: float = EVEN_BALANCE
    """From 0, for keywords alone, to 1, for similarity alone."""
    sort: str = "relevance"
    filters: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """For a facet's name, the values of which a case must have one."""
    facets: bool = False
    include_cited: bool = False
    any_date: bool = False
    explain: bool = True
    """False leaves out snippets, reasons and warnings, which saves time on long lists."""
    min_bench: int = 0
    """Only cases that are known to have had at least so many judges."""
    added_since: str | None = None
    """Only cases that entered the collection on or after this date, or ISO time."""
    held_only: bool = False
    """Whether to leave out of `authorities` the cases whose texts are not held."""
    decided_from: str | None = None
    decided_to: str | None = None
    """Each is a year, a month (2014-05) or a day, and is itself included. Cases with no date are left out."""

    def __post_init__(self) -> None:
        if self.k < 1 or self.offset < 0 or self.depth > DEEPEST:
            raise InputError(f"Ask for 1 result or more, and for none beyond the first {DEEPEST:,}.")
        if not 0 <= self.balance <= 1:
            raise InputError("The balance is a number from 0 (keywords) to 1 (similarity).")
        if self.min_bench < 0:
            raise InputError("The least size of the bench is a number of judges.")
        # Whether the day comes first is the collection's to say.
        if self.added_since and not parse_date(self.added_since, day_first=False):
            timestamp(self.added_since, day_first=True)
        choices = [("ranker", self.ranker, RANKERS), ("sort", self.sort, SORTS)]
        for name, value, allowed in [*choices, *(("filter", name, FACETS) for name in self.filters)]:
            if value not in allowed:
                raise InputError(f"There is no {name} '{value}'. Choose from: {', '.join(allowed)}.")

    @property
    def has_dates(self) -> bool:
        return bool(self.decided_from or self.decided_to)

    @property
    def is_filtered(self) -> bool:
        return bool(any(self.filters.values()) or self.min_bench or self.added_since or self.has_dates)

    @property
    def depth(self) -> int:
        return self.offset + self.k

    @property
    def depth_to_fetch(self) -> int:
        """With some to spare, since copies and cases that are probably cited are dropped afterwards."""
        return min(DEEPEST, self.depth + self.depth // 10 + 20)
