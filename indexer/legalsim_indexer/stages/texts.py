"""The first stages: reading judgments, and linking them."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

import numpy as np

from legalsim.citations.reader import CitationReader
from legalsim.errors import InputError
from legalsim.statutes.catalogue import acts_to_json
from legalsim.statutes.model import Act
from legalsim.tables.files import save_table
from legalsim.vocabulary import PairCounts
from legalsim_indexer.intake import Intake, Report, empty_tables
from legalsim_indexer.linking import Linker, empty_citations
from legalsim_indexer.prepare import Batch, Context, prepare
from legalsim_indexer.progress import Advance
from legalsim_indexer.readers.sources import Skipped
from legalsim_indexer.readers.statutes import read_acts
from legalsim_indexer.workspace import new_id
from legalsim_plugin.collection.snapshot import Texts
from legalsim_plugin.collection.store import BUILT, StoreWriter

_REPORT = "reading.json"


def take_files(
    intake: Intake, store: Path, files: Sequence[Path], metadata: Sequence[Path], acts: Sequence[Act], advance: Advance
) -> None:
    total = sum(path.stat().st_size for path in files if path.exists()) + 1
    context = Context(tuple(metadata), acts_to_json(Act(act.title) for act in acts), new_id())

    def batches() -> Iterator[Batch]:
        for batch in prepare(files, context):
            yield batch
            advance(batch.size / total)

    with StoreWriter(store) as writer:
        intake.take(batches(), writer)
    if metadata and intake.new:
        intake.report.notes.append(f"The metadata matched {intake.matched:,} of {len(intake.new):,} cases.")


def nothing_read(skipped: Sequence[Skipped]) -> InputError:
    reasons = [f"{item.path}: {item.reason}" for item in skipped[:10]]
    return InputError("\n".join(["No judgment could be read.", *(reasons or ["The paths hold no files."])]))


def read_stage(
    files: Sequence[Path], metadata: Sequence[Path], statutes: Sequence[Path], folder: Path, advance: Advance
) -> None:
    reader, intake = CitationReader(), Intake(*empty_tables())
    acts, unread = read_acts(statutes, reader)
    if statutes and not acts:
        raise InputError("\n".join(["No Act could be read.", *(f"{s.path}: {s.reason}" for s in unread[:10])]))
    take_files(intake, folder / BUILT, files, metadata, acts, advance)
    if not intake.new:
        raise nothing_read(intake.report.skipped)
    intake.save_cases(folder, reader.jurisdiction)
    save_table(intake.vocabulary(), folder, "vocabulary")
    save_table(PairCounts.of(intake.tokens), folder, "pairs")
    save_table(np.frombuffer(acts_to_json(acts).encode(), np.uint8), folder, "acts")
    intake.report.skipped += unread
    outcome = {"report": asdict(intake.report), "fictional": any(case.fictional for case in intake.new)}
    (folder / _REPORT).write_text(json.dumps(outcome), "utf-8")


def reading_outcome(revision: Path) -> tuple[Report, bool]:
    """The report of the reading stage, and whether it met a fictional case.

    The report holds the user's own paths, so it is taken out of the revision.
    """
    outcome = json.loads((revision / _REPORT).read_text("utf-8"))
    (revision / _REPORT).unlink()
    skipped = [Skipped(**item) for item in outcome["report"]["skipped"]]
    return Report(skipped=skipped, notes=outcome["report"]["notes"]), outcome["fictional"]


def link_stage(revision: Path, folder: Path, advance: Advance) -> None:
    save_table(Linker(Texts(revision), empty_citations()).link(advance), folder, "citations")
