"""Finding the passages that a judgment puts in quotation marks, and the cases that it attributes them to."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.linking.case_references import CaseReferences
from legalsim.jurisdiction import Jurisdiction
from legalsim.quotations.attribution import CONTINUES, MAX_CHAIN_GAP, find_introducing_cases, names_another_source
from legalsim.quotations.marks import find_quoted_spans
from legalsim.text.numbering import own_paragraphs

_MIN_WORDS = 7  # A shorter quotation is a term, which the court need not have put just so.
_NEARBY_REACH = 1000  # characters
_CITED_AFTER = re.compile(
    r"""
    [\s.,]{0,3}
    (?: [(\[:–—-] \s? (?: (?: [Ss]ee | [Vv]ide | [Pp]er ) :? \s )?     # "..." (see A v. B)
      | (?: [Ss]ee | [Vv]ide ) :? \s )                                 # "...". See A v. B
    """,
    re.X,
)


class Quotation(NamedTuple):
    """The span of a quotation in a judgment, without its marks, and the mentions that may be its source."""

    start: int
    end: int
    places: tuple[int, ...]
    """The mentions of the cases that it may be from, the likeliest first."""
    is_sure: bool
    """Whether a citation after it, the sentence that introduces it, or the one before that, names them."""
    nearby: tuple[int, ...] = ()
    """The mentions shortly before it, the nearest first. Only its words can show that it is from one of those."""


def find_quotations(
    text: str, mentions: Sequence[CaseMention], jurisdiction: Jurisdiction, targets: Sequence[int] = ()
) -> Iterator[Quotation]:
    """Yield the quotations of a cleaned text that the words around them attribute to a case, or that stand near one.

    One from a statute or a document is passed over. `targets` has the case to which each mention is linked.
    """
    references = CaseReferences(text, mentions, jurisdiction, targets=targets)
    starts = [mention.start for mention in mentions]
    paragraph_starts = [start for start, _, _ in own_paragraphs(text)]
    floor, places = 0, tuple[int, ...]()
    for start, end in find_quoted_spans(text) if mentions else ():
        if len(text[start:end].split()) < _MIN_WORDS:
            continue
        gap, following = text[floor : start - 1], bisect_left(starts, end)
        is_cited_after = following < len(starts) and _CITED_AFTER.fullmatch(text, end + 1, starts[following])
        introducing = find_introducing_cases(references, floor, start)
        if is_cited_after:
            places = (following, *introducing)
        elif introducing or not (places and _continues_the_last(gap, jurisdiction)):
            places = introducing
        is_sure = bool(places and (is_cited_after or find_introducing_cases(references, floor, start, 2)))
        nearby = range(bisect_left(starts, start - _NEARBY_REACH), bisect_left(starts, start))[::-1]
        has_another_source = names_another_source(text[max(floor, start - MAX_CHAIN_GAP) : start], jurisdiction)
        if places or (nearby and not has_another_source):
            # One that was never closed ends where the text's own next paragraph begins.
            unclosed_end = next((offset for offset in paragraph_starts if start + MAX_CHAIN_GAP < offset < end), end)
            yield Quotation(start, unclosed_end, places, is_sure, tuple(nearby))
        floor = end + 1


def _continues_the_last(gap: str, jurisdiction: Jurisdiction) -> bool:
    """Return whether the words between two quotations show that the second has the source of the first."""
    return len(gap) < MAX_CHAIN_GAP and bool(CONTINUES.search(gap)) and not names_another_source(gap, jurisdiction)
