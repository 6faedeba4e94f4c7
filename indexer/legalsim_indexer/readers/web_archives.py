"""Extract the text of a web archive (MHTML), as browsers and Word save a page in a single file."""

import re
from email import message_from_bytes
from email.errors import CloseBoundaryNotFoundDefect
from email.message import Message
from urllib.parse import unquote

from legalsim.errors import InputError
from legalsim_indexer.readers.decoding import decode
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.web_pages import html_text

_HEADERS = re.compile(rb"(?:[\w-]+:.*\n(?:[ \t].*\n)*)+")
_MIME_HEADER = re.compile(rb"^(?:mime-version:|content-type:\s*multipart/)", re.I | re.M)
_PADDED_LINE_BREAK = re.compile(rb"=[ \t]+(?=[\r\n])")  # RFC 2045 allows it, and `email` does not.
_MAX_HEADER_BYTES = 20_000  # bytes


def _from_first_header(data: bytes) -> bytes:
    data = data.removeprefix(b"\xef\xbb\xbf").lstrip()
    return data if b"\n" in data else data.replace(b"\r", b"\n")


def is_a_web_archive(data: bytes) -> bool:
    """Return whether a file opens with MIME headers."""
    headers = _HEADERS.match(_from_first_header(data[:_MAX_HEADER_BYTES]))
    return bool(headers and _MIME_HEADER.search(headers[0]))


def _content(part: Message) -> bytes:
    content = part.get_payload(decode=True)
    return content if isinstance(content, bytes) else b""


def _file_name(address: str) -> str:
    return unquote(address).removeprefix("cid:").strip("<> ").rpartition("/")[2]


def web_archive_text(data: bytes, extraction: Extraction) -> str:
    """Return the text of every page in a web archive: the main one, and then its frames, headers and footers."""
    archive = message_from_bytes(_PADDED_LINE_BREAK.sub(b"=", _from_first_header(data)))
    parts = [part for part in archive.walk() if not part.is_multipart()]
    shown = [part for part in parts if part.get_content_disposition() != "attachment"]
    extraction.not_read(len(parts) - len(shown), "attachment")
    if any(isinstance(defect, CloseBoundaryNotFoundDefect) for defect in archive.defects):
        extraction.unread.append("The web archive is cut short, so its end was not read.")
    sheets = {
        _file_name(str(part[header])): _content(part).decode(errors="replace")
        for part in parts
        for header in ("Content-Location", "Content-ID")
        if part.get_content_type() == "text/css" and header in part
    }
    pages = [part for part in shown if part.get_content_type() in ("text/html", "application/xhtml+xml")]
    texts = [
        html_text(_content(page), extraction, page.get_content_charset(), lambda link: sheets.get(_file_name(link)))
        for page in pages
        if _content(page).strip()
    ]
    if not pages and not archive.defects:
        texts = [decode(_content(part)) for part in shown if part.get_content_type() == "text/plain"]
    if not any(texts) and not extraction.omissions:
        raise InputError("a web archive that contains no page")
    return "\n".join(texts)
