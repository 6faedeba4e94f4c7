"""Read the bytes of files, and of the members of zips and tars."""

import io
import lzma
import os
import stat
import tarfile
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from legalsim.errors import InputError
from legalsim_indexer.readers import limits
from legalsim_indexer.readers.markup import ZIP_ERRORS
from legalsim_indexer.readers.tables import TABLE_SUFFIXES

HIDDEN = "hidden, since its name starts with a dot"
_CLUTTER = ("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini")
_TAR_SUFFIXES = (".tar", ".tar.gz", ".tgz", ".tar.xz", ".tar.bz2")
_ZIP_IS_ENCRYPTED = 0x1
_ZIP_NAME_IS_UTF8 = 0x800
_ARCHIVE_ERRORS = (*ZIP_ERRORS, tarfile.TarError, lzma.LZMAError, OSError, ValueError)


@dataclass(frozen=True)
class Source:
    """The content of one file, or of one member of an archive."""

    path: str
    """As shown to the user; a member of a zip is `archive.zip/member`."""
    data: bytes

    @property
    def name(self) -> str:
        """Return the file's name without its folders."""
        return PurePosixPath(self.path).name


@dataclass(frozen=True)
class Skipped:
    """A file, or a part of one, that was not read, and why."""

    path: str
    reason: str


@contextmanager
def prefix_errors(path: object) -> Iterator[None]:
    """Put the path in front of the message of any InputError that the block raises."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def is_clutter(name: str) -> bool:
    """Return whether a file is one that an operating system, an editor, git or legalsim leaves in folders.

    Such a file is skipped without a note.
    """
    return name.startswith(("._", "~$", ".~lock.", ".git", ".legalsim-")) or name in _CLUTTER


def shown_path(path: Path) -> str:
    """Return a path as printable text with forward slashes."""
    return os.fsencode(path.as_posix()).decode(errors="replace")


def _limit(name: str) -> int:
    return limits.TABLE_BYTES if name.lower().endswith(TABLE_SUFFIXES) or is_archive(name) else limits.DOCUMENT_BYTES


def read_file(path: Path) -> Source:
    """Return the content of one file, decompressed if its name ends in .xz.

    An InputError does not name the file. Use `prefix_errors` for that.
    """
    shown = shown_path(path)
    limit = _limit(shown.removesuffix(".xz"))
    try:
        limits.check_size(path.stat().st_size, limit)
        with lzma.open(path) if path.suffix == ".xz" else open(path, "rb") as file:
            data = file.read() if path.suffix != ".xz" and path.is_file() else file.read(limit + 1)
    except OSError as error:
        raise InputError((error.strerror or "cannot be read").lower()) from error
    except (lzma.LZMAError, EOFError) as error:
        raise InputError("a damaged xz file") from error
    limits.check_size(len(data), limit)
    return Source(shown.removesuffix(".xz"), data)


def _check_regular(path: Path) -> None:
    try:
        is_regular = stat.S_ISREG(path.stat().st_mode)
    except OSError as error:
        is_dangling = isinstance(error, FileNotFoundError) and os.path.islink(path)
        raise InputError("a link to nothing" if is_dangling else (error.strerror or "unreadable").lower()) from error
    if not is_regular:
        raise InputError("not a regular file")


def is_archive(name: str) -> bool:
    """Return whether a file's name is that of a zip or a tar."""
    return name.lower().endswith((".zip", *_TAR_SUFFIXES))


def has_end_marker(archive: tarfile.TarFile) -> bool:
    """Return whether a tar that has been read to its end closes with a block of zeros.

    tarfile itself takes a file that is cut short between two members for a whole one.
    """
    archive.fileobj.seek(archive.offset)
    return archive.fileobj.read(tarfile.BLOCKSIZE) == bytes(tarfile.BLOCKSIZE)


