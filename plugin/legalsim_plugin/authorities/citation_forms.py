"""Writing out a case's citation as a lawyer would copy it."""

import re
from collections import Counter

from legalsim.judgments.headers.reading import body_start
from legalsim.text.dates import long_date
from legalsim_plugin.authorities.authority import Authority

_MAX_CITATIONS_WRITTEN = 2
_MAX_CITERS_READ = 20
_WITHOUT_A_YEAR = re.compile(r"(?P<volume>\d{1,3}) \D+ (?P<page>\d+)(?: \(\D+\))?")  # 320 ITR 561


def cite_as(authority: Authority) -> str:
    """Return a case's title, two of its citations, and its court and date, as far as they are known."""
    record, jurisdiction = authority.record, authority.authorities.jurisdiction
    if write := jurisdiction.citation_writer:
        words = write(record, authority.citations, authority.year or 0)
    else:
        citations = jurisdiction.citation_style.listed(full_citations(authority))
        words = ", ".join(filter(None, [authority.title, citations]))
        date = record.known_date and long_date(record.known_date, jurisdiction.day_first)
        if court_and_date := ", ".join(filter(None, [record.court, date])):
            words += f" ({court_and_date})"
    return f"{words} [FICTIONAL]" if record.fictional else words


def full_citations(authority: Authority) -> list[str]:
    """Return the two citations of a case that lawyers prefer, each with the year of its report if that is known."""
    return [_add_year(authority, citation) for citation in authority.citations[:_MAX_CITATIONS_WRITTEN]]


def _add_year(authority: Authority, citation: str) -> str:
    """Return a citation with the year that the judgments, or the case's own header, print for it.

    A series that numbers its volumes straight through is stored without the year.
    """
    jurisdiction, numbers = authority.authorities.jurisdiction, _WITHOUT_A_YEAR.fullmatch(citation)
    if not numbers or jurisdiction.citation_writer:
        return citation
    with_year = re.compile(rf"\b((?:18|19|20)\d\d)\W{{1,4}}{numbers['volume']}\D{{2,24}}{numbers['page']}\b")
    years: Counter[str] = Counter()
    for citer in authority.latest_citers(_MAX_CITERS_READ):
        text, mentions = citer.text, citer.mentions
        for place in citer.places_of(authority):
            years.update(with_year.findall(text, mentions[place].start, mentions[place].end))
    if own_text := authority.text:
        years.update(with_year.findall(own_text, 0, body_start(own_text, jurisdiction)))
    return f"({years.most_common(1)[0][0]}) {citation}" if years else citation
