"""Choosing the elements that a comment's range starts and ends at, and splitting runs so that the range is exact."""

import copy
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from docx.document import Document
from docx.oxml.ns import qn
from docx.oxml.parser import OxmlElement
from lxml import etree

from legalsim_indexer.readers.markup import attribute, local_name
from legalsim_ui.documents.check.alignment import Span, align
from legalsim_ui.documents.check.visible_text import VisibleText

_PUNCTUATION = re.compile(r"[^\w\s]*")
# The kinds of content control that hold no comments: all but rich text and repeating sections.
_CLOSED_CONTROLS = {"text", "comboBox", "dropDownList", "date", "checkbox", "picture", "dataBinding", "docPartObj"}


@dataclass(frozen=True)
class Anchor:
    """The first and last elements of a comment's range. Each is a run, or a content control within a paragraph."""

    first: etree._Element
    last: etree._Element


class _Edge(NamedTuple):
    """One end of a range: an index into a `w:t` element's text or, with no index, the whole of an element."""

    element: etree._Element
    position: int | None = None


def place_anchors(
    document: Document, text: str, spans: Sequence[Span], ids: Iterator[int]
) -> tuple[Anchor, list[Anchor | None]]:
    """Return the anchor at the start of the body, and one for each span of `text`, or None if it cannot be placed.

    The document's runs are split where a span starts or ends. `ids` gives unused ids for copies of tracked formatting.
    """
    visible = VisibleText(document)
    ranges = [
        _edges(visible, found, text[start:end]) if found else None
        for (start, end), found in zip(spans, align(text, spans, visible.letters), strict=True)
    ]
    starting, ending = _split_runs([edges for edges in ranges if edges], ids)
    opening = _opening_run(document, visible)
    return Anchor(opening, opening), [edges and Anchor(starting[edges[0]], ending[edges[1]]) for edges in ranges]


def _opening_run(document: Document, visible: VisibleText) -> etree._Element:
    """Return the first run that is seen outside text boxes and content controls, or else a new one at the end."""
    for element in visible.elements:
        if next(element.iterancestors("{*}txbxContent", "{*}sdt", "{*}ruby"), None) is None:
            return next(element.iterancestors())
    return document.add_paragraph().add_run().element


def _edges(visible: VisibleText, span: Span, words: str) -> tuple[_Edge, _Edge] | None:
    """Return the ends of the range that covers a span of the letters, with the punctuation that `words` has there."""
    (first, start), (last, end) = visible.locate(span[0]), visible.locate(span[1] - 1)
    if start is not None:
        leading = _leading_punctuation(words)
        start -= len(leading) if (first.text or "").endswith(leading, 0, start) else 0
    if end is not None:
        trailing = _leading_punctuation(words[::-1])[::-1]
        end += 1 + (len(trailing) if (last.text or "").startswith(trailing, end + 1) else 0)
    opening, closing = _nearest_allowed_edge(_Edge(first, start)), _nearest_allowed_edge(_Edge(last, end))
    return (opening, closing) if opening and closing else None


def _leading_punctuation(words: str) -> str:
    found = _PUNCTUATION.match(words)
    return found[0] if found else ""


def _nearest_allowed_edge(edge: _Edge) -> _Edge | None:
    """Return the edge, moved out of any text box or inline content control, or None if Word allows none near it."""
    ancestors = list(edge.element.iterancestors())
    paragraphs = [index for index, ancestor in enumerate(ancestors) if ancestor.tag == qn("w:p")]
    if not paragraphs or any(map(_is_closed_control, ancestors[paragraphs[-1] :])):
        return None
    # Within the body's own paragraph, a second run above the text is one that holds a text box.
    containers = [ancestor for ancestor in ancestors[: paragraphs[-1]] if ancestor.tag in (qn("w:r"), qn("w:sdt"))]
    return _Edge(containers[-1]) if len(containers) > 1 else edge


def _is_closed_control(element: etree._Element) -> bool:
    properties = element.find(qn("w:sdtPr")) if element.tag == qn("w:sdt") else None
    return properties is not None and any(
        local_name(setting) in _CLOSED_CONTROLS or attribute(setting) in ("contentLocked", "sdtContentLocked")
        for setting in properties
    )


def _split_runs(
    ranges: list[tuple[_Edge, _Edge]], ids: Iterator[int]
) -> tuple[dict[_Edge, etree._Element], dict[_Edge, etree._Element]]:
    """Split the runs at every edge. Return the element that starts at each edge, and the one that ends there."""
    cuts: dict[etree._Element, set[int]] = defaultdict(set)
    for element, position in (edge for edges in ranges for edge in edges):
        if position is not None:
            cuts[element].add(position)
    after: dict[_Edge, etree._Element] = {}
    before: dict[_Edge, etree._Element] = {}
    for element, positions in cuts.items():
        for start, end, piece in _split_text(element, positions):
            after[_Edge(element, start)] = before[_Edge(element, end)] = piece
    firsts = {edge: after.get(edge, edge.element) for edge, _ in ranges}
    lasts = {edge: before.get(edge, edge.element) for _, edge in ranges}
    # A mark that the writer typed for a note must stay in the run of its reference.
    followers = (last.getnext() for last in lasts.values() if not attribute(last, "customMarkFollows"))
    openers = {*firsts.values(), *followers}
    contents = (element for element in (*firsts.values(), *lasts.values()) if _containing_run(element) is not element)
    for run in dict.fromkeys(map(_containing_run, contents)):
        _split_run(run, openers, ids)
    starting = {edge: _containing_run(first) for edge, first in firsts.items()}
    ending = {edge: _containing_run(last) for edge, last in lasts.items()}
    return starting, ending


def _containing_run(element: etree._Element) -> etree._Element:
    """Return the run that holds a text or a note's mark. A run or a content control is returned itself."""
    return element if element.tag in (qn("w:r"), qn("w:sdt")) else next(element.iterancestors())


def _split_text(element: etree._Element, positions: set[int]) -> Iterator[tuple[int, int, etree._Element]]:
    """Split a `w:t` element into several within its run, and yield each with its span of the text."""
    text, piece = element.text or "", element
    for start, end in pairwise(sorted({0, len(text), *positions})):
        if start:
            previous, piece = piece, OxmlElement("w:t")
            previous.addnext(piece)
        piece.text = text[start:end]
        piece.set(qn("xml:space"), "preserve")
        yield start, end, piece


def _split_run(run: etree._Element, openers: set[etree._Element | None], ids: Iterator[int]) -> None:
    """Start a new run, with the same formatting, at each child that is in `openers`."""
    formatting, current = run.find(qn("w:rPr")), run
    for child in [content for content in run if content is not formatting][1:]:
        if child in openers:
            previous, current = current, OxmlElement("w:r")
            previous.addnext(current)
            if formatting is not None:
                current.append(_copy_with_new_ids(formatting, ids))
        if current is not run:
            current.append(child)


def _copy_with_new_ids(formatting: etree._Element, ids: Iterator[int]) -> etree._Element:
    duplicate = copy.deepcopy(formatting)
    for change in duplicate.iter(qn("w:rPrChange"), qn("w:ins"), qn("w:del"), qn("w:moveFrom"), qn("w:moveTo")):
        change.set(qn("w:id"), str(next(ids)))
    return duplicate
