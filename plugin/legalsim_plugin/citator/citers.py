"""Temporary forwarders. Use `legalsim_plugin.citator.citator`."""

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.citator.citator import citator_of
from legalsim_plugin.citator.citing_cases import count_treatments, describe_citer, kind_of, kinds_meant
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.details import Citer

__all__ = ["kinds_meant"]
kind_found, treatment_counts = kind_of, count_treatments


def treated_by(snapshot: Snapshot, number: int) -> dict[int, Finding | None]:
    return citator_of(snapshot).citing_findings(authorities_of(snapshot)[number])


def citer(snapshot: Snapshot, number: int, citing: int, finding: Finding | None) -> Citer:
    return describe_citer(authorities_of(snapshot)[number], authorities_of(snapshot).judgment(citing), finding)
