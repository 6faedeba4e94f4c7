"""The stage that stores each judgment's passages: where they lie, what they do, who speaks, and who quotes them."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from legalsim.arrays.files import save_table
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.authorities.judgment_passages import describe_passages
from legalsim_plugin.collection.passage_table import PASSAGE_TABLE, PassageTable
from legalsim_plugin.collection.snapshot import Snapshot

_CASES_PER_TASK = 1000


def _describe_each(snapshot: Snapshot, rows: Sequence[int]) -> Iterator[PassageTable]:
    authorities = authorities_of(snapshot)
    return (describe_passages(authorities, row, authorities.parts(row)) for row in rows)


def _describe_together(snapshot: Snapshot, rows: Sequence[int]) -> list[PassageTable]:
    """Return one table for all the rows, since a table for each would take far more memory."""
    return [PassageTable.joined(list(_describe_each(snapshot, rows)))]


def passage_table_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the table of all the judgments' passages."""
    tables = workers.map_batches(snapshot, _describe_together, range(len(snapshot.cases)), _CASES_PER_TASK, advance)
    save_table(PassageTable.joined(list(tables)), folder, PASSAGE_TABLE)


def update_passage_table(workers: Workers, live: Snapshot, changed: Snapshot, rows: Sequence[int]) -> None:
    """Write a changed revision's table: the live one, with these rows and the added ones worked out afresh.

    A new citation can change who quotes a passage, and which of a case's opinions is taken for the majority's.
    """
    rows = sorted({*rows, *range(len(live.cases), len(changed.cases))})
    described = workers.map_batches(changed, _describe_each, rows, _CASES_PER_TASK)
    table = live.annotations.passages.updated(dict(zip(rows, described, strict=True)))
    save_table(table, changed.folder, PASSAGE_TABLE)
