"""What all the judgments of a collection say of one case, weighed by who says it and with what authority."""

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from legalsim.arrays.ragged import Ragged
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citator import kinds
from legalsim.jurisdiction import BELOW_APEX
from legalsim.linking.disambiguation import IGNORED
from legalsim.outside.table import NONE
from legalsim_plugin.citator.doubts import MENDED_BY_AGREEMENT, MENDED_BY_CREDIT, OF_WEIGHT, Doubt
from legalsim_plugin.collection.snapshot import Snapshot, derived
from legalsim_plugin.lookup.authorities import Authorities, authorities_of
from legalsim_plugin.lookup.resolving import resolver_of

_OVERRULINGS = (kinds.OVERRULED, kinds.PARTLY_OVERRULED)
_UNDOINGS = (kinds.OVERRULED, kinds.REVERSED)
_SAME_NAME = 0.72
_MANY_LATER_CITERS = 40
_DEEPEST_UNDOING = 3  # A overruled by B, B by C, C by D


@dataclass(frozen=True)
class Finding:
    kind: str
    source: int
    """The row of the judgment whose sentence it is."""
    start: int
    end: int
    agent: int | None
    """The number of the authority that treats it, if that is known."""
    agent_place: int | None
    """That case's place among the source's mentions, if the source only reports what it did."""
    weight: int
    doubt: Doubt | None = None
    particulars: tuple[object, ...] = ()
    """What fills the blanks in the doubt's sentence."""
    note: str = ""

    @property
    def doubt_in_words(self) -> str:
        return self.doubt.value.format(*self.particulars) if self.doubt else ""


@derived
def _statements_by_case(snapshot: Snapshot) -> Ragged:
    """Places in the citator's table, filed under a judgment's first copy. A removed judgment says nothing."""
    cases, targets, subjects = snapshot.cases, snapshot.citations.targets, snapshot.citator.subjects
    authorities = authorities_of(snapshot)
    treated, sources = (
        authorities.of_targets(targets.values[subjects]),
        targets.offsets.searchsorted(subjects, "right") - 1,
    )
    numbers = np.flatnonzero((treated >= 0) & cases.present[sources])
    return Ragged.of_pairs(authorities.first_copies[treated[numbers]], numbers, len(authorities))


def findings_about(snapshot: Snapshot, row: int, negative_only: bool = True, depth: int = 0) -> list[Finding]:
    """The gravest first and, within a kind, those in the court's own words first, and then the earliest."""
    first_copies = authorities_of(snapshot).first_copies
    numbers = _statements_by_case(snapshot)[first_copies[row]]
    if negative_only:
        numbers = numbers[snapshot.citator.kinds[numbers] < len(kinds.NEGATIVE)]
    if not len(numbers):
        return []
    found = (_finding(snapshot, row, number) for number in numbers.tolist())
    findings = _with_agreement(first_copies, [finding for finding in found if finding])
    findings = _without_lone_reports(snapshot, row, findings)
    if depth < _DEEPEST_UNDOING:
        findings = _with_later_history(snapshot, findings, depth)

    def order(finding: Finding) -> tuple[int, bool, bool, int]:
        day = int(snapshot.cases.days[finding.source])
        return kinds.KINDS.index(finding.kind), finding.agent is None, finding.agent != finding.source, day

    return sorted(findings, key=order)


def _finding(snapshot: Snapshot, row: int, number: int) -> Finding | None:
    table, cases, targets = snapshot.citator, authorities_of(snapshot), snapshot.citations.targets
    source = int(targets.offsets.searchsorted(table.subjects[number], "right")) - 1
    kind, said_by, weight = kinds.KINDS[table.kinds[number]], int(table.agents[number]), int(table.weights[number])
    agent, place = (source if said_by == kinds.OWN_COURT else None), None
    if said_by >= 0 and targets.values[said_by] != IGNORED:
        place = said_by - int(targets.offsets[source])
        named = int(cases.of_targets(targets.values[said_by]))
        agent = named if named != NONE else None
    # No case treats itself or a later one, so a link or the reading of the sentence is wrong.
    if agent is not None and (cases.first_copies[agent] == cases.first_copies[row] or cases.is_earlier(agent, row)):
        return None
    span = int(table.starts[number]), int(table.ends[number])
    finding = Finding(kind, source, *span, agent, place, weight, OF_WEIGHT.get(weight))
    if kind not in kinds.NEGATIVE:
        return finding
    if weight == kinds.QUOTED and agent is not None and kind in _OVERRULINGS:
        # The very words of the case that did it are the best report of them.
        finding = replace(finding, doubt=None)
    mention = snapshot.store.case_mention(source, table.subjects[number] - targets.offsets[source])
    if not finding.doubt and not _is_named(snapshot, mention, row):
        finding = replace(finding, doubt=Doubt.OTHER_NAME)
    return _with_authority(snapshot, row, finding)


