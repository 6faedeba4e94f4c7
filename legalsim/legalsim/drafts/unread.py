"""Finding what looks like a citation and was not understood as one."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from legalsim.citations.cases.parties import CASE_NUMBER
from legalsim.jurisdiction import Jurisdiction

_NAME = re.compile(r"(?:[A-Z][\w.&'’-]*\ ){1,4}(?:v|vs|Vs|versus)\.?\ +[\w(][\w.&'’-]*(?:\ [A-Z][\w.&'’-]*){0,3}")
_DECISION_BY_NUMBER = re.compile(
    rf"""
    \b (?: [Jj]udge?ment | [Dd]ecision | [Rr]uling | held | covered ) \b [^;\n]{{0,90}}? \b in \s
    (?P<number> {CASE_NUMBER.pattern} [\d-]{{0,12}} (?: / | \ of\  ) \d{{2,4}} )
    """,
    re.X,
)
_UNDER_APPEAL = re.compile(r"impugned|against|aggrieved|arises?|challeng|directed", re.I)
_LEAD_REACH = 120  # characters


class Unread(NamedTuple):
    """The span of something that was not understood, and the reason that the writer is given."""

    start: int
    end: int
    reason: str


@cache
def _series_beside_a_number(jurisdiction: Jurisdiction) -> re.Pattern[str]:
    """Return the pattern for the name of a reporter next to a number."""
    if jurisdiction.citation_style.unread:
        return jurisdiction.citation_style.unread
    names = {reporter.name.split()[0] for reporter in jurisdiction.reporters}
    series = "|".join(
        r"\.?".join(name) for name in sorted(names) if name.isupper() and name.isalpha() and len(name) > 2
    )
    numbers = r"[(\[]? \d [\d()\[\]\ ]{0,14}"
    return re.compile(rf"{numbers} \b (?:{series}) \b \.? (?:\ {numbers})? | \b (?:{series}) \.? \ {numbers}", re.X)


def find_unread_citations(rest: str, jurisdiction: Jurisdiction) -> Iterator[Unread]:
    """Yield what looks like a citation in `rest`, a text in which all that was understood has been masked."""
    for match in _series_beside_a_number(jurisdiction).finditer(rest):
        yield Unread(*match.span(), "It looks like a citation, but is incomplete or in a form that is not known.")
    for match in _NAME.finditer(rest):
        yield Unread(*match.span(), "It looks like the name of a case, but could not be read as one.")
    for match in _DECISION_BY_NUMBER.finditer(rest):
        if not _UNDER_APPEAL.search(rest, max(0, match.start() - _LEAD_REACH), match.end()):
            yield Unread(*match.span("number"), "A decision that is given only by its number cannot be looked up.")
