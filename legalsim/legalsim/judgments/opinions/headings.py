"""Choosing where a judgment's opinions start, whether or not the publisher has kept their headings."""

import re
from collections.abc import Sequence

from legalsim.judgments.opinions.boundaries import (
    ANSWERS_A_COLLEAGUE,
    describe_boundary,
    may_have_several_opinions,
    paragraph_starts,
)
from legalsim.judgments.opinions.judges import JUDGES, NAME, distinct_judges, names_in
from legalsim.judgments.opinions.linear import Features, score
from legalsim.judgments.opinions.names import NamedStart, OpinionHeading, find_named_starts
from legalsim.quotations.marks import find_opening_mark

_NAME_ALONE = re.compile(rf"(?: {JUDGES} | (?=[A-Z]\.) {NAME} ) \W*", re.X)
_MISPRINTED_HEADING = re.compile(rf"(?:\d{{1,4}}\.\ *)? (?P<judge> {NAME} ) [,']?\ [JjI] \. [,\s-]+", re.X)
_QUOTATION_MARK = re.compile(r"""(?P<closing>”|(?<=[.?…])"(?!\w))|[“"]""")
_OPINIONS_OF_COLLEAGUES = re.compile(
    rf"""
    \b (?: opinions | judge?ments | drafts? ) \b [^.]{{0,60}}? \b [Bb]r(?:others|ethren) ,? \  (?: Justice\ )?
    (?P<judges> {JUDGES} | {NAME} (?: (?:,|\ and)\ Justice\ {NAME} )* )
    """,
    re.X,
)
_FIRST_PERSON = re.compile(r"\b(?:I|[Ww]e) [a-z]")
_ONE_JUDGE = re.compile(r"\b(?:I|[Mm]y) [a-z]")
_MAX_STRAIGHT_QUOTATION_LENGTH = 2500  # characters before a heading. A mark that is further off is a stray one.
_SHORT_OPINION_LENGTH = 2500  # characters
_OPENING_LENGTH = 600  # characters
_MAX_LISTED_LENGTH = 300  # characters
_MIN_GAP = 1200  # characters between a start that has no heading and any other
_MIN_FOR_A_HEADING = -0.2  # log odds
_AGAINST_A_LISTED_NAME = 4.0  # log odds
_MIN_WITHOUT_A_HEADING = 1.8  # log odds. The model learned from texts in which lost headings are far more common.
_MIN_IF_EXPECTED = -2.0  # log odds, where the court's order or a judge speaks of more opinions than are found


def _is_inside_a_quotation(text: str, offset: int) -> bool:
    """Return whether a quotation opens before an offset, and the next mark after that offset closes it."""
    opening = find_opening_mark(text, offset)
    if opening is None:
        return False
    is_stray = offset - opening > _MAX_STRAIGHT_QUOTATION_LENGTH or not text[opening + 1].isalnum()
    if text[opening] == '"' and is_stray:
        return False
    mark = _QUOTATION_MARK.search(text, offset)
    return mark is not None and mark["closing"] is not None


def describe_heading(text: str, start: NamedStart, next_offset: int, boundary: float, is_expected: bool) -> Features:
    """Return all the features of a name. The next name is at `next_offset`, and `boundary` scores the words around."""
    heading = start.heading
    is_short = next_offset - heading.end < _SHORT_OPINION_LENGTH
    return {
        **(start.features or {}),
        "boundary": boundary / 3,
        "is expected": is_expected,
        "is short": is_short,
        "is short and impersonal": is_short and not _FIRST_PERSON.search(text, heading.end, next_offset),
    }


