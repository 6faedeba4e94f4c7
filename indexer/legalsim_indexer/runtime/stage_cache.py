"""Cache the output of a build's stages, so that a killed build resumes and an unchanged one is not repeated."""

import json
import operator
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from legalsim.arrays.strings import hashes
from legalsim_indexer.revisions.workspace import files_of, link_files, new_id, sync
from legalsim_indexer.runtime.progress import Advance, Progress
from legalsim_plugin.collection import ownership
from legalsim_plugin.collection.checksums import file_checksum, json_with_checksum, read_checked_json

Stage = Callable[[Path, Advance], None]
"""A step of a build, which writes its files into the folder that it is given."""
Runner = Callable[[Stage, Path, Advance], None]
_NICENESS = 12
_OWN_PACKAGES = ("legalsim", "legalsim_plugin", "legalsim_indexer")
_LIBRARIES = """
    chardet clevercsv cssselect2 gensim lxml numpy openpyxl pyarrow pypdfium2 rapidfuzz scikit-learn striprtf tantivy
    tinycss2 torch
""".split()
"""The required libraries whose versions shape what is read from a file, or what is trained."""


@cache
def code_fingerprint() -> str:
    """Return a hash of the code, data and weights that stages use, and of the libraries that shape their output."""
    parts = [version(library) for library in _LIBRARIES]
    for package in _OWN_PACKAGES:
        spec = find_spec(package)
        assert spec and spec.origin
        files = sorted(Path(spec.origin).parent.rglob("*"))
        parts += [path.read_text("utf-8") for path in files if path.suffix in (".py", ".json", ".tsv")]
        parts += [str(file_checksum(path)) for path in files if path.suffix == ".npz"]
    return hashes(["\0".join(parts)]).tobytes().hex()


def fingerprint(files: Sequence[Path]) -> list[str]:
    """Return a string for each file that exists, which changes when the file does."""
    stats = ((path, path.stat()) for path in files if os.path.exists(path))
    return [ascii((str(path.absolute()), stat.st_size, stat.st_mtime_ns, stat.st_ctime_ns)) for path, stat in stats]


def _checksums(folder: Path) -> dict[str, int]:
    return {path.relative_to(folder).as_posix(): file_checksum(path) for path in files_of(folder)}


def _at_low_priority(stage: Stage, folder: Path, advance: Advance) -> None:
    """Run a stage at low priority. Call it only in the stage's own process, whose workers inherit the priority."""
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    stage(folder, advance)


class StageCache:
    """Runs stages, or reuses their cached output, and links their files into the revision that is being built.

    `runner` runs a stage in a process of its own. Without one, stages run in this process.
    """

    def __init__(self, root: Path, revision: Path, progress: Progress, runner: Runner | None = None) -> None:
        self._folder, self._revision, self._progress = root / ownership.STAGES, revision, progress
        self._runner, self._is_isolated = runner or operator.call, runner is not None
        self._folder.mkdir(exist_ok=True)
        self._runs: dict[str, str] = {}
        self._used: set[str] = set()

    def run(
        self,
        name: str,
        title: str,
        stage: Stage,
        after: Sequence[str] = (),
        inputs: Sequence[str] = (),
        is_still_valid: Callable[[Path], bool] = lambda folder: True,
        low_priority: bool = False,
    ) -> Path:
        """Run a stage unless its cached output is still good, and return the folder of that output.

        It is run again if the code or its `inputs` differ, if a stage that it comes `after` was run again, or if
        `is_still_valid` is false of the cached folder. A `low_priority` stage takes only the cores that others leave.
        """
        described = json.dumps([code_fingerprint(), [self._runs[other] for other in after], inputs])
        key = f"{name}-{hashes([described]).tobytes().hex()}"
        folder, receipt = self._folder / key, self._folder / f"{key}.json"
        advance = self._progress(title)
        try:
            kept = read_checked_json(receipt) or {}
            is_whole = kept["checksums"] == _checksums(folder) and is_still_valid(folder)
        except (OSError, ValueError, KeyError, TypeError):
            is_whole = False
        if not is_whole:
            ownership.delete(folder)
            folder.mkdir(exist_ok=True)
            try:
                self._runner(
                    partial(_at_low_priority, stage) if low_priority and self._is_isolated else stage, folder, advance
                )
                sync(*files_of(folder))
                kept = {"run": new_id(), "checksums": _checksums(folder)}
                receipt.write_bytes(json_with_checksum(kept))
            except BaseException:
                ownership.delete(folder)
                raise
        advance(1.0)
        self._runs[name] = kept["run"]
        self._used.add(key)
        link_files(folder, self._revision)
        return folder

    def side_by_side(self, first: Callable[[], None], second: Callable[[], None]) -> None:
        """Call two functions that run independent stages: at once if stages are isolated, or else in turn."""
        if not self._is_isolated:
            first()
            return second()
        with ThreadPoolExecutor(1) as threads:
            beside = threads.submit(second)
            first()
            beside.result()

    def prune(self) -> None:
        """Delete the cached stages that this build did not use. The rest share disk space with the collection."""
        for path in ownership.made_in(self._folder.parent, ownership.STAGES):
            if path.stem not in self._used:
                ownership.delete(path)
