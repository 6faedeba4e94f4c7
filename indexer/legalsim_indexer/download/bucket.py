"""List a public S3 bucket and download its files, with resuming and checksums and without credentials."""

import hashlib
import http.client
import re
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn
from urllib.parse import quote, urlsplit

from obstore.exceptions import BaseError
from obstore.store import S3Store
from tenacity import Retrying, retry_if_exception_type, stop_after_attempt, wait_exponential

from legalsim.errors import DownloadError, InputError

if TYPE_CHECKING:
    from obstore import ObjectMeta

TRIES = 6  # in a row with no progress
FIRST_PAUSE = 0.5  # seconds, doubled at each try
_TIMEOUT = 60  # seconds
_BLOCK = 1 << 20  # bytes
_TEMPORARY = (408, 429, 500, 502, 503, 504)
_CHANGED = (404, 412, 416)
_ADVICE = "What has arrived is kept, and the same command goes on from there."


@dataclass(frozen=True)
class RemoteFile:
    """A file in a bucket, with its size in bytes."""

    key: str
    size: int
    etag: str
    """Changes with the content. For a file that was uploaded in one piece it is the MD5."""


class ChangedError(DownloadError):
    """A file has gone or changed since it was listed, as one does when the data set merges its parts."""


class _BrokenOffError(Exception):
    """A failure that another try may get past."""


def _no_credentials() -> NoReturn:
    """Take the place of obstore's own search for credentials. Unsigned requests never call this."""
    raise DownloadError("A public bucket is read without credentials.")


def _stored(listed: "ObjectMeta") -> RemoteFile:
    return RemoteFile(listed["path"], listed["size"], (listed["e_tag"] or "").strip('"'))


class Bucket:
    """A public bucket, or a mirror of one, at an HTTP address."""

    def __init__(self, url: str) -> None:
        if urlsplit(url).scheme not in ("http", "https") or not urlsplit(url).hostname:
            raise InputError(f"'{url}' is no address to download from. It must start with https:// or http://.")
        self.url = url.rstrip("/")

    @contextmanager
    def _store(self) -> Iterator[S3Store]:
        """Yield a client for listings, and turn its errors into DownloadError."""
        backoff = timedelta(seconds=FIRST_PAUSE)
        try:
            yield S3Store(
                "unused",  # The address itself names the bucket.
                endpoint=self.url,
                aws_endpoint_url_s3=self.url,  # Otherwise the environment's would win.
                virtual_hosted_style_request=True,
                skip_signature=True,
                credential_provider=_no_credentials,
                client_options={"allow_http": True, "timeout": timedelta(seconds=_TIMEOUT)},
                retry_config={"max_retries": TRIES - 1, "backoff": {"init_backoff": backoff}},
            )
        except (BaseError, OSError, ValueError) as error:
            cause = str(error).partition("\n")[0]
            raise DownloadError(f"{self.url} could not be read: {cause}. {_ADVICE}") from error

    def folders(self, folder: str) -> list[str]:
        """Return the keys of the folders directly inside a folder, each ending in a slash."""
        with self._store() as store:
            return [f"{key}/" for key in store.list_with_delimiter(folder)["common_prefixes"]]

    def files(self, folder: str) -> list[RemoteFile]:
        """Return the files inside a folder, at any depth."""
        with self._store() as store:
            return [_stored(listed) for listed in store.list(folder).collect()]

    def file(self, key: str) -> RemoteFile | None:
        """Return the file with this key, or None if the bucket has none."""
        with self._store() as store:
            try:
                return _stored(store.head(key))
            except FileNotFoundError:
                return None

    def fetch(self, stored: RemoteFile, partial: Path, advance: Callable[[int], None]) -> None:
        """Download the rest of a file into `partial`, and call `advance` with each number of bytes that arrives."""
        retrying = Retrying(
            retry=retry_if_exception_type(_BrokenOffError),
            stop=stop_after_attempt(TRIES),
            wait=wait_exponential(FIRST_PAUSE),
            reraise=True,
        )
        partial.touch()
        advance(partial.stat().st_size)
        try:
            while partial.stat().st_size < stored.size:
                retrying(self._extend, stored, partial, partial.stat().st_size, advance)
        except _BrokenOffError as error:
            raise DownloadError(f"{self.url} could not be read: {error}. {_ADVICE}") from error

    def _extend(self, stored: RemoteFile, partial: Path, reached: int, advance: Callable[[int], None]) -> None:
        """Add to `partial` what one request brings. Raise _BrokenOffError unless it grows past `reached` bytes."""
        with open(partial, "ab") as file, self._open(stored, file.tell()) as response:
            if response.status != http.client.PARTIAL_CONTENT:
                advance(-file.tell())
                file.truncate(0)
                file.seek(0)
            while file.tell() < stored.size and (block := self._read(response)):
                advance(file.write(block))
            if file.tell() <= reached:
                raise _BrokenOffError("the connection broke off")

    def _open(self, stored: RemoteFile, start: int) -> http.client.HTTPResponse:
        url = f"{self.url}/{quote(stored.key)}"
        headers = {"If-Match": f'"{stored.etag}"'} if stored.etag else {}
        if start:
            headers["Range"] = f"bytes={start}-"
        try:
            return urllib.request.urlopen(urllib.request.Request(url, headers=headers), timeout=_TIMEOUT)
        except urllib.error.HTTPError as error:
            if error.code in _TEMPORARY:
                raise _BrokenOffError(f"it answered {error.code} {error.reason}") from error
            kind = ChangedError if error.code in _CHANGED else DownloadError
            raise kind(f"{url} answered {error.code} {error.reason}.") from error
        except (OSError, http.client.HTTPException) as error:
            raise _BrokenOffError(getattr(error, "reason", error)) from error

    @staticmethod
    def _read(response: http.client.HTTPResponse) -> bytes:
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
