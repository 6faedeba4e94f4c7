"""Marking where a judgment's text cites cases and provisions, so that a page can link them."""

from legalsim.citations.cited_only.table import NONE
from legalsim.citations.linking.disambiguation import AMBIGUOUS, IGNORED
from legalsim_plugin.authorities.authority import Judgment
from legalsim_plugin.details import CaseText, Mark


def mark_citations(judgment: Judgment) -> CaseText:
    """Return a judgment's text with its citations, in order. Of two that overlap, only the first is marked."""
    authorities = judgment.authorities
    marks = [
        Mark(mention.start, mention.end, "provision", mention.keys()[0])
        for mention in authorities.store.statute_mentions(judgment.number)
        if mention.act
    ]
    for mention, target, number in zip(judgment.mentions, judgment.targets, judgment.mentioned.tolist(), strict=True):
        if target != IGNORED:
            key = None if number == NONE else authorities[number].key
            marks.append(Mark(mention.start, mention.end, _kind_of_mark(target), key))
    separate: list[Mark] = []
    for mark in sorted(marks, key=lambda mark: mark.start):
        if not separate or mark.start >= separate[-1].end:
            separate.append(mark)
    return CaseText(judgment.text, separate)


def _kind_of_mark(target: int) -> str:
    if target >= 0:
        return "case"
    return "ambiguous" if target == AMBIGUOUS else "outside"
