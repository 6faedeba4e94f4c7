"""Temporary forwarders. Use `legalsim_plugin.citator.citator`."""

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.citator.finding import Finding, findings_to_json
from legalsim_plugin.collection.snapshot import Snapshot


def findings_about(snapshot: Snapshot, number: int) -> list[Finding]:
    return citator_of(snapshot).negative_findings(authorities_of(snapshot)[number])


def treated_cases(snapshot: Snapshot) -> list[int]:
    return citator_of(snapshot).treated_cases()


def stored_findings(snapshot: Snapshot, number: int) -> str:
    return findings_to_json(citator_of(snapshot).findings(authorities_of(snapshot)[number]))
