"""Reading the name of an American forum, such as "9th Cir.", "S.D.N.Y., state law" or "Texas trial court, civil"."""

import re
from dataclasses import replace
from functools import cache

from legalsim.binding.forum import Forum, plain_name, unknown_forum
from legalsim.errors import InputError
from legalsim.jurisdictions.us.courts import COURTS, abbreviation_of, code_of_abbreviation, name_of
from legalsim.jurisdictions.us.hierarchy import CIRCUIT_NAMES, Level, facts, placed_courts

EXAMPLES = (
    "9th Cir.",
    "S.D.N.Y., federal law",
    "Fifth Circuit, Texas law",
    "California Court of Appeal",
    "Ohio trial court",
)
FEDERAL, PATENT = "federal", "patent"

_QUESTION = re.compile(r"[,;(]\s*(?:on )?(?:(?P<side>civil|criminal)(?: law)?|(?P<law>[\w. ]+?) law)[\s.)]*$", re.I)
_FILLERS = frozenset("the of for in a united states us u s state commonwealth".split())
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh".split()
_DISTRICTS = {"northern": "n", "southern": "s", "eastern": "e", "western": "w", "middle": "m", "central": "c"}
_TRIAL_WORDS = frozenset("trial superior circuit county common pleas chancery family probate municipal".split())
_ISOLATED_LETTERS = re.compile(r"\b([a-z]) (?=[a-z]\b)")


def _wording(name: str) -> frozenset[str]:
    """Return the words that tell one court's name from another's, in one spelling and in no order."""
    plain = _ISOLATED_LETTERS.sub(r"\1", plain_name(name))
    plain = re.sub(r"\b(1[01]|[1-9])(?:st|nd|rd|d|th)\b", lambda number: _ORDINALS[int(number[1]) - 1], plain)
    spellings = {"appeals": "appeal", "courts": "court", "cir": "circuit"}
    return frozenset(spellings.get(word, word) for word in plain.split()) - _FILLERS


def _shown_name(code: str) -> str:
    if placed_courts()[code].level is Level.DISTRICT and code_of_abbreviation(abbreviation_of(code)) == code:
        return abbreviation_of(code)
    return CIRCUIT_NAMES.get(code) or facts()["names"].get(code, [name_of(code)])[0]


@cache
def _codes_by_wording() -> dict[frozenset[str], str]:
    """Return the code for each name of a court. Of courts that share a name, the shortest code is the parent's."""
    codes = {_wording(court.name): court.code for court in sorted(COURTS, key=lambda court: -len(court.code))}
    for code, name in CIRCUIT_NAMES.items():
        codes |= {_wording(name): code, _wording(f"Court of Appeals {name}"): code}
    for code, names in facts()["names"].items():
        codes |= dict.fromkeys(map(_wording, names), code)
    for code, court in placed_courts().items():
        if court.level is Level.DISTRICT and re.fullmatch("[a-z]{2}[nsewmc]?d", code):
            part = next((word for word, letter in _DISTRICTS.items() if code[2:] == f"{letter}d"), "")
            state = "Columbia" if code == "dcd" else court.state
            codes[_wording(f"{part} District {state}")] = code
            # Without a part of the State, "District Court" may as well mean the State's own.
            codes[_wording(f"{part or 'federal'} District Court {state}")] = code
    return codes


@cache
def forum_names() -> list[str]:
    """Return the names of the federal courts, and of each State's appellate and trial courts."""
    courts, states = placed_courts(), facts()["states"]
    codes = [code for code, court in courts.items() if court.level is Level.SUPREME]
    codes += CIRCUIT_NAMES
    codes += (code for code in courts if courts[code].level is Level.DISTRICT and _sits_today(code))
    for state in states.values():
        codes += [state["highest"], *filter(None, [state.get("criminal")]), *state.get("intermediate", ())]
    return [*dict.fromkeys(map(_shown_name, codes)), *(f"{state} trial court" for state in states)]


def read_forum(typed: str) -> Forum:
    """Return the forum that some words name, with any question after a comma. Raise InputError if they name none."""
    if not (question := _QUESTION.search(typed)):
        return _read_court(typed)
    forum = read_forum(typed[: question.start()])
    if side := (question["side"] or "").lower():
        return replace(forum, name=f"{forum.name}, {side}", side=side)
    law = _read_law(question["law"], forum)
    return replace(forum, name=f"{forum.name}, {law} law", law=law)


def _read_court(typed: str) -> Forum:
    words = _wording(typed)
    is_federal = bool(re.search(r"\b(?:united states|u ?s)\b", plain_name(typed)))
    code = _codes_by_wording().get(words | {FEDERAL}) if is_federal else None
    code = code or _codes_by_wording().get(words) or code_of_abbreviation(typed)
    if code and _sits_today(code) and "trial" not in words:
        return Forum(_shown_name(code), code, placed_courts()[code].state)
    for state in sorted(facts()["states"], key=len, reverse=True):
        rest = words - _wording(state) - {"court"}
        if _wording(state) <= words and rest and rest <= _TRIAL_WORDS and not is_federal:
            return Forum(f"{state} trial court", "", state)
    raise unknown_forum(typed, forum_names(), EXAMPLES)


def _sits_today(code: str) -> bool:
    """Return False for a body that has no rules here, and for a State's single district that has been divided."""
    courts = placed_courts()
    is_divided = code[2:] == "d" and any(f"{code[:2]}{part}d" in courts for part in _DISTRICTS.values())
    is_former = courts[code].level is Level.DISTRICT and (is_divided or not re.fullmatch("[a-z]{2,3}[db]", code))
    return courts[code].level is not Level.OTHER and not is_former


def _read_law(typed: str, forum: Forum) -> str:
    """Return FEDERAL, PATENT or a State, for the words before "law"."""
    words = plain_name(typed)
    if words in (FEDERAL, PATENT):
        return words
    if words == "state" and forum.territory:
        return forum.territory
    for state in facts()["states"]:
        if plain_name(state) == words:
            return state
    raise InputError(f"Say 'federal law', 'patent law' or which State's, as in 'Texas law', and not '{typed} law'.")
