"""The files under the paths that a user names, zips included."""

import io
import lzma
import os
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from legalsim.errors import InputError
from legalsim_indexer.readers import limits
from legalsim_indexer.readers.markup import ZIP_ERRORS
from legalsim_indexer.readers.tables import TABLE_SUFFIXES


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


def list_files(paths: Sequence[Path]) -> list[Path]:
    """Every file under the paths, once each, in a fixed order. Collections are passed over."""
    files: dict[str, Path] = {}
    for path in paths:
        if not path.exists():
            raise InputError(f"{path}: no such file or folder")
        if not path.is_dir():
            files.setdefault(os.path.abspath(path), path)
        for folder, folders, names in os.walk(path):
            if "revisions" in folders and ("manifest.json" in names or "stages" in folders):
                folders[:], names = [], []
            folders[:] = sorted(name for name in folders if not _is_clutter(name))
            for name in sorted(name for name in names if not _is_clutter(name)):
                files.setdefault(os.path.abspath(f"{folder}/{name}"), Path(folder, name))
    return list(files.values())


def _is_clutter(name: str) -> bool:
    return name.startswith((".", "~$")) or name in ("__MACOSX", "Thumbs.db", "desktop.ini")


def _limit(name: str) -> int:
    return limits.TABLE_BYTES if name.lower().endswith((*TABLE_SUFFIXES, ".zip")) else limits.DOCUMENT_BYTES


def read_file(path: Path) -> Source:
    """One file, unpacked if it ends in .xz. Faults do not name it: see `naming`."""
    shown = os.fsencode(path.as_posix()).decode(errors="replace")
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


def read_sources(files: Sequence[Path]) -> Iterator[Source | Skipped]:
    for path in files:
        try:
            if not path.is_file():
                raise InputError("not a regular file")
            if path.suffix.lower() == ".zip":
                yield from _members(path.as_posix(), path, path.stat().st_size, 1, [0])
            else:
                yield read_file(path)
        except InputError as error:
            yield Skipped(os.fsencode(path).decode(errors="replace"), str(error))


def _members(
    shown: str, file: Path | io.BytesIO, outer_size: int, depth: int, unpacked: list[int]
) -> Iterator[Source | Skipped]:
    """`unpacked` counts across nested archives, so that nesting cannot multiply the limit."""
    if depth > limits.ARCHIVE_DEPTH:
        raise InputError(f"archives nested more than {limits.ARCHIVE_DEPTH} deep")
    try:
        archive = zipfile.ZipFile(file)
    except (*ZIP_ERRORS, OSError, ValueError) as error:
        raise InputError("a damaged zip") from error
    with archive:
        unpacked[0] += sum(member.file_size for member in archive.infolist())
        limits.check_expansion(outer_size, unpacked[0])
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            name = member.filename.replace("\\", "/")
            if member.is_dir() or any(_is_clutter(part) for part in name.split("/") if part not in (".", "..")):
                continue
            path = f"{shown}/{name}"
            try:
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
