"""Finding the paragraphs or pages that a draft points to beside a citation, and what it gives a quotation to."""

import re
from typing import NamedTuple

_LEAD_REACH = 120  # characters before a mention
_NUMBERS = r"(?P<first> \d{1,4} ) (?:\.\d{1,2})? \b (?: \ ? (?: [-–] | to | and | & | , ) \ ? (?P<last> \d{1,4} ) \b )?"
_PINPOINT_AFTER = re.compile(
    rf"""
    (?: [\s,]{{0,24}} (?P<supra> \(? \b [Ss]upra \b (?: ,? \ (?:note|n\.?) \ ? \d{{1,3}} )? \)? ) )?
    [\s,.:)\]]{{0,24}} [(\[]? (?: (?:at|in|vide|see) \  )? (?:[A-Z]{{3}}\ )?
    (?: (?: (?i: paras? | paragraphs? ) \.? (?:\ (?i:nos?)\.?)? | ¶¶? | (?<=at\ ) \[ ) \ ? {_NUMBERS}
      | (?: pp? \. | pages? | (?<=at\ ) (?=\d{{1,4}}\b(?!\.\d)) ) \ ? (?P<page> \d{{1,4}} ) \b
        (?: [\d–-]* ,? \ \(? paras? \.? \ (?P<then> \d{{1,4}} ) )? )
    """,
    re.X,
)
_PINPOINT_BEFORE = re.compile(
    rf"""
    \b (?i: paras? | paragraphs? ) \.? \ {_NUMBERS}
    \ (?:of|in) \ (?: (?:the|its) \ (?:judge?ment|decision|case|report) \ (?:of\ this\ Court\ )? (?:in|of) \ )? $
    """,
    re.X,
)
_MAX_RANGE = 30  # paragraphs


class Pinpoint(NamedTuple):
    """The span of words such as "at para 12", and the paragraphs or pages of a case that they cite."""

    start: int
    end: int
    paragraphs: range
    """Empty if it gives only a page."""
    pages: tuple[int, ...] = ()
    """The pages that it gives, in a jurisdiction that cites passages by the page."""
    series: str = ""
    """The reporter whose pages they are, if the draft says."""


class Attribution(NamedTuple):
    """What the citation after a quotation says of its source."""

    places: tuple[int, ...]
    """The mentions that it is given to. None at all if it is given to a statute, a record or the like."""
    is_sure: bool


def find_pinpoint(text: str, start: int, end: int) -> Pinpoint | None:
    """Return the pinpoint just after or just before the mention with this span, or None."""
    found = _PINPOINT_AFTER.match(text, end) or _PINPOINT_BEFORE.search(text, max(0, start - _LEAD_REACH), start)
    if not found:
        return None
    first = int(found["first"] or found.groupdict().get("then") or 0)
    last = int(found["last"] or 0)
    paragraphs = range(first, (last if 0 < last - first <= _MAX_RANGE else first) + 1) if first else range(0)
    start = found.end("supra") if found.groupdict().get("supra") else found.start()
    words = text[start : found.end()].lstrip(" \n,.:)]([")
    return Pinpoint(found.end() - len(words), found.end(), paragraphs)
