"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from legalsim.parts.judgment import Parts
from legalsim.parts.layout import Layout
from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.collection.snapshot import Snapshot


def layout_of(snapshot: Snapshot, row: int) -> Layout:
    return authorities_of(snapshot).layout(row)


def parts_of(snapshot: Snapshot, row: int) -> Parts:
    return authorities_of(snapshot).parts(row)
