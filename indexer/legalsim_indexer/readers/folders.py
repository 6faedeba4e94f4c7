"""The files under the paths that a user names."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from legalsim.errors import InputError
from legalsim_indexer.readers.sources import HIDDEN, Skipped, is_clutter, shown_path
from legalsim_plugin.collection import ownership


@dataclass
class Found:
    files: list[Path] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    """Folders that cannot be read, and what is hidden."""


class _Walk:
    def __init__(self, without: Sequence[Path]) -> None:
        self.found = Found()
        self._listed = {os.path.abspath(path) for path in without}
        self._entered: set[str] = set()
        self._of_collections: set[Path] = set()

    def file(self, path: Path) -> None:
        if os.path.abspath(path) not in self._listed:
            self._listed.add(os.path.abspath(path))
            self.found.files.append(path)

    def folder(self, path: Path) -> None:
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


def find_files(paths: Sequence[str | Path], without: Sequence[Path] = ()) -> Found:
    """Every file, once each and in a fixed order. Links are followed, and a collection's own files passed over."""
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
    """For inputs of which no part may be missing: a folder that cannot be read is an error."""
    found = find_files(paths)
    for skipped in found.skipped:
        if skipped.reason != HIDDEN:
            raise InputError(f"{skipped.path}: {skipped.reason}")
    return found.files
