"""The text of a PDF, without its running heads, margin letters and broken lines."""

import re
from collections import Counter
from itertools import pairwise

from legalsim.citations.clean import KEEPS_ITS_HYPHEN
from legalsim.header import header_lines
from legalsim.india.jurisdiction import INDIA
from legalsim.jurisdiction import Jurisdiction
from legalsim.styles import PageStyle
from legalsim_indexer.readers.pdf_pages import read_pages

_EDGE = 3
_PAGE_NUMBER = re.compile(r"\W*(?:Page\s*)?\d{1,4}(?:\s*of\s*\d{1,4})?\W*", re.I)
_PAGE_OF = re.compile(r".*\bPage \d+ of \d+")
_OPENS_PARAGRAPH = re.compile(r"\d{1,3}(?:\.\d{1,2})*\.\s+[A-Z“\"(]|\((?:[a-z]|[ivx]{1,4})\)\s|HELD")
_BROKEN_WORD = re.compile(r"\b([A-Za-z]*[a-z])-\n([a-z]+)")
_LINE_NUMBER = re.compile(r"^[0-9]{1,4}(?= |$)")
_FEWEST_NUMBERED_LINES = 5
_BEFORE_A_MARK = r"(?:(?<=[a-zA-Z][a-zA-Z)”’])|(?<=[a-z]{2}[.,])|(?<= [12]\d{3}))"  # "India", "held." or a year
_LONGEST_NOTE_IN_PLACE = 150  # characters


def pdf_text(data: bytes, jurisdiction: Jurisdiction = INDIA) -> str:
    return pages_text(read_pages(data).lines, jurisdiction)


def pages_text(pages: list[list[str]], jurisdiction: Jurisdiction = INDIA) -> str:
    pages, style = list(map(_without_line_numbers, pages)), jurisdiction.page_style
    own_citation = _report_citation(pages[0], style)
    pages = _without_furniture(pages, style)
    notes = _take_footnotes(pages)
    lines = [*own_citation, *(line for page in pages for line in page)]
    head = len(header_lines("\n".join(lines), jurisdiction))
    return "\n".join([*lines[:head], *_reflow(lines[head:], style), *notes])


def _without_line_numbers(page: list[str]) -> list[str]:
    """Numbers in the margin count every line, whatever it says; a list's numbers end in a full stop."""
    numbers = [int(found[0]) if (found := _LINE_NUMBER.match(line)) else 0 for line in page]
    in_order = sum(1 for one, following in pairwise(numbers) if one and following == one + 1)
    runs_on = any(_LINE_NUMBER.sub("", line).strip()[:1].islower() for line in page)
    if in_order < max(_FEWEST_NUMBERED_LINES, 0.8 * (len(page) - 1)) or not runs_on:
        return page
    return list(filter(None, (_LINE_NUMBER.sub("", line).strip() for line in page)))


def _report_citation(first_page: list[str], style: PageStyle) -> list[str]:
    """A law report may print a case's own citation only in the furniture of its first page."""
    for line in first_page[:12]:
        if head := style.report_head.fullmatch(line):
            return [f"{head['volume']} {head['page']}"]
    return [line for line in first_page[-_EDGE:] if style.report_foot.fullmatch(line)][:1]


def _shape(line: str) -> str:
    return re.sub(r"\d+", "0", line)


def _without_furniture(pages: list[list[str]], style: PageStyle) -> list[list[str]]:
    pages = [_without_margin_letters(page) for page in pages]
    reported = any(style.report_head.fullmatch(line) for page in pages for line in page[:_EDGE])
    seen = Counter(shape for page in pages for shape in {_shape(x) for x in page[:_EDGE] + page[-_EDGE:]})
    repeated = {shape for shape, count in seen.items() if count >= max(2, len(pages) / 3) and len(shape) > 8}

    def is_furniture(line: str, is_first_page_top: bool) -> bool:
        if _PAGE_NUMBER.fullmatch(line) or style.report_head.fullmatch(line):
            return True
        if reported and (style.report_foot.fullmatch(line) or style.report_author.fullmatch(line)):
            return True
        is_title = reported and " v. " in line and line.replace(" v. ", "").isupper()
        return not is_first_page_top and (is_title or _shape(line) in repeated)

    cleaned = []
    for number, page in enumerate(pages):
        page = [line for line in page if not (_PAGE_OF.fullmatch(line) or style.stamp.fullmatch(line))]
        while page and is_furniture(page[-1], False):
            page.pop()
        while page and is_furniture(page[0], number == 0):
            page.pop(0)
        cleaned.append(page)
    return cleaned


