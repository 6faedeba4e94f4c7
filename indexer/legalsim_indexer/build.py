"""`index` and `rebuild`: files, or a collection's own texts, in; a live collection out."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from legalsim.arrays.strings import hashes
from legalsim.errors import CollectionError, InputError
from legalsim.jurisdictions import DEFAULT_JURISDICTION, jurisdiction_named
from legalsim_indexer.ingest.intake import Mode
from legalsim_indexer.publishing.new_index import Destination, publish
from legalsim_indexer.readers.folders import find_files, list_files
from legalsim_indexer.readers.open_data import sort_out
from legalsim_indexer.readers.pdf import ocr
from legalsim_indexer.readers.sources import Skipped
from legalsim_indexer.report import Report
from legalsim_indexer.revisions.entry_dates import save_entry_dates
from legalsim_indexer.revisions.workspace import collection_id, commit, live_manifest, new_id, new_revision, writing
from legalsim_indexer.runtime.isolation import run_isolated
from legalsim_indexer.runtime.progress import Advance, Progress, silent
from legalsim_indexer.runtime.stage_cache import StageCache, fingerprint
from legalsim_indexer.runtime.workers import Workers
from legalsim_indexer.stages import citator, digests, indexes, pairs, ranker, texts, vectors
from legalsim_indexer.stages.forecast import seconds_to_build
from legalsim_indexer.stages.texts import Inputs
from legalsim_plugin.collection.manifest import FORMAT, NAME, Manifest, read_manifest
from legalsim_plugin.collection.snapshot import Snapshot, open_snapshot
from legalsim_plugin.engines.choice import open_engine

if TYPE_CHECKING:
    from legalsim_plugin.engines.admin import IndexMaker

PathLike = str | Path
Foretell = Callable[[float], None]
_Stage = Callable[[Snapshot, Path, Advance], None]
_PARTS_TO_READ_AGAIN = ("register", "store")
_WORTH_ISOLATING = 50_000_000  # bytes to read; a smaller build is done before its processes would have started


def build(
    collection: PathLike,
    paths: Sequence[PathLike],
    *,
    metadata: Sequence[PathLike] = (),
    statutes: Sequence[PathLike] = (),
    fast: bool = False,
    destination: Destination | None = None,
    progress: Progress = silent,
    keep_changes: bool = False,
    dask: str | None = None,
    jurisdiction: str | None = None,
    foretell: Foretell | None = None,
) -> Report:
    """Builds a collection from these judgments alone, and switches to it when it is whole.

    A judgment that the collection already knows keeps its id. `fast` leaves Doc2Vec out.
    With a `destination` the collection is served from that cluster.
    `keep_changes` keeps what `add` and `remove` did, and builds nothing if the files are as they were.
    `dask` is the address of a Dask scheduler, whose workers then do the work on each case.
    `jurisdiction` is "india" or "us". By default it is the collection's own, and India for a new one.
    `foretell` is called at the start, with about how many seconds it will take on this machine's cores.
    """
    root, tables, acts = Path(collection), list_files(metadata), list(map(Path, statutes))
    other_inputs = [*tables, *find_files(acts).files]
    found = find_files(paths, without=other_inputs)
    sources = hashes([str([fingerprint(found.files), fingerprint(other_inputs)])]).tobytes().hex()
    cluster = destination.connect() if destination else None
    law = _jurisdiction_of(root, jurisdiction)
    with writing(root):
        files = sort_out(found.files, tables)
        if keep_changes and (root / NAME).exists():
            inputs = Inputs(Mode.KEEP_CHANGES, files, acts, open_snapshot(root, _PARTS_TO_READ_AGAIN))
            if not cluster and (current := _up_to_date(root, sources, fast)):
                report = Report(skipped=found.skipped, notes=["The files are as they were at the last build."])
                return report.count(current)
        else:
            inputs = Inputs(Mode.INDEX, files, acts, _live_register(root))
        _foretell(foretell, inputs, fast)
        report = _build(root, inputs, law, sources, fast, cluster, progress, Workers(dask), found.skipped)
    report.notes += files.notes
    return report


def rebuild(
    collection: PathLike,
    *,
    metadata: Sequence[PathLike] = (),
    statutes: Sequence[PathLike] = (),
    fast: bool | None = None,
    destination: Destination | None = None,
    embedded: bool = False,
    progress: Progress = silent,
    dask: str | None = None,
    foretell: Foretell | None = None,
) -> Report:
    """Reads the collection's own texts again and retrains it, in the newest format. It needs no source files.

    By default it is as `fast` as it was, and is served from where it was; `embedded` takes it off a cluster.
    """
    root = Path(collection)
    read_manifest(root)
    with writing(root):
        earlier = open_snapshot(root, _PARTS_TO_READ_AGAIN)
        address = None if embedded else earlier.manifest.cluster
        destination = destination or (Destination.of(address) if address else None)
        cluster = destination.connect() if destination else None
        inputs = Inputs(Mode.REBUILD, sort_out((), list_files(metadata)), list(map(Path, statutes)), earlier)
        fast = vectors.was_built_fast(earlier.folder) if fast is None else fast
        _foretell(foretell, inputs, fast)
        report = _build(
            root,
            inputs,
            earlier.manifest.jurisdiction,
            earlier.manifest.sources,
            fast,
            cluster,
            progress,
            Workers(dask),
        )
    if earlier.manifest.format < FORMAT:
        report.notes.append(f"The collection now has format {FORMAT}. `legalsim undo` goes back.")
    return report


def _foretell(foretell: Foretell | None, inputs: Inputs, fast: bool) -> None:
    if foretell:
        foretell(seconds_to_build(inputs, fast))


def _jurisdiction_of(root: Path, asked: str | None) -> str:
    live = live_manifest(root)
    name = jurisdiction_named(asked or (live.jurisdiction if live else DEFAULT_JURISDICTION.name)).name
    if live and live.jurisdiction != name:
        raise InputError(
            f"{root} is a collection of the jurisdiction '{live.jurisdiction}', and a collection has only one. "
            f"Give another folder for '{name}'."
        )
    return name


def _up_to_date(root: Path, sources: str, fast: bool) -> Snapshot | None:
    try:
        live = open_snapshot(root, also=open_engine)
    except CollectionError:
        return None
    return live if live.manifest.sources == sources and vectors.was_built_fast(live.folder) == fast else None


def _build(
    root: Path,
    inputs: Inputs,
    jurisdiction: str,
    sources: str,
    fast: bool,
    cluster: "IndexMaker | None",
    progress: Progress,
    workers: Workers,
    unread: Sequence[Skipped] = (),
) -> Report:
    if unread and not (inputs.files.judgments or inputs.kept_rows):
        raise texts.nothing_read(unread)
    previous = live_manifest(root)
    with new_revision(root) as revision:
        manifest = Manifest(
            collection_id(root), new_id(), revision.name, {}, sources=sources, jurisdiction=jurisdiction
        )
        workers.check(revision)
        stages = StageCache(root, revision, progress, run_isolated if inputs.size() > _WORTH_ISOLATING else None)
        read = partial(texts.read_stage, inputs, manifest, workers)
        stages.run(
            "read",
            "Reading judgments",
            read,
            (),
            [jurisdiction, *_describe(inputs)],
            partial(texts.gave_the_right_ids, inputs),
        )
        report, fictional = texts.reading_outcome(revision)
        report.skipped = [*unread, *report.skipped]
        _train(stages, partial(Snapshot, revision, manifest), fast, workers)

        snapshot = Snapshot(revision, manifest)
        manifest = replace(manifest, lacks=_lacks(snapshot), fictional=fictional)
        report.count(snapshot).notes += manifest.lacks
        save_entry_dates(snapshot, inputs.earlier)
        if (root / NAME).exists():
            _compare(inputs.earlier, snapshot, report)
        if cluster:
            publish(root, revision, manifest, cluster, report, progress, workers)
        else:
            commit(root, revision, manifest)
            if previous and previous.cluster:
                report.notes.append("It is served by the embedded engine now; `legalsim push` sends it to a cluster.")
        stages.prune()
    return report


def _describe(inputs: Inputs) -> list[str]:
    """Differs whenever the inputs do."""
    others = [*inputs.files.metadata, *find_files(inputs.statutes).files]
    earlier = [inputs.earlier.manifest.revision, inputs.mode.name] if inputs.earlier and inputs.keeps_changes else []
    return [*fingerprint(inputs.files.judgments), "and", *fingerprint(others), *earlier, f"OCR: {ocr.is_installed()}"]


def _live_register(root: Path) -> Snapshot | None:
    """None if there is no collection yet, or it is damaged."""
    try:
        return open_snapshot(root, ["register"])
    except CollectionError:
        return None


def _compare(live: Snapshot | None, built: Snapshot, report: Report) -> None:
    if not live:
        report.notes.append(
            "The collection was damaged, so it is not known which cases this build drops, and ids were given afresh."
        )
        return
    try:
        report.compare(live, built)
    except CollectionError:
        report.notes.append("The collection was damaged, so it is not known which cases this build replaces.")
    if report.dropped or report.brought_back or report.replaced or report.dropped_acts:
        report.notes.append("If that was not meant, `legalsim undo` restores the collection as it was.")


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
