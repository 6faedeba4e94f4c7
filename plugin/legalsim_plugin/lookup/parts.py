"""The parts of a held judgment."""

from legalsim.headers.reading import body_start
from legalsim.parts.judgment import Parts
from legalsim_plugin.collection.snapshot import Snapshot


def parts_of(snapshot: Snapshot, row: int) -> Parts:
    text = snapshot.store.text(row)
    return Parts(snapshot.reader.clean(text), body_start(text, snapshot.law), snapshot.case(row).author)
