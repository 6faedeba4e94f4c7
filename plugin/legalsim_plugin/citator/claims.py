"""Grouping the negative findings about a case into claims, and describing each claim to the evidence model.

A claim is all that the collection says to the effect that one judgment treated the case in one way: gravely, or with
doubt. The findings that name no treating case make a claim of their own.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from math import log, log1p

import numpy as np

from legalsim.citator import kinds
from legalsim.citator.readings import FIRM_PROBABILITY
from legalsim_plugin.authorities.authority import Authority
from legalsim_plugin.citator.finding import CautionReason, Finding
from legalsim_plugin.citator.stored_statements import StatementIndex

_MAX_PROBABILITY = 0.995
_LIKELY = 0.6  # A much cited case has many less likely sentences, which add up to nothing.
_FEW_CITERS = 5
_USUAL_BENCH = 2  # judges


@dataclass(frozen=True)
class Claim:
    """The findings of one gravity that credit one case, the likeliest first, and the evidence model's inputs."""

    agent: int | None
    findings: list[Finding]
    features: dict[str, float]


def is_in_plain_words(finding: Finding) -> bool:
    """Return whether a finding's words are not tentative, quoted, counsel's or one judge's."""
    return finding.doubt in (None, CautionReason.UNSURE)


def make_claims(treated: Authority, statements: StatementIndex, findings: list[Finding], gravity: str) -> list[Claim]:
    """Return the claims of one gravity among some negative findings about a case, the likeliest first."""
    by_agent = defaultdict(list)
    for finding in sorted(findings, key=lambda finding: (-finding.probability, finding.is_repeated)):
        if kinds.gravity_of(finding.kind) == gravity:
            by_agent[finding.agent].append(finding)
    approving = statements.source_rows(statements.about(treated, (kinds.FOLLOWED, kinds.UPHELD)))
    claims = []
    for agent, own in by_agent.items():
        features = _describe_sentences(treated, own) | _describe_rivals(treated, own[0], findings)
        features |= _describe_citers(treated, own[0], findings, approving)
        claims.append(Claim(agent, own, features | _describe_treating_case(treated, statements, agent)))
    return claims


def _log_odds(probability: float) -> float:
    probability = min(probability, _MAX_PROBABILITY)
    return log(probability / (1 - probability))


def _strength(findings: Iterable[Finding]) -> float:
    """Return the log odds of the likeliest finding, or 0 if none is more likely than not."""
    return _log_odds(max([0.5, *(finding.probability for finding in findings)]))


def _count_judgments(first_copies: np.ndarray, findings: Iterable[Finding]) -> float:
    """Return the logarithm of one plus the number of judgments in which one of some findings is likely."""
    return log1p(len({first_copies[finding.source] for finding in findings if finding.probability >= _LIKELY}))


def _describe_sentences(treated: Authority, own: list[Finding]) -> dict[str, float]:
    """Return the features of a claim's own findings."""
    best, first_copies = own[0], treated.authorities.first_copies
    elsewhere = [finding for finding in own if first_copies[finding.source] != first_copies[best.source]]
    own_words = _strength(finding for finding in own if finding.is_first_hand)
    return {
        "best": _log_odds(best.probability),
        "best, if likely": _strength([best]),
        "own words": own_words,
        "another sentence": _strength(one for one in own if one.source == best.source and one.end != best.end),
        "another judgment": _strength(finding for finding in elsewhere if not finding.is_repeated),
        "other judgments": _count_judgments(first_copies, elsewhere),
        "names nobody": best.agent is None,
        "is a doubt": best.kind in kinds.UNDECIDED,
        "is mild": best.kind == kinds.DISAPPROVED and not best.is_outright,
        "is not plain": not is_in_plain_words(best),
        "is named only in the context": best.is_by_context,
        "own words and a report": min(own_words, _strength(finding for finding in own if not finding.is_first_hand)),
        "is an overruling": best.kind in kinds.NO_LONGER_BINDING,
    }


def _describe_rivals(treated: Authority, best: Finding, findings: list[Finding]) -> dict[str, float]:
    """Return the features of the findings that belong to other claims than that of `best`."""
    authorities, gravity = treated.authorities, kinds.gravity_of(best.kind)
    rivals = [one for one in findings if kinds.gravity_of(one.kind) == gravity and one.agent != best.agent]
    named = [(finding, authorities[finding.agent]) for finding in rivals if finding.agent is not None]
    treating = authorities[best.source if best.agent is None else best.agent]
    return {
        "an earlier rival": _strength(finding for finding, rival in named if rival.is_earlier_than(treating)),
        "a later rival": _strength(finding for finding, rival in named if not rival.is_earlier_than(treating)),
        "an unnamed rival": _strength(finding for finding in rivals if finding.agent is None),
        "rivals' judgments": _count_judgments(authorities.first_copies, (finding for finding, _ in named)),
        "it credits another": _strength(finding for finding in rivals if finding.source == best.agent),
        "the other gravity": _strength(one for one in findings if kinds.gravity_of(one.kind) != gravity),
    }


def count_silent_citers(treated: Authority, finding: Finding, findings: list[Finding]) -> int:
    """Return how many judgments later than a finding's cite the case, and are the source of none of `findings`."""
    days = treated.authorities.days
    silent = np.setdiff1d(treated.citing_rows, [other.source for other in findings])
    return int((days[silent] > days[finding.source]).sum())


def _describe_citers(
    treated: Authority, best: Finding, findings: list[Finding], approving: np.ndarray
) -> dict[str, float]:
    """Return the features of the judgments that cite the case. `approving` has the rows of those that follow it."""
    days, silent = treated.authorities.days, log1p(count_silent_citers(treated, best, findings) / _FEW_CITERS)
    alike = [one for one in findings if kinds.gravity_of(one.kind) == kinds.gravity_of(best.kind)]
    sources = {one.source for one in alike if one.probability >= FIRM_PROBABILITY and not one.is_repeated}
    return {
        "silent since": silent,
        "silent since, of one judgment": silent if len(sources) < 2 else 0,
        "followed since": log1p((days[np.unique(approving)] > days[best.source]).sum()),
        "followed in the source": best.source in approving,
    }


def _describe_treating_case(treated: Authority, statements: StatementIndex, agent: int | None) -> dict[str, float]:
    """Return the features of the case that a claim credits. They are 0 where its text or bench is not known."""
    authorities = treated.authorities
    has_text = agent is not None and authorities[agent].has_text
    mentions = len(authorities.judgment(agent).places_of(treated)) if agent is not None and has_text else 0
    bench = authorities[agent].bench if agent is not None else None
    return {
        "mentions in the treating case": log1p(mentions),
        "never mentions it": has_text and not mentions,
        "has a larger bench": bool(bench and bench.size > (treated.bench_size or _USUAL_BENCH)),
        "overrules another case": agent is not None and has_text and statements.overrules_another(agent, treated),
    }
