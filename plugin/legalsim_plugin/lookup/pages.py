"""The case within whose report a page lies."""

from legalsim.text.star_pages import first_page, page_starts, starred_citation
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import rows_of_citation
from legalsim_plugin.lookup.outside import outside_holders

_LONGEST_REPORT = 800  # pages
_FEWEST_TERMS_A_PAGE, _HEADNOTE = 200, 5  # terms; pages
_UNKNOWN_LENGTH = 15  # pages, for a case whose text is not held


def marks_its_page(snapshot: Snapshot, number: int, key: str, own: str) -> bool:
    """Whether the star pages of a case's report `own` show the whole of that page to be the case's."""
    if not authorities_of(snapshot).is_held(number):
        return False
    text = snapshot.store.text(number)
    return starred_citation(text, snapshot.case(number).citations) == own and first_page(key) < page_starts(text)[-1][1]


def case_around(snapshot: Snapshot, key: str) -> tuple[int, str] | None:
    """The nearest case that begins before the page and is long enough to reach it, and its citation."""
    volume, _, page = key.rpartition(" ")
    authorities = authorities_of(snapshot)
    for pages in range(1, min(int(page), _LONGEST_REPORT) if volume and page.isdecimal() else 0):
        earlier = f"{volume} {int(page) - pages}"
        for row in rows_of_citation(snapshot, earlier):
            # A misprint may have put any case on that page, so only its usual citation counts.
            if earlier in (*snapshot.citations.reported[row].split(" : "), *snapshot.case(row).citations):
                reaches = pages <= snapshot.cases.lengths[row] / _FEWEST_TERMS_A_PAGE + _HEADNOTE
                return (row, earlier) if reaches else None
        for number in outside_holders(snapshot, earlier) if pages <= _UNKNOWN_LENGTH else ():
            if authorities.is_attested(number) and earlier in authorities.case(number).citations:
                return number, earlier
    return None
