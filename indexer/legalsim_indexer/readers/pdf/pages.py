"""Read the lines of each page of a PDF, from its text or else by OCR."""

import re
import threading
from contextlib import closing, suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import pypdfium2

from legalsim.errors import InputError
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.limits import OCR_PIXELS, PDF_PAGES
from legalsim_indexer.readers.pdf import ocr
from legalsim_indexer.readers.pdf.lines import Detail, Line, plain_lines, read_lines
from legalsim_indexer.readers.visibility.pdf import prune_pdf_page

_POINTS_AN_INCH = 72
_MIN_CHARACTERS = 20
_MAX_STAMP_LENGTH = 300  # characters
_MIN_SCAN_COVERAGE = 0.6  # the share of a page that a scan's picture takes
_MAX_PAGES_NAMED = 8
_PAGES_SURVEYED = 5
# PDFium is not safe to call from two threads.
_pdfium = threading.Lock()


@dataclass
class Pages:
    """The lines of each page of a PDF, and the numbers of the pages that needed OCR."""

    lines: list[list[Line]] = field(default_factory=list)
    by_ocr: list[int] = field(default_factory=list)
    unread: list[int] = field(default_factory=list)
    """The numbers of pages that are pictures or garbled, and that could not be read."""
    has_text_layer: bool = False
    """Whether a draft's text is in part that which a scanner laid over its pictures."""

    @property
    def notes(self) -> list[str]:
        """Return a sentence for the user on the pages that could not be read, if there are any."""
        if not self.unread:
            return []
        listed = ", ".join(map(str, self.unread[:_MAX_PAGES_NAMED]))
        if len(self.unread) > _MAX_PAGES_NAMED:
            listed += " and more"
        remedy = "OCR could not read them" if ocr.is_installed() else f"to read them, {ocr.INSTALL}"
        return [f"Pages that are pictures or have garbled fonts were left out ({listed}): {remedy}."]


class Survey(NamedTuple):
    """A PDF's number of pages, with estimates of its scanned pages and its characters."""

    pages: int
    scanned_pages: float
    characters: float


def _is_a_scan(page: pypdfium2.PdfPage, text: str) -> bool:
    """Return whether a page is a picture of text.

    A scan may bear a stamp or a page number in real text. A blank page has nothing on it at all.
    """
    if len(text.strip()) > _MAX_STAMP_LENGTH:
        return False
    width, height = page.get_size()
    pictures = (image.get_bounds() for image in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
    covered = sum((right - left) * (top - bottom) for left, bottom, right, top in pictures)
    if len(text.strip()) < _MIN_CHARACTERS:
        # Some printers draw each letter as a shape.
        return covered > 0.1 * width * height or pypdfium2.raw.FPDFPage_CountObjects(page) > _MAX_STAMP_LENGTH
    return covered > _MIN_SCAN_COVERAGE * width * height and not re.search(r"[a-z]{3}\.\s", text)


def _count_annotations(page: pypdfium2.PdfPage) -> int:
    """Return the number of a page's annotations, other than links and the windows that open for other annotations."""
    raw, count = pypdfium2.raw, 0
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        count += raw.FPDFAnnot_GetSubtype(annotation) not in (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)
        raw.FPDFPage_CloseAnnot(annotation)
    return count


def _page_lines(
    document: pypdfium2.PdfDocument, number: int, pages: Pages, detail: Detail, extraction: Extraction | None
) -> list[Line]:
    """Return the lines of a page, counted from 1, and record in `pages` whether it needed OCR."""
    if detail is Detail.PIECES and number == 1:
        detail = Detail.ALL_PIECES  # A caption may have prose in one of its columns.
    with _pdfium:
        page = document[number - 1]
        if extraction and extraction.is_read_whole:
            pages.has_text_layer |= prune_pdf_page(page, extraction)
            extraction.not_read(_count_annotations(page), "annotation")
        text_page = page.get_textpage()
        text = text_page.get_text_range()
        is_garbled = ocr.is_garbled(text)
        needs_ocr, picture = is_garbled or _is_a_scan(page, text), None
        if needs_ocr and ocr.is_installed():
            width, height = page.get_size()
            scale = min(ocr.DOTS_AN_INCH / _POINTS_AN_INCH, (OCR_PIXELS / max(width * height, 1)) ** 0.5)
            picture = page.render(scale=scale, grayscale=True).to_pil().copy()
        lines = [] if is_garbled else read_lines(text_page, text, detail)
        page.close()
    if not needs_ocr:
        return lines
    read = ocr.read_picture(picture) if picture else ""
    if len(read.strip()) >= _MIN_CHARACTERS and not (ocr.is_garbled(read) or ocr.is_noise(read)):
        pages.by_ocr.append(number)
        return plain_lines(read)
    pages.unread.append(number)
    return lines


def survey(data: bytes) -> Survey:
    """Estimate a PDF's size from a few of its pages, without OCR. One that cannot be read gives zeros."""
    with _pdfium, suppress(pypdfium2.PdfiumError), closing(pypdfium2.PdfDocument(data)) as document:
        count = len(document)
        seen = [document[number] for number in range(0, count, 1 + count // _PAGES_SURVEYED)]
        texts = [page.get_textpage().get_text_range() for page in seen]
        scans = sum(ocr.is_garbled(text) or _is_a_scan(page, text) for page, text in zip(seen, texts, strict=True))
        scale = count / max(len(seen), 1)
        return Survey(count, scale * scans, scale * sum(map(len, texts)))
    return Survey(0, 0, 0)


def read_pages(data: bytes, detail: Detail = Detail.NONE, extraction: Extraction | None = None) -> Pages:
    """Return the lines of each page. With a draft's `extraction`, unseen text is left out and reported to it."""
    pages = Pages()
    try:
        with _pdfium:
            document = pypdfium2.PdfDocument(data)
            count = len(document)
        try:
            if count > PDF_PAGES:
                raise InputError(f"too long: {count:,} pages, and the limit is {PDF_PAGES:,}")
            pages.lines = [_page_lines(document, number, pages, detail, extraction) for number in range(1, count + 1)]
        finally:
            with _pdfium:
                document.close()
    except pypdfium2.PdfiumError as error:
        if "password" in str(error).lower():
            raise InputError("an encrypted PDF: save a copy without the password") from error
        raise InputError("a damaged PDF") from error
    is_blank = sum(len(line.text) + 1 for page in pages.lines for line in page) - 1 < _MIN_CHARACTERS
    if is_blank or 2 * len(pages.unread) > count:
        cause = "a scan with no text, or with garbled fonts"
        raise InputError(
            f"{cause}, that OCR could not read as English" if ocr.is_installed() else f"{cause}: {ocr.INSTALL}"
        )
    return pages
