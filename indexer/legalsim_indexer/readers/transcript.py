"""How a file's notes, tables and block quotations are written down as plain text."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from legalsim.drafts.marks import CELL, INDENT, QUOTED
from legalsim_indexer.readers.markup import raised

_SHORT_NOTE = 200  # characters
_OPENS_WITH_A_CITATION = re.compile(r"\W*(?:[A-Z.]{2,6}\W+)?\d")


@dataclass
class Transcript:
    """A judgment is to be read, and is left plain. A draft is to be checked, and keeps the marks of its structure."""

    is_a_draft: bool = False
    unread: list[str] = field(default_factory=list)
    """What the file holds that is not in the text."""
    _notes: int = 0

    def note(self, words: str, after_paragraph: list[str], number: int | None = None) -> str:
        """What stands at a note's mark. A citation goes there, beside its case; a judgment's long remark goes below."""
        words, self._notes = " ".join(words.split()), self._notes + 1
        if words and self.is_a_draft:
            return f" [{raised(str(number or self._notes))} {words}]"
        if len(words) <= _SHORT_NOTE or _OPENS_WITH_A_CITATION.match(words):
            return f" [{words}]" if words else ""
        after_paragraph.append(f"[Note] {words}")
        return ""

    def row(self, cells: Iterable[list[str]]) -> list[str]:
        """The lines of a table's row, from those of its cells."""
        cells = list(cells)
        if not self.is_a_draft or len(cells) < 2:
            return [line for cell in cells for line in cell]
        return [CELL.join(" ".join(" ".join(cell).split()) for cell in cells)]

    def set_off(self, line: str, is_quoted: bool, is_indented: bool = False) -> str:
        if not (self.is_a_draft and line.strip() and (is_quoted or is_indented)):
            return line
        return (QUOTED if is_quoted else INDENT) + line.lstrip()

    def left_out(self, count: int, what: str) -> None:
        if count and self.is_a_draft:
            self.unread.append(f"{count} {what}{'s were' if count > 1 else ' was'} not read.")
