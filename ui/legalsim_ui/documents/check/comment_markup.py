"""Adding legalsim's comments to a Word document, and removing those of an earlier check."""

import re
import time
from collections.abc import Iterator, Sequence
from itertools import count

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from lxml import etree

from legalsim.text.dates import iso_time
from legalsim.text.xml_characters import xml_text
from legalsim_indexer.readers.markup import attribute, parse_xml
from legalsim_indexer.readers.word import COMMENT_AUTHOR
from legalsim_ui.documents.check.anchors import Anchor

_NUMERIC_ID = re.compile(rb""":id\s*=\s*["'](\d{1,10})["']""")
_MARKS = (qn("w:commentRangeStart"), qn("w:commentRangeEnd"), qn("w:commentReference"))
# Word adds these parts when it saves a file with comments. Each refers to entries of those before it.
_THREAD_PARTS = ("commentsExtended", "commentsIds", "commentsExtensible")


def unused_ids(document: Document) -> Iterator[int]:
    """Return the numbers that no comment, tracked change or bookmark in any part of the document has as its id."""
    parts = (part for part in document.part.package.iter_parts() if part.content_type.endswith("xml"))
    used = {int(number) for part in parts for number in _NUMERIC_ID.findall(part.blob)}
    return (number for number in count() if number not in used)


def comments_element(document: Document) -> etree._Element:
    """Return the `w:comments` element, adding its part to the document if there is none."""
    _ = document.comments  # Asking for them creates the part.
    return document.part.part_related_by(RELATIONSHIP_TYPE.COMMENTS).element  # type: ignore[attr-defined]


def add_comment(comments: etree._Element, anchor: Anchor, paragraphs: Sequence[str], number: int) -> None:
    """Add a comment with this id to the `w:comments` element, and mark its range in the body.

    python-docx can do this too, but it reads all the earlier ids for each comment, and ignores tracked changes' ids.
    """
    identity = {qn("w:id"): str(number)}
    now = iso_time(time.time())
    comment = etree.SubElement(
        comments, qn("w:comment"), identity | {qn("w:author"): COMMENT_AUTHOR, qn("w:date"): now}
    )
    for place, text in enumerate(paragraphs):
        paragraph = etree.SubElement(comment, qn("w:p"))
        if place == 0:
            etree.SubElement(etree.SubElement(paragraph, qn("w:r")), qn("w:annotationRef"))
        words = etree.SubElement(etree.SubElement(paragraph, qn("w:r")), qn("w:t"))
        words.text = xml_text(" ".join(text.split()))
    reference = OxmlElement("w:r")
    etree.SubElement(reference, qn("w:commentReference"), identity)
    anchor.first.addprevious(OxmlElement("w:commentRangeStart", identity))
    anchor.last.addnext(reference)
    anchor.last.addnext(OxmlElement("w:commentRangeEnd", identity))


def remove_earlier_comments(document: Document) -> None:
    """Remove the comments that legalsim wrote. Everybody else's stay, and a reply to ours becomes a plain comment."""
    comments = comments_element(document)
    ours = [comment for comment in comments if attribute(comment, "author") == COMMENT_AUTHOR]
    numbers = {attribute(comment, "id") for comment in ours}
    for mark in [element for element in document.element.iter(*_MARKS) if attribute(element, "id") in numbers]:
        parent = next(mark.iterancestors())
        parent.remove(mark)
        if parent.tag == qn("w:r") and all(child.tag == qn("w:rPr") for child in parent):
            next(parent.iterancestors()).remove(parent)
    paragraph_ids = {attribute(paragraph, "paraId") for comment in ours for paragraph in comment.iter(qn("w:p"))}
    _remove_from_threads(document, set(filter(None, paragraph_ids)))
    for comment in ours:
        comments.remove(comment)


def _remove_from_threads(document: Document, paragraph_ids: set[str]) -> None:
    """Remove what Word's records of replies and resolved comments say of the comments with these paragraphs."""
    relations = (relation for relation in document.part.rels.values() if not relation.is_external)
    parts = {relation.reltype.rpartition("/")[2]: relation.target_part for relation in relations}
    durable_ids = set()
    for part in (parts[name] for name in _THREAD_PARTS if name in parts and paragraph_ids):
        root = parse_xml(part.blob)
        for entry in list(root):
            if attribute(entry, "paraId") in paragraph_ids or attribute(entry, "durableId") in durable_ids:
                durable_ids.add(attribute(entry, "durableId") or "")
                root.remove(entry)
            elif attribute(entry, "paraIdParent") in paragraph_ids:
                del entry.attrib[etree.QName(etree.QName(entry).namespace, "paraIdParent").text]
        # python-docx has no public way to change a part of a kind that it does not know.
        part._blob = etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
