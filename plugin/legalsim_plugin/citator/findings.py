"""What all the judgments of a collection say of one case, weighed by who says it and with what authority."""

from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial

import numpy as np
import orjson

from legalsim.citator import kinds
from legalsim_plugin.citator.appeals import appeals_from
from legalsim_plugin.citator.credit import with_credit_given
from legalsim_plugin.citator.doubts import MENDED_BY_AGREEMENT, MENDED_BY_CREDIT, MENDED_BY_REPETITION, Doubt
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.citator.references import day_of, with_doubts_answered
from legalsim_plugin.citator.statements import cases_with_statements, finding_of, statements_about
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.lookup.authorities import Authorities, authorities_of

_OVERRULINGS = (kinds.OVERRULED, kinds.PARTLY_OVERRULED)
_UNDOINGS = (kinds.OVERRULED, kinds.ABROGATED, kinds.REVERSED, kinds.VACATED, kinds.RECALLED)
_WEIGHED = (*kinds.NEGATIVE, kinds.UPHELD, kinds.AFFIRMED)
_CASES_REMEMBERED = 1 << 12
_MANY_LATER_CITERS = 40
_DEEPEST_UNDOING = 3  # A overruled by B, B by C, C by D


def findings_about(snapshot: Snapshot, row: int, negative_only: bool = True, depth: int = 0) -> list[Finding]:
    """The gravest first and, within a kind, those in the court's own words first, and then the earliest."""
    findings = list(_weighing(snapshot)(row, depth))
    if negative_only:
        return [one for one in findings if one.kind in kinds.NEGATIVE]
    others = statements_about(snapshot, row, (kinds.DISTINGUISHED, kinds.FOLLOWED)).tolist()
    return _in_order(snapshot, [*findings, *filter(None, (finding_of(snapshot, row, place) for place in others))])


def fate_of(snapshot: Snapshot, row: int) -> list[Finding]:
    """As `findings_about`: its negative treatment, and what upholds or affirms it."""
    return list(_weighing(snapshot)(row, 0))


@derived
def _weighing(snapshot: Snapshot) -> Callable[[int, int], tuple[Finding, ...]]:
    return lru_cache(_CASES_REMEMBERED)(partial(_weighed, snapshot))


def treated_cases(snapshot: Snapshot) -> list[int]:
    """Those of which some judgment says a thing that must be weighed."""
    return cases_with_statements(snapshot, _WEIGHED).tolist()


def stored_findings(snapshot: Snapshot, row: int) -> str:
    """For the collection's digest."""
    return orjson.dumps([one.stored() for one in fate_of(snapshot, row)], option=orjson.OPT_SERIALIZE_NUMPY).decode()


def _weighed(snapshot: Snapshot, row: int, depth: int) -> tuple[Finding, ...]:
    if not depth and (stored := snapshot.history.findings.get(row)) is not None:
        return tuple(map(Finding.restored, stored))
    places = statements_about(snapshot, row, _WEIGHED).tolist()
    findings = [*filter(None, (finding_of(snapshot, row, place) for place in places)), *appeals_from(snapshot, row)]
    if not findings:
        return ()
    findings = with_credit_given(snapshot, row, findings)
    findings = _with_repetition(findings)
    findings = _with_agreement(authorities_of(snapshot).first_copies, findings)
    findings = _without_lone_reports(snapshot, row, findings)
    if depth < _DEEPEST_UNDOING:
        findings = _with_later_history(snapshot, row, findings, depth)
    return tuple(_in_order(snapshot, with_doubts_answered(snapshot, row, findings)))


def _in_order(snapshot: Snapshot, findings: list[Finding]) -> list[Finding]:
    def order(finding: Finding) -> tuple[int, bool, bool, int]:
        day = int(snapshot.cases.days[finding.source])
        return kinds.KINDS.index(finding.kind), finding.agent is None, finding.agent != finding.source, day

    return sorted(findings, key=order)


def _with_repetition(findings: list[Finding]) -> list[Finding]:
    """A judgment that gives its verdict twice, in words that are each a little unsure, means it."""
    unsure = [
        one
        for one in findings
        if one.agent == one.source and one.doubt in MENDED_BY_REPETITION and kinds.gravity_of(one.kind) == kinds.GRAVE
    ]
    # One judge among several may well repeat himself.
    sayings = {(one.source, one.end, one.doubt is Doubt.SEPARATE_OPINION) for one in unsure}
    counts = Counter(source for source, *_ in sayings)
    sure = {source for source, _, is_one_judges in sayings if counts[source] > 1 and not is_one_judges}
    return [replace(one, doubt=None) if one in unsure and one.source in sure else one for one in findings]


