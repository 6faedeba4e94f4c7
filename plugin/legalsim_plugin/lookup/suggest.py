"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.authorities.by_name import name_lookup_of
from legalsim_plugin.authorities.name_detection import name_detector_of
from legalsim_plugin.authorities.suggestions import suggest_cases
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.results import Reference


def suggest(snapshot: Snapshot, typed: str) -> list[Reference]:
    return suggest_cases(authorities_of(snapshot), name_lookup_of(snapshot), name_detector_of(snapshot), typed)
