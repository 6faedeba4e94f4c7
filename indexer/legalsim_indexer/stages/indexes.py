"""The stages that write the embedded engine's two indexes."""

from pathlib import Path

from legalsim_indexer.documents import CASES_A_TASK, CITERS_A_TASK, citing_passages, documents
from legalsim_indexer.progress import Advance
from legalsim_indexer.workers import Workers
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.embedded import write_index
from legalsim_plugin.engines.protocol import CASES, CITING


def index_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    write_index(folder / CASES, workers.over(snapshot, documents, range(len(snapshot.cases)), CASES_A_TASK, advance))


def citing_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    rows = range(len(snapshot.cases))
    write_index(folder / CITING, workers.over(snapshot, citing_passages, rows, CITERS_A_TASK, advance))
