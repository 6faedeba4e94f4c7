"""Removing the numbers that pleading paper prints in the margin of each line."""

import re
from typing import NamedTuple

from legalsim.drafts.layout.wrapping import is_wrapped

PAGE_BREAK = "\f"
"""A line that stands where a new page begins."""

_NUMBERED = re.compile(r"\s*(?P<number>[0-9]{1,4})(?:\ ?\|(?=\s|$))?(?P<gap>\s+|$)")
_COLUMN_ON_ONE_LINE = re.compile(r"\s*1\s+2\s+3\s+4\s+5\s+6(?:\s+\d\d?\b)+\s*\|?\s?")
_MIN_RUN = 5  # numbers that count up, for them to be line numbers
_MAX_UNNUMBERED_LINES = 6  # between two numbers: a block quotation has two lines to each
_STEPS = (1, 5)  # Some papers number only every fifth line.
_TAB_WIDTH = 4  # columns


class _Margin(NamedTuple):
    """A number that opens a line: the line's index, the number, and the column at which the words after it begin."""

    line: int
    number: int
    column: int


def _find_runs(lines: list[str]) -> list[list[_Margin]]:
    """Return the runs of opening numbers that count up. Other numbers, such as a volume's, may lie between them."""
    runs: list[list[_Margin]] = []
    waiting: dict[tuple[int, int], list[_Margin]] = {}
    for index, line in enumerate(lines):
        if not (found := _NUMBERED.match(line)):
            continue
        margin = _Margin(index, int(found["number"]), found.end())
        for step in _STEPS:
            run = waiting.pop((margin.number, step), None)
            if run is None or not step <= index - run[-1].line <= max(_MAX_UNNUMBERED_LINES, 2 * step):
                runs.append(run := [])
            run.append(margin)
            waiting[margin.number + step, step] = run
    return runs


def _choose_runs(lines: list[str]) -> list[list[_Margin]]:
    """Return the runs that are line numbers, in order, or none.

    Line numbers stand on empty lines, or on lines that carry on a sentence. The numbers of a list do neither.
    """
    runs = sorted(_find_runs(lines), key=len, reverse=True)
    words = [lines[margin.line][margin.column :] for run in runs if len(run) >= _MIN_RUN for margin in run]
    if all(words) and not is_wrapped(words):
        return []
    chosen: list[list[_Margin]] = []
    taken: set[int] = set()
    for run in runs:
        span = range(run[0].line, run[-1].line + 1)
        follows_a_page = not taken.isdisjoint(range(span.start - 2 * _MAX_UNNUMBERED_LINES, span.start))
        is_a_short_page = run[0].number == 1 and follows_a_page
        if (len(run) >= _MIN_RUN or is_a_short_page) and taken.isdisjoint(span):
            chosen.append(run)
            taken.update(span)
    return sorted(chosen)


def _without_margin(lines: list[str], run: list[_Margin]) -> list[str]:
    """Return the lines of one page's run without their numbers, each indented only as far as its words were."""
    with_words = [margin for margin in run if lines[margin.line][margin.column :]]
    # Unless the numbers are aligned on the right, a longer one pushes its words further in.
    columns: dict[int, int] = {}
    for margin in with_words:
        digits = len(str(margin.number))
        columns[digits] = min(margin.column, columns.get(digits, margin.column))
    left, margins, page = min(columns.values(), default=0), {margin.line: margin for margin in run}, []
    for index in range(run[0].line, run[-1].line + 1):
        line, numbered = lines[index], margins.get(index)
        if numbered is None:
            indent = len(line) - len(line.lstrip())
            page += [line[min(indent, left) :]] if line.strip() else []
        elif words := line[numbered.column :]:
            page.append(" " * (numbered.column - columns[len(str(numbered.number))]) + words)
        elif len(with_words) > len(run) / 3:
            page.append("")
    return page


def without_line_numbers(lines: list[str]) -> list[str]:
    """Return the lines without line numbers, with a `PAGE_BREAK` before each page but the first."""
    lines = [line[found.end() :] if (found := _COLUMN_ON_ONE_LINE.match(line)) else line for line in lines]
    expanded = [line.expandtabs(_TAB_WIDTH) for line in lines]
    kept, position = list[str](), 0
    for run in _choose_runs(expanded):
        kept += lines[position : run[0].line]
        if position:
            kept.append(PAGE_BREAK)
        kept += _without_margin(expanded, run)
        position = run[-1].line + 1
    return kept + lines[position:]
