"""A collection at a glance."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from legalsim.vectors.algebra import best_first
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Reference, Result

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
    outside_cases: int = 0
    """How many cases it knows of without holding their texts."""


def overview_of(snapshot: Snapshot) -> Overview:
    rows = np.flatnonzero(snapshot.cases.present)
    cites, known = authorities_of(snapshot).cites, np.flatnonzero(authorities_of(snapshot).is_known)
    counts, years = cites.counts(known), snapshot.cases.days[rows] // 10000
    places = [place for place in best_first(counts, _MOST_CITED) if counts[place]]
    return Overview(
        cases=len(rows),
        links=len(snapshot.citations.cases.forward.values),
        years=(int(years[years > 0].min()), int(years.max())) if years.any() else None,
        most_cited=[(reference(snapshot, known[place]), int(counts[place])) for place in places],
        notes=[note for note in (*snapshot.manifest.lacks, snapshot.manifest.upgrade_note) if note],
        outside_cases=len(known) - len(rows),
    )


def most_cited_outside(snapshot: Snapshot) -> Iterator[Result]:
    """The cases that are cited and not held, the most cited first."""
    authorities = authorities_of(snapshot)
    counts = authorities.cites.backward.lengths()[authorities.held :]
    for place in np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)].tolist():
        shown = card(snapshot, authorities.held + place, 0, in_full=False)
        yield replace(shown, cited_count=int(counts[place]))
