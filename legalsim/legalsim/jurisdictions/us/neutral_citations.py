"""Neutral (public-domain) citations, the Tax Court's memoranda, and the numbers of Westlaw, Lexis and Bloomberg.

Each is a year, a series and a number. Its key has that order and the series' standard spelling, however it is written:
"T.C. Memo. 2020-26" has the key "2020 T.C. Memo. 26".
"""

import re
from collections.abc import Iterator
from functools import cache

from reporters_db import REPORTERS

from legalsim.jurisdiction import BELOW_APEX
from legalsim.jurisdictions.us.citation_forms import Printed
from legalsim.text.scanning import Scanner

MEMORANDA, SUMMARY_OPINIONS = "T.C. Memo.", "T.C. Summary Opinion"
MORE_SERIES = {"NCSC": "neutral", "NCCOA": "neutral", "BL": "specialty_bloomberg"}
"""The series that reporters-db lacks, each with its kind."""

COURTS = {
    "CIT": "cit",
    "CO": "colo",
    "COA": "coloctapp",
    "DNH": "nhd",
    "DSD": "sdd",
    "FED App.": "ca6",
    "Guam": "guam",
    "IL": "ill",
    **{f"IL App ({district})": "illappct" for district in ("1st", "2d", "3d", "4th", "5th")},
    "ME": "me",
    "MP": BELOW_APEX,
    "MT": "mont",
    "NCBC": "ncbizct",
    "NCCOA": "ncctapp",
    "NCSC": "nc",
    "ND": "nd",
    "ND App": "ndctapp",
    "NMCA": "nmctapp",
    "NMCERT": "nm",
    "NMSC": "nm",
    "NY Slip Op": BELOW_APEX,
    "Ohio": BELOW_APEX,  # All of the state's courts share one sequence.
    "OK": "okla",
    "OK CIV APP": "oklacivapp",
    "OK CR": "oklacrimapp",
    "Pa. Super.": "pasuperct",
    "SD": "sd",
    MEMORANDA: "tax",
    SUMMARY_OPINIONS: "tax",
    "Tex. Bus.": "texbizct",
    "TSPR": "prsupreme",
    "UT": "utah",
    "UT App": "utahctapp",
    "VI Super": "visuper",
    "VT": "vt",
    "WI": "wis",
    "WI App": "wisctapp",
    "WY": "wyo",
}
"""The code of the court that gives each series of neutral citations."""

_WITH_HYPHENS = frozenset(("NCCOA", "NCSC", "NMCA", "NMCERT", "NMSC", "Ohio"))
_DIGITS = {"NMCA": 3, "NMCERT": 3, "NMSC": 3, "NY Slip Op": 5, "FED App.": 4, "DNH": 3}
"""The series whose numbers are filled with zeros to a fixed length."""
_OTHER_SPELLINGS = {"westlaw": "WL", "ohioapp": "Ohio", "tcsummop": SUMMARY_OPINIONS, "tcsummaryop": SUMMARY_OPINIONS}
_DASH = r"[-‐‑‒–—]"
_SEPARATOR = rf"(?: \s? {_DASH} \s? | \s{{1,2}} )"
_YEAR = r"(?: 19 | 20 ) \d\d"
_YEAR_FIRST = Scanner(
    "[12]",
    r"[\w.]",
    rf"""(?x: {_YEAR} {_SEPARATOR}
              (?P<series> [A-Za-z] [A-Za-z.'’&]{{0,12}}+ (?: \s [A-Za-z] [A-Za-z.'’&]{{0,12}}+ ){{0,6}}+
                          (?: \s? \( \d [a-z]{{1,2}} \) )? )
              {_SEPARATOR} (?P<number> \d{{1,9}}+ )
              (?: (?:WC)? -U \b | WC \b | [AMNPU] \b | \ ? \( U \) )?+ (?!\w) )""",
)
"""The letters after a number mark a decision as amended, modified, unpublished, or on workers' compensation."""
_TAX_COURT = re.compile(
    rf"""
    \b (?: T\.? \s? C\.? | Tax \s (?: Ct\.? | Court ) ) \s?
    (?i: (?P<memo> Mem (?: o (?:randum)? )? \.? (?: \s Op (?:\.|inion) )? | M\.? (?: \s \( (?:RIA|P-H) \) )? )
       | Summ? (?: \. | ary )? \s? Op (?: \. | inion )? )
    \s{{0,2}} (?: No\.\s )? (?P<year> {_YEAR} ) \s? {_DASH} \s? (?P<number> \d{{1,3}} ) \b
    """,
    re.X,
)


def _squeezed(series: str) -> str:
    return re.sub(r"[^a-z0-9]", "", series.lower())


@cache
def _series_by_spelling() -> dict[str, str]:
    editions = (series for entries in REPORTERS.values() for entry in entries for series in entry["editions"])
    of_databases = [series for series in editions if "LEXIS" in series]
    return {_squeezed(series): series for series in (*of_databases, "WL", "BL", *COURTS)} | _OTHER_SPELLINGS


def _printed(span: tuple[int, int], year: str, series: str, number: str) -> Printed:
    return Printed(*span, year, series, str(int(number)).zfill(_DIGITS.get(series, 0)), is_short=False)


def find_neutral_citations(text: str) -> Iterator[Printed]:
    """Yield these citations in a text, in no order."""
    for found in _TAX_COURT.finditer(text):
        yield _printed(found.span(), found["year"], MEMORANDA if found["memo"] else SUMMARY_OPINIONS, found["number"])
    for found in _YEAR_FIRST.matches(text):
        written, year = found["series"], found[0][:4]
        series = _series_by_spelling().get(_squeezed(written))
        # A short series must be in capitals, since "me", "Co." and "Ok" are words too.
        if series and (len(_squeezed(written)) > len("COA") or written.isupper()):
            yield _printed(found.span(), year, series, found["number"])


def is_a_year(volume: str) -> bool:
    """Return whether a citation's first number is a year, rather than a volume."""
    return bool(re.fullmatch(_YEAR, volume, re.X))


def as_courts_write(year: str, series: str, number: str) -> str:
    """Return a neutral citation in its court's own form, such as "2022-Ohio-1234"."""
    if series in (MEMORANDA, SUMMARY_OPINIONS):
        return f"{series} {year}-{number}"
    return ("-" if series in _WITH_HYPHENS else " ").join((year, series, number))
