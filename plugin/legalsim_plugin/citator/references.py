"""Following a doubt or a reference to the bench that answered it."""

from dataclasses import replace

from legalsim.citator import kinds
from legalsim_plugin.citator.doubts import Doubt
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.benches import bench_size

_SMALLEST_LARGER_BENCH = 3


def day_of(snapshot: Snapshot, finding: Finding) -> int:
    """That of the case that did it or, failing that, of the judgment that reports it. For ordering alone."""
    day = authorities_of(snapshot).days[finding.agent] if finding.agent is not None else 0
    return int(day or snapshot.cases.days[finding.source])


def answer_to_doubts(snapshot: Snapshot, row: int, findings: list[Finding]) -> Finding | None:
    """The latest upholding by a bench that the doubt had come to.

    Any court may say that a case is good law. The one that answers a reference reports the doubt itself, or is known
    to be larger than the bench of the case.
    """
    doubts = [one for one in findings if one.kind in kinds.UNDECIDED]
    its_size = bench_size(snapshot, row)

    def answers(finding: Finding) -> bool:
        if finding.kind != kinds.UPHELD or finding.doubt or finding.agent is None:
            return False
        is_told_of = any(one.source == finding.agent and one.agent != one.source for one in doubts)
        size = bench_size(snapshot, finding.agent) or 0
        is_larger = size >= _SMALLEST_LARGER_BENCH and size > (its_size or size)
        is_later = any(day_of(snapshot, one) <= day_of(snapshot, finding) for one in doubts)
        return is_later and (is_told_of or is_larger)

    return max(
        filter(answers, findings), key=lambda one: (day_of(snapshot, one), one.agent == one.source), default=None
    )


def with_doubts_answered(snapshot: Snapshot, row: int, findings: list[Finding]) -> list[Finding]:
    """A later report that names nobody is taken to be of the doubt that was answered."""
    answer = answer_to_doubts(snapshot, row, findings)
    if not answer or answer.agent is None:
        return findings
    label, day = authorities_of(snapshot).case(answer.agent).label, day_of(snapshot, answer)

    def revised(finding: Finding) -> Finding:
        is_answered = finding.agent is None or day_of(snapshot, finding) <= day
        if finding.kind in kinds.UNDECIDED and is_answered and not finding.doubt:
            return replace(finding, doubt=Doubt.ANSWERED, particulars=(label,))
        return finding

    return list(map(revised, findings))
