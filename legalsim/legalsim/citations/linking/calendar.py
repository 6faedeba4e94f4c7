"""When the cases in each volume of a law report were decided.

Reports run roughly in order of date, so a citation's page dates its case more closely than its year does.
A "day" is a date as the integer YYYYMMDD, and an "ordinal" is a date as `datetime.date.toordinal` counts it.
"""

import datetime
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from legalsim.arrays.strings import hashes
from legalsim.text.dates import ONE_YEAR

_MAX_NEIGHBOURS = 10  # cases on nearby pages
_MIN_NEIGHBOURS = 4  # to estimate a date at all
_MIN_NEIGHBOURS_TO_RULE_OUT = 8
_MAX_DAYS_LATE = 120  # after the latest neighbour, beyond which a case is too late for the page
_MIN_SPREAD_DAYS = 25
_OUT_OF_ORDER_SHARE = 0.15  # of cases, which are reported far from those of their own date
# The days over which that share falls by a factor of e. A case may be reported long after its time, but hardly before.
_EARLY_DECAY_DAYS = 500
_LATE_DECAY_DAYS = 60
_MISPRINTED_SHARE = 0.02  # of citations
_YEAR_ALONE_DAYS = 730  # the span within which a citation's year alone places a case


def _volume_and_page(citation: str) -> tuple[str, int] | None:
    volume, _, page = citation.rpartition(" ")
    return (volume, int(page)) if volume and page.isdigit() else None


def _ordinal(day: int) -> int:
    return datetime.date(day // ONE_YEAR, day // 100 % 100, day % 100).toordinal()


@dataclass(frozen=True)
class NeighbourDates:
    """The dates of the cases that are reported on the pages nearest to some citation's."""

    ordinals: np.ndarray

    @property
    def year(self) -> int:
        """The year of the median date."""
        return datetime.date.fromordinal(int(np.median(self.ordinals))).year

    def is_too_early_for(self, day: int) -> bool:
        """Return whether the page was surely printed well before that day."""
        is_well_known = len(self.ordinals) >= _MIN_NEIGHBOURS_TO_RULE_OUT
        return is_well_known and _ordinal(day) - int(self.ordinals.max()) > _MAX_DAYS_LATE

    def fits(self, day: int) -> bool:
        """Return whether a day is among the neighbours' dates, or close to them."""
        earliest, latest = int(self.ordinals.min()), int(self.ordinals.max())
        return earliest - _MIN_SPREAD_DAYS <= _ordinal(day) <= latest + _MIN_SPREAD_DAYS

    def log_odds(self, day: int) -> float:
        """Return the log likelihood ratio that a case of this day is on the page, against knowing only its year."""
        ordinal = _ordinal(day)
        spread = max(_MIN_SPREAD_DAYS, float(np.median(np.abs(self.ordinals - np.median(self.ordinals)))))
        density = np.exp(-np.abs(self.ordinals - ordinal) / spread).mean() / (2 * spread)
        early, late = self.ordinals.min() - ordinal, ordinal - self.ordinals.max()
        out_of_order = _OUT_OF_ORDER_SHARE * math.exp(-max(0, early / _EARLY_DECAY_DAYS, late / _LATE_DECAY_DAYS))
        return math.log(max(out_of_order, _MISPRINTED_SHARE) + (1 - _OUT_OF_ORDER_SHARE) * _YEAR_ALONE_DAYS * density)


@dataclass(frozen=True)
class ReportCalendar:
    """The date of the case at each known page of each volume. It is sorted by the volume's hash, and then by page."""

    volumes: np.ndarray
    pages: np.ndarray
    ordinals: np.ndarray

    @classmethod
    def empty(cls) -> "ReportCalendar":
        """Return a calendar that knows no page."""
        return cls(np.zeros(0, np.int64), np.zeros(0, np.int32), np.zeros(0, np.int32))

    def extended(self, reports: Iterable[tuple[str, int]]) -> "ReportCalendar":
        """Return the calendar with more citations, each with its case's day. They must be beyond doubt."""
        known = [(*place, _ordinal(day)) for citation, day in reports if day and (place := _volume_and_page(citation))]
        volumes = np.concatenate([self.volumes, hashes(volume for volume, _, _ in known)])
        pages = np.concatenate([self.pages, np.array([page for _, page, _ in known], np.int32)])
        ordinals = np.concatenate([self.ordinals, np.array([ordinal for _, _, ordinal in known], np.int32)])
        order = np.lexsort((pages, volumes))
        return ReportCalendar(volumes[order], pages[order], ordinals[order])

    def neighbour_dates(self, citation: str) -> NeighbourDates | None:
        """Return the dates on the pages around a citation's own, or None if too few are known."""
        place = _volume_and_page(citation)
        if not place:
            return None
        volume = hashes([place[0]])[0]
        low, high = self.volumes.searchsorted(volume), self.volumes.searchsorted(volume, "right")
        distances = np.abs(self.pages[low:high] - place[1])
        nearest = np.argsort(distances, kind="stable")[: _MAX_NEIGHBOURS + 1]
        nearest = nearest[distances[nearest] > 0]
        return NeighbourDates(self.ordinals[low:high][nearest]) if len(nearest) >= _MIN_NEIGHBOURS else None

    def neighbour_dates_for_each(self, citations: Iterable[str]) -> list[NeighbourDates]:
        """Return `expected` for each of the citations that has enough neighbours."""
        return [dates for citation in citations if (dates := self.neighbour_dates(citation))]
