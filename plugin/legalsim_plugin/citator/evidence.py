"""Deciding what the evidence about one case comes to: a warning, a passage to read, or nothing.

Two logistic regressions read the features of `claims`. One gives the probability that the case was so treated at all,
and the other, for each judgment that is said to have done it, the probability that it did. `training/treatment` makes
their weights.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from math import exp
from pathlib import Path

import numpy as np

from legalsim.citator import kinds
from legalsim.citator.readings import FIRM_PROBABILITY
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.claims import Claim, count_silent_citers, is_in_plain_words, make_claims
from legalsim_plugin.citator.finding import MIN_CREDIT, OVERRULINGS, CautionReason, Finding, only_negative
from legalsim_plugin.citator.stored_statements import StatementIndex

WEIGHTS = Path(__file__).with_name("evidence_weights.npz")
TREATED, CREDITED = "treated", "credited"
"""The names of the two regressions."""

WORTH_A_WARNING = {kinds.GRAVE: 0.5, kinds.DOUBTFUL: 0.65}
WORTH_READING = {kinds.GRAVE: 0.12, kinds.DOUBTFUL: 0.35}
"""These bound the probability that a case was so treated.

The regression learned from single networks. The average of all of them errs less, so its probabilities are too low.
"""

_WORTH_READING_AT_LEAST = 0.06  # The same, where a miss would cost most and few courts have cited the case since.
_WORTH_READING_WITHOUT_FORCE = 0.6  # The same, for words that could not unsettle the case: a dissent's, for instance.
_LIKELY = 0.6  # the probability of one sentence
_FEW_SILENT_CITERS, _MANY_SILENT_CITERS = 5, 40
_MAY_BECOME_FIRM = (
    None,
    CautionReason.UNSURE,
    CautionReason.HEDGED,
    CautionReason.QUOTED,
    CautionReason.SEPARATE_OPINION,
    CautionReason.ARGUED,
    CautionReason.INDIRECT,
)


@cache
def _weights(regression: str) -> tuple[dict[str, float], float]:
    """Return a regression's weight for each feature, and its intercept."""
    with np.load(WEIGHTS) as stored:
        *weights, intercept = stored[regression].tolist()
        return dict(zip(stored["features"].tolist(), weights, strict=True)), intercept


def _probability(regression: str, claim: Claim) -> float:
    weights, intercept = _weights(regression)
    return 1 / (1 + exp(-intercept - sum(weights[name] * value for name, value in claim.features.items())))


def may_be_firm(finding: Finding) -> bool:
    """Return whether a negative finding is evidence that a court with the power to do so treated the case."""
    return finding.doubt in _MAY_BECOME_FIRM and not (finding.doubt and _is_settled(finding))


def _is_settled(finding: Finding) -> bool:
    """Return whether a finding comes from a formal note or from an earlier release's rules, and not from the model."""
    return finding.probability == 1


def weigh_evidence(treated: Authority, statements: StatementIndex, findings: list[Finding]) -> list[Finding]:
    """Return the findings about a case, firm only where all the evidence is, and without those not worth reading."""
    negative = only_negative(findings)
    with_force = list(filter(may_be_firm, negative))
    without_force = [finding for finding in negative if not may_be_firm(finding) and not _is_settled(finding)]
    weighed = [finding for finding in findings if finding.kind not in kinds.NEGATIVE or _is_settled(finding)]
    for gravity in (kinds.GRAVE, kinds.DOUBTFUL):
        if claims := make_claims(treated, statements, with_force, gravity):
            weighed += [finding for finding in _decide(treated, claims, gravity) if not _is_settled(finding)]
        claims = make_claims(treated, statements, without_force, gravity)
        if claims and _probability(TREATED, claims[0]) >= _WORTH_READING_WITHOUT_FORCE:
            weighed += _likeliest(_findings_of(claims))
    return weighed


def _findings_of(claims: list[Claim]) -> list[Finding]:
    return [finding for claim in claims for finding in claim.findings]


def _likeliest(findings: list[Finding]) -> list[Finding]:
    """Return the findings that are likely or, if none is, the first, which is the nearest to it."""
    return [finding for finding in findings if finding.probability >= _LIKELY] or findings[:1]


def _decide(treated: Authority, claims: list[Claim], gravity: str) -> list[Finding]:
    """Return the findings of the claims of one gravity that are worth showing, each firm or with its reason."""
    probability, findings = _probability(TREATED, claims[0]), _findings_of(claims)
    shown, first_copies = _likeliest(findings), treated.authorities.first_copies
    source_count = len({first_copies[finding.source] for finding in shown})
    # Words that are tentative, quoted or one judge's need a second judgment, however surely they are read.
    if probability >= WORTH_A_WARNING[gravity] and (source_count > 1 or any(map(is_in_plain_words, shown))):
        return list(_with_credit(claims))
    silent_count = count_silent_citers(treated, shown[0], findings)
    is_unrebutted = _must_not_be_missed(shown[0]) and silent_count <= _FEW_SILENT_CITERS
    if probability < (_WORTH_READING_AT_LEAST if is_unrebutted else WORTH_READING[gravity]):
        return []
    is_lone_report = source_count == 1 and not any(finding.is_first_hand for finding in shown)
    if is_lone_report and silent_count >= _MANY_SILENT_CITERS:
        return [replace(finding, doubt=finding.doubt or CautionReason.LONE_REPORT) for finding in shown]
    return [replace(finding, doubt=finding.doubt or CautionReason.UNSURE) for finding in shown]


def _must_not_be_missed(finding: Finding) -> bool:
    """Return whether a finding is of an overruling, or is more likely than not a court's own grave words."""
    is_own = finding.is_first_hand and finding.probability > 0.5 and kinds.gravity_of(finding.kind) == kinds.GRAVE
    return is_own or finding.kind in OVERRULINGS


def _with_credit(claims: list[Claim]) -> Iterator[Finding]:
    """Yield the findings of a treatment that is firm, each with the probability that its treating case gave it.

    A report whose treating case is probably the wrong one is left to say only that some court did it.
    """
    credits = [0 if claim.agent is None else _probability(CREDITED, claim) for claim in claims]
    is_anyone_credited = max(credits) >= MIN_CREDIT
    for claim, credit in zip(claims, credits, strict=True):
        is_chosen = credit >= MIN_CREDIT or (claim is claims[0] and not is_anyone_credited)
        for finding in _likeliest(claim.findings):
            if is_chosen or finding.probability >= FIRM_PROBABILITY:
                finding = replace(finding, doubt=None, credit=round(credit, 2))
                if credit < MIN_CREDIT and claim.agent is not None and not finding.is_first_hand:
                    finding = replace(finding, agent=None, agent_place=None)
                yield finding
            elif finding.probability >= _LIKELY:
                yield replace(finding, doubt=finding.doubt or CautionReason.UNSURE)
