"""Which case did it, where the sentence that reports a treatment does not say, or repeats another court's words."""

import re
from dataclasses import replace

from rapidfuzz import fuzz

from legalsim.citations.names import thresholds
from legalsim.citator import kinds
from legalsim.citator.cues import OUTRIGHT
from legalsim.linking.disambiguation import AMBIGUOUS, IGNORED
from legalsim_plugin.citator.doubts import Doubt
from legalsim_plugin.citator.finding import Finding
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.benches import bench_of, bench_size
from legalsim_plugin.lookup.resolving import resolver_of

_SAME_WORDS = 90  # per cent
_TELLING_LENGTH, _TELLING_IN_A_QUOTATION = 120, 35  # characters
_DWELLS = 2  # mentions
_UNDER_DISCUSSION, _DISCUSSED_EARLIER = 1200, 8000  # characters before the sentence
_OVERRULINGS = (kinds.OVERRULED, kinds.PARTLY_OVERRULED)
_IS_QUALIFIED = re.compile(r"extent|so ?far as|observation|part of|portion")
_NOT_ITS_OWN_WORDS = (Doubt.DISSENT, Doubt.QUOTED)


def with_credit_given(snapshot: Snapshot, row: int, findings: list[Finding]) -> list[Finding]:
    negative = [one for one in findings if one.kind in kinds.NEGATIVE]
    words = {one: _words_of(snapshot, one) for one in negative} if len(negative) > 1 else {}

    def credited(finding: Finding) -> Finding:
        if finding.kind not in kinds.NEGATIVE:
            return finding
        if (original := _original(snapshot, finding, words)) is not None:
            return replace(finding, agent=original.source, doubt=original.doubt or _as_a_report(finding.doubt))
        if finding.agent is None and (agent := _case_under_discussion(snapshot, row, finding, negative)) is not None:
            return replace(finding, agent=agent)
        if finding.doubt is Doubt.INDIRECT and _is_borne_out(snapshot, row, finding):
            return replace(finding, doubt=None)
        return finding

    findings = list(map(credited, findings))
    return [_as_its_agent_puts_it(snapshot, row, finding, findings) for finding in findings]


def _as_its_agent_puts_it(snapshot: Snapshot, row: int, finding: Finding, findings: list[Finding]) -> Finding:
    """A report that B overruled A gives way to B's own text, which may overrule in part, or credit a third case."""
    if finding.kind == kinds.DISAPPROVED and _only_refers(finding.agent, findings):
        return replace(finding, kind=kinds.REFERRED)
    if finding.agent == finding.source:
        if not _overrules_in_effect(snapshot, row, finding):
            return finding
        is_in_part = _IS_QUALIFIED.search(_words_of(snapshot, finding))
        return replace(finding, kind=kinds.PARTLY_OVERRULED if is_in_part else kinds.OVERRULED)
    if finding.kind not in _OVERRULINGS:
        return finding
    its_text = [one for one in findings if one.source == finding.agent and one.kind in kinds.NEGATIVE]
    own = [one for one in its_text if one.agent == one.source]
    if {one.kind for one in own if one.kind in _OVERRULINGS and not one.doubt} == {kinds.PARTLY_OVERRULED}:
        return replace(finding, kind=kinds.PARTLY_OVERRULED)
    reports = [one for one in its_text if one.kind in _OVERRULINGS and one.agent is not None]
    if not own and len(reports) >= _DWELLS:
        return replace(finding, agent=reports[0].agent, doubt=finding.doubt or reports[0].doubt)
    return finding


def _only_refers(agent: int | None, findings: list[Finding]) -> bool:
    """A bench that refers a case to a larger one says why it disagrees, and decides nothing."""
    own = {one.kind for one in findings if one.agent == one.source == agent and not one.doubt}
    return kinds.REFERRED in own and own.isdisjoint(_OVERRULINGS)


