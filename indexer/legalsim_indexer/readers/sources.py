"""The bytes of files, and of the members of zips."""

import io
import lzma
import os
import stat
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from legalsim.errors import InputError
from legalsim_indexer.readers import limits
from legalsim_indexer.readers.markup import ZIP_ERRORS
from legalsim_indexer.readers.tables import TABLE_SUFFIXES

HIDDEN = "hidden, since its name starts with a dot"
_CLUTTER = ("__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Source:
    path: str
    """As shown to the user; a member of a zip is `archive.zip/member`."""
    data: bytes

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name


@dataclass(frozen=True)
class Skipped:
    path: str
    reason: str


@contextmanager
def naming(path: object) -> Iterator[None]:
    """Puts a file's name in front of a fault found while reading it."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def is_clutter(name: str) -> bool:
    """What operating systems, editors and git leave in folders. It is passed over without a word."""
    return name.startswith(("._", "~$", ".~lock.", ".git")) or name in _CLUTTER


def shown_path(path: Path) -> str:
    return os.fsencode(path.as_posix()).decode(errors="replace")


def _limit(name: str) -> int:
    return limits.TABLE_BYTES if name.lower().endswith((*TABLE_SUFFIXES, ".zip")) else limits.DOCUMENT_BYTES


def read_file(path: Path) -> Source:
    """One file, unpacked if it ends in .xz. Faults do not name it: see `naming`."""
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


def read_sources(files: Sequence[Path]) -> Iterator[Source | Skipped]:
    for path in files:
        try:
            _check_regular(path)
            if path.suffix.lower() == ".zip":
                yield from _members(path.as_posix(), path, path.stat().st_size, 1, [0])
            else:
                yield read_file(path)
        except InputError as error:
            yield Skipped(shown_path(path), str(error))


def _members(
    shown: str, file: Path | io.BytesIO, outer_size: int, depth: int, unpacked: list[int]
) -> Iterator[Source | Skipped]:
    """`unpacked` counts across nested archives, so that nesting cannot multiply the limit."""
    if depth > limits.ARCHIVE_DEPTH:
        raise InputError(f"archives nested more than {limits.ARCHIVE_DEPTH} deep")
    try:
        archive = zipfile.ZipFile(file)
    except PermissionError as error:
        raise InputError("permission denied") from error
    except (*ZIP_ERRORS, OSError, ValueError) as error:
        raise InputError("a damaged zip") from error
    with archive:
        unpacked[0] += sum(member.file_size for member in archive.infolist())
        limits.check_expansion(outer_size, unpacked[0])
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            name = member.filename.replace("\\", "/")
            parts = [part for part in name.split("/") if part not in (".", "..")]
            if member.is_dir() or any(map(is_clutter, parts)):
                continue
            path = f"{shown}/{name}"
            try:
                if any(part.startswith(".") for part in parts):
                    raise InputError(HIDDEN)
                if member.flag_bits & 1:
                    raise InputError("encrypted: unzip it with its password first")
                limits.check_size(member.file_size, _limit(name))
                data = archive.read(member)
                if name.lower().endswith(".zip"):
                    yield from _members(path, io.BytesIO(data), outer_size, depth + 1, unpacked)
                else:
                    yield Source(path, data)
            except InputError as error:
                yield Skipped(path, str(error))
            except (*ZIP_ERRORS, OSError, ValueError):
                yield Skipped(path, "damaged inside its zip")
