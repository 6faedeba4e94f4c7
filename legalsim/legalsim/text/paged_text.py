"""Join the lines of printed pages into paragraphs, with each page's mark and each footnote in its place."""

import re
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache

from legalsim.text.clean import KEEPS_ITS_HYPHEN

NOTE_RULE = "————"
"""Opens the line that stands above the footnotes of a typed page."""
_ENDS_BROKEN = ("-", "\xad")
_PREFIXES = frozenset(
    "any common counter every for how inter more never not out over some there under where with".split()
)
"""Words that often begin a longer word, and seldom a compound with a hyphen."""
_LAST_WORD = re.compile(r"(\w+)-$")
_FIRST_WORD = re.compile("[a-z]+|[A-Z]{2,}")


def _is_a_broken_word(before: str, after: str, words: Counter[str]) -> bool:
    """Return whether one line ends in a hyphen that is there only because a word goes on in the next line.

    The other `words` of the document decide. The hyphen stays if they have the compound, or have both its halves and
    not the two as one word.
    """
    if not before.endswith("-"):
        return before.endswith("\xad")
    first, rest = _LAST_WORD.search(before[-40:]), _FIRST_WORD.match(after)
    if not (first and rest) or first[1][-1].isdigit() or first[1][-1].isupper() != rest[0].isupper():
        return False
    start, end = first[1].lower(), rest[0].lower()
    if words[start + end] > words[f"{start}-{end}"]:
        return True
    has_both_halves = words[start] and words[end] and min(len(start), len(end)) > len("in") and start not in _PREFIXES
    is_a_prefix = len(start) > len("in") and KEEPS_ITS_HYPHEN.fullmatch(start)
    return not (words[f"{start}-{end}"] or has_both_halves or is_a_prefix)


@lru_cache(maxsize=1)
def _words_of(document: str) -> Counter[str]:
    """Return the counts of a document's words in lower case, and of its pairs of words that a hyphen joins.

    The halves of the words that line ends broke are left out.
    """
    lowered = re.sub(r"(?<![a-z])[a-z]++[-\xad]\s+[a-z]+", " ", document.lower())
    return Counter(re.findall("[a-z]+", lowered) + re.findall("(?<![a-z])[a-z]++-[a-z]+", lowered))


def _joined(lines: list[str], document: str) -> str:
    """Join some lines of a document into one, with the words that line ends broke made whole again."""
    parts: list[str] = []
    for line in filter(None, lines):
        if parts and parts[-1].endswith(_ENDS_BROKEN) and _is_a_broken_word(parts[-1], line, _words_of(document)):
            parts[-1] = parts[-1][:-1]
        elif parts and not parts[-1].endswith(("-", "–", "—")):
            parts.append(" ")
        parts.append(line)
    return "".join(parts)


@dataclass
class _Note:
    label: str
    page_mark: str
    lines: list[str] = field(default_factory=list)


class PagedText:
    """A text that is given page by page and line by line, and comes out with a paragraph to a line.

    A footnote comes after the paragraph that was open at its page's foot, as "[Note 3] ...". If that paragraph has run
    on to another page, the note bears the mark of its own page, and the next paragraph that of the later one.

    `document` is all the text as it was printed, whose words show which hyphens at the ends of lines are real.
    """

    def __init__(self, document: str) -> None:
        self._document = document
        self._done: list[list[str]] = []
        self._is_open = False
        self._page_mark = self._written_mark = ""
        self._waiting_notes: list[_Note] = []
        self._last_note: _Note | None = None

    @property
    def open_paragraph(self) -> list[str]:
        """The lines of the paragraph that the next line may continue."""
        return self._done[-1] if self._is_open else []

    def turn_page(self, mark: str, is_written: bool = False) -> None:
        """Begin a page. Its mark, which may be "", goes before its first whole word, unless `is_written`."""
        self._page_mark = mark
        if is_written:
            self._written_mark = mark

    def add_line(self, line: str, opens_a_paragraph: bool) -> None:
        """Add a line of the body."""
        if opens_a_paragraph or not self._is_open:
            self._close_paragraph()
            self._done.append([])
            self._is_open = True
        paragraph, words = self._done[-1], line.split()
        if self._page_mark and self._page_mark != self._written_mark:
            words.insert(1 if paragraph and paragraph[-1].endswith(_ENDS_BROKEN) else 0, self._page_mark)
            self._written_mark = self._page_mark
        paragraph.append(" ".join(words))

    def add_verbatim(self, lines: str) -> None:
        """Add lines that keep their breaks and spaces, such as a caption."""
        self._close_paragraph()
        self._done.append([lines])

    def add_to_notes(self, label: str, line: str) -> None:
        """Add a line of the page's footnotes. It opens a note if it has a label, and otherwise continues the last."""
        if label or not self._last_note:
            self._last_note = _Note(label, self._page_mark)
            self._waiting_notes.append(self._last_note)
        self._last_note.lines.append(" ".join(line.split()))

    def _close_paragraph(self) -> None:
        """End the open paragraph, and put the waiting footnotes after it."""
        if not self._is_open:
            return
        self._is_open = False
        self._write_notes()

    def _write_notes(self) -> None:
        for note in self._waiting_notes:
            mark = note.page_mark if note.page_mark != self._written_mark else ""
            self._written_mark = mark or self._written_mark
            note.lines.insert(0, f"{f'[Note {note.label}'.strip()}] {mark}".strip())
            self._done.append(note.lines)
        self._waiting_notes = []

    def lines(self) -> list[str]:
        """Return the paragraphs and footnotes, each on one line."""
        self._is_open = False
        self._write_notes()
        return [_joined(lines, self._document) for lines in self._done]
