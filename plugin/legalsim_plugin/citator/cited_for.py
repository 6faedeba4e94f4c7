"""Temporary forwarders. Use `legalsim_plugin.citator.citator`."""

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.citator.later_use import MAX_CITERS_READ, later_use_to_json
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import LaterUse


def cited_for(snapshot: Snapshot, number: int, most_citers: int = MAX_CITERS_READ) -> LaterUse:
    return citator_of(snapshot).later_use(authorities_of(snapshot)[number], most_citers)


def stored_later_use(snapshot: Snapshot, number: int) -> str:
    return later_use_to_json(cited_for(snapshot, number))
