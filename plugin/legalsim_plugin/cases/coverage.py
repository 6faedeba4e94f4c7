"""Which courts and years a collection has. "No warning" means little where it has a gap."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from statistics import median

import numpy as np

from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.collection.parts import Inventory
from legalsim_plugin.collection.snapshot import Snapshot, derived

_THIN_SHARE = 0.2  # of the usual number of judgments in a year
_YEARS_COMPARED = 3
_MIN_USUAL_JUDGMENTS = 10  # Below this a year without judgments may be chance.


@dataclass(frozen=True)
class CourtCoverage:
    """How many judgments of one court the collection has, and from which years."""

    court: str | None
    """None for the judgments that do not name theirs."""
    cases: int
    undated: int
    first_date: str | None
    last_date: str | None
    by_year: dict[int, int]
    """Every year from the court's first to the collection's last."""
    gaps: list[int]
    """The years with under a fifth as many judgments as the full years before or after them."""


@dataclass(frozen=True)
class Coverage:
    """How many judgments the collection has, in all and for each court."""

    cases: int
    first_date: str | None
    last_date: str | None
    courts: list[CourtCoverage]
    """The court with the most judgments first."""
    runs_to: str | None = None
    """The last date, but for any stray cases from years later."""


@derived
def coverage_of(snapshot: Snapshot) -> Coverage:
    """Return the coverage of a revision. It is counted once, since that reads every case's record."""
    return _count_coverage(snapshot.inventory)


def _count_coverage(inventory: Inventory) -> Coverage:
    cases, names = inventory.cases, inventory.records.courts()
    days_by_court = defaultdict(list)
    for row in np.flatnonzero(cases.present).tolist():
        days_by_court[names.get(row)].append(int(cases.days[row]))
    dated = cases.days[cases.present & (cases.days > 0)].tolist()
    last_day = max(dated, default=0)
    courts = [_count_court(inventory, court, days, last_day // ONE_YEAR) for court, days in days_by_court.items()]
    courts.sort(key=lambda coverage: (-coverage.cases, coverage.court or ""))
    return Coverage(
        int(cases.present.sum()),
        inventory.date_to_show(min(dated, default=0)),
        inventory.date_to_show(last_day),
        courts,
        inventory.latest_date,
    )


def _count_court(inventory: Inventory, court: str | None, days: list[int], last_year: int) -> CourtCoverage:
    """Return a court's coverage from the date of each of its judgments, as YYYYMMDD or 0."""
    dated = sorted(filter(None, days))
    if not dated:
        return CourtCoverage(court, len(days), len(days), None, None, {}, [])
    counts = Counter(day // ONE_YEAR for day in dated)
    by_year = {year: counts[year] for year in range(dated[0] // ONE_YEAR, last_year + 1)}
    gaps = {*_thin_years(list(by_year.items())), *_thin_years(list(by_year.items())[::-1])} if court else set()
    return CourtCoverage(
        court,
        len(days),
        len(days) - len(dated),
        inventory.date_to_show(dated[0]),
        inventory.date_to_show(dated[-1]),
        by_year,
        sorted(gaps),
    )


def _thin_years(counts: list[tuple[int, int]]) -> list[int]:
    """Return the years whose counts fall far below those of the last few full years, going in the order given."""
    full: list[int] = []
    thin = []
    for year, count in counts:
        usual = median(full[-_YEARS_COMPARED:]) if full else 0
        if usual >= _MIN_USUAL_JUDGMENTS and count < _THIN_SHARE * usual:
            thin.append(year)
        elif count:
            full.append(count)
    return thin
