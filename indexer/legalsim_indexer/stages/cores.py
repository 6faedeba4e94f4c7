"""Sharing a stage's work among the cores. Each opens the revision for itself."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from legalsim_indexer.progress import Advance
from legalsim_plugin.collection.manifest import Manifest
from legalsim_plugin.collection.snapshot import Snapshot

Item = TypeVar("Item")
Made = TypeVar("Made")


def _work(
    make: Callable[[Snapshot, Sequence[Item]], list[Made]], folder: Path, manifest: Manifest, items: Sequence[Item]
) -> list[Made]:
    return make(Snapshot(folder, manifest), items)


def on_all_cores(
    snapshot: Snapshot,
    make: Callable[[Snapshot, Sequence[Item]], list[Made]],
    items: Sequence[Item],
    share: int,
    advance: Advance,
) -> list[Made]:
    """All that `make` makes of the items, in order, when it is given `share` of them at a time."""
    if len(items) <= share:
        return make(snapshot, items) if items else []
    from joblib import Parallel, delayed

    shares = [items[start : start + share] for start in range(0, len(items), share)]
    tasks = (delayed(_work)(make, snapshot.folder.absolute(), snapshot.manifest, some) for some in shares)
    made: list[Made] = []
    for more in Parallel(n_jobs=-1, return_as="generator")(tasks):
        made += more
        advance(0.9 / len(shares))
    return made
