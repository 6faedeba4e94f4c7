"""A thin server's copy of a collection: fetched from the cluster, and kept in step with it."""

import logging
import os
import re
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from filelock import FileLock

from legalsim.errors import CollectionError, EngineError, InputError, LegalsimError
from legalsim_plugin.collection import ownership
from legalsim_plugin.collection.checksums import file_checksum
from legalsim_plugin.collection.location import enclosing_collection
from legalsim_plugin.collection.manifest import (
    FILES_SUFFIX,
    NAME,
    ClusterAddress,
    Manifest,
    manifest_from,
    read_manifest,
    write_manifest,
)
from legalsim_plugin.engines import cluster_files
from legalsim_plugin.engines.cluster_files import Listing
from legalsim_plugin.engines.connection import Connection, connect
from legalsim_plugin.engines.failures import RefusedError

CHECK_SECONDS = 10.0
_FILE_NAME = re.compile(r"\w[\w.-]*\.(?:npy|sqlite)")
_REVISION = re.compile("[0-9a-f]{16}")


def pull(collection: str | Path, url: str = "", alias: str = "legalsim", *, client: Any = None) -> Manifest:
    """Fetch the models and the citation graph that were last pushed under an alias, and return their manifest.

    `client` is as for `Library`, and takes the place of `url`.
    """
    root = Path(collection)
    if outer := enclosing_collection(root):
        raise InputError(f"{root} is inside the collection {outer}. Pull into a folder outside it.")
    is_ours = root.is_dir() and (
        read_manifest(root).thin if ownership.is_collection(root) else ownership.is_unused(root)
    )
    if root.exists() and not is_ours:
        raise InputError(f"{root} contains a whole collection, or other files. Pull into an empty or new folder.")
    return _update(root, connect(url) if client is None else Connection([], "", client), alias, repair=True)


def _find_pushed(connection: Connection, alias: str) -> tuple[ClusterAddress, Listing]:
    """Return the address and the listing of the revision that an alias points to."""
    try:
        index = min(connection.call("indices.get_settings", index=alias), default="")
    except RefusedError as error:
        if error.status != 404:
            raise
        index = ""
    if not index:
        raise EngineError(f"The cluster has no index named '{alias}'. Push a collection, or name another with --index.")
    if not (listing := cluster_files.read_listing(connection, f"{index}{FILES_SUFFIX}")):
        raise EngineError(f"'{alias}' has no models for a thin server. If it is in format 1, `legalsim rebuild` it.")
    if not (_REVISION.fullmatch(listing.manifest["revision"]) and all(map(_FILE_NAME.fullmatch, listing.blocks))):
        raise EngineError(f"The list of files in {index}{FILES_SUFFIX} was not written by legalsim.")
    return ClusterAddress(connection.urls, connection.kind, alias, index), listing


def _update(root: Path, connection: Connection, alias: str, repair: bool = False) -> Manifest:
    """Bring a thin copy up to the pushed revision. With `repair`, fetch again a file that fails its checksum."""
    address, listing = _find_pushed(connection, alias)
    manifest = replace(manifest_from(listing.manifest, root), cluster=address, thin=True)
    if _is_up_to_date(root, manifest, repair):
        return manifest
    try:
        (root / ownership.REVISIONS).mkdir(parents=True, exist_ok=True)
        # Several server processes may share the folder. The second finds the files there, and fetches nothing.
        with FileLock(root / ownership.LOCK_FILE):
            if _is_up_to_date(root, manifest, repair):
                return manifest
            earlier = read_manifest(root).folder(root) if (root / NAME).exists() else None
            manifest.folder(root).mkdir(exist_ok=True)
            for name, hashes in listing.blocks.items():
                blocks = _blocks(connection, address.files_index, hashes, earlier and earlier / name)
                _write(manifest.folder(root) / name, blocks)
            write_manifest(root, manifest)
            for folder in ownership.made_in(root, ownership.REVISIONS):
                if folder.name != manifest.revision:
                    ownership.delete(folder)
    except OSError as error:
        raise CollectionError(f"Could not write the cluster's models to {root}: {error.strerror or error}.") from error
    return manifest


def _is_up_to_date(root: Path, manifest: Manifest, checks_content: bool) -> bool:
    with suppress(OSError):
        checksums = manifest.checksums if checks_content else {}
        if any(file_checksum(manifest.folder(root) / name) != checksum for name, checksum in checksums.items()):
            return False
        sizes = {name: (manifest.folder(root) / name).stat().st_size for name in manifest.files}
        return sizes == manifest.files and (root / NAME).exists() and read_manifest(root) == manifest
    return False


def _blocks(connection: Connection, index: str, hashes: list[str], earlier: Path | None) -> Iterator[bytes]:
    """Yield a file's blocks: from its earlier version where they have not changed, and otherwise from the cluster."""
    if not (earlier and earlier.exists()):
        yield from cluster_files.download(connection, index, hashes)
        return
    old_hashes = [code for code, _ in cluster_files.hashed_blocks(earlier)]
    changed = [code for place, code in enumerate(hashes) if old_hashes[place : place + 1] != [code]]
    fetched, old = cluster_files.download(connection, index, changed), cluster_files.hashed_blocks(earlier)
    for code in hashes:
        old_code, block = next(old, ("", b""))
        yield block if old_code == code else next(fetched)


def _write(path: Path, blocks: Iterator[bytes]) -> None:
    """Write a file under another name and then rename it, since a server may have a file of this name mapped."""
    draft = path.with_name("incoming.npy")
    with draft.open("wb") as file:
        file.writelines(blocks)
        file.flush()
        os.fsync(file.fileno())
    draft.replace(path)


class Follower:
    """Keeps a thin copy in step with later pushes. One thread fetches while the others go on searching."""

    def __init__(self, root: Path, address: ClusterAddress, client: Any = None) -> None:
        self._root, self._alias, self._lock = root, address.alias, threading.Lock()
        self._connection = Connection(address.urls, address.kind, client)
        self._checked = -CHECK_SECONDS - time.monotonic()

    def refresh_if_due(self) -> None:
        """Fetch a newer revision, if it is time to look. A failure is only logged, as the open one may still work."""
        if time.monotonic() - self._checked >= CHECK_SECONDS and self._lock.acquire(blocking=False):
            try:
                _update(self._root, self._connection, self._alias)
            except LegalsimError as error:
                logging.getLogger("legalsim").warning("This copy may be behind its cluster. %s", error)
            finally:
                self._checked = time.monotonic()
                self._lock.release()

    def catch_up(self) -> None:
        """Fetch the pushed revision now, for when the open one no longer answers."""
        with self._lock:
            _update(self._root, self._connection, self._alias)
