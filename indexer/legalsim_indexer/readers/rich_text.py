"""The text of an RTF file. striprtf reads it, once the notes and numbers that it would drop are made plain text."""

import re

from striprtf.striprtf import rtf_to_text

from legalsim.errors import InputError
from legalsim_indexer.readers.markup import raised

_TOKEN = re.compile(r"\{(?P<note>\s*(?:\\\*\s*)?\\footnote\b)?|\}|\\.", re.S)
_LIST_LABEL = re.compile(r"\{\s*\\(?:listtext|pntext)\b")
_RAISED_NUMBER = re.compile(r"(\\super\b(?:\s*\\[a-z]+-?\d*)*\s)(\d{1,3})")
_LINE_ENDS = re.compile(r"\\(?:par|line)\b")


def _with_notes_in_brackets(source: str) -> str:
    pieces, position, depth, note_depth = [], 0, 0, 0
    for token in _TOKEN.finditer(source):
        depth += token[0].startswith("{") - (token[0] == "}")
        if token["note"] and not note_depth:
            pieces += [source[position : token.start()], "{ [}{"]
            position, note_depth = token.end(), depth
        elif note_depth > depth:
            pieces += [_LINE_ENDS.sub(" ", source[position : token.end()]), "{]}"]
            position, note_depth = token.end(), 0
    return "".join(pieces) + source[position:]


def rich_text(data: bytes) -> str:
    source = _LIST_LABEL.sub("{", _with_notes_in_brackets(data.decode("cp1252", "replace")))
    source = _RAISED_NUMBER.sub(lambda number: number[1] + raised(number[2]), source)
    try:
        text = rtf_to_text(source, errors="replace")
    except (LookupError, ValueError, OverflowError) as error:
        raise InputError("a damaged RTF file") from error
    return re.sub(r"(?m)(?:(?<=\[)|^) +", "", text.replace("\t", " "))
