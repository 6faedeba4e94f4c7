"""Small collections like a lawyer's own folder of cases, from which the ranker learns to do with few citations."""

import tempfile
from pathlib import Path

import numpy as np

from legalsim import build
from legalsim_plugin.collection.snapshot import Snapshot

SIZES = (1600, 400, 200, 100)
"""The number of cases in each folder."""
_CASES_A_QUERY = 10
_LATEST = 3000  # judgments, from which the queries are drawn
_MAX_LENGTH = 12_000  # terms. Longer cases would only slow the builds.


def build_folder(source: Snapshot, size: int, collection: Path) -> None:
    """Build a collection of some late judgments, the cases that they cite, and earlier cases drawn at random."""
    random, days, cites = np.random.default_rng(size), source.cases.days, source.citations.cases.forward
    usable = np.flatnonzero((source.cases.lengths < _MAX_LENGTH) & (days > 0))
    by_date = usable[np.argsort(days[usable], kind="stable")]
    earlier, latest = by_date[:-_LATEST], by_date[-_LATEST:]
    queries = random.choice(latest[cites.lengths()[latest] >= 3], size // _CASES_A_QUERY, replace=False)
    cited = [row for query in queries for row in random.permutation(np.intersect1d(cites[query], earlier))[:5]]
    rows = list(dict.fromkeys([*queries, *cited, *random.permutation(earlier)]))[:size]
    with tempfile.TemporaryDirectory() as folder:
        for row in rows:
            Path(folder, f"{source.cases.ids[row]}.txt").write_text(source.store.text(row), "utf-8")
        build(collection, [folder], fast=size == SIZES[1])
