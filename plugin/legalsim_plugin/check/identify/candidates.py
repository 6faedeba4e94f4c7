"""Finding the cases that a citation may mean, and grading how well it fits each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum

from legalsim.citations.cases.reporters import series_of
from legalsim.citations.cited_only.matching import OUTVOTED, CitedOnlyFinder
from legalsim.citations.names import thresholds
from legalsim.drafts.citation_parts.parts import Date, Docket, ParsedCitation, Parties
from legalsim_plugin.authorities.authority import Authorities, Authority
from legalsim_plugin.check.parts.comparer import PartComparer
from legalsim_plugin.check.parts.names import NameAgreement
from legalsim_plugin.check.parts.reports import is_near
from legalsim_plugin.check.report import AGREES, DATE, DOCKET_NUMBER, PAGE, PARTIES, VOLUME, YEAR, CitationPart

_MAX_NAMESAKES = 8  # of each kind, with text and without
_MAX_YEARS_MISDATED = 5
_MIN_CITATIONS_IF_WELL_KNOWN = 5


class Fit(IntEnum):
    """How strongly a citation's parts, apart from its name, show that a case is meant. A greater value is stronger."""

    NAMESAKE = 0
    """They are those of another decision."""
    OTHER_YEAR = 1
    """Only the year or the date differs, or the citation is a stranger's."""
    NAME_ALONE = 2
    """Nothing differs, but nothing shows which decision is meant."""
    NEAR = 3
    """A report is one number away from the case's, or a date or docket number differs in only one respect."""
    PRINTED_ONCE = 4
    """It is known only from one judgment, which gives it the report."""
    NEAR_THE_USUAL = 5
    """A report is one number away from one that many judgments give it, so a single print may be a misprint of it."""
    PRINTED = 6
    """One judgment gives it the report; or its date or docket number agrees."""
    CONFIRMED = 7


@dataclass(frozen=True)
class Candidate:
    """A case that a citation may mean, with the comparison of the citation's parts."""

    case: Authority
    parts: list[CitationPart]
    fit: Fit
    agreement: NameAgreement
    similarity: float
    """That of the draft's name to the nearest of the case's, from 0 to 1."""

    @property
    def has_very_name(self) -> bool:
        """Whether the draft's name is all but the same as one of the case's."""
        return self.similarity >= thresholds.DRAFT_EXACT_NAME

    @property
    def rank(self) -> tuple[Fit, NameAgreement]:
        """The key by which candidates are ordered. Without the right name, even the right report counts for little."""
        if self.fit is Fit.NEAR and not self.case.is_attested:
            # It is known from a single print that differs from the draft's, and may be a misprint of another candidate.
            return Fit.OTHER_YEAR, self.agreement
        if self.agreement is NameAgreement.RIGHT:
            return self.fit, self.agreement
        return Fit.NEAR if self.fit is Fit.CONFIRMED else min(self.fit, Fit.NAME_ALONE), self.agreement


