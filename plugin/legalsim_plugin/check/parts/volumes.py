"""What a volume's other cases show about a citation that too few sources give.

A report fills at least as many pages as its length needs, and no two reports share a page. How many terms a page can
hold is learned for each series, from the distances between the first pages of its known cases.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from legalsim.citations.cases.reporters import series_of
from legalsim_plugin.authorities.authority import Authorities, Authority, Judgment, authorities_of
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.collection.tables import split_citations

_MAX_PAGES_AWAY = 80  # for a neighbour whose page only one judgment gives
_MIN_PAIRS = 100  # of neighbouring cases, to learn the size of a series' pages
_FULL_PAGE_PERCENTILE = 95
_MIN_CASES_IN_A_LAST_VOLUME = 12  # for a later volume with no known case to be doubted
_MAX_MISPRINTS = 2  # that put a case in one volume that does not exist
_MIN_YEARS_TO_BE_CITED = 4  # after which every volume of a year has been printed and cited
_YEAR_AND_VOLUME = re.compile(r"[(\[](?P<year>\d{4})[)\]] (?P<volume>\d+) (?P<series>.+)")


class Volumes:
    """The first page of each judgment in each volume, as the judgments themselves or later ones give it."""

    def __init__(self, authorities: Authorities) -> None:
        self._authorities, self._lengths = authorities, authorities.cases.lengths

    @cached_property
    def _first_pages(self) -> dict[str, list[tuple[int, int]]]:
        """The first page and the row of each judgment, in order, by volume."""
        cases, volumes = self._authorities.cases, defaultdict(list)
        is_listed = (cases.present & (cases.first_copies == np.arange(len(cases)))).tolist()
        for row, reported in enumerate(self._authorities.graph.citations.reported):
            for key in split_citations(reported) if is_listed[row] else ():
                volume, _, page = key.rpartition(" ")
                if page.isdecimal():
                    volumes[volume].append((int(page), row))
        return {volume: sorted(pages) for volume, pages in volumes.items()}

    @cached_property
    def _terms_on_a_full_page(self) -> dict[str, float]:
        """The number of terms on a full page, by series. A series with too few known neighbours is left out."""
        densities: dict[str, list[float]] = defaultdict(list)
        for volume, pages in self._first_pages.items():
            pairs = ((row, later - page) for (page, row), (later, _) in pairwise(pages) if later > page)
            densities[series_of(volume)] += (int(self._lengths[row]) / distance for row, distance in pairs)
        return {
            series: float(np.percentile(values, _FULL_PAGE_PERCENTILE))
            for series, values in densities.items()
            if len(values) >= _MIN_PAIRS
        }

    def find_overlap(self, key: str, case: Authority, margin: float) -> tuple[Judgment, str] | None:
        """Return a judgment, with its citation, that would share pages with the case if `key` were its citation.

        Each page is allowed `margin` times the terms of a full one.
        """
        volume, _, last = key.rpartition(" ")
        terms_per_page = margin * self._terms_on_a_full_page.get(series_of(volume), 0)
        if not (terms_per_page and last.isdecimal()):
            return None
        page, length = int(last), int(self._authorities.lengths[case.number])
        for other_page, row in self._find_neighbours(volume, page):
            earlier_length = int(self._lengths[row]) if other_page < page else length
            # A report may begin on the page on which another ends, and connected cases may be printed together.
            overlaps = 0 < abs(page - other_page) < earlier_length / terms_per_page - 1
            if overlaps and self._authorities.days[row] != case.day:
                return self._authorities.judgment(row), f"{volume} {other_page}"
        return None

    def _find_neighbours(self, volume: str, page: int) -> Iterator[tuple[int, int]]:
        """Yield the first page and the row of a volume's judgments, and then of those near a page that one gives."""
        yield from self._first_pages.get(volume, ())
        pages = range(max(1, page - _MAX_PAGES_AWAY), page + _MAX_PAGES_AWAY)
        rows = self._authorities.graph.citations.keys.first(f"{volume} {other}" for other in pages)
        for other, row in zip(pages, rows.tolist(), strict=True):
            # If the judgment has a usual citation in this series, then any other is a misprint.
            if row >= 0 and series_of(volume) not in map(series_of, self._authorities.judgment(row).printed_citations):
                yield other, row

    def find_last_volume(self, key: str) -> int | None:
        """Return the last volume of a citation's year if the citation's own is beyond it, or else None.

        That volume must be well known, because the late volumes of a long year are seldom cited.
        """
        cited = _YEAR_AND_VOLUME.fullmatch(key.rpartition(" ")[0])
        latest_year = int((self._authorities.inventory.latest_date or "0")[:4])
        if not cited or int(cited["year"]) > latest_year - _MIN_YEARS_TO_BE_CITED:
            return None
        counts = self._counts_by_year.get((cited["year"], cited["series"]), Counter())
        last = max((volume for volume, count in counts.items() if count > _MAX_MISPRINTS), default=0)
        is_beyond = counts[last] >= _MIN_CASES_IN_A_LAST_VOLUME and int(cited["volume"]) > last
        return last if is_beyond else None

    @cached_property
    def _counts_by_year(self) -> dict[tuple[str, str], Counter[int]]:
        """The number of known judgments in each volume, by year and series."""
        counts: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)
        for volume, pages in self._first_pages.items():
            if found := _YEAR_AND_VOLUME.fullmatch(volume):
                counts[found["year"], found["series"]][int(found["volume"])] = len(pages)
        return counts


@derived
def volumes_of(snapshot: Snapshot) -> Volumes:
    """Return the volumes of a revision. They are worked out when a citation first needs them."""
    return Volumes(authorities_of(snapshot))
