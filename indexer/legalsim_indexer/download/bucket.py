"""A public S3 bucket over plain HTTP: its listings, and its files, resumed and verified."""

import hashlib
import http.client
import re
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar
from urllib.parse import quote, urlencode, urlsplit

from lxml import etree
from urllib3.exceptions import MaxRetryError
from urllib3.util import Retry

from legalsim.errors import DownloadError, InputError
from legalsim_indexer.readers.markup import parse_xml

T = TypeVar("T")
TRIES = 6  # in a row with no progress
FIRST_PAUSE = 1.0  # seconds. The second try follows at once, and each later one waits twice as long as the last.
_TIMEOUT = 60  # seconds
_BLOCK = 1 << 20  # bytes
_LONGEST_LISTING = 20 << 20  # bytes
_PASSING = (408, 429, 500, 502, 503, 504)
_CHANGED = (404, 412, 416)


@dataclass(frozen=True)
class Stored:
    key: str
    size: int
    etag: str
    """Changes with the content. For a file that was uploaded in one piece it is the MD5."""


class ChangedError(DownloadError):
    """A file has gone or changed since it was listed, as one does when the data set merges its parts."""


class _BrokenOffError(Exception):
    """A failure that another try may get past."""


class Bucket:
    def __init__(self, url: str) -> None:
        if urlsplit(url).scheme not in ("http", "https") or not urlsplit(url).hostname:
            raise InputError(f"'{url}' is no address to download from. It must start with https:// or http://.")
        self.url = url.rstrip("/")

    def _open(self, path: str, headers: dict[str, str]) -> http.client.HTTPResponse:
        try:
            return urllib.request.urlopen(urllib.request.Request(self.url + path, headers=headers), timeout=_TIMEOUT)
        except urllib.error.HTTPError as error:
            if error.code in _PASSING:
                raise _BrokenOffError(f"it answered {error.code} {error.reason}") from error
            answer = f"{self.url}{path} answered {error.code} {error.reason}."
            is_of_a_file = not path.startswith("/?")
            raise (ChangedError if is_of_a_file and error.code in _CHANGED else DownloadError)(answer) from error
        except (OSError, http.client.HTTPException) as error:
            raise _BrokenOffError(getattr(error, "reason", error)) from error

    def _patiently(self, attempt: Callable[[], T], progress: Callable[[], int] = int) -> T:
        """Tries again after each failure that may pass. Any progress starts the count afresh."""
        afresh = Retry(total=TRIES - 1, backoff_factor=FIRST_PAUSE)
        retry, reached = afresh, progress()
        while True:
            try:
                return attempt()
            except _BrokenOffError as error:
                if progress() > reached:
                    retry, reached = afresh, progress()
                try:
                    retry = retry.increment(error=error)
                except MaxRetryError:
                    advice = "What has arrived is kept, and the same command goes on from there."
                    raise DownloadError(f"{self.url} could not be read: {error}. {advice}") from error
                retry.sleep()

    @staticmethod
    def _read(response: http.client.HTTPResponse, most: int) -> bytes:
        try:
            return response.read(most)
        except (OSError, http.client.HTTPException) as error:
            raise _BrokenOffError(error) from error

    def _pages(self, **query: str) -> Iterator[etree._Element]:
        def page() -> etree._Element:
            with self._open(f"/?{urlencode({'list-type': '2', **query}, quote_via=quote)}", {}) as response:
                data = self._read(response, _LONGEST_LISTING)
            if response.length:
                raise _BrokenOffError("its listing was cut short")
            if b"ListBucketResult" not in data[:400]:
                raise DownloadError(f"{self.url} does not answer as the data set's store would.")
            return parse_xml(data)

        while True:
            yield (listed := self._patiently(page))
            token = listed.findtext("{*}NextContinuationToken")
            if listed.findtext("{*}IsTruncated") != "true":
                return
            if not token or token == query.get("continuation-token"):
                raise DownloadError(f"{self.url} gave part of a listing, and no way to the rest.")
            query["continuation-token"] = token

    def folders(self, prefix: str) -> list[str]:
        pages = self._pages(prefix=prefix, delimiter="/")
        return [one.text or "" for page in pages for one in page.iterfind("{*}CommonPrefixes/{*}Prefix")]

    def files(self, prefix: str) -> list[Stored]:
        listed = (one for page in self._pages(prefix=prefix) for one in page.iterfind("{*}Contents"))
        return [
            Stored(
                one.findtext("{*}Key", ""), int(one.findtext("{*}Size", "0")), one.findtext("{*}ETag", "").strip('"')
            )
            for one in listed
        ]

    def fetch(self, stored: Stored, partial: Path, advance: Callable[[int], None]) -> None:
        """Brings `partial` up to the whole file, from wherever it had reached. `advance` is given bytes."""

        def size() -> int:
            return partial.stat().st_size

        def rest() -> None:
            headers = {"If-Match": f'"{stored.etag}"'} if stored.etag else {}
            headers |= {"Range": f"bytes={size()}-"} if size() else {}
            with self._open(f"/{quote(stored.key)}", headers) as response, open(partial, "ab") as file:
                if response.status != http.client.PARTIAL_CONTENT:
                    advance(-size())
                    file.truncate(0)
                    file.seek(0)
                while file.tell() < stored.size and (block := self._read(response, _BLOCK)):
                    advance(file.write(block))
            if size() < stored.size:
                raise _BrokenOffError("the connection broke off")

        partial.touch()
        advance(size())
        if size() < stored.size:
            self._patiently(rest, size)


def has_checksum(path: Path, stored: Stored) -> bool | None:
    """None for a file that was uploaded in parts, whose ETag is not the MD5 of the whole."""
    if not re.fullmatch("[0-9a-f]{32}", stored.etag):
        return None
    with open(path, "rb") as file:
        return hashlib.file_digest(file, lambda: hashlib.md5(usedforsecurity=False)).hexdigest() == stored.etag
