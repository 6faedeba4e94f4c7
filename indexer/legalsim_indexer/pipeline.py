"""Running the stages of a build in their order, and making the result live. Every build goes through here."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from legalsim.errors import CollectionError
from legalsim_indexer.kept_changes import may_have_changes
from legalsim_indexer.publishing.new_index import publish
from legalsim_indexer.readers.folders import find_files
from legalsim_indexer.readers.pdf import ocr
from legalsim_indexer.readers.sources import Skipped
from legalsim_indexer.report import Report
from legalsim_indexer.revisions.damage import FileChecker
from legalsim_indexer.revisions.entry_dates import save_entry_dates
from legalsim_indexer.revisions.workspace import UndoTo, collection_id, commit, live_manifest, new_id, new_revision
from legalsim_indexer.runtime.isolation import run_isolated
from legalsim_indexer.runtime.progress import Advance, Progress, silent
from legalsim_indexer.runtime.stage_cache import StageCache, fingerprint
from legalsim_indexer.runtime.workers import LOCAL, Workers
from legalsim_indexer.stages import citator, digests, indexes, pairs, ranker, texts, vectors
from legalsim_indexer.stages.texts import Inputs
from legalsim_plugin.collection.manifest import FORMAT, NAME, Manifest
from legalsim_plugin.collection.snapshot import Snapshot

if TYPE_CHECKING:
    from legalsim_plugin.engines.admin import IndexMaker

_Stage = Callable[[Snapshot, Path, Advance], None]
_WORTH_ISOLATING = 50_000_000  # bytes to read; a smaller build is done before its processes would have started


@dataclass(frozen=True)
class BuildPlan:
    """What one build reads, how it trains, and where the result goes."""

    inputs: Inputs
    jurisdiction: str
    sources: str
    """As in `Manifest`."""
    has_changes: bool
    """As in `Manifest`."""
    fast: bool
    cluster: "IndexMaker | None" = None
    undo_to: UndoTo = UndoTo.LIVE
    unread: Sequence[Skipped] = ()
    """The files that are already known to be unreadable."""


def run_build(root: Path, plan: BuildPlan, progress: Progress = silent, workers: Workers = LOCAL) -> Report:
    """Build a revision in the current format, make it live, and return the report. The caller holds the lock."""
    inputs, previous = plan.inputs, live_manifest(root)
    if plan.unread and not (inputs.files.judgments or inputs.kept_rows):
        raise texts.nothing_read(plan.unread)
    with new_revision(root) as revision:
        manifest = Manifest(
            collection_id(root),
            new_id(),
            revision.name,
            {},
            sources=plan.sources,
            jurisdiction=plan.jurisdiction,
            has_changes=plan.has_changes,
            erased=inputs.erased,
        )
        workers.check(revision)
        stages = StageCache(root, revision, progress, run_isolated if inputs.size() > _WORTH_ISOLATING else None)
        read = partial(texts.read_stage, inputs, manifest, workers)
        described = [plan.jurisdiction, *_describe(inputs)]
        stages.run("read", "Reading judgments", read, (), described, partial(texts.gave_the_right_ids, inputs))
        report, fictional = texts.reading_outcome(revision)
        report.skipped = [*plan.unread, *report.skipped]
        _train(stages, partial(Snapshot, revision, manifest), plan.fast, workers)

        snapshot = Snapshot(revision, manifest)
        manifest = replace(manifest, lacks=_lacks(snapshot), fictional=fictional)
        report.count(snapshot).notes += manifest.lacks
        save_entry_dates(snapshot, inputs.earlier)
        undo_to = _compare(root, plan, snapshot, report) if (root / NAME).exists() else plan.undo_to
        if plan.cluster:
            publish(root, revision, manifest, plan.cluster, report, progress, workers, undo_to)
        else:
            commit(root, revision, manifest, undo_to)
            if previous and previous.cluster:
                report.notes.append("It is served by the embedded engine now; `legalsim push` sends it to a cluster.")
        stages.prune()
    if previous and previous.format < FORMAT:
        way_back = "" if undo_to is UndoTo.NOTHING else " `legalsim undo` goes back."
        report.notes.append(f"The collection was migrated from format {previous.format} to format {FORMAT}.{way_back}")
    return report


def _describe(inputs: Inputs) -> list[str]:
    """Differs whenever the inputs do."""
    others = [*inputs.files.metadata, *find_files(inputs.statutes).files]
    earlier = [inputs.earlier.manifest.revision, inputs.mode.name] if inputs.earlier and inputs.keeps_changes else []
    files = [*fingerprint(inputs.files.judgments), "and", *fingerprint(others)]
    return [*files, *earlier, f"erased: {inputs.erased}", f"OCR: {ocr.is_installed()}"]


def _compare(root: Path, plan: BuildPlan, built: Snapshot, report: Report) -> UndoTo:
    """Report how a build differs from the live revision, and return what `undo` should restore after it."""
    live = plan.inputs.earlier
    if not live:
        report.notes.append(
            "The collection was damaged, so it is not known which cases this build drops, and ids were given afresh."
        )
        return UndoTo.LIVE if may_have_changes(root, live_manifest(root)) else UndoTo.NOTHING
    try:
        report.compare(live, built)
    except CollectionError:
        report.notes.append("The collection was damaged, so it is not known which cases this build replaces.")
    if plan.undo_to is not UndoTo.LIVE:
        return plan.undo_to
    if report.dropped or report.brought_back or report.replaced or report.dropped_acts:
        report.notes.append("If that was not meant, `legalsim undo` restores the collection as it was.")
    elif FileChecker(root).faults_in(live.manifest):
        report.notes.append("The collection was damaged, and is mended. The damaged revision is not kept for `undo`.")
        return UndoTo.NOTHING
    return UndoTo.LIVE


def _train(stages: StageCache, so_far: Callable[[], Snapshot], fast: bool, workers: Workers) -> None:
    """Each stage opens the revision afresh, so that what one has read is freed before the next.

    Of two series that run side by side, one leaves cores idle, and the other takes those.
    """

    def run(name: str, title: str, stage: _Stage, after: list[str], gives_way: bool = False) -> None:
        stages.run(name, title, partial(stage, so_far()), after, [title], gives_way=gives_way)

    def read_the_citations() -> None:
        run("citing", "Indexing citing passages", partial(indexes.citing_stage, workers), ["link"], gives_way=True)
        treatment = partial(citator.citator_stage, workers)
        run("citator", "Reading how cases are treated", treatment, ["link"], gives_way=True)
        digest = partial(digests.digest_stage, workers)
        run("digest", "Weighing how cases stand", digest, ["citator"], gives_way=True)

    def train_the_maps_and_index() -> None:
        run("lsa", "Training LSA", partial(vectors.text_stage, "lsa", workers), ["read"])
        run("network", "Walking Hier-SPCNet", vectors.network_stage, ["link"])
        run("map", "Training NN-Map", vectors.map_stage, ["lsa", "doc2vec", "network"])
        run("linkmap", "Training on citation links", vectors.link_map_stage, ["map"])
        run("index", "Indexing text", indexes.index_stage, ["link"])

    def train_doc2vec() -> None:
        if fast:
            run("doc2vec", "Skipping Doc2Vec", vectors.no_doc2vec_stage, ["read"])
        else:
            stage = partial(vectors.text_stage, "doc2vec", workers)
            run("doc2vec", "Training Doc2Vec", stage, ["read"], gives_way=True)

    # Every later stage opens the counts of terms and pairs.
    run("pairs", "Counting word pairs", pairs.pairs_stage, ["read"])
    link = partial(run, "link", "Linking citations", partial(texts.link_stage, workers), ["pairs"])
    stages.side_by_side(link, train_doc2vec)
    # The text index needs most memory, so it comes last, when the citing passages are done.
    stages.side_by_side(read_the_citations, train_the_maps_and_index)
    run(
        "ranker", "Learning the blend", partial(ranker.ranker_stage, workers), ["linkmap", "index", "citing", "citator"]
    )
    run("short", "Learning the blend for short queries", partial(ranker.short_ranker_stage, workers), ["ranker"])
    for name in vectors.PARTS:
        (so_far().folder / f"{name}.npy").unlink()


def _lacks(snapshot: Snapshot) -> list[str]:
    missing = {
        "No case cites another one here, so there are no citation votes or counts.": (
            not len(snapshot.citations.cases.forward.values)
        ),
        "No statute is cited, so shared provisions play no part.": not len(snapshot.register.provisions.keys),
        "Too few cases cite anything to train NN-Map, so vectors come from text alone.": (
            not snapshot.models.encoder.nn_map.layers
        ),
        "Too few citations to learn a blend from, so the default weights are used.": not snapshot.models.ranker,
    }
    return [note for note, is_missing in missing.items() if is_missing]
