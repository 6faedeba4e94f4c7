"""List the files under the paths that a user names."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from legalsim.errors import InputError
from legalsim_indexer.readers.sources import HIDDEN, Skipped, is_clutter, shown_path
from legalsim_plugin.collection import ownership


@dataclass
class FileListing:
    """The files under some paths, and the entries that were skipped."""

    files: list[Path] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    """Folders that cannot be read, and what is hidden."""


class _Walk:
    """A walk of folders that lists each file once, and leaves out the paths in `without`."""

    def __init__(self, without: Sequence[Path]) -> None:
        self.found = FileListing()
        self._listed = {os.path.abspath(path) for path in without}
        self._entered: set[str] = set()
        self._of_collections: set[Path] = set()

    def file(self, path: Path) -> None:
        """List a file, unless it is already listed or is to be left out."""
        if os.path.abspath(path) not in self._listed:
            self._listed.add(os.path.abspath(path))
            self.found.files.append(path)

    def folder(self, path: Path) -> None:
        """List the files in a folder, and then those in its subfolders."""
        # A link may lead to a folder that is read anyway, or back to one above it.
        if os.path.realpath(path) in self._entered:
            return
        self._entered.add(os.path.realpath(path))
        try:
            with os.scandir(path) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
            if any(entry.name == ownership.REVISIONS for entry in entries) and ownership.is_collection(path):
                self._of_collections |= ownership.own_paths(path)
        except OSError as error:
            self._skip(path, f"a folder that cannot be read: {(error.strerror or str(error)).lower()}")
            return
        folders = []
        for entry in entries:
            inner = path / entry.name
            if is_clutter(entry.name) or inner in self._of_collections:
                continue
            if entry.name.startswith("."):
                self._skip(inner, HIDDEN)
            elif os.path.isdir(inner):
                folders.append(inner)
            else:
                self.file(inner)
        for inner in folders:
            self.folder(inner)

    def _skip(self, path: Path, reason: str) -> None:
        self.found.skipped.append(Skipped(shown_path(path), reason))


def find_files(paths: Sequence[str | Path], without: Sequence[Path] = ()) -> FileListing:
    """Return every file under the paths, once each and in a fixed order. Raise InputError for a missing path.

    Links are followed. A collection's own files, and those in `without`, are left out.
    """
    walk = _Walk(without)
    for path in map(Path, paths):
        try:
            path.stat()
        except OSError as error:
            is_absent = isinstance(error, FileNotFoundError | NotADirectoryError)
            cause = "no such file or folder" if is_absent else (error.strerror or str(error)).lower()
            raise InputError(f"{path}: {cause}") from error
        if path.is_dir():
            walk.folder(path)
        else:
            walk.file(path)
    return walk.found


def list_files(paths: Sequence[str | Path]) -> list[Path]:
    """Return every file under the paths, and raise InputError if a folder cannot be read.

    Use it for inputs of which no part may be missing.
    """
    found = find_files(paths)
    for skipped in found.skipped:
        if skipped.reason != HIDDEN:
            raise InputError(f"{skipped.path}: {skipped.reason}")
    return found.files
