"""The ways in which a court treats an earlier case, and what one sentence says of one case."""

from dataclasses import dataclass

OVERRULED = "overruled"
PARTLY_OVERRULED = "partly overruled"
PER_INCURIAM = "per incuriam"
REVERSED = "reversed on appeal"
DISAPPROVED = "disapproved"
REFERRED = "referred to a larger bench"
DOUBTED = "doubted"
DISTINGUISHED = "distinguished"
FOLLOWED = "followed"
CITED = "cited"

RECALLED = "recalled"
AFFIRMED = "affirmed on appeal"
UPHELD = "upheld"
ABROGATED = "abrogated"
VACATED = "vacated"
SUPERSEDED = "superseded by statute"

NO_LONGER_BINDING = (OVERRULED, RECALLED, ABROGATED, PARTLY_OVERRULED, PER_INCURIAM, REVERSED, VACATED, SUPERSEDED)
"""After any of these a case, or a part of it, no longer binds."""
ON_APPEAL = (REVERSED, VACATED, AFFIRMED)
UNDECIDED = (REFERRED, DOUBTED)
NEGATIVE = (*NO_LONGER_BINDING, DISAPPROVED, *UNDECIDED)
KINDS = (*NEGATIVE, UPHELD, AFFIRMED, DISTINGUISHED, FOLLOWED, CITED)
"""The gravest first."""

RESTS_ON = "resting on an overruled case"
"""A caution that is inferred from the treatment of another case, and is never stored."""

GRAVE = "grave"
DOUBTFUL = "doubtful"
SOUND = "upheld"


def gravity_of(kind: str) -> str:
    """Return GRAVE, DOUBTFUL or SOUND for a kind of treatment."""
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

FIRM, HEDGED, QUOTED, DISSENT, SEPARATE_OPINION, ARGUED, INDIRECT, IN_SUBSTANCE, UNPARSED, UNSURE = range(10)
"""How far a statement can be relied on. All but the first are reasons for caution.

Only the collections of earlier releases have IN_SUBSTANCE and UNPARSED.
"""

IN_PART, OUTRIGHT, BY_CONTEXT = 1, 2, 4
"""The flags of a statement's extent. A disapproval is OUTRIGHT if it leaves nothing of a ruling: "wrongly decided".

A statement is BY_CONTEXT if its case is named only in a neighbouring sentence.
"""

OWN_COURT = -1
UNNAMED = -2
"""The agent of a statement, where that is not a case that the text mentions."""


@dataclass(frozen=True)
class Statement:
    """One sentence's treatment of one case.

    `subject` is the treated case and `agent` the treating one, both as places among the text's mentions; the agent may
    also be OWN_COURT or UNNAMED. `weight` is FIRM or a reason for caution. `start` and `end` span the words that say
    it. `percent` is the probability that the sentence treats the case so, and `extent` a sum of flags such as IN_PART.
    """

    subject: int
    kind: str
    agent: int
    weight: int
    start: int
    end: int
    percent: int = 100
    extent: int = 0
