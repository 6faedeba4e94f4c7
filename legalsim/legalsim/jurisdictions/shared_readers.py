"""The default `Readers`, which know English and the conventions of Commonwealth courts.

A jurisdiction uses `SharedReaders` as it is, or overrides in a subclass the steps that its courts do differently.
"""

import re
from collections.abc import Iterator, Sequence

from legalsim.case import Case
from legalsim.citations.cases.finder import find_cases
from legalsim.citations.cases.mentions import CaseMention, Citation
from legalsim.citations.cases.reporters import court_code, find_citations_by_tables
from legalsim.citations.linking.case_references import CaseReferences
from legalsim.citations.statutes.finder import find_statutes
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.citator.editorial_notes import read_editorial_notes
from legalsim.citator.kinds import Statement
from legalsim.citator.propositions import Proposition, proposition_at
from legalsim.citator.recalls import read_recalls_by_date
from legalsim.citator.statements import judge_sentences, merge_statements
from legalsim.drafts.references import Attribution, Pinpoint, find_pinpoint
from legalsim.judgments.briefs.outcomes import OUTCOMES, Ruling, read_ruling
from legalsim.judgments.headers.header import Extent, Header
from legalsim.judgments.parts.judgment import Parts
from legalsim.jurisdiction import HeaderReader, Jurisdiction
from legalsim.statutes.catalogue import Catalogue

_HIGH_COURT = re.compile(r"\bH\.?C\b|\bHigh Court(?: of Judicature)?(?: of| at)?")


class NoHeaders:
    """The `HeaderReader` of a jurisdiction that has none of its own. Every field stays unknown."""

    def extent(self, text: str) -> Extent:
        """Return an empty header."""
        return Extent([], is_closed=False)

    def read(self, case_id: str, text: str, jurisdiction: Jurisdiction) -> Header:
        """Return a header that has only the case's id."""
        return Header(Case(case_id), end=0)

    def court_name(self, printed: str, jurisdiction: Jurisdiction) -> str:
        """Return the name as it is printed."""
        return printed

    def judges(self, listed: str) -> tuple[str, ...]:
        """Return the names between semicolons."""
        return tuple(name.strip() for name in listed.split(";") if name.strip())

    def without_honours(self, judge: str) -> str:
        """Return the name as it is printed."""
        return judge

    def neutral_citation(self, citations: Sequence[str]) -> str | None:
        """Return None, since no series is known to be neutral."""
        return None


class SharedReaders:
    """The `Readers` that work from a jurisdiction's tables and styles alone."""

    outcomes: tuple[str, ...] = OUTCOMES
    reads_appeal_outcome = False
    has_front_matter = False
    reads_citation_strings = False

    def __init__(self, headers: HeaderReader | None = None) -> None:
        self.headers = headers or NoHeaders()

    def find_citations(self, text: str, jurisdiction: Jurisdiction) -> Iterator[Citation]:
        """Return the citations in the forms of the jurisdiction's `reporters` and `citation_style`."""
        return find_citations_by_tables(text, jurisdiction)

    def find_cases(self, text: str, jurisdiction: Jurisdiction) -> list[CaseMention]:
        """Return the names of cases, each joined to the citations beside it."""
        return find_cases(text, jurisdiction)

    def find_court(self, words: str, jurisdiction: Jurisdiction) -> str:
        """Return the code of the court that is written as "Bom", "Bom HC" or "High Court of Bombay", or ""."""
        return court_code(words, jurisdiction) or court_code(_HIGH_COURT.sub("", words), jurisdiction)

    def find_statutes(
        self, text: str, jurisdiction: Jurisdiction, catalogue: Catalogue, as_of: int
    ) -> list[StatuteMention]:
        """Return the named Acts, and the provisions that are cited as their sections, articles or rules."""
        return find_statutes(text, jurisdiction, catalogue, as_of)

    def read_parts(self, text: str, body: int = 0, author: str | None = None) -> Parts:
        """Return the opinions and speakers that Indian headings and phrases show."""
        return Parts(text, body, author)

    def read_ruling(self, text: str, start: int, end: int) -> Ruling:
        """Return whether the appeal or petition is allowed, dismissed or otherwise disposed of."""
        return read_ruling(text, start, end)

    def find_statements(
        self,
        text: str,
        mentions: Sequence[CaseMention],
        jurisdiction: Jurisdiction,
        parts: Parts,
        *,
        own_title: str,
        targets: Sequence[int],
        negative_only: bool,
        days: Sequence[int],
    ) -> list[Statement]:
        """Return the treatment that the treatment model finds in sentences, and that editorial notes give."""
        references = CaseReferences(text, mentions, jurisdiction, own_title, targets)
        noted = [*read_editorial_notes(text, mentions), *read_recalls_by_date(text, references, days)]
        return merge_statements(noted, judge_sentences(text, mentions, targets, references, parts, negative_only))

    def find_proposition(self, text: str, mentions: Sequence[CaseMention], place: int) -> Proposition | None:
        """Return the proposition that words such as "held that" give to a mention, or None."""
        return proposition_at(text, mentions, place)

    def find_pinpoint(self, text: str, start: int, end: int) -> Pinpoint | None:
        """Return the paragraphs that are cited beside a mention, or None."""
        return find_pinpoint(text, start, end)

    def find_attribution(self, text: str, mentions: Sequence[CaseMention], start: int, end: int) -> Attribution | None:
        """Return None, which leaves every quotation to the general rules."""
        return None
