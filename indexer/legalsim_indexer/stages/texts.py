"""The first stages: reading judgments, and linking them."""

import json
import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from itertools import chain
from pathlib import Path

import numpy as np

from legalsim.citations.reader import CitationReader
from legalsim.errors import InputError
from legalsim.statutes.catalogue import acts_to_json
from legalsim.statutes.model import Act
from legalsim.tables.files import save_table
from legalsim.tables.strings import Strings
from legalsim.word_counts import WordCounts
from legalsim_indexer.case_writer import CaseWriter, empty_tables
from legalsim_indexer.held import Holdings
from legalsim_indexer.linking import Linker
from legalsim_indexer.prepare import Context, prepare, tools_for
from legalsim_indexer.progress import Advance
from legalsim_indexer.readers.sources import Skipped, read_sources
from legalsim_indexer.readers.statutes import read_acts
from legalsim_indexer.report import Report
from legalsim_indexer.workers import Workers
from legalsim_indexer.workspace import new_id
from legalsim_plugin.collection.manifest import JURISDICTIONS, Manifest
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import StoreWriter, built_files
from legalsim_plugin.collection.tables import CitationTable, NamingTable

_REPORT = "reading.json"
_BYTES_A_TERM = 11  # of text, on average


@dataclass(frozen=True)
class Inputs:
    """What a build is made from."""

    files: Sequence[Path] = ()
    metadata: Sequence[Path] = ()
    statutes: Sequence[Path] = ()
    earlier: Snapshot | None = None
    """A collection whose statutes, aliases and removals are kept."""
    held_rows: Sequence[int] = ()
    """The cases of `earlier` that are read again."""

    def size(self) -> int:
        """About how many bytes there are to read."""
        held_terms = int(self.earlier.cases.lengths[list(self.held_rows)].sum()) if self.earlier else 0
        return size_of(self.files) + _BYTES_A_TERM * held_terms


def reading_context(
    manifest: Manifest, metadata: Sequence[Path], acts: Sequence[Act], adding_to: Path | None = None
) -> Context:
    titles = acts_to_json(Act(act.title) for act in acts)
    tables = tuple(path.absolute() for path in metadata)
    return Context(tables, titles, manifest.jurisdiction, new_id(), adding_to and adding_to.absolute())


def size_of(files: Sequence[Path]) -> int:
    return sum(path.stat().st_size for path in files if os.path.exists(path))


def nothing_read(skipped: Sequence[Skipped]) -> InputError:
    reasons = [f"{item.path}: {item.reason}" for item in skipped[:10]]
    return InputError("\n".join(["No judgment could be read.", *(reasons or ["The paths hold no files."])]))


def _statutes(inputs: Inputs, manifest: Manifest) -> tuple[list[Act], list[Skipped]]:
    acts, unread = read_acts(inputs.statutes, CitationReader(JURISDICTIONS[manifest.jurisdiction]))
    if inputs.statutes and not acts:
        raise InputError("\n".join(["No Act could be read.", *(f"{s.path}: {s.reason}" for s in unread[:10])]))
    kept = inputs.earlier.register.own_acts if inputs.earlier else []
    return list({act.title: act for act in [*kept, *acts]}.values()), unread


def read_stage(inputs: Inputs, manifest: Manifest, workers: Workers, folder: Path, advance: Advance) -> None:
    acts, unread = _statutes(inputs, manifest)
    earlier = inputs.earlier
    removed = earlier.register.removed_ids() if earlier else []
    held = map(Holdings(earlier).case, inputs.held_rows) if earlier else ()
    total = inputs.size() + 1

    writer, context = (
        CaseWriter(*empty_tables(), left_out=set(removed)),
        reading_context(manifest, inputs.metadata, acts),
    )
    with StoreWriter(folder, built_files(manifest.format)) as store:
        for batch in prepare(chain(held, read_sources(inputs.files)), context, workers):
            writer.take(batch, store)
            advance(batch.size / total)
    if not writer.new_ids:
        raise nothing_read(writer.report.skipped)
    if earlier:
        writer.keep_aliases(earlier.cases)
    writer.note_reading(tools_for(context).metadata)

    writer.save_cases(folder)
    save_table(Strings.of(removed), folder, "removed")
    save_table(writer.vocabulary(), folder, "vocabulary")
    save_table(WordCounts.empty().extended(writer.words), folder, "words")
    save_table(np.frombuffer(acts_to_json(acts).encode(), np.uint8), folder, "acts")
    writer.report.skipped += unread
    outcome = {"report": asdict(writer.report), "fictional": writer.has_fictional}
    (folder / _REPORT).write_text(json.dumps(outcome), "utf-8")


def reading_outcome(revision: Path) -> tuple[Report, bool]:
    """The report of the reading stage, and whether it met a fictional case.

    The report holds the user's own paths, so it is taken out of the revision.
    """
    outcome = json.loads((revision / _REPORT).read_text("utf-8"))
    (revision / _REPORT).unlink()
    skipped = [Skipped(**item) for item in outcome["report"]["skipped"]]
    return Report(skipped=skipped, notes=outcome["report"]["notes"]), outcome["fictional"]


def link_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    Linker(snapshot, CitationTable.empty(), NamingTable.empty()).link(advance).save(folder, snapshot.manifest.format)