class CandidateFinder:
    """Finds and grades the candidates for citations, among the cases with and without text."""

    def __init__(self, authorities: Authorities, cited_only: CitedOnlyFinder | None, comparer: PartComparer) -> None:
        self._authorities, self._cited_only, self._comparer = authorities, cited_only, comparer

    def find(
        self, citation: ParsedCitation, linked: Authority | None, suggested: Sequence[Authority]
    ) -> list[Candidate]:
        """Return the cases that have a citation's name or one of its reports, except those with other parties.

        `linked` is the case that linking chose, and `suggested` those between which it could not choose.
        """
        first = [self._grade(citation, linked)] if linked else []
        if first and first[0].rank == (Fit.CONFIRMED, NameAgreement.RIGHT):
            return first
        cases = [*self._find_by_reports(citation), *self._find_by_name(citation, suggested)]
        first_copies = self._authorities.first_copies
        distinct = {int(first_copies[case.number]): case for case in reversed(cases)}
        if linked:
            distinct.pop(int(first_copies[linked.number]), None)
        graded = [*first, *(self._grade(citation, case) for case in reversed(distinct.values()))]
        return [candidate for candidate in graded if candidate.agreement is not NameAgreement.WRONG]

    def _find_by_reports(self, citation: ParsedCitation) -> Iterator[Authority]:
        for key in citation.keys:
            numbers = [*self._authorities.rows_with_citation(key), *self._authorities.cited_only_with_citation(key)]
            yield from map(self._authorities.__getitem__, numbers)

    def _find_by_name(self, citation: ParsedCitation, suggested: Sequence[Authority]) -> Iterator[Authority]:
        """Yield the cases whose names are close to the citation's, whatever their dates, the most cited first."""
        authorities, matcher = self._authorities, self._authorities.matcher
        for parties in citation.all_of(Parties):
            name = self._comparer.names.fold(parties)
            is_a_name = parties.second or matcher.is_distinctive(name)
            if not is_a_name or not (parties.second or citation.names_a_decision or not citation.mention.short):
                continue
            in_time = matcher.shortlist(name, (citation.year - 1, citation.year)) if citation.year else []
            used = authorities.resolver.disambiguator.cited_names.uses(name)
            numbers = [*used, *matcher.shortlist(name, None)]
            cited_only = [case.number for case in self._cited_only.namesakes(name)] if self._cited_only else []
            for group in ([*in_time, *(case.number for case in suggested)], numbers, cited_only):
                cases = [authorities[number] for number in dict.fromkeys(group) if authorities.is_known[number]]
                close = [case for case in cases if case.number in used or self._is_close(parties, case)]
                yield from sorted(close, key=lambda case: -len(case.citing_rows))[:_MAX_NAMESAKES]

    def _is_close(self, parties: Parties, case: Authority) -> bool:
        """Return whether a name is enough to mean a case. One as common as "Sharma v. State" must be the very name."""
        names = self._comparer.names
        is_identifying = self._authorities.matcher.is_identifying(names.fold(parties))
        needed = thresholds.DRAFT_CLOSE_NAME if is_identifying else thresholds.DRAFT_EXACT_NAME
        return names.similarity(parties, case) >= needed and names.agreement(parties, case) is NameAgreement.RIGHT

    def _grade(self, citation: ParsedCitation, case: Authority) -> Candidate:
        comparer = self._comparer
        parts = comparer.compare_identity(citation, case)
        similarities = (comparer.names.similarity(parties, case) for parties in citation.all_of(Parties))
        agreement = comparer.name_agreement(citation, case) if citation.all_of(Parties) else NameAgreement.RIGHT
        return Candidate(case, parts, self._fit(citation, case, parts), agreement, max(similarities, default=1.0))

    def _fit(self, citation: ParsedCitation, case: Authority, parts: list[CitationPart]) -> Fit:
        votes = self._comparer.sources.votes
        agreeing = {part.part for part in parts if part.outcome == AGREES}
        spans_that_agree = {part.start for part in parts if part.part == PAGE and part.outcome == AGREES}
        if spans_that_agree - {part.start for part in parts if part.part in (YEAR, VOLUME) and part.is_different}:
            return Fit.CONFIRMED
        if {DATE, DOCKET_NUMBER} <= agreeing:
            return Fit.CONFIRMED
        near = [known for known in votes(case) for key in citation.keys if is_near(key, known)]
        if any(votes(case)[known] >= OUTVOTED for known in near):
            return Fit.NEAR_THE_USUAL
        if any(votes(case)[key] for key in citation.keys) or agreeing & {DATE, DOCKET_NUMBER}:
            return Fit.PRINTED if case.is_attested else Fit.PRINTED_ONCE
        if near or _has_its_day_and_month(citation, case) or any(map(_differs_only_in_kind, parts)):
            return Fit.NEAR
        different = {part.part for part in parts if part.is_different and part.part != PARTIES}
        if not different:
            return Fit.NAME_ALONE
        if self._has_a_strangers_report(citation, case):
            return Fit.OTHER_YEAR
        series = set(map(series_of, citation.keys))
        if any(series_of(known) in series for known in votes(case)):
            # Where citations are not exact, one judgment's print may be of another order in the same case.
            is_certain = any(part.is_certain for part in parts) or case.authorities.jurisdiction.has_exact_citations
            return Fit.NAMESAKE if is_certain else Fit.NAME_ALONE
        is_only_its_report = bool(citation.keys) and different <= {PAGE, VOLUME}
        if is_only_its_report or (different <= {YEAR, DATE} and _may_be_misdated(citation, case)):
            return Fit.OTHER_YEAR
        return Fit.NAMESAKE

    def _has_a_strangers_report(self, citation: ParsedCitation, case: Authority) -> bool:
        def is_a_stranger(other: Authority) -> bool:
            return self._comparer.is_of_another_name(citation, other)

        return any(self._comparer.reports.describe_owner(key, case, is_a_stranger)[0] for key in citation.keys)


def _has_its_day_and_month(citation: ParsedCitation, case: Authority) -> bool:
    """Return whether a citation is by its date alone, and that is the case's but for the year."""
    if citation.keys or citation.all_of(Docket) or not case.record.date:
        return False
    return any(part.date[4:] == case.record.date[4:] for part in citation.all_of(Date))


def _differs_only_in_kind(part: CitationPart) -> bool:
    """Return whether a docket number has the case's figures, under another kind of proceeding."""
    if part.part != DOCKET_NUMBER or not part.is_different:
        return False
    return re.findall(r"\d+", part.draft) == re.findall(r"\d+", part.collection or "")


def _may_be_misdated(citation: ParsedCitation, case: Authority) -> bool:
    """Return whether a citation of another year is likelier to be the case's than another decision's.

    A report that is many years away from a little-known case is usually of another one between the same parties.
    """
    is_close = abs(citation.year - (case.year or 0)) <= _MAX_YEARS_MISDATED
    return not citation.keys or is_close or case.citing_count >= _MIN_CITATIONS_IF_WELL_KNOWN
