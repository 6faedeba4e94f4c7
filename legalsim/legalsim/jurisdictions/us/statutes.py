"""Mentions of the codes, the Statutes at Large, the federal rules and named Acts."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.jurisdictions.us.constitution import constitutional_mentions
from legalsim.statutes.catalogue import Catalogue
from legalsim.text.scanning import Scanner

_SECTION = r"\d{1,6} (?:\.\d{1,5})? [A-Za-z]{0,3} (?: [-–] \d{1,5} [a-z]? )? \b"  # 1983, 2000e-2, 1604.11
_SUBSECTIONS = r"(?: \s? \( (?:[A-Za-z]{1,4}|\d{1,3}) \) )*"
_SECTION_SIGN = r"(?: §\s?§? | (?i: sections? | secs?\. ) )"
_NEXT = r"(?: \s* (?:,|,?\s(?:and|or|to|through)) \s+ )"
# A number before "U.S.C." or "Stat." opens the next citation, and is no section of this one.
_SECTIONS = rf"""(?P<sections> {_SECTION} {_SUBSECTIONS}
                               (?: {_NEXT} {_SECTION} (?! \s* [A-Z][\w]*\. ) {_SUBSECTIONS} ){{0,12}} )"""
_IN_A_CODE = Scanner(
    "[0-9]",
    r"\w",
    rf"""(?x: (?P<title> \d{{1,3}} ) \s{{0,16}}
              (?: (?i: (?P<usc> U\.?\s?S\.?\s?C (?:ode|\.?\s?[AS]\b)? ) | (?P<cfr> C\.?\s?F\.?\s?R ) ) \.?
                  (?: ,? \s* \(? Supp\.? \s? [IVX]* \)? )? [\s,]* (?: (?: {_SECTION_SIGN} | pt\. | [Pp]art ) \s* )?
                  {_SECTIONS}
                | (?i:Stat) (?:\.\ ?L)? \.? \s{{1,16}} (?P<page> \d{{1,4}} ) \b ) )""",
)
_TITLE_AFTER = re.compile(
    rf"U\.\s?S\.\s?C(?:ode|\.)?,?\s+[Tt]it(?:le|\.)\s+(?P<title>\d\d?),?\s*{_SECTION_SIGN}\s*{_SECTIONS}", re.X
)
_RULE = re.compile(
    r"""
    (?: Fed\. \s? R(?:\.|ules?) \s? (?P<short> Civ | Crim | Evid | App | Bankr ) \. \s? (?: P(?:roc)?\. \s? )?
      | Federal\ Rules?\ of\ (?P<long> Civ | Crim | Evid | App | Bankr ) \w+ (?:\ Procedure)? \s )
    (?P<number> \d{1,4} (?:\.\d)? ) \b
    """,
    re.X,
)
_KIND = re.compile(r"(?:Act|Code)\b")
_NAME_BEFORE = re.compile(r"(?: [A-Z][\w'’-]* ,? \s{1,16} (?: (?:and|of|to|with|in|the|for) \s ){0,2} ){1,9} $", re.X)
_NOT_OF_A_NAME = re.compile(
    r"""
    ^ (?: (?: The | This | That | An? | Its | Such | Said | Under | By | In | See | As | But | Congress | Section
        | Title
            | Both | Each | Since | When | While | After | Before | Although | If | And | Cf | Compare | [IVX]+ ) ,? \s+
        | .* \s (?: of | in | to | and | with | for ) \ the \s | .* \s The \s | [a-z]+ \s )+
    """,
    re.X | re.S,
)
_YEAR_AFTER = re.compile(r"(?:\s+of|,)\s+(?:[A-Z][a-z]{2,8}\.?\s\d\d?,\s)?(?P<year>(?:1[789]|20)\d\d)\b")
_SECTIONS_BEFORE = re.compile(
    rf"{_SECTION_SIGN} \s* {_SECTIONS} \s+ of \s+ (?: [Tt]itle\ \w+\ of\ )? (?: the \s+ )? $", re.X
)
_SECTIONS_AFTER = re.compile(rf",? \s* \(? {_SECTION_SIGN} \s* {_SECTIONS}", re.X)
_BARE = re.compile(rf"§§? \s* {_SECTIONS} (?! \s+ of \b )", re.X)
# The name of another work, as in "Restatement (Second) of Torts § 402" or "Rev. Stat. § 1979".
_WORK_BEFORE = re.compile(r"(?P<word> \b (?: [A-Z][\w'’]+ | (?:Stat|Ann|Rev|Jur|Reg|Comp)s?\. ) ) \s+ $", re.X)
_OPENS_A_SENTENCE = re.compile(
    r"""See | Under | The | In | And | But | Because | Since | Although | While | When | If | Unlike | Like | By | For
      | With | To | As | That | Thus | Both | Neither | Nor | Yet | Compare | An | Whether | Of | On""",
    re.X,
)
_STATE_CODE = re.compile(r"(?:[A-Z][\w.']*\s+(?:&\s+)?){2,6}$")
_OWN_SECTION = re.compile(r"§§?\s*\d[\w.:–-]*\w")
_IN_CAPITALS = ("18 U.S.C.", "26 U.S.C.")  # § 1028A and § 409A, where the other titles have § 78j
_REACH = 130  # characters
_MIN_DISTINCTIVE_LENGTH = 3  # characters of a number. "§ 1983" is the one cited before; "§ 2" may be anything's.


def _numbers(sections: str) -> list[str]:
    """Return the section numbers in a list. "3729-3730" is two sections, and "2000e-2" is one."""
    numbers = []
    for number in re.findall(rf"(?x) {_SECTION}", re.sub(r"\([^()]*\)", "", sections)):
        first, _, last = number.replace("–", "-").partition("-")
        is_a_range = first.isdecimal() and last.isdecimal()
        numbers += [first, first[: max(0, len(first) - len(last))] + last] if is_a_range else [number.replace("–", "-")]
    return list(dict.fromkeys(number.lower() if len(number) > 4 else number for number in numbers))


def _as_the_code_has_them(code: str, sections: str) -> list[str]:
    """Return the section numbers with their letters in the code's case. A query may have either."""
    return [number.upper() if code in _IN_CAPITALS else number.lower() for number in _numbers(sections)]