def _overrules_in_effect(snapshot: Snapshot, row: int, finding: Finding) -> bool:
    """As when a larger bench of the same court holds a case to be wrongly decided."""
    if finding.kind != kinds.DISAPPROVED or finding.doubt:
        return False
    authorities, words = authorities_of(snapshot), _words_of(snapshot, finding)
    outright = OUTRIGHT.search(words)
    if authorities.court_code(row) != authorities.court_code(finding.source) or not outright:
        return False
    its_size, bench = bench_size(snapshot, row), bench_of(snapshot, finding.source)
    # Only a larger bench says "wrongly decided". An equal one may say that a case has ceased to be good law.
    return bench.size > its_size if its_size and bench else bool(outright["decided"])


def _is_borne_out(snapshot: Snapshot, row: int, finding: Finding) -> bool:
    """For "this view was overruled in B". It is taken to be A's view if B itself dwells on A."""
    if finding.agent_place is None or finding.agent is None or finding.agent >= len(snapshot.cases):
        return False
    mentions = int((authorities_of(snapshot).mentioned_in(finding.agent) == row).sum())
    return mentions >= _DWELLS and finding.kind in (kinds.OVERRULED, kinds.PARTLY_OVERRULED, kinds.DISAPPROVED)


def _as_a_report(doubt: Doubt | None) -> Doubt | None:
    return None if doubt is Doubt.QUOTED else doubt


def _words_of(snapshot: Snapshot, finding: Finding) -> str:
    sentence = snapshot.reader.clean(snapshot.store.text(finding.source)[finding.start : finding.end])
    return " ".join(re.findall("[a-z]{2,}", sentence.lower().replace("supra", "")))


def _are_the_same(words: str, others: str, is_quoted: bool) -> bool:
    """Either may take in the sentence before. A short one, such as "A is overruled", is anyone's."""
    is_long = min(len(words), len(others)) >= (_TELLING_IN_A_QUOTATION if is_quoted else _TELLING_LENGTH)
    return (fuzz.partial_ratio if is_long else fuzz.ratio)(words, others) >= _SAME_WORDS


def _original(snapshot: Snapshot, finding: Finding, words: dict[Finding, str]) -> Finding | None:
    """The earliest judgment that has this very sentence as its own. A later one quotes it, with marks or without."""
    days = snapshot.cases.days
    earlier = [
        one
        for one in words
        if one.agent == one.source
        and 0 < days[one.source] < days[finding.source]
        and _are_the_same(words[one], words[finding], finding.weight == kinds.QUOTED)
    ]
    return min(earlier, key=lambda one: int(days[one.source]), default=None)


def _case_under_discussion(snapshot: Snapshot, row: int, finding: Finding, negative: list[Finding]) -> int | None:
    """As in "In B ... . The Constitution Bench overruled A". B must itself cite A, and be named shortly before.

    One that is found to speak against A in its own words may be named further back.
    """
    authorities, days, source = authorities_of(snapshot), snapshot.cases.days, finding.source
    citers = {one for one in authorities.cites.backward[row].tolist() if 0 < days[one] < days[source]}
    is_undecided = finding.kind in kinds.UNDECIDED
    critics = {
        one.agent
        for one in negative
        if one.agent is not None
        and one.agent != source
        and (one.kind in kinds.UNDECIDED) == is_undecided
        and one.doubt not in _NOT_ITS_OWN_WORDS
        and not authorities.is_earlier(source, one.agent)
    }
    if not (critics or citers):
        return None
    mentions, targets = snapshot.store.case_mentions(source), snapshot.citations.targets[source]
    numbers, resolver, is_nearest = authorities.of_targets(targets).tolist(), resolver_of(snapshot), True
    for place in reversed(range(len(mentions))):
        mention, number = mentions[place], numbers[place]
        if not finding.start - _DISCUSSED_EARLIER < mention.start < finding.end or number == row:
            continue
        if targets[place] in (IGNORED, AMBIGUOUS) or place == finding.agent_place:
            party = resolver.name(mention)[0]
            alike = [
                one
                for one in sorted(critics | citers)
                if party.words
                and resolver.matcher.either_party(party, authorities.names(one)[0]) >= thresholds.TREATING_CASE_PARTY
            ]
            number = alike[0] if len(alike) == 1 else number
        is_close = is_nearest and mention.start > finding.start - _UNDER_DISCUSSION and not is_undecided
        if number in critics or (is_close and number in citers and not critics):
            return number
        is_nearest = is_nearest and (number < 0 or not authorities.is_earlier(row, number))
    return None
