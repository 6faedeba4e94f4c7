"""Tell a person's name from an organisation's, and write either in mixed case."""

import re
from pathlib import Path

from reporters_db import CASE_NAME_ABBREVIATIONS

from legalsim.citations.names.capitals import in_title_case
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.us.captions.words import STATES

LEGAL_FORM = r"""(?i: inc (?:orporated)? | ltd | limited | l\.?\ ?l\.?\ ?[cp] | p\.?l\.?l\.?c | l\.?\ ?p | n\.\ ?a
    | s\.\ ?a
                   | p\.?\ ?c | p\.\ ?a | plc | gmbh | a\.?g | n\.?v | b\.v | f\.?s\.?b | corp | co ) \b \.?"""
"""A verbose pattern for the words that give a firm's legal form."""
ENDS_A_FIRM = re.compile(rf"\b (?: {LEGAL_FORM} | (?i: company | corporation ) ) $", re.X)

_GIVEN_NAMES = frozenset((Path(__file__).parent.parent / "data/given_names.txt").read_text("utf-8").split())
_OF_AN_ORGANISATION = frozenset(
    """of the for and & at in on inc llc llp lp ltd co corp company state states people united city town village borough
    county parish board bank trust fund club church union league party group partners holdings energy airlines airways
    motors stores foods farms homes house health care clinic college school schools academy agency office bureau council
    court police sheriff prison jail tribe nation band estate estates media news times press network systems solutions
    capital credit life power gas oil steel water works store market markets hotel resort inn pharmacy brands labs
    properties apartments realty ranch project action alliance coalition society center services america american usa
    warden commissioner secretary director doe does unknown jury litigation cases brothers sons plan""".split()
) - {"doe"} | frozenset(word.lower() for words in CASE_NAME_ABBREVIATIONS.values() for word in words) - {
    *"north south east west street".split()
}
_TITLE = re.compile(
    r"(?i)^(?:(?:mr|mrs|ms|dr|hon|honorable|judge|officer|sgt|sergeant|deputy|detective|warden|sheriff|rev)\.? )+"
)
_SUFFIX = re.compile(r"(?i)(?:,? (?:jr|sr|ii|iii|iv|m\.?d|ph\.?d|esq)\b\.?)+$")
_NAME_WORD = re.compile(r"[^\W\d](?:[^\W\d]|['’.-])*")
_INITIALS = re.compile(r"(?:[A-Z]\.-?)+|[A-Z]")
_PARTICLES = frozenset("st. de del della di da du la las le los van von der den ter al el bin ben mac dos".split())
_MAX_NAME_WORDS = 5
_TEXT_READ = 30_000  # characters
_CAPITALS = re.compile(r"(?<![\w'’])(?:Mc|Mac|D[eiu]|L[ae])?[A-ZÀ-Þ][A-ZÀ-Þ'’‘]+(?![\w])")
_SMALL_WORDS = frozenset("a an and as at by for in of on the to with ex rel de del".split())
_LEGAL_FORMS = frozenset("LLC LLP LP PLLC PC PLC NA AG USA US".split())


def _words_of(name: str) -> list[str]:
    return _SUFFIX.sub("", _TITLE.sub("", name)).split()


def _stands_alone(words: list[str], text: str) -> bool:
    """Return whether a text calls someone by the last of these words alone, and never by the first alone."""
    first, last = (re.escape(word) for word in (words[0], words[-1]))
    before = "|".join(re.escape(word) for word in (*words[:-1], "the"))
    uses = re.findall(rf"(?i:({before}) )?\b(?=[A-Z])(?i:{last})\b", text[:_TEXT_READ])
    by_first = re.search(rf"[a-z] (?=[A-Z])(?i:{first})(?:[’']s)? [a-z]", text[:_TEXT_READ])
    return uses.count("") >= 2 and not by_first


def is_a_given_name(word: str) -> bool:
    """Return whether a word is one of the common American given names."""
    return word.lower() in _GIVEN_NAMES


def is_a_person(name: str, text: str) -> bool:
    """Return whether a name of two or more words is surely a person's.

    It is if it has a given name, an initial or a suffix such as "Jr.", or if the `text` uses its last word alone.
    """
    words = _words_of(name)
    if not (1 < len(words) <= _MAX_NAME_WORDS and all(map(_NAME_WORD.fullmatch, words))):
        return False
    if any(word.lower().strip(".") in _OF_AN_ORGANISATION for word in words) or name.title() in STATES:
        # A person may be called Bank or Church, but then has an initial or a suffix too.
        is_only_the_last = not any(word.lower().strip(".") in _OF_AN_ORGANISATION for word in words[:-1])
        has_an_initial = len(words) > 2 and _INITIALS.fullmatch(words[-2]) and is_a_given_name(words[0])
        return is_only_the_last and bool(has_an_initial) and not ENDS_A_FIRM.search(name)
    if words[-1].endswith("."):
        return False
    has_an_initial = any(re.fullmatch(r"[A-Z]\.", word) for word in words[:-1]) and not words[0].startswith("U.")
    return bool(is_a_given_name(words[0]) or has_an_initial or _SUFFIX.search(name) or _stands_alone(words, text))


def surname_of(name: str) -> str:
    """Return a person's surname, with any particle such as "St." or "van" that belongs to it."""
    words = _words_of(name)
    start = len(words) - 1
    while start > 1 and words[start - 1].lower() in _PARTICLES:
        start -= 1
    surname = " ".join(words[start:])
    return surname[0].upper() + surname[1:]


def _as_the_text_has_it(word: str, text: str) -> str | None:
    """Return a word as a text writes it among words in lower case, such as "FedEx" for "FEDEX", or None."""
    found = re.search(rf"[a-z,] [(“]*(?=[A-Z])((?i:{re.escape(word)}))(?:[’']s)?[”),.]* (?:[A-Z]?[a-z])", text)
    return found[1] if found else None


def in_mixed_case(name: str, jurisdiction: Jurisdiction, text: str) -> str:
    """Return a name with its words in capitals put into mixed case. The `text` shows acronyms and inner capitals."""
    text = text[:_TEXT_READ]
    is_in_capitals = len(re.findall("[A-Z]", name)) > 2 * len(re.findall("[a-z]", name))
    if not is_in_capitals and not re.search(r"[A-Z]{5}", name):
        return name

    def written(found: re.Match[str]) -> str:
        word = found[0]
        if word.lower() in _SMALL_WORDS and found.start():
            return word.lower()
        if word in _LEGAL_FORMS or (len(word) < len("ABCDE") and not is_in_capitals):
            return word
        if "‘" in word:
            return word.capitalize()
        if not word.isupper() and not word.startswith("Mc"):
            return re.sub("(?<=[A-Z])[A-Z]+", lambda rest: rest[0].lower(), word)
        usual, own = in_title_case(word.upper(), jurisdiction), _as_the_text_has_it(word, text)
        is_shouted = own and own.isupper() and (len(own) > len("ABCDEF") or usual in text)
        return own if own and not is_shouted else usual

    return _CAPITALS.sub(written, name)
