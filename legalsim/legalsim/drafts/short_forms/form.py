"""The data that is read from a short form, and the comparison of its page with a case's."""

import re
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention

MAX_REPORT_PAGES = 300
"""A page that is this far beyond a report's first is taken to be outside it."""

PAGES_AFTER = re.compile(
    r"""
    ,? \ at\ _{2,} (?: [-–] _{2,} )? |
    [\s,]{0,4} (?: at \s+ (?: pp?\. \s* | pages? \s+ )? | pp?\. \s* | (?<=,\ ) )
    (?P<page> \d{1,5} ) \b (?! \ [A-Z]\w*\. )
    (?: [-–—] \d{1,5} \b )?
    (?: ,\ \d{1,5} (?: [-–—] \d{1,5} )? \b (?! \ [A-Za-z] ) )*
    (?: ,? \ (?: and\ | &\ )? nn?\. \ ? \d{1,3} )?
    """,
    re.X,
)
"""The pages after a short form, as in ", at 216-17, 220 n.3". The group "page" is the first, unless it is blank."""


class ShortForm(NamedTuple):
    """The span of a short form, what it says of its case, and the mention that it leads to."""

    start: int
    end: int
    name: str = ""
    """The name as it is written. "Id." has none."""
    volume: str = ""
    """The volume and reporter that it gives, spelled as in a citation's key: "903 U.S."."""
    antecedent: int | None = None
    """The place of the one fuller mention that it leads to, or None."""
    reason: str = ""
    """Why it leads to no case, for the writer. It is empty if it plainly means a statute, a book or the record."""


def find_first_pages(mention: CaseMention) -> list[int]:
    """Return the page at which each of a mention's reports begins. A database's long number is no page."""
    last_numbers = (key.rpartition(" ")[2] for key in mention.citations)
    return [int(number) for number in last_numbers if number.isdecimal() and len(number) < 5]


def may_have_page(mention: CaseMention, page: int) -> bool:
    """Return whether a page can be within one of a mention's reports. With no page or no report, it can."""
    first_pages = find_first_pages(mention)
    return not (page and first_pages) or any(0 <= page - first < MAX_REPORT_PAGES for first in first_pages)
