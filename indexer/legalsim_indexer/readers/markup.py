"""Helpers shared by the readers of XML and of zipped documents."""

import io
import re
import zipfile
import zlib

from lxml import etree

from legalsim.errors import InputError
from legalsim.text.clean import NOTE_MARKS
from legalsim_indexer.readers.limits import DOCUMENT_BYTES, check_expansion, check_size

ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError)


def parse_xml(data: bytes) -> etree._Element:
    """Return the root of an XML document, without resolving entities. Raise InputError if it is damaged."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"damaged XML: {error}") from error


def local_name(element: etree._Element) -> str:
    """Return an element's tag without its namespace, in which alone Word's two dialects differ."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attribute(element: etree._Element | None, name: str = "val") -> str | None:
    """Return the value of an attribute in any namespace, or None if it or the element is missing."""
    if element is None:
        return None
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), None)


def parse_integer(value: str | None, default: int) -> int:
    """Return an attribute's value as a whole number of up to six digits, or `default` if it is not one."""
    return int(value) if value and re.fullmatch("[0-9]{1,6}", value) else default


class Package:
    """The XML parts of a zipped document. `kind` names it in an error."""

    def __init__(self, data: bytes, kind: str) -> None:
        self._packed, self._unpacked, self._damaged = len(data), 0, InputError(f"a damaged {kind}")
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except (*ZIP_ERRORS, ValueError, OSError) as error:
            raise self._damaged from error
        self.names = set(self._archive.namelist())

    def part(self, name: str) -> etree._Element | None:
        """Return the parsed XML part with this name, or None if there is none."""
        return parse_xml(self.read(name)) if name in self.names else None

    def read(self, name: str) -> bytes:
        """Return the bytes of a part. Raise InputError if it is damaged, or if too much has been unpacked."""
        self._unpacked += self._archive.getinfo(name).file_size
        check_expansion(self._packed, self._unpacked)
        check_size(self._unpacked, DOCUMENT_BYTES)
        try:
            return self._archive.read(name)
        except (*ZIP_ERRORS, RuntimeError, ValueError, OSError) as error:
            raise self._damaged from error


def to_superscript(text: str) -> str:
    """Return a superscript's text with its digits as superscript digits. Letters, as in "4th", are unchanged."""
    return text.translate(NOTE_MARKS)
