"""The text of a Word document as it is shown: with its numbers and notes, and its tracked changes accepted."""

import posixpath
from collections.abc import Iterator

from lxml import etree

from legalsim.errors import InputError
from legalsim_indexer.readers.list_numbers import labelled
from legalsim_indexer.readers.markup import Package, attribute, local_name, placed_note, raised
from legalsim_indexer.readers.word_numbering import Numbering, Styles

# Word keeps a second copy of each text box in a Fallback, for older programs.
_NOT_SHOWN = frozenset(("del", "moveFrom", "Fallback", "pPr", "rPr", "instrText", "sdtPr"))
_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_NOTES = {"footnoteReference": "footnotes", "endnoteReference": "endnotes"}


def _related(package: Package, part: str) -> dict[str, str]:
    """The parts that one refers to, by the last word of each relation's type."""
    folder, name = posixpath.split(part)
    relations = package.part(posixpath.join(folder, "_rels", f"{name}.rels"))
    return {
        one.get("Type", "").rpartition("/")[2]: posixpath.normpath(posixpath.join("/", folder, one.get("Target", "")))[
            1:
        ]
        for one in (relations if relations is not None else ())
    }


class _Document:
    def __init__(self, package: Package) -> None:
        main = _related(package, "").get("officeDocument", "word/document.xml")
        self._body, related = package.part(main), _related(package, main)
        if self._body is None:
            raise InputError("a zip that holds no Word document")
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
        while self._notes:
            if note := " ".join(self._paragraphs(self._notes.pop(next(iter(self._notes))))).strip():
                lines.append(f"[Note] {note}")
        return "\n".join(lines)

    def _paragraphs(self, element: etree._Element) -> Iterator[str]:
        for child in element:
            name = local_name(child)
            if name == "p":
                below: list[str] = []
                is_deleted = any(child.find(f"{{*}}pPr/{{*}}rPr/{{*}}{how}") is not None for how in ("del", "moveFrom"))
                label = "" if is_deleted else self._numbering.label(child)
                text = "".join(self._pieces(child, below))
                if text.strip() or not is_deleted:
                    yield labelled(label, text.lstrip()) if label and text.strip() else text
                yield from below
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
                    yield placed_note(" ".join(self._paragraphs(note)), below)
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


def word_text(package: Package) -> str:
    return _Document(package).text()
