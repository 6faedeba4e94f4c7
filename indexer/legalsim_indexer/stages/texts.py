"""The first stages: reading judgments, and linking them."""

import json
import os
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path

import numpy as np

from legalsim.arrays.files import save_table
from legalsim.arrays.strings import Strings
from legalsim.citation_reader import CitationReader
from legalsim.errors import InputError
from legalsim.jurisdictions import jurisdiction_named
from legalsim.statutes.catalogue import acts_to_json
from legalsim.statutes.model import Act
from legalsim.text.word_counts import WordCounts
from legalsim_indexer.ingest.case_writer import CaseWriter, empty_tables
from legalsim_indexer.ingest.court_register import with_new_entries
from legalsim_indexer.ingest.intake import Intake
from legalsim_indexer.ingest.ledger import Ledger
from legalsim_indexer.ingest.mode import Mode
from legalsim_indexer.ingest.prepare import reading_context
from legalsim_indexer.linking.linker import link
from legalsim_indexer.readers.open_data import Sorted
from legalsim_indexer.readers.sources import Skipped
from legalsim_indexer.readers.statutes import read_acts
from legalsim_indexer.report import Report
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.formats import format_of
from legalsim_plugin.collection.history import FILE_LOG, FORMER_CASES, FormerCases
from legalsim_plugin.collection.manifest import Manifest
from legalsim_plugin.collection.ownership import STAGES
from legalsim_plugin.collection.parts import Register
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.collection.store import StoreWriter

_REPORT = "reading.json"
_BYTES_A_TERM = 11  # of text, on average


@dataclass(frozen=True)
class Inputs:
    """What a build is made from."""

    mode: Mode
    files: Sorted
    statutes: Sequence[Path] = ()
    earlier: Snapshot | None = None
    """The live revision, if there is one that can be read. Every build keeps to its ids."""
    kept_rows: Sequence[int] = ()
    """The cases that are taken from that revision."""
    erased: dict[str, list[int]] = field(default_factory=dict)
    """As in `Manifest`."""
    removing: Sequence[str] = ()
    """The ids of held cases that this build removes."""

    @property
    def keeps_changes(self) -> bool:
        """Whether the live revision's removals, Acts and register of the court are kept."""
        return self.mode is not Mode.INDEX

    def ledger(self) -> Ledger:
        """Return every id that the collection has given."""
        return Ledger(self.earlier.register if self.earlier else None, self.erased)

    def size(self) -> int:
        """Return about how many bytes there are to read."""
        held_terms = int(self.earlier.cases.lengths[list(self.kept_rows)].sum()) if self.earlier else 0
        return size_of(self.files.judgments) + _BYTES_A_TERM * held_terms


def size_of(files: Sequence[Path]) -> int:
    return sum(path.stat().st_size for path in files if os.path.exists(path))


def nothing_read(skipped: Sequence[Skipped], notes: Sequence[str] = ()) -> InputError:
    reasons = [*(f"{item.path}: {item.reason}" for item in skipped[:10]), *notes[:10]]
    return InputError("\n".join(["No judgment could be read.", *(reasons or ["The paths hold no files."])]))


def _statutes(inputs: Inputs, manifest: Manifest) -> tuple[list[Act], list[Skipped]]:
    acts, unread = read_acts(inputs.statutes, CitationReader(jurisdiction_named(manifest.jurisdiction)))
    if inputs.statutes and not acts:
        raise InputError("\n".join(["No Act could be read.", *(f"{s.path}: {s.reason}" for s in unread[:10])]))
    kept = inputs.earlier.register.own_acts if inputs.earlier and inputs.keeps_changes else []
    return list({act.title: act for act in [*kept, *acts]}.values()), unread


def read_stage(inputs: Inputs, manifest: Manifest, workers: Workers, folder: Path, advance: Advance) -> None:
    acts, unread = _statutes(inputs, manifest)
    layout = format_of(manifest).layout
    law, ledger, total = jurisdiction_named(manifest.jurisdiction), inputs.ledger(), inputs.size() + 1
    with (
        reading_context(folder, manifest, inputs.files, acts, inputs.mode) as context,
        StoreWriter(folder, layout.built) as store,
    ):
        writer = CaseWriter(store, law, *empty_tables())
        intake = Intake(inputs.earlier, ledger, writer, context, inputs.kept_rows)
        intake.run(inputs.files.judgments, workers, lambda size: advance(size / total))
        kept_entries = inputs.earlier.register.listed if inputs.earlier and inputs.keeps_changes else Strings.of([])
        listed = with_new_entries(kept_entries, context, intake.report)
    if not writer.new_ids:
        raise nothing_read(intake.report.skipped, intake.report.notes)

    writer.save_cases(folder)
    removed = inputs.earlier.register.removed_ids() if inputs.earlier and inputs.keeps_changes else []
    save_table(Strings.of(dict.fromkeys([*removed, *inputs.removing, *inputs.erased])), folder, "removed")
    save_table(listed, folder, "listed")
    save_table(FormerCases.of(ledger.former_cases(lambda name: name not in writer.names)), folder, FORMER_CASES)
    sightings = intake.identities.sightings
    kept = ledger.log.without({sighting.id for sighting in sightings.values()}, sightings)
    save_table(kept.extended(sightings), folder, FILE_LOG)
    save_table(writer.vocabulary(), folder, "vocabulary")
    save_table(WordCounts.empty().extended(writer.words), folder, "words")
    save_table(np.frombuffer(acts_to_json(acts).encode(), np.uint8), folder, "acts")
    intake.report.skipped += unread
    ledgers = [ledger.fingerprint(), Ledger(Register(folder, format_of(manifest), law)).fingerprint()]
    outcome = {"report": asdict(intake.report), "fictional": writer.has_fictional, "ledgers": ledgers}
    (folder / _REPORT).write_text(json.dumps(outcome), "utf-8")


def gave_the_right_ids(inputs: Inputs, folder: Path) -> bool:
    """Whether a kept reading was made from the collection's present ids, or is where those came from."""
    return inputs.ledger().fingerprint() in json.loads((folder / _REPORT).read_text("utf-8"))["ledgers"]


def reading_outcome(revision: Path) -> tuple[Report, bool]:
    """The report of the reading stage, and whether it met a fictional case.

    The report holds the user's own paths, so it is taken out of the revision.
    """
    outcome = json.loads((revision / _REPORT).read_text("utf-8"))
    (revision / _REPORT).unlink()
    skipped = [Skipped(**item) for item in outcome["report"]["skipped"]]
    return Report(skipped=skipped, notes=outcome["report"]["notes"]), outcome["fictional"]


def last_skipped(root: Path) -> list[Skipped]:
    """Return the files that the last build could not read, if its stages are still there."""
    reports = (json.loads(path.read_text("utf-8"))["report"] for path in root.glob(f"{STAGES}/read-*/{_REPORT}"))
    return [Skipped(**item) for report in reports for item in report["skipped"]]


def link_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    link(snapshot, folder, workers=workers, advance=advance)
