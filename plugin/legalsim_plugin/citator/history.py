"""The steps by which a case came to stand as it does: appeals, doubts, references and their outcomes."""

from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.answered_doubts import find_answer
from legalsim_plugin.citator.descriptions import describe_finding, is_answered
from legalsim_plugin.citator.finding import Finding, day_of, only_negative
from legalsim_plugin.results import Treatment


def find_history(treated: Authority, findings: list[Finding], warnings: list[Finding]) -> list[Treatment]:
    """Return one step for each case that doubted, upheld, affirmed or unsettled this one, the earliest first."""
    authorities, negative = treated.authorities, only_negative(findings)
    answered = find_answered_doubt(treated, findings)
    answers = [answered[1]] if answered else []
    doubts = [
        finding
        for finding in negative
        if finding.kind in kinds.UNDECIDED and (not finding.doubt or is_answered(finding))
    ]
    doubts = [doubt for doubt in doubts if doubt.agent is not None] or doubts[:1]
    first_warning_day = day_of(authorities, warnings[0]) if warnings else 0
    earlier_criticism = [
        finding
        for finding in negative
        if finding.is_first_hand and not finding.doubt and day_of(authorities, finding) < first_warning_day
    ]
    steps: dict[int, Finding] = {}
    for finding in (*warnings, *answers, *find_affirmances(findings), *doubts, *earlier_criticism):
        steps.setdefault(-1 - finding.source if finding.agent is None else finding.agent, finding)
    ordered = sorted(steps.values(), key=lambda step: (day_of(authorities, step), step.kind not in kinds.UNDECIDED))
    return [describe_finding(authorities, finding) for finding in ordered]


def find_answered_doubt(treated: Authority, findings: list[Finding]) -> tuple[Finding, Finding] | None:
    """Return a doubt or a reference together with the finding that upheld the case in answer to it, or None."""
    doubt = next(filter(is_answered, findings), None)
    answer = find_answer(treated, findings) if doubt else None
    return (doubt, answer) if doubt and answer else None


def find_affirmances(findings: list[Finding]) -> list[Finding]:
    """Return the firm findings that a case was affirmed on appeal."""
    return [finding for finding in findings if finding.kind == kinds.AFFIRMED and not finding.doubt]
