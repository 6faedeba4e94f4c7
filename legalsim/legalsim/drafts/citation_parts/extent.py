"""Finding how far a citation runs beyond its mention: over brackets, pinpoints, numbers, dates and unknown reports."""

import re
from collections.abc import Iterator

from legalsim.drafts.citation_parts.patterns import (
    BARE_PAGES,
    DATE,
    DECIDED,
    DOCKET,
    DOCKET_ENTRY,
    JUDGE,
    PINPOINT,
    YEAR,
)

_SPACES = r"[\ \t]{0,40}"  # A publisher's number, once it is blanked, leaves this many.
_ENDS_A_CLAUSE = r"(?= \ * (?: [.,;:|()\[\]] | $ ) )"
_OPENS_A_BRACKET = re.compile(rf"{_SPACES} ,? {_SPACES} (?= [(\[] )", re.X)
_CLOSES_A_BRACKET = re.compile(rf"{_SPACES} [)\]]", re.X)
_BRACKET = re.compile(r"[()\[\]\n]")
# A footnote's text, or the number of the next item in a list.
_BEGINS_SOMETHING_ELSE = re.compile(r"\[ (?: [⁰¹²³⁴-⁹] | Note ) | [(\[] (?: \d\d? | [a-z] | [ivx]{1,5} ) [)\]]", re.X)
_SEPARATOR = re.compile(rf"{_SPACES} (?: [,:=–—|] | -(?=\ ) )? {_SPACES}", re.X)
_UNKNOWN_REPORT = r"""
    (?: [A-Z]{2,6} \ )? [(\[]? \d{1,4} [)\]]? \ (?: \(? \d{1,3} \)? \ )?
    (?: \(? [A-Z][A-Za-z.&'’]*+ \)? \ ? ){1,4} \d{1,7} \b
"""
_CONTINUATIONS = (
    PINPOINT,
    DOCKET_ENTRY,
    DOCKET,
    re.compile(rf"(?:and\ )? {DECIDED} (?: \ (?:on|in) )? \ + (?: {DATE.pattern} | {YEAR} \b )", re.X),
    re.compile(rf"(?: {DATE.pattern} | {YEAR} ) {_ENDS_A_CLAUSE}", re.X | re.M),
    re.compile(rf"per \ {JUDGE.pattern} (?: ,? \ (?: dissenting | concurring ) )?", re.X),
    re.compile(
        rf"(?:[A-Z][a-z]+\ ){{0,3}} (?:Supreme|High)\ Court (?: \ of (?:\ [A-Z][a-z]+){{1,2}} )? {_ENDS_A_CLAUSE}",
        re.X | re.M,
    ),
    re.compile(_UNKNOWN_REPORT, re.X),
    # A court and a year with no brackets, as in "2d Cir. 2011".
    re.compile(
        rf"(?: (?: \d\d?[a-z]{{1,2}} | [A-Z][A-Za-z.]{{0,7}}\. ) \ ){{1,4}} {YEAR} {_ENDS_A_CLAUSE}", re.X | re.M
    ),
    re.compile(r"passim\b | et\ seq\. | ff\.", re.X),
)
_LAST_PAGES = re.compile(rf"(?<=\d) {BARE_PAGES.pattern} {_ENDS_A_CLAUSE}", re.X | re.M)
# A few words, such as ", tbl. 2", or a stray full stop, may stand between a report and its court and year.
_UP_TO_A_YEAR = re.compile(
    rf"""
    (?: [.;] \ | , (?: \ (?! [A-Za-z]{{5}} | (?:and|but|or|in|as|the|see)\b ) [\w§.-]{{1,8}} ){{1,3}} \ )
    \( [^()\n]{{0,40}}? {YEAR} \) {_ENDS_A_CLAUSE}
    """,
    re.X | re.M,
)
_REST_OF_A_BRACKET = re.compile(r"[^()\[\]\n]{1,60} [)\]]", re.X)
_MAX_BRACKET_LENGTH = 900  # characters
_MAX_TAIL_LENGTH = 2000  # characters after a mention, beyond which no more of its citation is sought


def bracket_end(text: str, start: int) -> int | None:
    """Return the offset after the bracket that closes the one at `start`, or None if its line has none."""
    depth = 0
    for bracket in _BRACKET.finditer(text, start, start + _MAX_BRACKET_LENGTH):
        if bracket[0] == "\n":
            break
        depth += 1 if bracket[0] in "([" else -1
        if not depth:
            return bracket.end()
    return None


def outer_brackets(text: str) -> Iterator[tuple[int, int]]:
    """Yield the span of each pair of brackets that no other pair encloses."""
    position = 0
    for opening in re.finditer(r"[(\[]", text):
        if opening.start() >= position and (end := bracket_end(text, opening.start())):
            yield opening.start(), end
            position = end


def citation_end(text: str, start: int, end: int, ceiling: int) -> int:
    """Return where the citation ends whose mention has this span. `ceiling` is where the next mention starts."""
    limit = end + _MAX_TAIL_LENGTH
    while end < limit and (further := _next_piece_end(text, start, end, ceiling)) is not None:
        end = further
    return end


def _next_piece_end(text: str, start: int, end: int, ceiling: int) -> int | None:
    """Return the end of the piece that continues the citation from `start` to `end`, or None if nothing does."""
    open_count = sum(map(text[start:end].count, "([")) - sum(map(text[start:end].count, ")]"))
    if open_count > 0 and (closing := _CLOSES_A_BRACKET.match(text, end, ceiling)):
        return closing.end()
    if pages := _LAST_PAGES.match(text, end):
        return pages.end() if pages.end() <= ceiling else None
    separator = _SEPARATOR.match(text, end)
    for pattern in _CONTINUATIONS:
        if separator and (found := pattern.match(text, separator.end())) and found.end() <= ceiling:
            return found.end()
    if open_count > 0 and (rest := _REST_OF_A_BRACKET.match(text, end, ceiling)):
        return rest.end()
    if late := _UP_TO_A_YEAR.match(text, end, ceiling):
        return late.end()
    opening = _OPENS_A_BRACKET.match(text, end)
    if not opening or _BEGINS_SOMETHING_ELSE.match(text, opening.end()):
        return None
    closed = bracket_end(text, opening.end())
    return closed if closed and closed <= ceiling else None
