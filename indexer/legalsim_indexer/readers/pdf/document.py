"""Choose the way in which a PDF's lines become text, and read it so."""

from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.readers.decoding import tidy
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.pdf.adjacent_cases import without_adjacent_cases
from legalsim_indexer.readers.pdf.by_position.text import text_by_position, typed_by_position
from legalsim_indexer.readers.pdf.lines import Detail
from legalsim_indexer.readers.pdf.pages import Pages, read_pages
from legalsim_indexer.readers.pdf.text import as_typed, pages_text

_OPENING_PAGES = 2  # The first may be a cover.
_OPENING_LINES = 12


def _has_its_own_layout(pages: Pages, jurisdiction: Jurisdiction) -> bool:
    opening = (line.text for page in pages.lines[:_OPENING_PAGES] for line in page[:_OPENING_LINES])
    return 2 * len(pages.by_ocr) < len(pages.lines) and any(map(jurisdiction.page_style.own_layout.match, opening))


def read_pdf(data: bytes, jurisdiction: Jurisdiction, extraction: Extraction) -> tuple[str, bool]:
    """Return a PDF's text, and whether any of it was read from pictures. What is left out is told to `extraction`."""
    style, left_out = jurisdiction.page_style, list[str]()
    detail = Detail.EDGES if extraction.is_a_draft else Detail.PIECES if style.reads_by_position else Detail.NONE
    pages = read_pages(data, detail, extraction)
    if _has_its_own_layout(pages, jurisdiction):
        typed = typed_by_position(pages.lines, style) if detail is Detail.PIECES else as_typed(pages.lines)
        text = jurisdiction.in_paragraphs(tidy(typed))
    elif detail is Detail.PIECES:
        text = text_by_position(pages.lines, jurisdiction)
    elif extraction.is_a_draft:
        text = pages_text(pages.lines, jurisdiction, extraction)
    else:
        lines, left_out = without_adjacent_cases(pages.lines, style)
        text = pages_text(lines, jurisdiction, extraction)
    extraction.unread += [*pages.notes, *left_out]
    return tidy(text), bool(pages.by_ocr) or pages.has_text_layer
