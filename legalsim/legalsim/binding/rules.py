"""The interface to a jurisdiction's doctrine of precedent. A day is a date as the integer YYYYMMDD."""

from collections.abc import Sequence
from typing import Protocol

from legalsim.binding.force import Force
from legalsim.binding.forum import Forum


class Decision(Protocol):
    """The facts about a case that decide whom it binds. A rule reads only those that it needs, since some are slow."""

    @property
    def court(self) -> str:
        """The code of its court. It may also be "", `FOREIGN`, `BELOW_APEX` or a code that no court has."""

    @property
    def days(self) -> tuple[int, int]:
        """The first and last day on which it can have been decided. Both are 0 if nothing is known."""

    @property
    def bench(self) -> tuple[int, bool] | None:
        """The least number of its judges and whether that is the exact number, or None if it is not known."""

    @property
    def is_published(self) -> bool | None:
        """Whether its court published it as a precedent, or None if its source does not say."""

    @property
    def citations(self) -> Sequence[str]:
        """Its reporter citations."""


class PrecedentRules(Protocol):
    """Says which decisions bind which courts, in one jurisdiction."""

    examples: tuple[str, ...]
    """Some names of forums, which show a user what may be typed."""

    def read_forum(self, typed: str) -> Forum:
        """Return the forum that a user's words name. Raise InputError, with suggestions, if they name none."""

    def forum_names(self) -> list[str]:
        """Return the names of the usual forums, for a user to choose from."""

    def force(self, decision: Decision, forum: Forum) -> Force:
        """Return the force that a decision has by the place of its court. Later treatment is not considered."""


def is_decided_before(decision: Decision, day: int) -> bool | None:
    """Return whether a case was decided before a day, or None if too little is known of its date."""
    first, last = decision.days
    if not last or first < day <= last:
        return None
    return last < day
