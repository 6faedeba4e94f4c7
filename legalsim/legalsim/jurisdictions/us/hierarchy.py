"""The level and the State of each American court, from courts-db and `data/binding.toml`."""

import re
import tomllib
from enum import Enum, auto
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import courts_db

from legalsim.jurisdictions.us.courts import SUPREME_COURT

FEDERAL_CIRCUIT = "cafc"
_ORDINALS = "First Second Third Fourth Fifth Sixth Seventh Eighth Ninth Tenth Eleventh".split()
CIRCUIT_NAMES = {f"ca{number}": f"{ordinal} Circuit" for number, ordinal in enumerate(_ORDINALS, 1)}
CIRCUIT_NAMES |= {"cadc": "D.C. Circuit", FEDERAL_CIRCUIT: "Federal Circuit"}


class Level(Enum):
    """A court's place in the federal system or in a State's."""

    SUPREME = auto()
    CIRCUIT = auto()
    DISTRICT = auto()
    """A federal district court, or its bankruptcy court."""
    OTHER_FEDERAL = auto()
    STATE_HIGHEST = auto()
    STATE_INTERMEDIATE = auto()
    STATE_TRIAL = auto()
    OTHER = auto()
    """A tribal, colonial or former court, an agency, or another body for which there is no rule."""


class Placed(NamedTuple):
    """A court's level and State."""

    level: Level
    state: str = ""
    whole: str = ""
    """For a State's intermediate court or one of its districts, the code of the whole court."""


@cache
def facts() -> dict[str, Any]:
    """Return the tables of `data/binding.toml`."""
    return tomllib.loads((Path(__file__).with_name("data") / "binding.toml").read_text(encoding="utf-8"))


@cache
def placed_courts() -> dict[str, Placed]:
    """Return the place of every court, by its code."""
    return {record["id"]: _place(record) for record in courts_db.courts}


def circuit_of(state: str) -> str:
    """Return the code of the circuit in which a State lies, or "" if it is in none."""
    return next((circuit for circuit, states in facts()["circuits"].items() if state in states), "")


def _place(record: dict[str, Any]) -> Placed:
    code, state = record["id"], record["location"]
    courts = facts()["states"].get(state)
    if record["system"] == "federal":
        return _place_federal(record)
    if record["system"] != "state" or not courts:
        return Placed(Level.OTHER)
    if code in (courts["highest"], courts.get("criminal")):
        return Placed(Level.STATE_HIGHEST, state)
    for whole in courts.get("intermediate", ()):
        if code.startswith(whole):
            return Placed(Level.STATE_INTERMEDIATE, state, whole)
    is_trial = record["type"] == "trial" or re.search(r"Chancery|Superior Court|Family Court", record["name"])
    return Placed(Level.STATE_TRIAL if is_trial and "Appel" not in record["name"] else Level.OTHER, state)


def _place_federal(record: dict[str, Any]) -> Placed:
    code = record["id"]
    if code == SUPREME_COURT:
        return Placed(Level.SUPREME)
    if code in CIRCUIT_NAMES:
        return Placed(Level.CIRCUIT)
    if record["type"] in ("trial", "bankruptcy") and not code.startswith("bap"):
        return Placed(Level.DISTRICT, record["location"])
    return Placed(Level.OTHER_FEDERAL)
