"""Changing a collection safely: one writer, new folders beside the live one, and one atomic switch."""

import errno
import os
import shutil
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from filelock import FileLock, Timeout

from legalsim.errors import CollectionError, InputError
from legalsim_plugin.collection.manifest import FORMAT, NAME, Manifest, write_manifest

_OWN_NAMES = {NAME, f"{NAME}.new", "write.lock", "revisions", "stages", "methods", "id", "lost+found"}


def new_id() -> str:
    return uuid.uuid4().hex[:16]


@contextmanager
def writing(root: Path) -> Iterator[None]:
    """Holds the collection's lock, and turns a full or unwritable disk into a plain message."""
    try:
        if root.exists() and not (root / "revisions").is_dir():
            strangers = {name for name in os.listdir(root) if not name.startswith(".")} - _OWN_NAMES
            if strangers or ((root / NAME).exists() and not (root / "id").exists()):
                raise InputError(f"{root} holds other files and is not a collection. Name an empty or new folder.")
        (root / "revisions").mkdir(parents=True, exist_ok=True)
        with FileLock(root / "write.lock", timeout=0):
            yield
    except Timeout:
        raise CollectionError(f"Another command is writing to {root}. Try again when it has finished.") from None
    except (OSError, sqlite3.OperationalError, ValueError) as error:
        # tantivy reports a failed write as a ValueError, and numpy a short one as a bare OSError.
        if isinstance(error, ValueError) and not any(sign in str(error) for sign in ("os error", "Io", "thread")):
            raise
        full = getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT) or "full" in str(error)
        cause = "the disk is full" if full else f"{error}; is the disk full or read-only?"
        raise CollectionError(
            f"Could not write to {root}: {cause}. The collection is as it was; mend that and run the command again."
        ) from error


def files_of(folder: Path) -> list[Path]:
    """The files that hold data; tantivy's lock files do not."""
    return sorted(path for path in folder.rglob("*") if path.is_file() and path.suffix != ".lock")


def link_files(source: Path, target: Path) -> None:
    """Gives `target` the files of `source`. They are shared, so neither may be changed in place."""
    for path in files_of(source):
        copy = target / path.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.unlink(missing_ok=True)
        try:
            os.link(path, copy)
        except OSError:
            shutil.copyfile(path, copy)


def sync(*paths: Path) -> None:
    for path in paths if os.name == "posix" else ():
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


@contextmanager
def new_revision(root: Path) -> Iterator[Path]:
    """A folder to fill and `commit`. It is deleted if the work fails, or by the next writer after a kill."""
    if live := _manifest_text(root):
        for other in (root / "revisions").iterdir():
            if other.name not in live and f'"format": {FORMAT}' in live:
                shutil.rmtree(other, ignore_errors=True)
    folder = root / "revisions" / new_id()
    folder.mkdir()
    try:
        yield folder
    except BaseException:
        if folder.name not in _manifest_text(root):
            shutil.rmtree(folder, ignore_errors=True)
        raise


def _manifest_text(root: Path) -> str:
    return (root / NAME).read_text("utf-8", "replace") if (root / NAME).exists() else ""


def commit(root: Path, folder: Path, manifest: Manifest) -> Manifest:
    """Makes a revision live, and deletes the others. Readers that have one open can still read it."""
    files = files_of(folder)
    sync(*files, *{path.parent for path in files}, folder.parent)
    sizes = {path.relative_to(folder).as_posix(): path.stat().st_size for path in files}
    manifest = replace(manifest, revision=folder.name, files=sizes)
    write_manifest(root, manifest)
    sync(root)
    for other in [*folder.parent.iterdir(), root / "methods"]:
        if other != folder:
            shutil.rmtree(other, ignore_errors=True)
    return manifest


def collection_id(root: Path) -> str:
    """Kept apart from the manifest, so that a first push that is killed can still be cleaned up."""
    path = root / "id"
    if not (path.exists() and path.read_text("ascii", "replace").isalnum()):
        path.write_text(new_id(), "ascii")
    return path.read_text("ascii")
