"""Removal of hidden and deleted text from the parts of a Word file (ECMA-376, 17.3.2, 17.7.3 and 17.13.5)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from lxml import etree

from legalsim.drafts.omissions import Omission
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.markup import attribute, local_name
from legalsim_indexer.readers.visibility.appearance import Appearance, is_white_code, remove
from legalsim_indexer.readers.word_numbering import Styles

_Properties = dict[str, etree._Element]
"""The children of a `rPr` element, by name."""

_OFF = ("0", "false", "off")
_DELETIONS = ("del", "moveFrom")
_MARKS_OF_DELETION = {"tr": "{*}trPr/{*}del", "tc": "{*}tcPr/{*}cellDel"}
_HIDDEN_SHAPE = re.compile(r"visibility\s*:\s*hidden")
# The bits of `tblLook` that turn on the formatting of a table's edges, and that turn off its bands.
_LOOKS = {
    "firstRow": 0x20,
    "lastRow": 0x40,
    "firstColumn": 0x80,
    "lastColumn": 0x100,
    "noHBand": 0x200,
    "noVBand": 0x400,
}


def is_on(switch: etree._Element | None) -> bool:
    """Return whether an on-off element, such as `<w:vanish/>`, is present and not switched off."""
    return switch is not None and attribute(switch) not in _OFF


def words_in(element: etree._Element) -> str:
    """Return all the text in an element, whether it is shown or not."""
    return "".join(text.text or "" for text in element.iter("{*}t", "{*}delText"))


def _properties(element: etree._Element | None) -> _Properties:
    return {local_name(child): child for child in element} if element is not None else {}


def _is_shaded(shading: etree._Element | None) -> bool:
    if shading is None:
        return False
    fill, pattern = attribute(shading, "fill") or "auto", attribute(shading) or "clear"
    return pattern not in ("clear", "nil") or not (fill == "auto" or is_white_code(fill))


def _is_toggled(name: str, defaults: _Properties, styles: list[_Properties], direct: _Properties) -> bool:
    """Direct formatting decides. Otherwise each kind of style that departs from the default turns the value over."""
    if name in direct:
        return is_on(direct[name])
    default = is_on(defaults.get(name))
    changes = sum(name in style and is_on(style[name]) != default for style in styles)
    return default != bool(changes % 2)


def _table_regions(
    table: etree._Element, row: etree._Element, cell: etree._Element, places: dict[etree._Element, int]
) -> Iterator[str]:
    """Yield the names of the conditional formats of a table style that apply to a cell, the weakest first.

    `places` remembers how many rows or cells come before each one.
    """
    look = table.find("{*}tblPr/{*}tblLook")
    code = attribute(look) or ""
    bits = int(code, 16) if re.fullmatch("[0-9A-Fa-f]{1,4}", code) else 0

    def is_set(name: str) -> bool:
        stated = attribute(look, name)
        return stated not in _OFF if stated else bool(bits & _LOOKS[name])

    yield "wholeTable"
    for element, setting, edge, band in ((cell, "Column", "Col", "Vert"), (row, "Row", "Row", "Horz")):
        previous = next(element.itersiblings(element.tag, preceding=True), None)
        before = places[element] = places.get(previous, -1) + 1
        if not before and is_set(f"first{setting}"):
            yield f"first{edge}"
        elif next(element.itersiblings(element.tag), None) is None and is_set(f"last{setting}"):
            yield f"last{edge}"
        elif not is_set(f"no{band[0]}Band"):
            yield f"band{1 + (before - is_set(f'first{setting}')) % 2}{band}"


@dataclass(frozen=True)
class _Context:
    """What a run takes from the table cell and the paragraph that hold it."""

    table_style: _Properties
    paragraph_style: _Properties
    has_background: bool


class WordPruner:
    """Removes what Word does not show from the parts of one file. Tracked changes are taken as accepted."""

    def __init__(self, styles: etree._Element | None, has_page_colour: bool, extraction: Extraction) -> None:
        self._styles, self._extraction = Styles(styles), extraction
        self._page = _Context({}, {}, has_page_colour)
        self._defaults = _properties(None if styles is None else styles.find("{*}docDefaults/{*}rPrDefault/{*}rPr"))
        self._default_styles = {
            attribute(style, "type"): attribute(style, "styleId")
            for style in (() if styles is None else styles.iterfind("{*}style"))
            if (attribute(style, "default") or "0") not in _OFF
        }
        self._lineages: dict[tuple[str, str | None], list[etree._Element]] = {}
        self._inherited: dict[tuple[str, str | None], _Properties] = {}
        self._places: dict[etree._Element, int] = {}
        self._open_fields: list[bool] = []  # For each, whether its code, and not yet its result, is being read.
        self.joined_paragraphs: set[etree._Element] = set()
        """The paragraphs whose closing mark is hidden or deleted, so that they run on into the next."""

    def prune(self, part: etree._Element) -> None:
        """Remove the unseen content of a document, a note, a header or a footer, in place."""
        for parent in {child.getparent() for child in part.iter("{*}Choice", "{*}Fallback")}:
            alternatives = [child for child in parent if local_name(child) in ("Choice", "Fallback")]
            shown = next((child for child in alternatives if words_in(child)), alternatives[0])
            parent[:] = [child for child in parent if child is shown or child not in alternatives]
        self._open_fields = []
        self._prune(part, self._page)

    def _lineage(self, kind: str, style_id: str | None) -> list[etree._Element]:
        if (kind, style_id) not in self._lineages:
            named = list(self._styles.lineage(style_id))
            self._lineages[kind, style_id] = named or list(self._styles.lineage(self._default_styles.get(kind, "")))
        return self._lineages[kind, style_id]

    def _style(self, kind: str, style_id: str | None) -> _Properties:
        if (kind, style_id) not in self._inherited:
            merged: _Properties = {}
            for style in reversed(self._lineage(kind, style_id)):
                merged |= _properties(style.find("{*}rPr"))
            self._inherited[kind, style_id] = merged
        return self._inherited[kind, style_id]

    def _prune(self, element: etree._Element, context: _Context) -> None:
        for child in list(element):
            name = local_name(child)
            if name.endswith("Pr"):
                continue
            if omission := self._omission(child, name, context):
                self._extraction.omit(omission, words_in(child))
                self._follow_fields(child.iter("{*}fldChar"))
                remove(child)
            elif name == "fldChar":
                self._follow_fields(iter([child]))
            elif name == "t" and any(self._open_fields):
                remove(child)
            elif name == "txbxContent":
                self._prune(child, replace(self._page, has_background=True))
            elif len(child):
                self._prune(child, self._inside(child, name, context))
        if local_name(element) == "p" and self._run_omission(element.find("{*}pPr/{*}rPr"), context, is_a_mark=True):
            self.joined_paragraphs.add(element)

    def _follow_fields(self, marks: Iterator[etree._Element]) -> None:
        for mark in marks:
            kind = attribute(mark, "fldCharType")
            if kind == "begin":
                self._open_fields.append(True)
            elif self._open_fields:
                self._open_fields[-1:] = [False] if kind == "separate" else []

    def _omission(self, element: etree._Element, name: str, context: _Context) -> Omission | None:
        if name == "r":
            return self._run_omission(element.find("{*}rPr"), context)
        if name in _DELETIONS or (name in _MARKS_OF_DELETION and element.find(_MARKS_OF_DELETION[name]) is not None):
            return Omission.DELETED
        if name == "tr":
            is_hidden = is_on(element.find("{*}trPr/{*}hidden"))
        elif name in ("anchor", "inline"):
            is_hidden = attribute(element.find("{*}docPr"), "hidden") in ("1", "true")
        else:
            is_hidden = bool(_HIDDEN_SHAPE.search(element.get("style", "")))
        return Omission.HIDDEN if is_hidden else None

    def _run_omission(
        self, formatting: etree._Element | None, context: _Context, is_a_mark: bool = False
    ) -> Omission | None:
        direct = _properties(formatting)
        character_style = self._style("character", attribute(direct.get("rStyle")))
        styles = [context.table_style, context.paragraph_style, character_style]
        is_deleted = any(name in direct for name in _DELETIONS)
        is_hidden = _is_toggled("vanish", self._defaults, styles, direct)
        if is_a_mark:
            return Appearance(is_deleted, is_hidden).omission(self._extraction.is_read_whole)
        merged = self._defaults | styles[0] | styles[1] | styles[2] | direct
        half_points = attribute(merged.get("sz")) or ""
        is_highlighted = attribute(merged.get("highlight")) not in (None, "none", "white")
        return Appearance(
            is_deleted=is_deleted,
            is_hidden=is_hidden,
            is_struck=_is_toggled("strike", self._defaults, styles, direct) or is_on(merged.get("dstrike")),
            size=int(half_points) / 2 if re.fullmatch("[0-9]{1,6}", half_points) else None,
            is_white=is_white_code(attribute(merged.get("color"))),
            has_background=context.has_background or is_highlighted or _is_shaded(merged.get("shd")),
        ).omission(self._extraction.is_read_whole)

    def _inside(self, element: etree._Element, name: str, context: _Context) -> _Context:
        if name == "tc":
            return self._inside_cell(element, context)
        if name != "p":
            return context
        style_id = attribute(element.find("{*}pPr/{*}pStyle"))
        shadings = (holder.find("{*}pPr/{*}shd") for holder in (element, *self._lineage("paragraph", style_id)))
        has_background = context.has_background or any(map(_is_shaded, shadings))
        return _Context(context.table_style, self._style("paragraph", style_id), has_background)

    def _inside_cell(self, cell: etree._Element, context: _Context) -> _Context:
        row, table = next(cell.iterancestors("{*}tr"), None), next(cell.iterancestors("{*}tbl"), None)
        if row is None or table is None:
            return context
        style_id = attribute(table.find("{*}tblPr/{*}tblStyle"))
        lineage, properties = self._lineage("table", style_id), dict(self._style("table", style_id))
        conditional = [formatting for style in reversed(lineage) for formatting in style.iterfind("{*}tblStylePr")]
        for region in _table_regions(table, row, cell, self._places) if conditional else ():
            for formatting in conditional:
                if attribute(formatting, "type") == region:
                    properties |= _properties(formatting.find("{*}rPr"))
        shadings = [cell.find("{*}tcPr/{*}shd"), table.find("{*}tblPr/{*}shd")]
        shadings += (shading for style in lineage for shading in style.iter("{*}shd"))
        return _Context(properties, {}, context.has_background or any(map(_is_shaded, shadings)))
