"""Removal of invisible and struck-through text from a page of a draft in PDF."""

import ctypes
import math

import pypdfium2
from pypdfium2 import raw

from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.visibility.appearance import Appearance, is_white

_Box = tuple[float, float, float, float]
"""Left, bottom, right and top, in points on the page."""
_INVISIBLE_MODES = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_MAX_LINE_THICKNESS = 2.5  # points
# A line strikes text through if it lies between these heights above the baseline, as shares of the font's size.
_MIN_STRIKE_HEIGHT = 0.15
_MAX_STRIKE_HEIGHT = 0.5


def _to_page(item: pypdfium2.PdfObject) -> pypdfium2.PdfMatrix:
    """Return the matrix from the space of an object's container to that of the page."""
    matrix = pypdfium2.PdfMatrix()
    while (item := item.container) is not None:
        matrix = matrix.multiply(item.get_matrix())
    return matrix


def _box(item: pypdfium2.PdfObject) -> _Box:
    return _to_page(item).on_rect(*item.get_bounds())


def _fill(item: pypdfium2.PdfObject) -> list[int]:
    """Return an object's red, green, blue and opacity, each from 0 to 255. It is black if the file does not say."""
    channels = [ctypes.c_uint() for _ in range(4)]
    return [channel.value for channel in channels] if raw.FPDFPageObj_GetFillColor(item, *channels) else [0, 0, 0, 255]


def _is_on(box: _Box, others: list[_Box]) -> bool:
    x, y = (box[0] + box[2]) / 2, (box[1] + box[3]) / 2
    return any(left <= x <= right and bottom <= y <= top for left, bottom, right, top in others)


def _overlaps(box: _Box, other: _Box) -> bool:
    return box[0] <= other[2] and other[0] <= box[2] and box[1] <= other[3] and other[1] <= box[3]


def _is_struck(box: _Box, baseline: float, size: float, lines: list[_Box]) -> bool:
    crossed = sum(
        max(0, min(right, box[2]) - max(left, box[0]))
        for left, bottom, right, top in lines
        if _MIN_STRIKE_HEIGHT * size < (bottom + top) / 2 - baseline < _MAX_STRIKE_HEIGHT * size
    )
    return crossed > 0.8 * (box[2] - box[0])


def prune_pdf_page(page: pypdfium2.PdfPage, extraction: Extraction) -> bool:
    """Turn off the unseen text of a loaded page, and return whether the page has a scanner's layer of text.

    That layer is invisible text that lies on a picture. It is kept, as it stands for the words in the picture.
    """
    text_page = page.get_textpage()
    items = list(page.get_objects(textpage=text_page))
    pictures = [
        _box(page_object)
        for page_object in items
        if page_object.type in (raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_SHADING)
    ]
    shapes = [
        (_box(page_object), _fill(page_object)) for page_object in items if page_object.type == raw.FPDF_PAGEOBJ_PATH
    ]
    lines = [box for box, _ in shapes if box[3] - box[1] <= _MAX_LINE_THICKNESS]
    backgrounds = pictures + [box for box, fill in shapes if not is_white(*fill[:3])]
    page_box = page.get_bbox()
    has_text_layer, unseen = False, []
    for item in (page_object for page_object in items if page_object.type == raw.FPDF_PAGEOBJ_TEXT):
        box, (*colour, opacity) = _box(item), _fill(item)
        is_invisible = raw.FPDFTextObj_GetTextRenderMode(item) in _INVISIBLE_MODES or not opacity
        if is_invisible and _is_on(box, pictures):
            has_text_layer = True
            continue
        matrix, font_size = item.get_matrix().multiply(_to_page(item)), ctypes.c_float()
        raw.FPDFTextObj_GetFontSize(item, font_size)
        size = abs(font_size.value) * math.hypot(matrix.c, matrix.d)
        look = Appearance(
            is_hidden=is_invisible or not _overlaps(box, page_box),
            is_struck=_is_struck(box, matrix.f, size, lines),
            size=size if box[3] - box[1] < 2 * size else None,  # A Type 3 font has a scale of its own.
            is_white=is_white(*colour),
            has_background=is_white(*colour) and _is_on(box, backgrounds),
        )
        if omission := look.omission(is_read_whole=True):
            extraction.omit(omission, item.extract())
            unseen.append(item)
    text_page.close()
    for item in unseen:
        raw.FPDFPageObj_SetIsActive(item, False)
    return has_text_layer
