"""Finding the bench that answered a court's doubt about a case, or its reference of the case to a larger bench."""

from dataclasses import replace

from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.finding import CautionReason, Finding, day_of

_MIN_LARGER_BENCH = 3  # judges


def find_answer(treated: Authority, findings: list[Finding]) -> Finding | None:
    """Return the latest finding that a case was upheld by a bench to which the doubt had come, or None.

    Any court may say that a case is good law. The one that answers a reference reports the doubt itself, or is known
    to be larger than the bench of the case.
    """
    authorities, its_size = treated.authorities, treated.bench_size
    doubts = [finding for finding in findings if finding.kind in kinds.UNDECIDED]

    def is_an_answer(finding: Finding) -> bool:
        if finding.kind != kinds.UPHELD or finding.doubt or finding.agent is None:
            return False
        reports_the_doubt = any(doubt.source == finding.agent and not doubt.is_first_hand for doubt in doubts)
        size = authorities[finding.agent].bench_size or 0
        is_larger = size >= _MIN_LARGER_BENCH and size > (its_size or size)
        is_later = any(day_of(authorities, doubt) <= day_of(authorities, finding) for doubt in doubts)
        return is_later and (reports_the_doubt or is_larger)

    answers = filter(is_an_answer, findings)
    return max(answers, key=lambda answer: (day_of(authorities, answer), answer.is_first_hand), default=None)


def mark_answered_doubts(treated: Authority, findings: list[Finding]) -> list[Finding]:
    """Return the findings, with each doubt or reference that has been answered marked so.

    A later report that names no treating case is taken to be of the doubt that was answered.
    """
    authorities, answer = treated.authorities, find_answer(treated, findings)
    if not answer or answer.agent is None:
        return findings
    label, day = authorities[answer.agent].record.label, day_of(authorities, answer)

    def revise(finding: Finding) -> Finding:
        is_answered = finding.agent is None or day_of(authorities, finding) <= day
        if finding.kind in kinds.UNDECIDED and is_answered and not finding.doubt:
            return replace(finding, doubt=CautionReason.ANSWERED, particulars=(label,))
        return finding

    return list(map(revise, findings))
