"""Find where the footnotes begin on each page, including the rest of one that runs over from the page before."""

import re
import unicodedata
from itertools import pairwise

from legalsim_indexer.readers.pdf.by_position.rows import baseline_of
from legalsim_indexer.readers.pdf.footnotes import opens_a_note
from legalsim_indexer.readers.pdf.lines import Line

_LABEL = re.compile(
    r"(?: (?P<raised> [⁰¹²³⁴-⁹]{1,3} | [*∗†‡]{1,3} (?!\ ?[*∗]) ) | (?P<plain> \d{1,3} ) \.? (?=\ |$) ) \ ?", re.X
)
_SYMBOL_IN_THE_TEXT = re.compile(r"[\w.,:;)\]”] ?[*∗†‡]{1,3}(?![\d*]| \*)")
_CONTINUED = re.compile(r"(?i)[⁰¹²³⁴-⁹\d* ]*\([. …]*(?:footnote )?continued[\w .…]{0,25}\)|[_—–-]{6,}")
_ENDS_A_SENTENCE = re.compile(r"[.?!:][”’\")\]]*[⁰¹²³⁴-⁹]*$")
_SMALL_TYPE = 0.95  # of the size of the lines above
_MAX_NOTE_INDENT = 100  # points
_SAME_SIZE = 0.4  # points
_MIN_GAP_ABOVE_NOTES = 1.8  # of the size of the type


def _opens_a_note(page: list[Line], place: int, size: float) -> bool:
    label = _LABEL.match(page[place].text)
    if not (label and place):
        return False
    if label[0][0] in "*∗†‡":
        has_words = len(page[place].text) > label.end() + len("Affirmed.")
        # A column of asterisks may part the two columns of a caption.
        is_at_the_margin = page[place].left < min(row.left for row in page) + _MAX_NOTE_INDENT
        return has_words and is_at_the_margin and any(_SYMBOL_IN_THE_TEXT.search(row.text) for row in page[:place])
    # Numbered headnotes and lists may be in small type too, but the body goes on below them.
    is_above_the_body = any(row.size > page[place].size + _SAME_SIZE and len(row.text) > 40 for row in page[place:])
    return not is_above_the_body and opens_a_note(page, place, size)


def _start_of_the_rest(page: list[Line], end: int, last_note: Line, size: float) -> int:
    """Return where the rest of the last page's note begins among the rows before `end`, or `end` if it is not there."""
    start = end
    if last_note.size <= _SMALL_TYPE * size:
        while start and abs(page[start - 1].size - last_note.size) < _SAME_SIZE:
            start -= 1
    elif not _ENDS_A_SENTENCE.search(last_note.text):
        # In the body's own type, only single spacing under a wider gap shows a note.
        gaps = [baseline_of(above) - baseline_of(row) for above, row in pairwise(page[:end])]
        start = max((place for place, gap in enumerate(gaps, 1) if gap > _MIN_GAP_ABOVE_NOTES * size), default=end)
    if not 0 < start < end:
        return end
    # A block quotation may be in small type too, but a colon leads to it.
    is_unfinished = not _ENDS_A_SENTENCE.search(last_note.text)
    return start if is_unfinished or not page[start - 1].text.endswith(":") else end


def split_off_notes(pages: list[list[Line]], size: float) -> list[tuple[list[Line], list[Line]]]:
    """Return the rows of each page's body and those of its footnotes. `size` is the body's font size."""
    split: list[tuple[list[Line], list[Line]]] = []
    for page in pages:
        start = next((place for place in range(len(page)) if _opens_a_note(page, place, size)), len(page))
        if split and split[-1][1]:
            announced = (place for place, row in enumerate(page[1:start], 1) if _CONTINUED.match(row.text))
            start = next(announced, None) or _start_of_the_rest(page, start, split[-1][1][-1], size)
        while 1 < start < len(page) and _CONTINUED.fullmatch(page[start - 1].text):
            start -= 1
        split.append((page[:start], [row for row in page[start:] if not _CONTINUED.fullmatch(row.text)]))
    return split


def label_of(row: Line, last_number: int) -> tuple[str, str]:
    """Return the label with which a row of the notes opens a new one, or "", and the rest of its words.

    A number that is not raised must follow `last_number`, or be 1, since a citation's volume may open a row too.
    """
    found = _LABEL.match(row.text)
    if not found or (found["plain"] and int(found["plain"]) != last_number + 1 and not _restarts(found, row)):
        return "", row.text
    return unicodedata.normalize("NFKC", found["raised"] or found["plain"]), row.text[found.end() :]


def _restarts(label: re.Match[str], row: Line) -> bool:
    """Return whether a row opens the first note of a separate opinion, and is no citation such as "1 U.S.C. § 1"."""
    return label["plain"] == "1" and bool(re.match(r"[“A-Z][a-z ]|$", row.text[label.end() :]))
