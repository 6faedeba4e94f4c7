"""A collection at a glance."""

from dataclasses import dataclass

import numpy as np

from legalsim.vectors.algebra import best_first
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Reference

_MOST_CITED = 6


@dataclass(frozen=True)
class Overview:
    cases: int
    links: int
    years: tuple[int, int] | None
    """Those of the first and the last case, if any is dated."""
    most_cited: list[tuple[Reference, int]]
    """Each with the number of cases that cite it."""
    notes: list[str]
    """What the collection lacks, because of its size, its build or its format."""


def overview_of(snapshot: Snapshot) -> Overview:
    rows = np.flatnonzero(snapshot.cases.present)
    counts, years = snapshot.citations.cases.counts(rows), snapshot.cases.days[rows] // 10000
    places = [place for place in best_first(counts, _MOST_CITED) if counts[place]]
    return Overview(
        cases=len(rows),
        links=int(counts.sum()),
        years=(int(years[years > 0].min()), int(years.max())) if years.any() else None,
        most_cited=[(reference(snapshot, rows[place]), int(counts[place])) for place in places],
        notes=[note for note in (*snapshot.manifest.lacks, snapshot.manifest.upgrade_note) if note],
    )
