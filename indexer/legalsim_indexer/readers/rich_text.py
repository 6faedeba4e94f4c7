"""The text of an RTF file. striprtf reads it, once what it would drop or keep wrongly has been put right."""

import re
from collections.abc import Callable

from striprtf.striprtf import rtf_to_text

from legalsim.errors import InputError
from legalsim_indexer.readers.markup import raised
from legalsim_indexer.readers.transcript import Transcript

_TOKEN = re.compile(r"[{}]|\\.", re.S)
_NOTE = re.compile(r"\{\s*(?:\\\*\s*)?\\footnote\b")
_SHAPE, _SHAPE_TEXT = re.compile(r"\{\s*\\shp\b"), re.compile(r"\{\s*\\shptxt\b")
_MARGIN = re.compile(r"\{\s*\\(?:header|footer)[lrf]?\b")
_NOT_SHOWN = re.compile(
    r"""
    \{ \s* (?: (?:\\\*\s*)? \\fldinst \b                  # a link's address
             | (?: \\[a-z]+-?\d*\ ? )*? \\deleted \b )     # a tracked deletion
    """,
    re.X,
)
_UNGROUPED_DELETION = re.compile(r"\\deleted\b[^{}]*?\\(?:deleted0|plain)\b")
_FIELD = re.compile(r"\{\s*\\(?:field|fldrslt)\b")
_LIST_LABEL = re.compile(r"\{\s*\\(?:listtext|pntext)\b")
_RAISED_NUMBER = re.compile(r"(\\super\b(?:\s*\\[a-z]+-?\d*)*\s)(\d{1,3})")
_LINE_ENDS = re.compile(r"\\(?:par|line)\b")
_INDENTED = re.compile(r"\\li(?:[4-9]\d\d|\d{4})\b(?![^\\{}]*(?:\\[a-z]+-?\d*\s?)*\\ls\d)")
_INDENT_SIGN = "\ue000"


def _group_end(source: str, start: int) -> int:
    depth = 0
    for token in _TOKEN.finditer(source, start):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if not depth:
            return token.end()
    return len(source)


def _replaced(source: str, opening: re.Pattern[str], replacement: Callable[[str], str]) -> str:
    """`replacement` is given what each group that opens so holds after its opening."""
    pieces, position = [], 0
    while found := opening.search(source, position):
        end = _group_end(source, found.start())
        pieces += [source[position : found.start()], replacement(source[found.end() : end - 1])]
        position = end
    return "".join(pieces) + source[position:]


def _in_brackets(group: str) -> str:
    return "{ [}{" + _LINE_ENDS.sub(" ", group) + "}{]}"


def _text_of_box(shape: str) -> str:
    """A shape also holds a second copy of its text, for older programs."""
    box = _SHAPE_TEXT.search(shape)
    return _in_brackets(shape[box.end() : _group_end(shape, box.start()) - 1]) if box else ""


def _with_structure_marked(source: str, transcript: Transcript) -> str:
    notes, margins = [], []

    def note(group: str) -> str:
        notes.append(group)
        return _in_brackets(f"{raised(str(len(notes)))} {group}")

    def margin(group: str) -> str:
        margins.append(f"\\par {{{group}}}")
        return ""

    transcript.left_out(len(re.findall(r"\\pict\b", source)), "picture")
    transcript.left_out(len(re.findall(r"\\object\b", source)), "embedded object")
    source = _replaced(_replaced(source, _MARGIN, margin), _NOTE, note).rstrip().removesuffix("}")
    return _INDENTED.sub(rf"\g<0> {_INDENT_SIGN}", source) + "".join(margins) + "}"


def rich_text(data: bytes, transcript: Transcript) -> str:
    source = _replaced(data.decode("cp1252", "replace"), _NOT_SHOWN, lambda _: "")
    source = _replaced(_FIELD.sub("{", _UNGROUPED_DELETION.sub(r"\\plain", source)), _SHAPE, _text_of_box)
    if transcript.is_a_draft:
        source = _with_structure_marked(source, transcript)
    source = _LIST_LABEL.sub("{", _replaced(source, _NOTE, _in_brackets))
    source = _RAISED_NUMBER.sub(lambda number: number[1] + raised(number[2]), source)
    try:
        text = rtf_to_text(source, errors="replace")
    except (LookupError, ValueError, OverflowError) as error:
        raise InputError("a damaged RTF file") from error
    lines = []
    for line in re.sub(r"(?m)(?:(?<=\[)|^) +", "", text.replace("\t", " ")).split("\n"):
        cells = transcript.row([cell] for cell in line.split("|")) if transcript.is_a_draft else [line]
        lines.append(transcript.set_off(cells[0].replace(_INDENT_SIGN, ""), False, line.startswith(_INDENT_SIGN)))
    return "\n".join(lines)
