"""Finding a judgment's own paragraph numbers among those of the lists and judgments that it quotes."""

import re
from bisect import bisect_right
from functools import lru_cache

from legalsim.text.star_pages import page_starts

_NUMBERED = re.compile(r"\n[ \t]*(\d{1,4})\\?\.(?!\d)")
_MAX_SKIPPED = 2  # numbers that a misprint or a run-on line may hide
_MAX_FIRST_NUMBER = 2  # a shorter run counts only if it is the longest, and starts no higher than this
_MIN_RUN_LENGTH = 4  # paragraphs
_MAX_LAST_PARAGRAPH = 3000  # characters; what follows may be an opinion that has no numbers


@lru_cache(maxsize=32)
def own_paragraphs(text: str) -> list[tuple[int, int, str]]:
    """Return the start, end and number of each of the judgment's own paragraphs, in order.

    Numbers are sorted into runs. One that lies between two numbers of a longer run is quoted in that one.
    Separate opinions may each count from 1. A text with star pages is cited by those, and its numbers are headings.
    """
    if page_starts(text):
        return []
    runs: list[list[tuple[int, int]]] = []
    ending_in: dict[int, list[tuple[int, int]]] = {}
    for match in _NUMBERED.finditer(f"\n{text}"):
        number = int(match[1])
        before = number - 1
        while before not in ending_in and number - before <= _MAX_SKIPPED:
            before -= 1
        if before not in ending_in or number == 1:
            runs.append(run := [])
        else:
            run = ending_in.pop(before)
        run.append((match.start(), number))
        if len(run) >= len(ending_in.get(number, ())):
            ending_in[number] = run
    own: list[list[tuple[int, int]]] = []
    for run in sorted(runs, key=len, reverse=True):
        is_apart = all(run[-1][0] < other[0][0] or other[-1][0] < run[0][0] for other in own)
        if is_apart and (len(run) >= _MIN_RUN_LENGTH or (not own and run[0][1] <= _MAX_FIRST_NUMBER)):
            own.append(run)
    own.sort()
    spans = []
    for run, next_start in zip(own, [*(run[0][0] for run in own[1:]), len(text)], strict=False):
        ends = [*(start for start, _ in run[1:]), min(next_start, run[-1][0] + _MAX_LAST_PARAGRAPH)]
        spans += [(start, end, str(number)) for (start, number), end in zip(run, ends, strict=True)]
    return spans


def paragraph_at(text: str, offset: int) -> str | None:
    """Return the number of the paragraph at an offset, or None where the judgment gives no number.

    No number is made up, since lawyers cite by them.
    """
    return number_at(own_paragraphs(text), offset)


def number_at(spans: list[tuple[int, int, str]], offset: int) -> str | None:
    """Return the number of the paragraph at an offset, or None, given the result of `own_paragraphs`."""
    place = bisect_right(spans, offset, key=lambda span: span[0]) - 1
    return spans[place][2] if place >= 0 and offset < spans[place][1] else None
