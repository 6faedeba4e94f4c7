"""Adding up the evidence of negative treatment that several sentences and judgments give about one case.

Each sentence has the model's probability. Sentences that agree raise it. Later judgments that cite the case and say
nothing against it lower it, because a much cited case has many sentences to misread, and courts soon repeat a real
overruling of one.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from math import prod
from statistics import median

import numpy as np

from legalsim.citator import kinds
from legalsim.citator.readings import FIRM_PROBABILITY
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.finding import CautionReason, Finding, only_negative

_WORTH_READING = {kinds.GRAVE: 0.35, kinds.DOUBTFUL: 0.55}
"""The probability below which a finding is not worth a user's time."""
_LIKELY = 0.6
_SILENT_CITERS_TO_HALVE = 15  # the odds of a negative treatment
_WEIGHT_OF_A_REPETITION = 0.7  # A judgment's further sentences are less than independent evidence.
_WEIGHT_OF_A_COPY = 0.4  # A sentence that is misread is misread again wherever it is quoted.
_WEAKER_WORDS = 0.85  # The most that a sentence counts for, if its words are tentative, quoted or one judge's.

_ADDS_UP = (
    None,
    CautionReason.UNSURE,
    CautionReason.HEDGED,
    CautionReason.QUOTED,
    CautionReason.SEPARATE_OPINION,
    CautionReason.UNPARSED,
)
_LIFTED_BY_CREDIT = (*_ADDS_UP, CautionReason.ARGUED, CautionReason.INDIRECT)
_ONE_VOICE = (CautionReason.QUOTED, CautionReason.SEPARATE_OPINION)


def count_silent_citers(treated: Authority, findings: list[Finding]) -> dict[int, int]:
    """Return, for the source of each negative finding, how many later judgments cite the case with no such finding."""
    days, sources = treated.authorities.days, [finding.source for finding in only_negative(findings)]
    silent_days = days[np.setdiff1d(treated.citing_rows, sources)]
    return {source: int((silent_days > days[source]).sum()) for source in sources}


def add_up_evidence(first_copies: np.ndarray, silent: Mapping[int, int], findings: list[Finding]) -> list[Finding]:
    """Return the findings about a case, firm only where all the evidence is, and without the least likely.

    `silent` is what `count_silent_citers` returns.
    """
    for gravity in (kinds.GRAVE, kinds.DOUBTFUL):
        likely = [
            finding
            for finding in only_negative(findings)
            if kinds.gravity_of(finding.kind) == gravity
            and finding.doubt in _ADDS_UP
            and finding.probability >= _LIKELY
        ]
        firm = _firm_among(first_copies, silent, likely) if likely else set()
        revised = {finding: None if finding in firm else finding.doubt or CautionReason.UNSURE for finding in likely}
        findings = [replace(finding, doubt=revised.get(finding, finding.doubt)) for finding in findings]
    return [finding for finding in _confirm_by_credit(findings) if _is_worth_reading(silent, finding)]


def _firm_among(first_copies: np.ndarray, silent: Mapping[int, int], likely: list[Finding]) -> set[Finding]:
    """Return which of some likely findings of one gravity are firm.

    None is, unless together they show that the case was so treated. Then those are that credit the best supported
    case or name none, and those that credit another case of which the evidence is firm by itself.
    """
    silent_count = median(silent[finding.source] for finding in likely)
    if _in_spite_of_silence(_probability_of_any(first_copies, likely), silent_count) < FIRM_PROBABILITY:
        return set()
    support = {
        agent: _probability_of_any(first_copies, (finding for finding in likely if finding.agent == agent))
        for agent in sorted({finding.agent for finding in likely if finding.agent is not None})
    }
    best = max(support, key=support.__getitem__, default=None)
    credited = {None, best, *(agent for agent, probability in support.items() if probability >= FIRM_PROBABILITY)}
    return {finding for finding in likely if finding.agent in credited}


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


def _is_worth_reading(silent: Mapping[int, int], finding: Finding) -> bool:
    if finding.kind not in kinds.NEGATIVE or not finding.doubt:
        return True
    probability = _in_spite_of_silence(finding.probability, silent[finding.source])
    return probability >= _WORTH_READING[kinds.gravity_of(finding.kind)]


def _in_spite_of_silence(probability: float, silent_count: float) -> float:
    """Return a probability with its odds lowered by the later judgments that say nothing against the case."""
    return probability / (probability + (1 - probability) * (1 + silent_count / _SILENT_CITERS_TO_HALVE))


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
    if finding.is_repeated:
        return _WEIGHT_OF_A_COPY * finding.probability
    is_plain = finding.doubt in (None, CautionReason.UNSURE)
    return finding.probability if is_plain else min(finding.probability, _WEAKER_WORDS)
