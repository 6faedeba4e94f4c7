"""How the structure of a draft stands in its plain text, whatever kind of file it came from."""

import re
import unicodedata
from typing import NamedTuple

QUOTED, INDENT, CELL = "> ", "    ", " | "
"""What opens a line of a block quotation or an indented line, and what parts the cells of a row."""

_NOTE_OPENS = re.compile(r"\[([⁰¹²³⁴-⁹]{1,4}) ")
_BRACKET = re.compile(r"[\[\]\n]")


class Note(NamedTuple):
    """It stands at its mark, as "[³ Ibid.]"."""

    start: int
    end: int
    number: int


def notes_in(text: str) -> list[Note]:
    notes: list[Note] = []
    for opening in _NOTE_OPENS.finditer(text):
        if notes and opening.start() < notes[-1].end:
            continue
        depth, end = 0, len(text)
        for bracket in _BRACKET.finditer(text, opening.start()):
            depth += 1 if bracket[0] == "[" else -1
            if not depth or bracket[0] == "\n":
                end = bracket.end()
                break
        notes.append(Note(opening.start(), end, int(unicodedata.normalize("NFKC", opening[1]))))
    return notes


def blanked(text: str, spans: list[tuple[int, int]]) -> str:
    """Every offset is kept. The spans are in order."""
    pieces, position = [], 0
    for start, end in spans:
        start = max(start, position)
        pieces += [text[position:start], " " * (end - start)]
        position = max(start, end)
    return "".join(pieces) + text[position:]
