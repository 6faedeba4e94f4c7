"""The data that is read from a citation of a case: a `Citation` of one report, and the `CaseMention` that holds it."""

from dataclasses import dataclass, field

from legalsim.citations.cases.parties import ordinal_in
from legalsim.styles import CitationStyle

_PLAIN_STYLE = CitationStyle()


@dataclass(frozen=True)
class Citation:
    """One reporter or neutral citation, with its span in a text."""

    start: int
    end: int
    key: str
    """The one spelling that every way of writing it is reduced to."""
    year: int
    """The year of the report, or 0."""
    court: str
    """The code of the court that it implies, or ""."""


@dataclass
class CaseMention:
    """A case as a text names it: its parties, its parallel citations, or a short form that points back to one.

    Collections store the fields in this order, so a new one goes last.
    """

    start: int
    end: int
    first: str = ""
    second: str = ""
    """The parties as written. A short form has only `first`."""
    citations: list[str] = field(default_factory=list)
    """Parallel citations, each in its one spelling."""
    year: int = 0
    court: str = ""
    short: bool = False
    """A form such as "Maneka Gandhi (supra)", which needs an earlier mention."""
    treatment: str = ""
    """"overruled" or "per incuriam", where the sentence says so of this case."""
    nickname: str = ""
    """What the text says that the case is known as: "Bank Nationalisation"."""
    case_number: str = ""
    day: int = 0
    """The date of the decision as the integer YYYYMMDD, if the text gives it."""
    bench: int = 0
    """The number of its judges, if the text gives it."""

    @property
    def title(self) -> str | None:
        """Return the parties as "A v B", or the one name that it has, or None."""
        return f"{self.first} v {self.second}" if self.second else self.first or None

    @property
    def label(self) -> str:
        """Return its title and citations, in the default style."""
        return self.written(_PLAIN_STYLE)

    def written(self, style: CitationStyle) -> str:
        """Return its title and citations, as a jurisdiction's lawyers write them."""
        return ", ".join(filter(None, [style.titled(self.title or ""), style.listed(self.citations)]))

    @property
    def ordinal(self) -> int:
        """Return 2 for a name such as "Sunil Batra (II)", or 0 if it has no such number."""
        return ordinal_in(f"{self.first} {self.second}")

    def absorb(self, citation: Citation) -> None:
        """Add a parallel citation, and extend the span over it."""
        self.start, self.end = min(self.start, citation.start), max(self.end, citation.end)
        self.citations.append(citation.key)
        self.year = min(filter(None, (self.year, citation.year)), default=0)
        self.court = self.court or citation.court
