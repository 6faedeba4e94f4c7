"""Reporter and neutral citations, each reduced to one spelling."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache

from legalsim.citations.scanning import Scanner
from legalsim.jurisdiction import FOREIGN, Jurisdiction, Reporter

_S = r"\s{0,24}+"
_YEAR = r"(?:1[6-9]|20)\d\d"
_SUPP = rf"(?:\(?(?i:supp?l?)(?:ementary|ement)?(?![a-z])\.?\)?\.?{_S})?+"
_VOLUME = r"(?:\(\s?(?:\d{1,3}|[IVX]{1,4})\s?\)|\[\d{1,3}\]|-?\d{1,3}(?!\d)|I{1,3}(?=\s[A-Z]))"
_WORD = r"(?!Supp?l?\b|P(?:age|g)\b)[A-Z][A-Za-z']{0,11}+"
_SERIES = rf"{_WORD}(?:[.\s&(]{{1,3}}+{_WORD}){{0,5}}+\.?+(?:\)|(?<=\.)\s?\))?"
_PAGE = rf"[,.:]?{_S}(?:(?:at\s)?(?:[Pp]age|[Pp]g?)\.?{_S})?(?P<page>\d{{1,5}})(?!\d|[./-]\d\d?[./-]\d)"
# Every form is one run of optional parts; `_read` decides whether the words name a series.
_CANDIDATE = Scanner(
    r"[\dAIJM]",
    r"[\dA-Za-z]",
    rf"(?=\d|A\.?\s?I|I\.?\s?L|J\.?\s?T|MANU)(?:"
    rf"(?P<neutral>{_YEAR}:[A-Z]{{2,6}}(?:-[A-Z]{{2,4}})?:\d{{1,6}}|MANU/[A-Z]{{2,4}}/\d{{1,5}}/{_YEAR})|"
    rf"(?:(?P<lead>A\.?\s?I\.?\s?R|I\.?\s?L\.?\s?R|J\.?\s?T)[.,]?{_S}[(\[]?)?"
    rf"(?:(?P<year>{_YEAR})(?!\d)\s?[)\]]?[,.]?{_S})?"
    rf"(?P<before>{_SUPP}(?:(?:I\.?L\.?R|L\.?R)\.?\s(?=\d))?(?:{_VOLUME}\.?{_S})?{_SUPP})"
    rf"(?<![A-Za-z])(?P<series>{_SERIES}){_S}"
    rf"(?P<after>{_SUPP}(?:\(\s?\d{{1,2}}\s?\){_S})?(?:\(?S\.?C\.?\)?{_S})?){_PAGE})",
)
_COURT_AFTER = re.compile(r"\s{0,24}\(([A-Z][A-Za-z.& ]{1,14})\)")
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50}
_NOT_A_SERIES = frozenset("no nos rs act ad am pm pw dw fir slp wp ca ipc crpc cpc section s rule".split())


@dataclass(frozen=True)
class Citation:
    start: int
    end: int
    key: str
    """The one spelling that every way of writing it is reduced to."""
    year: int
    """The year of the report, or 0."""
    court: str
    """The code of the court that it implies, or ""."""


@lru_cache(maxsize=1 << 12)
def letters(text: str) -> str:
    return re.sub("[^a-z]", "", text.lower())


def roman_value(numeral: str) -> int:
    values = [_ROMAN[letter] for letter in numeral.upper()]
    return sum(-v if v < after else v for v, after in zip(values, [*values[1:], 0], strict=True))


@cache
def _series(jurisdiction: Jurisdiction) -> dict[str, Reporter]:
    return {letters(name): r for r in jurisdiction.reporters for name in (r.name, *r.spellings)}


@cache
def _courts(jurisdiction: Jurisdiction) -> dict[str, str]:
    return {letters(name): c.code for c in jurisdiction.courts for name in (c.code, c.name, *c.spellings)}


def court_code(name: str | None, jurisdiction: Jurisdiction) -> str:
    """The code of a court's name or abbreviation, or "" if it is not one of the jurisdiction's."""
    return _courts(jurisdiction).get(letters(name or ""), "")


def preference(key: str, jurisdiction: Jurisdiction) -> int:
    """The rank of a citation's series, the one that lawyers prefer first."""
    named = [(len(r.name), -rank) for rank, r in enumerate(jurisdiction.reporters) if f"{r.name} " in key]
    return -max(named)[1] if named else len(jurisdiction.reporters)


