"""Reading the name of an Indian forum, such as "Delhi HC, Division Bench", "ITAT Mumbai" or "Sessions Court, Goa"."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from legalsim.binding.forum import Forum, plain_name, unknown_forum
from legalsim.jurisdictions.india.courts import COURTS

EXAMPLES = (
    "Bombay High Court",
    "Delhi HC, Division Bench",
    "Supreme Court, 3 judges",
    "District court, Haryana",
    "ITAT, Mumbai",
)
NAMES = {court.code: court.name for court in COURTS}
SUPREME_COURT, PRIVY_COUNCIL, FEDERAL_COURT = "SC", "PC", "FC"
HIGH_COURTS = frozenset(code for code, name in NAMES.items() if name.endswith("High Court"))
TRIBUNALS = frozenset(NAMES) - HIGH_COURTS - {SUPREME_COURT, PRIVY_COUNCIL, FEDERAL_COURT}

_NUMBER_WORDS = "one two three four five six seven eight nine ten eleven twelve thirteen".split()
_NUMBER = rf"(?:1[0-3]|[1-9]|{'|'.join(_NUMBER_WORDS)})"
_NUMBER_OF_JUDGES = re.compile(rf"\b(?:(?:constitution |full )?bench of ({_NUMBER})|({_NUMBER}) judges?)\b")
_SUPREME_COURT = re.compile(r"\b(?:supreme court|apex court|sci?)\b")
_HIGH_COURT = re.compile(r"\b(?:high court|hc|h c)\b")
_SUBORDINATE_COURT = re.compile(
    r"""\b (?: district | sessions? | magistrates? | (?:chief\ )? (?:judicial|metropolitan) | civil | family | trial
             | subordinate | commercial | labour | small\ causes | city | munsif | cjm | jmfc ) \b""",
    re.X,
)
_FILLERS = frozenset(
    "the of at in for a an and s hon ble honourable judicature bench principal seat circuit state india court courts "
    "judge judges additional".split()
)


@cache
def facts() -> dict[str, Any]:
    """Return the tables of `data/binding.toml`."""
    return tomllib.loads((Path(__file__).with_name("data") / "binding.toml").read_text(encoding="utf-8"))


@cache
def _places() -> dict[str, tuple[str, str]]:
    """Return, for each plain name of a place or a High Court, that court's code and the State. The longest is first."""
    territories, places = facts()["territories"], {}
    for court in COURTS:
        for name in (court.code, *court.spellings, *court.seats) if court.code in territories else ():
            places[plain_name(name)] = court.code, territories[court.code][0]
    for code, states in territories.items():
        for state in states:
            places |= {plain_name(name): (code, state) for name in (state, *facts()["places"].get(state, ()))}
    return dict(sorted(places.items(), key=lambda place: -len(place[0])))


def forum_names() -> list[str]:
    """Return the names of the Supreme Court, the High Courts, each State's district courts and the tribunals."""
    territories = facts()["territories"]
    states = sorted(state for states in territories.values() for state in states)
    return [
        NAMES[SUPREME_COURT],
        *sorted(NAMES[code] for code in territories),
        *(f"District court, {state}" for state in states),
        *sorted(NAMES[code] for code in TRIBUNALS),
    ]


def read_forum(typed: str) -> Forum:
    """Return the forum that some words name. Raise InputError unless every word is understood, and they name one."""
    words, bench_size = _take_bench(re.sub(r"\b([a-z]) ([a-z])\b", r"\1\2", plain_name(typed)))
    words, tribunal = _take_tribunal(words)
    words, is_supreme = _SUPREME_COURT.subn(" ", words)
    words, is_high = _HIGH_COURT.subn(" ", words)
    words, is_subordinate = _SUBORDINATE_COURT.subn(" ", words)
    words, places = _take_places(words)
    high_courts = {code for code, _ in places}
    kinds = sum(map(bool, (tribunal, is_supreme, is_high, is_subordinate)))
    needs_a_place = not (tribunal or is_supreme)
    is_understood = set(words.split()) <= _FILLERS and kinds == 1
    is_misplaced = len(high_courts) > 1 or (needs_a_place and not places) or (is_supreme and high_courts - {"Del"})
    if not is_understood or is_misplaced:
        raise unknown_forum(typed, forum_names(), EXAMPLES, _HIGH_COURT.sub("high court", plain_name(typed)))
    bench = f", {bench_size} judge{'s' if bench_size > 1 else ''}" if bench_size else ""
    if is_supreme:
        return Forum(NAMES[SUPREME_COURT] + bench, SUPREME_COURT, bench_size=bench_size)
    high_court, state = places[0] if places else ("", "")
    if is_high:
        return Forum(NAMES[high_court] + bench, high_court, high_court, bench_size)
    if tribunal:
        return Forum(", ".join(filter(None, [NAMES[tribunal], state])) + bench, tribunal, high_court, bench_size)
    return Forum(f"District court, {state}", "", high_court)


def _take_bench(words: str) -> tuple[str, int]:
    """Return some plain words without those that give the size of a bench, and that size or 0."""
    size = 0
    if found := _NUMBER_OF_JUDGES.search(words):
        number = found[1] or found[2]
        size = int(number) if number.isdecimal() else _NUMBER_WORDS.index(number) + 1
        words = words.replace(found[0], " ", 1)
    for phrase, usual_size in facts()["benches"].items():
        words, is_found = re.subn(rf"\b{phrase}\b", " ", words)
        size = size or (usual_size if is_found else 0)
    return words, size


def _take_tribunal(words: str) -> tuple[str, str]:
    """Return some plain words without the name or code of a tribunal, and its code or ""."""
    for code in sorted(TRIBUNALS):
        rest, is_found = re.subn(rf"\b(?:{plain_name(NAMES[code])}|{code.lower()})\b", " ", words)
        if is_found:
            return rest, code
    return words, ""


def _take_places(words: str) -> tuple[str, list[tuple[str, str]]]:
    """Return some plain words without the names of places, and the High Court and State of each."""
    found = []
    for name, place in _places().items():
        if f" {name} " in f" {words} ":
            words = f" {words} ".replace(f" {name} ", " ")
            found.append(place)
    return words, found
