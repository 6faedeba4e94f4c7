"""When each case entered the collection. It lasts through corrections, builds and rebuilds."""

import os
import time
from contextlib import suppress

import numpy as np

from legalsim.arrays.files import save_table
from legalsim_plugin.collection.parts import ENTERED
from legalsim_plugin.collection.snapshot import Snapshot


def save_entry_dates(new: Snapshot, live: Snapshot | None, kept_rows: int = 0) -> None:
    """A case that the live revision holds, by id or by text, keeps its date. The first `kept_rows` have not moved."""
    entered = np.full(len(new.cases), int(time.time()), np.int64)
    if live:
        before, cases = live.register.entered, live.cases
        entered[:kept_rows] = before[:kept_rows]
        by_text = dict(zip(cases.digests[cases.present].tolist(), before[cases.present].tolist(), strict=True))
        for row, digest in enumerate(new.cases.digests[kept_rows:].tolist(), kept_rows):
            if digest in by_text:
                entered[row] = by_text[digest]
            elif cases.holds(new.cases.ids[row]):
                entered[row] = before[cases.row_of(new.cases.ids[row])]
        if np.array_equal(entered, before):
            # By sharing the file, a build that changes nothing is seen to, and does not use up the `undo`.
            with suppress(OSError):
                os.link(live.folder / f"{ENTERED}.npy", new.folder / f"{ENTERED}.npy")
                return
    save_table(entered, new.folder, ENTERED)
