"""Join a judgment's rows into its caption, its paragraphs and its footnotes."""

import re
from dataclasses import replace
from statistics import median_low

from legalsim.jurisdiction import Jurisdiction
from legalsim.styles import PageStyle
from legalsim.text.dates import dates_in
from legalsim.text.paged_text import NOTE_RULE, PagedText
from legalsim.text.star_pages import SLIP_PAGE, STAR_PAGE, slip_page, star_page
from legalsim_indexer.readers.pdf.by_position.notes import label_of, split_off_notes
from legalsim_indexer.readers.pdf.by_position.page_numbers import page_numbers
from legalsim_indexer.readers.pdf.by_position.rows import baseline_of, rows_of, typed_rows
from legalsim_indexer.readers.pdf.footnotes import body_size
from legalsim_indexer.readers.pdf.lines import Line
from legalsim_indexer.readers.pdf.running_heads import without_running_heads
from legalsim_indexer.readers.pdf.text import as_typed

_CAPTION_PAGES = 8  # A caption may follow a syllabus or a cover, and may itself fill some pages.
_MAX_SECOND_PAGE = 3
_OPENING_ROWS = 12
_PROSE = re.compile(r"\b[a-z]+ [a-z]+ [a-z]+")
_MIN_INDENT = 7  # points
_SHORT = 0.8  # of a full line's width
_VERY_SHORT = 0.5
_WIDER_GAP = 1.3  # of the gap between the lines of a paragraph
_CLOSES = re.compile(r"[.:?!][”’\"')\]\s]*(?:[⁰¹²³⁴-⁹]+|\*+)?$")
_RUNS_ON = re.compile(r"\b[a-z]{4,}|[,;-]$|\b(?:[a-z]+|\d+)$|\d [A-Z]\w*\.")
_ENDS_SHORTENED = re.compile(r"\b(?:vs?|Nos?|Mrs?|Ms|Dr|St)\.$")


class _Page:
    """The rows of one page's body, with the measures by which a new paragraph is known."""

    def __init__(self, rows: list[Line], width: float) -> None:
        self._rows, self._width = rows, width
        self._margin = min((row.left for row in rows), default=0)

    def _is_short(self, row: Line) -> bool:
        return (row.right - self._margin if row.pieces else len(row.text)) < _SHORT * self._width

    def _gap_above(self, place: int) -> float:
        is_inside = 0 < place < len(self._rows)
        return baseline_of(self._rows[place - 1]) - baseline_of(self._rows[place]) if is_inside else 0

    def opens_a_paragraph(self, place: int, above: Line, above_was_short: bool) -> bool:
        """Return whether a row begins a paragraph or a heading. `above` may be the last row of the page before."""
        row = self._rows[place]
        is_a_last_line = place and above.pieces and above.right - above.left < _VERY_SHORT * self._width
        if is_a_last_line and not above.text.endswith(("-", ",")):
            return True
        if row.text[0].islower() or _ENDS_SHORTENED.search(above.text):
            return False
        is_set_in = row.left > (above.left if place else self._margin) + _MIN_INDENT
        neighbours = [gap for gap in (self._gap_above(place - 1), self._gap_above(place + 1)) if gap > 0]
        is_apart = bool(neighbours) and self._gap_above(place) > _WIDER_GAP * min(neighbours)
        if _CLOSES.search(above.text):
            return is_set_in or is_apart or above_was_short
        is_moved = place > 0 and abs(row.left - above.left) > _MIN_INDENT
        is_narrow = above_was_short or above.right - above.left < _SHORT * self._width
        if is_narrow and not _RUNS_ON.search(above.text) and (is_moved or is_apart or above.text.isupper()):
            return True  # It follows a heading.
        return is_apart and (is_set_in or above_was_short)

    def add_to(self, text: PagedText, above: tuple[Line, bool] | None) -> tuple[Line, bool] | None:
        """Add the rows to a text. The argument and the result are the last row so far, and whether it was short."""
        for place, row in enumerate(self._rows):
            text.add_line(row.text, not above or self.opens_a_paragraph(place, *above))
            above = row, self._is_short(row)
        return above


