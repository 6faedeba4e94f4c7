"""The stage that reads how each judgment treats the cases that it cites."""

from collections.abc import Iterable
from pathlib import Path

from legalsim.arrays.files import save_table
from legalsim.citator.kinds import Statement
from legalsim.citator.statements import find_statements
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import TreatmentTable

_SHARE = 2000  # judgments for one task


def read_statements(snapshot: Snapshot, rows: Iterable[int]) -> list[tuple[int, Statement]]:
    """Each statement, with the number of its judgment's first mention."""
    found = []
    for row in rows:
        if mentions := snapshot.store.case_mentions(row):
            text, first = snapshot.reader.clean(snapshot.store.text(row)), int(snapshot.citations.targets.offsets[row])
            title, targets = snapshot.case(row).label, snapshot.citations.targets[row].tolist()
            found += [(first, one) for one in find_statements(text, mentions, snapshot.law, title, targets)]
    return found


def citator_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    statements = workers.over(snapshot, read_statements, range(len(snapshot.cases)), _SHARE, advance)
    save_table(TreatmentTable.empty().extended(statements), folder, "citator")
