"""The records that describe a judgment's opinions and how its bench divided. Their fields are also JSON keys."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum


class OpinionKind(StrEnum):
    """How an opinion stands to the decision of the court."""

    MAJORITY = "majority"
    """The opinion of the court, or the leading one of the opinions that make up the majority."""
    CONCURRENCE = "concurrence"
    DISSENT = "dissent"
    UNKNOWN = "unknown"
    """Nothing shows which side prevailed, so the opinion must not be presented as the court's."""


def list_in_words(names: Sequence[str]) -> str:
    """Return names as "A", "A and B" or "A, B and C"."""
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


_ROLES = {OpinionKind.MAJORITY: "majority", OpinionKind.CONCURRENCE: "concurring", OpinionKind.DISSENT: "dissenting"}


@dataclass(frozen=True)
class Opinion:
    """One opinion of a judgment. It runs from `offset` to the next opinion, or to the order of the whole court."""

    offset: int
    author: str | None = None
    joined: tuple[str, ...] = ()
    """The other judges for whom it speaks."""
    kind: OpinionKind = OpinionKind.UNKNOWN
    in_part: bool = False
    """Whether it dissents on only some of the questions."""
    label: str = ""
    """The name under which a reader is shown it, such as "Khanna, J."."""
    role: str | None = field(init=False)
    """The kind as a law report words it: "majority", "concurring" or "dissenting". It is None if that is unknown."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "role", _ROLES.get(self.kind))

    @property
    def kind_in_words(self) -> str:
        """Its kind as a reader is told it, such as "dissenting in part" or "side not known"."""
        return f"{self.role} in part" if self.in_part else self.role or "side not known"

    @property
    def with_its_role(self) -> str:
        """Its label, its kind and those who joined it: "Oak, J. (dissenting), joined by Elm and Ash"."""
        joined = f", joined by {list_in_words(self.joined)}" if self.joined else ""
        return f"{self.label} ({self.kind_in_words}){joined}"


@dataclass(frozen=True)
class Division:
    """A judgment's opinions, with what else its text shows of how the judges voted."""

    opinions: list[Opinion]
    is_tied: bool = False
    """Whether the judges are evenly divided, so that there is no majority."""
    votes: tuple[int, int] | None = None
    """The number of judges in the majority, and the number who dissent."""


@dataclass(frozen=True)
class Split:
    """How a bench that gave several opinions divided."""

    summary: str
    """The same facts in a plain sentence or two."""
    is_majority_known: bool
    votes_for: int | None = None
    votes_against: int | None = None
    """The judges in the majority and those who dissent. Both are None unless every judge's side is known."""
    author: str | None = None
    """The author of the majority's opinion."""
    joined: tuple[str, ...] = ()
    concurring: tuple[str, ...] = ()
    dissenting: tuple[str, ...] = ()
    dissenting_in_part: tuple[str, ...] = ()
    """Those of `dissenting` who differ on only some of the questions."""
    unknown: tuple[str, ...] = ()
    """The judges whose side cannot be told."""
