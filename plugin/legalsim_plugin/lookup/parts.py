"""The parts of a held judgment."""

from collections.abc import Callable
from functools import lru_cache, partial

from legalsim.headers.reading import body_start
from legalsim.parts.judgment import Parts, read_parts
from legalsim_plugin.collection.snapshot import Snapshot, derived

_REMEMBERED = 64  # judgments


def parts_of(snapshot: Snapshot, row: int) -> Parts:
    return _remembering(snapshot)(row)


@derived
def _remembering(snapshot: Snapshot) -> Callable[[int], Parts]:
    return lru_cache(_REMEMBERED)(partial(_read, snapshot))


def _read(snapshot: Snapshot, row: int) -> Parts:
    text, law, outlines = snapshot.store.text(row), snapshot.law, snapshot.history.outlines
    parts = read_parts(snapshot.reader.clean(text), law, body_start(text, law), snapshot.case(row).author)
    if row < len(outlines):
        parts.restore(outlines[row])
    return parts
