"""Finding the parentheses that follow a citation, such as "(per curiam) (holding that ...)"."""

import re

from legalsim.citations.cases.mentions import CaseMention

_OPENS = re.compile(r"\s{0,16}\(")
_BRACKET = re.compile(r"[()\n]")
_MAX_PARENTHESIS_LENGTH = 900  # characters


def parentheses_after(text: str, offset: int) -> list[tuple[int, int]]:
    """Return the span within each of the parentheses that follow one another from an offset."""
    spans = []
    while opening := _OPENS.match(text, offset):
        depth = 1
        for bracket in _BRACKET.finditer(text, opening.end(), opening.end() + _MAX_PARENTHESIS_LENGTH):
            depth += {"(": 1, ")": -1}.get(bracket[0], 0)
            if not depth:
                break
        if depth:
            break
        spans.append((opening.end(), bracket.start()))
        offset = bracket.end()
    return spans


def end_with_parentheses(text: str, mention: CaseMention) -> int:
    """Return where a mention ends, including the parentheses that follow it."""
    spans = parentheses_after(text, mention.end)
    return spans[-1][1] + 1 if spans else mention.end
