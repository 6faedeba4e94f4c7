"""Find the files of a revision that are not as they were written."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from legalsim_plugin.collection.checksums import file_checksum
from legalsim_plugin.collection.manifest import Manifest, damaged, no_access
from legalsim_plugin.collection.ownership import STAGES, made_in

_PRIMARY_TABLE = re.compile(
    r"""
    (?: cases\. (?: ids | names | name_rows | name_index | present | digests | lengths | sketches )
      | removed | former | file-log | acts | listed | listed-volumes | entered
    ) \. (?: .*\. )? npy
    """,
    re.X,
)


def is_primary_table(name: str) -> bool:
    """Return whether a file holds ids, removals, Acts or the court's register, which no text can give again."""
    return bool(_PRIMARY_TABLE.fullmatch(name))


def stage_receipts(root: Path) -> Iterator[Path]:
    """Yield the JSON files that list the checksums of each cached stage."""
    return (path for path in made_in(root, STAGES) if path.suffix == ".json")


def known_checksums(root: Path, manifest: Manifest) -> dict[str, int]:
    """Return the checksums of a revision's files by name.

    A manifest of format 1 to 3 lists none. But a file that is a hard link to a cached stage has that stage's.
    """
    if manifest.checksums:
        return manifest.checksums
    checksums = {}
    for receipt in stage_receipts(root):
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            for name, checksum in json.loads(receipt.read_bytes())["checksums"].items():
                stored, cached = manifest.folder(root) / name, receipt.with_suffix("") / name
                if name in manifest.files and stored.exists() and cached.exists() and stored.samefile(cached):
                    checksums[name] = checksum
    return checksums


class FileChecker:
    """Compares files with their sizes and checksums. It reads a file once, however many hard links it has."""

    def __init__(self, root: Path) -> None:
        self._root = root
        self._checksums: dict[object, int] = {}

    def fault_of(self, path: Path, checksum: int | None, size: int | None = None) -> str | None:
        """Return what is wrong with a file, or None."""
        try:
            stat = path.stat()
            if size is not None and stat.st_size != size:
                return "has the wrong size"
            if checksum is None:
                return None
            identity = (stat.st_dev, stat.st_ino) if stat.st_ino else path
            if identity not in self._checksums:
                self._checksums[identity] = file_checksum(path)
        except PermissionError as error:
            raise no_access(self._root, error) from error
        except OSError as error:
            return "is missing" if isinstance(error, FileNotFoundError) else f"cannot be read ({error.strerror})"
        return None if self._checksums[identity] == checksum else "has changed since it was written"

    def faults_in(self, manifest: Manifest, is_wanted: Callable[[str], bool] = lambda name: True) -> dict[str, str]:
        """Return what is wrong with each damaged file of a revision, by name."""
        checksums, folder = known_checksums(self._root, manifest), manifest.folder(self._root)
        wanted = {name: size for name, size in manifest.files.items() if is_wanted(name)}
        faults = {name: self.fault_of(folder / name, checksums.get(name), size) for name, size in wanted.items()}
        return {name: fault for name, fault in faults.items() if fault}


def require_whole(root: Path, manifest: Manifest, is_wanted: Callable[[str], bool] = lambda name: True) -> None:
    """Raise CollectionError if any of these files of a revision is damaged."""
    for name, fault in FileChecker(root).faults_in(manifest, is_wanted).items():
        raise damaged(root, f"{name} {fault}")