def describe_setting(text: str, offset: int, starts: Sequence[int], author_count: int, is_expected: bool) -> Features:
    """Return the features of an offset among the `starts` of known opinions. The header names `author_count` judges."""
    previous = max(start for start in starts if start <= offset)
    has_answered = bool(ANSWERS_A_COLLEAGUE.search(text[previous : min(offset, previous + _OPENING_LENGTH)]))
    answers = bool(ANSWERS_A_COLLEAGUE.search(text[offset : offset + _OPENING_LENGTH // 2].lstrip().split("\n")[0]))
    return {
        "a second is expected": is_expected and len(starts) == 1,
        "an author is left over": author_count > len(starts),
        "is the second": len(starts) == 1,
        "follows a short opinion": offset - previous < 3 * _SHORT_OPINION_LENGTH,
        "follows a short later opinion": offset - previous < 6 * _SHORT_OPINION_LENGTH and previous != min(starts),
        "follows a separate opinion": has_answered,
        "answers a colleague afresh": answers and offset - previous > 6 * _SHORT_OPINION_LENGTH,
        "answers a colleague again": answers and has_answered and offset - previous < 6 * _SHORT_OPINION_LENGTH,
        "follows a heading": offset - previous < _SHORT_OPINION_LENGTH and previous != min(starts),
        "is near the next": min([*(start for start in starts if start > offset), len(text)]) - offset
        < _SHORT_OPINION_LENGTH,
    }


def colleagues_read(text: str, offset: int) -> list[str]:
    """Return the judges whose opinions the one that starts at an offset opens by saying that it has read."""
    has_read = _OPINIONS_OF_COLLEAGUES.search(text, offset, offset + _OPENING_LENGTH)
    return distinct_judges(names_in(has_read["judges"])) if has_read else []


def _is_listed(text: str, name_end: int | None, next_name: int) -> bool:
    """Return whether only a few impersonal words part two names, as in a list of what another case's judges held."""
    if name_end is None or next_name - name_end > _MAX_LISTED_LENGTH:
        return False
    return not _FIRST_PERSON.search(text, name_end, next_name)


def _says_that_it_dissents(text: str, heading: OpinionHeading) -> bool:
    """Return whether a name opens a line, is marked "(dissenting)", and is followed by a judge's own words."""
    is_marked = "dissenting" in heading.bracket.lower() and text.endswith("\n", 0, heading.offset)
    is_introduced = text[max(0, heading.offset - _OPENING_LENGTH) : heading.offset].rstrip().endswith((":", ":-"))
    return is_marked and not is_introduced and bool(_ONE_JUDGE.search(text, heading.end, heading.end + _OPENING_LENGTH))


def _choose_named(text: str, body: int, bench: Sequence[str], is_expected: bool) -> list[OpinionHeading]:
    """Return the judges' names that head an opinion."""
    starts = list(find_named_starts(text, body, bench))
    next_offsets = [*(start.heading.offset for start in starts[1:]), len(text)]
    found = []
    previous_end = None
    for start, next_offset in zip(starts, next_offsets, strict=False):
        heading = start.heading
        is_a_heading = not _is_inside_a_quotation(text, heading.offset)
        if is_a_heading and start.features is not None and not _says_that_it_dissents(text, heading):
            boundary = score("boundary", describe_boundary(text, heading.offset, heading.end))
            features = describe_heading(text, start, next_offset, boundary, is_expected)
            is_listed = _is_listed(text, previous_end, heading.offset) or _is_listed(text, heading.end, next_offset)
            is_a_heading = score("heading", features) > _MIN_FOR_A_HEADING + _AGAINST_A_LISTED_NAME * is_listed
        previous_end = heading.end if heading.offset - body > _SHORT_OPINION_LENGTH else None
        if is_a_heading:
            found.append(heading)
    return found


def _heading_at(text: str, offset: int) -> OpinionHeading:
    """Return the heading of an opinion that starts at an offset, with any name that is left there or just above."""
    line = text.rfind("\n", 0, offset - 1) + 1
    if above := _NAME_ALONE.fullmatch(text, line, offset):
        return OpinionHeading(line, offset, tuple(names_in(above[0])[:1]))
    if misprinted := _MISPRINTED_HEADING.match(text, offset):
        return OpinionHeading(offset, misprinted.end(), tuple(names_in(misprinted["judge"])))
    return OpinionHeading(offset, offset, ())


def _choose_unnamed(
    text: str, body: int, headings: Sequence[OpinionHeading], author_count: int, is_expected: bool
) -> list[OpinionHeading]:
    """Return the starts of the opinions that have none of these headings, the likeliest first."""
    starts = [body, *(heading.offset for heading in headings if heading.offset - body > _MIN_GAP)]
    by_words = {
        offset: score("boundary", describe_boundary(text, offset, offset))
        for offset in paragraph_starts(text, body + _MIN_GAP, len(text) - _OPENING_LENGTH)
    }
    found = []
    while by_words := {
        offset: value for offset, value in by_words.items() if all(abs(offset - start) > _MIN_GAP for start in starts)
    }:
        scores = {
            offset: value + score("boundary", describe_setting(text, offset, starts, author_count, is_expected))
            for offset, value in by_words.items()
        }
        best = max(scores, key=scores.__getitem__)
        is_one_missing = any(len(colleagues_read(text, start)) >= len(starts) for start in starts)
        is_needed = (is_one_missing and len(starts) > 1) or (is_expected and len(starts) == 1)
        if scores[best] < (_MIN_IF_EXPECTED if is_needed else _MIN_WITHOUT_A_HEADING):
            break
        del by_words[best]
        if not _is_inside_a_quotation(text, best):
            starts.append(best)
            found.append(_heading_at(text, best))
    return found


def find_headings(
    text: str, body: int, bench: Sequence[str] = (), author_count: int = 1, is_expected: bool = False
) -> list[OpinionHeading]:
    """Return the headings of the opinions after the offset `body`, in order. One that is lost has no judges.

    `bench` has the judges who are known to have sat, and `author_count` is the number whom the header gives as authors.
    A second opinion `is_expected` if the court's order speaks of a majority or of a difference.
    """
    found = _choose_named(text, body, bench, is_expected)
    has_a_later_one = any(heading.offset - body > _MIN_GAP for heading in found)
    if is_expected or has_a_later_one or author_count > 1 or may_have_several_opinions(text):
        found += _choose_unnamed(text, body, found, author_count, is_expected)
    return sorted(found, key=lambda heading: heading.offset)
