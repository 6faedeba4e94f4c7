"""The size of a collection, and the cases that it cites most."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from legalsim.arrays.ragged import Ragged
from legalsim.similarity.embeddings.algebra import best_first
from legalsim.text.dates import ONE_YEAR
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.authorities.summaries import summarise_briefly
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.collection.manifest import Manifest
from legalsim_plugin.results import Reference, Result

_MAX_MOST_CITED = 6


@dataclass(frozen=True)
class Overview:
    """A collection's size, its years and its most cited cases."""

    cases: int
    links: int
    years: tuple[int, int] | None
    """Those of the first and the last case, if any is dated."""
    most_cited: list[tuple[Reference, int]]
    """Each with the number of cases that cite it."""
    notes: list[str]
    """What the collection lacks, because of its size, its build or its format."""
    outside_cases: int = 0
    """How many cited-only cases it knows."""


def describe_collection(citator: Citator, manifest: Manifest) -> Overview:
    """Return the overview of a revision."""
    authorities = citator.authorities
    rows, known = np.flatnonzero(authorities.cases.present), np.flatnonzero(authorities.is_known)
    counts, years = authorities.cites.counts(known), authorities.days[rows] // ONE_YEAR
    best = [authorities[int(known[index])] for index in best_first(counts, _MAX_MOST_CITED) if counts[index]]
    most_cited = [(case.reference, len(citator.citing(case))) for case in best]
    return Overview(
        cases=len(rows),
        links=len(authorities.graph.citations.cases.forward.values),
        years=(int(years[years > 0].min()), int(years.max())) if years.any() else None,
        most_cited=sorted(most_cited, key=lambda pair: -pair[1]),
        notes=[note for note in (*manifest.lacks, manifest.upgrade_note) if note],
        outside_cases=len(known) - len(rows),
    )


def list_cited_only(authorities: Authorities) -> Iterator[Result]:
    """Yield the cited-only cases that any judgment cites, the most cited first, without their warnings."""
    cited, citing = authorities.cites.backward.owners(), authorities.first_copies[authorities.cites.backward.values]
    counts = Ragged.of_pairs(cited, citing, len(authorities)).lengths()[authorities.text_count :]
    for index in np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)].tolist():
        summary = summarise_briefly(authorities[authorities.text_count + index], 0)
        yield replace(summary, cited_count=int(counts[index]))
