"""What `check` says of a draft. Every offset into the draft is one of `Review.text`."""

from dataclasses import dataclass, field

from legalsim_plugin.results import Reference, Treatment

EXISTS, CITATION, TREATMENT, PINPOINT, QUOTATION = "exists", "citation", "treatment", "pinpoint", "quotation"
FAILED, CAUTION, UNCHECKED, CONFIRMED = "failed", "caution", "unchecked", "confirmed"
RESULTS = (FAILED, CAUTION, UNCHECKED, CONFIRMED)
"""The gravest first."""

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


@dataclass(frozen=True)
class Check:
    what: str
    result: str
    message: str
    start: int = 0
    end: int = 0
    """The words of the draft that it is about."""
    paragraph: str | None = None
    offset: int | None = None
    """Where in the judgment the words are that the message speaks of."""


@dataclass(frozen=True)
class CitingSentence:
    """A sentence that cites a case, beside the case's own words. It is an aid to reading, and no verdict."""

    sentence: str
    start: int
    end: int
    passage: str
    paragraph: str | None
    offset: int
    is_the_cited_paragraph: bool
    """If not, it is the passage that has most of the sentence's words."""


@dataclass(frozen=True)
class CheckedAuthority:
    text: str
    id: str | None
    problems: list[Problem]
    title: str | None = None
    date: str | None = None
    citations: list[str] = field(default_factory=list)
    """As the draft gives them or, if it gives none, as the collection does."""
    candidates: list[Reference] = field(default_factory=list)
    warnings: list[Treatment] = field(default_factory=list)
    cautions: list[Treatment] = field(default_factory=list)
    key: str | None = None
    """Its id or, for a case that is cited here and not held, its key. None if it was not found."""
    not_held: str | None = None
    vouched_by: int = 0
    """For an outside case, how many judgments print this citation for it, or cite it if the draft gives none."""
    checks: list[Check] = field(default_factory=list)
    """Whether it exists, its citation and its treatment; and then each of its pinpoints and quotations."""
    sentences: list[CitingSentence] = field(default_factory=list)


@dataclass(frozen=True)
class CheckedQuotation:
    text: str
    start: int
    end: int
    result: str
    message: str
    key: str | None = None
    """That of the case which it is given to. That case's `checks` have it too."""
    source: Reference | None = None
    """The judgment in which the words were found, if that is another."""
    paragraph: str | None = None
    offset: int | None = None
    """In `source`, or else in the case that it is given to."""
    has_authority: bool = False
    """Whether it is given to an authority, even one that was not found."""


@dataclass(frozen=True)
class NotRead:
    """Something that looks like a citation, or a part of the file. The latter has no words and no place."""

    text: str
    message: str
    start: int = 0
    end: int = 0


@dataclass(frozen=True)
class ReplacedProvision:
    key: str
    counterparts: list[str]
    message: str
    exists: bool = True
    start: int = 0
    end: int = 0


@dataclass(frozen=True)
class Summary:
    authorities: int = 0
    quotations: int = 0
    quotations_without_a_case: int = 0
    unread: int = 0
    missing_provisions: int = 0
    failed: int = 0
    caution: int = 0
    unchecked: int = 0
    confirmed: int = 0
    """These four count the authorities' checks, and with them all that the three lines above count."""
    has_omissions: bool = False
    """Whether hidden, deleted or struck-through text was left out of the draft. The review's notes say which."""


@dataclass(frozen=True)
class Finding:
    """Something that the writer should look at."""

    start: int
    end: int
    result: str
    message: str


@dataclass(frozen=True)
class Review:
    authorities: list[CheckedAuthority]
    """Those with problems first."""
    provisions: list[ReplacedProvision] = field(default_factory=list)
    collection_ends: str | None = None
    """The date of the latest case. Nothing later is known, so no warning does not mean good law."""
    notes: list[str] = field(default_factory=list)
    quotations: list[CheckedQuotation] = field(default_factory=list)
    """All of them, in the draft's order."""
    unread: list[NotRead] = field(default_factory=list)
    summary: Summary = Summary()
    text: str = ""
    """The draft as it was read: without Markdown, and with each note at its mark."""

    @property
    def has_problems(self) -> bool:
        return any(authority.problems for authority in self.authorities) or bool(self.summary.missing_provisions)

    @property
    def is_all_checked(self) -> bool:
        return not self.summary.unchecked

    @property
    def verdicts(self) -> list[Finding]:
        """Every one, in the draft's order."""
        checks = (check for authority in self.authorities for check in authority.checks)
        found = [Finding(one.start, one.end, one.result, one.message) for one in checks]
        found += (
            Finding(one.start, one.end, one.result, one.message) for one in self.quotations if not one.has_authority
        )
        found += (Finding(one.start, one.end, UNCHECKED, one.message) for one in self.unread)
        found += (Finding(one.start, one.end, FAILED, one.message) for one in self.provisions if not one.exists)
        return sorted(found, key=lambda one: (one.start, RESULTS.index(one.result)))

    @property
    def findings(self) -> list[Finding]:
        return [one for one in self.verdicts if one.result != CONFIRMED]
