"""Mentions of the United States Code, the Code of Federal Regulations, the session laws and the federal rules."""

import re
from collections.abc import Iterator

from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.jurisdictions.us.sections import NEXT, NO_SECTION, SECTION_SIGN, SECTIONS, SUBSECTIONS, read_sections
from legalsim.text.scanning import Scanner

_CODE = r"""
    (?i: (?P<usc> U\.?\s?S\.?\s?C (?:ode|\.?\s?[AS]\b)? | United\ States\ Code (?:\ Annotated)? )
       | (?P<cfr> C\.?\s?F\.?\s?R | Code\ of\ Federal\ Regulations ) ) \.?
    (?P<appendix> ,? \s* (?i: app(?:endix|x)? ) \b \.? (?: \s \d (?=,?\s?§) )? )?
"""
_TITLE = r"(?i: tit(?:le|\.) ) \s+ (?P<title> \d\d? ) \b"
_IN_A_CODE = Scanner(
    "[0-9]",
    r"\w",
    rf"""(?x: (?P<title> \d{{1,3}} ) ,? \s{{0,16}}
              (?: {_CODE} (?: ,? \s* \(? Supp\.? \s? [IVX]* \)? )? [\s,]*
                  (?: (?: {SECTION_SIGN} | (?i: pts?\. | parts? ) ) \s* )? {SECTIONS}
                | (?<!,\s) (?i:Stat) (?:\.\ ?L)? \.? \s{{1,16}} (?P<page> \d{{1,4}} ) \b ) )""",
)
_TITLE_WORD = re.compile(r"it(?:le|\.)\s+\d")
_OF_THE_CODE = rf"(?: (?: ,? \s+ | \s+ (?i:of\ the) \s+ ) {_CODE} )"
_BY_ITS_TITLE = [
    re.compile(form, re.X)
    for form in (
        rf"{_CODE} ,? \s+ {_TITLE} ,? \s* {SECTION_SIGN} \s* {SECTIONS}",  # U.S.C., Title 28, § 344
        rf"{SECTION_SIGN} \s* {SECTIONS} (?: \s+ (?i:of) | , ) \s+ {_TITLE} {_OF_THE_CODE}?",  # § 1983 of title 42
        rf"{_TITLE} {_OF_THE_CODE}? ,? \s* {SECTION_SIGN} \s* {SECTIONS}",  # Title 18, United States Code, Section 1001
    )
]
_OF_ANOTHER_LAW = re.compile(r",?\s+(?i:of)\s")
_ANOTHER_LAW_BEFORE = re.compile(r"(?:\b(?:Act|Code|Laws?|Ann|Stat|Statutes|Regs|\d{4})\.?\)?,?|\bc\. \d+,)\s*\(?$")
_BY_ANOTHER_NAME = Scanner(
    "[IiTt][.rR]",
    r"\w",
    rf"""(?x: (?i: (?P<usc> I\.\s?R\.\s?C\. | IRC ) | Treas(?:\.|ury) \s Reg(?:s?\.|ulations?) ) ,? \s*
              (?: {SECTION_SIGN} \s* )? (?(usc) | (?=\d+\.\d) ) {SECTIONS} )""",
)
_PUBLIC_LAW = re.compile(
    r"P(?:ub(?:\.|lic)\s?L(?:\.|aw)|\.\s?L\.)\s*(?:No\.\s*)?(?P<congress>\d{2,3})[-–](?P<law>\d{1,4})\b"
)

