"""Cutting a text into sentences, paragraphs and passages, by offset."""

import re
from collections.abc import Iterator
from itertools import pairwise

_MIN_PASSAGE_LENGTH = 450  # characters
_MAX_PASSAGE_LENGTH = 1000  # characters
_NOT_AN_END = "Mrs|Smt|Sri|Ltd|Pvt|Anr|Ors|Art|Sec|Nos|etc|viz|Cri|Crl|Mst|Pat|All|Bom|Cal|Mad|Ker|Guj"
_SHORT_WORDS = "it|so|be|do|is|us|to|in|on|of|by|me|he|up|go|at"
# "(vii) The decision", and no case's name
_LISTED = r"""\(? (?: [ivx]{1,5} | \d\d? | [a-h] ) \) \s+
              (?: [A-Z][a-z]* \ [a-z] | (?: As | Since | While | Though ) \b )"""
_SENTENCE_END = re.compile(
    rf"""
      [.?!] (?: (?<= [\w)\]\"”']{{3}} . )             # a stop after three letters or more, and so not after an initial
              | (?<= [a-z]\ (?:{_SHORT_WORDS}) . ) )
      (?<! \b (?:{_NOT_AN_END}) . ) (?<! \b (?:Supp|Arts|Secs|Shri|Mohd|Govt|Bros) . )
      [\"”')]? \s+ (?= [\"“(]? [A-Z] | \d{{1,3}}\.\s | {_LISTED} )
    | ; \s+ (?:and\s+)? (?= {_LISTED} )
    | \n \s* \n                                       # an empty line
    | \n (?= \s* \d{{1,3}}\.\s )                      # the next numbered paragraph
    """,
    re.X,
)
_PARAGRAPH_END = re.compile(r"[.:?\"”)]\s{0,3}\n")
_LINE = re.compile(r"[^\n]*\S")


def passage_bounds(text: str) -> list[int]:
    """Return the offsets, from 0 to the end, that cut the text into passages of about a hundred words."""
    bounds = [0]
    while len(text) - bounds[-1] > _MAX_PASSAGE_LENGTH:
        low, high = bounds[-1] + _MIN_PASSAGE_LENGTH, bounds[-1] + _MAX_PASSAGE_LENGTH
        end = _PARAGRAPH_END.search(text, low, high) or _SENTENCE_END.search(text, low + 150, high)
        bounds.append(end.end() if end else text.rfind(" ", low, high) + 1 or high)
    return [*bounds, len(text)]


def sentence_around(text: str, start: int, end: int, reach: int = 500) -> tuple[int, int]:
    """Return the span of the sentence that contains a span, cut at `reach` characters on either side."""
    low = max(0, start - reach)
    for match in _SENTENCE_END.finditer(text, low, start + 1):
        low = min(match.end(), start)
    stop = _SENTENCE_END.search(text, max(start, end - 1), end + reach)
    high = stop.start() + len(stop[0].rstrip()) if stop else min(len(text), end + reach)
    return low, max(high, end)


def sentence_spans(text: str) -> list[tuple[int, int]]:
    """Return the span of each sentence. Each ends where the next begins."""
    return list(pairwise([0, *(match.end() for match in _SENTENCE_END.finditer(text)), len(text)]))


def sentences(text: str) -> list[str]:
    """Return the text's sentences, without the white space around them."""
    return [piece for start, end in sentence_spans(text) if (piece := text[start:end].strip())]


def paragraphs(text: str) -> Iterator[tuple[int, int]]:
    """Yield the span of each paragraph. A line that starts in lower case continues a hard-wrapped one."""
    start = end = position = 0
    for line in text.split("\n"):
        if content := _LINE.match(line):
            wrapped = position - end <= 2 and line.lstrip()[0].islower() and text[end - 1] not in ".:;"
            if not (end and wrapped):
                if end:
                    yield start, end
                start = position
            end = position + content.end()
        position += len(line) + 1
    if end:
        yield start, end


def shortened(words: str, longest: int) -> str:
    """Return the words on one line, cut at a word and ended with "…" if they have over `longest` characters."""
    words = " ".join(words.split())
    return words if len(words) <= longest else f"{words[:longest].rpartition(' ')[0]} …"
