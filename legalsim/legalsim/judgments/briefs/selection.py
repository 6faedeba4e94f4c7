"""Choosing the sentences of a brief: those that state the issues and the order."""

import re
from collections.abc import Callable, Sequence

import numpy as np

from legalsim.judgments.briefs.outcomes import Ruling, end_of_own_words
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.roles import Role

Span = tuple[int, int]
RulingReader = Callable[[str, int, int], Ruling]
"""Returns the ruling of the opinion or order that has a span of a cleaned text."""

_MAX_ISSUES = 3
_MAX_ORDER_SENTENCES = 4
_MIN_ISSUE_LENGTH = 45  # characters
_MIN_ORDER_LENGTH = 45  # characters. A shorter sentence is about costs, unless it disposes of the case.
_ORDER_REACH = 2000  # characters on each side of the sentences that dispose of the case
_MAX_LIST_LENGTH = 900  # characters
_POSES_A_QUESTION = re.compile(
    r"""
    (?: question | issue | point ) s? \ (?: of\ law\  )?
    (?: (?: (?: that | which ) \ (?:\w+\ )? )? (?: arises? | falls? | for | before\ us | involved | presented | raised
                                             | to\ be | in\ th(?:is|ese) | here | now | then )
        \b (?: (?! \b (?: was | were ) \b ) [^.] ){0,120}? )?
    \b (?: is | are ) \W+ (?: as\ to\  )? (?: [Ww]hether | as\ follows | the\ following )
    """,
    re.X,
)
_ASKS = re.compile(r"\?|\b(?i:whether|questions?)\b")
_INTRODUCES_A_LIST = (":", ":-", ":—", "-")


def find_ruling(text: str, parts: Parts, read_ruling: RulingReader) -> Ruling:
    """Return the ruling in the order of the whole court, or else in the majority's opinion.

    It is empty if there is no such order and the majority is not known, since any one opinion may have lost.
    """
    if parts.end < len(text) and (ruling := read_ruling(text, parts.end, len(text))).spans:
        return ruling
    majority = parts.leading
    if majority.kind != OpinionKind.MAJORITY:
        return Ruling()
    return read_ruling(text, majority.offset, parts.end_of(majority))


def is_of_the_court(parts: Parts) -> np.ndarray:
    """Return whether each sentence is in the majority's opinion or in the order of the whole court."""
    starts, majority = parts.sentences.starts, parts.leading
    in_the_order = starts >= parts.end
    if majority.kind != OpinionKind.MAJORITY:
        return in_the_order
    return in_the_order | ((starts >= majority.offset) & (starts < parts.end_of(majority)))


def choose_issues(text: str, parts: Parts) -> list[Span]:
    """Return, in order, the sentences in which the court states the questions before it.

    Those that say "the question is whether" are preferred, since the other issues may be those of a court below.
    """
    sentences, is_the_courts = parts.sentences, is_of_the_court(parts)
    if not is_the_courts.any():
        return []
    is_an_issue = sentences.has_role(Role.ISSUE) & is_the_courts
    may_pose_one = sentences.has_role(Role.ISSUE, Role.FACTS, Role.ANALYSIS) & is_the_courts & ~sentences.is_quotation
    posed = (sentences.index_at(match.start()) for match in _POSES_A_QUESTION.finditer(text))
    indices = [*(index for index in posed if may_pose_one[index]), *np.flatnonzero(is_an_issue).tolist()]
    spans = [with_its_list(text, parts, index) for index in indices]
    questions = [span for span in spans if span[1] - span[0] >= _MIN_ISSUE_LENGTH and _ASKS.search(text, *span)]
    return sorted(without_overlaps(questions)[:_MAX_ISSUES])


def choose_order(text: str, parts: Parts, ruling: Ruling) -> list[Span]:
    """Return, in order, the last sentences that dispose of the case, and the court's directions nearest to them."""
    sentences, disposing = parts.sentences, ruling.spans[-_MAX_ORDER_SENTENCES:]
    is_the_courts = is_of_the_court(parts) & (sentences.starts < end_of_own_words(text))
    if not is_the_courts.any():
        return disposing
    close = disposing[-1][0] if disposing else int(sentences.starts[is_the_courts][-1])
    distances = np.abs(sentences.starts - close)
    is_a_direction = sentences.has_role(Role.ORDER) & is_the_courts & ~sentences.is_quotation
    is_a_direction &= (sentences.ends - sentences.starts >= _MIN_ORDER_LENGTH) & (distances <= _ORDER_REACH)
    nearest = sorted(np.flatnonzero(is_a_direction).tolist(), key=lambda index: distances[index])
    directions = [with_its_list(text, parts, index) for index in nearest]
    return sorted(without_overlaps([*disposing, *directions])[:_MAX_ORDER_SENTENCES])


def with_its_list(text: str, parts: Parts, index: int) -> Span:
    """Return the span of a sentence. One that ends in a colon is given with the first of what it introduces."""
    sentences = parts.sentences
    start, end = sentences[index].start, sentences[index].end
    if not text.endswith(_INTRODUCES_A_LIST, start, end) or index + 1 == len(sentences):
        return start, end
    last = index + 1
    while last + 1 < len(sentences) and sentences.ends[last + 1] - end <= _MAX_LIST_LENGTH:
        if sentences[last + 1].role != sentences[index + 1].role:
            break
        last += 1
    return start, sentences[last].end


def without_overlaps(spans: Sequence[Span]) -> list[Span]:
    """Return the spans in their order, without any that overlaps an earlier one."""
    kept: list[Span] = []
    for start, end in spans:
        if not any(start < other_end and other_start < end for other_start, other_end in kept):
            kept.append((start, end))
    return kept
