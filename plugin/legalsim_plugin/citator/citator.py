"""The citator's public API: all that can be asked about how later judgments treat one case."""

from copy import deepcopy
from dataclasses import replace
from functools import lru_cache

from legalsim_plugin.authorities.authority import Authorities, Authority, authorities_of
from legalsim_plugin.authorities.summaries import summarise_briefly
from legalsim_plugin.citator.citing_cases import CitingFindings, gravest_by_citer
from legalsim_plugin.citator.descriptions import describe_finding
from legalsim_plugin.citator.finding import Finding, only_negative
from legalsim_plugin.citator.later_use import MAX_CITERS_READ, find_later_use, later_use_from_stored
from legalsim_plugin.citator.reliance import find_reliance_on_overruled
from legalsim_plugin.citator.standing import find_history, find_standing
from legalsim_plugin.citator.stored_statements import StatementIndex
from legalsim_plugin.citator.warnings import select_cautions, select_warnings
from legalsim_plugin.citator.weighing import WEIGHED_KINDS, Weigher
from legalsim_plugin.collection.cached_summaries import CachedSummaries
from legalsim_plugin.collection.known_terms import KnownTerms, known_terms_of
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.collection.tables import AppealTable, TreatmentTable
from legalsim_plugin.details import LaterUse
from legalsim_plugin.results import Result, Treatment

_MAX_CACHED_LATER_USES = 256


class Citator:
    """The treatment of the cases of one revision, with or without text.

    `stored_findings` and `stored_later_uses` have what the build worked out in advance for some of the cases.
    """

    def __init__(
        self,
        authorities: Authorities,
        terms: KnownTerms,
        statements: TreatmentTable,
        appeals: AppealTable,
        stored_findings: CachedSummaries,
        stored_later_uses: CachedSummaries,
    ) -> None:
        self.authorities = authorities
        self._terms, self._stored_later_uses = terms, stored_later_uses
        self._statements = StatementIndex(authorities, statements)
        self._weigher = Weigher(self._statements, appeals, stored_findings)
        # A leading case takes long to work out, and is asked for most.
        self._find_later_use_once = lru_cache(_MAX_CACHED_LATER_USES)(self._find_later_use)

    def summarise(self, authority: Authority, score: float = 0) -> Result:
        """Return a case as a list of results shows it: its name, citations, warnings and standing, with no snippet."""
        warnings = self.warnings(authority)
        return replace(
            summarise_briefly(authority, score),
            citations=authority.citations,
            warnings=warnings,
            standing=find_standing(authority, self.findings(authority), warnings, self._statements),
            cited_count=len(authority.citing_rows),
            copies=[copy.reference for copy in authority.copies],
        )

    def warnings(self, authority: Authority) -> list[Treatment]:
        """Return a case's negative treatment where the evidence is firm, the best attested first."""
        return list(map(self.describe, select_warnings(self.authorities, self.negative_findings(authority))))

    def cautions(self, authority: Authority) -> list[Treatment]:
        """Return the signs of negative treatment that are too weak for a warning. Each one's note says why."""
        negative = self.negative_findings(authority)
        warnings = select_warnings(self.authorities, negative)
        cautions = select_cautions(self.authorities, negative, warnings)
        if not warnings:
            reliance = find_reliance_on_overruled(authority, self._statements, self._weigher, self._terms)
            cautions += [reliance] if reliance else []
        return list(map(self.describe, cautions))

    def history(self, authority: Authority) -> list[Treatment]:
        """Return a case's appeals, the doubts and references about it, and their outcomes, the earliest first."""
        return find_history(authority, self.findings(authority))

    def later_use(self, authority: Authority, max_citers: int = MAX_CITERS_READ) -> LaterUse:
        """Return what a case is cited for and what is quoted from it, as a copy that the caller may change."""
        return deepcopy(self._find_later_use_once(authority, max_citers))

    def _find_later_use(self, authority: Authority, max_citers: int) -> LaterUse:
        if max_citers == MAX_CITERS_READ and (stored := self._stored_later_uses.get(authority.number)):
            return later_use_from_stored(stored)
        return find_later_use(self._terms, authority, max_citers)

    def findings(self, authority: Authority) -> list[Finding]:
        """Return the findings of a case's negative treatment and of what upholds or affirms it, the gravest first."""
        return self._weigher.findings(authority)

    def negative_findings(self, authority: Authority) -> list[Finding]:
        """Return the findings of a case's negative treatment, firm or not, the gravest first."""
        return only_negative(self.findings(authority))

    def citing_findings(self, authority: Authority) -> CitingFindings:
        """Return how each citing judgment treats a case, with negative treatment first, and then the latest first."""
        return gravest_by_citer(authority, self._weigher.all_findings(authority))

    def describe(self, finding: Finding) -> Treatment:
        """Return a finding as a user sees it, with its sentence."""
        return describe_finding(self.authorities, finding)

    def treated_cases(self) -> list[int]:
        """Return the numbers of the cases about which there is a statement that `findings` must weigh."""
        return self._statements.treated_cases(WEIGHED_KINDS).tolist()


@derived
def citator_of(snapshot: Snapshot) -> Citator:
    """Return the citator of a revision."""
    annotations = snapshot.annotations
    return Citator(
        authorities_of(snapshot),
        known_terms_of(snapshot),
        snapshot.citator,
        annotations.appeals,
        annotations.findings,
        annotations.later_uses,
    )
