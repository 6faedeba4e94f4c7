"""Temporary forwarders. Use `legalsim_plugin.citator.citator`."""

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.authorities.summaries import summarise_briefly
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.results import Result


def card(snapshot: Snapshot, number: int, score: float, in_full: bool = True) -> Result:
    return (citator_of(snapshot).summarise if in_full else summarise_briefly)(authorities_of(snapshot)[number], score)
