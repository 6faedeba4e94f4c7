"""What follows a citation: the pages that it points to, and the parenthesis with its court and year."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from legalsim.drafts.references import Pinpoint
from legalsim.jurisdictions.us.courts import code_of_abbreviation
from legalsim.jurisdictions.us.reporters import printed_citations
from legalsim.text.dates import day_number, parse_date

_PAGES = r"""(?: \*?\d{1,5} (?: [-–—] \d{1,5} )? \b | _{2,} (?: [-–] _{2,} )? )"""
_ONE_PINPOINT = rf"""
    (?: (?: at \s+ )? (?: (?:pp?\.|pages?) \s* )? {_PAGES}
      | (?: and \s+ | & \s* )? (?: nn?\. | notes? | fn\. | ¶¶? ) \s* {_PAGES}
      | et\ seq\. )
    """
PINPOINTS = re.compile(rf"(?: (?: ,\s{{0,16}} | \s{{1,16}} (?=at|n\.|nn\.|&|et\ ) ) {_ONE_PINPOINT} )*", re.X)
_DECIDED = re.compile(
    r"""
    ,? \s{0,16} \( (?P<court> [^()]{0,45}? ) [\s,]*
    (?P<day> [A-Z][a-z]{2,8} \.? \s \d\d? , \s )?           # the day of a case that is not reported
    (?P<year> (?:1[6-9]|20)\d\d )
    (?: , \ (?: no | pet\. | writ | orig\. ) [\w.'’\ ]{0,30} )? \)     # in Texas, what became of the appeal
    """,
    re.X,
)
_PAGE = re.compile(r"(?<![\d.*¶])(?<!n\.\s)(?P<first>\d{1,5})(?:[-–—](?P<last>\d{1,5}))?\b")
_AT = re.compile(r"\bat\s+(?:pp?\.\s*|pages?\s+)?(?=\d)|\bpp?\.\s*(?=\d)")
_MAX_RANGE = 60  # pages


class Decided(NamedTuple):
    """The court's code and the year in a citation's parenthesis, and the offset at which it ends."""

    end: int
    court: str
    year: int
    day: int = 0
    """The date as the integer YYYYMMDD, if it is given in full."""


def decided_at(text: str, offset: int) -> Decided | None:
    """Return the court and year of a parenthesis such as "(9th Cir. 1995)" at an offset, or None."""
    found = _DECIDED.match(text, offset)
    if not found or (found["court"] and not re.match(r"[A-Z\d]", found["court"])):
        return None
    day = day_number(parse_date(found["day"] + found["year"], day_first=False)) if found["day"] else 0
    return Decided(found.end(), code_of_abbreviation(found["court"]), int(found["year"]), day)


def pinpoints_end(text: str, offset: int, ceiling: int) -> int:
    """Return where the pinpoints that begin at an offset end, no later than `ceiling`."""
    found = PINPOINTS.match(text, offset, ceiling)
    return found.end() if found else offset


def _pages(found: re.Match[str]) -> Sequence[int]:
    """Return the pages of a pinpoint. "495-97" ends at 497. Of a very long range, only the ends are returned."""
    first, last = found["first"], found["last"] or found["first"]
    last = first[: max(0, len(first) - len(last))] + last
    if 0 <= int(last) - int(first) <= _MAX_RANGE:
        return range(int(first), int(last) + 1)
    return int(first), int(last)


def pinpoint_of(text: str, start: int, end: int) -> Pinpoint | None:
    """Return the pages that the mention with this span points to, in the first report that has any, or None."""
    words = text[start:end]
    printed = list(printed_citations(words))
    stretches = [
        (citation.end - len(citation.page) * citation.is_short, ceiling, citation.series)
        for citation, ceiling in zip(printed, [*(citation.start for citation in printed[1:]), len(words)], strict=False)
    ]
    if not printed and (at := _AT.search(words)) and not re.search(r"\b(?:ante|post)\b", words):
        stretches = [(at.end(), len(words), "")]
    for low, ceiling, series in stretches:
        bracket = words.find("(", low, ceiling)
        if found := list(_PAGE.finditer(words, low, ceiling if bracket < 0 else bracket)):
            pages = tuple(page for match in found for page in _pages(match))
            return Pinpoint(start + found[0].start(), start + found[-1].end(), range(0), pages, series)
    return None
