"""The stage that resolves every mention of a case. The work is done by `legalsim_indexer.linking`."""

from pathlib import Path

from legalsim_indexer.linking.linker import link
from legalsim_indexer.runtime.progress import Advance
from legalsim_indexer.runtime.workers import Workers
from legalsim_plugin.collection.snapshot import Snapshot


def link_stage(workers: Workers, snapshot: Snapshot, folder: Path, advance: Advance) -> None:
    """Write the citation graph."""
    link(snapshot, folder, workers=workers, advance=advance)
