"""Temporary forwarders. Use `legalsim_plugin.citator.citator`."""

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.citator.quotations import Quoted, find_quotations_of
from legalsim_plugin.collection.snapshot import Snapshot

__all__ = ["Quoted"]


def quotations_from(snapshot: Snapshot, number: int) -> list[Quoted]:
    return find_quotations_of(authorities_of(snapshot)[number])
