"""How some saved cases stand today."""

from collections.abc import Iterable
from dataclasses import dataclass

from legalsim_plugin.citator.citers import treated_by, treatment_counts
from legalsim_plugin.citator.treatments import cautions_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import number_of_key
from legalsim_plugin.results import Result, Treatment


@dataclass(frozen=True)
class CaseStanding:
    case: Result
    """With its warnings."""
    cautions: list[Treatment]
    treatments: dict[str, int]
    """How many citing cases treat it in each way."""


@dataclass(frozen=True)
class Standings:
    cases: dict[str, CaseStanding]
    """By the id that was asked for."""
    missing: list[str]
    """The ids and keys that the collection does not know."""
    collection_ends: str | None


def standings_of(snapshot: Snapshot, ids: Iterable[str]) -> Standings:
    cases, missing = {}, []
    for case_id in ids:
        row = snapshot.cases.row_of(case_id)
        if row is None:
            row = number_of_key(snapshot, case_id)
        if row is None or not authorities_of(snapshot).is_known[row]:
            missing.append(case_id)
        else:
            counts = treatment_counts(treated_by(snapshot, row))
            cases[case_id] = CaseStanding(card(snapshot, row, 0), cautions_for(snapshot, row), counts)
    return Standings(cases, missing, snapshot.register.latest_date)
