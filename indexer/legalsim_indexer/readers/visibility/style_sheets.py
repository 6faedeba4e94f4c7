"""The CSS declarations that apply to each element of a web page, on a desktop screen."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import cssselect2
import tinycss2
from lxml import etree

from legalsim_indexer.readers.extraction import Extraction

_SCREEN_WIDTH = 1280  # pixels
_WIDTH_LIMIT = re.compile(r"(min|max)-(?:device-)?width\s*:\s*(\d{1,6})(?:\.\d+)?(px|r?em)")
_OTHER_MEDIA = re.compile(r"\b(?:print|speech|aural|handheld|dark|portrait)\b")
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*))?\)")
_MAX_VALUE_LENGTH = 500  # characters. A longer one is a picture, whose start is enough.
_Declaration = tuple[str, str, bool]
"""A property's name, its value in lower case, and whether it is `!important`."""
_SHORTHANDS = {"text-decoration-line": "text-decoration", "background-color": "background", "font": "font-size"}


def _is_for_the_screen(media: str) -> bool:
    def matches(query: str) -> bool:
        limits = [(side, int(size) * (1 if unit == "px" else 16)) for side, size, unit in _WIDTH_LIMIT.findall(query)]
        fits = all(size <= _SCREEN_WIDTH if side == "min" else size >= _SCREEN_WIDTH for side, size in limits)
        return (fits and not _OTHER_MEDIA.search(query)) != query.strip().startswith("not ")

    return any(map(matches, media.lower().split(",")))


def _declarations(block: Any) -> list[_Declaration]:
    found = []
    for node in tinycss2.parse_blocks_contents(block, skip_comments=True, skip_whitespace=True):
        if node.type == "declaration":
            value = tinycss2.serialize(token for token in node.value if token.type != "comment")
            name = _SHORTHANDS.get(node.lower_name, node.lower_name)
            found.append((name, value.strip().lower()[:_MAX_VALUE_LENGTH], node.important))
    return found


class Cascade:
    """The style sheets of a page. `linked` returns the sheet at an address, or None if it is not at hand."""

    def __init__(self, page: etree._Element, linked: Callable[[str], str | None], extraction: Extraction) -> None:
        self._matcher, self._linked, self._extraction = cssselect2.Matcher(), linked, extraction
        self._addresses: set[str] = set()
        for element in page.xpath("(//style | //link)[not(ancestor::template or ancestor::noscript)]"):
            if not _is_for_the_screen(element.get("media", "")):
                continue
            if element.tag == "style":
                self._add_sheet(element.text or "")
            elif element.get("rel", "").lower().strip() == "stylesheet":
                self._add_linked_sheet(element.get("href", ""))

    def _add_linked_sheet(self, address: str) -> None:
        if address in self._addresses:
            return
        self._addresses.add(address)
        if (sheet := self._linked(address)) is None:
            self._extraction.not_read(1, "linked style sheet")
        else:
            self._add_sheet(sheet)

    def _add_sheet(self, sheet: str) -> None:
        for rule in self._style_rules(tinycss2.parse_stylesheet(sheet, skip_comments=True, skip_whitespace=True)):
            try:
                selectors = cssselect2.compile_selector_list(rule.prelude)
            except cssselect2.SelectorError:
                continue  # A browser also passes over a rule that it cannot parse.
            declarations = _declarations(rule.content)
            for selector in selectors:
                self._matcher.add_selector(selector, declarations)

    def _style_rules(self, rules: Iterable[Any]) -> Iterator[Any]:
        for rule in rules:
            keyword = rule.lower_at_keyword if rule.type == "at-rule" else ""
            if rule.type == "qualified-rule":
                yield rule
            elif keyword == "import":
                addresses = re.findall(r"[^\s\"'()]+", tinycss2.serialize(rule.prelude).replace("url(", ""))
                self._add_linked_sheet(addresses[0] if addresses else "")
            elif keyword in ("supports", "layer", "media") and rule.content:
                applies = keyword != "media" or _is_for_the_screen(tinycss2.serialize(rule.prelude))
                yield from self._style_rules(tinycss2.parse_rule_list(rule.content) if applies else ())

    def style(self, element: cssselect2.ElementWrapper, outer: dict[str, str]) -> dict[str, str]:
        """Return the winning value of each property that is set on an element.

        `outer` is the style of its parent, from which it inherits variables. Words that a rule puts before or after
        the element are reported as not read.
        """
        declarations: list[_Declaration] = []
        for _, _, pseudo_element, matched in self._matcher.match(element):
            if not pseudo_element:
                declarations += matched
            elif any(name == "content" and re.match(r"[\"'][^\"'\\]*[a-z]{2}", value) for name, value, _ in matched):
                self._extraction.not_read(1, "style sheet's insertion")
        if inline := element.etree_element.get("style"):
            declarations += _declarations(inline)
        style = {name: value for name, value in outer.items() if name.startswith("--")}
        style |= {name: value for name, value, _ in sorted(declarations, key=lambda declaration: declaration[2])}

        def substitute(variable: re.Match[str]) -> str:
            return style.get(variable[1], variable[2] or "").strip()

        return {name: _VARIABLE.sub(substitute, value)[:_MAX_VALUE_LENGTH] for name, value in style.items()}
