"""Reading the editorial notes of a law report: "A v. B; C v. D - overruled.", and the same in a table."""

import re
from collections.abc import Iterator, Sequence

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citator import kinds
from legalsim.citator.kinds import FIRM, OWN_COURT, Statement

EDITORIAL_NOTES = {
    "overruled": kinds.OVERRULED,
    "partly overruled": kinds.PARTLY_OVERRULED,
    "partially overruled": kinds.PARTLY_OVERRULED,
    "overruled in part": kinds.PARTLY_OVERRULED,
    "per incuriam": kinds.PER_INCURIAM,
    "reversed": kinds.REVERSED,
    "disapproved": kinds.DISAPPROVED,
    "dissented from": kinds.DISAPPROVED,
    "not correct law": kinds.DISAPPROVED,
    "not good law": kinds.DISAPPROVED,
    "doubted": kinds.DOUBTED,
    "referred to larger bench": kinds.REFERRED,
    "distinguished": kinds.DISTINGUISHED,
    "inapplicable": kinds.DISTINGUISHED,
    "followed": kinds.FOLLOWED,
    "relied on": kinds.FOLLOWED,
    "relied upon": kinds.FOLLOWED,
    "approved": kinds.FOLLOWED,
    "affirmed": kinds.FOLLOWED,
    "applied": kinds.FOLLOWED,
}
"""What a law report's editor puts after a case in the list of those cited."""

_WORDS = "|".join(note.replace(" ", r"\s+") for note in sorted(EDITORIAL_NOTES, key=len, reverse=True))
_NOTE = re.compile(
    rf"""
    [\s.,:)\]]{{0,12}} [-–—]? \s{{0,4}} (?: held \s+ )? (?P<note> {_WORDS} )
    (?= \. | [ \t]* (?:\n\s*(?-i:[A-Z(\[\d])|$) | \s+ Paras? \b )
    """,
    re.I | re.X,
)
_NEXT_IN_LIST = re.compile(r"[\s.)\]]{0,6}(?:[;,:]|[;,]?\s*and)\s{0,6}")


def read_editorial_notes(text: str, mentions: Sequence[CaseMention]) -> Iterator[Statement]:
    """Yield a statement for each case of a list that an editorial note follows."""
    for last, mention in enumerate(mentions):
        if not (mention.citations and (found := _NOTE.match(text, mention.end))):
            continue
        first = last
        while first and _NEXT_IN_LIST.fullmatch(text, mentions[first - 1].end, mentions[first].start):
            first -= 1
        # In prose the same words may be a verb: "as the Court in A v. B affirmed."
        if not re.search(r"[a-z,] $", text[max(0, mentions[first].start - 2) : mentions[first].start]):
            kind = EDITORIAL_NOTES[" ".join(found["note"].lower().split())]
            for place in range(first, last + 1):
                yield Statement(place, kind, OWN_COURT, FIRM, mentions[first].start, found.end())
