"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from legalsim_plugin.authorities import citation_forms
from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.results import Reference


def reference(snapshot: Snapshot, number: int) -> Reference:
    return authorities_of(snapshot)[number].reference


def not_held(snapshot: Snapshot, number: int, with_its_name: bool = False) -> str | None:
    return authorities_of(snapshot)[number].no_text_note(with_its_name)


def citations_of(snapshot: Snapshot, number: int) -> list[str]:
    return authorities_of(snapshot)[number].citations


def whole_citations(snapshot: Snapshot, number: int) -> list[str]:
    return citation_forms.full_citations(authorities_of(snapshot)[number])


def cite_as(snapshot: Snapshot, number: int) -> str:
    return citation_forms.cite_as(authorities_of(snapshot)[number])
