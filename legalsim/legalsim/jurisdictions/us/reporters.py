"""Reporter citations. eyecite reads them, but is given only the short stretches of a text that may be one."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from reporters_db import REPORTERS, VARIATIONS_ONLY

from legalsim.citations.cases.mentions import Citation
from legalsim.jurisdiction import BELOW_APEX, Reporter
from legalsim.jurisdictions.us.citation_forms import Printed, find_in_standard_spelling, find_other_forms
from legalsim.jurisdictions.us.courts import SUPREME_COURT, code_of_abbreviation
from legalsim.jurisdictions.us.neutral_citations import COURTS, MORE_SERIES, find_neutral_citations, is_a_year
from legalsim.jurisdictions.us.record_citations import is_of_the_record
from legalsim.text.scanning import Scanner

UNITED_STATES_REPORTS = "U.S."
_OF_THE_SUPREME_COURT = (UNITED_STATES_REPORTS, "S. Ct.", "L. Ed. 2d", "L. Ed.", "U.S.L.W.", "U.S. LEXIS")
_PREFERRED_KINDS = ("federal", "state_regional", "neutral", "state")
EARLY_VOLUMES = {
    "Dall.": range(1, 5),
    "Cranch": range(5, 14),
    "Wheat.": range(14, 26),
    "Pet.": range(26, 42),
    "How.": range(42, 66),
    "Black": range(66, 68),
    "Wall.": range(68, 91),
    "Otto": range(91, 108),
}
"""The volumes of the United States Reports that were first numbered under their reporters' names."""

_GAP = r"\s{0,16}+"  # as wide as a star page that has been blanked
_SERIES_WORD = r"""(?: [A-Z][A-Za-z'’]{0,13}+ \.?+ | & | (?:of|and|the)\b | \d(?:d|st|nd|rd|th)\b \.?+
                     | \( [\w.\ &]{1,16} \) )"""  # F., App'x, 2d, (2d), (4 Wheat.)
_STRETCH = Scanner(
    "[0-9]",
    r"\w",
    rf"""(?x: \d{{0,5}}+ (?: -\d\b )? (?: {_GAP} (?=[A-Z]) (?: {_SERIES_WORD} {_GAP} ){{1,7}}
                                          ,? {_GAP} (?: at {_GAP} )? (?: pp?\. {_GAP} )?
                                        | - [A-Z][A-Za-z]{{1,7}} - )                        # 2015-Ohio-1234
              (?: \d{{1,9}}+ (?!d\b|th\b) | _{{2,}}+ ) )""",
)
_USUAL_SHAPE = re.compile(r"(?P<volume>\d{1,3})(?P<series>[ A-Z].*\D)(?P<page>\d{1,5})")
_CITES_SOMETHING = re.compile(r"\d\s[A-Z]|§")
_NAME_REACH = 100  # characters before a citation
_MAX_QUERY_LENGTH = 1000  # characters. So short a text may be a query, in which capitals mean nothing.


def _kinds() -> dict[str, str]:
    entries = (entry for entries in REPORTERS.values() for entry in reversed(entries))
    kinds = {series: entry["cite_type"] for entry in entries for series in entry["editions"]}
    return kinds | MORE_SERIES


KINDS = _kinds()
"""For each series, whether it is "federal", "state", "neutral" and so on."""


def _rank(series: str) -> tuple[int, int]:
    orders = ((_OF_THE_SUPREME_COURT, series), (_PREFERRED_KINDS, KINDS[series]))
    first, second = (order.index(value) if value in order else len(order) for order, value in orders)
    return first, second


SERIES = tuple(Reporter(name, "{volume} {name} {page}") for name in sorted(KINDS, key=_rank))


@lru_cache(maxsize=1 << 10)
def court_of_series(series: str) -> str:
    """Return the code of the court that a series implies, or "" for a specialty series.

    A state's official reports have the abbreviation of its court.
    """
    if series in _OF_THE_SUPREME_COURT:
        return SUPREME_COURT
    kind = KINDS.get(series, "specialty")
    if kind.startswith("specialty"):
        return ""
    is_official = kind in ("state", "neutral")
    name = re.sub(r" ?\d(?:d|th)$", "", series) if is_official else ""
    return code_of_abbreviation(name) or code_of_abbreviation(name.replace("App.", "Ct. App.")) or BELOW_APEX


def court_of(volume: str, series: str) -> str:
    """Return the code of the court that a citation implies. "Ohio" is one court's reports, but all courts' numbers."""
    return COURTS[series] if series in COURTS and is_a_year(volume) else court_of_series(series)


def parts_of_key(key: str) -> tuple[str, str, str]:
    """Return a citation's volume, series and page."""
    volume, _, rest = key.partition(" ")
    series, _, page = rest.rpartition(" ")
    return volume, series, page


