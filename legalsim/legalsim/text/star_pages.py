"""Star pages: the marks, such as "[*549]", that show where each page of the printed report begins.

A slip opinion's own pages are not a report's, and are marked "[*slip 5]".
"""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache

STAR_PAGE = re.compile(r"\[\*(?:slip )?\d{1,5}\]")
"""The mark of a page of either kind."""
_REPORT_PAGE = re.compile(r"\[\*(\d{1,5})\]")
SLIP_PAGE = re.compile(r"\[\*slip (\d{1,5})\] ?")
_MAX_UNMARKED_PAGES = 60  # pages of syllabus and argument, which a publisher may leave out


def star_page(page: int | str) -> str:
    """Return the mark for the start of a page, such as "[*549]"."""
    return f"[*{page}]"


def slip_page(page: int) -> str:
    """Return the mark for the start of a slip opinion's page, such as "[*slip 5]"."""
    return f"[*slip {page}]"


def slip_page_at(text: str, offset: int) -> int | None:
    """Return the slip opinion's page at an offset, or None if no such page is marked before it."""
    start = text.rfind("[*slip ", 0, offset + len("[*slip "))
    mark = SLIP_PAGE.match(text, start) if start >= 0 else None
    return int(mark[1]) if mark else None


@lru_cache(maxsize=32)
def page_starts(text: str) -> list[tuple[int, int]]:
    """Return the offset and number of each page, or an empty list if the text has no marks.

    The first page has no mark of its own, and is given offset 0.
    """
    marks = [(mark.start(), int(mark[1])) for mark in _REPORT_PAGE.finditer(text)] if "[*" in text else []
    return [(0, marks[0][1] - 1), *marks] if marks else []


def page_at(text: str, offset: int) -> int | None:
    """Return the number of the page at an offset, or None if the text has no marks."""
    starts = page_starts(text)
    place = bisect_right(starts, offset, key=lambda start: start[0]) - 1
    return starts[place][1] if starts else None


def spans_of_pages(text: str, pages: tuple[int, ...]) -> list[tuple[int, int]]:
    """Return the span of each of these pages that the text has."""
    starts = page_starts(text)
    ends = [*(start for start, _ in starts[1:]), len(text)]
    return [(start, end) for (start, page), end in zip(starts, ends, strict=False) if page in pages]


def first_page(citation: str) -> int:
    """Return the page at which a citation's report begins, or 0 if it does not end in a number."""
    page = citation.rpartition(" ")[2]
    return int(page) if page.isdecimal() else 0


def starred_citation(text: str, citations: Sequence[str]) -> str | None:
    """Return the one of a case's parallel citations whose pages the marks give, or None.

    It is the report that begins just before the first mark.
    """
    starts = page_starts(text)
    near = [key for key in citations if starts and 0 <= starts[0][1] - first_page(key) <= _MAX_UNMARKED_PAGES]
    return max(near, key=first_page, default=None)


def has_citable_pages(text: str, citations: Sequence[str]) -> bool:
    """Return whether the marks are the pages of the first citation, which is the one that a lawyer copies."""
    return bool(citations) and starred_citation(text, citations) == citations[0]
