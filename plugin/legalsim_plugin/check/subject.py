"""What every check of an authority is given."""

from dataclasses import dataclass

from legalsim.citations.cases.mentions import CaseMention
from legalsim.drafts.citation_parts.parts import ParsedCitation
from legalsim.drafts.references import Pinpoint
from legalsim.jurisdiction import Jurisdiction
from legalsim.quotations.in_drafts import DraftQuotation
from legalsim.quotations.matching import QuotationMatch
from legalsim.text.numbering import paragraph_at
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.check.identify.identification import Identification
from legalsim_plugin.check.report import Check, CheckedAuthority, CitationPart, CitingSentence, Problem
from legalsim_plugin.check.texts import CaseTexts
from legalsim_plugin.citator.citator import Citator
from legalsim_plugin.results import Reference


@dataclass(frozen=True)
class QuotationVerdict:
    """The result of checking one of a draft's quotations."""

    quotation: DraftQuotation
    result: str
    message: str
    place: int | None = None
    """The place, among the draft's authorities, of the one that it is attributed to."""
    judgment: Judgment | None = None
    """The judgment in which it was found."""
    match: QuotationMatch | None = None
    """Where that judgment has it."""
    problem: Problem | None = None
    source: Reference | None = None
    """That judgment's reference, if it is not the case that the quotation is attributed to."""

    def locate(self) -> tuple[str | None, int | None]:
        """Return the number of the paragraph and the offset at which `judgment` has the words, as far as known."""
        if self.judgment is None or not (self.match and self.match.is_found):
            return None, None
        return paragraph_at(self.judgment.text, self.match.start), self.match.start


@dataclass(frozen=True)
class Use:
    """One mention of an authority, with what the draft says around it."""

    citation: ParsedCitation
    pinpoint: Pinpoint | None
    quoted_offsets: tuple[int, ...]
    """Where the case has the words that the draft quotes from it here."""
    sentence: CitingSentence | None = None
    """The citing sentence, if it is one of those that are shown beside the case's own words."""

    @property
    def mention(self) -> CaseMention:
        """The mention itself."""
        return self.citation.mention


@dataclass(frozen=True)
class Subject:
    """One of a draft's authorities, with all that is known of it before its checks are made."""

    described: CheckedAuthority
    """Its entry in the review, still without `checks`."""
    identification: Identification
    mentions: list[CaseMention]
    """The first names it most fully."""
    uses: list[Use]
    """The same mentions, in the draft's order."""
    quotations: list[QuotationVerdict]
    """The verdicts on the quotations that are attributed to it."""
    jurisdiction: Jurisdiction
    texts: CaseTexts
    citator: Citator
    collection_ends: str | None
    """The date of the collection's latest case."""
    acknowledgement: CitationPart | None
    """The history by which the draft itself tells of the case's negative treatment, if it does."""

    @property
    def case(self) -> Authority | None:
        """The case that it was identified as, or None if it was not found."""
        return self.identification.case

    def describe_problems(self, kind: str) -> str:
        """Return the messages of its problems of one kind, or "" if it has none."""
        return " ".join(problem.message for problem in self.described.problems if problem.kind == kind)

    def make_check(self, what: str, result: str, message: str) -> Check:
        """Return a check of the authority as a whole, which points to its fullest mention."""
        return Check(what, result, message, self.mentions[0].start, self.mentions[0].end)
