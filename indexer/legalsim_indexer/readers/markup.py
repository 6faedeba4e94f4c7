"""What the readers of XML and of zipped documents share."""

import io
import zipfile
import zlib

from lxml import etree

from legalsim.errors import InputError
from legalsim.text.clean import NOTE_MARKS
from legalsim_indexer.readers.limits import DOCUMENT_BYTES, check_expansion, check_size

ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError)


def parse_xml(data: bytes) -> etree._Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"damaged XML: {error}") from error


def local_name(element: etree._Element) -> str:
    """Word's two dialects differ only in their namespaces."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def attribute(element: etree._Element | None, name: str = "val") -> str | None:
    values = (value for key, value in element.items() if key.rpartition("}")[2] == name) if element is not None else ()
    return next(iter(values), None)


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
        return parse_xml(self.read(name)) if name in self.names else None

    def read(self, name: str) -> bytes:
        self._unpacked += self._archive.getinfo(name).file_size
        check_expansion(self._packed, self._unpacked)
        check_size(self._unpacked, DOCUMENT_BYTES)
        try:
            return self._archive.read(name)
        except (*ZIP_ERRORS, RuntimeError, ValueError, OSError) as error:
            raise self._damaged from error


def raised(text: str) -> str:
    """A superscript. Its digits are a note's mark; the "th" of a date stays as it is."""
    return text.translate(NOTE_MARKS)
