"""The parts of a held judgment."""

from collections.abc import Callable
from functools import lru_cache, partial

from legalsim.headers.reading import body_start
from legalsim.parts.judgment import Parts
from legalsim.parts.layout import Layout
from legalsim_plugin.collection.snapshot import Snapshot, derived

_REMEMBERED = 64  # judgments


def layout_of(snapshot: Snapshot, row: int) -> Layout:
    return _remembering_layouts(snapshot)(row)


@derived
def _remembering_layouts(snapshot: Snapshot) -> Callable[[int], Layout]:
    return lru_cache(_REMEMBERED)(partial(_layout, snapshot))


def _layout(snapshot: Snapshot, row: int) -> Layout:
    """An older format does not store it."""
    if row < len(snapshot.history.layouts):
        return Layout.restored(snapshot.history.layouts[row])
    text = snapshot.store.text(row)
    return Layout.of(text, body_start(text, snapshot.law))


def parts_of(snapshot: Snapshot, row: int) -> Parts:
    return _remembering(snapshot)(row)


@derived
def _remembering(snapshot: Snapshot) -> Callable[[int], Parts]:
    return lru_cache(_REMEMBERED)(partial(_read, snapshot))


def _read(snapshot: Snapshot, row: int) -> Parts:
    text, law, outlines = snapshot.store.text(row), snapshot.law, snapshot.history.outlines
    parts = law.readers.read_parts(
        snapshot.reader.clean(text), layout_of(snapshot, row).body, snapshot.case(row).author
    )
    if row < len(outlines):
        parts.restore(outlines[row])
    return parts
