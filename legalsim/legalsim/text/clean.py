"""Blanking what is not the judgment's own words, and joining words that a PDF broke across lines."""

import re
import unicodedata
from bisect import bisect_right
from collections import Counter
from collections.abc import Callable

from legalsim.jurisdiction import Jurisdiction
from legalsim.text.star_pages import STAR_PAGE

_MARKUP = re.compile(r"</?(?:em|i|b|u|a|span|strong|mark|sup|br|p|font|cite)\b[^<>]{0,200}>|&nbsp;")
NOTE_MARKS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
"""A raised number is kept as such. It is a note's mark, and no digit of the number before it."""
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200b\u202f⁰¹²³⁴-⁹]")
_ODD_HYPHEN = re.compile("[\u00ad\u2010\u2011]")
_PAGE_FOOT = re.compile(r"^(?P<words>.{0,200}?)[ \t]*\bPage \d+ of \d+[ \t]*$", re.M)
_LINE_END_HYPHEN = r"-(?<=[A-Za-z][a-z]-)[ \t]{0,2}\n[ \t]{0,8}(?=[a-z]{2})"
_BROKEN = re.compile(rf"{_LINE_END_HYPHEN}|[\ufb00-\ufb06]")
_BROKEN_ASCII = re.compile(_LINE_END_HYPHEN)
KEEPS_ITS_HYPHEN = re.compile(r"\b(?:cross|non|self|well|anti|quasi|semi|income|so|in)$", re.I)


def _blanks(match: re.Match[str]) -> str:
    return " " * len(match[0])


def clean(text: str, jurisdiction: Jurisdiction) -> str:
    """Return the text with markup, page footers, star pages and publishers' ids replaced by spaces.

    Unusual spaces and hyphens become plain ones. The length does not change, so every offset stays valid.
    """
    if "<" in text or "&nbsp;" in text:
        text = _MARKUP.sub(_blanks, text)
    if not text.isascii():
        text = _ODD_HYPHEN.sub("-", _ODD_SPACE.sub(" ", text))
    if "Page 2 of" in text:
        text = _without_page_feet(text)
    if jurisdiction.cites_by_page:
        text = STAR_PAGE.sub(_blanks, text)
    pieces, position = [], 0
    for match in jurisdiction.publisher_id.finditer(text):
        start = match.start()
        if start - 5 >= position and text[start - 5 : start - 1].isdigit():
            start -= 5
        pieces += [text[position:start], " " * (match.end() - start)]
        position = match.end()
    return "".join(pieces) + text[position:]


def _without_page_feet(text: str) -> str:
    """Blank each line that ends like "Page 2 of 9", if its other words are repeated on another page."""
    seen = Counter(foot["words"] for foot in _PAGE_FOOT.finditer(text))
    return _PAGE_FOOT.sub(lambda foot: _blanks(foot) if seen[foot["words"]] > 1 else foot[0], text)


def join_broken_words(text: str) -> tuple[str, Callable[[int], int]]:
    """Return the text without ligatures and line-end hyphens, and a map from its offsets to the original's."""
    if text.isascii() and not _BROKEN_ASCII.search(text):
        return text, lambda offset: offset
    pieces, position, length = [], 0, 0
    ends, shifts = [0], [0]
    for match in _BROKEN.finditer(text):
        if match[0][0] != "-":
            replacement = unicodedata.normalize("NFKC", match[0])
        else:
            replacement = "-" if KEEPS_ITS_HYPHEN.search(text, max(0, match.start() - 7), match.start()) else ""
        pieces += [text[position : match.start()], replacement]
        length += match.start() - position + len(replacement)
        position = match.end()
        ends.append(length)
        shifts.append(position - length)
    return "".join(pieces) + text[position:], lambda offset: offset + shifts[bisect_right(ends, offset) - 1]