def _with_agreement(first_copies: np.ndarray, findings: list[Finding]) -> list[Finding]:
    """Two judgments that credit one case, or none, with the same thing bear each other out."""
    credited = {one.agent for one in findings if one.agent not in (None, one.source) and not one.doubt}
    findings = [
        replace(one, doubt=None) if one.agent == one.source in credited and one.doubt in MENDED_BY_CREDIT else one
        for one in findings
    ]

    def claim(finding: Finding) -> tuple[int, bool] | None:
        if finding.kind not in kinds.NEGATIVE or finding.doubt not in (None, *MENDED_BY_AGREEMENT):
            return None
        agent = -1 if finding.agent is None else int(first_copies[finding.agent])
        return agent, finding.kind in kinds.UNDECIDED

    sources = defaultdict(set)
    for finding in findings:
        sources[claim(finding)].add(int(first_copies[finding.source]))
    return [replace(one, doubt=None) if claim(one) and len(sources[claim(one)]) > 1 else one for one in findings]


def _without_lone_reports(snapshot: Snapshot, row: int, findings: list[Finding]) -> list[Finding]:
    """Courts misreport one another. If a much cited case had fallen, more than one would have said so."""
    grave = [one for one in findings if one.kind in (*_OVERRULINGS, kinds.DISAPPROVED) and not one.doubt]
    witnesses = {
        snapshot.cases.first_copies[one.source]
        for one in findings
        if one.kind in kinds.NEGATIVE and one.doubt is not Doubt.INDIRECT
    }
    if len(witnesses) != 1 or not grave:
        return findings
    authorities = authorities_of(snapshot)
    days, overruler = authorities.days, grave[0].source if grave[0].agent is None else grave[0].agent
    later = int((days[authorities.cites.backward[row]] > days[overruler]).sum())
    if later < _MANY_LATER_CITERS:
        return findings
    return [
        replace(one, doubt=one.doubt or Doubt.LONE_REPORT) if one in grave and one.agent != one.source else one
        for one in findings
    ]


def _with_later_history(snapshot: Snapshot, row: int, findings: list[Finding], depth: int) -> list[Finding]:
    """What an overruled case said of another no longer stands, and neither do the reports of it."""
    negative = [one for one in findings if one.kind in kinds.NEGATIVE]
    undone = _undoings(snapshot, {one.agent for one in negative if one.agent is not None}, depth)
    fallen = [agent for agent, undoing in undone.items() if undoing.kind in _UNDOINGS]
    fallen = [agent for agent in fallen if not _stays_fallen(snapshot, row, negative, day_of(snapshot, undone[agent]))]
    is_restored = all(one.agent in fallen for one in negative if one.agent is not None and not one.doubt)
    # A report that names nobody is taken to be of what the fallen case did, if nothing else stands against this one.
    unnamed_agent = fallen[0] if fallen and is_restored else None

    def revised(finding: Finding) -> Finding:
        agent = unnamed_agent if finding.agent is None and finding.agent_place is None else finding.agent
        if agent is None or agent not in undone or finding.kind not in kinds.NEGATIVE or finding.doubt:
            return finding
        history = _history(authorities_of(snapshot), agent, undone[agent])
        if agent in fallen:
            return replace(finding, doubt=Doubt.UNDONE, particulars=(history,))
        return replace(finding, note=history)

    return list(map(revised, findings))


def _stays_fallen(snapshot: Snapshot, row: int, negative: list[Finding], undone_on: int) -> bool:
    """Whether courts went on calling the case overruled after its overruler fell, and none has followed it since."""
    days, offsets = snapshot.cases.days, snapshot.citations.targets.offsets
    if not any(one.kind in _OVERRULINGS and not one.doubt and days[one.source] >= undone_on for one in negative):
        return False
    places = statements_about(snapshot, row, (kinds.FOLLOWED, kinds.UPHELD))
    followers = offsets.searchsorted(snapshot.citator.subjects[places], "right") - 1
    return not (days[followers] >= undone_on).any()


def _undoings(snapshot: Snapshot, rows: set[int], depth: int) -> dict[int, Finding]:
    """For each of these cases that has been overruled, even in part, or reversed: the gravest firm finding."""
    undone = {}
    for row in rows:
        later = (one for one in findings_about(snapshot, row, depth=depth + 1) if not one.doubt)
        if grave := [one for one in later if one.kind in (*_UNDOINGS, kinds.PARTLY_OVERRULED)]:
            undone[row] = grave[0]
    return undone


def _history(authorities: Authorities, row: int, undoing: Finding) -> str:
    fate = f"{authorities.case(row).label} was itself {undoing.kind}"
    if undoing.agent is None:
        return f"{fate}, according to {authorities.case(undoing.source).label}."
    return f"{fate} in {authorities.case(undoing.agent).label}."
