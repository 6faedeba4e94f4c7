"""Check that a downloaded file is whole, by its checksum or by its own structure."""

import tarfile
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path, PurePosixPath

import orjson

from legalsim_indexer.download.site import RemoteFile, has_checksum
from legalsim_indexer.readers.markup import ZIP_ERRORS
from legalsim_indexer.readers.sources import has_end_marker

_PARQUET_MARK = b"PAR1"
_PDF_TAIL = 2048  # bytes, within which a PDF marks its end


def _is_whole_json(path: Path) -> bool:
    return isinstance(orjson.loads(path.read_bytes()), dict | list)


def _is_whole_case_page(path: Path) -> bool:
    """Return whether the Caselaw Access Project's HTML of a case closes every section that it opens."""
    page = path.read_bytes()
    return 0 < page.count(b"<section") == page.count(b"</section>")


def _is_whole_pdf(path: Path) -> bool:
    return b"%%EOF" in path.read_bytes()[-_PDF_TAIL:]


def _is_whole_parquet(path: Path) -> bool:
    with open(path, "rb") as file:
        opening = file.read(len(_PARQUET_MARK))
        file.seek(max(0, path.stat().st_size - len(_PARQUET_MARK)))
        return opening == file.read() == _PARQUET_MARK


def _is_whole_zip(path: Path) -> bool:
    with zipfile.ZipFile(path) as archive:
        return archive.testzip() is None


def _is_whole_tar(path: Path) -> bool:
    with tarfile.open(path) as archive:
        archive.getmembers()
        return has_end_marker(archive)


_CHECKS: dict[str, Callable[[Path], bool]] = {
    ".json": _is_whole_json,
    ".html": _is_whole_case_page,
    ".pdf": _is_whole_pdf,
    ".parquet": _is_whole_parquet,
    ".zip": _is_whole_zip,
}


def is_whole(path: Path, stored: RemoteFile) -> bool:
    """Return whether a file is the whole of `stored`, by its checksum or, where the site gives none, its structure."""
    if stored.size not in (None, path.stat().st_size):
        return False
    if (matches := has_checksum(path, stored)) is not None:
        return matches
    try:
        return _CHECKS.get(PurePosixPath(stored.key).suffix, _is_whole_tar)(path)
    except (*ZIP_ERRORS, tarfile.TarError, EOFError, zlib.error, OSError, ValueError):
        return False