def _is_named(snapshot: Snapshot, mention: CaseMention, row: int) -> bool:
    """A warning needs more than a link does: a name that is the title's, or one that later courts use."""
    resolver, authorities = resolver_of(snapshot), authorities_of(snapshot)
    name = resolver.name(mention)
    title = resolver.matcher.title_nearest(name, row) if authorities.is_held(row) else authorities.names(row)[0]
    if not (name[0].words and title[0].words):
        return True
    uses = resolver.disambiguator.cited_names.uses(name)
    if not authorities.is_held(row):
        uses = {authorities.held + number: count for number, count in snapshot.graph.outside.names.uses(name).items()}
    if mention.second:
        return bool(mention.citations) or row in uses or resolver.matcher.similarity(name, title) >= _SAME_NAME
    if resolver.matcher.parties(name[0], title[0]) >= _SAME_NAME:
        return True
    # A case may go by its second party or by a popular name, unless another case is better known by it.
    is_best_known = uses.get(row, 0) >= max(uses.values(), default=0)
    return is_best_known and (uses.get(row, 0) > 1 or resolver.matcher.either_party(name[0], title) >= _SAME_NAME)


def _with_authority(snapshot: Snapshot, row: int, finding: Finding) -> Finding | None:
    """Whether that court, and that bench, could do it."""
    authorities = authorities_of(snapshot)
    law, its_court, agents_court = snapshot.law, authorities.court_code(row), ""
    if finding.agent is not None:
        agents_court = authorities.court_code(finding.agent)
    elif finding.agent_place is not None:
        agents_court = snapshot.store.case_mention(finding.source, finding.agent_place).court
    if finding.kind == kinds.REVERSED and its_court == law.apex:
        # No appeal lies from it: what was reversed is the decision below, between the same parties.
        return None
    if its_court and agents_court not in ("", its_court) and not law.is_above(agents_court, its_court):
        if its_court == law.apex:
            return replace(finding, doubt=Doubt.BELOW_THE_APEX)
        if agents_court != BELOW_APEX and finding.kind in (*_OVERRULINGS, kinds.REVERSED):
            return replace(finding, doubt=Doubt.NOT_ABOVE)
    if finding.agent is not None and agents_court == its_court and finding.kind in _OVERRULINGS:
        its_bench, agents_bench = (authorities.bench_size(one) or 0 for one in (row, finding.agent))
        if 0 < agents_bench < its_bench:
            return replace(finding, doubt=Doubt.SMALLER_BENCH, particulars=(agents_bench, its_bench))
    return finding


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
        return agent, finding.kind in (kinds.REFERRED, kinds.DOUBTED)

    sources = defaultdict(set)
    for finding in findings:
        sources[claim(finding)].add(int(first_copies[finding.source]))
    return [replace(one, doubt=None) if claim(one) and len(sources[claim(one)]) > 1 else one for one in findings]


def _without_lone_reports(snapshot: Snapshot, row: int, findings: list[Finding]) -> list[Finding]:
    """Courts misreport one another. If a much cited case had fallen, more than one would have said so."""
    grave = [one for one in findings if one.kind in _OVERRULINGS]
    if (
        len({snapshot.cases.first_copies[one.source] for one in findings if one.kind in kinds.NEGATIVE}) != 1
        or not grave
    ):
        return findings
    authorities = authorities_of(snapshot)
    days, overruler = authorities.days, grave[0].source if grave[0].agent is None else grave[0].agent
    later = int((days[authorities.cites.backward[row]] > days[overruler]).sum())
    if later < _MANY_LATER_CITERS:
        return findings
    return [
        replace(one, doubt=Doubt.LONE_REPORT) if one in grave and one.agent != one.source else one for one in findings
    ]


def _with_later_history(snapshot: Snapshot, findings: list[Finding], depth: int) -> list[Finding]:
    """What an overruled case said of another no longer stands, and neither do the reports of it."""
    negative = [one for one in findings if one.kind in kinds.NEGATIVE]
    undone = _undoings(snapshot, {one.agent for one in negative if one.agent is not None}, depth)
    fallen = [agent for agent, undoing in undone.items() if undoing.kind in _UNDOINGS]
    is_restored = all(one.agent in fallen for one in negative if one.agent is not None and not one.doubt)
    # A report that names nobody is taken to be of what the fallen case did, if nothing else stands against this one.
    unnamed_agent = fallen[0] if fallen and is_restored else None

    def revised(finding: Finding) -> Finding:
        agent = unnamed_agent if finding.agent is None and finding.agent_place is None else finding.agent
        if agent is None or agent not in undone or finding.kind not in kinds.NEGATIVE:
            return finding
        history = _history(authorities_of(snapshot), agent, undone[agent])
        if agent in fallen:
            return replace(finding, doubt=Doubt.UNDONE, particulars=(history,))
        return replace(finding, note=history)

    return list(map(revised, findings))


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
