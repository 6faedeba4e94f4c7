"""The stage that reads what each judgment says of other cases: their treatment, their appeals and their benches."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.arrays.growing import growing
from legalsim.arrays.ragged import Ragged
from legalsim.arrays.strings import Strings
from legalsim.citation_reader import CitationReader
from legalsim.citations.cases.benches import named_bench
from legalsim.citator.appeals import Appeal, read_appeal
from legalsim.citator.kinds import OWN_COURT, Statement
from legalsim.citator.statements import find_statements
from legalsim.judgments.headers.reading import body_start
from legalsim.judgments.opinions.assembly import BenchFacts
from legalsim.judgments.opinions.descriptions import describe_cited_opinions, store_descriptions
from legalsim.judgments.parts.layout import Layout
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.parts import OPINION_DESCRIPTIONS, OUTLINES, SENTENCES, Annotations
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import Store
from legalsim_plugin.collection.tables import AppealTable, BenchTable, TreatmentTable

_CASES_PER_TASK = 500


class JudgmentAnnotations(NamedTuple):
    """What one judgment says of other cases, with its own layout and sentences as they are stored."""

    row: int
    first: int
    """The number of its first mention."""
    statements: list[Statement]
    appeal: Appeal | None
    """The appeal that it decides, if it gives that decision's day or number. A cited one is among the statements."""
    benches: list[tuple[int, int, bool]]
    """For each mention that gives a bench: its number, the bench's size, and whether that size is exact."""
    descriptions: str
    """What it says of the opinions in the cases that it cites."""
    layout: str
    sentences: str
    outline: str
    """Its own opinions, where trained models find them. It is empty where they are quick to find on request."""


def _annotate(
    store: Store, reader: CitationReader, all_targets: Ragged, all_days: np.ndarray, row: int
) -> JudgmentAnnotations:
    """Read the judgment in a row. `all_targets` and `all_days` are the collection's mentions' targets and dates."""
    jurisdiction, case, mentions = reader.jurisdiction, store.case(row), store.case_mentions(row)
    stored, targets = store.text(row), all_targets[row]
    text, first = reader.clean(stored), int(all_targets.offsets[row])
    layout = Layout.of(stored, body_start(stored, jurisdiction))
    parts = jurisdiction.readers.read_parts(text, layout.body, case.author)
    parts.bench = BenchFacts(case.judges, case.bench_size)
    days = np.where(targets >= 0, all_days[np.maximum(targets, 0)], 0).tolist()
    statements = find_statements(text, mentions, jurisdiction, case.label, targets.tolist(), parts=parts, days=days)
    appeal = None if jurisdiction.readers.reads_appeal_outcome else read_appeal(text, mentions, parts, jurisdiction)
    if appeal and appeal.place is not None:
        statements.append(Statement(appeal.place, appeal.kind, OWN_COURT, appeal.weight, appeal.start, appeal.end))
    benches = [
        (first + place, size, bool(mention.bench))
        for place, mention in enumerate(mentions)
        if (
            size := mention.bench
            or named_bench(text, mention.start, mention.end, jurisdiction.citation_style.named_benches)
        )
    ]
    described = appeal if appeal and (appeal.day or appeal.numbers) else None
    descriptions = store_descriptions(describe_cited_opinions(text, mentions) if parts.weighs_later_courts else [])
    outline = parts.stored_outline() if parts.weighs_later_courts else ""
    return JudgmentAnnotations(
        row, first, statements, described, benches, descriptions, layout.stored(), parts.sentences.stored(), outline
    )


def annotate_rows(snapshot: Snapshot, rows: Iterable[int]) -> Iterator[JudgmentAnnotations]:
    """Yield the annotations of the judgments in these rows."""
    return (
        _annotate(snapshot.store, snapshot.reader, snapshot.citations.targets, snapshot.cases.days, row) for row in rows
    )


def save_annotations(
    annotations: Iterable[JudgmentAnnotations],
    folder: Path,
    treatments: TreatmentTable | None = None,
    earlier: Annotations | None = None,
) -> None:
    """Write the annotations as tables. For `add`, they follow the live revision's `treatments` and `earlier`."""
    read = list(annotations)
    statements = ((judgment.first, statement) for judgment in read for statement in judgment.statements)
    save_table((treatments or TreatmentTable.empty()).extended(statements), folder, "citator")
    appeals = [(judgment.row, judgment.appeal) for judgment in read if judgment.appeal]
    save_table((earlier.appeals if earlier else AppealTable.empty()).extended(appeals), folder, "appeals")
    benches = [bench for judgment in read for bench in judgment.benches]
    save_table((earlier.benches if earlier else BenchTable.empty()).extended(benches), folder, "benches")
    earlier_rows = len(earlier.layouts) if earlier else 0

    def save_by_row(name: str, stored: Strings | None, added: Iterable[str]) -> None:
        """Write a table of one string for each row. An earlier row for which none was stored gets an empty one."""
        table = Strings.of([]) if stored is None else growing(stored)
        save_table(table.extended([*[""] * (earlier_rows - len(table)), *added]), folder, name)

    save_by_row("layouts", earlier.layouts if earlier else None, (judgment.layout for judgment in read))
    save_by_row(SENTENCES, earlier.sentences if earlier else None, (judgment.sentences for judgment in read))
    save_by_row(OUTLINES, earlier.outlines if earlier else None, (judgment.outline for judgment in read))
    descriptions = (judgment.descriptions for judgment in read)
    save_by_row(OPINION_DESCRIPTIONS, earlier.opinion_descriptions if earlier else None, descriptions)


def citator_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the tables of treatments, appeals, benches, descriptions of opinions, layouts, sentences and outlines."""
    annotations = workers.map_batches(snapshot, annotate_rows, range(len(snapshot.cases)), _CASES_PER_TASK, advance)
    save_annotations(annotations, folder)
