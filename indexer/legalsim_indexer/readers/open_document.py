"""Extract the text of an OpenDocument file, as LibreOffice saves one."""

import re
from collections.abc import Iterable, Iterator

from lxml import etree

from legalsim.errors import InputError
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.list_numbers import format_number, with_label
from legalsim_indexer.readers.markup import attribute, local_name, parse_integer, to_superscript
from legalsim_indexer.readers.visibility.open_document import OpenDocumentPruner

_NOT_TEXT = frozenset("annotation note-citation sequence-decls number desc title script binary-data object".split())
_UNREAD_PARTS = {"object": "embedded object", "object-ole": "embedded object", "annotation": "comment"}
_MARGINS = [f"{{*}}{kind}{pages}" for kind in ("header", "footer") for pages in ("", "-left", "-first")]
_CHARACTERS = {"tab": " ", "s": " ", "line-break": "\n"}


class _Document:
    """The styles and list counters of one file, with which its paragraphs are read."""

    def __init__(self, parts: list[etree._Element], extraction: Extraction) -> None:
        self._extraction = extraction
        self._styles = {attribute(style, "name"): style for part in parts for style in part.iter("{*}style")}
        self._raised = {
            attribute(properties.getparent(), "name")
            for part in parts
            for properties in part.iter("{*}text-properties")
            if re.match("super|[1-9]", attribute(properties, "text-position") or "")
        }
        self._levels = {
            (attribute(level.getparent(), "name"), parse_integer(attribute(level, "level"), 1)): level
            for part in parts
            for level in part.iter("{*}list-level-style-number")
        }
        self._counters: dict[str | None, list[int]] = {}

    def paragraphs(self, element: Iterable[etree._Element], style: str | None = None, depth: int = 0) -> Iterator[str]:
        """Yield the text of each paragraph. `style` and `depth` are those of the list that holds them."""
        for child in element:
            name = local_name(child)
            if name in ("p", "h"):
                below: list[str] = []
                yield self._mark_block(attribute(child, "style-name"), "".join(self._pieces(child, below)))
                yield from below
            elif name == "table-row":
                yield from self._extraction.row(list(self.paragraphs(cell)) for cell in child)
            elif name == "list":
                yield from self._list(child, attribute(child, "style-name") or style, depth + 1)
            elif name not in _NOT_TEXT:
                yield from self.paragraphs(child, style, depth)

    def _mark_block(self, name: str | None, line: str) -> str:
        """Return a line, marked as a block quotation or as indented if its named style is so."""
        style = self._styles.get(name)
        margin = attribute(style.find("{*}paragraph-properties"), "margin-left") if style is not None else None
        is_quoted = "quot" in f"{name} {attribute(style, 'parent-style-name')}".lower()
        return self._extraction.mark_block(line, is_quoted, bool(re.match(r"[0.]*[1-9]", margin or "")))

    def _list(self, element: etree._Element, style: str | None, depth: int) -> Iterator[str]:
        goes_on = attribute(element, "continue-numbering") == "true" or attribute(element, "continue-list")
        counters = self._counters.setdefault(style, [])
        if depth == 1 and not goes_on:
            counters.clear()
        for item in element:
            is_numbered = local_name(item) == "list-item" and len(item) and local_name(item[0]) != "list"
            label = self._label(item, style, depth, counters) if is_numbered else ""
            for text in self.paragraphs(item, style, depth):
                yield with_label(label, text)
                label = ""

    def _label(self, item: etree._Element, style: str | None, depth: int, counters: list[int]) -> str:
        """Advance a list's counters, and return the item's number as it is shown."""
        level = self._levels.get((style, depth))
        following = (
            counters[depth - 1] + 1 if len(counters) >= depth else parse_integer(attribute(level, "start-value"), 1)
        )
        counters[:] = [
            *[*counters, *[1] * depth][: depth - 1],
            parse_integer(attribute(item, "start-value"), following),
        ]
        if not attribute(level, "num-format"):
            return ""
        shown = range(max(0, depth - parse_integer(attribute(level, "display-levels"), 1)), depth)
        forms = {place: attribute(self._levels.get((style, place + 1)), "num-format") or "" for place in shown}
        number = ".".join(format_number(counters[place], forms[place]) for place in shown)
        return f"{attribute(level, 'num-prefix') or ''}{number}{attribute(level, 'num-suffix') or ''}"

    def _pieces(self, element: etree._Element, below: list[str]) -> Iterator[str]:
        """Yield a paragraph's text in pieces, and append to `below` the lines that are to follow it."""
        yield re.sub(r"\s+", " ", element.text or "")
        for child in element:
            name = local_name(child)
            if name in _CHARACTERS:
                yield _CHARACTERS[name]
            elif name == "note":
                yield self._extraction.note(" ".join(self.paragraphs(child)), below)
            elif name == "text-box":
                below += self.paragraphs(child)
            elif name in ("p", "h", "list"):  # The text of a shape.
                below += self.paragraphs([child])
            elif name not in _NOT_TEXT:
                text = "".join(self._pieces(child, below))
                yield (
                    to_superscript(text) if name == "span" and attribute(child, "style-name") in self._raised else text
                )
            yield re.sub(r"\s+", " ", child.tail or "")


def _list_unread_parts(element: etree._Element, extraction: Extraction) -> None:
    for name, what in _UNREAD_PARTS.items():
        extraction.not_read(sum(1 for _ in element.iter(f"{{*}}{name}")), what)
    extraction.not_read(len({image.getparent() for image in element.iter("{*}image")}), "picture")
    extraction.not_read(sum(1 for _ in element.iter("{*}control")), "form field")


def open_document_text(parts: list[etree._Element], extraction: Extraction) -> str:
    """Return the text that is seen in an OpenDocument file, from its content and then its styles, if they are apart."""
    body = parts[0].find("{*}body/{*}text")
    if body is None:
        raise InputError("an OpenDocument sheet or presentation, and not a text")
    document = _Document(parts, extraction)
    OpenDocumentPruner(parts, extraction).prune(body)
    _list_unread_parts(body, extraction)
    lines = list(document.paragraphs(body))
    margin_pruner, margin_lines = OpenDocumentPruner(parts[::-1], extraction), list[str]()
    for page in list(parts[-1].iter("{*}master-page")) if extraction.is_read_whole else ():
        margin_pruner.prune(page)
        _list_unread_parts(page, extraction)
        for margin in page.iter(*_MARGINS):
            kind = local_name(margin).partition("-")[0].title()
            margin_lines += (f"[{kind}] {line}" for line in document.paragraphs(margin) if line.strip())
    return "\n".join([*lines, *dict.fromkeys(margin_lines)])
