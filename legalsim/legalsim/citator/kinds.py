"""The ways in which a court treats an earlier case, and what one sentence says of one case."""

from dataclasses import dataclass

OVERRULED, PARTLY_OVERRULED, PER_INCURIAM = "overruled", "partly overruled", "per incuriam"
REVERSED, DISAPPROVED = "reversed on appeal", "disapproved"
REFERRED, DOUBTED = "referred to a larger bench", "doubted"
DISTINGUISHED, FOLLOWED, CITED = "distinguished", "followed", "cited"

RECALLED, AFFIRMED, UPHELD = "recalled", "affirmed on appeal", "upheld"
ABROGATED, VACATED, SUPERSEDED = "abrogated", "vacated", "superseded by statute"

FALLS = (OVERRULED, RECALLED, ABROGATED, PARTLY_OVERRULED, PER_INCURIAM, REVERSED, VACATED, SUPERSEDED)
"""After any of these a case, or a part of it, no longer binds."""
ON_APPEAL = (REVERSED, VACATED, AFFIRMED)
UNDECIDED = (REFERRED, DOUBTED)
NEGATIVE = (*FALLS, DISAPPROVED, *UNDECIDED)
KINDS = (*NEGATIVE, UPHELD, AFFIRMED, DISTINGUISHED, FOLLOWED, CITED)
"""The gravest first."""

RESTS_ON = "resting on an overruled case"
"""A caution that is inferred from the treatment of another case, and is never stored."""

GRAVE, DOUBTFUL, SOUND = "grave", "doubtful", "upheld"


def gravity_of(kind: str) -> str:
    if kind in (*UNDECIDED, RESTS_ON):
        return DOUBTFUL
    return GRAVE if kind in NEGATIVE else SOUND


STORED = (
    OVERRULED,
    PARTLY_OVERRULED,
    PER_INCURIAM,
    REVERSED,
    DISAPPROVED,
    *UNDECIDED,
    DISTINGUISHED,
    FOLLOWED,
    CITED,
    RECALLED,
    AFFIRMED,
    UPHELD,
    ABROGATED,
    VACATED,
    SUPERSEDED,
)
"""A collection stores a kind as its place here."""

FIRM, HEDGED, QUOTED, DISSENT, SEPARATE_OPINION, ARGUED, INDIRECT, IN_SUBSTANCE, UNPARSED = range(9)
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
