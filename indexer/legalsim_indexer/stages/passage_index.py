"""The stage that writes the embedded engine's index of the judgments' passages."""

from pathlib import Path

from legalsim_indexer.publishing.documents import passage_documents
from legalsim_indexer.runtime.progress import Advance, tracked
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.embedded import write_index
from legalsim_plugin.engines.protocol import PASSAGES


def passage_index_stage(snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the index of passages."""
    count = snapshot.annotations.passages.passage_count
    passages = passage_documents(snapshot, range(len(snapshot.cases)))
    write_index(folder / PASSAGES, tracked(passages, count, advance), count=count)
