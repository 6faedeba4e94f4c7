"""Temporary forwarders. Use `legalsim_plugin.authorities`."""

from legalsim.citations.cases.mentions import CaseMention
from legalsim_plugin.authorities import resolver
from legalsim_plugin.authorities.all_cases import authorities_of
from legalsim_plugin.authorities.by_reference import case_lookup_of
from legalsim_plugin.collection.parts import CitationGraph
from legalsim_plugin.collection.snapshot import Snapshot


def rows_of_citation(snapshot: Snapshot, key: str) -> list[int]:
    return authorities_of(snapshot).rows_with_citation(key)


def doubtful_rows(graph: CitationGraph, key: str) -> list[int]:
    return list(dict.fromkeys(graph.naming.doubtful[key].tolist()))


def candidates_of(snapshot: Snapshot, mention: CaseMention, day: int = 0, own_row: int = -1) -> list[int]:
    return list(resolver.resolver_of(snapshot).choose(mention, day, own_row).candidates)


def find_case(snapshot: Snapshot, reference: str) -> int:
    return case_lookup_of(snapshot).find_judgment(reference).number


def find_authority(snapshot: Snapshot, reference: str) -> int:
    return case_lookup_of(snapshot).find(reference).number


def number_of_key(snapshot: Snapshot, key: str) -> int | None:
    return found.number if (found := case_lookup_of(snapshot).find_by_key(key)) else None
