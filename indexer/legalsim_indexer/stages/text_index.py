"""The stage that writes the embedded engine's index of cases."""

from pathlib import Path

from legalsim_indexer.publishing.documents import documents
from legalsim_indexer.runtime.progress import Advance, tracked
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.embedded import write_index
from legalsim_plugin.engines.protocol import CASES


def text_index_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the index. It uses no workers, as tantivy's own thread is slower than the making of documents."""
    count = len(snapshot.cases)
    write_index(folder / CASES, tracked(documents(snapshot, range(count)), count, advance), count=count)