def _without_margin_letters(page: list[str]) -> list[str]:
    letters = [line for line in page if re.fullmatch("[A-H]", line)]
    return [line for line in page if line not in letters] if len(set(letters)) >= 6 else page


def _take_footnotes(pages: list[list[str]]) -> list[str]:
    """Moves footnotes, which would cut the sentence that runs over the page.

    A short one goes in brackets at its mark, beside the case that it cites. The rest are returned.
    """
    notes: list[str] = []
    endnotes = []
    for page in pages:
        known = len(notes)
        opens = re.compile(rf"{len(notes) + 1}(?:$| [A-Z“‘\"(\[\d])")
        start = next((i for i in range(max(3, len(page) - 14), len(page)) if opens.match(page[i])), None)
        if start is None or (len(page) - start > 3 and sum(map(len, page[start:])) > 600):
            continue
        for line in page[start:]:
            if re.match(rf"{len(notes) + 1}(?: |$)", line):
                notes.append(line[len(str(len(notes) + 1)) :])
            else:
                notes[-1] += f" {line}"
        body = "\n".join(page[:start])
        for number, note in enumerate(map(str.strip, notes[known:]), known + 1):
            mark = re.compile(rf"{_BEFORE_A_MARK}\n?{number}(?=[\s,.;]|$)")
            if len(note) < _LONGEST_NOTE_IN_PLACE and len(marks := list(mark.finditer(body))) == 1:
                body = f"{body[: marks[0].start()]} [{note}]{body[marks[0].end() :]}"
            else:
                endnotes.append(f"[Note {number}] {note}")
        page[:] = body.split("\n")
    return endnotes


def _reflow(lines: list[str], style: PageStyle) -> list[str]:
    width = sorted(map(len, lines))[len(lines) * 3 // 4] if lines else 0
    paragraphs: list[list[str]] = []
    for line in lines:
        previous = paragraphs[-1][-1] if paragraphs else "."
        closed = previous.rstrip('”"’)').endswith((".", ":", "?", ":-"))
        short = len(previous) < 0.7 * width and not previous.endswith((" v.", " vs.", "No.", *style.unfinished))
        heading = short and previous.isupper() and not (re.search(r"\d", previous) or style.reporter.search(previous))
        if (
            not paragraphs
            or heading
            or (closed and (_OPENS_PARAGRAPH.match(line) or (short and line[0].isupper())))
            or (re.match(r"\d{1,3}\.\s+[A-Z]", line) and short)
        ):
            paragraphs.append([line])
        else:
            paragraphs[-1].append(line)
    hyphenated = set(re.findall("[a-z]+-[a-z]+", " ".join(lines).lower()))
    return [_joined("\n".join(paragraph), hyphenated) for paragraph in paragraphs]


def _joined(paragraph: str, hyphenated: set[str]) -> str:
    """A word that a line's end broke keeps its hyphen if the document has it so elsewhere, or such words usually do."""

    def word(broken: re.Match[str]) -> str:
        is_compound = KEEPS_ITS_HYPHEN.fullmatch(broken[1]) and len(broken[1]) > len("in")
        hyphen = "-" if is_compound or f"{broken[1]}-{broken[2]}".lower() in hyphenated else ""
        return broken[1] + hyphen + broken[2]

    mended = _BROKEN_WORD.sub(word, paragraph) if "-\n" in paragraph else paragraph
    return re.sub(r"(?<=\w-)\n", "", mended).replace("\n", " ")
