"""The text of a PDF, without its running heads, margin letters and broken lines."""

import re
import threading
from collections import Counter

import pypdfium2

from legalsim.errors import InputError
from legalsim.header import header_lines
from legalsim.india.jurisdiction import INDIA
from legalsim.jurisdiction import Jurisdiction
from legalsim.styles import PageStyle
from legalsim_indexer.readers.limits import PDF_PAGES

_EDGE = 3
_PAGE_NUMBER = re.compile(r"\W*(?:Page\s*)?\d{1,4}(?:\s*of\s*\d{1,4})?\W*", re.I)
_PAGE_OF = re.compile(r".*\bPage \d+ of \d+")
_OPENS_PARAGRAPH = re.compile(r"\d{1,3}(?:\.\d{1,2})*\.\s+[A-Z“\"(]|\((?:[a-z]|[ivx]{1,4})\)\s|HELD")
# PDFium is not safe to call from two threads.
_pdfium = threading.Lock()


def pdf_text(data: bytes, jurisdiction: Jurisdiction = INDIA) -> str:
    pages, style = _pages(data), jurisdiction.page_style
    if sum(len(line) for page in pages for line in page) < 20 * len(pages):
        raise InputError("a scan with no text: run OCR on it first")
    own_citation = _report_citation(pages[0], style)
    pages = _without_furniture(pages, style)
    notes = _take_footnotes(pages)
    lines = [*own_citation, *(line for page in pages for line in page)]
    head = len(header_lines("\n".join(lines), jurisdiction))
    return "\n".join([*lines[:head], *_reflow(lines[head:], style), *notes])


def _pages(data: bytes) -> list[list[str]]:
    with _pdfium:
        try:
            document = pypdfium2.PdfDocument(data)
            try:
                if len(document) > PDF_PAGES:
                    raise InputError(f"too long: {len(document):,} pages, and the limit is {PDF_PAGES:,}")
                texts = [page.get_textpage().get_text_range() for page in document]
            finally:
                document.close()
        except pypdfium2.PdfiumError as error:
            if "password" in str(error).lower():
                raise InputError("an encrypted PDF: save a copy without the password") from error
            raise InputError("a damaged PDF") from error
    # PDFium marks a hyphen at a line's end with U+FFFE; some fonts print a real one as a soft hyphen.
    texts = [re.sub("(?<=[a-z])[\ufffe\x02](?=[a-z])", "", text) for text in texts]
    texts = [re.sub("[\ufffe\x02\u00ad]", "-", text) for text in texts]
    return [[" ".join(line.split()) for line in text.splitlines() if line.strip()] for text in texts]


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
            mark = re.compile(
                rf"(?:(?<=[a-zA-Z][a-zA-Z)”’])|(?<=[a-z]{{2}}[.,])|(?<= [12]\d{{3}}))\n?{number}(?=[\s,.;]|$)"
            )
            if len(note) < 150 and len(marks := list(mark.finditer(body))) == 1:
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
    return [re.sub(r"(?<=\w-)\n", "", "\n".join(lines)).replace("\n", " ") for lines in paragraphs]
