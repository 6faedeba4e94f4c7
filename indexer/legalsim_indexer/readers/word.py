"""Extract the text of a Word document as it is shown, with its numbers and notes, and its tracked changes accepted."""

import posixpath
import re
from collections.abc import Callable, Iterable, Iterator

from lxml import etree

from legalsim.drafts.omissions import Omission
from legalsim.errors import InputError
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.list_numbers import with_label
from legalsim_indexer.readers.markup import Package, attribute, local_name, to_superscript
from legalsim_indexer.readers.visibility.word import WordPruner, is_on, words_in
from legalsim_indexer.readers.word_numbering import Numbering, Styles

COMMENT_AUTHOR = "legalsim"
"""The author of the comments that a check writes. They are no part of the draft, so they are not listed as unread."""
_NOT_TEXT = frozenset(("pPr", "rPr", "instrText", "sdtPr"))
_UNREAD_PARTS = {
    "blip": "picture",
    "imagedata": "picture",
    "OLEObject": "embedded object",
    "control": "embedded object",
    "chart": "chart",
    "relIds": "diagram",
    "contentPart": "drawing",
    "subDoc": "linked document",
    "commentReference": "comment",
}
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_QUOTATION_STYLE = re.compile("quot|block ?text|extract", re.I)
_MIN_INDENT = 400  # twentieths of a point
_WORD = re.compile(r"[^\W\d]{2}")
_NOTES = {"footnoteReference": "footnotes", "endnoteReference": "endnotes"}


def _relations(package: Package, part: str) -> list[tuple[str, str, str]]:
    """Return the parts that a part refers to: the last word of each relation's type, its id, and its target."""
    folder, name = posixpath.split(part)
    relations = package.part(posixpath.join(folder, "_rels", f"{name}.rels"))
    found = []
    for relation in relations if relations is not None else ():
        target = posixpath.normpath(posixpath.join("/", folder, relation.get("Target", "")))[1:]
        found.append((relation.get("Type", "").rpartition("/")[2], relation.get("Id", ""), target))
    return found


def _related(package: Package, part: str) -> dict[str, str]:
    return {kind: target for kind, _, target in _relations(package, part)}


