"""The text of a Word document as it is shown: with its numbers and notes, and its tracked changes accepted."""

import posixpath
import re
from collections.abc import Callable, Iterable, Iterator

from lxml import etree

from legalsim.errors import InputError
from legalsim_indexer.readers.list_numbers import labelled
from legalsim_indexer.readers.markup import Package, attribute, local_name, raised
from legalsim_indexer.readers.transcript import Transcript
from legalsim_indexer.readers.word_numbering import Numbering, Styles

# Word keeps a second copy of each text box in a Fallback, for older programs.
_NOT_SHOWN = frozenset(("del", "moveFrom", "Fallback", "pPr", "rPr", "instrText", "sdtPr"))
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_QUOTATION_STYLE = re.compile("quot|block ?text|extract", re.I)
_LEAST_INDENT = 400  # twentieths of a point
_WORD = re.compile(r"[^\W\d]{2}")
_NOTES = {"footnoteReference": "footnotes", "endnoteReference": "endnotes"}


def _relations(package: Package, part: str) -> list[tuple[str, str, str]]:
    """The parts that one refers to: the last word of each relation's type, its id, and the part."""
    folder, name = posixpath.split(part)
    relations = package.part(posixpath.join(folder, "_rels", f"{name}.rels"))
    found = []
    for one in relations if relations is not None else ():
        target = posixpath.normpath(posixpath.join("/", folder, one.get("Target", "")))[1:]
        found.append((one.get("Type", "").rpartition("/")[2], one.get("Id", ""), target))
    return found


def _related(package: Package, part: str) -> dict[str, str]:
    return {kind: target for kind, _, target in _relations(package, part)}


class _Document:
    def __init__(self, package: Package, transcript: Transcript, read_part: Callable[[bytes, str], str]) -> None:
        main = _related(package, "").get("officeDocument", "word/document.xml")
        self._package, self._relations = package, _relations(package, main)
        self._transcript, self._read_part = transcript, read_part
        body, related = package.part(main), _related(package, main)
        if body is None:
            raise InputError("a zip that holds no Word document")
        self._body = body
        if local_name(self._body) != "document":
            raise InputError("a workbook or a presentation, and not a Word document")

        def part(kind: str) -> etree._Element | None:
            return package.part(related.get(kind, f"word/{kind}.xml"))

        self._styles = Styles(part("styles"))
        self._numbering = Numbering(part("numbering"), self._styles)
        self._notes = {
            (kind, attribute(note, "id")): note
            for kind in _NOTES.values()
            if (notes := part(kind)) is not None
            for note in notes
        }

    def text(self) -> str:
        lines = list(self._paragraphs(self._body))
        for reference in self._body.iter("{*}footnoteReference", "{*}endnoteReference"):
            # One that is left has a mark which is deleted.
            self._notes.pop((_NOTES[local_name(reference)], attribute(reference, "id")), None)
        while self._notes:
            if note := " ".join(self._paragraphs(self._notes.pop(next(iter(self._notes))))).strip():
                lines.append(f"[Note] {note}")
        if self._transcript.is_a_draft:
            lines += dict.fromkeys(self._margins())
            self._transcript.left_out(sum(1 for _ in self._body.iter("{*}blip")), "picture")
            self._transcript.left_out(sum(1 for _ in self._body.iter("{*}OLEObject")), "embedded object")
        return "\n".join(lines)

    def _margins(self) -> Iterator[str]:
        """The headers and footers, where a writer may have typed a note by hand."""
        for kind, _, target in self._relations:
            if kind in ("header", "footer") and (part := self._package.part(target)) is not None:
                yield from (f"[{kind.title()}] {line}" for line in self._paragraphs(part) if _WORD.search(line))

    def _inserted_file(self, chunk: etree._Element) -> str:
        """A file that Word would merge into the text on opening it."""
        target = next((part for _, key, part in self._relations if key == attribute(chunk, "id")), "")
        try:
            if target not in self._package.names:
                raise InputError("it is missing")
            return self._read_part(self._package.read(target), posixpath.splitext(target)[1].lower())
        except InputError as error:
            self._transcript.unread.append(f"A file that is inserted in it was not read: {error}.")
            return ""

    def _set_off(self, paragraph: etree._Element, line: str) -> str:
        style = attribute(paragraph.find("{*}pPr/{*}pStyle"))
        indents = [one.find("{*}pPr/{*}ind") for one in (paragraph, *self._styles.lineage(style))]

        def is_indented(*sides: str) -> bool:
            twips = next(filter(None, (attribute(one, side) for one in indents for side in sides)), "")
            return twips.isdecimal() and int(twips) >= _LEAST_INDENT

        is_named_so = _QUOTATION_STYLE.search(f"{style} {self._styles.value(style, 'name')}")
        is_quoted = bool(is_named_so) or (is_indented("left", "start") and is_indented("right", "end"))
        is_in_a_list = paragraph.find("{*}pPr/{*}numPr") is not None
        return self._transcript.set_off(line, is_quoted, is_indented("left", "start") and not is_in_a_list)

    def _paragraphs(self, element: Iterable[etree._Element]) -> Iterator[str]:
        for child in element:
            name = local_name(child)
            if name == "p":
                below: list[str] = []
                is_deleted = any(child.find(f"{{*}}pPr/{{*}}rPr/{{*}}{how}") is not None for how in ("del", "moveFrom"))
                label = "" if is_deleted else self._numbering.label(child)
                text = "".join(self._pieces(child, below))
                if text.strip() or not is_deleted:
                    yield self._set_off(child, labelled(label, text.lstrip()) if label and text.strip() else text)
                yield from below
            elif name == "tr":
                yield from self._transcript.row(
                    list(self._paragraphs([cell])) for cell in child if local_name(cell) not in ("trPr", "tblPrEx")
                )
            elif name == "altChunk":
                yield self._inserted_file(child)
            elif name not in _NOT_SHOWN:
                yield from self._paragraphs(child)

    def _pieces(self, element: etree._Element, below: list[str]) -> Iterator[str]:
        for child in element:
            name = local_name(child)
            if name == "t":
                yield raised(child.text or "") if self._is_raised(element) else child.text or ""
            elif name in _CHARACTERS:
                yield _CHARACTERS[name]
            elif name in _NOTES:
                self._drop_note_mark(child)
                if (note := self._notes.pop((_NOTES[name], attribute(child, "id")), None)) is not None:
                    yield self._transcript.note(" ".join(self._paragraphs(note)), below)
            elif name == "txbxContent":
                below += self._paragraphs(child)
            elif name not in _NOT_SHOWN:
                yield from self._pieces(child, below)

    @staticmethod
    def _drop_note_mark(reference: etree._Element) -> None:
        """A mark that the writer typed stands in the same run as the reference."""
        for mark in reference.itersiblings("{*}t") if attribute(reference, "customMarkFollows") else ():
            mark.text = ""

    def _is_raised(self, run: etree._Element) -> bool:
        alignment = attribute(run.find("{*}rPr/{*}vertAlign"))
        style = attribute(run.find("{*}rPr/{*}rStyle"))
        return (alignment or self._styles.value(style, "rPr/vertAlign")) == "superscript"


def word_text(package: Package, transcript: Transcript, read_part: Callable[[bytes, str], str]) -> str:
    """`read_part` gives the text of a file of another kind, from its content and suffix."""
    return _Document(package, transcript, read_part).text()
