"""Removal of hidden and deleted text from a web page."""

import re
from collections.abc import Callable
from dataclasses import replace

import cssselect2
from lxml import etree
from tinycss2.color3 import RGBA, parse_color

from legalsim.drafts.omissions import Omission
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.visibility.appearance import Appearance, is_white, remove
from legalsim_indexer.readers.visibility.style_sheets import Cascade

_NEVER_TEXT = ("head", "script", "style", "title", "xml")
_NEVER_SHOWN = ("template", "noscript", "noembed", "datalist")
_BLOCKS = frozenset("html body main div section article aside p ol ul li table tr td pre blockquote form".split())
_LENGTH = re.compile(r"(?<![\w.])([-+]?(?:\d{1,9}(?:\.\d+)?|\.\d+))(px|pt|r?em|%|in|cm|mm)?(?![\w.])")
_USUAL_SIZE = 12.0  # points
_POINTS = {"px": 0.75, "pt": 1, "rem": _USUAL_SIZE, "in": 72, "cm": 28.35, "mm": 2.835}
_OFF_THE_SCREEN = -700  # points
_CLIPPED_AWAY = re.compile(r"rect\((?:\s*[01](?:px)?\s*,?){4}\)|inset\((?:50|100)%\)|scale[xy]?\(0(?:\s*,\s*0)?\)")
_MAX_HIDDEN_PHRASE_LENGTH = 200  # characters
_MIN_OPACITY = 0.05  # opacity


def _points(value: str, font_size: float = _USUAL_SIZE) -> float | None:
    """Return the first length in a value, in points. A number without a unit is a length only if it is 0."""
    for number, unit in _LENGTH.findall(value):
        if unit or not float(number):
            return float(number) * (_POINTS | {"em": font_size, "%": font_size / 100}).get(unit, 0)
    return None


def _is_at_most(value: str | None, points: float) -> bool:
    length = _points(value) if value and "(" not in value and "%" not in value else None
    return length is not None and length <= points


def _hides_all_content(element: etree._Element, style: dict[str, str]) -> bool:
    """Return whether an element is unseen in a way that nothing inside it can undo."""
    is_closed = element.get("hidden") is not None or (element.tag == "dialog" and element.get("open") is None)
    if element.tag in _NEVER_SHOWN or style.get("display", "none" if is_closed else "") == "none":
        return True
    if style.get("mso-hide") in ("all", "screen") or style.get("content-visibility") == "hidden":
        return True
    if re.fullmatch(r"0+(?:\.0+)?%?|0?\.0[0-4]?\d*", style.get("opacity", "")):
        return True
    is_cropped = any(style.get(name) in ("hidden", "clip") for name in ("overflow", "overflow-x", "overflow-y"))
    if is_cropped and any(_is_at_most(style.get(name), 1) for name in ("width", "height", "max-width", "max-height")):
        return True
    offsets = ["text-indent", "margin-left"] + (["left", "top"] if style.get("position", "static") != "static" else [])
    if any(_is_at_most(style.get(name), _OFF_THE_SCREEN) for name in offsets):
        return True
    return any(_CLIPPED_AWAY.search(style.get(name, "")) for name in ("clip", "clip-path", "transform"))


def _has_background(element: etree._Element, style: dict[str, str]) -> bool:
    background = style.get("background-image") or style.get("background") or element.get("bgcolor") or "none"
    colour = parse_color(background)
    if isinstance(colour, RGBA):
        return colour.alpha > 0 and not is_white(*(255 * channel for channel in colour[:3]))
    return background != "none" or element.get("background") is not None


def _appearance(element: etree._Element, style: dict[str, str], outer: Appearance) -> Appearance:
    look = outer
    if style.get("visibility") in ("hidden", "collapse", "visible"):
        look = replace(look, is_hidden=style["visibility"] != "visible")
    if "line-through" in style.get("text-decoration", "line-through" if element.tag in ("s", "strike") else ""):
        look = replace(look, is_struck=True)
    if style.get("font-size", "inherit") not in ("inherit", "unset"):
        font_size = style["font-size"]
        size = None if "(" in font_size else _points(font_size, _USUAL_SIZE if outer.size is None else outer.size)
        look = replace(look, size=size)
    colour = parse_color(style.get("color") or element.get("color") or "")
    if isinstance(colour, RGBA):
        is_clear = colour.alpha < _MIN_OPACITY
        look = replace(look, is_white=is_clear or is_white(*(255 * channel for channel in colour[:3])))
        if is_clear:
            return replace(look, has_background=False)
    return replace(look, has_background=True) if _has_background(element, style) else look


def _may_be_revealed(element: etree._Element) -> bool:
    """Return whether hidden content may be a part of a judgment that a site shows on a click, such as a dissent."""
    if element.tag in _NEVER_SHOWN:
        return False
    return element.tag in _BLOCKS or sum(map(len, element.itertext())) > _MAX_HIDDEN_PHRASE_LENGTH


def _shown(text: str | None, look: Appearance, extraction: Extraction) -> str | None:
    if text and text.strip() and (omission := look.omission(extraction.is_read_whole)):
        extraction.omit(omission, text)
        return " " if text != text.strip() else None
    return text


def prune_page(page: etree._Element, linked: Callable[[str], str | None], extraction: Extraction) -> None:
    """Remove from a page, in place, the text that a browser does not show. No script is run.

    A judgment keeps its hidden blocks, since sites put opinions and notes in tabs that a script opens.
    `linked` returns the text of the style sheet at an address, or None if it is not at hand.
    """
    cascade, unseen = Cascade(page, linked, extraction), []
    waiting = [(cssselect2.ElementWrapper.from_html_root(page), dict[str, str](), Appearance())]
    changes: list[tuple[etree._Element, Appearance]] = []
    while waiting:
        wrapper, outer_style, outer = waiting.pop()
        element = wrapper.etree_element
        if element.tag in _NEVER_TEXT:
            unseen.append(element)
            continue
        style = cascade.style(wrapper, outer_style)
        is_deleted = element.tag == "del" or "msodel" in element.get("class", "").lower().split()
        look, is_hidden = _appearance(element, style, outer), _hides_all_content(element, style)
        if not extraction.is_read_whole and (is_hidden or look.omission(False)) and _may_be_revealed(element):
            look, is_hidden = outer, "mso-hide" in style
        if is_deleted or is_hidden:
            extraction.omit(Omission.DELETED if is_deleted else Omission.HIDDEN, "".join(element.itertext()))
            unseen.append(element)
            continue
        changes.append((element, look))
        waiting += ((child, style, look) for child in wrapper.iter_children())
    # The tree changes only now, because selectors depend on it.
    for element, look in changes:
        element.text = _shown(element.text, look, extraction)
        for child in element:
            child.tail = _shown(child.tail, look, extraction)
    for element in unseen:
        if element is page:
            page.clear()
        remove(element)