class _Document:
    """The parts of one Word file, with the state that is needed to read them in order."""

    def __init__(self, package: Package, extraction: Extraction, read_part: Callable[[bytes, str], str]) -> None:
        main = _related(package, "").get("officeDocument", "word/document.xml")
        self._package, self._relations = package, _relations(package, main)
        self._extraction, self._read_part = extraction, read_part
        body, related = package.part(main), _related(package, main)
        if body is None:
            raise InputError("a zip that contains no Word document")
        self._body = body
        if local_name(self._body) != "document":
            raise InputError("a workbook or a presentation, and not a Word document")

        def part(kind: str) -> etree._Element | None:
            return package.part(related.get(kind, f"word/{kind}.xml"))

        styles, self._settings = part("styles"), part("settings")
        page_colour = attribute(body.find("{*}background"), "color")
        self._pruner = WordPruner(styles, page_colour not in (None, "auto", "FFFFFF"), extraction)
        self._styles = Styles(styles)
        self._numbering = Numbering(part("numbering"), self._styles)
        comments = part("comments")
        self._own_comments = {
            attribute(comment, "id")
            for comment in (() if comments is None else comments)
            if attribute(comment, "author") == COMMENT_AUTHOR
        }
        self._notes = {
            (kind, attribute(note, "id")): note
            for kind in _NOTES.values()
            if (notes := part(kind)) is not None
            for note in notes
        }

    def text(self) -> str:
        """Return the body's text, then any notes that have no mark, then any headers and footers that are read."""
        references = self._body.iter("{*}footnoteReference", "{*}endnoteReference")
        marked = {(_NOTES[local_name(reference)], attribute(reference, "id")) for reference in references}
        lines = self._read(self._body)
        while self._notes:
            key = next(iter(self._notes))
            note = self._notes.pop(key)
            if key in marked:  # Its mark was hidden or deleted.
                continue
            if self._extraction.is_a_draft:
                self._extraction.omit(Omission.HIDDEN, "" if attribute(note, "type") else words_in(note))
            elif words := " ".join(self._read(note)).strip():
                lines.append(f"[Note] {words}")
        if self._extraction.is_read_whole:
            lines += dict.fromkeys(self._margins())
        return "\n".join(lines)

    def _read(self, part: etree._Element) -> list[str]:
        """Return the lines that are seen in the body, a note, a header or a footer, and list what cannot be read."""
        self._pruner.prune(part)
        for element in part.iter(*(f"{{*}}{name}" for name in _UNREAD_PARTS)):
            name = local_name(element)
            if name != "commentReference" or attribute(element, "id") not in self._own_comments:
                self._extraction.not_read(1, _UNREAD_PARTS[name])
        return list(self._paragraphs(part))

    def _unused_margins(self) -> set[str | None]:
        """Return the ids of the headers and footers for first or even pages, if the document has those turned off."""
        is_used = {
            "first": any(map(is_on, self._body.iter("{*}titlePg"))),
            "even": self._settings is not None and is_on(self._settings.find("{*}evenAndOddHeaders")),
        }
        references = list(self._body.iter("{*}headerReference", "{*}footerReference"))
        used = {
            attribute(reference, "id")
            for reference in references
            if is_used.get(attribute(reference, "type") or "", True)
        }
        return {attribute(reference, "id") for reference in references} - used

    def _margins(self) -> Iterator[str]:
        """Yield the lines of the headers and footers, where a writer may have typed a note by hand."""
        unused = self._unused_margins()
        for kind, key, target in self._relations:
            if kind not in ("header", "footer") or (part := self._package.part(target)) is None:
                continue
            if key in unused:
                self._extraction.omit(Omission.HIDDEN, words_in(part))
            else:
                yield from (f"[{kind.title()}] {line}" for line in self._read(part) if _WORD.search(line))

    def _inserted_file(self, chunk: etree._Element) -> str:
        """Return the text of a file that Word would merge into the document on opening it."""
        target = next((part for _, key, part in self._relations if key == attribute(chunk, "id")), "")
        try:
            if target not in self._package.names:
                raise InputError("it is missing")
            return self._read_part(self._package.read(target), posixpath.splitext(target)[1].lower())
        except InputError as error:
            self._extraction.unread.append(f"A file that is inserted in it was not read: {error}.")
            return ""

    def _mark_block(self, paragraph: etree._Element, line: str) -> str:
        """Return a line, marked as a block quotation or as indented if its paragraph is so."""
        style = attribute(paragraph.find("{*}pPr/{*}pStyle"))
        indents = [element.find("{*}pPr/{*}ind") for element in (paragraph, *self._styles.lineage(style))]

        def is_indented(*sides: str) -> bool:
            twips = next(filter(None, (attribute(element, side) for element in indents for side in sides)), "")
            return twips.isdecimal() and int(twips) >= _MIN_INDENT

        is_named_so = _QUOTATION_STYLE.search(f"{style} {self._styles.value(style, 'name')}")
        is_quoted = bool(is_named_so) or (is_indented("left", "start") and is_indented("right", "end"))
        is_in_a_list = paragraph.find("{*}pPr/{*}numPr") is not None
        return self._extraction.mark_block(line, is_quoted, is_indented("left", "start") and not is_in_a_list)

    def _paragraphs(self, element: Iterable[etree._Element]) -> Iterator[str]:
        run_on, below = "", list[str]()
        for child in element:
            name = local_name(child)
            if name == "p":
                run_on += "".join(self._pieces(child, below))
                is_joined = child in self._pruner.joined_paragraphs
                if is_joined and next(map(local_name, child.itersiblings("{*}p", "{*}tbl", "{*}sdt")), "") == "p":
                    continue
                if run_on.strip() or not is_joined:
                    label = self._numbering.label(child)
                    yield self._mark_block(
                        child, with_label(label, run_on.lstrip()) if label and run_on.strip() else run_on
                    )
                yield from below
                run_on, below = "", []
            elif name == "tr":
                yield from self._extraction.row(
                    list(self._paragraphs([cell])) for cell in child if local_name(cell) not in ("trPr", "tblPrEx")
                )
            elif name == "altChunk":
                yield self._inserted_file(child)
            elif name not in _NOT_TEXT:
                yield from self._paragraphs(child)

    def _pieces(self, element: etree._Element, below: list[str]) -> Iterator[str]:
        """Yield a paragraph's text in pieces, and append to `below` the lines that are to follow it."""
        for child in element:
            name = local_name(child)
            if name == "t":
                yield to_superscript(child.text or "") if self._is_raised(element) else child.text or ""
            elif name in _CHARACTERS:
                yield _CHARACTERS[name]
            elif name in _NOTES:
                self._drop_note_mark(child)
                if (note := self._notes.pop((_NOTES[name], attribute(child, "id")), None)) is not None:
                    yield self._extraction.note(" ".join(self._read(note)), below)
            elif name == "txbxContent":
                below += self._paragraphs(child)
            elif name == "textpath":  # WordArt, or a watermark
                below.append(child.get("string", ""))
            elif name not in _NOT_TEXT:
                yield from self._pieces(child, below)

    @staticmethod
    def _drop_note_mark(reference: etree._Element) -> None:
        """Remove a note's mark that the writer typed, which stands in the same run as the reference."""
        for mark in reference.itersiblings("{*}t") if attribute(reference, "customMarkFollows") else ():
            mark.text = ""

    def _is_raised(self, run: etree._Element) -> bool:
        alignment = attribute(run.find("{*}rPr/{*}vertAlign"))
        style = attribute(run.find("{*}rPr/{*}rStyle"))
        return (alignment or self._styles.value(style, "rPr/vertAlign")) == "superscript"


def word_text(package: Package, extraction: Extraction, read_part: Callable[[bytes, str], str]) -> str:
    """Return the text that is seen in a Word file.

    `read_part` returns the text of a file that is inserted in it, from that file's content and suffix.
    """
    return _Document(package, extraction, read_part).text()
