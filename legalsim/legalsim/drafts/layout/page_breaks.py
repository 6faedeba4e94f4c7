"""Removing page numbers and running heads from a plain text, and joining the sentences that they interrupt."""

import re
from collections import Counter
from dataclasses import dataclass, field

from legalsim.drafts.layout.line_numbers import PAGE_BREAK
from legalsim.drafts.layout.wrapping import OPENS_AN_ITEM, awaits_a_number, is_closed, is_prose
from legalsim.drafts.marks import CELL

_PAGE_NUMBER = re.compile(
    r"""
      (?i: page ) \ \d+ (?: \ of\ \d+ )? | [-–—] \ ? (?: \d{1,3} | [ivx]{1,5} ) \ ? [-–—] | \d{1,3}\ of\ \d{1,3}
    | Case:? \ \d .{5,120} \b Page:? \ \d+ .{0,60}        # the stamp of a federal court's filing system
    """,
    re.X,
)
_FILLER = re.compile(r"/\s?/\s?/|[-_=]{8,}")
_BARE_NUMBER = re.compile(r"[0-9]{1,3}")
_NUMBER_AT_AN_EDGE = re.compile(r"^(?:Page\s)?\d{1,3}\s{2,}|(?:\s{2,}|\s[-–|]\s|\sPage\s)\d{1,3}(?:\sof\s\d+)?$")
_OF_A_HEAD = re.compile(r"[A-Z]{4,}\W+(?:[A-Z'’]+\W+)*[A-Z]{4,}|(?:Case|Civil Action) No\.|\S\s{4,}\S")
_EDGE = 3  # lines at the top or the foot of a page
_MIN_PAGE_LINES = 3  # between two page numbers
_MAX_HEAD_LENGTH = 130  # characters


@dataclass
class _Page:
    """One page's lines, and those that were taken from its edges because they seem to be a head or a foot."""

    lines: list[str] = field(default_factory=list)
    above: list[str] = field(default_factory=list)
    below: list[str] = field(default_factory=list)


def _find_bare_page_numbers(lines: list[str]) -> set[int]:
    """Return the indexes of the lines that are only a number, if it counts the pages. "694" may end a citation."""
    found, breaks, last_index = set(), 0, dict[int, int]()
    for index, line in enumerate(lines):
        breaks += line == PAGE_BREAK
        if not _BARE_NUMBER.fullmatch(line.strip()):
            continue
        number, near = int(line), lines[max(0, index - 2 * _EDGE) : index + 2 * _EDGE + 1]
        is_set_apart = index > 0 and not lines[index - 1].strip() and not "".join(lines[index + 1 : index + 2]).strip()
        if PAGE_BREAK in near and number == breaks + 1:
            found.add(index)
        elif not (is_set_apart or PAGE_BREAK in near):
            continue
        elif number - 1 in last_index and index - last_index[number - 1] > _MIN_PAGE_LINES:
            found.update((index, last_index[number - 1]))
        elif number in (1, 2) and not last_index and index > _MIN_PAGE_LINES:
            found.add(index)
        last_index[number] = index
    return found


def _split_into_pages(lines: list[str]) -> list[_Page]:
    """Return the pages, without their numbers. What stands between two marks of one break is a page of its own."""
    pages, numbers = [_Page()], _find_bare_page_numbers(lines)
    for index, line in enumerate(lines):
        if line == PAGE_BREAK or index in numbers or _PAGE_NUMBER.fullmatch(line.strip()):
            pages.append(_Page())
        else:
            pages[-1].lines.append(line)
    return [page for page in pages if any(map(str.strip, page.lines))]


def _head_key(line: str) -> str:
    return " ".join(_NUMBER_AT_AN_EDGE.sub("", line.strip()).split())


def _take_edge(lines: list[str], side: int, repeated: set[str]) -> list[str]:
    """Remove the heads from one side of a page, 0 or -1. Return those that do not repeat, which may be text."""
    taken: list[str] = []
    while lines:
        words = lines[side].strip()
        is_like_a_head = len(words) < _MAX_HEAD_LENGTH and _OF_A_HEAD.search(words) and not is_closed(words)
        if words and not _FILLER.fullmatch(words) and _head_key(words) not in repeated:
            if not is_like_a_head or len(taken) == _EDGE or len(re.findall(r"\b[a-z]{2,}", words)) > 2:
                break
            taken.append(lines[side])
        del lines[side]
    return taken[::-1] if side else taken


def _runs_on(line: str, following: str) -> bool:
    """Return whether a page's first line carries on the paragraph with which the page before it ends."""
    line, words = line.strip(), following.strip()
    if OPENS_AN_ITEM.match(f"{words} ") and not words.startswith("v. "):
        return words[0].isdigit() and awaits_a_number(line)
    if words[0].islower() or words[0].isdigit():
        return True
    if CELL in line or CELL in words or line.endswith((":", ":-")):
        return False
    return is_prose(line) and not following[0].isspace() if is_closed(line) else is_prose(f"{line} {words}")


def without_page_breaks(lines: list[str]) -> list[str]:
    """Return the lines without page numbers and running heads.

    A line is dropped only if it repeats at the edges of pages. One that merely looks like a head, and interrupts a
    paragraph, is moved to the end of the text.
    """
    pages = _split_into_pages(lines)
    if len(pages) < 2:
        return pages[0].lines if pages else lines
    counts = Counter[str]()
    for page in pages:
        filled = [line for line in page.lines if line.strip()]
        counts.update({_head_key(line) for line in filled[:_EDGE] + filled[-_EDGE:] if not is_closed(line.strip())})
    repeated = {key for key, count in counts.items() if count > 1 and len(key) < _MAX_HEAD_LENGTH}
    repeated = {key for key in repeated if _is_a_title(key)}
    for page in pages[1:]:
        page.above = _take_edge(page.lines, 0, repeated)
    for page in pages:
        page.below = _take_edge(page.lines, -1, repeated)
    return _join_pages(pages)


def _is_a_title(line: str) -> bool:
    """Return whether a line that repeats can be a running head, and is not a piece of a citation that is made twice."""
    return bool(re.search("[A-Za-z]{3}", line)) and not re.search(r"\(\d{4}\)|\d [A-Z][A-Za-z.]+ \d|^[a-z]|,$", line)


def _join_pages(pages: list[_Page]) -> list[str]:
    """Return the lines of all the pages, with the two halves of each paragraph that a page break split on one line."""
    joined, between, displaced = list[str](), list[str](), list[str]()
    for page in pages:
        between += page.above
        if joined and page.lines and _runs_on(joined[-1], page.lines[0]):
            joined[-1] = f"{joined[-1].rstrip()} {page.lines[0].strip()}"
            joined += page.lines[1:]
            displaced += between
            between = []
        elif page.lines:
            joined += between + page.lines
            between = []
        between += page.below
    return joined + between + (["", *displaced] if displaced else [])
