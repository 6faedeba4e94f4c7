"""How some saved cases stand today."""

from collections.abc import Iterable
from dataclasses import dataclass

from legalsim_plugin.authorities.by_reference import CaseLookup
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.results import Result, Treatment


@dataclass(frozen=True)
class CaseStanding:
    """How one saved case stands today."""

    case: Result
    """With its warnings."""
    cautions: list[Treatment]
    treatments: dict[str, int]
    """How many citing cases treat it in each way."""


@dataclass(frozen=True)
class Standings:
    """How each case of a saved list stands today."""

    cases: dict[str, CaseStanding]
    """By the id that was asked for."""
    missing: list[str]
    """The ids and keys that the collection does not know."""
    collection_ends: str | None
    """The date of the latest case. Nothing later is known."""


def find_standings(citator: Citator, lookup: CaseLookup, ids: Iterable[str]) -> Standings:
    """Return the standing of each case, by its id or key. No name is tried, so no namesake replaces a lost case."""
    authorities, cases, missing = citator.authorities, {}, []
    for case_id in ids:
        row = authorities.cases.row_of(case_id)
        authority = lookup.find_by_key(case_id) if row is None else authorities[row]
        if authority is None or not authorities.is_known[authority.number]:
            missing.append(case_id)
        else:
            counts = citator.citing(authority).count_treatments()
            cases[case_id] = CaseStanding(citator.summarise(authority), citator.cautions(authority), counts)
    return Standings(cases, missing, authorities.inventory.latest_date)
