"""Pairing quotation marks, to find the quoted spans of a text."""

import re
from bisect import bisect_left
from collections.abc import Iterator

_MAX_QUOTATION_LENGTH = 9000  # characters. A mark that stays open for longer is never closed.
_ENCLOSING_REACH = 5000  # characters on each side of an offset, in which the marks that enclose it are sought
_PARAGRAPH_BREAK_REACH = 1000  # characters before a mark
_BARE_MARKS = [re.compile(mark) for mark in '“"”']
_DOUBLE_MARK = re.compile(r"""(?P<opens> “ | (?<![^\s:(\[-]) "(?=\ ?[\w(\[.…']) (?<!\w\ "(?=\ )) ) | ["”]""", re.X)
_SINGLE_QUOTED = re.compile(r"""['‘](?<=[\s:(]['‘])(?=\w)(?:[^'‘’\n"“]|(?<=\w)['’](?=\w)){30,2000}['’](?!\w)""")


def find_quoted_spans(text: str, with_unclosed: bool = False) -> list[tuple[int, int]]:
    """Return the spans of the outermost quotations, in order and without their marks.

    With `with_unclosed`, a quotation that is never closed is included, and taken to end with its paragraph.
    """
    spans = sorted(_double_quoted_spans(text, with_unclosed))
    starts = [start for start, _ in spans]
    for single in _SINGLE_QUOTED.finditer(text):
        place = bisect_left(starts, single.start()) - 1
        if place < 0 or spans[place][1] < single.start():
            spans.append((single.start() + 1, single.end() - 1))
    return sorted(spans)


def find_opening_mark(text: str, offset: int) -> int | None:
    """Return the offset of the double mark that opens the innermost quotation around an offset, or None.

    Only the text near the offset is read. A mark that is never closed is taken for a stray one.
    """
    depth = 0
    for mark in reversed(list(_double_marks(text, max(0, offset - _ENCLOSING_REACH), offset))):
        depth += -1 if mark["opens"] else 1
        if depth < 0:
            return mark.start() if _is_closed_after(text, offset) else None
    return None


def _is_closed_after(text: str, offset: int) -> bool:
    depth = 0
    for mark in _double_marks(text, offset, offset + _ENCLOSING_REACH):
        depth += 1 if mark["opens"] else -1
        if depth < 0:
            return True
    return False


def _double_marks(text: str, start: int, end: int) -> Iterator[re.Match[str]]:
    """Yield the double marks in a span, in order. The group "opens" is set for an opening mark."""
    # Looking for each bare character first is many times faster than searching with the whole pattern.
    for offset in sorted(found.start() for bare in _BARE_MARKS for found in bare.finditer(text, start, end)):
        if mark := _DOUBLE_MARK.match(text, offset):
            yield mark


def _double_quoted_spans(text: str, with_unclosed: bool) -> Iterator[tuple[int, int]]:
    """Yield the outermost spans in double marks. A quotation within one that is never closed is outermost too."""
    opened: list[int] = []
    closed: list[tuple[int, int]] = []

    def flush() -> Iterator[tuple[int, int]]:
        yield from closed
        for start in opened if with_unclosed else ():
            line_end = text.find("\n", start)
            ends = [len(text) if line_end < 0 else line_end, start + _MAX_QUOTATION_LENGTH]
            ends += [other - 1 for other, _ in closed if other > start]
            ends += [other - 1 for other in opened if other > start]
            yield start, min(ends)
        opened.clear()
        closed.clear()

    for mark in _double_marks(text, 0, len(text)):
        if opened and mark.start() - opened[0] > _MAX_QUOTATION_LENGTH:
            yield from flush()
        if not mark["opens"] and opened:
            start = opened.pop()
            while closed and closed[-1][0] > start:
                closed.pop()
            closed.append((start, mark.start()))
            if not opened:
                yield from flush()
        # Each paragraph of a long quotation may open with a mark, which only the last one closes.
        elif mark["opens"] and not (opened and _opens_a_further_paragraph(text, mark.start())):
            opened.append(mark.end())
    yield from flush()


def _opens_a_further_paragraph(text: str, offset: int) -> bool:
    before = text[max(0, offset - _PARAGRAPH_BREAK_REACH) : offset].rstrip(" >")
    return before.endswith("\n") and not before.rstrip().endswith((":", "-"))
