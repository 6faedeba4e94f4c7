"""The result of identifying one of a draft's authorities."""

from dataclasses import dataclass, field

from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import long_date
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.check.report import NOT_IN_COLLECTION, Problem


@dataclass(frozen=True)
class Identification:
    """Which case one of a draft's authorities is, and how its citations compare."""

    case: Authority | None = None
    """The case that is meant, if it was found."""
    confirming_count: int = 0
    """For a cited-only case, how many judgments print the draft's citation or, if it gives none, cite the case."""
    problems: list[Problem] = field(default_factory=list)
    unconfirmed: list[str] = field(default_factory=list)
    """The draft's citations that nothing in the collection gives for it."""
    doubts: list[str] = field(default_factory=list)
    """Sentences that give reasons for a caution."""
    candidates: list[Authority] = field(default_factory=list)
    """The cases that it may be, if it was not found."""
    printed_once: list[str] = field(default_factory=list)
    """The draft's citations that only one judgment gives for it."""
    is_presumed: bool = False
    """Whether `case` is only the likeliest of several decisions between the same parties."""

    def has_problem(self, kind: str) -> bool:
        """Return whether any of its problems is of this kind."""
        return any(problem.kind == kind for problem in self.problems)


def describe_case(case: Authority, jurisdiction: Jurisdiction) -> str:
    """Return a case's title for a message, followed by its date or by the words "text not in this collection"."""
    reference = case.reference
    detail = long_date(reference.date, jurisdiction.day_first) if case.has_text else "text not in this collection"
    return f"{reference.title} ({detail})"


def namesake_problem(difference: str) -> Problem:
    """Return the problem of a citation that is unknown here, though another is known for the same parties."""
    return Problem(
        NOT_IN_COLLECTION,
        f"No decision between these parties is known here by this citation. {difference} The draft's may be another "
        "decision, or a wrong citation: look it up before you cite it.",
    )
