"""The result of identifying one of a draft's authorities."""

from dataclasses import dataclass, field

from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.check.report import CitationPart, Problem


@dataclass(frozen=True)
class Identification:
    """Which case a citation means, and how its parts compare with that case."""

    case: Authority | None = None
    """The case that is meant, if it was found."""
    parts: list[CitationPart] = field(default_factory=list)
    candidates: list[Authority] = field(default_factory=list)
    """If it was not found, the cases that it may be, or its namesakes."""
    problem: Problem | None = None
    """If it was not found, that it is ambiguous or not in the collection. None if it is later than the collection."""
    doubt: str = ""
    """Why the case is only presumed, or why it could not be looked for. For a listed order, what the list says."""
    is_listed_order: bool = False
    """Whether it cites a page of short orders that the register lists. An order is no authority, so `case` is None."""

    @property
    def is_presumed(self) -> bool:
        """Whether `case` is only the likeliest decision between the draft's parties."""
        return self.case is not None and bool(self.doubt)

    @property
    def is_later_than_collection(self) -> bool:
        """Whether the draft dates it after the collection's last case, so that it could not be found."""
        return self.case is None and self.problem is None and not self.is_listed_order
