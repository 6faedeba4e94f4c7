"""What a text says of a judge's opinion: "the dissenting opinion of Oak, J." or "Elm, J., speaking for the majority".

Later courts describe the opinions of a case that they cite, and a reporter's note describes those that follow it.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import orjson

from legalsim.citations.cases.mentions import CaseMention
from legalsim.judgments.opinions.judges import JUDGES, NAME, names_in
from legalsim.judgments.opinions.records import OpinionKind

_SIDE = r"(?i: dissent(?:ing|ed|ient)? | minority | majority | concurring | leading(?!\ (?:minority|dissent)) )"
_OPINION = r"(?i: opinion | judge?ment | view | decision | note )s?"
_HONOURS = r"(?: (?: Hon\W?ble | [MD]r\.? | Chief | Justice | the | learned )\ )*"
_THEN = r"(?: ,?\ ? \(? as\ (?:he|[Hh]is\ Lordship|the\ learned\ [\w\ ]{5,13})\ then\ was \)? )?"
_JUDGE_FIRST = re.compile(
    rf"""
    (?<![\w.]) (?P<judges> {JUDGES} | (?<=Justice\ ) {NAME} ) {_THEN} ,?\ ? \(?
        (?: who,?\ | while\ | however,\ | has\ | had\ )*
    (?: (?: speaking | spoke | writing | wrote ) \ (?: for | on\ behalf\ of ) \ the[ ]
      | (?: deliver(?:ed|ing) | gave | wrote | authored | expressed | rendered | in | was\ in ) \ (?: his | her
          | their | the | a )
        \ (?: [a-z]+\ ){{0,2}}?
      | (?: for | on\ behalf\ of ) \ the\ )?
    (?P<side> {_SIDE} ) \b (?! \ (?: with | from ) \ (?: th[ae]t?\ view\ (?:taken\ )?in | this ) )
    """,
    re.X,
)
_SIDE_FIRST = re.compile(
    rf"""
    \b (?P<side> {_SIDE} ) (?: \ {_OPINION} )? (?: \ of\ (?:the|this)\ Court )? ,?\ \(?
    (?: of | by | per | (?:was\ |is\ )? (?: delivered | rendered | written | authored | expressed | given ) \ by
      | speaking\ through ) \ {_HONOURS}
    (?P<judges> {JUDGES} | (?<=Justice\ ) {NAME} )
    """,
    re.X,
)
_DELIVERED_FOR = re.compile(
    rf"\b {_OPINION} \ of\ (?P<joined> {JUDGES} ) ,?\ was\ delivered\ by\ (?P<judges> {JUDGES} )", re.X
)
FOR_HIMSELF = re.compile(
    rf"""
    (?i: for | on\ behalf\ of ) \ (?i: (?:him|her|my)?self ) ,?\ (?: (?: and | &
        | as\ well\ as ) \ (?: for\ | on\ behalf\ of\ )? )?
    {_HONOURS} (?P<joined> {JUDGES} | {NAME} )
    """,
    re.X,
)
"""The words with which an opinion is said to be that of other judges too."""
_SPEAKS_FOR_OTHERS = re.compile(
    rf"(?<![\w.]) (?P<judges> {JUDGES} ) {_THEN} ,?\ ? \(? (?: [a-z]+\ ){{0,5}}? {FOR_HIMSELF.pattern}", re.X
)
_CUES = ("issent", "inority", "ajority", "oncurring", "himself", "herself")
_KINDS = {"di": OpinionKind.DISSENT, "mi": OpinionKind.DISSENT, "co": OpinionKind.CONCURRENCE}
_CUE_REACH = 160  # characters on each side of a cue, in which a description is looked for
_MAX_GAP_TO_THE_CASE = 40  # characters from a description to the case that follows it: "... of Oak, J. in A v. B"
_MAX_GAP_FROM_THE_CASE = 2500  # characters from a case to a description that follows it


class Description(NamedTuple):
    """What is said of one judge's opinion."""

    judge: str
    kind: OpinionKind
    """It is UNKNOWN if the words say only who joined."""
    joined: tuple[str, ...] = ()


def find_descriptions(text: str, start: int, end: int) -> Iterator[tuple[re.Match[str], Description]]:
    """Yield each description in a span of a text, with the match of its words."""
    for pattern in (_JUDGE_FIRST, _SIDE_FIRST):
        for found in pattern.finditer(text, start, end):
            kind = _KINDS.get(found["side"][:2].lower(), OpinionKind.MAJORITY)
            for judge in names_in(found["judges"]):
                yield found, Description(judge, kind)
    for pattern in (_DELIVERED_FOR, _SPEAKS_FOR_OTHERS):
        for found in pattern.finditer(text, start, end):
            for judge in names_in(found["judges"])[:1]:
                yield found, Description(judge, OpinionKind.UNKNOWN, tuple(names_in(found["joined"])))


def _spans_with_cues(text: str) -> list[tuple[int, int]]:
    """Return the spans of a text that have both a word such as "dissenting" and a judge's office, without overlaps."""
    spans: list[tuple[int, int]] = []
    for offset in sorted(found.start() for cue in _CUES for found in re.finditer(cue, text)):
        start, end = max(0, offset - _CUE_REACH), offset + _CUE_REACH
        if not re.search(r"J(?:\b|J|ustice)", text[start:end]):
            continue
        if spans and start < spans[-1][1]:
            start = spans.pop()[0]
        spans.append((start, end))
    return spans


def describe_cited_opinions(text: str, mentions: Sequence[CaseMention]) -> list[tuple[int, Description]]:
    """Return what a judgment says of the opinions in the cases that it cites, each with the place of its mention.

    A description belongs to the case that is named just after it, or else to the last one before it. That is often
    wrong, so a description counts only if its judge wrote an opinion in that case.
    """
    described: dict[tuple[int, Description], None] = {}
    starts = [mention.start for mention in mentions]
    for span in _spans_with_cues(text) if mentions else ():
        for words, description in find_descriptions(text, *span):
            place = bisect_right(starts, words.start())
            gap = text[words.end() : starts[place]] if place < len(starts) else None
            if gap is None or len(gap) > _MAX_GAP_TO_THE_CASE or not re.search(r"\bin\b", gap):
                place -= 1
            if place >= 0 and words.start() - mentions[place].end < _MAX_GAP_FROM_THE_CASE:
                described[place, description] = None
    return list(described)


def store_descriptions(described: Sequence[tuple[int, Description]]) -> str:
    """Return what `describe_cited_opinions` gave as JSON, for `restore_descriptions`."""
    return orjson.dumps([(place, *description) for place, description in described]).decode()


def restore_descriptions(stored: str) -> list[tuple[int, Description]]:
    """Return the descriptions that `store_descriptions` wrote."""
    rows = orjson.loads(stored)
    return [(place, Description(judge, OpinionKind(kind), tuple(joined))) for place, judge, kind, joined in rows]
