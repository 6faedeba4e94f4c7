"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from legalsim_plugin.authorities import by_page
from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.collection.snapshot import Snapshot


def marks_its_page(snapshot: Snapshot, number: int, key: str, own: str) -> bool:
    return by_page.marks_its_page(authorities_of(snapshot)[number], key, own)


def case_around(snapshot: Snapshot, key: str) -> tuple[int, str] | None:
    return (found[0].number, found[1]) if (found := by_page.case_around(authorities_of(snapshot), key)) else None
