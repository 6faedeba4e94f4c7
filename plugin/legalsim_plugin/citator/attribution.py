"""Finding the treating case, where a sentence does not name it or repeats another court's words."""

import re
from dataclasses import replace

from rapidfuzz import fuzz

from legalsim.citations.linking.disambiguation import AMBIGUOUS, IGNORED
from legalsim.citations.names import thresholds
from legalsim.citator import kinds
from legalsim_plugin.authorities.authority import Authorities, Authority
from legalsim_plugin.citator.finding import OVERRULINGS, CautionReason, Finding, only_negative

_SAME_WORDS_PERCENT = 90
_MIN_DISTINCTIVE_LENGTH = 120  # characters
_MIN_DISTINCTIVE_QUOTATION_LENGTH = 35  # characters
_MIN_MENTIONS_TO_DISCUSS = 2
_MAX_DISTANCE_TO_A_CITER = 1200  # characters before the sentence
_MAX_DISTANCE_TO_A_CRITIC = 8000  # characters before the sentence
_NOT_ITS_OWN_WORDS = (CautionReason.DISSENT, CautionReason.QUOTED)


def attribute_findings(treated: Authority, findings: list[Finding]) -> list[Finding]:
    """Return the findings about a case, with each negative one attributed to its treating case where possible."""
    authorities, negative = treated.authorities, only_negative(findings)
    words = {finding: _words_of(authorities, finding) for finding in negative} if len(negative) > 1 else {}

    def attribute(finding: Finding) -> Finding:
        if finding.kind not in kinds.NEGATIVE:
            return finding
        earlier = _with_the_same_sentence(authorities, finding, words)
        finding = replace(finding, is_repeated=bool(earlier))
        if original := next((other for other in earlier if other.is_first_hand), None):
            own_reason = None if finding.doubt is CautionReason.QUOTED else finding.doubt
            return replace(finding, agent=original.source, doubt=original.doubt or own_reason)
        if finding.agent is None and (agent := _case_under_discussion(treated, finding, negative)) is not None:
            return replace(finding, agent=agent)
        return finding

    findings = list(map(attribute, findings))
    return [_credit_the_first(finding, findings) for finding in findings]


def _credit_the_first(finding: Finding, findings: list[Finding]) -> Finding:
    """Return a report that B overruled a case, credited to C if B's own text only says that C did."""
    if finding.is_first_hand or finding.kind not in OVERRULINGS:
        return finding
    in_its_text = [other for other in only_negative(findings) if other.source == finding.agent]
    reports = [other for other in in_its_text if other.kind in OVERRULINGS and other.agent is not None]
    if len(reports) >= _MIN_MENTIONS_TO_DISCUSS and not any(other.is_first_hand for other in in_its_text):
        return replace(finding, agent=reports[0].agent, doubt=finding.doubt or reports[0].doubt)
    return finding


def _words_of(authorities: Authorities, finding: Finding) -> str:
    """Return the words of a finding's sentence in lower case, without figures, punctuation or "supra"."""
    sentence = authorities.reader.clean(authorities.judgment(finding.source).text[finding.start : finding.end])
    return " ".join(re.findall("[a-z]{2,}", sentence.lower().replace("supra", "")))


def _are_the_same(words: str, others: str, is_quoted: bool) -> bool:
    """Return whether two sentences are one, allowing for either to take in the sentence before.

    A short one, such as "A is overruled", could be part of anyone's, so it must match as a whole.
    """
    min_length = _MIN_DISTINCTIVE_QUOTATION_LENGTH if is_quoted else _MIN_DISTINCTIVE_LENGTH
    compare = fuzz.partial_ratio if min(len(words), len(others)) >= min_length else fuzz.ratio
    return compare(words, others) >= _SAME_WORDS_PERCENT


def _with_the_same_sentence(authorities: Authorities, finding: Finding, words: dict[Finding, str]) -> list[Finding]:
    """Return the findings of earlier judgments that have this very sentence, the earliest first.

    A later judgment quotes it, with quotation marks or without.
    """
    days = authorities.days
    earlier = [
        other
        for other in words
        if 0 < days[other.source] < days[finding.source]
        and _are_the_same(words[other], words[finding], finding.weight == kinds.QUOTED)
    ]
    return sorted(earlier, key=lambda other: int(days[other.source]))


def _case_under_discussion(treated: Authority, finding: Finding, negative: list[Finding]) -> int | None:
    """Return the number of B in "In B ... . The Constitution Bench overruled A", or None.

    B must itself cite A, and be named shortly before. A "critic", which is found to speak against A in its own words,
    may be named further back.
    """
    authorities = treated.authorities
    source, resolver = authorities.judgment(finding.source), authorities.resolver
    citers = {row for row in treated.citing_rows.tolist() if 0 < authorities.days[row] < source.day}
    is_undecided = finding.kind in kinds.UNDECIDED
    critics = {
        other.agent
        for other in negative
        if other.agent is not None
        and other.agent != source.number
        and (other.kind in kinds.UNDECIDED) == is_undecided
        and other.doubt not in _NOT_ITS_OWN_WORDS
        and not source.is_earlier_than(authorities[other.agent])
    }
    if not (critics or citers):
        return None
    mentions, numbers, targets = source.mentions, source.mentioned.tolist(), source.targets
    is_nearest = True
    for place in reversed(range(len(mentions))):
        mention, number = mentions[place], numbers[place]
        if not finding.start - _MAX_DISTANCE_TO_A_CRITIC < mention.start < finding.end or number == treated.number:
            continue
        if targets[place] in (IGNORED, AMBIGUOUS) or place == finding.agent_place:
            party = resolver.name(mention)[0]
            alike = [
                other
                for other in sorted(critics | citers)
                if party.words
                and resolver.matcher.either_party(party, authorities[other].names[0]) >= thresholds.TREATING_CASE_PARTY
            ]
            number = alike[0] if len(alike) == 1 else number
        is_close = is_nearest and mention.start > finding.start - _MAX_DISTANCE_TO_A_CITER and not is_undecided
        if number in critics or (is_close and number in citers and not critics):
            return number
        is_nearest = is_nearest and (number < 0 or not treated.is_earlier_than(authorities[number]))
    return None
