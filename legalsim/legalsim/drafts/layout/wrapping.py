"""Joining the lines of a hard-wrapped text, so that each paragraph is one line."""

import re
from itertools import pairwise

from legalsim.citations.cases.parties import VERSUS
from legalsim.drafts.marks import CELL

OPENS_AN_ITEM = re.compile(r"\s*(?:•|\(?(?:\d{1,3}|[a-z]|[ivx]{1,4})[.)]\s)")
_OPENS_A_BLOCK = re.compile(r"\s*(?:[>#|•]|[-*+]\s|\[\^?(?:Note\ )?\w{1,3}\]|[⁰¹²³⁴-⁹]|\w+:\s)")
_CLOSES_A_SENTENCE = re.compile(
    r"""(?: \b [a-z][\w'’-]+ | [A-Z][a-z]{4,} | [\d)\]] ) (?<!\bvs) [.?!:] -? ["”'’)\]]* $""", re.X
)
_AWAITS_A_NUMBER = re.compile(r"(?:[A-Z]{2}|[A-Z]\.|\dd|\dth|\bat|\bpp?\.|\bparas?|§|\d,)$")
_ENDS_MID_SENTENCE = re.compile(r"\b(?:in|of|the|to|by|under|and|v\.|vs\.)$")
_PROSE_WORD = re.compile(r"\b[a-z]{2,}\b")
_MIN_PROSE_WORDS = 4  # in lower case; a caption or a heading has fewer
_MAX_WIDTH = 135  # characters. Longer lines are paragraphs already.
_FULL = 0.85  # of the usual width
_MIN_INDENT = 3  # columns


def is_closed(line: str) -> bool:
    """Return whether a line, without its trailing spaces, ends a sentence. "903 U.S." and "Bose v." do not."""
    return bool(_CLOSES_A_SENTENCE.search(line[-40:]))


def _indent(line: str) -> int:
    indent = len(line.expandtabs()) - len(line.expandtabs().lstrip())
    return indent if indent >= _MIN_INDENT else 0


def awaits_a_number(line: str) -> bool:
    """Return whether a line ends within a citation, as "(2011) 1 SCC" does, so that a "694." below it is its page."""
    return bool(_AWAITS_A_NUMBER.search(line[-10:]))


def is_prose(words: str) -> bool:
    """Return whether some words are running text, and no caption or heading."""
    return len(_PROSE_WORD.findall(words)) >= _MIN_PROSE_WORDS


def _continues(paragraph: list[str], line: str, width: int) -> bool:
    """Return whether a line belongs to the paragraph whose lines are above it."""
    last, words = paragraph[-1].strip(), line.strip()
    if not (last and words) or CELL in last or CELL in line or _OPENS_A_BLOCK.match(line) or last[0] in "#>":
        return False
    if last[-1] == "-" or not (is_prose(" ".join(paragraph[-4:])) or is_prose(words)):
        return False
    if OPENS_AN_ITEM.match(f"{words} ") and not words.startswith("v. "):
        return words[0].isdigit() and awaits_a_number(last)
    is_full = len(paragraph[-1].rstrip()) + 1 + len(words.split()[0]) > _FULL * width
    if is_closed(last):
        is_level = _indent(line) == _indent(paragraph[-1]) or (len(paragraph) == 1 and not _indent(line))
        return is_full and is_level and not last.endswith((":", ":-"))
    if words[0].islower() or is_full:
        return not (last.isupper() and len(paragraph) == 1 and not words[0].islower())
    is_an_entry = len(paragraph) == 1 and (not is_prose(last) or (VERSUS.search(last) and VERSUS.search(words)))
    return not is_an_entry


def _as_one_line(paragraph: list[str]) -> str:
    """Return a paragraph's lines as one. It stays indented only if all of them were, as a block quotation's are."""
    if len(paragraph) == 1:
        return paragraph[0]
    is_a_block = all(map(_indent, paragraph))
    return " " * _indent(paragraph[0]) * is_a_block + " ".join(line.strip() for line in paragraph)


def is_wrapped(lines: list[str]) -> bool:
    """Return whether any line plainly carries on the sentence of the line above it."""
    for line, following in pairwise(line.strip() for line in lines):
        if not (line and following):
            continue
        if following[0].islower() or (following[0].isdigit() and awaits_a_number(line)):
            return True
        if _ENDS_MID_SENTENCE.search(line[-8:]) and is_prose(line):
            return True
    return False


def unwrapped(lines: list[str]) -> list[str]:
    """Return the lines with each wrapped paragraph on one. A text that is not hard-wrapped is returned as it is."""
    lengths = sorted(len(line.rstrip()) for line in lines if line.strip())
    width = lengths[len(lengths) * 4 // 5] if lengths else 0
    if width > _MAX_WIDTH or not is_wrapped(lines):
        return lines
    paragraphs: list[list[str]] = []
    for line in lines:
        if paragraphs and _continues(paragraphs[-1], line, width):
            paragraphs[-1].append(line)
        else:
            paragraphs.append([line])
    return list(map(_as_one_line, paragraphs))
