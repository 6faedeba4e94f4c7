"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.authorities.benches import Bench, agreed_bench
from legalsim_plugin.collection.snapshot import Snapshot

__all__ = ["Bench", "agreed_bench"]


def learned_benches(snapshot: Snapshot) -> dict[int, Bench]:
    return authorities_of(snapshot).learned_benches


def bench_of(snapshot: Snapshot, number: int) -> Bench | None:
    return authorities_of(snapshot)[number].bench
