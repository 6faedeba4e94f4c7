"""Finding a judgment's own paragraph numbers among those of the lists and judgments that it quotes."""

import re
from bisect import bisect_right
from functools import lru_cache
from typing import NamedTuple

from legalsim.text.star_pages import page_starts

_NUMBERED = re.compile(r"\n[ \t]*(?P<mark>[\"“'‘] ?)?(?P<number>\d{1,4})\\?\.(?!\d)")
_CLOSES_A_QUOTATION = re.compile(r"[\"”'’][.)]?[ \t]*(?:\([^\n]{0,40}\)\.?[ \t]*)?\r?\n")
_MAX_SKIPPED = 2  # numbers that a misprint or a run-on line may hide
_SKIP_COST = 0.8  # for each of those, against 1 for a paragraph
_PASSING_COST = 0.08  # for each number that a run passes over, so that it does not join two opinions
_QUOTED_WORTH = 0.45  # what a number counts for if it seems to be inside a quotation
_MAX_FIRST_NUMBER = 2  # a shorter run counts only if it is the longest, and starts no higher than this
_MIN_RUN_LENGTH = 4  # paragraphs
_MAX_RUNS = 40
_MAX_LAST_PARAGRAPH = 3000  # characters; what follows may be an opinion that has no numbers


class _Number(NamedTuple):
    """A number at the start of a line."""

    offset: int
    value: int
    is_quoted: bool


@lru_cache(maxsize=32)
def own_paragraphs(text: str) -> list[tuple[int, int, str]]:
    """Return the start, end and number of each of the judgment's own paragraphs, in order.

    They are the longest rising run of numbers. Any number that lies between two of them is quoted, or is in a list.
    Separate opinions may each count from 1. A text with star pages is cited by those, and its numbers are headings.
    """
    if page_starts(text):
        return []
    runs = _own_runs(_numbers_in(text))
    spans = []
    for run, next_start in zip(runs, [*(run[0].offset for run in runs[1:]), len(text)], strict=False):
        ends = [*(number.offset for number in run[1:]), min(next_start, run[-1].offset + _MAX_LAST_PARAGRAPH)]
        spans += [(number.offset, end, str(number.value)) for number, end in zip(run, ends, strict=True)]
    return spans


def _numbers_in(text: str) -> list[_Number]:
    """Return the numbers that start lines, except those that follow a quotation mark.

    A number is marked as quoted if it continues from such a number, and the quotation has not been closed.
    """
    numbers, lines = [], f"\n{text}"
    last_quoted = None
    for match in _NUMBERED.finditer(lines):
        value = int(match["number"])
        is_quoted = bool(
            last_quoted
            and value == int(last_quoted["number"]) + 1
            and not _CLOSES_A_QUOTATION.search(lines, last_quoted.end(), match.start() + 1)
        )
        if not match["mark"]:
            numbers.append(_Number(match.start(), value, is_quoted))
        last_quoted = match if match["mark"] or is_quoted else None
    return numbers


def _own_runs(numbers: list[_Number]) -> list[list[_Number]]:
    """Return, in order, the longest run, and then likewise the runs in the text before and after it."""
    runs: list[list[_Number]] = []
    stretches = [numbers] if numbers else []
    while stretches and len(runs) < _MAX_RUNS:
        stretch = stretches.pop()
        run = _longest_run(stretch)
        if len(run) >= _MIN_RUN_LENGTH:
            runs.append(run)
            stretches += filter(None, [stretch[: stretch.index(run[0])], stretch[stretch.index(run[-1]) + 1 :]])
        elif not runs:
            run = _longest_run([number for number in stretch if number.value <= _MIN_RUN_LENGTH])
            return [run] if run and run[0].value <= _MAX_FIRST_NUMBER else []
    return sorted(runs)


def _longest_run(numbers: list[_Number]) -> list[_Number]:
    """Return the best rising run among some numbers, by dynamic programming."""
    scores: list[float] = []
    previous: list[int | None] = []
    best_with_value: dict[int, int] = {}

    def score_at(earlier: int, place: int) -> float:
        return scores[earlier] - _PASSING_COST * (place - earlier - 1)

    for place, number in enumerate(numbers):
        score, before = 0.0, None
        for skipped in range(_MAX_SKIPPED + 1) if number.value > 1 else ():
            other = best_with_value.get(number.value - 1 - skipped)
            if other is not None and (continued := score_at(other, place) - _SKIP_COST * skipped) > score:
                score, before = continued, other
        scores.append(score + (_QUOTED_WORTH if number.is_quoted else 1))
        previous.append(before)
        rival = best_with_value.get(number.value)
        if rival is None or scores[place] >= score_at(rival, place + 1):
            best_with_value[number.value] = place
    run, current = [], max(range(len(scores)), key=scores.__getitem__, default=None)
    while current is not None:
        run.append(numbers[current])
        current = previous[current]
    return run[::-1]


def paragraph_at(text: str, offset: int) -> str | None:
    """Return the number of the paragraph at an offset, or None where the judgment gives no number.

    No number is made up, since lawyers cite by them.
    """
    return number_at(own_paragraphs(text), offset)


def number_at(spans: list[tuple[int, int, str]], offset: int) -> str | None:
    """Return the number of the paragraph at an offset, or None, given the result of `own_paragraphs`."""
    place = bisect_right(spans, offset, key=lambda span: span[0]) - 1
    return spans[place][2] if place >= 0 and offset < spans[place][1] else None
