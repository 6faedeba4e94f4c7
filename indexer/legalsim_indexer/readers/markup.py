"""The text of HTML pages and Word documents."""

import io
import re
import zipfile
import zlib

from lxml import etree, html

from legalsim.errors import InputError
from legalsim_indexer.readers.decoding import decode
from legalsim_indexer.readers.limits import DOCUMENT_BYTES, check_expansion, check_size

_BLOCKS = "p div br li tr h1 h2 h3 h4 h5 h6 pre blockquote section article table center".split()
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError)


def parse_xml(data: bytes) -> etree._Element:
    try:
        return etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError as error:
        raise InputError(f"damaged XML: {error}") from error


def html_text(data: bytes) -> str:
    source = re.sub(r"^\s*<\?xml[^>]*>", "", decode(data))
    try:
        page = html.document_fromstring(source, html.HTMLParser(huge_tree=True, remove_comments=True))
    except etree.ParserError as error:
        raise InputError("an empty page") from error
    etree.strip_elements(page, "head", "script", "style", "nav", "footer", "form", "noscript", with_tail=False)
    kept_as_typed = {element for pre in page.iter("pre") for element in pre.iter()}
    for element in page.iter():
        if element.text and element not in kept_as_typed:
            element.text = re.sub(r"\s+", " ", element.text)
        if element.tail and element.getparent() not in kept_as_typed:
            element.tail = re.sub(r"\s+", " ", element.tail)
        if element.tag in _BLOCKS:
            element.text, element.tail = f"\n{element.text or ''}", f"\n{element.tail or ''}"
        elif element.tag in ("td", "th"):
            element.tail = f" {element.tail or ''}"
    return "\n".join(filter(None, map(str.strip, page.text_content().split("\n"))))


def docx_text(data: bytes) -> str:
    """Body, tables and notes, with tracked changes accepted. Authorities are often in the notes alone."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("an encrypted or old-format Word file: save it as .docx without a password")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = ["word/document.xml", *{"word/footnotes.xml", "word/endnotes.xml"} & {*archive.namelist()}]
            size = sum(archive.getinfo(name).file_size for name in names)
            check_expansion(len(data), size)
            check_size(size, DOCUMENT_BYTES)
            parts = [parse_xml(archive.read(name)) for name in [names[0], *sorted(names[1:])]]
    except (*ZIP_ERRORS, KeyError, RuntimeError) as error:
        raise InputError("a damaged Word file") from error
    breaks = {f"{_WORD}tab": " ", f"{_WORD}br": "\n", f"{_WORD}noBreakHyphen": "-"}
    return "\n".join(
        "".join(breaks.get(node.tag, node.text or "") for node in paragraph.iter(f"{_WORD}t", *breaks))
        for part in parts
        for paragraph in part.iter(f"{_WORD}p")
    )
