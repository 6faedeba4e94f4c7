"""The stage that counts word pairs. They are too many for memory, so sorted runs are kept on disk and merged."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np

from legalsim.arrays.blocks import ArrayWriter
from legalsim.arrays.files import load_table, save_table
from legalsim.text.vocabulary import PairCounts
from legalsim_indexer.runtime.progress import Advance, tracked
from legalsim_plugin.collection.snapshot import Snapshot

_TERMS_PER_RUN = 10_000_000


def word_pairs_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the count of each pair of neighbouring terms."""
    count = len(snapshot.cases)
    runs: list[str] = []
    for documents in _groups(tracked(snapshot.store.tokens(count), count, advance)):
        runs.append(f"run-{len(runs)}")
        save_table(PairCounts.of(documents), folder, runs[-1])
    with ArrayWriter(folder, "pairs.keys") as keys, ArrayWriter(folder, "pairs.counts") as counts:
        for low, high in pairwise(_bounds(folder, runs)):
            merged = PairCounts.total([load_table(PairCounts, folder, run).between(low, high) for run in runs])
            keys.append(merged.keys)
            counts.append(merged.counts)
    for path in list(folder.glob("run-*.npy")):
        path.unlink()


def _groups(documents: Iterable[np.ndarray]) -> Iterator[list[np.ndarray]]:
    """Group the cases' terms into runs of about _TERMS_PER_RUN terms."""
    group: list[np.ndarray] = []
    size = 0
    for tokens in documents:
        if size >= _TERMS_PER_RUN:
            yield group
            group, size = [], 0
        group.append(tokens)
        size += len(tokens)
    yield group


def _bounds(folder: Path, runs: list[str]) -> list[int]:
    """Return the keys that cut the pairs into as many ranges as there are runs, each about as large as one run."""
    every = _TERMS_PER_RUN // 1000 + 1
    sample = np.sort(np.concatenate([np.array(load_table(PairCounts, folder, run).keys[::every]) for run in runs]))
    step = len(sample) // len(runs) + 1
    return [0, *sample[step::step].tolist(), np.iinfo(np.int64).max]
