"""Remove what is printed on a page and is no part of the judgment: running heads and feet, stamps and margins."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import groupby, pairwise

from legalsim.styles import PageStyle
from legalsim_indexer.readers.pdf.footnotes import opens_a_note
from legalsim_indexer.readers.pdf.lines import Line

_EDGE = 4  # lines at the top or the foot of a page
_MIN_RUNNING_LINE_LENGTH = 9  # characters
_NEAR_PAGES = 2  # A report's left and right pages have different heads.
_MIN_RUN_PAGES = 3  # pages
_PAGE_NUMBER = re.compile(r"\W*(?:(?:Page|P a g e)\W*)?[0-9]{1,4}(?:\s*of\s*\d{1,4}|\W*P ?a ?g ?e)?\W*", re.I)
_ENDS_A_CITATION = re.compile(r"[0-9]{1,4}[)\]]?[.,;)\]]")
_ENDS_IN_A_REPORTER = re.compile(r"\d\)? (?:[A-Z][A-Za-z]{0,5}\.? ?){1,3}(?:\dd|\dth)?$")
_PAGE_OF = re.compile(r".*\bPage \d+ of \d+")
_SECTION_HEAD = re.compile(r"(?:PART|Part) [A-Z]{1,4}(?: \d{1,4})?")  # PART A, and perhaps the page's number
_NUMBER = re.compile(r"[0-9]{1,9}")
_LINE_NUMBER = re.compile(r"^[0-9]{1,4}(?= |$)")
_MIN_NUMBERED_LINES = 5
_MIN_MARGIN_LETTERS = 6
_REPORT_HEAD_WITHIN = 12  # lines


def _without_a_column_of_numbers(page: list[Line]) -> list[Line]:
    """Return a page without line numbers that come all together, as a word processor draws them after the text."""
    # Numbers that count up with their lines all differ from their indexes by the same amount.
    shifts = [int(line.text) - index if _LINE_NUMBER.fullmatch(line.text) else None for index, line in enumerate(page)]
    kept: list[Line] = []
    for shift, run in groupby(zip(shifts, page, strict=True), key=lambda pair: pair[0]):
        lines = [line for _, line in run]
        if shift is None or len(lines) < _MIN_NUMBERED_LINES:
            kept += lines
    return kept


def without_line_numbers(page: list[Line]) -> list[Line]:
    """Return a page without the line numbers in its margin, if it has them.

    Numbers in the margin count every line, whatever it says; a list's numbers end in a full stop.
    """
    page = _without_a_column_of_numbers(page)
    numbers = [int(found[0]) if (found := _LINE_NUMBER.match(line.text)) else 0 for line in page]
    in_order = sum(1 for number, following in pairwise(numbers) if number and following == number + 1)
    bare = [replace(line, text=_LINE_NUMBER.sub("", line.text).strip()) for line in page]
    runs_on = any(line.text[:1].islower() for line in bare)
    if in_order < max(_MIN_NUMBERED_LINES, 0.8 * (len(page) - 1)) or not runs_on:
        return page
    return [line for line in bare if line.text]


def report_citation(first_page: list[Line], style: PageStyle) -> list[str]:
    """Return a list of the case's own citation, if a law report prints it at the first page's head or foot."""
    for line in first_page[:_REPORT_HEAD_WITHIN]:
        if head := style.report_head.fullmatch(line.text):
            return [f"{head['volume']} {head['page']}"]
    return [line.text for line in first_page[-_EDGE:] if style.report_foot.fullmatch(line.text)][:1]


def _without_margin_letters(page: list[Line]) -> list[Line]:
    """Return a page without the letters A to H that some law reports print in the margin."""
    letters = {line.text for line in page if re.fullmatch("[A-H]", line.text)}
    return [line for line in page if line.text not in letters] if len(letters) >= _MIN_MARGIN_LETTERS else page


def _forms(text: str, page_number: int) -> set[tuple[str, int, str]]:
    """Return the keys under which a line would match the same running head on another page.

    A running head repeats whole, or whole but for one number that counts with the pages.

    So two citations are never one running line, although they differ only in their numbers.
    """
    counted = (
        (text[: match.start()], int(match[0]) - page_number, text[match.end() :]) for match in _NUMBER.finditer(text)
    )
    return {(text, 0, ""), *counted}


class _RunningHeadDetector:
    """A detector of the running heads and feet of one document."""

    def __init__(self, pages: list[list[Line]], style: PageStyle, size: float) -> None:
        self._style, self._size, self._page_count = style, size, len(pages)
        self._texts = [[line.text for line in page] for page in pages]
        self._is_a_report = any(style.report_head.fullmatch(line.text) for page in pages for line in page[:_EDGE])
        self._pages_with: dict[tuple[str, int, str], set[int]] = defaultdict(set)
        section_heads = 0
        for number, page in enumerate(pages):
            for line in page[:_EDGE] + page[-_EDGE:]:
                section_heads += bool(_SECTION_HEAD.fullmatch(line.text))
                for form in _forms(line.text, number):
                    self._pages_with[form].add(number)
        self._has_section_heads = section_heads >= max(_MIN_RUN_PAGES, len(pages) / 10)

    def _is_running(self, text: str, number: int) -> bool:
        """Return whether a line repeats on many pages, or on nearby ones, as one opinion's head does."""
        if len(text) < _MIN_RUNNING_LINE_LENGTH:
            return False
        for pages in (self._pages_with.get(form, set()) for form in _forms(text, number)):
            near = sum(other in pages for other in range(number - _NEAR_PAGES, number + _NEAR_PAGES + 1))
            if len(pages) >= max(2, self._page_count / 3) or near >= _MIN_RUN_PAGES:
                return True
        return False

    def _is_a_page_number(self, text: str, number: int) -> bool:
        """Return whether a line is the number of the page `number`, and not the end of a citation that broke there.

        A number that does not count with the pages is kept if a stop follows it, or a reporter's name awaits it.
        """
        if not _PAGE_NUMBER.fullmatch(text):
            return False
        is_punctuated = bool(_ENDS_A_CITATION.fullmatch(text))
        if not (is_punctuated or text.isdecimal()):
            return True
        value = int(text.rstrip(".,;)]"))
        counts = len(self._pages_with.get(("", value - number, text.lstrip("0123456789")), ())) > 1
        return counts or value == number + 1 or not (is_punctuated or self._awaits_a_page(number, text))

    def _awaits_a_page(self, number: int, text: str) -> bool:
        """Return whether a line that ends in a reporter's name stands just before this one, on its page or the last."""
        page = self._texts[number]
        place = page.index(text)
        before = page[max(0, place - 1) : place] + (
            self._texts[number - 1][-_EDGE:] if number and place < _EDGE else []
        )
        return any(map(_ENDS_IN_A_REPORTER.search, before))

    def _is_of_a_report(self, text: str) -> bool:
        style = self._style
        return self._is_a_report and any(
            pattern.fullmatch(text) for pattern in (style.report_head, style.report_foot, style.report_author)
        )

    def is_head_or_foot(self, text: str, number: int, opens_the_text: bool = False) -> bool:
        """Return whether a line at the edge of the page `number` is a page number or a running head or foot."""
        if self._is_a_page_number(text, number) or self._is_of_a_report(text):
            return True
        if opens_the_text:
            return False
        is_title = self._is_a_report and " v. " in text and text.replace(" v. ", "").isupper()
        is_section_head = self._has_section_heads and bool(_SECTION_HEAD.fullmatch(text))
        return is_title or is_section_head or self._is_running(text, number)

    def ends_in_a_note(self, page: list[Line]) -> bool:
        """Return whether a page's last line starts a footnote, whose number may be on the line before."""
        last = len(page) - 1
        follows_its_number = last > 0 and page[last - 1].text.isdigit() and opens_a_note(page, last - 1, self._size)
        return follows_its_number or opens_a_note(page, last, self._size)


def without_running_heads(pages: list[list[Line]], style: PageStyle, size: float) -> list[list[Line]]:
    """Return the pages without running heads and feet, stamps and margin letters.

    `size` is the body's font size.
    """
    pages = [
        [line for line in page if not (_PAGE_OF.fullmatch(line.text) or style.stamp.fullmatch(line.text))]
        for page in map(_without_margin_letters, pages)
    ]
    detector = _RunningHeadDetector(pages, style, size)
    for number, page in enumerate(pages):
        while page and detector.is_head_or_foot(page[-1].text, number) and not detector.ends_in_a_note(page):
            page.pop()
        while page and detector.is_head_or_foot(page[0].text, number, opens_the_text=number == 0):
            page.pop(0)
    return pages
