"""Normalising a draft's text for the check, however it was pasted."""

import re
import unicodedata
from itertools import pairwise

from legalsim.citations.cases.parties import VERSUS
from legalsim.drafts.layout.line_numbers import PAGE_BREAK, without_line_numbers
from legalsim.drafts.layout.page_breaks import without_page_breaks
from legalsim.drafts.layout.wrapping import OPENS_AN_ITEM, unwrapped
from legalsim.drafts.markdown import without_markdown
from legalsim.drafts.marks import CELL
from legalsim.text.clean import NOTE_MARKS
from legalsim.text.star_pages import SLIP_PAGE

_INVISIBLE = re.compile("[\u200c-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff]|(?<=\\w)[\u00ad\u200b](?=\\w)")
_NOTE = re.compile(
    r"""
    ^ [ \t]* (?: \[ \^ (?P<label> [^\]\s]{1,20} ) \] :      # [^3]: as in Markdown
               | \[ (?:Note\ )? (?P<number> \d{1,3} ) \]    # [3]
               | (?P<raised> [⁰¹²³⁴-⁹]{1,3} ) )
    [ \t]* (?P<words> \S .* ) \n?
    """,
    re.X | re.M,
)
_MARK = re.compile(
    r"""
    (?<=\S) \ ? (?: \[ \^ (?P<label> [^\]\s]{1,20} ) \]
                  | \[ (?P<number> \d{1,3} ) \] (?! \ ? [A-Z]{2} )       # and not the volume in "1978 [2] SCR"
                  | (?<!\[) (?P<raised> [⁰¹²³⁴-⁹]{1,3} ) )
    """,
    re.X,
)
_LABELLED_CITATION = re.compile(r"\W*(?i:citations?|cite):.*\d")
_RUNS_ON = re.compile(r"(?:[,;]|\b(?:and|of|the|in|v|vs|versus))\.?\s*$")
_MAX_ENTRY_LENGTH = 160  # characters of a line in a list of authorities


def _label(match: re.Match[str]) -> str:
    return match["label"] or match["number"] or unicodedata.normalize("NFKC", match["raised"])


def _move_notes_to_their_marks(text: str) -> str:
    """Return the text with each footnote in brackets at its mark. A note whose mark is not found stays where it is."""
    notes = {_label(note): note for note in _NOTE.finditer(text)}
    marks: dict[str, re.Match[str]] = {}
    for mark in _MARK.finditer(text) if notes else ():
        note = notes.get(_label(mark))
        if note and mark.end() <= note.start() and not _NOTE.match(text, text.rfind("\n", 0, mark.start()) + 1):
            marks.setdefault(_label(mark), mark)
    changes = [(*notes[label].span(), "") for label in marks]
    for count, (label, mark) in enumerate(marks.items(), 1):
        number = (label if label.isdecimal() and len(label) < 4 else str(count)).translate(NOTE_MARKS)
        changes.append((*mark.span(), f" [{number} {notes[label]['words'].strip()}]"))
    pieces, position = [], 0
    for start, end, words in sorted(changes):
        pieces += [text[position:start], words]
        position = end
    return "".join(pieces) + text[position:]


def _are_two_entries(line: str, following: str) -> bool:
    """Return whether two lines are entries of a list or a table, where no name runs on as it may in wrapped prose."""
    if CELL in line or CELL in following:
        return True
    if not VERSUS.search(line) or len(line) > _MAX_ENTRY_LENGTH or _RUNS_ON.search(line):
        return False
    names_another = following[:1].isupper() and VERSUS.search(following[:_MAX_ENTRY_LENGTH])
    return bool(OPENS_AN_ITEM.match(following) or (names_another and line[:1].isupper() and line[-1] != "."))


def _close_entry(line: str) -> str:
    """Return a row or an item with a mark at its end, so that its citation does not take the name on the next line."""
    if CELL in line and not line.endswith(CELL.strip()):
        return line + CELL.rstrip()
    return f"{line}." if _LABELLED_CITATION.fullmatch(line) else line


def _without_layout(text: str) -> str:
    """Return the text without line numbers, page numbers and running heads, and with each paragraph on one line."""
    lines = re.sub(f"\n?{PAGE_BREAK}\n?", f"\n{PAGE_BREAK}\n", text).split("\n")
    return "\n".join(unwrapped(without_page_breaks(without_line_numbers(lines))))


def normalise_draft(text: str) -> str:
    """Return a draft without Markdown, invisible characters and page layout, and with its structure in `marks`."""
    text = _without_layout(_INVISIBLE.sub("", SLIP_PAGE.sub("", text).replace("\r\n", "\n")))
    lines = without_markdown(_move_notes_to_their_marks(text)).split("\n")
    parted = []
    for line, following in pairwise([*lines, ""]):
        line = _close_entry(line)
        is_parted = line.strip() and following.strip() and _are_two_entries(line.strip(), following)
        parted.append(f"{line}\n" if is_parted else line)
    return "\n".join(parted)
