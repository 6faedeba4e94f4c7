"""Mentions of the states' codes, as the Bluebook names them and as each state's own courts do.

The Bluebook's names are from reporters-db, and the local ones are in `data/state_codes.tsv`.
"""

import csv
import re
from collections.abc import Iterator
from functools import cache, lru_cache

from reporters_db import LAWS, STATE_ABBREVIATIONS

from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.jurisdictions.us.code import DATA
from legalsim.jurisdictions.us.sections import NEXT, NO_SECTION, SECTION_SIGN, SUBSECTIONS
from legalsim.text.scanning import Scanner

_SHORTENED = dict(
    pair.split("=")
    for pair in """Statutes=Stat. Stats=Stat. Revised=Rev. General=Gen. Compiled=Comp. Consolidated=Cons. Century=Cent.
    Administrative=Admin. Regulations=Regs. Civil=Civ. Procedure=Proc. Criminal=Crim. Pen=Penal Government=Gov't
    Gov=Gov't Govt=Gov't Business=Bus. Professions=Prof. Labor=Lab. Evidence=Evid. Insurance=Ins. Family=Fam.
    Vehicle=Veh. Education=Educ. Corporations=Corp. Probate=Prob. Executive=Exec. Practice=Prac. Remedies=Rem.
    Property=Prop. Commerce=Com. Commercial=Com. Public=Pub. Welfare=Welf. Institutions=Inst. and=&""".split()
)
_LEFT_OUT = ("ann", "annotated", "of")
_STATES = {name: abbreviation for abbreviation, name in STATE_ABBREVIATIONS.items()}
_STATE_NAME = re.compile("|".join(sorted(_STATES, key=len, reverse=True)))
_BY_SUBJECT = re.compile(
    r"(?:Cal\.|Tex\.) (?:[A-Z&][\w.']* ){1,5}Code|N\.Y\. (?:[A-Z&][\w.']* ){1,5}Law|Md\. Code,? [A-Z].*"
)
_NUMBER = r"(?: \d{1,3} / )? \d{1,6} [A-Za-z]{0,2} (?: [-–.:] \d{1,6} [A-Za-z]{0,2} | -[a-z] ){0,4} \b"
_NUMBERS = rf"(?P<numbers> {_NUMBER} {SUBSECTIONS} (?: {NEXT} (?> {_NUMBER} ) {NO_SECTION} {SUBSECTIONS} ){{0,8}} )"
_DIVISION = r"(?: ,? \s (?P<division> (?i: tit(?:\.|le) | ch?\. | chapter ) ) \s? (?P<of> \d{1,3}[A-Z]? ) \b )?"
_AFTER_THE_NAME = re.compile(
    rf"""
    (?: \s 19\d\d (?=,) )? {_DIVISION} ,? \s* (?P<sign> {SECTION_SIGN} | (?i: art(?:icle|\.) | r\. ) )? \s* {_NUMBERS}
    """,
    re.X,
)
_BEFORE_THE_NAME = re.compile(rf"{SECTION_SIGN} \s* {_NUMBERS} (?: \s+ of \s+ (?:the\s+)? | ,? \s+ ) $", re.X)
_CHAPTER = re.compile(r" [Cc]h\. (\w+)")
_TITLE_BEFORE = re.compile(r"(?<![\w.,-])(?P<title>\d{1,3})\s$")
_WITH_TITLES = re.compile(
    r"Ill\. Comp|Pa\.|Del\. Code|Me\. |Okla\. Stat|Vt\. |N\.Y\. Comp|Cal\. Code Regs|.* Admin\. Code"
)
_NAME_WORD = re.compile(r"(?:[A-Z][A-Za-z.'’-]*|&|of\b|and\b),?(?:\s(?=[A-Z&]|of |and ))?")
_MAX_NAME_WORDS = 8
_REACH = 80  # characters


def _squeezed(name: str) -> str:
    return re.sub("[^a-z]", "", name.lower())


def _shortened(name: str) -> str:
    """Return a code's name with the usual words shortened, and without "Annotated"."""
    words = _STATE_NAME.sub(lambda state: _STATES[state[0]], name.replace("’", "'")).replace(",", "").split()
    return " ".join(_SHORTENED.get(word.rstrip("."), word) for word in words if _squeezed(word) not in _LEFT_OUT)


def _local_names() -> dict[str, list[str]]:
    with open(DATA / "state_codes.tsv", encoding="utf-8", newline="") as file:
        return {row["code"]: row["local names"].split("; ") for row in csv.DictReader(file, delimiter="\t")}