def read_sources(files: Sequence[Path]) -> Iterator[Source | Skipped]:
    """Yield the content of each file and of each member of an archive, or a `Skipped` if it is unreadable."""
    for path in files:
        try:
            _check_regular(path)
            if is_archive(path.name):
                yield from _Archive(path.stat().st_size).members(shown_path(path), path, depth=1)
            else:
                yield read_file(path)
        except InputError as error:
            yield Skipped(shown_path(path), str(error))


class _Entry(NamedTuple):
    name: str
    size: int
    read: Callable[[], bytes]


def _zip_name(member: zipfile.ZipInfo) -> str:
    """Return a member's name. macOS writes names in UTF-8, and does not set the flag that says so."""
    if not member.flag_bits & _ZIP_NAME_IS_UTF8:
        with suppress(UnicodeError):
            return member.filename.encode("cp437").decode("utf-8")
    return member.filename


def _refuse(reason: str) -> bytes:
    raise InputError(reason)


class _Archive:
    """An archive and those within it. What they unpack to is counted together, so nesting cannot multiply a limit."""

    def __init__(self, size: int) -> None:
        self._size, self._unpacked = size, 0

    def _count(self, size: int) -> None:
        self._unpacked += size
        limits.check_expansion(self._size, self._unpacked)

    def _zipped(self, file: Path | io.BytesIO) -> Iterator[_Entry]:
        try:
            archive = zipfile.ZipFile(file)
        except PermissionError as error:
            raise InputError("permission denied") from error
        except (*ZIP_ERRORS, OSError, ValueError) as error:
            raise InputError("a damaged zip") from error
        with archive:
            self._count(sum(member.file_size for member in archive.infolist()))
            for member in sorted(archive.infolist(), key=_zip_name):
                if member.flag_bits & _ZIP_IS_ENCRYPTED:
                    yield _Entry(_zip_name(member), 0, partial(_refuse, "encrypted: unzip it with its password first"))
                elif not member.is_dir():
                    yield _Entry(_zip_name(member), member.file_size, partial(archive.read, member))

    def _tarred(self, file: Path | io.BytesIO) -> Iterator[_Entry]:
        """Yield a tar's entries in its own order, since a compressed one can only be read from its start."""
        count = 0
        try:
            with (
                open(file, "rb") if isinstance(file, Path) else file as stream,
                tarfile.open(fileobj=stream) as archive,
            ):
                while member := archive.next():
                    self._count(member.size + tarfile.BLOCKSIZE)
                    name = os.fsencode(member.name).decode(errors="replace")
                    if member.isfile() and (content := archive.extractfile(member)):
                        yield _Entry(name, member.size, content.read)
                    elif not member.isdir():
                        yield _Entry(name, 0, partial(_refuse, "a link or a device, and not a file"))
                    count += 1
                if not has_end_marker(archive):
                    raise EOFError
        except PermissionError as error:
            raise InputError("permission denied") from error
        except _ARCHIVE_ERRORS as error:
            rest = f": whatever follows its first {count:,} entries is lost" if count else ""
            raise InputError(f"a damaged or incomplete tar{rest}") from error

    def members(self, shown: str, file: Path | io.BytesIO, depth: int) -> Iterator[Source | Skipped]:
        """Yield an archive's files, and those of any archive inside it. `shown` is its path for messages."""
        if depth > limits.ARCHIVE_DEPTH:
            raise InputError(f"archives nested more than {limits.ARCHIVE_DEPTH} deep")
        for entry in self._zipped(file) if shown.lower().endswith(".zip") else self._tarred(file):
            name = entry.name.replace("\\", "/").removeprefix("./")
            parts = [part for part in name.split("/") if part not in (".", "..")]
            if any(map(is_clutter, parts)):
                continue
            path = f"{shown}/{name}"
            try:
                if any(part.startswith(".") for part in parts):
                    raise InputError(HIDDEN)
                limits.check_size(entry.size, _limit(name))
                data = entry.read()
                if is_archive(name):
                    yield from self.members(path, io.BytesIO(data), depth + 1)
                else:
                    yield Source(path, data)
            except InputError as error:
                yield Skipped(path, str(error))
            except _ARCHIVE_ERRORS:
                yield Skipped(path, "damaged inside its archive")
