"""The `index` and `rebuild` commands: build a collection from files, or from its own stored texts."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from legalsim.arrays.strings import hashes
from legalsim.errors import CollectionError, InputError
from legalsim.jurisdictions.registry import DEFAULT_JURISDICTION, jurisdiction_named
from legalsim_indexer.build_time import seconds_to_build
from legalsim_indexer.ingest.input_stream import with_selection
from legalsim_indexer.ingest.inputs import Inputs
from legalsim_indexer.ingest.mode import Mode
from legalsim_indexer.integrity import verify
from legalsim_indexer.kept_changes import Changes, join_names, may_have_changes, open_to_read_again
from legalsim_indexer.migration import Announce, log_warning, present_destination, rebuild_plan
from legalsim_indexer.pipeline import BuildPlan, run_build
from legalsim_indexer.publishing.new_index import Destination
from legalsim_indexer.readers.folders import find_files, list_files
from legalsim_indexer.readers.open_data import classify_files
from legalsim_indexer.readers.pdf import ocr
from legalsim_indexer.report import Report
from legalsim_indexer.revisions.workspace import live_manifest, manifest_for_changing, writing
from legalsim_indexer.runtime import stage_cache
from legalsim_indexer.runtime.progress import Progress, silent
from legalsim_indexer.runtime.workers import Workers
from legalsim_indexer.stages.read import last_skipped
from legalsim_indexer.stages.text_vectors import was_built_fast
from legalsim_plugin.collection.manifest import FORMAT, Manifest, NoAccessError, read_manifest
from legalsim_plugin.collection.snapshot import Snapshot, open_snapshot

PathLike = str | Path
ReportEstimate = Callable[[float], None]


def build(
    collection: PathLike,
    paths: Sequence[PathLike],
    *,
    metadata: Sequence[PathLike] = (),
    statutes: Sequence[PathLike] = (),
    fast: bool = False,
    destination: Destination | None = None,
    progress: Progress = silent,
    keep_changes: bool = True,
    dask: str | None = None,
    jurisdiction: str | None = None,
    foretell: ReportEstimate | None = None,
    announce: Announce = log_warning,
    courts: Sequence[str] | None = None,
    years: str | None = None,
    orders: bool | None = None,
) -> Report:
    """Build a collection from these judgments, switch to it when it is whole, and return what changed.

    A judgment that the collection already knows keeps its id. `fast` leaves Doc2Vec out.
    With a `destination` the collection is served from that cluster.
    What `add`, `remove` and metadata corrections did is kept, and so are loaded Acts and the court's register.
    With `keep_changes=False` they are discarded, and `announce` is first told what that drops.
    Nothing is built if the files and options are as they were and the collection is whole.
    `dask` is the address of a Dask scheduler, whose workers then do the work on each case.
    `jurisdiction` is "india" or "us". By default it is the collection's own, and India for a new one.
    `foretell` is called at the start, with about how many seconds it will take on this machine's cores.
    `courts` (such as ["scotus", "ca9"]) and `years` (such as "2015..2025") choose from CourtListener's bulk tables, and
    `orders` says whether to index the short orders in the Caselaw Access Project's volumes. The collection remembers
    all three, and they are its own by default. "all" takes every court or every year again.
    """
    root, tables, acts = Path(collection), list_files(metadata), list(map(Path, statutes))
    act_files = find_files(acts).files
    found = find_files(paths, without=[*tables, *act_files])
    sources = _sources_hash(found.files, tables, act_files)
    cluster = destination.connect() if destination else None
    _jurisdiction_of(root, jurisdiction)
    with writing(root):
        live, jurisdiction_name = live_manifest(root), _jurisdiction_of(root, jurisdiction)
        remembered = live.selection if live else {}
        files = with_selection(
            classify_files(found.files, tables), remembered, jurisdiction_name, courts, years, orders
        )
        selection = files.selection.stored()
        if files.selection.cuts_tables and courts is None and years is None:
            announce(f"The collection takes {files.selection.describe_cut()} from bulk tables, as it did before.")
        is_as_before = keep_changes and not cluster and selection == remembered
        if live and is_as_before and _is_up_to_date(root, live, sources, fast):
            report = Report(skipped=[*found.skipped, *last_skipped(root)], notes=files.notes)
            report.notes.append("The files are as they were at the last build.")
            built = open_snapshot(root)
            return report.count(built.cases, built.citations)
        earlier = _readable_revision(root, live, keep_changes, announce)
        changes = Changes.of(earlier.inventory, earlier.manifest) if earlier else Changes()
        inputs = Inputs(Mode.INDEX, files, acts, earlier, erased=live.erased if live else {})
        if not keep_changes:
            for note in changes.discarding_notes():
                announce(note)
        elif changes:
            inputs = replace(inputs, mode=Mode.KEEP_CHANGES, kept_rows=list(changes.cases))
        had_changes = bool(keep_changes and live and may_have_changes(root, live))
        has_changes = bool(changes) and had_changes
        plan = BuildPlan(inputs, jurisdiction_name, sources, has_changes, fast, cluster, unread=found.skipped)
        report = _run(root, plan, progress, dask, foretell)
    report.notes += files.notes
    if had_changes and changes.unreadable:
        names = join_names(changes.unreadable)
        report.notes.append(f"The records of these cases were damaged, so any change made to them is lost: {names}.")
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
    foretell: ReportEstimate | None = None,
) -> Report:
    """Read the collection's own texts again and retrain it, in the newest format. It needs no source files.

    By default it is as `fast` as it was, and is served from where it was; `embedded` takes it off a cluster.
    """
    root = Path(collection)
    manifest_for_changing(root)
    with writing(root):
        if not (destination or embedded):
            destination = present_destination(read_manifest(root))
        plan = rebuild_plan(root, destination, list_files(metadata), list(map(Path, statutes)))
        return _run(root, plan if fast is None else replace(plan, fast=fast), progress, dask, foretell)


def _run(root: Path, plan: BuildPlan, progress: Progress, dask: str | None, foretell: ReportEstimate | None) -> Report:
    """Report the estimated time if that is asked for, and run the build."""
    if foretell:
        foretell(seconds_to_build(plan.inputs, plan.fast))
    return run_build(root, plan, progress, Workers(dask))


def _sources_hash(*groups_of_files: Sequence[Path]) -> str:
    """Return a hash that changes when a file does, or the code that reads it."""
    described = [*map(stage_cache.fingerprint, groups_of_files), stage_cache.code_fingerprint(), ocr.is_installed()]
    return hashes([str(described)]).tobytes().hex()


def _jurisdiction_of(root: Path, asked: str | None) -> str:
    """Return the name of a build's jurisdiction. Raise InputError if the collection has another."""
    live = live_manifest(root)
    name = jurisdiction_named(asked or (live.jurisdiction if live else DEFAULT_JURISDICTION.name)).name
    if live and live.jurisdiction != name:
        raise InputError(
            f"{root} is a collection of the jurisdiction '{live.jurisdiction}', and a collection has only one. "
            f"Give another folder for '{name}'."
        )
    return name


def _is_up_to_date(root: Path, live: Manifest, sources: str, fast: bool) -> bool:
    """Return whether an embedded build from these files would only give the live revision again."""
    if live.format != FORMAT or live.cluster or live.sources != sources or was_built_fast(live.folder(root)) != fast:
        return False
    return not any(damage.is_repaired_by_a_build for damage in verify(root).damaged)


def _readable_revision(root: Path, live: Manifest | None, keep_changes: bool, announce: Announce) -> Snapshot | None:
    """Return the live revision, or None if there is none, or it is too damaged to read and holds nothing to keep."""
    try:
        if live:
            return open_to_read_again(root, live)
    except NoAccessError:
        raise
    except CollectionError:
        pass
    if not may_have_changes(root, live):
        return None
    if keep_changes:
        raise CollectionError(
            f"The collection in {root} is damaged, so that what was added, removed or corrected cannot be read. "
            "Restore it from a backup, or try `legalsim undo`. "
            "`legalsim index --discard-changes` builds it from the files alone."
        )
    announce("This will drop all that was added, removed or corrected. The collection is too damaged to list it.")
    return None
