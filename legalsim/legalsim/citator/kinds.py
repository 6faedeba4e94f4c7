"""The ways in which a court treats an earlier case, and what one sentence says of one case."""

from dataclasses import dataclass

OVERRULED, PARTLY_OVERRULED, PER_INCURIAM = "overruled", "partly overruled", "per incuriam"
REVERSED, DISAPPROVED = "reversed on appeal", "disapproved"
REFERRED, DOUBTED = "referred to a larger bench", "doubted"
DISTINGUISHED, FOLLOWED, CITED = "distinguished", "followed", "cited"

NEGATIVE = (OVERRULED, PARTLY_OVERRULED, PER_INCURIAM, REVERSED, DISAPPROVED, REFERRED, DOUBTED)
KINDS = (*NEGATIVE, DISTINGUISHED, FOLLOWED, CITED)
"""The gravest first. A collection stores a kind as its place here."""

FIRM, HEDGED, QUOTED, DISSENT, SEPARATE_OPINION, ARGUED, INDIRECT = range(7)
"""How far a statement can be relied on. All but the first are reasons for caution."""

OWN_COURT, UNNAMED = -1, -2
"""The agent of a statement, where that is not a case that the text mentions."""


@dataclass(frozen=True)
class Statement:
    """`subject` is the case that is treated, and `agent` the one that treats it. Both are places among mentions."""

    subject: int
    kind: str
    agent: int
    weight: int
    start: int
    end: int
