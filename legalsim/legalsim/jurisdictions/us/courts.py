"""The federal and state courts, from courts-db, and which of them hears appeals from which."""

import re
from collections import defaultdict
from functools import cache, lru_cache
from typing import Any

import courts_db
from reporters_db import REPORTERS

from legalsim.jurisdiction import Court

SUPREME_COURT = "scotus"
_Record = dict[str, Any]
_IN_A_CIRCUIT = re.compile(r"us:c(?P<circuit>\d+):(?P<state>[a-z]{2})\b")  # us:c2:ny.sd;district.court
_CIRCUIT = re.compile(r"ca(?:\d+|dc|fc)")
_HEARS_APPEALS = re.compile(r"Appeal|Appellate|Superior Court of Pennsylvania|Commonwealth Court")
_SUPREME_COURT_STYLE = re.compile(r"C\.? ?A\.? ?(\d+|DC|Fed)\b\.?")  # "(CA9 1995)"
_FILLERS = frozenset(("the", "of", "for", "in", "state", "commonwealth"))
_PRESENT_NAMES = {
    "cavc": "United States Court of Appeals for Veterans Claims",
    "connappct": "Connecticut Appellate Court",
    "md": "Supreme Court of Maryland",
    "mdctspecapp": "Appellate Court of Maryland",
    "nyappdiv": "Appellate Division of the Supreme Court of New York",
    "texapp": "Court of Appeals of Texas",
}
"""The courts for which courts-db has a former or an informal name. That name still means the court."""


def _circuits_by_state() -> dict[str, set[str]]:
    """Return each state's circuits, by postal code.

    courts-db gives few districts their circuit, and reporters-db gives it for all.
    """
    circuits = defaultdict(set, dc={"cadc"})
    for place in REPORTERS["F. Supp."][0]["mlz_jurisdiction"]:
        if found := _IN_A_CIRCUIT.match(place):
            circuits[found["state"]].add(f"ca{found['circuit']}")
    return circuits


def _over_a_federal_court(record: _Record, circuits: dict[str, set[str]]) -> list[str]:
    """Return the codes of the courts that hear appeals from a federal court.

    A district's code opens with its state's postal code. The Federal Circuit hears patent appeals from all.
    """
    if record["id"].startswith("bap") and _CIRCUIT.fullmatch(circuit := f"ca{record['id'][3:]}"):
        return [circuit]
    if record["type"] == "bankruptcy":
        return sorted({f"{record['id'][:-1]}d", *circuits[record["id"][:2]]} - {record["id"]})
    if record["type"] == "trial":
        return sorted({*circuits[record["id"][:2]], "cafc"})
    if record["id"] == SUPREME_COURT or _CIRCUIT.fullmatch(record["id"]):
        return []
    # The Tax Court's appeals go to every circuit, and those of the other special courts to one or another.
    return sorted(set().union(*circuits.values(), {"cafc"}))


def _over_state_courts(records: list[_Record]) -> dict[str, list[str]]:
    """Return, for each court of one state, the codes of the courts above it.

    The highest has the shortest code. Two states have a second highest court, for crime.
    """
    appellate = [record for record in records if record["type"] == "appellate"]
    if not appellate:
        return {}
    highest = [min((record["id"] for record in appellate), key=len)]
    highest += [record["id"] for record in appellate if record["id"].endswith("crimapp") and record["level"] != "iac"]
    middle = [record["id"] for record in appellate if record["level"] == "iac" or _HEARS_APPEALS.search(record["name"])]
    middle = [code for code in middle if code not in highest]
    over = {record["id"]: [*middle, *highest] for record in records}
    return over | dict.fromkeys(middle, highest) | {code: [] for code in highest}


def _abbreviation(record: _Record) -> str:
    written = "U.S." if record["id"] == SUPREME_COURT else record["citation_string"] or ""
    return f"{written[0]}.{written[1]}." if re.fullmatch("[A-Z]{2}", written) else written


def _all_courts() -> tuple[Court, ...]:
    """Return every court of courts-db, with the Supreme Court first."""
    records = sorted(courts_db.courts, key=lambda court: court["id"] != SUPREME_COURT)
    circuits, by_state = _circuits_by_state(), defaultdict(list)
    over = {court["id"]: _over_a_federal_court(court, circuits) for court in records if court["system"] == "federal"}
    for record in records:
        if record["system"] == "state":
            by_state[record["location"]].append(record)
    for of_one_state in by_state.values():
        over |= _over_state_courts(of_one_state)
    return tuple(
        Court(
            court["id"],
            _PRESENT_NAMES.get(court["id"], court["name"].strip()),
            spellings=(court["name"],) if court["id"] in _PRESENT_NAMES else (),
            under=tuple(over.get(court["id"], ())),
            abbreviation=_abbreviation(court),
        )
        for court in records
    )


