"""The marks that show a draft's structure in its plain text, whatever kind of file it came from."""

import re
import unicodedata
from typing import NamedTuple

QUOTED = "> "
"""Opens each line of a block quotation."""
INDENT = "    "
"""Opens an indented line."""
CELL = " | "
"""Separates the cells of a table's row."""

_NOTE_OPENS = re.compile(r"\[([⁰¹²³⁴-⁹]{1,4}) ")
_NOTE_LINE = re.compile(r"\[Note (\d{0,3}).*")
_BRACKET = re.compile(r"[\[\]\n]")


class Note(NamedTuple):
    """The span and number of a footnote. It stands in the text at its mark, as "[³ Ibid.]"."""

    start: int
    end: int
    number: int


def find_note_lines(text: str) -> list[Note]:
    """Return the footnotes that stand on lines of their own below their paragraph, as "[Note 3] ...", in order."""
    return [Note(*line.span(), int(line[1] or 0)) for line in _NOTE_LINE.finditer(text)]


def find_notes(text: str) -> list[Note]:
    """Return the footnotes of a normalised draft, in order."""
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
