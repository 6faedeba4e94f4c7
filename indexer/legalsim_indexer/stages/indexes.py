"""The stages that write the embedded engine's two indexes."""

from pathlib import Path

from legalsim_indexer.publishing.documents import CITERS_A_TASK, citing_passages, documents
from legalsim_indexer.runtime.progress import Advance, tracked
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.embedded import write_index
from legalsim_plugin.engines.protocol import CASES, CITING


def index_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """It takes no workers: tantivy indexes on a thread of its own, more slowly than the documents are made."""
    count = len(snapshot.cases)
    write_index(folder / CASES, tracked(documents(snapshot, range(count)), count, advance), count=count)


def citing_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    rows = range(len(snapshot.cases))
    write_index(folder / CITING, workers.over(snapshot, citing_passages, rows, CITERS_A_TASK, advance))
