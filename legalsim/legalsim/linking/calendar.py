"""When the cases in each volume of a law report were decided. Reports run roughly in order of date."""

import datetime
import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from legalsim.arrays.strings import hashes

_NEIGHBOURS, _FEWEST_NEIGHBOURS = 10, 4
_LEAST_SPREAD = 25  # days
_OUT_OF_ORDER = 0.15  # the share of cases that are reported far from those of their own date
# Days over which that share falls by e. A case may be reported long after its time, but hardly before it.
_EARLY_DECAY, _LATE_DECAY = 500, 60
_MISPRINTED = 0.02
_MOST_DAYS_LATE, _ENOUGH_NEIGHBOURS = 120, 8  # after the latest of them, for a case to be too late for its page
_YEAR_ALONE = 730  # the days within which a citation's year places a case


def _volume_and_page(key: str) -> tuple[str, int] | None:
    volume, _, page = key.rpartition(" ")
    return (volume, int(page)) if volume and page.isdigit() else None


def _ordinal(day: int) -> int:
    return datetime.date(day // 10000, day // 100 % 100, day % 100).toordinal()


@dataclass(frozen=True)
class Expected:
    """The dates of the cases reported on the nearest pages."""

    ordinals: np.ndarray

    @property
    def year(self) -> int:
        return datetime.date.fromordinal(int(np.median(self.ordinals))).year

    def is_too_early_for(self, day: int) -> bool:
        """Whether the page was filled well before that day."""
        is_well_known = len(self.ordinals) >= _ENOUGH_NEIGHBOURS
        return is_well_known and _ordinal(day) - int(self.ordinals.max()) > _MOST_DAYS_LATE

    def fits(self, day: int) -> bool:
        earliest, latest = int(self.ordinals.min()), int(self.ordinals.max())
        return earliest - _LEAST_SPREAD <= _ordinal(day) <= latest + _LEAST_SPREAD

    def odds(self, day: int) -> float:
        """How much likelier a case of this day is for standing on that page, as a logarithm."""
        spread = max(_LEAST_SPREAD, float(np.median(np.abs(self.ordinals - np.median(self.ordinals)))))
        density = np.exp(-np.abs(self.ordinals - _ordinal(day)) / spread).mean() / (2 * spread)
        early, late = self.ordinals.min() - _ordinal(day), _ordinal(day) - self.ordinals.max()
        out_of_order = _OUT_OF_ORDER * math.exp(-max(0, early / _EARLY_DECAY, late / _LATE_DECAY))
        return math.log(max(out_of_order, _MISPRINTED) + (1 - _OUT_OF_ORDER) * _YEAR_ALONE * density)


@dataclass(frozen=True)
class ReportCalendar:
    """Sorted by volume, which is a hash, and then by page."""

    volumes: np.ndarray
    pages: np.ndarray
    ordinals: np.ndarray

    @classmethod
    def empty(cls) -> "ReportCalendar":
        return cls(np.zeros(0, np.int64), np.zeros(0, np.int32), np.zeros(0, np.int32))

    def extended(self, reports: Iterable[tuple[str, int]]) -> "ReportCalendar":
        """From citations that are not in doubt, each with its case's day number."""
        known = [(*place, _ordinal(day)) for key, day in reports if day and (place := _volume_and_page(key))]
        volumes = np.concatenate([self.volumes, hashes(volume for volume, _, _ in known)])
        pages = np.concatenate([self.pages, np.array([page for _, page, _ in known], np.int32)])
        ordinals = np.concatenate([self.ordinals, np.array([ordinal for _, _, ordinal in known], np.int32)])
        order = np.lexsort((pages, volumes))
        return ReportCalendar(volumes[order], pages[order], ordinals[order])

    def expected(self, key: str) -> Expected | None:
        place = _volume_and_page(key)
        if not place:
            return None
        volume = hashes([place[0]])[0]
        low, high = self.volumes.searchsorted(volume), self.volumes.searchsorted(volume, "right")
        distances = np.abs(self.pages[low:high] - place[1])
        nearest = np.argsort(distances, kind="stable")[: _NEIGHBOURS + 1]
        nearest = nearest[distances[nearest] > 0]
        return Expected(self.ordinals[low:high][nearest]) if len(nearest) >= _FEWEST_NEIGHBOURS else None
