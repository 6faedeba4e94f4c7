"""The text that is seen in the body of a Word file, with the element that holds each part of it."""

import copy
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from docx.document import Document
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from lxml import etree

from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.markup import attribute, parse_xml, to_superscript
from legalsim_indexer.readers.visibility.word import WordPruner
from legalsim_ui.documents.check.alignment import letters

_NOTE_PARTS = {
    qn("w:footnoteReference"): RELATIONSHIP_TYPE.FOOTNOTES,
    qn("w:endnoteReference"): RELATIONSHIP_TYPE.ENDNOTES,
}
_TEXT_TAGS = (qn("w:t"), *_NOTE_PARTS)


class VisibleText:
    """The letters of a document's body in the order in which they are checked. A note's letters stand at its mark."""

    def __init__(self, document: Document) -> None:
        root = document.element
        page_colour = attribute(root.find(qn("w:background")), "color")
        styles = _related_xml(document, RELATIONSHIP_TYPE.STYLES)
        pruner = WordPruner(styles, page_colour not in (None, "auto", "FFFFFF"), Extraction(is_a_draft=True))
        notes = _note_letters(document, pruner)
        # The reader's own rules take the unseen text out of a copy, and what is left is traced back to the document.
        seen = copy.deepcopy(root)
        originals = dict(zip(seen.iter(*_TEXT_TAGS), root.iter(*_TEXT_TAGS), strict=True))
        pruner.prune(seen)
        self.elements: list[etree._Element] = []
        """The `w:t` elements and note marks that have letters."""
        pieces = []
        for element in _in_reading_order(seen):
            is_a_note = element.tag in _NOTE_PARTS
            piece = notes.get((element.tag, attribute(element, "id")), "") if is_a_note else letters(_text_of(element))
            if piece:
                self.elements.append(originals[element])
                pieces.append(piece)
        self.letters = "".join(pieces)
        self._starts = [0, *accumulate(map(len, pieces))]
        self._character_indexes: dict[int, list[int]] = {}

    def locate(self, offset: int) -> tuple[etree._Element, int | None]:
        """Return the element that holds a letter, and the letter's index in its text. A note's mark has no index."""
        number = bisect_right(self._starts, offset) - 1
        element = self.elements[number]
        if element.tag in _NOTE_PARTS:
            return element, None
        if number not in self._character_indexes:
            characters = enumerate(_text_of(element))
            self._character_indexes[number] = [index for index, character in characters for _ in letters(character)]
        return element, self._character_indexes[number][offset - self._starts[number]]


def _text_of(element: etree._Element) -> str:
    run = element.getparent()
    is_raised = run is not None and attribute(run.find("{*}rPr/{*}vertAlign")) == "superscript"
    return to_superscript(element.text or "") if is_raised else element.text or ""


def _in_reading_order(parent: etree._Element) -> Iterator[etree._Element]:
    """Yield the text elements and note marks. A text box is read after the paragraph that holds it."""
    for child in parent:
        if child.tag == qn("w:p"):
            yield from sorted(child.iter(*_TEXT_TAGS), key=_is_in_a_text_box)
        else:
            yield from _in_reading_order(child)


def _is_in_a_text_box(element: etree._Element) -> bool:
    return next(element.iterancestors("{*}txbxContent"), None) is not None


def _related_xml(document: Document, kind: str) -> etree._Element | None:
    """Return a copy of one of the document's parts, or None. python-docx's own accessors add a part that is missing."""
    for relation in document.part.rels.values():
        if relation.reltype == kind and not relation.is_external:
            return parse_xml(relation.target_part.blob)
    return None


def _note_letters(document: Document, pruner: WordPruner) -> dict[tuple[str, str | None], str]:
    """Return the letters of each footnote and endnote, by the tag of its mark and its id."""
    found = {}
    for tag, kind in _NOTE_PARTS.items():
        notes = _related_xml(document, kind)
        for note in notes if notes is not None else ():
            pruner.prune(note)
            found[tag, attribute(note, "id")] = letters("".join(map(_text_of, note.iter(qn("w:t")))))
    return found
