"""The stage that writes the embedded engine's index of the passages that cite cases."""

from pathlib import Path

from legalsim_indexer.publishing.documents import CITERS_PER_TASK, citing_passages
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.embedded import write_index
from legalsim_plugin.engines.protocol import CITING


def citing_index_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the index of citing passages."""
    rows = range(len(snapshot.cases))
    write_index(folder / CITING, workers.map_batches(snapshot, citing_passages, rows, CITERS_PER_TASK, advance))
