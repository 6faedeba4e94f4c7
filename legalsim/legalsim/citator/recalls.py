"""Reading the recall of a judgment that is named only by its date: "the decision of 18 July 2013 was recalled"."""

import re
from collections.abc import Iterator, Sequence

from legalsim.citations.linking.case_references import UNKNOWN, CaseReferences
from legalsim.citator import kinds
from legalsim.text.dates import dates_in, day_number

_RECALLED = re.compile(
    r"""
    \b (?:decision|judge?ment) (?:\ [\w]+){0,5}? \ (?:on|dated|of) \ (?P<date> \d[\w,./ -]{6,22} )
    \ (?:was|has\ been|had\ been|stands) \ (?!not|never) (?:\w+\ )? recalled
    """,
    re.X,
)
_SUPPOSED = re.compile(r"\b(?:[Ww]hether|[Ii]f|[Uu]nless|[Uu]ntil)\b")


def read_recalls_by_date(text: str, references: CaseReferences, days: Sequence[int]) -> Iterator[kinds.Statement]:
    """Yield a statement for each such recall of a case that a text mentions. `days` has each mention's date."""
    for found in _RECALLED.finditer(text) if "recalled" in text else ():
        dates = dates_in(found["date"], references.jurisdiction.day_first)
        places = [place for place, day in enumerate(days) if dates and day == day_number(dates[0])]
        sentence = references.sentence_at(found.start())
        if places and not _SUPPOSED.search(text, sentence.start, found.end()):
            named = [place for cases in sentence.lists for place in cases if place != UNKNOWN]
            agent = next((place for place in named if not references.is_among(place, places)), kinds.UNNAMED)
            yield kinds.Statement(places[0], kinds.RECALLED, agent, kinds.FIRM, sentence.start, sentence.end)
