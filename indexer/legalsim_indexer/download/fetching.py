"""Carrying out a plan. A file gets its name only when it has arrived whole."""

import hashlib
import json
import shutil
import tarfile
import zlib
from pathlib import Path

from filelock import FileLock, Timeout

from legalsim.errors import DownloadError, InputError
from legalsim_indexer.download.bucket import Stored, has_checksum
from legalsim_indexer.download.plan import RECEIPT, Plan, read_receipt
from legalsim_indexer.output import replacing
from legalsim_indexer.progress import Progress, silent

_GB = 1e9
_PARQUET_MARK = b"PAR1"
_MOST_FETCHES = 2  # of one file that arrives damaged


def _partial_path(plan: Plan, stored: Stored) -> Path:
    """Named for the content, so that the start of an older file is never continued with a newer one."""
    key, etag = (hashlib.sha256(name.encode()).hexdigest()[:16] for name in (stored.key, stored.etag))
    return plan.folder / f".legalsim-{key}-{etag}.partial"


def _is_whole(path: Path, stored: Stored) -> bool:
    """By its checksum or, where the store gives none, by its own structure."""
    if path.stat().st_size != stored.size:
        return False
    if (matches := has_checksum(path, stored)) is not None:
        return matches
    if stored.key.endswith(".parquet"):
        with open(path, "rb") as file:
            opening = file.read(len(_PARQUET_MARK))
            file.seek(max(0, stored.size - len(_PARQUET_MARK)))
            return opening == file.read() == _PARQUET_MARK
    try:
        with tarfile.open(path) as archive:
            archive.getmembers()
            archive.fileobj.seek(archive.offset)
            return archive.fileobj.read(tarfile.BLOCKSIZE) == bytes(tarfile.BLOCKSIZE)
    except (tarfile.TarError, EOFError, zlib.error, OSError):
        return False


def _check_room(plan: Plan) -> None:
    partials = (_partial_path(plan, stored) for stored in plan.new)
    needed = plan.size - sum(path.stat().st_size for path in partials if path.exists())
    if needed > (free := shutil.disk_usage(plan.folder).free):
        raise InputError(f"This needs {needed / _GB:.1f} GB, and {plan.folder} has {free / _GB:.1f} GB free.")


def _fetch_all(plan: Plan, progress: Progress) -> None:
    _check_room(plan)
    advance, receipt, total = progress("Downloading"), read_receipt(plan.folder), plan.size + 1
    for stored in plan.new:
        partial, path = _partial_path(plan, stored), plan.folder / stored.key
        for stale in set(plan.folder.glob(f"{partial.name.rpartition('-')[0]}-*.partial")) - {partial}:
            stale.unlink()
        for attempt in range(_MOST_FETCHES):
            plan.bucket.fetch(stored, partial, lambda size: advance(size / total))
            if _is_whole(partial, stored):
                break
            advance(-partial.stat().st_size / total)
            partial.unlink()
            if attempt == _MOST_FETCHES - 1:
                raise DownloadError(f"{stored.key} arrived damaged {_MOST_FETCHES} times, and was not kept.")
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.replace(path)
        receipt[stored.key] = stored.etag
        with replacing(plan.folder / RECEIPT) as file:
            file.write(json.dumps(receipt, indent=1).encode())


def download(plan: Plan, progress: Progress = silent) -> list[Path]:
    """The files that are new or have changed."""
    try:
        plan.folder.mkdir(parents=True, exist_ok=True)
        with FileLock(plan.folder / ".legalsim-download.lock", timeout=0):
            _fetch_all(plan, progress)
    except Timeout:
        raise InputError(f"Another download is writing to {plan.folder}.") from None
    except OSError as error:
        raise InputError(f"Cannot write to {plan.folder}: {error.strerror or error}.") from error
    return [plan.folder / stored.key for stored in plan.new]
