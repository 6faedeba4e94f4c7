"""Recognise the files that legalsim made. It writes only where it is sure of the folder, and deletes nothing else."""

import json
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from legalsim_plugin.collection.manifest import COPY_NAME, NAME

ID_FILE, LOCK_FILE = "id", "write.lock"
REVISIONS, STAGES, METHODS = "revisions", "stages", "methods"
_ID = "[0-9a-f]{16}"
_MADE_INSIDE = {
    REVISIONS: re.compile(_ID),
    METHODS: re.compile(_ID),
    STAGES: re.compile(rf"[a-z0-9]+-{_ID}(?:\.json)?"),
}
_UNDO_FILE = re.compile(rf"undo-{_ID}\.json")
_DATA_FILE = re.compile(
    r"""
      [\w.-]+ \.npy
    | (?:cases|texts|added|added-texts|metadata|scratch\.\w+) \.sqlite (?:-journal)?
    | reading\.json
    | (?:index|citing|passages) /                          # tantivy's files
      (?: [0-9a-f]{32} [\w.]+ | meta\.json | \.managed\.json | \.tantivy-\w+\.lock | \.tmp\w+ )
    """,
    re.X,
)
_DATA_FOLDERS = ("index", "citing", "passages")


def undo_file(revision: str) -> str:
    """Return the name of the file that holds the manifest which this revision replaced."""
    return f"undo-{revision}.json"


def _start_of(path: Path) -> str:
    try:
        with open(path, encoding="utf-8", errors="replace") as file:
            return file.read(1 << 20)
    except OSError:
        return ""


def has_id(root: Path) -> bool:
    """Return whether a folder has a well-formed file of a collection's id."""
    return bool(re.fullmatch(_ID, _start_of(root / ID_FILE)))


def is_collection(root: Path) -> bool:
    """Return whether a folder is a collection, by its manifest or else by its id and one of its revisions."""
    with suppress(ValueError, RecursionError):
        manifest = json.loads(_start_of(root / NAME))
        if isinstance(manifest, dict) and {"collection", "build", "revision", "format"} <= manifest.keys():
            return True
    return has_id(root) and any(made_in(root, REVISIONS))


def made_in(root: Path, name: str) -> Iterator[Path]:
    """Yield what legalsim made in one of a collection's folders: REVISIONS, STAGES or METHODS."""
    if (root / name).is_dir():
        for path in list((root / name).iterdir()):
            if _MADE_INSIDE[name].fullmatch(path.name) and not path.is_symlink():
                yield path


def undo_files(root: Path) -> list[Path]:
    """Return the manifests that a collection keeps for `undo`."""
    return [path for path in root.iterdir() if _UNDO_FILE.fullmatch(path.name)]


def own_paths(root: Path) -> set[Path]:
    """Return the files and folders that legalsim made in a folder that is a collection."""
    inner = (path for name in _MADE_INSIDE for path in made_in(root, name))
    names = (NAME, COPY_NAME, f"{NAME}.new", ID_FILE, LOCK_FILE)
    return {*(root / name for name in names), *undo_files(root), *inner}


def is_unused(root: Path) -> bool:
    """Return whether a folder is empty, but for hidden files and what a failed first build left."""
    has_begun = (root / REVISIONS).is_dir()
    for path in root.iterdir():
        if path.name in _MADE_INSIDE:
            is_ours = path.is_dir() and set(path.iterdir()) == set(made_in(root, path.name))
        elif path.name in (ID_FILE, LOCK_FILE):
            is_ours = has_begun and path.is_file() and (not path.stat().st_size or has_id(root))
        else:
            is_ours = path.name.startswith(".") or path.name == "lost+found"
        if not is_ours:
            return False
    return True


def data_files(folder: Path) -> list[Path]:
    """Return the files that legalsim wrote in the folder of a revision, a stage or a method."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return sorted(path for path in files if _DATA_FILE.fullmatch(path.relative_to(folder).as_posix()))


def delete(path: Path) -> None:
    """Delete something that `made_in` gave. A folder in which a user has put a file stays, with that file."""
    if not path.is_dir():
        path.unlink(missing_ok=True)
        return
    # What cannot be deleted now, as on Windows while a server has it open, is tried again by the next writer.
    for file in data_files(path):
        with suppress(OSError):
            file.unlink()
    for folder in (*(path / name for name in _DATA_FOLDERS), path):
        with suppress(OSError):
            os.rmdir(folder)