def _full_width(rows: list[Line]) -> float:
    """Return the width of a full line: in points, or in characters where positions are not known."""
    widths = sorted(row.right - row.left if row.pieces else len(row.text) for row in rows)
    return median_low(widths[len(widths) * 3 // 4 :]) if widths else 0


def _take_captions(bodies: list[list[Line]], jurisdiction: Jurisdiction) -> dict[int, str]:
    """Remove each caption's rows from the pages, in place, and return it typed, by the index of its first page.

    One begins on the first page. Another may begin on a later page, if the first stood over a syllabus.
    """
    typed = [typed_rows(rows) for rows in bodies[:_CAPTION_PAGES]]
    captions, first = {}, 0
    while first < len(typed):
        is_prose = first and sum(bool(_PROSE.search(row)) for row in typed[first][:_OPENING_ROWS]) > _OPENING_ROWS // 2
        rest = "" if is_prose else "\n".join(row for page in typed[first:] for row in page)
        extent = jurisdiction.readers.headers.extent(rest)
        count = sum(map(bool, extent.lines)) if extent.is_closed or not first else 0
        if count:
            captions[first] = "\n".join(extent.lines).strip("\n")
        while True:
            taken = min(count, len(bodies[first]))
            del bodies[first][:taken]
            count, first = count - taken, first + 1
            if not count:
                break
    return captions


def _unstamped_rows(pages: list[list[Line]], style: PageStyle) -> list[list[Line]]:
    """Return each page's rows without stamps, which may be printed over its words."""
    rows = [rows_of([line for line in page if not style.stamp.fullmatch(line.text)]) for page in pages]
    return [[row for row in page if not style.stamp.fullmatch(row.text)] for page in rows]


def _take_page_marks(pages: list[list[Line]], heads_and_feet: list[list[str]]) -> list[str]:
    """Return the mark of each page. One that the court printed is taken from its row."""
    printed = [STAR_PAGE.match(rows[0].text) if rows else None for rows in pages]
    if 3 * sum(map(bool, printed)) > len(pages):
        for rows, mark in zip(pages, printed, strict=True):
            rows[:1] = [replace(rows[0], text=mark.string[mark.end() :].strip())] if mark else rows[:1]
        return [star_page(1), *(mark[0] if mark else "" for mark in printed[1:])]
    numbers = page_numbers(heads_and_feet)
    if numbers[1:] and numbers[1] > _MAX_SECOND_PAGE:
        # They are the pages of the court's own report.
        return list(map(star_page, [numbers[1] - 1, *numbers[1:]]))
    return list(map(slip_page, numbers))


def text_by_position(pages: list[list[Line]], jurisdiction: Jurisdiction) -> str:
    """Return a judgment's text: the first page's stamp and dated foot, the caption, and the paragraphs."""
    style = jurisdiction.page_style
    lines = [line.text for line in pages[0] if style.stamp.fullmatch(line.text)]
    rows = _unstamped_rows(pages, style)
    size = body_size(rows)
    kept = without_running_heads(rows, style, size)
    removed = [[row.text for row in page if row not in body] for page, body in zip(rows, kept, strict=True)]
    lines += [line for line in removed[0] if dates_in(line, jurisdiction.day_first)]
    marks, split = _take_page_marks(kept, removed), split_off_notes(kept, size)
    text = PagedText(" ".join(row.text for page in kept for row in page))
    captions = _take_captions([body for body, _ in split], jurisdiction)
    widths = {
        is_placed: _full_width([row for body, _ in split for row in body if bool(row.pieces) == is_placed])
        for is_placed in (False, True)
    }
    above, last_number = None, 0
    for place, (body, notes) in enumerate(split):
        if place in captions:
            text.add_verbatim(f"{captions[place]}\n")
            above = None
        # A report's first page needs no mark.
        text.turn_page(marks[place], is_written=not place and not SLIP_PAGE.match(marks[0]))
        above = _Page([row for row in body if row.text.strip("_ ")], widths[bool(body and body[0].pieces)]).add_to(
            text, above
        )
        for row in notes:
            label, words = label_of(row, last_number)
            last_number = int(label) if label.isdecimal() else last_number
            text.add_to_notes(label, words)
    return "\n".join([*lines, *text.lines()])


def typed_by_position(pages: list[list[Line]], style: PageStyle) -> str:
    """Return the text row for row, with its running heads and indents, and with a rule above each page's footnotes."""
    rows = _unstamped_rows(pages, style)
    ruled = []
    for page, (body, notes) in zip(rows, split_off_notes(rows, body_size(rows)), strict=True):
        has_a_rule = any(row.text.startswith(NOTE_RULE) for row in page)
        ruled.append(page if has_a_rule or not notes else [*body, Line(NOTE_RULE, left=notes[0].left), *notes])
    return as_typed(ruled)