def _squeezed(series: str) -> str:
    return re.sub(r"[^a-z0-9]", "", series.lower())


@cache
def _spellings() -> dict[str, str]:
    variations = {_squeezed(spelling): names[0] for spelling, names in VARIATIONS_ONLY.items() if len(names) == 1}
    return variations | {_squeezed(series.name): series.name for series in reversed(SERIES)}


@lru_cache(maxsize=1 << 16)
def _by_eyecite(stretch: str) -> Printed | None:
    """Return the citation that eyecite reads at the start of a stretch, or None.

    eyecite takes a second to import, which a search for plain words should not wait for.
    """
    from eyecite import get_citations
    from eyecite.models import FullCaseCitation, ShortCaseCitation

    for citation in get_citations(stretch):
        if (
            isinstance(citation, FullCaseCitation | ShortCaseCitation)
            and citation.groups.get("volume")
            and not citation.token.start
        ):
            # Where a spelling fits several series, eyecite's order differs from one process to the next.
            guess = citation.edition_guess
            editions = [guess] if guess else citation.exact_editions or citation.variation_editions
            series = min(edition.short_name for edition in editions)
            is_short = isinstance(citation, ShortCaseCitation)
            return Printed(
                0, citation.token.end, citation.groups["volume"], series, citation.groups["page"] or "", is_short
            )
    return None


def _read(stretch: str, may_respell: bool) -> Printed | None:
    """Return the citation that a stretch of text is, or None.

    Citations that differ only in volume and page are read alike, so eyecite is asked once for them all.
    """
    usual = _USUAL_SHAPE.fullmatch(stretch)
    if not usual:
        return _by_eyecite(stretch)
    found = _by_eyecite(f"1{usual['series']}1")
    if not found and may_respell and (series := _spellings().get(_squeezed(usual["series"]))):
        found = _by_eyecite(f"1 {series} 1")
    if not found or (found.volume, found.page) != ("1", "1"):
        return found and _by_eyecite(stretch)
    return _in_numbered_reports(found._replace(volume=usual["volume"], page=usual["page"]))


def _in_numbered_reports(printed: Printed) -> Printed:
    """Return a citation such as "4 Wheat. 316" as that of the United States Reports, and any other as it is."""
    volume, early = int(printed.volume), EARLY_VOLUMES.get(printed.series, ())
    if 0 < volume <= len(early):
        return printed._replace(volume=str(early[volume - 1]), series=UNITED_STATES_REPORTS)
    return printed._replace(volume=str(volume))


@cache
def _series_by_capitals() -> dict[str, str]:
    """Return the series by their names in capitals, without those that eyecite reads as a spelling of another."""
    return {name.upper(): name for name in reversed(KINDS) if name not in VARIATIONS_ONLY or name.endswith(".")}


def _in_usual_forms(text: str, is_a_query: bool) -> Iterator[Printed]:
    """Yield the citations that eyecite reads."""
    # A query is read in capitals, and "F.3D" has then lost the shape of a series.
    shaped = re.sub(r"(?<=\d)(?:D|TH)\b", lambda found: found[0].lower(), text) if is_a_query else text
    for match in _STRETCH.matches(shaped):
        stretch, start = " ".join(match[0].replace("’", "'").split()), match.start()
        # A reporter is never spelled as plain words: "in 1925 Congress 2" is not put right.
        if found := _read(stretch, is_a_query or stretch.count(".") > 1):
            yield found._replace(start=start, end=match.end())


def printed_citations(text: str) -> Iterator[Printed]:
    """Yield the full and short citations of reports in a text, in order and without overlaps.

    Citations of the record, such as "1 App. 24", are left out.
    """
    is_a_query = len(text) <= _MAX_QUERY_LENGTH
    standard = find_in_standard_spelling(text, _series_by_capitals()) if is_a_query else ()
    reports = [*map(_in_numbered_reports, standard), *_in_usual_forms(text, is_a_query), *find_other_forms(text)]
    found = [*find_neutral_citations(text), *(one for one in reports if not is_of_the_record(text, one.start, one.end))]
    last = None
    for printed in sorted(found, key=lambda printed: (printed.start, -printed.end)):
        if last and printed.start < last.end:
            continue
        if not printed.series and last and printed.start - last.end < 3 * _NAME_REACH:
            printed = printed._replace(
                series="" if _CITES_SOMETHING.search(text, last.end, printed.start) else last.series
            )
        if printed.series:
            yield (last := printed)


def find_citations(text: str) -> Iterator[Citation]:
    """Yield the full citations in a text that have a page, in order and without overlaps."""
    for printed in printed_citations(text):
        if printed.page and not printed.is_short:
            yield Citation(
                printed.start, printed.end, printed.key, printed.year, court_of(printed.volume, printed.series)
            )
