"""The editor's markers in a law report: "A v. B; C v. D - overruled.", and the same in a table."""

import re
from collections.abc import Iterator, Sequence

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citator.cues import MARKERS
from legalsim.citator.kinds import FIRM, OWN_COURT, Statement

_WORDS = "|".join(marker.replace(" ", r"\s+") for marker in sorted(MARKERS, key=len, reverse=True))
_MARKER = re.compile(
    rf"""
    [\s.,:)\]]{{0,12}} [-–—]? \s{{0,4}} (?: held \s+ )? (?P<marker> {_WORDS} )
    (?= \. | [ \t]* (?:\n\s*(?-i:[A-Z(\[\d])|$) | \s+ Paras? \b )
    """,
    re.I | re.X,
)
_NEXT_IN_LIST = re.compile(r"[\s.)\]]{0,6}(?:[;,:]|[;,]?\s*and)\s{0,6}")


def marked_treatments(text: str, mentions: Sequence[CaseMention]) -> Iterator[Statement]:
    for last, mention in enumerate(mentions):
        if not (mention.citations and (found := _MARKER.match(text, mention.end))):
            continue
        first = last
        while first and _NEXT_IN_LIST.fullmatch(text, mentions[first - 1].end, mentions[first].start):
            first -= 1
        # In prose the same words may be a verb: "as the Court in A v. B affirmed."
        if not re.search(r"[a-z,] $", text[max(0, mentions[first].start - 2) : mentions[first].start]):
            kind = MARKERS[" ".join(found["marker"].lower().split())]
            for place in range(first, last + 1):
                yield Statement(place, kind, OWN_COURT, FIRM, mentions[first].start, found.end())