COURTS = _all_courts()
_NAMES = {court.code: court.name for court in COURTS}
_FEDERAL = {court["id"] for court in courts_db.courts if court["system"] == "federal"}
_TRIAL_COURTS = {"uscfc", "cit", "delch"} | {
    court["id"]
    for court in courts_db.courts
    if court["type"] in ("trial", "bankruptcy") and not re.search("Appellate|Supreme Court of The", court["name"])
}
_ABBREVIATIONS = {court["id"]: court["citation_string"] for court in courts_db.courts}
KINDS_OF_COURT = frozenset(word for name in _NAMES.values() for word in re.findall(r"(\w+) Court\b", name))
"""The words that stand before "Court" in a court's name, such as "Tax"."""


def name_of(code: str) -> str | None:
    """Return the name of the court with this code, or None."""
    return _NAMES.get(code)


def is_federal(code: str) -> bool:
    """Return whether the court with this code is a federal court."""
    return code in _FEDERAL


def is_a_trial_court(code: str) -> bool:
    """Return whether one judge decides for the court with this code, as in a district or a bankruptcy court."""
    return code in _TRIAL_COURTS


@cache
def federal_courts_in(state: str, is_bankruptcy: bool) -> list[str]:
    """Return the codes of the federal district or bankruptcy courts that sit in a state, or once did."""
    kind = "bankruptcy" if is_bankruptcy else "trial"
    records = (court for court in _courts_in(state) if court["system"] == "federal" and court["type"] == kind)
    return [court["id"] for court in records if court["id"].endswith("b" if is_bankruptcy else "d")]


@cache
def state_courts_in(state: str) -> list[str]:
    """Return the codes of a state's own courts, with the highest first."""
    records = [court for court in _courts_in(state) if court["system"] == "state"]
    records.sort(
        key=lambda court: (
            court["type"] != "appellate",
            "Supreme" not in court["name"] and court["type"] != "appellate",
            len(court["id"]),
        )
    )
    return [court["id"] for court in records]


def _courts_in(state: str) -> list[_Record]:
    location = "Washington D.C." if state == "District of Columbia" else state
    return [court for court in courts_db.courts if court["location"] == location]


def abbreviation_of(code: str) -> str:
    """Return a court as a citation's parenthesis has it, such as "9th Cir.", or "" if it has no abbreviation."""
    written = _ABBREVIATIONS.get(code) or ""
    return f"{written[0]}.{written[1]}." if re.fullmatch("[A-Z]{2}", written) else written


def _squeezed(abbreviation: str) -> str:
    return re.sub(r"(?<=[23])[nr]d", "d", re.sub("[^a-z0-9]", "", abbreviation.lower()))


def _wording(name: str) -> frozenset[str]:
    return frozenset(re.findall("[a-z0-9]+", name.lower().replace("appeals", "appeal"))) - _FILLERS


@cache
def _by_abbreviation() -> dict[str, str]:
    """Return each abbreviation's court code. Of courts that share one, the shortest code is the parent's."""
    longest_first = sorted(_ABBREVIATIONS, key=len, reverse=True)
    return {_squeezed(_ABBREVIATIONS[code]): code for code in longest_first if _ABBREVIATIONS[code]}


@cache
def _by_wording() -> dict[frozenset[str], str]:
    longest_first = sorted(COURTS, key=lambda court: len(court.code), reverse=True)
    return {_wording(name): court.code for court in longest_first for name in (court.name, *court.spellings)}


def code_of_abbreviation(words: str) -> str:
    """Return the code of the court written as "9th Cir.", "CA9" or "S.D.N.Y.", or "" if there is none."""
    if found := _SUPREME_COURT_STYLE.fullmatch(words.strip()):
        code = f"ca{found[1].lower().replace('fed', 'fc')}"
        return code if code in _NAMES else ""
    return _by_abbreviation().get(_squeezed(words), "")


@lru_cache(maxsize=1 << 12)
def code_of_name(printed: str) -> str:
    """Return the code for a court's name, in any order of words, or its code. It is "" unless just one court fits."""
    if printed in _NAMES:
        return printed
    words = _wording(printed)
    for wording in (words, words - {"united", "states"}):
        if code := _by_wording().get(wording):
            return code
    if code := code_of_abbreviation(printed):
        return code
    # Its search compiles some thousands of patterns, and so comes last.
    found = courts_db.find_court(printed.strip(" ."), bankruptcy="bankr" in printed.lower())
    return found[0] if len(found) == 1 else ""
