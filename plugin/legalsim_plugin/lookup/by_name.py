"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from legalsim_plugin.authorities.by_name import NameMatch, TypedName, name_lookup_of
from legalsim_plugin.authorities.name_detection import name_detector_of
from legalsim_plugin.collection.snapshot import Snapshot

__all__ = ["TypedName"]


class Named(NameMatch):
    @property
    def row(self) -> int:
        return self.number

    @property
    def standing(self) -> float:
        return self.score


def cases_named(snapshot: Snapshot, typed: TypedName, only_whole: bool = False) -> list[Named]:
    return [Named(**vars(one)) for one in name_lookup_of(snapshot).find_judgments(typed, only_whole)]


def outside_cases_named(snapshot: Snapshot, typed: TypedName, only_whole: bool = False) -> list[Named]:
    return [Named(**vars(one)) for one in name_lookup_of(snapshot).find_cited_only(typed, only_whole)]


def is_a_name(snapshot: Snapshot, typed: TypedName, named: Named) -> bool:
    return name_detector_of(snapshot).is_a_name(typed, named)


def is_just_so_named(snapshot: Snapshot, typed: TypedName, named: Named) -> bool:
    return name_detector_of(snapshot).has_every_word(typed, named)


def is_written_as_a_name(snapshot: Snapshot, typed: TypedName) -> bool:
    return name_detector_of(snapshot).is_written_as_a_name(typed)


def has_only_ordinary_words(snapshot: Snapshot, typed: TypedName) -> bool:
    return name_detector_of(snapshot).has_only_ordinary_words(typed)
