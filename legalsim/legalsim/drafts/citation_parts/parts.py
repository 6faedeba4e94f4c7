"""The kinds of part that a citation has. Every offset is one of the draft's text."""

from dataclasses import dataclass
from typing import TypeVar

from legalsim.citations.cases.mentions import CaseMention


@dataclass(frozen=True)
class Part:
    """Some words of a citation, with their span."""

    start: int
    end: int
    words: str


@dataclass(frozen=True)
class Parties(Part):
    """The name of the case. A short name, or one such as "In re Gault", has only `first`."""

    first: str
    second: str
    is_surely_a_name: bool
    """False for a lone capitalised word before a citation, which may be a word of the sentence."""


@dataclass(frozen=True)
class Report(Part):
    """A reporter or neutral citation: a reporter, a volume and a page. Parallel citations are one of these each."""

    key: str
    year: int
    """The year that is a part of it, or 0."""
    court: str
    """The code of the court that it implies, or ""."""


@dataclass(frozen=True)
class Volume(Part):
    """A volume with no first page, as in "347 U.S. at 495" or "950 U.S. ___"."""

    volume: str
    reporter: str
    has_blank_page: bool


@dataclass(frozen=True)
class PinpointWords(Part):
    """A pinpoint to pages or paragraphs."""

    pages: tuple[int, ...]
    """The pages that it gives, with only the first of each range."""


@dataclass(frozen=True)
class Court(Part):
    """The court, where it is written apart from a report."""

    code: str


@dataclass(frozen=True)
class Year(Part):
    """The year, where it is written apart from a report or a date."""

    year: int


@dataclass(frozen=True)
class Date(Part):
    """The date of the decision."""

    date: str
    """ISO 8601."""


@dataclass(frozen=True)
class Docket(Part):
    """A docket or appeal number."""


@dataclass(frozen=True)
class LouisianaNumber(Docket):
    """A docket number as Louisiana's citations shorten it, such as "09-1234" for "2009-K-1234"."""


@dataclass(frozen=True)
class PublicationStatus(Part):
    """Words such as "(unpublished)", or a mark such as the "-U" of an Illinois citation."""

    is_published: bool


@dataclass(frozen=True)
class Bench(Part):
    """The number of judges, as in "(5 Judges)" or "(Constitution Bench)"."""

    size: int
    is_minimum: bool


@dataclass(frozen=True)
class OpinionNote(Part):
    """A parenthetical that says which opinion is cited, such as "(Holmes, J., dissenting)" or "(per curiam)"."""

    judges: tuple[str, ...]
    kind: str
    """"dissent", "concurrence", "majority", "plurality", "per curiam" or "en banc"; or "" if it only names a judge."""


@dataclass(frozen=True)
class History(Part):
    """What the draft says became of the case, as in "aff'd" or "overruled by"."""

    kind: str
    """"affirmed", "reversed", "overruled" or "other", such as a refusal to hear an appeal."""
    other: CaseMention | None
    """The mention of the decision that is said to have done it, if the draft gives one."""
    is_appeal: bool
    """Whether that decision is said to be in the same proceeding, under the same name."""
    is_qualified: bool
    """Whether it adds "in part" or "on other grounds"."""


@dataclass(frozen=True)
class Source(Part):
    """A parenthetical that says the case is "quoting", "citing" or "following" another."""

    other: CaseMention


@dataclass(frozen=True)
class Attribute(Part):
    """A court, bench, judge, year or date that the sentence gives the case: "the Second Circuit held in A v. B"."""

    said: Court | Bench | Year | Date | OpinionNote


@dataclass(frozen=True)
class Comment(Part):
    """The writer's own words, such as "(emphasis added)" or "(holding that ...)". They do not identify the case."""


@dataclass(frozen=True)
class Unparsed(Part):
    """Words of the citation that were not understood."""


_Kind = TypeVar("_Kind", bound=Part)


@dataclass(frozen=True)
class ParsedCitation:
    """One mention of a case, with all the parts that the draft writes there, in order."""

    mention: CaseMention
    parts: tuple[Part, ...]

    def all_of(self, kind: type[_Kind]) -> list[_Kind]:
        """Return its parts of one kind."""
        return [part for part in self.parts if isinstance(part, kind)]

    @property
    def keys(self) -> list[str]:
        """The keys of its reports."""
        return [report.key for report in self.all_of(Report)]

    @property
    def year(self) -> int:
        """The earliest year that it gives in any part, or 0."""
        years = [report.year for report in self.all_of(Report)] + [part.year for part in self.all_of(Year)]
        years += [int(part.date[:4]) for part in self.all_of(Date)]
        return min(filter(None, years), default=0)

    @property
    def names_a_decision(self) -> bool:
        """Whether it has a part, besides the name, that says which decision is meant."""
        has_blank_page = any(volume.has_blank_page for volume in self.all_of(Volume))
        return has_blank_page or any(isinstance(part, Report | Docket | Date | Year) for part in self.parts)
