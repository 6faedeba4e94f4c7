"""The filters that stand beside a query: facets, the size of the bench, and the dates of decision and entry."""

import numpy as np

from legalsim.citations.cases.benches import LARGEST_BENCH
from legalsim.errors import InputError
from legalsim.text.dates import date_range, timestamp
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.engines.protocol import BENCH_FIELD
from legalsim_plugin.engines.tree import FIRST_DAY, LAST_DAY, Bool, Days, Node, Rows, Tags
from legalsim_plugin.lookup.benches import bench_of, learned_benches
from legalsim_plugin.options import Options


def filtered(snapshot: Snapshot, node: Node | None, options: Options) -> Node:
    required = [node] if node else []
    required += [Tags(name, tuple(values)) for name, values in options.filters.items() if values]
    if options.min_bench:
        required.append(_bench_of_at_least(snapshot, options.min_bench))
    if options.added_since:
        entered = snapshot.register.entered
        required.append(
            _rows_where((entered > 0) & (entered >= timestamp(options.added_since, snapshot.law.day_first)))
        )
    if options.has_dates:
        required.append(_decided_within(options, snapshot.law.day_first))
    return Bool(must=tuple(required))


def _decided_within(options: Options, day_first: bool) -> Days:
    first = date_range(options.decided_from, day_first)[0] if options.decided_from else FIRST_DAY
    last = date_range(options.decided_to, day_first)[1] if options.decided_to else LAST_DAY
    if first > last:
        raise InputError(f"The dates run backwards, from {options.decided_from} to {options.decided_to}. Swap them.")
    return Days(first, last)


def _rows_where(is_wanted: np.ndarray) -> Node:
    """Names the fewer of the rows that are wanted and those that are not."""
    if 2 * is_wanted.sum() <= len(is_wanted):
        return Rows(tuple(np.flatnonzero(is_wanted).tolist()))
    return Bool(must_not=(Rows(tuple(np.flatnonzero(~is_wanted).tolist())),))


def _bench_of_at_least(snapshot: Snapshot, least: int) -> Node:
    benches = snapshot.cases.benches
    if not snapshot.format.has_bench_tags:
        # In such a format a lone name counts as a bench of one, though it may be the author's.
        return _rows_where(benches >= max(least, 2))
    largest = max(int(benches.max()), LARGEST_BENCH)
    stated = Tags(BENCH_FIELD, tuple(str(size) for size in range(least, largest + 1)))
    return Bool(should=(stated, Rows(tuple(row for row, size in _learned_sizes(snapshot).items() if size >= least))))


@derived
def _learned_sizes(snapshot: Snapshot) -> dict[int, int]:
    """For the held cases whose files give no size."""
    cases = snapshot.cases
    rows = (
        row for row in learned_benches(snapshot) if row < len(cases) and cases.present[row] and not cases.benches[row]
    )
    return {row: bench.size for row in rows if (bench := bench_of(snapshot, row))}


def filter_notes(snapshot: Snapshot, options: Options) -> list[str]:
    """Names the cases that a filter leaves out only because something is not known of them."""
    present, notes = snapshot.cases.present, []
    unstated = int((present & (snapshot.cases.benches == 0)).sum()) if options.min_bench else 0
    if unstated and (unknown := unstated - len(_learned_sizes(snapshot))):
        notes.append(f"The size of the bench is not known for {unknown:,} of the cases, and they are left out.")
    if options.has_dates and (unknown := int((present & (snapshot.cases.days == 0)).sum())):
        notes.append(f"The date is not known for {unknown:,} of the cases, and they are left out.")
    if options.added_since and (unknown := int((present & (snapshot.register.entered == 0)).sum())):
        notes.append(f"Version 0.1 kept no date of entry for {unknown:,} of the cases, and they are left out.")
    return notes
