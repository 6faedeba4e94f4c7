"""Find a PDF's footnotes and move them, since they would otherwise cut the sentence that runs over the page."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass

from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.markup import to_superscript
from legalsim_indexer.readers.pdf.lines import Line

_RAISED = "[⁰¹²³⁴-⁹]"
_OPENING = re.compile(
    rf"""
      (?P<raised> {_RAISED}{{1,4}} ) [.)]? \ ?                      # ¹² (1990) 2 SCC 188
    | (?P<plain> [1-9][0-9]{{0,3}} ) (?P<stop> [.)] )? (?: \ | $ )   # 12 (1990) 2 SCC 188
    """,
    re.X,
)
_RAISED_MARK = re.compile(rf" ?(?P<number>{_RAISED}+)")
_PLAIN_MARK = re.compile(
    r"""
    (?: (?<=[a-zA-Z][a-zA-Z)”’]) | (?<=[a-z]{2}[.,]) | (?<=\)\.) | (?<=\ [12]\d{3}) )   # "India", "held.", a year
    \n? (?P<number> [1-9][0-9]{0,3} ) (?= [\s,.;] | $ )
    """,
    re.X,
)
_SMALL_TYPE = 0.92  # of the body's size
_SAME_SIZE = 0.4  # points
# Where type shows nothing, notes stand within the last lines of a page and are short.
_LAST_LINES = 14
_MAX_BODY_FONT_NOTE_LENGTH = 600  # characters


@dataclass
class Footnote:
    """A footnote's number, its text, and its font size in points."""

    number: int
    text: str
    size: float


def body_size(pages: list[list[Line]]) -> float:
    """Return the font size that most of the text has, in points."""
    letters: Counter[float] = Counter()
    for page in pages:
        for line in page:
            letters[line.size] += len(line.text)
    return max(letters, key=letters.__getitem__, default=0)


def _number_of(opening: re.Match[str]) -> int:
    return int(unicodedata.normalize("NFKC", opening["raised"] or opening["plain"]))


def _mark(number: int, body: str, may_be_unsure: bool = False) -> re.Match[str] | None:
    """Return the mark of a note in a page's body, or None.

    A number that is not raised counts only if it is the only candidate, or with `may_be_unsure`.
    """
    if found := next(
        (mark for mark in _RAISED_MARK.finditer(body) if mark["number"] == to_superscript(str(number))), None
    ):
        return found
    plain = [mark for mark in _PLAIN_MARK.finditer(body) if mark["number"] == str(number)]
    return plain[0] if len(plain) == 1 or (plain and may_be_unsure) else None


def opens_a_note(page: list[Line], place: int, size: float) -> bool:
    """Return whether a line starts a footnote whose mark is above it. `size` is the body's font size."""
    line = page[place]
    opening = _OPENING.match(line.text)
    if not opening or not place:
        return False
    number, is_small = _number_of(opening), 0 < line.size <= _SMALL_TYPE * size
    has_words = len(line.text) > opening.end()
    if opening["raised"] and is_small and has_words:
        return True
    if not has_words and place == len(page) - 1:
        return False
    if not (opening["raised"] or is_small or _reads_as_notes(page[place:], opening)):
        return False
    mark = _mark(number, "\n".join(above.text for above in page[:place]), may_be_unsure=True)
    # A list may be in small type too, so "1." needs a mark that is beyond doubt.
    return bool(mark and (mark.re is _RAISED_MARK or not opening["stop"]))


def _reads_as_notes(lines: list[Line], opening: re.Match[str]) -> bool:
    """Return whether lines in the body's own font are footnotes. A paragraph's number has a full stop."""
    if opening["stop"] or len(lines) > _LAST_LINES or lines[0].text[opening.end() :][:1].islower():
        return False
    return all(len(note.text) <= _MAX_BODY_FONT_NOTE_LENGTH for note in _numbered(lines))


def _numbered(lines: list[Line]) -> list[Footnote]:
    """Split lines into footnotes. The first line must start one."""
    notes: list[Footnote] = []
    for line in lines:
        opening = _OPENING.match(line.text)
        if opening and (not notes or opening["raised"] or _number_of(opening) == notes[-1].number + 1):
            notes.append(Footnote(_number_of(opening), line.text[opening.end() :], line.size))
        else:
            notes[-1].text += f" {line.text}"
    return notes


def _take_notes(page: list[Line], size: float, unfinished: Footnote | None) -> list[Footnote]:
    """Remove a page's notes and return them. `unfinished` is the previous page's last note, which may run on."""
    start = next((place for place in range(len(page)) if opens_a_note(page, place, size)), len(page))
    end = start
    while end < len(page) and (page[end].size <= _SMALL_TYPE * size or page[start].size > _SMALL_TYPE * size):
        end += 1
    notes, first = _numbered(page[start:end]), start
    if unfinished and 0 < unfinished.size <= _SMALL_TYPE * size and not unfinished.text.endswith((".", "”", ")", "]")):
        while first and abs(page[first - 1].size - unfinished.size) < _SAME_SIZE:
            first -= 1
        unfinished.text = " ".join([unfinished.text, *(line.text for line in page[first:start])])
    del page[first:end]
    return notes


def take_footnotes(pages: list[list[Line]], size: float) -> list[list[Footnote]]:
    """Remove the footnotes from the pages, in place, and return those of each page."""
    notes_by_page: list[list[Footnote]] = []
    for page in pages:
        last = notes_by_page[-1][-1] if notes_by_page and notes_by_page[-1] else None
        notes_by_page.append(_take_notes(page, size, last))
    return notes_by_page


def place_footnotes(
    pages: list[list[Line]], notes_by_page: list[list[Footnote]], extraction: Extraction
) -> tuple[list[str], list[str]]:
    """Return the lines with each short note in brackets at its mark, and the other notes as endnotes."""
    lines: list[str] = []
    endnotes = []
    for page, notes in zip(pages, notes_by_page, strict=True):
        body = "\n".join(line.text for line in page)
        for note in notes:
            placed, mark = extraction.note(note.text, [], note.number), _mark(note.number, body)
            if mark:
                body = body[: mark.start()] + (placed or to_superscript(str(note.number))) + body[mark.end() :]
            if note.text.strip() and not (mark and placed):
                endnotes.append(f"[Note {note.number}] {note.text.strip()}")
        lines += filter(None, map(str.strip, body.split("\n")))
    return lines, endnotes
