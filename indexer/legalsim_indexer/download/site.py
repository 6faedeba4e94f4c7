"""Download a web site's files, with retries, resuming and checksums, and without credentials."""

import hashlib
import http.client
import re
import urllib.error
import urllib.request
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import quote, urlsplit

import orjson
from tenacity import Retrying, retry_if_exception_type, stop_after_attempt, wait_exponential

from legalsim.errors import DownloadError, InputError

TRIES = 6  # in a row with no progress
FIRST_PAUSE = 0.5  # seconds, doubled at each try
TIMEOUT = 60  # seconds
ADVICE = "What has arrived is kept, and the same command goes on from there."
_BLOCK = 1 << 20  # bytes
_MAX_PARALLEL_REQUESTS = 4
_TEMPORARY = (408, 429, 500, 502, 503, 504, 520, 521, 522, 523, 524)  # Those from 520 on are Cloudflare's.
_CHANGED = (404, 412, 416)
_USER_AGENT = "legalsim"

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class RemoteFile:
    """A file on a site. `key` is its path there."""

    key: str
    size: int | None
    """In bytes. It is None if the site does not say."""
    etag: str
    """Changes with the content. For a file that was uploaded to a bucket in one piece it is the MD5."""
    has_strong_etag: bool = True
    """False if `etag` is a weak one, or only the date of the last change. No request can be conditional on those."""
    subfolder: str = ""
    """The folder, within that of the download, under which its key is saved."""

    @property
    def path(self) -> str:
        """Return its path within the folder of the download."""
        return f"{self.subfolder}/{self.key}" if self.subfolder else self.key


class ChangedError(DownloadError):
    """A file has gone or changed since it was listed, as one does when a data set merges its parts."""


class _BrokenOffError(Exception):
    """A failure that another try may get past."""


class Site:
    """A site of static files, or a mirror of one, at an HTTP address."""

    def __init__(self, url: str) -> None:
        if urlsplit(url).scheme not in ("http", "https") or not urlsplit(url).hostname:
            raise InputError(f"'{url}' is no address to download from. It must start with https:// or http://.")
        self.url = url.rstrip("/")

    def find_file(self, key: str) -> RemoteFile | None:
        """Return the file with this key, without downloading it, or None if the site has none."""
        try:
            with self._with_retries(lambda: self._open(key, {}, "HEAD")) as response:
                headers = response.headers
        except ChangedError:
            return None
        length, etag = headers.get("Content-Length", ""), headers.get("ETag", "")
        size = int(length) if length.isdecimal() else None
        if etag and not etag.startswith("W/"):
            return RemoteFile(key, size, etag.strip('"'))
        return RemoteFile(key, size, etag or headers.get("Last-Modified", ""), has_strong_etag=False)

    def find_files(self, keys: Sequence[str]) -> list[RemoteFile | None]:
        """Return what `find_file` does for each key. A few are asked for at a time."""
        pool = ThreadPoolExecutor(_MAX_PARALLEL_REQUESTS)
        try:
            return list(pool.map(self.find_file, keys))
        finally:
            pool.shutdown(cancel_futures=True)

    def read_json(self, key: str) -> Any:
        """Return the value in a small JSON file. Raise DownloadError if there is no such file, or it is not JSON."""
        try:
            return orjson.loads(self._with_retries(lambda: self._read_whole(key)))
        except orjson.JSONDecodeError as error:
            raise DownloadError(
                f"{self.url}/{key} is not JSON. A proxy or a sign-in page may have answered."
            ) from error

    def fetch(self, stored: RemoteFile, partial: Path, advance: Callable[[int], None]) -> None:
        """Download the rest of a file into `partial`, and call `advance` with each number of bytes that arrives.

        A file of unknown size cannot be resumed, so it is downloaded from its start.
        """
        size = stored.size
        if size is None:
            partial.write_bytes(self._with_retries(lambda: self._read_whole(stored.key)))
            return
        partial.touch()
        advance(partial.stat().st_size)
        while partial.stat().st_size < size:
            self._with_retries(self._extend, stored, size, partial, partial.stat().st_size, advance)

    def _with_retries(self, request: Callable[..., _Result], *arguments: Any) -> _Result:
        """Return a request's result, trying it again after a temporary failure. Raise DownloadError in the end."""
        retrying = Retrying(
            retry=retry_if_exception_type(_BrokenOffError),
            stop=stop_after_attempt(TRIES),
            wait=wait_exponential(FIRST_PAUSE),
            reraise=True,
        )
        try:
            return retrying(request, *arguments)
        except _BrokenOffError as error:
            raise DownloadError(f"{self.url} could not be read: {error}. {ADVICE}") from error

    def _read_whole(self, key: str) -> bytes:
        with self._open(key, {}) as response:
            try:
                return response.read()
            except (OSError, http.client.HTTPException) as error:
                raise _BrokenOffError("the connection broke off") from error

    def _extend(
        self, stored: RemoteFile, size: int, partial: Path, reached: int, advance: Callable[[int], None]
    ) -> None:
        """Add to `partial` what one request brings. Raise _BrokenOffError unless it grows past `reached` bytes."""
        headers = {"If-Match": f'"{stored.etag}"'} if stored.etag and stored.has_strong_etag else {}
        if start := partial.stat().st_size:
            headers["Range"] = f"bytes={start}-"
        with open(partial, "ab") as file, self._open(stored.key, headers) as response:
            if response.status != http.client.PARTIAL_CONTENT:
                advance(-file.tell())
                file.truncate(0)
                file.seek(0)
            while file.tell() < size and (block := self._read_block(response)):
                advance(file.write(block))
            if file.tell() <= reached:
                raise _BrokenOffError("the connection broke off")

    def _open(self, key: str, headers: dict[str, str], method: str = "GET") -> http.client.HTTPResponse:
        url = f"{self.url}/{quote(key)}"
        request = urllib.request.Request(url, headers={"User-Agent": _USER_AGENT, **headers}, method=method)
        try:
            return urllib.request.urlopen(request, timeout=TIMEOUT)
        except urllib.error.HTTPError as error:
            if method == "HEAD" and error.code in (http.client.METHOD_NOT_ALLOWED, http.client.NOT_IMPLEMENTED):
                return self._open(key, headers)
            if error.code in _TEMPORARY:
                raise _BrokenOffError(f"it answered {error.code} {error.reason}") from error
            kind = ChangedError if error.code in _CHANGED else DownloadError
            raise kind(f"{url} answered {error.code} {error.reason}.") from error
        except (OSError, http.client.HTTPException) as error:
            raise _BrokenOffError(getattr(error, "reason", error)) from error

    @staticmethod
    def _read_block(response: http.client.HTTPResponse) -> bytes:
        """Return the next block of a response, or nothing if it has ended or the connection has failed."""
        try:
            return response.read(_BLOCK)
        except (OSError, http.client.HTTPException):
            return b""


def has_checksum(path: Path, stored: RemoteFile) -> bool | None:
    """Return whether a file's MD5 is the listed one, or None if that is not known.

    The ETag of a file that was uploaded in parts is not the MD5 of the whole.
    """
    if not re.fullmatch("[0-9a-f]{32}", stored.etag):
        return None
    with open(path, "rb") as file:
        return hashlib.file_digest(file, lambda: hashlib.md5(usedforsecurity=False)).hexdigest() == stored.etag