def series_of(key: str) -> str:
    return re.sub(r"[^A-Za-z]|Supp", "", key)


def contradicts(key: str, other: str) -> bool:
    """A case is reported once in a series. One wrong number is a misprint; more mean another case."""
    if series_of(key) != series_of(other):
        return False
    numbers = [re.findall(r"\d+", one) for one in (key, other)]
    return (
        numbers[0][-1] != numbers[1][-1] and len(numbers[0]) == len(numbers[1]) and numbers[0][:-1] != numbers[1][:-1]
    )


def find_citations(text: str, jurisdiction: Jurisdiction) -> Iterator[Citation]:
    position = 0
    while match := _CANDIDATE.search(text, position):
        citation = _read(text, match, jurisdiction)
        if citation:
            yield citation
        position = citation.end if citation else match.start() + 1


def _read(text: str, match: re.Match[str], jurisdiction: Jurisdiction) -> Citation | None:
    start, end = match.span()
    if neutral := match["neutral"]:
        first, court, *rest = re.split("[:/]", neutral)
        year = int(first if first.isdigit() else rest[-1])
        key = neutral.replace(":", " ") if letters(court) in _series(jurisdiction) else neutral
        return Citation(start, end, key, year, court_code(court.split("-")[0], jurisdiction))
    year, around = int(match["year"] or 0), f"{match['before']} {match['after']}"
    number = re.search(r"\d+|\b[IVX]+\b(?!\.?L)", around)
    volume = "" if not number else str(int(number[0]) if number[0].isdigit() else roman_value(number[0]))
    bracketed = bool(year) and not match["lead"] and text[start - 1 : start] in ("(", "[")
    bracketed = bracketed and text[match.end("year") : match.end("year") + 2].lstrip()[:1] in (")", "]")
    lead = match["lead"] or ("ILR" if "ilr" in letters(match["before"]) else "")
    found = _identify(lead, match["series"], year, volume, bracketed, jurisdiction)
    if not found:
        return None
    reporter, court = found
    if not court and (suffix := _COURT_AFTER.match(text, end)):
        court = court_code(suffix[1], jurisdiction)
        end = suffix.end() if court else end
    if "sup" in around.lower():
        volume = f"Supp {volume}"
    parts = {"year": year or "", "volume": volume, "court": court, "page": int(match["page"])}
    key = " ".join(reporter.form.format(name=reporter.name, **parts).replace("()", "").split())
    return Citation(start - bracketed, end, key, year, court)


def _identify(
    lead: str, words: str, year: int, volume: str, bracketed: bool, jurisdiction: Jurisdiction
) -> tuple[Reporter, str] | None:
    """The series and court that the words name."""
    series, name = _series(jurisdiction), letters(words)
    if lead and letters(lead) in series and (year or volume):
        if name == "scw":
            return series[name], series[name].court
        reporter = series[letters(lead)]
        return reporter, reporter.court or court_code(words, jurisdiction) or name.title()
    if name in series:
        reporter = series[name]
        if not year and ("{year}" in reporter.form or not volume):
            return None
        # "1983 AIR 409" is the apex court's own way of citing itself.
        return reporter, jurisdiction.courts[0].code if "{court}" in reporter.form else reporter.court
    if not year:
        return None
    for prefix, reporter in series.items():
        if name.startswith(prefix) and "{court}" in reporter.form and (rest := name[len(prefix) :]):
            if court := court_code(rest, jurisdiction):
                return reporter, court
            if prefix == "scconline":
                return reporter, rest.upper()
    capitals = sum(letter.isupper() for letter in words)
    if name not in _NOT_A_SERIES and len(name) <= 3 * capitals and (bracketed or (volume and capitals > 1)):
        court = court_code(words, jurisdiction) or ("" if volume else FOREIGN)
        return Reporter(name.upper()), court
    return None
