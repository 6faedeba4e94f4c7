"""Choosing which findings of a case's negative treatment are shown as its warnings, and which as its cautions."""

from collections import Counter
from collections.abc import Iterable

from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.citator.finding import MIN_CREDIT, CautionReason, Finding, day_of
from legalsim_plugin.engines.tree import LAST_DAY

_MAX_SHOWN = 3  # warnings, and again cautions


def select_warnings(authorities: Authorities, negative: list[Finding]) -> list[Finding]:
    """Return the firm findings that are worth a warning, the best attested first.

    Later courts repeat an overruling, often as if it were their own, and most credit the case that did it. So any
    finding after the first needs a second source. A doubt is no news once the case has been overruled, and neither is
    what is said of it afterwards. A court's own words count for more than one report.
    """
    firm = [finding for finding in negative if not finding.doubt]
    firm = [finding for finding in firm if finding.kind not in kinds.UNDECIDED] or firm
    agents_and_sources = {(finding.agent, authorities.first_copies[finding.source]) for finding in firm}
    source_counts = Counter(agent for agent, _ in agents_and_sources if agent is not None)
    first_hand_sources = {finding.source for finding in firm if finding.is_first_hand}
    overrulers = {finding.agent for finding in firm if finding.kind in kinds.NO_LONGER_BINDING}

    def order(finding: Finding) -> tuple[float, ...]:
        if finding.agent is None:
            return True, True, True, finding.agent_place is None
        # A court that overrules in its own words may add that an earlier case had done so by implication.
        is_an_aside = finding.source in first_hand_sources and not finding.is_first_hand
        day = int(authorities.days[finding.agent]) or LAST_DAY
        support = source_counts[finding.agent] + (finding.agent in first_hand_sources)
        is_milder = finding.agent not in overrulers
        return False, finding.credit < MIN_CREDIT, is_milder, -finding.credit, -support, is_an_aside, day

    firm.sort(key=lambda finding: (kinds.KINDS.index(finding.kind), not finding.is_first_hand, -finding.probability))
    best = _one_for_each_treating_case(authorities, sorted(firm, key=order))
    others = [finding for finding in best[1:] if finding.agent is not None and source_counts[finding.agent] > 1]
    others = [finding for finding in others if finding.credit >= MIN_CREDIT]
    if others and best[0].kind in kinds.NO_LONGER_BINDING:
        others = [finding for finding in others if finding.kind in kinds.NO_LONGER_BINDING]
    if others and best[0].kind == kinds.OVERRULED:
        others = [finding for finding in others if day_of(authorities, finding) < day_of(authorities, best[0])]
    return best[:1] + others


def select_cautions(authorities: Authorities, negative: list[Finding], warnings: list[Finding]) -> list[Finding]:
    """Return the findings that are worth a caution and add something to the warnings.

    They add nothing once the case has ceased to bind.
    """
    if warnings and warnings[0].kind in kinds.NO_LONGER_BINDING:
        return []
    return _one_for_each_treating_case(authorities, filter(is_worth_a_caution, negative), warnings)


def is_worth_a_caution(finding: Finding) -> bool:
    """Return whether a finding is too weak for a warning, and yet worth showing.

    An answered doubt belongs to the history. Format 3 stored findings that name neither case, which are too often
    about something else.
    """
    is_vague = finding.doubt is CautionReason.INDIRECT and not finding.is_first_hand and finding.probability == 1
    return finding.doubt not in (None, CautionReason.ANSWERED) and not is_vague


def _one_for_each_treating_case(
    authorities: Authorities, findings: Iterable[Finding], already_shown: Iterable[Finding] = ()
) -> list[Finding]:
    """Return the first finding of each treating case. A report that names none counts only if its kind is graver."""
    first_copies, shown = authorities.first_copies, list(already_shown)
    first = len(shown)
    for finding in findings:
        if finding.agent is None:
            is_new = all(kinds.KINDS.index(other.kind) > kinds.KINDS.index(finding.kind) for other in shown)
        else:
            is_new = all(
                other.agent is None or first_copies[other.agent] != first_copies[finding.agent] for other in shown
            )
        if is_new:
            shown.append(finding)
    return shown[first : first + _MAX_SHOWN]
