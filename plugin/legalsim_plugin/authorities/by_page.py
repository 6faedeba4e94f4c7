"""Finding the case within whose report a cited page lies, when no case begins on that page."""

from legalsim.text.star_pages import first_page, page_starts, starred_citation
from legalsim_plugin.authorities.authority import Authorities, Authority

_MAX_REPORT_PAGES = 800
_MIN_TERMS_PER_PAGE = 200
_HEADNOTE_PAGES = 5
_PAGES_OF_A_CITED_ONLY_CASE = 15  # Its length is not known.


def marks_its_page(authority: Authority, key: str, own: str) -> bool:
    """Return whether the star pages of a case's report `own` show all of the page that `key` cites to be the case's."""
    text = authority.text
    if text is None:
        return False
    return starred_citation(text, authority.record.citations) == own and first_page(key) < page_starts(text)[-1][1]


def case_around(authorities: Authorities, key: str) -> tuple[Authority, str] | None:
    """Return the nearest case that begins before a cited page and is long enough to reach it, with its citation."""
    volume, _, page = key.rpartition(" ")
    if not (volume and page.isdecimal()):
        return None
    for distance in range(1, min(int(page), _MAX_REPORT_PAGES)):
        earlier = f"{volume} {int(page) - distance}"
        for judgment in map(authorities.judgment, authorities.rows_with_citation(earlier)):
            # A misprint may have put any case on that page, so only its usual citation counts.
            if earlier in (*judgment.printed_citations, *judgment.record.citations):
                max_pages = authorities.cases.lengths[judgment.number] / _MIN_TERMS_PER_PAGE + _HEADNOTE_PAGES
                return (judgment, earlier) if distance <= max_pages else None
        if distance <= _PAGES_OF_A_CITED_ONLY_CASE:
            for number in authorities.cited_only_with_citation(earlier):
                authority = authorities[number]
                if authority.is_attested and earlier in authority.record.citations:
                    return authority, earlier
    return None
