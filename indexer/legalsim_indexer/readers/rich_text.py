"""Extract the text of an RTF file with striprtf, after rewriting the parts that it would drop or keep wrongly."""

import re
from collections.abc import Callable

from striprtf.striprtf import rtf_to_text

from legalsim.errors import InputError
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.markup import to_superscript
from legalsim_indexer.readers.visibility.rich_text import group_end, without_unseen_text

_NOTE = re.compile(r"\{\s*(?:\\\*\s*)?\\footnote\b")
_SHAPE = re.compile(r"\{\s*(?:\\\*\s*)?\\(?:shp|shpgrp|do)\b")
_SHAPE_TEXT, _OLD_SHAPE_TEXT = re.compile(r"\{\s*\\shptxt\b"), re.compile(r"\{\s*\\dptxbxtext\b")
_MARGIN = re.compile(r"\{\s*\\(?:header|footer)[lrf]?\b")
# A field's code, such as a link's address, and the second copies of pictures, tables and headers.
_NOT_TEXT = re.compile(r"\{\s*(?:\\\*\s*)?\\(?:fldinst|nonshppict|nonesttables|pgdsctbl)\b")
_UNREAD_PARTS = {"pict": "picture", "object": "embedded object", "annotation": "comment"}
_FIELD = re.compile(r"\{\s*\\(?:field|fldrslt)\b")
_LIST_LABEL = re.compile(r"\{\s*\\(?:listtext|pntext)\b")
_RAISED_NUMBER = re.compile(r"(\\super\b(?:\s*\\[a-z]+-?\d*)*\s)(\d{1,3})")
_LINE_ENDS = re.compile(r"\\(?:par|line)\b")
_INDENTED = re.compile(r"\\li(?:[4-9]\d\d|\d{4})\b(?![^\\{}]*(?:\\[a-z]+-?\d*\s?)*\\ls\d)")
_INDENT_SIGN = "\ue000"


def _replaced(source: str, opening: re.Pattern[str], replacement: Callable[[str], str]) -> str:
    """Return the source with each group that starts with `opening` replaced by `replacement` of its content."""
    pieces, position = [], 0
    while found := opening.search(source, position):
        end = group_end(source, found.start())
        pieces += [source[position : found.start()], replacement(source[found.end() : end - 1])]
        position = end
    return "".join(pieces) + source[position:]


def _in_brackets(group: str) -> str:
    return "{ [}{" + _LINE_ENDS.sub(" ", group) + "}{]}"


def _text_of_box(shape: str) -> str:
    """Return the text of a shape or a group of shapes. A second copy, for older programs, is passed over."""
    boxes = list(_SHAPE_TEXT.finditer(shape)) or list(_OLD_SHAPE_TEXT.finditer(shape))
    return "".join(_in_brackets(shape[box.end() : group_end(shape, box.start()) - 1]) for box in boxes)


def _with_margins_at_the_end(source: str) -> str:
    """Return the source with its headers and footers moved to the end of the body."""
    margins = []

    def margin(group: str) -> str:
        margins.append(f"\\par {{{group}}}")
        return ""

    source = _replaced(source, _MARGIN, margin)
    return source[: group_end(source, source.index("{"))].removesuffix("}") + "".join(dict.fromkeys(margins)) + "}"


def _with_structure_marked(source: str) -> str:
    """Return a draft's source with its footnotes numbered and its indented paragraphs marked."""
    notes = []

    def note(group: str) -> str:
        notes.append(group)
        return _in_brackets(f"{to_superscript(str(len(notes)))} {group}")

    return _INDENTED.sub(rf"\g<0> {_INDENT_SIGN}", _replaced(source, _NOTE, note))


def rich_text(data: bytes, extraction: Extraction) -> str:
    """Return the text that is seen in an RTF file."""
    source = _replaced(without_unseen_text(data.decode("cp1252", "replace"), extraction), _NOT_TEXT, lambda _: "")
    for word, what in _UNREAD_PARTS.items():
        extraction.not_read(len(re.findall(rf"\\{word}\b", source)), what)
    source = _replaced(_FIELD.sub("{", source), _SHAPE, _text_of_box)
    if extraction.is_read_whole and "{" in source:
        source = _with_margins_at_the_end(source)
    if extraction.is_a_draft:
        source = _with_structure_marked(source)
    source = _LIST_LABEL.sub("{", _replaced(source, _NOTE, _in_brackets))
    source = _RAISED_NUMBER.sub(lambda number: number[1] + to_superscript(number[2]), source)
    try:
        text = rtf_to_text(source, errors="replace")
    except (LookupError, ValueError, OverflowError) as error:
        raise InputError("a damaged RTF file") from error
    lines = []
    for line in re.sub(r"(?m)(?:(?<=\[)|^) +", "", text.replace("\t", " ")).split("\n"):
        cells = extraction.row([cell] for cell in line.split("|")) if extraction.is_a_draft else [line]
        lines.append(extraction.mark_block(cells[0].replace(_INDENT_SIGN, ""), False, line.startswith(_INDENT_SIGN)))
    return "\n".join(lines)
