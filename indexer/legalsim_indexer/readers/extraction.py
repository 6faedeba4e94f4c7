"""The state of extracting one file's text: how notes, tables and quotations are written, and what was left out.

Every reader keeps one rule: the text is what a person sees in the document. What the file holds and does not show goes
to `Extraction.omit`, and becomes a note. What it shows and cannot be read goes to `Extraction.not_read`, and counts as
unchecked.
"""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from legalsim.drafts.marks import CELL, INDENT, QUOTED
from legalsim.drafts.omissions import Omission
from legalsim_indexer.readers.markup import to_superscript

_MAX_INLINE_NOTE_LENGTH = 200  # characters
_OPENS_WITH_A_CITATION = re.compile(r"\W*(?:[A-Z.]{2,6}\W+)?\d")


@dataclass
class Extraction:
    """The options for extracting one file's text, and the record of what was left out of it.

    A judgment's text is left plain. A draft's text keeps marks of its structure, which the check needs.
    """

    is_a_draft: bool = False
    is_read_whole: bool = False
    """Whether all that is seen is read or listed, headers and footers too, and nothing else. It is so for a draft."""
    unread: list[str] = field(default_factory=list)
    """Sentences on the parts that a reader sees and that are not in the text, other than those that are counted."""
    omissions: set[Omission] = field(default_factory=set)
    _unread_counts: Counter[str] = field(default_factory=Counter)
    _notes: int = 0

    def __post_init__(self) -> None:
        self.is_read_whole = self.is_read_whole or self.is_a_draft

    def note(self, words: str, after_paragraph: list[str], number: int | None = None) -> str:
        """Return the text to put at a footnote's mark.

        A citation or a short note goes there, beside its case. A judgment's long note is appended to `after_paragraph`
        instead.
        """
        words, self._notes = " ".join(words.split()), self._notes + 1
        if words and self.is_a_draft:
            return f" [{to_superscript(str(number or self._notes))} {words}]"
        if len(words) <= _MAX_INLINE_NOTE_LENGTH or _OPENS_WITH_A_CITATION.match(words):
            return f" [{words}]" if words else ""
        after_paragraph.append(f"[Note] {words}")
        return ""

    def row(self, cells: Iterable[list[str]]) -> list[str]:
        """Return the lines of a table's row, given the lines of each cell. A draft's row is one line."""
        cells = list(cells)
        if not self.is_a_draft or len(cells) < 2:
            return [line for cell in cells for line in cell]
        return [CELL.join(" ".join(" ".join(cell).split()) for cell in cells)]

    def mark_block(self, line: str, is_quoted: bool, is_indented: bool = False) -> str:
        """Return a line with the mark of a block quotation or an indent, if it is a draft's and has either."""
        if not (self.is_a_draft and line.strip() and (is_quoted or is_indented)):
            return line
        return (QUOTED if is_quoted else INDENT) + line.lstrip()

    def omit(self, why: Omission, text: str) -> None:
        """Record that text was left out because it is no part of the document as it is seen."""
        if text.strip():
            self.omissions.add(why)

    def not_read(self, count: int, what: str) -> None:
        """Record parts that a reader sees and that are not in the text. `what` names one, as "picture" does."""
        if count and self.is_read_whole:
            self._unread_counts[what] += count

    def reading_notes(self) -> tuple[str, ...]:
        """Return a sentence for each kind of part that was not read, and then each `Omission` that was made."""
        counts = self._unread_counts.items()
        counted = (f"{count} {what}{'s were' if count > 1 else ' was'} not read." for what, count in counts)
        return (*self.unread, *counted, *(why for why in Omission if why in self.omissions))
