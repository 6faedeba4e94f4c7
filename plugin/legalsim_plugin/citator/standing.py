"""How a case stands, in one line, and the steps by which it came to."""

from legalsim.arrays.ragged import distinct
from legalsim.citator import kinds
from legalsim_plugin.citator.doubts import Doubt
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.citator.findings import fate_of
from legalsim_plugin.citator.references import answer_to_doubts, day_of
from legalsim_plugin.citator.statements import statements_about
from legalsim_plugin.citator.treatments import is_worth_a_caution, treatment_of, verdicts
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.benches import bench_size
from legalsim_plugin.results import Standing, Treatment

FOLLOWED, UNKNOWN = "followed", "unknown"
_VERBS = {kinds.PARTLY_OVERRULED: "overruled", kinds.PER_INCURIAM: "held per incuriam"}
_NUMBERS = "one two three four five six seven eight nine ten eleven twelve thirteen".split()


def _who(snapshot: Snapshot, finding: Finding, treatment: Treatment) -> str:
    """As in " by B (2015, three judges)"."""
    if finding.agent is None:
        return f" by {treatment.by.title}" if treatment.names_who else f", according to {treatment.by.title}"
    authorities, size = authorities_of(snapshot), bench_size(snapshot, finding.agent)
    judges = size and f"{_NUMBERS[size - 1] if size <= len(_NUMBERS) else size} judge{'s' if size > 1 else ''}"
    facts = ", ".join(str(fact) for fact in (authorities.year(finding.agent), judges) if fact)
    return f" by {authorities.case(finding.agent).label}{f' ({facts})' if facts else ''}"


def _in_words(snapshot: Snapshot, finding: Finding, treatment: Treatment) -> str:
    verb = _VERBS.get(finding.kind, finding.kind) + (" in part" if treatment.is_partial else "")
    limits = [treatment.point, "prospectively" if treatment.is_prospective else None]
    return ", ".join(filter(None, [verb + _who(snapshot, finding, treatment), *limits]))


def _capitalised(line: str) -> str:
    return line[0].upper() + line[1:]


def _answered(findings: list[Finding]) -> list[Finding]:
    return [one for one in findings if one.doubt is Doubt.ANSWERED]


def _affirmed(findings: list[Finding]) -> list[Finding]:
    return [one for one in findings if one.kind == kinds.AFFIRMED and not one.doubt]


def standing_of(snapshot: Snapshot, number: int, warnings: list[Treatment]) -> Standing:
    findings = fate_of(snapshot, number)
    if warnings:
        finding = verdicts(snapshot, [one for one in findings if one.kind in kinds.NEGATIVE])[0]
        gravity = kinds.gravity_of(finding.kind)
        line = _in_words(snapshot, finding, warnings[0]) + ("; no answer is known" if gravity == kinds.DOUBTFUL else "")
        return Standing(_capitalised(line), gravity, warnings[0])
    if (answered := _answered(findings)) and (answer := answer_to_doubts(snapshot, number, findings)):
        doubt, treatment = answered[0], treatment_of(snapshot, answer)
        year = doubt.agent is not None and authorities_of(snapshot).year(doubt.agent)
        raised = ("Referred" if doubt.kind == kinds.REFERRED else "Doubted") + (f" in {year}" if year else "")
        return Standing(f"{raised}; {_in_words(snapshot, answer, treatment)}", kinds.SOUND, treatment)
    if affirmed := _affirmed(findings):
        treatment = treatment_of(snapshot, affirmed[0])
        return Standing(_capitalised(_in_words(snapshot, affirmed[0], treatment)), kinds.SOUND, treatment)
    standing = _by_its_use(snapshot, number)
    if any(one.kind in kinds.NEGATIVE and is_worth_a_caution(one) for one in findings):
        return Standing(f"{standing.line}; there is a caution on it", kinds.DOUBTFUL)
    return standing


def _by_its_use(snapshot: Snapshot, number: int) -> Standing:
    """Counted from the tables alone, since every result shows it."""
    table, places = snapshot.citator, statements_about(snapshot, number, (kinds.FOLLOWED, kinds.UPHELD))
    places = places[(table.weights[places] == kinds.FIRM) & (table.agents[places] < 0)]
    followers = snapshot.citations.targets.offsets.searchsorted(table.subjects[places], "right") - 1
    rows = followers if len(followers) else authorities_of(snapshot).cites.backward[number]
    if not len(rows):
        return Standing("No judgment here cites it", UNKNOWN)
    count, year = len(distinct(snapshot.cases.first_copies[rows])), int(snapshot.cases.days[rows].max()) // 10000
    times = {1: "once", 2: "twice"}.get(count, f"{count:,} times")
    last = f", {'in' if count == 1 else 'last in'} {year}" if year else ""
    if len(followers):
        cited = len(authorities_of(snapshot).cites.backward[number])
        return Standing(f"Followed {times}{last}" + (f"; cited {cited:,} times" if cited > count else ""), FOLLOWED)
    return Standing(f"Cited {times}{last}", UNKNOWN)


def history_of(snapshot: Snapshot, number: int) -> list[Treatment]:
    """One step for each case that doubted, upheld, affirmed or unsettled it. The earliest is first."""
    findings = fate_of(snapshot, number)
    negative = [one for one in findings if one.kind in kinds.NEGATIVE]
    doubts = [one for one in negative if one.kind in kinds.UNDECIDED and one.doubt in (None, Doubt.ANSWERED)]
    answer = answer_to_doubts(snapshot, number, findings) if _answered(findings) else None
    named = [one for one in doubts if one.agent is not None] or doubts[:1]
    firm = verdicts(snapshot, negative)
    own_words = (one for one in negative if one.agent == one.source and not one.doubt)
    named += [one for one in own_words if firm and day_of(snapshot, one) < day_of(snapshot, firm[0])]
    steps: dict[int, Finding] = {}
    for finding in (*firm, *filter(None, [answer]), *_affirmed(findings), *named):
        steps.setdefault(-1 - finding.source if finding.agent is None else finding.agent, finding)
    ordered = sorted(steps.values(), key=lambda one: (day_of(snapshot, one), one.kind not in kinds.UNDECIDED))
    return [treatment_of(snapshot, finding) for finding in ordered]
