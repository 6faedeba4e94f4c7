"""Mentions of the Constitution's articles and amendments."""

import re
from collections.abc import Iterator

from reporters_db import STATE_ABBREVIATIONS

from legalsim.citations.cases.reporters import roman_value
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.jurisdictions.us.code import CONSTITUTION
from legalsim.text.dates import ORDINALS
from legalsim.text.scanning import Scanner

_NUMBERS = {word: number for number, word in enumerate(ORDINALS, 1)}
_NUMBERS |= {f"twenty-{word}": 20 + number for number, word in enumerate(ORDINALS[:9], 1)}
_ORDINAL = rf"(?i: {'|'.join(sorted(_NUMBERS, key=len, reverse=True))} | \d\d?(?:st|nd|rd|th|d) )"
_NUMERAL = r"(?: [IVXL]{1,6} | \d\d? ) \b"
_NUMERALS = rf"{_NUMERAL} (?: (?: ,?\s (?:and|&) | , ) \s {_NUMERAL} (?! \.?\s [A-Z]\w*\. | \s [a-z]{{2}}\w ) )*"
_ORDINALS_BEFORE = re.compile(
    rf"(?: \b {_ORDINAL} (?: ,?\s+(?:and|or)\s+(?:the\s+)? | ,\s+ ) )* \b {_ORDINAL} \s+ $", re.X
)
_ARTICLE_OR_AMENDMENT = Scanner(
    "[Aa][mr]",
    r"\w",
    rf"""(?x: (?P<named> [Aa]mendments? \b )
              (?: \s+ (?P<its_numeral> (?=[IVXL]) {_NUMERALS} ) (?!\ (?!of|to)[a-z]{{2}}) )?
            | [Aa]m(?:end|dt)s?\. \s* (?P<amendment> {_NUMERALS} )
            | [Aa]rts\. \s* (?P<articles> {_NUMERALS} )
            | [Aa]rt(?:icle|\.) \s* (?P<article> {_NUMERAL} )
              (?: ,? \s* (?: § | [Ss]ec(?:tion|\.) ) \s* (?P<section> \d\d? ) \b
                  (?: ,? \s* cl(?:ause|\.) \s* \d+ )? )? )""",
)
_CONSTITUTION_BEFORE = re.compile(
    r"(?P<whose>U\.\s?S\.\s*(?:C\.\s?A\.\s*)?|(?:[A-Z][\w.]*\s)?)(?i:Const(?:\.|itution)),?\s*\(?$"
)
_CONSTITUTION_AFTER = re.compile(
    r",?\s+(?:of|to)\s+the\s+(?P<whose>(?:\w+\s+){0,2})Constitution(?:\s+of\s+(?P<of>.{0,24}))?"
)
_STATES = re.compile("|".join(map(re.escape, [*STATE_ABBREVIATIONS, *STATE_ABBREVIATIONS.values(), "state", "State"])))
_REACH = 70  # characters


def _roman(number: int) -> str:
    units = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
    return ("", "X", "XX", "XXX", "XL", "L", "LX", "LXX", "LXXX", "XC")[number // 10 % 10] + units[number % 10]


def _value(written: str) -> int:
    digits = re.match(r"\d+", written)
    return int(digits[0]) if digits else _NUMBERS.get(written.lower()) or roman_value(written)


def _as_roman(numerals: str) -> list[str]:
    """Return each number of a list such as "V, 14" as a Roman numeral."""
    return [_roman(_value(numeral)) for numeral in re.findall(r"[IVXL]+|\d+", numerals)]


def _which_constitution(text: str, found: re.Match[str]) -> tuple[bool | None, int]:
    """Return whether the words beside a match name the federal Constitution, and where they start.

    The first value is False for a state's constitution, and None if they name none.
    """
    if before := _CONSTITUTION_BEFORE.search(text, max(0, found.start() - _REACH), found.start()):
        start = before.start() if before["whose"].startswith("U.") else before.end("whose")
        return not _STATES.match(before["whose"]), start
    if after := _CONSTITUTION_AFTER.match(text, found.end()):
        of = (after["of"] or "").replace("the United States", "")
        return not _STATES.search(f"{after['whose'].replace('United States', '')} {of}"), found.start()
    return None, found.start()


def _provisions(text: str, found: re.Match[str], is_named: bool) -> tuple[list[str], int]:
    """Return the provisions that a match cites, and where the citation starts.

    Without the Constitution's name, only such forms as "Fifth Amendment" and "Article III" are taken.
    """
    if found["named"] and (before := _ORDINALS_BEFORE.search(text, max(0, found.start() - _REACH), found.start())):
        numbers = map(_value, re.findall(rf"(?x) \b {_ORDINAL} \b", before[0]))
        is_a_title = (found[0][0] == "A" and not before[0].islower()) or is_named or len(text) < _REACH
        return [f"amend. {_roman(number)}" for number in numbers if is_a_title], before.start()
    if (numeral := found["amendment"] or found["its_numeral"]) and is_named:
        return [f"amend. {number}" for number in _as_roman(numeral)], found.start()
    if found["articles"] and is_named:
        return [f"art. {number}" for number in _as_roman(found["articles"])], found.start()
    is_of_something_else = re.match(r"\s+of\s", text[found.end() : found.end() + 6])
    if found["article"] and (is_named or (found["article"] == "III" and not is_of_something_else)):
        section = f", § {found['section']}" if found["section"] else ""
        return [f"art. {_roman(_value(found['article']))}{section}"], found.start()
    return [], found.start()


def constitutional_mentions(text: str) -> Iterator[StatuteMention]:
    """Yield the mentions of the federal Constitution's articles and amendments."""
    for found in _ARTICLE_OR_AMENDMENT.matches(text):
        is_federal, start = _which_constitution(text, found)
        provisions, own_start = _provisions(text, found, bool(is_federal))
        if provisions and is_federal is not False:
            yield StatuteMention(min(start, own_start), found.end(), CONSTITUTION, provisions)
