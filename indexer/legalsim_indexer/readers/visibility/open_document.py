"""Removal of hidden and deleted text from an OpenDocument file."""

import re
from dataclasses import replace

from lxml import etree

from legalsim.drafts.omissions import Omission
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.markup import attribute, local_name
from legalsim_indexer.readers.visibility.appearance import Appearance, is_white_code, remove

_FAMILIES = {
    "p": "paragraph",
    "h": "paragraph",
    "span": "text",
    "a": "text",
    "section": "section",
    "table": "table",
    "table-row": "table-row",
    "table-cell": "table-cell",
}
_CONSTANT_CONDITION = re.compile(r"(?:\w+:)?\s*(?:(?P<false>0|false)|\d+|true)\s*", re.I)
_COMPARISON_OF_NUMBERS = re.compile(r"(?:\w+:)?\s*(\d+)\s*(==|!=)\s*(\d+)\s*")
_SIZE = re.compile(r"(\d{1,6}(?:\.\d+)?)(pt|%)")
_USUAL_SIZE = 12  # points


def _is_coloured(colour: str | None) -> bool:
    return colour not in (None, "transparent") and not is_white_code(colour)


class OpenDocumentPruner:
    """Removes what LibreOffice does not show from one part of a file. Tracked changes are taken as accepted."""

    def __init__(self, parts: list[etree._Element], extraction: Extraction) -> None:
        """`parts` hold the styles. Where two define one name, the first is used."""
        self._extraction = extraction
        self._styles = {
            (attribute(style, "family"), attribute(style, "name")): style
            for part in reversed(parts)
            for style in part.iter("{*}style", "{*}default-style")
        }
        layouts = (layout for part in parts for layout in part.iter("{*}page-layout-properties"))
        self._page = Appearance(
            has_background=any(_is_coloured(attribute(page_layout, "background-color")) for page_layout in layouts)
        )
        self._merged: dict[tuple[str, str | None], dict[str, str]] = {}
        self._deletions: set[str | None] = set()
        self._open_deletions: set[str | None] = set()

    def prune(self, element: etree._Element) -> None:
        """Remove the unseen content of a body, a header or a footer, in place."""
        for region in list(element.iter("{*}changed-region")):
            if (deletion := region.find("{*}deletion")) is not None:
                self._deletions.add(attribute(region, "id"))
                paragraphs = (child for child in deletion if local_name(child) != "change-info")
                self._extraction.omit(
                    Omission.DELETED, "".join(text for child in paragraphs for text in child.itertext())
                )
            remove(region)
        self._prune(element, self._page)

    def _properties(self, family: str, name: str | None) -> dict[str, str]:
        """Return the attributes of all the properties of a style and of its parents, by their local names."""
        if (family, name) not in self._merged:
            lineage, parent = [], name
            while parent and (style := self._styles.get((family, parent))) is not None and style not in lineage:
                lineage.append(style)
                parent = attribute(style, "parent-style-name")
            if (family, None) in self._styles:
                lineage.append(self._styles[family, None])
            self._merged[family, name] = {
                key.rpartition("}")[2]: value
                for style in reversed(lineage)
                for properties in style
                if local_name(properties).endswith("-properties")
                for key, value in properties.items()
            }
        return self._merged[family, name]

    def _holds(self, condition: str | None, stated: str | None = None) -> bool:
        """Return whether a condition hides its text. If that is unknown, the text is left out and listed as unread."""
        if constant := _CONSTANT_CONDITION.fullmatch(condition or ""):
            return not constant["false"]
        if numbers := _COMPARISON_OF_NUMBERS.fullmatch(condition or ""):
            return (numbers[1] == numbers[3]) == (numbers[2] == "==")
        if stated is None:
            self._extraction.not_read(1, "conditional passage")
        return stated != "false"

    def _is_hidden(self, element: etree._Element, name: str) -> bool:
        if name in ("p", "h"):
            fields = (field for field in element.iter("{*}hidden-paragraph") if _paragraph_of(field) is element)
            return any(self._holds(attribute(field, "condition"), attribute(field, "is-hidden")) for field in fields)
        display = attribute(element, "display")
        if name == "hidden-text" or display == "condition":
            return self._holds(attribute(element, "condition"), attribute(element, "is-hidden"))
        is_collapsed = attribute(element, "visibility") in ("collapse", "filter")
        return display in ("none", "false") or is_collapsed or name == "covered-table-cell"

    def _styled(self, look: Appearance, properties: dict[str, str]) -> Appearance:
        if display := properties.get("display"):
            is_hidden = self._holds(properties.get("condition")) if display == "condition" else display != "true"
            look = replace(look, is_hidden=is_hidden)
        if line := properties.get("text-line-through-style") or properties.get("text-line-through-type"):
            look = replace(look, is_struck=line != "none")
        if size := _SIZE.fullmatch(properties.get("font-size", "")):
            scale = 1 if size[2] == "pt" else (look.size or _USUAL_SIZE) / 100
            look = replace(look, size=float(size[1]) * scale)
        if properties.get("use-window-font-color") == "true":
            look = replace(look, is_white=False)
        elif "color" in properties:
            look = replace(look, is_white=is_white_code(properties["color"]))
        if _is_coloured(properties.get("background-color")) or properties.get("fill", "none") != "none":
            look = replace(look, has_background=True)
        return look

    def _appearance(self, element: etree._Element, name: str, outer: Appearance) -> Appearance:
        if name == "note-body":
            return self._page
        if attribute(element, "anchor-type") or name == "text-box":
            return replace(self._page, has_background=True)
        if name not in _FAMILIES:
            return outer
        look = outer
        for style in (*(attribute(element, "class-names") or "").split(), attribute(element, "style-name")):
            look = self._styled(look, self._properties(_FAMILIES[name], style))
        return look

    def _shown(self, text: str | None, look: Appearance) -> str | None:
        omission = Omission.DELETED if self._open_deletions else look.omission(self._extraction.is_read_whole)
        if omission and text:
            self._extraction.omit(omission, text)
        return None if omission else text

    def _prune(self, element: etree._Element, look: Appearance) -> None:
        element.text = self._shown(element.text, look)
        for child in list(element):
            name = local_name(child)
            inner = self._appearance(child, name, look)
            if name == "change-start" and attribute(child, "change-id") in self._deletions:
                self._open_deletions.add(attribute(child, "change-id"))
            elif name == "change-end":
                self._open_deletions.discard(attribute(child, "change-id"))
            is_anchored = name in ("note", "frame", "s", "tab", "line-break") or attribute(child, "anchor-type")
            is_unseen = self._is_hidden(child, name) or (name == "table" and inner.is_hidden)
            if is_unseen or (is_anchored and (look.is_hidden or self._open_deletions)):
                words = "".join(child.itertext()) or attribute(child, "string-value") or ""
                self._extraction.omit(Omission.DELETED if self._open_deletions else Omission.HIDDEN, words)
                child.tail = self._shown(child.tail, look)
                remove(child)
                continue
            if name == "hidden-text" and not child.text:
                child.text = attribute(child, "string-value")
            self._prune(child, inner)
            child.tail = self._shown(child.tail, look)
            if name == "note" and look.omission(self._extraction.is_read_whole) is Omission.STRUCK:
                remove(child)


def _paragraph_of(element: etree._Element) -> etree._Element | None:
    return next(element.iterancestors("{*}p", "{*}h"), None)
