"""The verdict on a citation. This is the only place where the comparisons of its parts become a result."""

from collections.abc import Sequence
from typing import NamedTuple

from legalsim_plugin.check.report import (
    AGREES,
    CAUTION,
    CONFIRMED,
    DATE,
    DOCKET_NUMBER,
    FAILED,
    PAGE,
    PINPOINT,
    UNCHECKED,
    CitationPart,
)

_LOCATING_PARTS = (PAGE, DOCKET_NUMBER, DATE)
"""The parts by which a reader can find the decision. A name and a year are not enough."""


class Verdict(NamedTuple):
    """The result of the citation check, with the parts that gave it."""

    result: str
    reasons: list[CitationPart]
    """The parts that differ or, if none does, that cannot be checked. It is empty if all agree."""

    @property
    def message(self) -> str:
        """The sentences of its reasons, each once."""
        return " ".join(dict.fromkeys(part.message for part in self.reasons if part.message))


def judge_citation(parts: Sequence[CitationPart], is_presumed: bool = False) -> Verdict:
    """Return the verdict on a citation: it is confirmed only if every part agrees, and one of them locates the case.

    `is_presumed` says that the parts were compared with only the likeliest of several decisions. A pinpoint is left
    out, because it has a check of its own.
    """
    parts = [part for part in parts if part.part != PINPOINT]
    if different := [part for part in parts if part.is_different]:
        return Verdict(FAILED if any(part.is_certain for part in different) else CAUTION, different)
    not_compared = [part for part in parts if part.outcome != AGREES]
    if is_presumed:
        return Verdict(CAUTION, not_compared)
    if not_compared or not any(part.part in _LOCATING_PARTS for part in parts):
        return Verdict(UNCHECKED, not_compared)
    return Verdict(CONFIRMED, [])
