"""Commands that write a collection, or write it out."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from legalsim.errors import InputError
from legalsim_ui.cli.common import (
    DEFAULT_COLLECTION,
    AsJson,
    Collection,
    print_json,
    progress_bars,
    say,
    writing_to,
)

if TYPE_CHECKING:
    from legalsim_indexer.intake import Report

Paths = Annotated[list[Path], Argument(help="Files, folders and zips of judgments.")]
Metadata = Annotated[list[Path] | None, Option(help="A CSV, xlsx, JSON or parquet table; may be repeated.")]
Alias = Annotated[str, Option("--index", envvar="LEGALSIM_INDEX", help="The index's alias in the cluster.")]
Shards = Annotated[int, Option(envvar="LEGALSIM_SHARDS", help="Shards of the cluster's index.")]
Replicas = Annotated[int | None, Option(envvar="LEGALSIM_REPLICAS", help="By default, 1 if there are two nodes.")]
SAMPLE = Path(__file__).parents[1] / "sample"
_MOST_NOTES = 20


def _tell(report: "Report", as_json: bool) -> None:
    if as_json:
        return print_json(report)
    say(f"The collection has {report.cases:,} cases and {report.links:,} links.")
    for verb, ids in (("Added", report.added), ("Removed", report.removed)):
        if ids:
            say(f"{verb} {len(ids):,}: {', '.join(ids[:_MOST_NOTES])}{', ...' * (len(ids) > _MOST_NOTES)}")
    earlier = len(report.notes) - _MOST_NOTES
    lines = [f"{earlier:,} more notes are listed by --json."] * (earlier > 0) + report.notes[-_MOST_NOTES:]
    for line in [*(f"Skipped {item.path}: {item.reason}" for item in report.skipped), *lines]:
        say(line)


def index(
    paths: Annotated[list[Path] | None, Argument(help="Files, folders and zips of judgments.")] = None,
    metadata: Metadata = None,
    statutes: Annotated[list[Path] | None, Option(help="Acts with their text; may be repeated.")] = None,
    fast: Annotated[bool, Option("--fast", help="Leave Doc2Vec out.")] = False,
    sample: Annotated[bool, Option("--sample", help="Index the bundled fictional judgments.")] = False,
    engine: Annotated[str | None, Option(help="The URL of Elasticsearch or OpenSearch.")] = None,
    alias: Alias = "legalsim",
    shards: Shards = 1,
    replicas: Replicas = None,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """Build a collection from these judgments. It replaces the one in the folder."""
    from legalsim_indexer.build import build
    from legalsim_indexer.push import Destination

    if bool(paths) == sample:
        raise InputError("Name the judgments to index, or give --sample alone.")
    destination = Destination(engine, alias, shards, replicas) if engine else None
    with progress_bars() as progress:
        report = build(
            collection,
            paths or [SAMPLE],
            metadata=metadata or (),
            statutes=statutes or (),
            fast=fast,
            destination=destination,
            progress=progress,
        )
    _tell(report, as_json)


def add(
    paths: Paths, metadata: Metadata = None, collection: Collection = DEFAULT_COLLECTION, as_json: AsJson = False
) -> None:
    """Add judgments without retraining."""
    from legalsim_indexer import change

    with progress_bars() as progress:
        report = change.add(collection, paths, metadata=metadata or (), progress=progress)
    _tell(report, as_json)


def remove(cases: list[str], collection: Collection = DEFAULT_COLLECTION, as_json: AsJson = False) -> None:
    """Remove cases without retraining."""
    from legalsim_indexer import change

    _tell(change.remove(collection, cases), as_json)


def push(
    url: Annotated[str, Argument(help="A node's URL, or several parted by commas.")],
    alias: Alias = "legalsim",
    shards: Shards = 1,
    replicas: Replicas = None,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """Send a built collection to a cluster, and serve from it."""
    from legalsim_indexer import push as pushing

    with progress_bars() as progress:
        report = pushing.push(collection, pushing.Destination(url, alias, shards, replicas), progress=progress)
    _tell(report, as_json)


def export(
    what: Annotated[str, Argument(help="links, graphml or vectors.")],
    out: Path,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """Write the links as CSV, Hier-SPCNet as GraphML, or the vectors as .npz or .csv."""
    from legalsim_indexer.export import EXPORTS
    from legalsim_plugin.collection.snapshot import open_snapshot

    if what not in EXPORTS:
        raise InputError(f"Export one of {', '.join(EXPORTS)}, not '{what}'.")
    snapshot = open_snapshot(collection)
    with writing_to(out):
        count = EXPORTS[what](snapshot, out)
    if as_json:
        return print_json({"path": str(out), "count": count})
    say(f"Wrote {count:,} {'nodes' if what == 'graphml' else what} to {out}.")
