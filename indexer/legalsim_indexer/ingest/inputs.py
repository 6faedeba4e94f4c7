"""What a build or an `add` reads."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from legalsim.errors import InputError
from legalsim_indexer.ingest.id_registry import IdRegistry
from legalsim_indexer.ingest.mode import Mode
from legalsim_indexer.readers.open_data import InputFiles
from legalsim_indexer.readers.sources import Skipped
from legalsim_plugin.collection.snapshot import Snapshot

_BYTES_PER_TERM = 11  # of text, on average


@dataclass(frozen=True)
class Inputs:
    """What a build is made from."""

    mode: Mode
    files: InputFiles
    statutes: Sequence[Path] = ()
    earlier: Snapshot | None = None
    """The live revision, if there is one that can be read. Every build keeps to its ids."""
    kept_rows: Sequence[int] = ()
    """The cases that are taken from that revision."""
    erased: dict[str, list[int]] = field(default_factory=dict)
    """As in `Manifest`."""
    removing: Sequence[str] = ()
    """The ids of the live revision's cases that this build removes."""

    @property
    def keeps_changes(self) -> bool:
        """Return whether the live revision's removals, Acts and register of the court are kept."""
        return self.mode is not Mode.INDEX

    def id_registry(self) -> IdRegistry:
        """Return every id that the collection has given."""
        return IdRegistry(self.earlier.inventory if self.earlier else None, self.erased)

    def size(self) -> int:
        """Return about how many bytes there are to read."""
        kept_terms = int(self.earlier.cases.lengths[list(self.kept_rows)].sum()) if self.earlier else 0
        return size_of(self.files.judgments) + _BYTES_PER_TERM * kept_terms


def size_of(files: Sequence[Path]) -> int:
    """Return the total size of those of the files that exist, in bytes."""
    return sum(path.stat().st_size for path in files if os.path.exists(path))


def nothing_read(skipped: Sequence[Skipped], notes: Sequence[str] = ()) -> InputError:
    """Return the error for a command that could read no judgment, with the first few reasons."""
    reasons = [*(f"{item.path}: {item.reason}" for item in skipped[:10]), *notes[:10]]
    return InputError("\n".join(["No judgment could be read.", *(reasons or ["The paths contain no files."])]))
