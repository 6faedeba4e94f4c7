"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from typing import Any

from legalsim.case import Case
from legalsim.citations.names.folding import Name
from legalsim_plugin.authorities import all_cases
from legalsim_plugin.collection.snapshot import Snapshot, derived


class Authorities:
    def __init__(self, new: all_cases.Authorities) -> None:
        self._new, self.held = new, new.text_count

    def __getattr__(self, name: str) -> Any:
        return getattr(self._new, name)

    def __len__(self) -> int:
        return len(self._new)

    def is_held(self, number: int) -> bool:
        return number < self.held

    def key(self, number: int) -> str:
        return self._new[number].key

    def case(self, number: int) -> Case:
        return self._new[number].record

    def year(self, number: int) -> int | None:
        return self._new[number].year

    def court_code(self, number: int) -> str:
        return self._new[number].court_code

    def names(self, number: int) -> tuple[Name, ...]:
        return self._new[number].names

    def is_attested(self, number: int) -> bool:
        return self._new[number].is_attested

    def witnesses(self, number: int) -> int:
        return self._new[number].citing_count


@derived
def authorities_of(snapshot: Snapshot) -> Authorities:
    return Authorities(all_cases.authorities_of(snapshot))