def _of_federal_codes(text: str) -> Iterator[StatuteMention]:
    for found in _IN_A_CODE.matches(text):
        if found["page"]:
            yield StatuteMention(*found.span(), f"{found['title']} Stat. {found['page']}")
        else:
            code = f"{found['title']} {'U.S.C.' if found['usc'] else 'C.F.R.'}"
            yield StatuteMention(*found.span(), code, _as_the_code_has_them(code, found["sections"]))
    for found in _TITLE_AFTER.finditer(text):
        code = f"{found['title']} U.S.C."
        yield StatuteMention(*found.span(), code, _as_the_code_has_them(code, found["sections"]))
    for found in _RULE.finditer(text):
        kind = found["short"] or found["long"]
        yield StatuteMention(*found.span(), f"Fed. R. {kind}.{'' if kind == 'Evid' else ' P.'}", [found["number"]])


@lru_cache(maxsize=1 << 12)
def _state_code(stretch: str) -> tuple[int, str] | None:
    """Return the number of words before a state code's name in a stretch, and that name, or None."""
    from eyecite import get_citations
    from eyecite.models import FullLawCitation

    for citation in get_citations(stretch):
        if isinstance(citation, FullLawCitation) and citation.groups.get("section"):
            name = stretch[citation.token.start :].partition(" §")[0].removesuffix(" Ann.")
            return len(stretch[: citation.token.start].split()), name
    return None


