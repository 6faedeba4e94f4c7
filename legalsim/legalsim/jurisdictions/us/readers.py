"""The `Readers` for American texts, which name the function of this package that does each step."""

from collections.abc import Iterator, Sequence

from legalsim.citations.cases.mentions import CaseMention, Citation
from legalsim.citations.cases.reporters import court_code
from legalsim.citations.statutes.mentions import StatuteMention
from legalsim.citator.kinds import Statement
from legalsim.citator.propositions import Proposition
from legalsim.citator.statements import judge_sentences, merge_statements
from legalsim.drafts.references import Attribution, Pinpoint
from legalsim.judgments.briefs.outcomes import Ruling
from legalsim.judgments.parts.judgment import Parts
from legalsim.jurisdiction import HeaderReader, Jurisdiction
from legalsim.jurisdictions.us.attribution import attribution
from legalsim.jurisdictions.us.courts import SUPREME_COURT, code_of_abbreviation
from legalsim.jurisdictions.us.header import AmericanHeaders
from legalsim.jurisdictions.us.history import read_disposals, read_histories
from legalsim.jurisdictions.us.mentions import find_cases
from legalsim.jurisdictions.us.outcomes import OUTCOMES, read_ruling
from legalsim.jurisdictions.us.parentheticals import proposition_at
from legalsim.jurisdictions.us.parts import AmericanParts
from legalsim.jurisdictions.us.pinpoints import pinpoint_of
from legalsim.jurisdictions.us.references import AmericanReferences
from legalsim.jurisdictions.us.reporters import find_citations
from legalsim.jurisdictions.us.statutes import find_statutes
from legalsim.statutes.catalogue import Catalogue


class AmericanReaders:
    """The `Readers` for American opinions and briefs. Every step differs from the shared one."""

    headers: HeaderReader = AmericanHeaders()
    outcomes: tuple[str, ...] = OUTCOMES
    reads_appeal_outcome = True
    has_front_matter = True
    reads_citation_strings = True

    def find_citations(self, text: str, jurisdiction: Jurisdiction) -> Iterator[Citation]:
        """Return the citations that eyecite reads."""
        return find_citations(text)

    def find_cases(self, text: str, jurisdiction: Jurisdiction) -> list[CaseMention]:
        """Return the mentions of cases. A short form or "Id." has the name and citations of the case that it means."""
        return find_cases(text)

    def find_court(self, words: str, jurisdiction: Jurisdiction) -> str:
        """Return the code of the court that is written as "9th Cir." or by its full name, or ""."""
        if words.replace(" ", "") in ("U.S.", "SupremeCourt", "U.S.SupremeCourt"):
            return SUPREME_COURT
        return code_of_abbreviation(words) or (court_code(words, jurisdiction) if " Court" in f" {words}" else "")

    def find_statutes(
        self, text: str, jurisdiction: Jurisdiction, catalogue: Catalogue, as_of: int
    ) -> list[StatuteMention]:
        """Return the mentions of codes, rules, named Acts and the Constitution. Their date does not matter."""
        return find_statutes(text, catalogue)

    def read_parts(self, text: str, body: int = 0, author: str | None = None) -> Parts:
        """Return a decision's syllabus, argument and opinions."""
        return AmericanParts(text, body, author)

    def read_ruling(self, text: str, start: int, end: int) -> Ruling:
        """Return whether the judgment below is affirmed, reversed or vacated."""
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
        """Return every kind of treatment, from the opinion's sentences and its citations' subsequent history."""
        references = AmericanReferences(text, mentions, jurisdiction, own_title, targets)
        noted = [*read_histories(text, mentions), *read_disposals(text, mentions, parts.opinions[0].offset)]
        return merge_statements(noted, judge_sentences(text, mentions, targets, references, parts, negative_only))

    def find_proposition(self, text: str, mentions: Sequence[CaseMention], place: int) -> Proposition | None:
        """Return the proposition in a mention's parenthetical, or before its string of citations, or None."""
        return proposition_at(text, mentions, place)

    def find_pinpoint(self, text: str, start: int, end: int) -> Pinpoint | None:
        """Return the pages that a mention points to, or None."""
        return pinpoint_of(text, start, end)

    def find_attribution(self, text: str, mentions: Sequence[CaseMention], start: int, end: int) -> Attribution | None:
        """Return the source that is cited after a quotation's clause or sentence, or None."""
        return attribution(text, mentions, start, end)
