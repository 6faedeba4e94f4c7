"""Compute Word's automatic paragraph numbers, which a file holds as rules and not as text (ECMA-376, 17.9)."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from lxml import etree

from legalsim_indexer.readers.list_numbers import format_number
from legalsim_indexer.readers.markup import attribute, parse_integer

_LEVELS = 9
_FORMATS = {"lowerLetter": "a", "upperLetter": "A", "lowerRoman": "i", "upperRoman": "I"}


def _value(parent: etree._Element | None, path: str) -> str | None:
    return attribute(parent.find("/".join(f"{{*}}{step}" for step in path.split("/")))) if parent is not None else None


def _by_id(root: etree._Element | None, name: str, key: str) -> dict[str | None, etree._Element]:
    return {attribute(child, key): child for child in root.iterfind(f"{{*}}{name}")} if root is not None else {}


class Styles:
    """The styles of a Word file, by id."""

    def __init__(self, root: etree._Element | None) -> None:
        self._styles = _by_id(root, "style", "styleId")

    def lineage(self, style_id: str | None) -> Iterator[etree._Element]:
        """Yield a style, and then those that it is based on."""
        seen = set()
        while style_id in self._styles and style_id not in seen:
            seen.add(style_id)
            yield self._styles[style_id]
            style_id = _value(self._styles[style_id], "basedOn")

    def value(self, style_id: str | None, path: str) -> str | None:
        """Return the value at a path such as "rPr/vertAlign" in a style or the nearest one that it is based on."""
        return next(filter(None, (_value(style, path) for style in self.lineage(style_id))), None)


@dataclass(frozen=True)
class _List:
    """The rules of one numbered list. Lists with one abstract definition share their counters."""

    abstract_id: str | None
    levels: dict[int, etree._Element]
    restarts: dict[int, int]
    """The number at which a level starts again, the first time that this list uses it."""


class Numbering:
    """The counters of a Word file's lists. Paragraphs must be given to `label` in order."""

    def __init__(self, root: etree._Element | None, styles: Styles) -> None:
        self._abstracts, self._numbers = _by_id(root, "abstractNum", "abstractNumId"), _by_id(root, "num", "numId")
        self._styles = styles
        self._lists: dict[str, _List] = {}
        self._counters: dict[str | None, dict[int, int]] = {}

    def _list(self, number_id: str) -> _List:
        if number_id not in self._lists:
            number = self._numbers[number_id]
            abstract_id = _value(number, "abstractNumId")
            if link := _value(self._abstracts.get(abstract_id), "numStyleLink"):
                abstract_id = _value(self._numbers.get(self._styles.value(link, "pPr/numPr/numId")), "abstractNumId")
            levels = {
                parse_integer(key, 0): rule
                for key, rule in _by_id(self._abstracts.get(abstract_id), "lvl", "ilvl").items()
            }
            restarts = {}
            for key, override in _by_id(number, "lvlOverride", "ilvl").items():
                if (own_level := override.find("{*}lvl")) is not None:
                    levels[parse_integer(key, 0)] = own_level
                if start := _value(override, "startOverride"):
                    restarts[parse_integer(key, 0)] = parse_integer(start, 1)
            self._lists[number_id] = _List(abstract_id, levels, restarts)
        return self._lists[number_id]

    def _level(self, paragraph: etree._Element, listed: _List) -> int:
        style = _value(paragraph, "pPr/pStyle")
        if stated := _value(paragraph, "pPr/numPr/ilvl"):
            return parse_integer(stated, 0)
        names = [attribute(ancestor, "styleId") for ancestor in self._styles.lineage(style)]
        tied = (level for name in names for level, rule in listed.levels.items() if _value(rule, "pStyle") == name)
        return next(tied, parse_integer(self._styles.value(style, "pPr/numPr/ilvl"), 0))

    def label(self, paragraph: etree._Element) -> str:
        """Count a paragraph, and return its number as it is shown, or "" if it has none or has a bullet."""
        number_id = _value(paragraph, "pPr/numPr/numId")
        number_id = number_id or self._styles.value(_value(paragraph, "pPr/pStyle"), "pPr/numPr/numId")
        if not number_id or number_id not in self._numbers:
            return ""
        listed = self._list(number_id)
        level = self._level(paragraph, listed)
        if level not in listed.levels or level >= _LEVELS:
            return ""
        counters = self._count(listed, level)
        rule = listed.levels[level]

        def shown(reference: re.Match[str]) -> str:
            other = int(reference[1]) - 1
            form = "" if rule.find("{*}isLgl") is not None else _value(listed.levels.get(other), "numFmt") or ""
            return "" if form == "none" else format_number(counters.get(other, 1), _FORMATS.get(form, ""))

        return "" if _value(rule, "numFmt") == "bullet" else re.sub(r"%([1-9])", shown, _value(rule, "lvlText") or "")

    def _count(self, listed: _List, level: int) -> dict[int, int]:
        """Advance a list's counter at a level, and return its counters by level."""
        counters = self._counters.setdefault(listed.abstract_id, {})

        def start(of: int) -> int:
            return parse_integer(_value(listed.levels.get(of), "start"), 0)

        for above in range(level):
            counters[above] = listed.restarts.pop(above, counters.get(above, start(above)))
        counters[level] = listed.restarts.pop(level, counters.get(level, start(level) - 1) + 1)
        for below in range(level + 1, _LEVELS):
            # By default a level starts again after any higher one. The rule counts levels from 1, and 0 is never.
            if level < parse_integer(_value(listed.levels.get(below), "lvlRestart"), below):
                counters.pop(below, None)
        return counters
