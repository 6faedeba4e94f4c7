"""Adding up the evidence of negative treatment that several sentences and judgments give about one case."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from math import prod

import numpy as np

from legalsim.citator import kinds
from legalsim_plugin.citator.finding import CautionReason, Finding, only_negative

_FIRM_TOGETHER = 0.93
"""The probability from which several sentences together are firm."""
_WORTH_READING = 0.35
"""The probability below which all that is said against a case is not worth a user's time."""
_LIKELY = 0.5
_WEIGHT_OF_A_REPETITION = 0.5  # A judgment's further sentences are less than independent evidence.
_WEAKER_WORDS = 0.75  # The most that a sentence counts for, if its words are tentative, quoted or one judge's.

_LIFTED_BY_AGREEMENT = (
    CautionReason.UNSURE,
    CautionReason.HEDGED,
    CautionReason.QUOTED,
    CautionReason.SEPARATE_OPINION,
    CautionReason.UNPARSED,
)
_LIFTED_BY_CREDIT = (*_LIFTED_BY_AGREEMENT, CautionReason.ARGUED, CautionReason.INDIRECT)
_ONE_VOICE = (CautionReason.QUOTED, CautionReason.SEPARATE_OPINION)


def add_up_evidence(first_copies: np.ndarray, findings: list[Finding]) -> list[Finding]:
    """Return the findings about a case, made firm where they bear one another out, and without the least likely."""
    findings = _confirm_by_credit(findings)
    for gravity in (kinds.GRAVE, kinds.DOUBTFUL):
        findings = _confirm_by_agreement(first_copies, findings, gravity)
    return _without_the_unlikely(first_copies, findings)


def _confirm_by_credit(findings: list[Finding]) -> list[Finding]:
    """Return the findings, with a judgment's own likely words made firm if a later one firmly credits it with them."""
    credited = {
        (finding.agent, kinds.gravity_of(finding.kind))
        for finding in only_negative(findings)
        if not finding.is_first_hand and not finding.doubt
    }

    def is_confirmed(finding: Finding) -> bool:
        is_credited = finding.is_first_hand and (finding.source, kinds.gravity_of(finding.kind)) in credited
        return is_credited and finding.doubt in _LIFTED_BY_CREDIT and finding.probability >= _LIKELY

    return [replace(finding, doubt=None) if is_confirmed(finding) else finding for finding in findings]


def _confirm_by_agreement(first_copies: np.ndarray, findings: list[Finding], gravity: str) -> list[Finding]:
    """Return the findings, with the likely ones of a gravity made firm if those that agree with them are enough.

    Findings agree if they credit the same case, or if either credits none.
    """
    likely = [
        finding
        for finding in only_negative(findings)
        if kinds.gravity_of(finding.kind) == gravity
        and finding.doubt in (None, *_LIFTED_BY_AGREEMENT)
        and finding.probability >= _LIKELY
    ]
    confirmed = set()
    for agent in {finding.agent for finding in likely}:
        agreeing = [finding for finding in likely if finding.agent in (agent, None)]
        if len(agreeing) > 1 and _probability_of_any(first_copies, agreeing) >= _FIRM_TOGETHER:
            confirmed.update(finding for finding in agreeing if finding.agent == agent)
    return [replace(finding, doubt=None) if finding in confirmed else finding for finding in findings]


def _without_the_unlikely(first_copies: np.ndarray, findings: list[Finding]) -> list[Finding]:
    """Return the findings without the unlikely ones. The likeliest stays if together they are worth reading."""
    negative = only_negative(findings)
    unlikely = {finding for finding in negative if finding.probability < _WORTH_READING}
    if unlikely and len(unlikely) == len(negative) and _probability_of_any(first_copies, negative) >= _WORTH_READING:
        unlikely.remove(max(negative, key=lambda finding: finding.probability))
    return [finding for finding in findings if finding not in unlikely]


def _probability_of_any(first_copies: np.ndarray, findings: Iterable[Finding]) -> float:
    """Return the probability that at least one of some findings is right, if judgments err independently."""
    by_judgment = defaultdict(list)
    for finding in findings:
        by_judgment[int(first_copies[finding.source])].append(finding)
    return 1 - prod(1 - _probability_in_one_judgment(own) for own in by_judgment.values())


def _probability_in_one_judgment(findings: list[Finding]) -> float:
    by_sentence = {finding.end: _worth(finding) for finding in findings}
    best, *others = sorted(by_sentence.values(), reverse=True)
    if all(finding.doubt in _ONE_VOICE for finding in findings):
        return best  # One judge among several may well repeat himself.
    return 1 - (1 - best) * prod(1 - _WEIGHT_OF_A_REPETITION * other for other in others)


def _worth(finding: Finding) -> float:
    is_plain = finding.doubt in (None, CautionReason.UNSURE)
    return finding.probability if is_plain else min(finding.probability, _WEAKER_WORDS)
