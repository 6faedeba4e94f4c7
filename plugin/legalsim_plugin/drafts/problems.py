"""What can be wrong with an authority in a draft."""

from dataclasses import dataclass

NEGATIVE_TREATMENT, MISQUOTED, WRONG_CITATION = "negative treatment", "misquoted", "wrong citation"
UNCLEAR, NOT_HELD = "ambiguous", "not in this collection"
PROBLEMS = (NEGATIVE_TREATMENT, MISQUOTED, WRONG_CITATION, UNCLEAR, NOT_HELD)
"""The gravest first."""


@dataclass(frozen=True)
class Problem:
    kind: str
    message: str
    passage: str | None = None
    """For a misquotation, the judgment's nearest words."""
    paragraph: str | None = None
    offset: int | None = None
    """Where those words are in the judgment. None if its text is not held."""
