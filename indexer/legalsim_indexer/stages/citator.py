"""The stage that reads what each judgment says of other cases: their treatment, their appeals and their benches."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.arrays.growing import growing
from legalsim.arrays.strings import Strings
from legalsim.citations.cases.benches import named_bench
from legalsim.citator.appeals import Appeal, read_appeal
from legalsim.citator.kinds import OWN_COURT, Statement
from legalsim.citator.statements import find_statements
from legalsim.headers.reading import body_start
from legalsim.parts.layout import Layout
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.tables import AppealTable, BenchTable, TreatmentTable

_SHARE = 500  # judgments for one task


class Said(NamedTuple):
    """By one judgment."""

    row: int
    first: int
    """The number of its first mention."""
    statements: list[Statement]
    appeal: Appeal | None
    """If it gives the decision's day or number. One that it cites is among the statements."""
    benches: list[tuple[int, int, bool]]
    outline: str
    layout: str


def _read(snapshot: Snapshot, row: int) -> Said:
    law, case, mentions = snapshot.law, snapshot.case(row), snapshot.store.case_mentions(row)
    stored, targets = snapshot.store.text(row), snapshot.citations.targets[row]
    text, first = snapshot.reader.clean(stored), int(snapshot.citations.targets.offsets[row])
    layout = Layout.of(stored, body_start(stored, law))
    parts = law.readers.read_parts(text, layout.body, case.author)
    days = np.where(targets >= 0, snapshot.cases.days[np.maximum(targets, 0)], 0).tolist()
    statements = find_statements(text, mentions, law, case.label, targets.tolist(), parts=parts, days=days)
    appeal = None if law.readers.reads_appeal_outcome else read_appeal(text, mentions, parts, law)
    if appeal and appeal.place is not None:
        statements.append(Statement(appeal.place, appeal.kind, OWN_COURT, appeal.weight, appeal.start, appeal.end))
    benches = [
        (first + place, size, bool(one.bench))
        for place, one in enumerate(mentions)
        if (size := one.bench or named_bench(text, one.start, one.end, law.citation_style.named_benches))
    ]
    described = appeal if appeal and (appeal.day or appeal.numbers) else None
    return Said(row, first, statements, described, benches, parts.stored(), layout.stored())


def read_rows(snapshot: Snapshot, rows: Iterable[int]) -> Iterator[Said]:
    return (_read(snapshot, row) for row in rows)


def save_what_is_said(said: Iterable[Said], folder: Path, live: Snapshot | None = None) -> None:
    """With `live`, after what that revision's judgments say."""
    read = list(said)
    statements = ((one.first, statement) for one in read for statement in one.statements)
    save_table((live.citator if live else TreatmentTable.empty()).extended(statements), folder, "citator")
    appeals = [(one.row, one.appeal) for one in read if one.appeal]
    save_table((live.history.appeals if live else AppealTable.empty()).extended(appeals), folder, "appeals")
    benches = [bench for one in read for bench in one.benches]
    save_table((live.history.benches if live else BenchTable.empty()).extended(benches), folder, "benches")
    outlines, layouts = map(growing, (live.history.outlines, live.history.layouts)) if live else [Strings.of([])] * 2
    save_table(outlines.extended(one.outline for one in read), folder, "outlines")
    save_table(layouts.extended(one.layout for one in read), folder, "layouts")


def citator_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    said = workers.over(snapshot, read_rows, range(len(snapshot.cases)), _SHARE, advance)
    save_what_is_said(said, folder)