@cache
def _codes() -> dict[str, str]:
    """Return each code's standard name by the letters of each of its names."""
    codes = {}
    for name, entries in LAWS.items():
        entry = entries[0]
        if entry["cite_type"] in ("leg_statute", "admin_compilation") and entry["jurisdiction"] != "United States":
            codes[_squeezed(_shortened(name))] = name.replace(" Ann.", "")
    for code, names in _local_names().items():
        codes |= {_squeezed(_shortened(name)): code for name in (code, *names)}
    return codes


@cache
def _first_words() -> Scanner:
    """Return the scanner for the word with which a code's name can open: a state, or a local name."""
    states = "|".join(map(re.escape, [*_STATES, *STATE_ABBREVIATIONS]))
    local_names = (name for names in _local_names().values() for name in names)
    local = "|".join(r"\.?\s?".join(map(re.escape, re.findall(r"[^.\s]+", name))) for name in local_names)
    names_a_code = r"(?=[A-Za-z.,&'’\s]{0,45}?(?:Code|Stat|Law|Reg|C\.\s?P|\bR\.))"
    first_words = [*_STATES, *STATE_ABBREVIATIONS, *(name for names in _local_names().values() for name in names)]
    openings = {re.escape(letters[:2]) for name in first_words for letters in (name, name.replace(".", ""))}
    return Scanner("|".join(sorted(openings)) + r"|[A-Z]\.", r"[\w.]", rf"(?:(?:{states}){names_a_code}|{local})")


@lru_cache(maxsize=1 << 12)
def _code_named(name: str) -> str | None:
    """Return the standard name of the code that some words name, or None."""
    shortened = _shortened(name)
    return _codes().get(_squeezed(shortened)) or (shortened if _BY_SUBJECT.fullmatch(shortened) else None)


def _read_name(text: str, start: int) -> tuple[str, int] | None:
    """Return the code whose name begins at an offset, and where the longest such name ends; or None."""
    ends, position = list[int](), start
    while len(ends) < _MAX_NAME_WORDS and (word := _NAME_WORD.match(text, position)) and word[0] != "Section ":
        ends.append(word.start() + len(word[0].rstrip(", \n")))
        position = word.end()
    for end in reversed(ends):
        if not text.endswith(("of", "and", "Section", "Sections"), 0, end) and (code := _code_named(text[start:end])):
            return code, end
    return None


def _read_numbers(numbers: str) -> list[str]:
    found = re.findall(rf"(?x) {_NUMBER}", re.sub(r"\([^()]*\)", "", numbers))
    return list(dict.fromkeys(number.replace("–", "-") for number in found))


def _mention_of_code(text: str, start: int, end: int, code: str) -> StatuteMention | None:
    """Return the mention of the sections beside a code's name, or None if it has none."""
    low, after = max(0, start - _REACH), _AFTER_THE_NAME.match(text, end)
    title = _TITLE_BEFORE.search(text, low, start) if _WITH_TITLES.match(code) else None
    before = _BEFORE_THE_NAME.search(text, low, title.start() if title else start)
    # Two initials may be a person's or a railroad's, so a section must be shown by its sign or its shape.
    is_doubtful = len(_squeezed(text[start:end])) < 4 and code != "N.Y. Crim. Proc. Law"
    if after and not after["sign"]:
        is_a_section = re.search(r"\d[A-Z]?[-–.:/]\d", after["numbers"]) or (
            not is_doubtful and code.startswith("N.Y.")
        )
        after = after if is_a_section else None
    if not (found := after or before) or (code == "Pa. Stat." and not title):
        return None
    if after and after["of"]:
        is_a_title = after["division"].lower().startswith("t")
        code = f"{after['of']} {code}" if is_a_title else f"{code} ch. {after['of']}"
    elif title:
        code, start = f"{title['title']} {code}", title.start()
    elif before and not after and (chapter := _CHAPTER.match(text, end)):
        code, end = f"{code} ch. {chapter[1]}", chapter.end()
    return StatuteMention(min(start, found.start()), max(end, found.end()), code, _read_numbers(found["numbers"]))


def find_state_sections(text: str) -> Iterator[StatuteMention]:
    """Yield the mentions of sections of the states' codes, in order."""
    position = 0
    for word in _first_words().matches(text):
        named = _read_name(text, word.start()) if word.start() >= position else None
        if named and (mention := _mention_of_code(text, word.start(), named[1], named[0])):
            position = mention.end
            yield mention
