"""Judgments and drafts, from a file of any supported kind."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from legalsim.errors import InputError
from legalsim_indexer.readers.decoding import decode, decode_as_saved, tidy
from legalsim_indexer.readers.limits import DOCUMENT_BYTES, TEXT_CHARACTERS, check_size
from legalsim_indexer.readers.markup import docx_text, html_text
from legalsim_indexer.readers.metadata import COLUMNS, with_iso_dates
from legalsim_indexer.readers.sources import Skipped, Source, naming, read_file
from legalsim_indexer.readers.tables import TABLE_SUFFIXES, read_records

_TEXT_SUFFIXES = ("", ".txt", ".text", ".md")
_SUFFIXES = (*_TEXT_SUFFIXES, ".pdf", ".docx", ".html", ".htm", ".xhtml")
_TEXT_COLUMNS = dict.fromkeys(("text", "fulltext", "judgmenttext", "judgment", "judgement", "content", "body"), "text")


@dataclass(frozen=True)
class Document:
    path: str
    id: str
    text: str
    fields: dict[str, str] = field(default_factory=dict)
    """Metadata that came in the same record as the text."""


def document_text(source: Source) -> str:
    """The text of a file that holds one document. Its content counts for more than its name."""
    suffix, data = PurePosixPath(source.path).suffix.lower(), source.data
    check_size(len(data), DOCUMENT_BYTES)
    if not data.strip():
        raise InputError("an empty file")
    if b"%PDF-" in data[:1024] or suffix == ".pdf":
        from legalsim_indexer.readers.pdf import pdf_text

        text = tidy(pdf_text(data))
    elif suffix in (".docx", ".doc") or data.startswith(b"PK\x03\x04"):
        text = tidy(docx_text(data))
    elif suffix in (".html", ".htm", ".xhtml") or re.match(rb"\W*<(?:!doctype html|html)", data[:200], re.I):
        text = tidy(html_text(data))
    elif data.startswith(b"{\\rtf"):
        raise InputError("an RTF file: save it as .docx or text")
    else:
        text = decode(data)
    return checked_text(text)


def checked_text(text: str) -> str:
    check_size(len(text), TEXT_CHARACTERS)
    if not re.search(r"[^\W\d_]", text):
        raise InputError("it holds no words")
    return text.rstrip()


def read_text(path: Path) -> str:
    with naming(path):
        return document_text(read_file(path))


def read_text_as_saved(path: Path) -> tuple[str, Callable[[int], int]]:
    """A file's text, and a map from its offsets to those of the file, whose line ends may be two characters."""
    with naming(path):
        source = read_file(path)
        text, returns = document_text(source), []
        if path.suffix.lower() in _TEXT_SUFFIXES and b"\r" in source.data and not source.data.startswith(b"%PDF"):
            saved = decode_as_saved(source.data)
            returns = [match.start() - count for count, match in enumerate(re.finditer("\r\n", saved))]
    return text, lambda offset: offset + bisect_left(returns, offset)


def read_documents(source: Source) -> Iterator[Document | Skipped]:
    path = PurePosixPath(source.path)
    try:
        if path.suffix.lower() in TABLE_SUFFIXES:
            yield from _table_documents(source)
        elif path.suffix.lower() in _SUFFIXES:
            yield Document(source.path, path.stem, document_text(source))
        else:
            raise InputError(f"{path.suffix} is not a kind of file that is read: use text, PDF, HTML or DOCX")
    except InputError as error:
        yield Skipped(source.path, str(error))


def _table_documents(source: Source) -> Iterator[Document | Skipped]:
    records = with_iso_dates(read_records(source.name, source.data, _TEXT_COLUMNS | COLUMNS))
    if not any("text" in record.fields for record in records):
        raise InputError("a table with no 'text' column; if it is metadata, give it with --metadata")
    stem = PurePosixPath(source.path).stem
    for number, record in enumerate(records, 1):
        place, fields = f"{source.path}:{record.line}", dict(record.fields)
        try:
            if record.fault:
                raise InputError(record.fault)
            text = checked_text(fields.pop("text", ""))
            yield Document(place, fields.get("id") or (f"{stem}-{number}" if len(records) > 1 else stem), text, fields)
        except InputError as error:
            yield Skipped(place, str(error))
