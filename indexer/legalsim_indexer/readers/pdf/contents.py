"""Remove a long judgment's table of contents, whose page numbers mean nothing once the pages are gone."""

import re
from bisect import bisect_right
from collections import defaultdict

from legalsim.citations.cases.parties import VERSUS

_HEADING = re.compile(r"\W*(?:table of contents?|contents?|i ?n ?d ?e ?x)\W*", re.I)
_PAGES = r"\d{1,4}(?: ?(?:[-–]|to) ?\d{1,4})?"
_LEADER_AND_PAGE = re.compile(rf"(?<![.…])(?:\.{{4}}|…{{2}})[.… ]*+{_PAGES}$")  # Background.......4
_PAGE_ALONE = re.compile(
    rf"(?:^|(?<=[^\d\s])|(?<=\D )|(?<=\d{{4}} ))\.*(?<![\d(]){_PAGES}$"
)  # where a line has no room for dots
_NUMBERING = re.compile(r"^\W*(?:\w{1,5}[.)]\W*)*")  # "iii. (a)"
_MAX_ENTRY_LINES = 6
_MIN_ENTRIES = 3
_LETTERS_COMPARED = 14


def _opening(line: str) -> str:
    """Return a line's first few letters, without its numbering, for matching an entry with its heading."""
    return re.sub(r"[\W\d]", "", _NUMBERING.sub("", line[:200])).lower()[:_LETTERS_COMPARED]


def _entries(lines: list[str], start: int) -> list[range]:
    """Return the lines of each entry from `start` on. An entry ends in a page number no lower than the last."""
    entries: list[range] = []
    first, last_page = start, 0
    for place in range(start, len(lines)):
        if place - first >= _MAX_ENTRY_LINES:
            break
        leader = _LEADER_AND_PAGE.search(lines[place])
        ending = leader or _PAGE_ALONE.search(lines[place])
        page = int(re.findall(r"\d+", ending[0])[0]) if ending else -1
        if leader or last_page <= page < last_page + 200:
            entries.append(range(first, place + 1))
            first, last_page = place + 1, page
    return entries


def without_contents(lines: list[str]) -> list[str]:
    """Return the lines without any table of contents.

    A table is removed only if most of its entries come again as headings. An entry that names a case always stays.
    """
    starts = [place for place, line in enumerate(lines) if _HEADING.fullmatch(line) or _LEADER_AND_PAGE.search(line)]
    if not starts:
        return lines
    places = defaultdict(list)
    for place, line in enumerate(lines):
        places[_opening(line)].append(place)

    def comes_again(entry: range) -> bool:
        openings = (_opening(_LEADER_AND_PAGE.sub("", lines[place])) for place in entry)
        return any(opening and bisect_right(places[opening], entry[-1]) < len(places[opening]) for opening in openings)

    dropped: set[int] = set()
    read_to = 0
    for start in starts:
        if start < read_to:
            continue
        has_heading = bool(_HEADING.fullmatch(lines[start]))
        entries = _entries(lines, start + has_heading)
        read_to = entries[-1].stop if entries else 0
        while entries and not (_LEADER_AND_PAGE.search(lines[entries[-1][-1]]) or comes_again(entries[-1])):
            entries.pop()
        if len(entries) >= _MIN_ENTRIES and 2 * sum(map(comes_again, entries)) > len(entries):
            kept = {place for entry in entries if _cites_a_case(lines, entry) for place in entry}
            dropped |= set(range(start, entries[-1].stop)) - kept
    return [line for place, line in enumerate(lines) if place not in dropped]


def _cites_a_case(lines: list[str], entry: range) -> bool:
    words = " ".join(lines[place] for place in entry)
    return any(mark[0] not in ("V", "V.") for mark in VERSUS.finditer(words)) and bool(re.search(r"\d{4}\W", words))