_KIND = r"(?P<kind> Civ | Crim | Evid | App | Bankr )"
_RULE_NUMBER = rf"\d{{1,4}} (?:\.\d)? \b {SUBSECTIONS}"
_RULES = rf"(?P<rules> {_RULE_NUMBER} (?: {NEXT} (?> {_RULE_NUMBER} ) {NO_SECTION} ){{0,8}} )"
_RULES_NAMED = Scanner(
    "[Ff][.eErR]",
    r"\w",
    rf"""(?xi: (?: F(?:ed)?\.? \s? R(?:\.|ules?)? \s? (?:of\s)? {_KIND} \w* \.? \s? (?: P(?:roc(?:edure)?)? \b \.? )?
                 | Federal\s Rules?\s of\s {_KIND.replace("kind", "long")} \w+ (?: \s Procedure )?
                 | F\.?R\.? (?P<initials> Cr\.?P | C\.?P | E | A\.?P | B\.?P ) \b \.? )
               (?: ,? \s* (?: Rules? \s+ )? {_RULES} )? )""",
)
_RULES_BEFORE = re.compile(rf"\b Rules? \s+ {_RULES} (?: \s+ of \s+ (?:the\s+)? | ,\s+ ) $", re.X | re.I)
_KINDS_BY_INITIALS = {"crp": "Crim", "cp": "Civ", "e": "Evid", "ap": "App", "bp": "Bankr"}
_IN_CAPITALS = ("18 U.S.C.", "26 U.S.C.")  # § 1028A and § 409A, where the other titles have § 78j
_REACH = 130  # characters
_MAX_TITLE_OF_AN_ACT = 4  # "Section 25 of Title 2" is more likely an Act's than the Code's.


def as_the_code_has_them(code: str, sections: str) -> list[str]:
    """Return a list's section numbers with their letters in the code's case. A query may have either."""
    numbers = read_sections(sections)
    if code in _IN_CAPITALS:
        return [number.upper().replace(" NOTE", " note") for number in numbers]
    return [number.lower() for number in numbers]


def _mention_in_a_code(found: re.Match[str]) -> StatuteMention:
    code = f"{found['title']} {'C.F.R.' if found['cfr'] else 'U.S.C.'}{' App.' if found['appendix'] else ''}"
    return StatuteMention(*found.span(), code, as_the_code_has_them(code, found["sections"]))


def _by_their_titles(text: str) -> Iterator[StatuteMention]:
    """Yield the mentions that spell out the word "title". If they name no code, they must name no other law."""
    for word in _TITLE_WORD.finditer(text):
        for form in _BY_ITS_TITLE:
            candidates = form.finditer(text, max(0, word.start() - _REACH), word.end() + _REACH)
            found = next((found for found in candidates if found.start() < word.start() < found.end()), None)
            if found and (found["usc"] or found["cfr"] or _is_of_the_code(text, found)):
                yield _mention_in_a_code(found)
                break


def _is_of_the_code(text: str, found: re.Match[str]) -> bool:
    if _OF_ANOTHER_LAW.match(text, found.end()) or _ANOTHER_LAW_BEFORE.search(
        text, max(0, found.start() - 20), found.start()
    ):
        return False
    return int(found["title"]) > _MAX_TITLE_OF_AN_ACT or len(read_sections(found["sections"])[0]) > 2


def find_code_sections(text: str) -> Iterator[StatuteMention]:
    """Yield the mentions of the two federal codes, the Statutes at Large and the public laws, in no order."""
    for found in _IN_A_CODE.matches(text):
        if found["page"]:
            yield StatuteMention(*found.span(), f"{found['title']} Stat. {found['page']}")
        else:
            yield _mention_in_a_code(found)
    yield from _by_their_titles(text)
    for found in _BY_ANOTHER_NAME.matches(text):
        code = "26 U.S.C." if found["usc"] else "26 C.F.R."
        yield StatuteMention(*found.span(), code, as_the_code_has_them(code, found["sections"]))
    for found in _PUBLIC_LAW.finditer(text):
        yield StatuteMention(*found.span(), f"Pub. L. No. {found['congress']}-{found['law']}")


def find_rules(text: str) -> Iterator[StatuteMention]:
    """Yield the mentions of the federal rules, whose numbers stand after their name or before it."""
    for found in _RULES_NAMED.matches(text):
        before = None if found["rules"] else _RULES_BEFORE.search(text, max(0, found.start() - _REACH), found.start())
        if listed := (before or found)["rules"]:
            initials = (found["initials"] or "").lower().replace(".", "")
            kind = _KINDS_BY_INITIALS.get(initials) or (found["kind"] or found["long"]).title()
            rules = f"Fed. R. {kind}.{'' if kind == 'Evid' else ' P.'}"
            yield StatuteMention((before or found).start(), found.end(), rules, read_sections(listed))
