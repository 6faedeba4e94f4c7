"""Removal of hidden and deleted text from the source of an RTF file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from striprtf.striprtf import destinations, specialchars

from legalsim.drafts.omissions import Omission
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.visibility.appearance import Appearance, is_white

_TOKEN = re.compile(r"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|\\'[0-9a-fA-F]{2}|\\.|[{}]|[^\\{}]+", re.S)
_GROUP_OPENING = re.compile(r"\s*(?P<optional>\\\*\s*)?\\(?P<word>[a-zA-Z]+)")
_COLOUR = re.compile(r"\\(?:red|green|blue)(\d{1,3})")
_CHARACTER_FORMATS = frozenset("v deleted mvf strike striked fs cf cb highlight chcbpat cs".split())
_PARAGRAPH_FORMATS = frozenset("s cbpat intbl".split())
_BACKGROUNDS = ("cb", "highlight", "chcbpat", "cbpat")
_MARGINS = frozenset(kind + side for kind in ("header", "footer") for side in ("", "l", "r", "f"))
_TEXT_BOXES = frozenset(("shptxt", "dptxbxtext"))
# These groups stand at a place in the text, and are unseen if that place is.
_ANCHORED = frozenset(("footnote", "shp", "shpgrp", "do", "pict", "shppict", "object"))
_HOLDS_TEXT = _MARGINS | _TEXT_BOXES | {"footnote", "shp", "shpgrp", "shpinst", "do", "field", "fldrslt", "listtext"}
_TABLE_MARKS = ("cell", "nestcell", "row")


def _tokens(source: str, start: int) -> Iterator[re.Match[str]]:
    """Yield the tokens from an offset on, and pass over binary data."""
    while token := _TOKEN.search(source, start):
        start = token.end() + (max(0, int(token["number"] or 0)) if token["word"] == "bin" else 0)
        yield token


def group_end(source: str, start: int) -> int:
    """Return the offset just after the group whose opening brace is at `start`."""
    depth = 0
    for token in _tokens(source, start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if not depth:
            return token.end()
    return len(source)


def _words_in(group: str) -> str:
    return "".join(token[0] for token in _tokens(group, 0) if token[0][0] not in "\\{}")


def _number(token: re.Match[str]) -> int:
    return int(token["number"] or 1)


def _read_styles(sheet: str) -> dict[tuple[str, int], dict[str, int]]:
    """Return the formatting of each style, with what it inherits, by its kind ("s" or "cs") and number."""
    own: dict[tuple[str, int], dict[str, int]] = {}
    position = 1
    while (start := sheet.find("{", position)) >= 0:
        position = group_end(sheet, start)
        words = {token["word"]: _number(token) for token in _tokens(sheet[start:position], 0) if token["word"]}
        kind = next((kind for kind in ("cs", "ts", "ds") if kind in words), "s")
        own[kind, words.pop(kind, 0)] = words
    styles = {}
    for kind, number in own:
        lineage = [number]
        while (kind, parent := own[kind, lineage[-1]].get("sbasedon", -1)) in own and parent not in lineage:
            lineage.append(parent)
        styles[kind, number] = {
            word: value for ancestor in reversed(lineage) for word, value in own[kind, ancestor].items()
        }
    return styles


@dataclass
class _Formatting:
    """The control words that are in force in a group, with their numbers."""

    character: dict[str, int] = field(default_factory=dict)
    paragraph: dict[str, int] = field(default_factory=dict)
    in_a_box: bool = False

    def apply(self, word: str, number: int) -> None:
        """Apply a control word. The dictionaries are replaced and never changed, since outer groups share them."""
        if word == "plain":
            self.character = {}
        elif word == "pard":
            self.paragraph = {}
        elif word in _CHARACTER_FORMATS:
            self.character = self.character | {word: number}
        elif word in _PARAGRAPH_FORMATS:
            self.paragraph = self.paragraph | {word: number}


class _Pruner:
    """One pass over RTF source, which tracks the formatting and drops the text that is not shown."""

    def __init__(self, source: str, extraction: Extraction) -> None:
        self._source, self._extraction = source, extraction
        self._styles: dict[tuple[str, int], dict[str, int]] = {}
        self._white_colours: set[int] = set()
        self._groups = [_Formatting()]
        self._has_shaded_cells = bool(re.search(r"\\clcbpat[1-9]", source))
        settings = {"f": "\\titlepg", "l": "\\facingp"}  # These turn on the margins of first and left pages.
        self._unused_margins = {
            kind + side for kind in ("header", "footer") for side, setting in settings.items() if setting not in source
        }
        self._has_page_colour = "\\viewbksp1" in source and "\\background" in source

    def pruned(self) -> str:
        pieces, position = [], 0
        while token := _TOKEN.search(self._source, position):
            position = token.end()
            if token[0] == "{":
                kept, position = self._open_group(token.start())
                pieces.append(kept)
            elif token[0] == "}":
                self._groups[-1:] = [] if len(self._groups) > 1 else self._groups
                pieces.append("}")
            elif self._is_kept(token):
                pieces.append(token[0])
        return "".join(pieces)

    def _appearance(self) -> Appearance:
        group = self._groups[-1]
        paragraph_style = self._styles.get(("s", group.paragraph.get("s", 0)), {})
        character_style = self._styles.get(("cs", group.character.get("cs", -1)), {})
        words = paragraph_style | character_style | group.paragraph | group.character
        is_shaded = any(words.get(word) and words[word] not in self._white_colours for word in _BACKGROUNDS)
        in_a_shaded_table = "intbl" in words and self._has_shaded_cells
        return Appearance(
            is_deleted=bool(words.get("deleted") or words.get("mvf")),
            is_hidden=bool(words.get("v")),
            is_struck=bool(words.get("strike") or words.get("striked")),
            size=words["fs"] / 2 if words.get("fs") else None,
            is_white=words.get("cf") in self._white_colours,
            has_background=is_shaded or in_a_shaded_table or group.in_a_box or self._has_page_colour,
        )

    def _is_kept(self, token: re.Match[str]) -> bool:
        word = token["word"]
        if word and word != "u" and (word not in specialchars or word in _TABLE_MARKS):
            self._groups[-1].apply(word, _number(token))
            return True
        if token[0] == "\\*":
            return True
        look = self._appearance()
        if word and word != "u" and specialchars[word].isspace():
            return not (look.is_hidden or look.is_deleted)
        if omission := look.omission(self._extraction.is_read_whole):
            self._extraction.omit(omission, token[0])
        return not omission

    def _open_group(self, start: int) -> tuple[str, int]:
        """Return what is kept of a group's opening, or of all of a group that holds no text, and where to go on."""
        opening, outer = _GROUP_OPENING.match(self._source, start + 1), self._groups[-1]
        word = opening["word"] if opening else ""
        omission = self._appearance().omission(self._extraction.is_read_whole) if word in _ANCHORED else None
        if omission:
            self._extraction.omit(omission, word)
            return "", group_end(self._source, start)
        if word in self._unused_margins:
            end = group_end(self._source, start)
            self._extraction.omit(Omission.HIDDEN, _words_in(self._source[start:end]))
            return "", end
        if opening and word not in _HOLDS_TEXT and (opening["optional"] or word in destinations):
            end = group_end(self._source, start)
            self._read_table(word, self._source[start:end])
            return self._source[start:end], end
        if word in _MARGINS | _TEXT_BOXES:
            self._groups.append(_Formatting(in_a_box=word in _TEXT_BOXES))
        else:
            self._groups.append(_Formatting(outer.character, outer.paragraph, outer.in_a_box))
        return "{", start + 1

    def _read_table(self, word: str, group: str) -> None:
        if word == "stylesheet":
            self._styles = _read_styles(group)
        elif word == "colortbl":
            colours = ([int(channel) for channel in _COLOUR.findall(entry)] for entry in group.split(";"))
            self._white_colours = {number for number, colour in enumerate(colours) if colour and is_white(*colour)}


def without_unseen_text(source: str, extraction: Extraction) -> str:
    """Return RTF source without the text that a word processor does not show. Tracked changes are taken as accepted."""
    return _Pruner(source, extraction).pruned()
