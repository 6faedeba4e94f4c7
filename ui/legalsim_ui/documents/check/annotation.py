"""A checked draft as a Word file with comments. A Word draft's text and formatting stay as they are."""

import io
import zipfile
from typing import TYPE_CHECKING

import docx
from docx.document import Document
from docx.opc.exceptions import OpcError
from lxml import etree

from legalsim.drafts.marks import QUOTED
from legalsim.errors import InputError
from legalsim.text.xml_characters import xml_text
from legalsim_indexer.readers.markup import ZIP_ERRORS
from legalsim_ui.documents.check.anchors import place_anchors
from legalsim_ui.documents.check.comment_markup import (
    add_comment,
    comments_element,
    remove_earlier_comments,
    unused_ids,
)
from legalsim_ui.documents.check.comment_text import finding_comments, summary_comment

if TYPE_CHECKING:
    from legalsim_plugin import Review

_NOT_PLACED = "This comment is placed here because it is about a part of the file that cannot take comments."


def is_a_word_file(data: bytes) -> bool:
    """Return whether the bytes are an Office Open XML package."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return False
    return "[Content_Types].xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()


def annotate_draft(review: "Review", original: bytes = b"", day_first: bool = True) -> bytes:
    """Return a Word file of the draft, with a summary, a comment for each authority, and one for each other finding.

    `original` is the draft's file. If it is not a Word file, a new one is made from the text that was checked. The
    comments of an earlier check are replaced. Raise InputError for a Word file that cannot take comments.
    """
    document = _open_word_file(original) if is_a_word_file(original) else _new_document(review.text)
    ids = unused_ids(document)
    remove_earlier_comments(document)
    findings = finding_comments(review)
    opening, anchors = place_anchors(document, review.text, [(finding.start, finding.end) for finding in findings], ids)
    comments = comments_element(document)
    add_comment(comments, opening, summary_comment(review, day_first).paragraphs, next(ids))
    for finding, anchor in zip(findings, anchors, strict=True):
        paragraphs = finding.paragraphs if anchor else [*finding.paragraphs, _NOT_PLACED]
        add_comment(comments, anchor or opening, paragraphs, next(ids))
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _open_word_file(original: bytes) -> Document:
    try:
        return docx.Document(io.BytesIO(original))
    except (OpcError, KeyError, ValueError, AttributeError, etree.XMLSyntaxError, *ZIP_ERRORS) as error:
        raise InputError("Comments cannot be added to this Word file. Save it again as a plain .docx.") from error


def _new_document(text: str) -> Document:
    document = docx.Document()
    document.core_properties.author = document.core_properties.comments = ""
    quote_style = document.styles["Quote"]
    # `add_paragraph` searches the whole body each time, so the paragraphs are put before a last one instead.
    last = document.add_paragraph()
    for line in filter(str.strip, text.split("\n")):
        words = xml_text(line.removeprefix(QUOTED))
        last.insert_paragraph_before(words, quote_style if line.startswith(QUOTED) else None)
    document.element.body.remove(document.paragraphs[-1]._element)
    return document
