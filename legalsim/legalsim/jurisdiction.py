"""A legal system: the facts that the shared readers need, and the readers that it supplies itself."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from legalsim.styles import ActStyle, CitationStyle, Examples, HeaderStyle, PageStyle

if TYPE_CHECKING:
    from legalsim.case import Case
    from legalsim.citations.cases.mentions import CaseMention
    from legalsim.citations.cases.reporters import Citation
    from legalsim.citations.statutes.mentions import StatuteMention
    from legalsim.citator.kinds import Statement
    from legalsim.citator.propositions import Proposition
    from legalsim.citator.references import References
    from legalsim.drafts.quotations import Attribution
    from legalsim.drafts.references import Pinpoint
    from legalsim.headers.header import Extent, Header
    from legalsim.parts.judgment import Parts
    from legalsim.statutes.catalogue import Catalogue
    from legalsim.statutes.model import Division

FOREIGN = "foreign"
"""The court code of a series that reports another country's courts."""
BELOW_APEX = "below"
"""The court code of a series that reports one region's courts, when a citation does not say which."""


@dataclass(frozen=True)
class Reporter:
    name: str
    form: str = "({year}) {volume} {name} {page}"
    """How a citation is written. One without {year} numbers its volumes continuously."""
    court: str = ""
    """The code of the only court that it reports, if there is one."""
    spellings: tuple[str, ...] = ()
    form_without_volume: str = ""
    """For a series that has volumes in some years only."""
    otherwise: str = ""
    """The court code of a citation that names no court."""


@dataclass(frozen=True)
class Court:
    code: str
    name: str
    spellings: tuple[str, ...] = ()
    """The place in its name, and its abbreviations in citations."""
    seats: tuple[str, ...] = ()
    under: tuple[str, ...] = ()
    """The codes of the courts that hear appeals from it, or once did. The apex court is above all, named or not."""


class HeaderReader(Protocol):
    def extent(self, text: str) -> "Extent": ...

    def read(self, case_id: str, text: str, law: "Jurisdiction") -> "Header":
        """What it does not find stays unknown."""

    def court_name(self, printed: str, law: "Jurisdiction") -> str:
        """One spelling for each of the jurisdiction's courts. Any other court keeps its own."""

    def judges(self, listed: str) -> tuple[str, ...]:
        """The names in a list of judges, as a table of metadata gives it."""

    def without_honours(self, judge: str) -> str: ...

    def neutral_citation(self, citations: Sequence[str]) -> str | None:
        """The first of them that a court itself gave."""


class CitationFinder(Protocol):
    def __call__(self, text: str) -> Iterator["Citation"]:
        """The reporter and neutral citations in a text, in order and without overlaps."""


class StatuteFinder(Protocol):
    def __call__(self, text: str, catalogue: "Catalogue", as_of: int) -> list["StatuteMention"]:
        """The mentions of statutes in a text, in order and without overlaps. `as_of` is its day number, or 0."""


class Code(Protocol):
    """What is known of provisions by their numbers alone, without an Act in the catalogue."""

    def place(self, key: str) -> list["Division"]:
        """The divisions that hold a provision, outermost first."""

    def fault_in(self, key: str) -> str | None:
        """Why there can be no such provision, if there cannot."""


class TreatmentReader(Protocol):
    def __call__(
        self, text: str, mentions: Sequence["CaseMention"], references: "References", parts: "Parts"
    ) -> list["Statement"]:
        """All that a judgment says of the cases that it cites, in order. That takes in the decision under appeal."""


class CitationWriter(Protocol):
    def __call__(self, case: "Case", citations: Sequence[str], year: int) -> str:
        """For a lawyer to copy. `citations` has the preferred one first, and `year` is 0 if it is not known."""


def as_written(word: str) -> str:
    return word


@dataclass(frozen=True, eq=False)
class Jurisdiction:
    reporters: tuple[Reporter, ...]
    """In order of preference for a citation to copy."""
    courts: tuple[Court, ...]
    """The apex court first."""
    party_abbreviations: Mapping[str, str]
    party_noise: frozenset[str]
    """Honorifics and the like, which say nothing about who a party is."""
    common_parties: frozenset[str]
    """Words that so many parties share that they identify no case."""
    publisher_id: re.Pattern[str]
    """A database's own case numbers, from its name onwards; a year stands before it. Never read."""
    statute_data: Path
    """The folder of the catalogue of Acts."""
    constitution: str
    """The title of the Act that an "Article" belongs to when nothing else is said."""
    civil_procedure: str
    """The title of the Act that an "Order ... Rule" belongs to when nothing else is said."""
    name: str = ""
    """As a collection's manifest gives it."""
    party_honours: frozenset[str] = frozenset()
    """Ranks and offices that a title gives a party, and that nobody types."""
    header_style: HeaderStyle = field(default_factory=HeaderStyle)
    """Not read: see `header_reader`."""
    page_style: PageStyle = field(default_factory=PageStyle)
    act_style: ActStyle = field(default_factory=ActStyle)
    citation_style: CitationStyle = field(default_factory=CitationStyle)
    acronyms: frozenset[str] = frozenset()
    """Parties' names that stay in capitals, although they could be read as words."""
    day_first: bool = True
    """Whether 3/4/2014 is in April."""
    fold_word: Callable[[str], str] = as_written
    """One spelling for the ways of writing a word of a name, in lower case. Collections store what it gives."""
    header_reader: HeaderReader | None = None
    citation_finder: CitationFinder | None = None
    """In the place of the shared one, which follows `reporters` and `citation_style`."""
    statute_finder: StatuteFinder | None = None
    """In the place of the shared one, which follows `act_style`."""
    cites_by_page: bool = False
    """Whether a passage is cited by the page of its report, and so texts keep their star pages."""
    has_exact_citations: bool = False
    """Whether a case is never meant by a citation that differs from its own in that series by more than a digit."""
    weighs_benches: bool = True
    """Whether a decision's authority depends on the number of its judges."""
    examples: Examples = field(default_factory=Examples)
    code: Code | None = None
    in_paragraphs: Callable[[str], str] = as_written
    """Mends a plain text that has the lines and running heads of a printed page. It leaves any other as it is."""

    # Each of these is in the place of a shared reader, which knows English and the habits of the Commonwealth.
    case_finder: Callable[[str], list["CaseMention"]] | None = None
    """It must also resolve "Id." and the like, giving each the name and citations of the case that it means."""
    parts_reader: Callable[[str, int, str | None], "Parts"] | None = None
    treatment_reader: TreatmentReader | None = None
    proposition_finder: Callable[[str, Sequence["CaseMention"], int], "Proposition | None"] | None = None
    pinpoint_finder: Callable[[str, int, int], "Pinpoint | None"] | None = None
    citation_writer: CitationWriter | None = None
    attribution_finder: Callable[[str, Sequence["CaseMention"], int, int], "Attribution | None"] | None = None
    """The source of the quotation with a span. Where it gives None, the shared reader is asked."""

    @property
    def apex(self) -> str:
        """The code of the highest court."""
        return self.courts[0].code

    @cached_property
    def _under(self) -> dict[str, tuple[str, ...]]:
        return {court.code: court.under for court in self.courts}

    def is_above(self, higher: str, lower: str) -> bool:
        """Whether appeals can rise from the second of two courts to the first. Both are given by their codes."""
        if higher == self.apex:
            return lower != self.apex
        return any(next_up == higher or self.is_above(higher, next_up) for next_up in self._under.get(lower, ()))
