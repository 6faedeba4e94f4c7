"""Turn bytes into text. Every reader of text files goes through here."""

import re
import unicodedata

from legalsim.errors import InputError

# Given every code page to choose from, a detector often takes a short Windows-1252 file for something else.
_ENCODINGS = ("ascii", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
_RETURNS = re.compile("\r\r?\n|\r")
_OTHER_BREAKS = re.compile("[\x0b\x0c\x85\u2028\u2029]")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\ufeff\ud800-\udfff]")


def decode(data: bytes, declared: str | None = None) -> str:
    """Return the text of a file, normalised by `tidy`. Raise InputError if the bytes are not text."""
    return tidy(decode_as_saved(data, declared))


def tidy(text: str) -> str:
    """Return the text with line feeds as its line ends, in Unicode form NFC, and without control characters."""
    if not text.replace("\n", "").isprintable():
        text = _CONTROLS.sub("", _OTHER_BREAKS.sub("\n", _RETURNS.sub("\n", text)))
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def decode_as_saved(data: bytes, declared: str | None = None) -> str:
    """Return the text of a file with its own line ends. Raise InputError if the bytes are not text.

    `declared` is the encoding that the file claims, as a web page does. It is one more candidate and no more, since
    pages are often saved in another. Text that fits none of the encodings is read as damaged UTF-8, with U+FFFD in
    place of each bad byte.
    """
    import chardet
    from chardet.registry import lookup_encoding

    # Browsers read a page that declares Latin-1 as Windows-1252, which has the curly quotation marks.
    known = lookup_encoding(declared) if declared else None
    candidates = (*_ENCODINGS, known) if known and known != "iso8859-1" else _ENCODINGS
    detected = chardet.detect(data, include_encodings=candidates, max_bytes=len(data) + 1, no_match_encoding="utf-8")
    if detected["encoding"] is None:
        raise InputError("not text: it is damaged, or in a binary format")
    return data.decode(detected["encoding"], "replace")
