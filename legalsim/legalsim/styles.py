"""The local habits of printing that the readers ask a jurisdiction about. The defaults know of none."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

NEVER = re.compile(r"(?!)")


@dataclass(frozen=True)
class Signed:
    """What stands at the foot of a judgment's opinions."""

    judges: tuple[str, ...] = ()
    date: str | None = None
    is_partial: bool = False
    """Whether there are signatures whose names could not be read."""
    chief: str | None = None
    """The one of the judges who signs as the court's chief."""
    opinions: int = 0
    """How many groups of signatures there are."""


@dataclass(frozen=True)
class HeaderStyle:
    opens_body: re.Pattern[str] = NEVER
    """A line, other than a plain "JUDGMENT" or "ORDER", after which the header is over."""
    case_number: re.Pattern[str] = NEVER
    """The start of a line that numbers the proceedings, which is header however much it reads like prose."""
    neutral_citation: re.Pattern[str] = NEVER
    """The keys of the citations that the courts themselves give."""
    not_a_title: re.Pattern[str] = NEVER
    """Found in a line that has a "V." and is no title."""
    honours: re.Pattern[str] = NEVER
    """What is printed around a judge's name."""
    offices: re.Pattern[str] = NEVER
    """What follows a judge's name in a list, and is no name: an office, a degree or a mark of signing."""
    opinion_authors: Callable[[str], Sequence[str]] = lambda body: ()
    """Who heads each opinion that has a title of its own."""
    signed: Callable[[str], Signed] = lambda text: Signed()
    reported_bench: Callable[[Sequence[str]], Sequence[str]] = lambda lines: ()
    """From a header's lines, the judges as a law report or a coram lists them, which outranks their signatures."""
    listed_bench: Callable[[Sequence[str]], Sequence[str]] = lambda lines: ()
    """The judges as a court's own site lists them."""
    author: re.Pattern[str] = NEVER
    """A line that opens an opinion with its author's name, which is the group `name`."""
    cause_title: Callable[[str], tuple[list[str], bool] | None] = lambda text: None
    """If a text opens as a court's own print does: its header's lines, and whether the last opens the judgment."""
    unwrapped: Callable[[Sequence[str]], list[str]] = list
    """A header's lines, with those that a publisher wrapped joined again."""
    parties: Callable[[Sequence[str]], Sequence[str]] = lambda lines: ()
    """A title for each of the cases that were heard together."""
    own_numbers: Callable[[Sequence[str]], Sequence[str]] = lambda lines: ()
    stated_date: Callable[[Sequence[str]], str | None] = lambda lines: None
    """The date that a header labels as that of the decision."""
    court: Callable[[str, str], tuple[str, str | None] | None] = lambda heading, following: None
    """The one name of the court in a heading, and its seat. The heading may run on into the following line."""


@dataclass(frozen=True)
class PageStyle:
    stamp: re.Pattern[str] = NEVER
    """A line that a publisher or a signing program puts anywhere on a page."""
    report_head: re.Pattern[str] = NEVER
    """A law report's running head, with the groups `volume` and `page`."""
    report_foot: re.Pattern[str] = NEVER
    """A line of a report's furniture that is the case's own citation."""
    report_author: re.Pattern[str] = NEVER
    """The author's name in a report's running head."""
    unfinished: tuple[str, ...] = ()
    """Abbreviations after which a short line does not end a paragraph."""
    reporter: re.Pattern[str] = NEVER
    """Capitals that make a line a citation, and no heading."""
    opens_a_part: re.Pattern[str] = NEVER
    """A line that stands alone wherever it is, such as the heading of a separate opinion."""


@dataclass(frozen=True, eq=False)
class ActStyle:
    kinds: tuple[str, ...] = ()
    """Words that end the name of an enactment, beside "Act", "Code" and the other English ones."""
    country: str = ""
    """As in "the Constitution of ..."."""
    adjective: str = ""
    """Writers put it before an Act's name, or leave it out, at will."""
    not_suffixes: tuple[str, ...] = ()
    """Short names of codes that follow a number with no space, and are not its letters: 302IPC."""
    not_after_a_section: tuple[str, ...] = ()
    """Words that show a number to be something other than the next section of a list."""
    with_articles: re.Pattern[str] = NEVER
    """Found in the title of an Act that has numbered articles in a schedule."""
    keeps_articles_apart: bool = True
    """Whether such an article has a key of its own, rather than that of the section with its number."""


@dataclass(frozen=True)
class CitationForm:
    """A way of citing that is not year, volume, series and page in some order."""

    sign: re.Pattern[str]
    """Quick to search for, and within a few characters of the start of every such citation."""
    pattern: re.Pattern[str]
    """It may have the groups `year`, `volume`, `series`, `court` and `page`."""
    key: str
    """The one spelling, from those groups. `{code}` is the court's code."""
    court: str = ""


@dataclass(frozen=True)
class CitationStyle:
    leads: tuple[str, ...] = ()
    """The series whose names stand before the year."""
    forms: tuple[CitationForm, ...] = ()
    subseries: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """For a lead and the word in the court's place, the series that they name together."""
    open_courts: tuple[str, ...] = ()
    """Series in which any word after the name is a court."""
    apex_after_series: str = NEVER.pattern
    """A pattern for the apex court's name between a series and the page."""
    not_series: frozenset[str] = frozenset()
    """Abbreviations that stand between numbers and are no law reports."""
    lower_benches: frozenset[str] = frozenset()
    """What stands in brackets after a citation to show a tribunal, or a bench of a lower court: "(FB)"."""
    lower_court: re.Pattern[str] = NEVER
    """The words just before a name that give the case to a court other than the apex court."""
