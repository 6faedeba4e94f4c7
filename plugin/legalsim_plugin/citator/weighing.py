"""Weighing all that the judgments of a collection say of one case, by who says it and with what authority."""

from dataclasses import replace
from functools import lru_cache

from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authorities, Authority
from legalsim_plugin.citator.answered_doubts import mark_answered_doubts
from legalsim_plugin.citator.appeals import find_appeals
from legalsim_plugin.citator.attribution import attribute_findings
from legalsim_plugin.citator.bench_law import apply_bench_law
from legalsim_plugin.citator.evidence import weigh_evidence
from legalsim_plugin.citator.extents import add_extents
from legalsim_plugin.citator.finding import OVERRULINGS, CautionReason, Finding, day_of, only_negative
from legalsim_plugin.citator.statement_checks import check_statements
from legalsim_plugin.citator.stored_statements import StatementIndex
from legalsim_plugin.collection.cached_summaries import CachedSummaries
from legalsim_plugin.collection.tables import AppealTable

WEIGHED_KINDS = (*kinds.NEGATIVE, kinds.UPHELD, kinds.AFFIRMED)
"""The kinds of treatment that bear on whether a case is good law."""

_SETS_ASIDE = (kinds.OVERRULED, kinds.ABROGATED, kinds.REVERSED, kinds.VACATED, kinds.RECALLED)
_MAX_CACHED_CASES = 1 << 12
_CERTAIN = 0.98  # a probability
_MAX_HISTORY_DEPTH = 3  # A overruled by B, B by C, C by D


class Weigher:
    """Turns the statements and appeals about a case into findings, each of them firm or a caution.

    `stored` has the findings that the build worked out, which are used where there are any. Findings are always
    returned with the gravest kind first. Within a kind, first-hand findings come first, and then the earliest.
    """

    def __init__(self, statements: StatementIndex, appeals: AppealTable, stored: CachedSummaries) -> None:
        self._statements, self._appeals, self._stored = statements, appeals, stored
        self._weigh_once = lru_cache(_MAX_CACHED_CASES)(self._weigh)

    def findings(self, treated: Authority) -> list[Finding]:
        """Return the findings of a case's negative treatment, and of what upholds or affirms it."""
        return list(self._weigh_once(treated, 0))

    def all_findings(self, treated: Authority) -> list[Finding]:
        """Return `findings`, together with those that follow or distinguish the case, which need no weighing."""
        others = check_statements(treated, self._statements, (kinds.DISTINGUISHED, kinds.FOLLOWED))
        return _in_order(treated.authorities, self.findings(treated) + others)

    def _weigh(self, treated: Authority, depth: int) -> tuple[Finding, ...]:
        """Return a case's findings. `depth` is how many treating cases have been followed to reach this one."""
        if not depth and (stored := self._stored.get(treated.number)) is not None:
            findings = list(map(Finding.from_stored, stored))
            has_extents = all("point" in fields for fields in stored)  # Format 3 stored none.
            return tuple(findings if has_extents else add_extents(treated.authorities, findings))
        findings = [*check_statements(treated, self._statements, WEIGHED_KINDS), *find_appeals(self._appeals, treated)]
        if not findings:
            return ()
        findings = attribute_findings(treated, findings)
        findings = weigh_evidence(treated, self._statements, findings)
        findings = apply_bench_law(treated, findings)
        if depth < _MAX_HISTORY_DEPTH:
            findings = self._apply_later_history(treated, findings, depth)
        findings = add_extents(treated.authorities, mark_answered_doubts(treated, findings))
        return tuple(_in_order(treated.authorities, findings))

    def _apply_later_history(self, treated: Authority, findings: list[Finding], depth: int) -> list[Finding]:
        """Return the findings, with those whose treating case has itself been set aside made cautions.

        What an overruled case said of another no longer stands, and neither do the reports of it.
        """
        authorities, negative = treated.authorities, only_negative(findings)
        agents = {finding.agent for finding in negative if finding.agent is not None}
        fates = {agent: fate for agent in agents if (fate := self._find_overruling(authorities[agent], depth + 1))}
        set_aside = [
            agent
            for agent, fate in fates.items()
            if fate.kind in _SETS_ASIDE and not self._stays_overruled(treated, negative, day_of(authorities, fate))
        ]
        firm_agents = [finding.agent for finding in negative if finding.agent is not None and not finding.doubt]
        is_restored = all(agent in set_aside for agent in firm_agents)
        # A report that names nobody is taken to be of what such a case did, if nothing else stands against this one.
        unnamed_agent = set_aside[0] if set_aside and is_restored else None

        def revise(finding: Finding) -> Finding:
            agent = unnamed_agent if finding.agent is None and finding.agent_place is None else finding.agent
            if agent is None or agent not in fates or finding.kind not in kinds.NEGATIVE or finding.doubt:
                return finding
            history = _describe_fate(authorities[agent], fates[agent])
            if agent in set_aside:
                return replace(finding, doubt=CautionReason.UNDONE, particulars=(history,))
            return replace(finding, note=history)

        return list(map(revise, findings))

    def _find_overruling(self, treating: Authority, depth: int) -> Finding | None:
        """Return the gravest firm finding that a case was overruled, even in part, or otherwise set aside; or None.

        A mistake here would lift the warnings of every case that this one overruled, so one sentence must be certain.
        """
        findings, wanted = self._weigh_once(treating, depth), (*_SETS_ASIDE, kinds.PARTLY_OVERRULED)
        firm = [finding for finding in findings if not finding.doubt and finding.kind in wanted]
        return next((finding for finding in firm if finding.probability >= _CERTAIN), None)

    def _stays_overruled(self, treated: Authority, negative: list[Finding], since: int) -> bool:
        """Return whether courts have called a case overruled since a day (YYYYMMDD), and none has followed it."""
        days = treated.authorities.days
        overrulings = [finding for finding in negative if finding.kind in OVERRULINGS and not finding.doubt]
        if not any(days[finding.source] >= since for finding in overrulings):
            return False
        followers = self._statements.source_rows(self._statements.about(treated, (kinds.FOLLOWED, kinds.UPHELD)))
        return not (days[followers] >= since).any()


def _in_order(authorities: Authorities, findings: list[Finding]) -> list[Finding]:
    def order(finding: Finding) -> tuple[int, bool, bool, int]:
        day = int(authorities.days[finding.source])
        return kinds.KINDS.index(finding.kind), finding.agent is None, not finding.is_first_hand, day

    return sorted(findings, key=order)


def _describe_fate(treating: Authority, fate: Finding) -> str:
    """Return the sentence that says what became of a treating case."""
    words = f"{treating.record.label} was itself {fate.kind}"
    if fate.agent is None:
        return f"{words}, according to {treating.authorities[fate.source].record.label}."
    return f"{words} in {treating.authorities[fate.agent].record.label}."