def _of_state_codes(text: str) -> Iterator[StatuteMention]:
    for section in _OWN_SECTION.finditer(text):
        low = max(0, section.start() - _REACH // 2)
        may_be_one = re.search(r"(?:Code|Laws?|Ann\.|Stat\.)\s+$", text[low : section.start()])
        name = _STATE_CODE.search(text, low, section.start()) if may_be_one else None
        number = section[0].lstrip("§ \n").replace("–", "-")
        if name and (found := _state_code(" ".join([*name[0].split(), "§", number]))):
            skipped, code = found
            start = name.start() + [word.start() for word in re.finditer(r"\S+", name[0])][skipped]
            yield StatuteMention(start, section.end(), code, [number])


def _with_its_sections(text: str, start: int, end: int, title: str) -> StatuteMention:
    has_a_lead = text.endswith(("of ", "the "), 0, start)
    if before := has_a_lead and _SECTIONS_BEFORE.search(text, max(0, start - _REACH), start):
        return StatuteMention(before.start(), end, title, _numbers(before["sections"]))
    if after := _SECTIONS_AFTER.match(text, end):
        return StatuteMention(start, after.end(), title, _numbers(after["sections"]))
    return StatuteMention(start, end, title)


def _of_named_acts(text: str, catalogue: Catalogue) -> Iterator[StatuteMention]:
    """Yield the named Acts. A name with no year takes one only if the text gives that name a single year."""
    years: dict[str, set[int]] = defaultdict(set)
    named = []
    for kind in _KIND.finditer(text):
        is_after_a_name = text[text.rfind(" ", 0, max(0, kind.start() - 1)) + 1 : kind.start()][:1].isupper()
        before = _NAME_BEFORE.search(text, max(0, kind.start() - _REACH), kind.start()) if is_after_a_name else None
        words = _NOT_OF_A_NAME.sub("", before[0].rpartition(", ")[2]) if before else ""
        if not words or words.strip() in ("United States", "Federal", "State"):
            continue
        name, year = " ".join([*words.replace("’", "'").split(), kind[0]]), _YEAR_AFTER.match(text, kind.end())
        if year:
            years[name].add(int(year["year"]))
        named.append((kind.start() - len(words), (year or kind).end(), name, int(year["year"]) if year else 0))
    for start, end, name, its_year in named:
        only_year = min(years[name]) if len(years[name]) == 1 else 0
        yield _with_its_sections(text, start, end, catalogue.title(name, its_year or only_year))
    for short in catalogue.abbreviations:
        for found in re.finditer(rf"\b{short}\b", text) if short in text else ():
            yield _with_its_sections(text, *found.span(), catalogue.title(short))


def _bare_sections(text: str, known: list[StatuteMention]) -> Iterator[StatuteMention]:
    """Yield each "§ 1983" that stands alone, if the text gives that section with exactly one code or Act."""
    owners: dict[str, set[str]] = {}
    for mention in known:
        for number in mention.provisions:
            owners.setdefault(number, set()).add(mention.act or "")
    for found in _BARE.finditer(text):
        number = _numbers(found["sections"])[0]
        acts = owners.get(number, set())
        if len(acts) != 1 or len(number) < _MIN_DISTINCTIVE_LENGTH:
            continue
        work = _WORK_BEFORE.search(text, max(0, found.start() - _REACH), found.start())
        if not work or _OPENS_A_SENTENCE.fullmatch(work["word"]):
            yield StatuteMention(*found.span(), min(acts), [number])


def find_statutes(text: str, catalogue: Catalogue) -> list[StatuteMention]:
    """Return the mentions of statutes in a cleaned text, in order.

    Of two that overlap, the one that starts first stays, and then the one that is read first here.
    """
    found = [
        *_of_federal_codes(text),
        *_of_state_codes(text),
        *constitutional_mentions(text),
        *_of_named_acts(text, catalogue),
    ]
    kept: list[StatuteMention] = []
    for mention in sorted([*found, *_bare_sections(text, found)], key=lambda candidate: candidate.start):
        if not kept or mention.start >= kept[-1].end:
            kept.append(mention)
    return kept
