"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from collections.abc import Iterator

from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.collection.snapshot import Snapshot


def latest_citers(snapshot: Snapshot, number: int, most: int) -> Iterator[int]:
    return (citer.number for citer in authorities_of(snapshot)[number].latest_citers(most))


def citing_text(snapshot: Snapshot, number: int) -> str:
    return authorities_of(snapshot)[number].citing_text()
