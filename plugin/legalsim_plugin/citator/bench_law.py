"""What a bench's words do in law: a larger bench that holds a case wrong overrules it, and one that refers does not."""

from dataclasses import replace

from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.finding import OVERRULINGS, Finding


def apply_bench_law(treated: Authority, findings: list[Finding]) -> list[Finding]:
    """Return the findings about a case, each with the kind that the treating bench's own act gives it."""
    findings = [_by_what_the_bench_did(treated, finding, findings) for finding in findings]
    return [_limited_as_the_bench_limited_it(finding, findings) for finding in findings]


def _by_what_the_bench_did(treated: Authority, finding: Finding, findings: list[Finding]) -> Finding:
    if finding.kind not in (kinds.DISAPPROVED, *OVERRULINGS) or finding.agent is None:
        return finding
    own_kinds = _own_kinds(finding.agent, findings)
    if kinds.REFERRED in own_kinds and own_kinds.isdisjoint(OVERRULINGS):
        # A referring bench says why it disagrees, and decides nothing. Any overruling is the larger bench's.
        if finding.kind in OVERRULINGS:
            return finding if finding.is_first_hand else replace(finding, agent=None, agent_place=None)
        return replace(finding, kind=kinds.REFERRED, is_partial=False)
    if finding.kind in OVERRULINGS:
        return finding
    if finding.is_outright and not finding.doubt and _is_larger(treated.authorities[finding.agent], treated):
        return replace(finding, kind=kinds.PARTLY_OVERRULED if finding.is_partial else kinds.OVERRULED)
    return finding


def _limited_as_the_bench_limited_it(finding: Finding, findings: list[Finding]) -> Finding:
    """Return a report that B overruled a case as "partly overruled", if B's own text goes no further."""
    if finding.kind != kinds.OVERRULED or finding.is_first_hand:
        return finding
    is_limited = _own_kinds(finding.agent, findings).intersection(OVERRULINGS) == {kinds.PARTLY_OVERRULED}
    return replace(finding, kind=kinds.PARTLY_OVERRULED) if is_limited else finding


def _own_kinds(agent: int | None, findings: list[Finding]) -> set[str]:
    """Return the kinds of treatment that a judgment firmly gives in its own words."""
    return {finding.kind for finding in findings if finding.agent == finding.source == agent and not finding.doubt}


def _is_larger(treating: Authority, treated: Authority) -> bool:
    """Return whether a bench is known to be a larger one of the court that decided a case."""
    its_size, bench = treated.bench_size, treating.bench
    return treated.court_code == treating.court_code and bool(its_size and bench and bench.size > its_size)
