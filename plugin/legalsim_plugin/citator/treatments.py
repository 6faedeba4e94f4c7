"""Temporary forwarders. Use `legalsim_plugin.citator.citator`."""

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.results import Treatment


def warnings_for(snapshot: Snapshot, number: int) -> list[Treatment]:
    return citator_of(snapshot).warnings(authorities_of(snapshot)[number])


def cautions_for(snapshot: Snapshot, number: int) -> list[Treatment]:
    return citator_of(snapshot).cautions(authorities_of(snapshot)[number])


def treatment_of(snapshot: Snapshot, finding: Finding) -> Treatment:
    return citator_of(snapshot).describe(finding)
