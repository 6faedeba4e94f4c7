"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from collections.abc import Sequence

from legalsim.citations.cases.mentions import CaseMention
from legalsim.linking.resolver import Passage
from legalsim.outside.matching import CitedOnlyFinder
from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.authorities.by_mention import Identified, mention_lookup_of
from legalsim_plugin.collection.snapshot import Snapshot

__all__ = ["Identified"]


def outside_holders(snapshot: Snapshot, key: str) -> list[int]:
    return authorities_of(snapshot).cited_only_with_citation(key)


def outside_matcher(snapshot: Snapshot) -> CitedOnlyFinder:
    return mention_lookup_of(snapshot).cited_only_finder


def identify(
    snapshot: Snapshot, mentions: Sequence[CaseMention], day: int = 0, own_row: int = -1, passage: Passage | None = None
) -> list[Identified]:
    return mention_lookup_of(snapshot).identify(mentions, day, own_row, passage)
