"""Bytes to text. Every reader of text goes through here."""

import codecs
import re
import unicodedata

from legalsim.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RETURNS = re.compile("\r\r?\n|\r")
_OTHER_BREAKS = re.compile("[\x0b\x0c\x85\u2028\u2029]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\ufeff\ud800-\udfff]")


def decode(data: bytes) -> str:
    text = decode_as_saved(data)
    if len(_CONTROLS.findall(text, 0, 4000)) > max(2, min(len(text), 4000) // 25):
        raise InputError("not text: it is damaged, or in a binary format")
    return tidy(text)


def tidy(text: str) -> str:
    """One line end, one Unicode form, and no control characters."""
    if not text.replace("\n", "").isprintable():
        text = _CONTROLS.sub("", _OTHER_BREAKS.sub("\n", _RETURNS.sub("\n", text)))
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def decode_as_saved(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    head = data[:2000]
    for zeros, others, encoding in ((head[1::2], head[::2], "utf-16-le"), (head[::2], head[1::2], "utf-16-be")):
        if zeros.count(0) > 0.6 * len(zeros) and others.count(0) < 0.1 * len(others):
            return data.decode(encoding, "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    lenient = data.decode("utf-8", "surrogateescape")
    strays = len(_STRAY_BYTE.findall(lenient))
    if strays < (len(lenient) - len(lenient.encode("ascii", "ignore"))) / 2:
        return _STRAY_BYTE.sub(lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252", "replace"), lenient)
    # Lone accents and curly quotes are Windows-1252, a rule that detectors do worse than. Whole words are not.
    if sum(len(run) for run in re.findall(rb"[\x81-\xfe]{4,}", data) if len(set(run)) > 2) < 0.4 * strays:
        return data.decode("cp1252", "replace")
    from charset_normalizer import from_bytes

    best = from_bytes(data).best()
    if best is None or best.coherence < 0.2 or len(data) < 1000:
        raise InputError("not text in UTF-8, and too little of it to tell its code page: save it as UTF-8")
    return str(best)
