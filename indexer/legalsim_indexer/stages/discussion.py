"""The stage that stores how much each judgment says at each of its mentions, by which citing cases are sorted."""

from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.citator.discussion import measure_discussion
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.parts import DISCUSSION
from legalsim_plugin.collection.snapshot import Snapshot

_CASES_PER_TASK = 1000


def _measure_rows(snapshot: Snapshot, rows: Iterable[int]) -> Iterator[list[int]]:
    for row in rows:
        mentions = snapshot.store.case_mentions(row)
        yield measure_discussion(snapshot.store.text(row), mentions) if mentions else []


def _as_array(lengths: Iterable[list[int]]) -> np.ndarray:
    return np.fromiter(chain.from_iterable(lengths), np.int64).clip(max=np.iinfo(np.uint16).max).astype(np.uint16)


def discussion_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the length of the discussion at each mention of the collection."""
    lengths = workers.map_batches(snapshot, _measure_rows, range(len(snapshot.cases)), _CASES_PER_TASK, advance)
    save_table(_as_array(lengths), folder, DISCUSSION)


def extend_discussion(live: Snapshot, changed: Snapshot) -> None:
    """Write a changed revision's table, which is the live one followed by the mentions of the added judgments."""
    earlier = live.annotations.discussion
    if len(earlier) == len(live.citations.targets.values) and len(changed.cases) > len(live.cases):
        added = _as_array(_measure_rows(changed, range(len(live.cases), len(changed.cases))))
        save_table(np.append(earlier, added), changed.folder, DISCUSSION)
