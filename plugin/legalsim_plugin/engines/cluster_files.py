"""A revision's models and citation graph, kept in the cluster so that thin servers can fetch them.

Files are cut into blocks, each stored under its own hash. So an `add` sends, and a server fetches, only what changed.
"""

import base64
import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import chain
from pathlib import Path
from typing import Any

from legalsim.errors import EngineError
from legalsim_plugin.collection.checksums import file_checksum
from legalsim_plugin.collection.formats import format_of
from legalsim_plugin.collection.id_history import FILE_LOG
from legalsim_plugin.collection.manifest import Manifest, damaged
from legalsim_plugin.collection.store import StoreLayout
from legalsim_plugin.engines.bulk import write
from legalsim_plugin.engines.connection import WRITE_PATIENCE, Connection
from legalsim_plugin.engines.failures import RefusedError
from legalsim_plugin.engines.protocol import Document

FILES_MAPPING: dict[str, Any] = {"dynamic": False, "properties": {}}
"""Its documents are only ever fetched by id."""
_BLOCK_BYTES = 1 << 18  # well within the 1 MB to which many proxies limit a request
_BLOCKS_PER_REQUEST = 32
_LISTING_ID = "listing"


@dataclass(frozen=True)
class Listing:
    """The document in a cluster that describes the pushed revision: its manifest, and the blocks of its files."""

    manifest: dict[str, Any]
    blocks: dict[str, list[str]]
    """The hashes of each file's blocks."""
    superseded: list[str]
    """The blocks that only the listing before has. They stay for a server that is still fetching that one."""

    @property
    def hashes(self) -> set[str]:
        """The hashes of all the revision's blocks."""
        return set(chain.from_iterable(self.blocks.values()))


def hashed_blocks(path: Path) -> Iterator[tuple[str, bytes]]:
    """Yield the hash and the bytes of each block of a file."""
    with path.open("rb") as file:
        while block := file.read(_BLOCK_BYTES):
            yield _hash(block), block


def _hash(block: bytes) -> str:
    return hashlib.sha256(block).hexdigest()[:32]


def thin_files(folder: Path, layout: StoreLayout) -> list[Path]:
    """Return the files that a thin server needs: all but the texts, the embedded indexes and the log of files."""
    records = (layout.built.records, layout.added.records)
    needed = (path for path in folder.iterdir() if path.suffix == ".npy" or path.name in records)
    return sorted(path for path in needed if not path.name.startswith(FILE_LOG))


def _fetch(connection: Connection, index: str, ids: Sequence[str], patience: float = 1) -> list[Document | None]:
    try:
        found = connection.call("mget", patience, index=index, body={"ids": list(ids)})["docs"]
    except RefusedError as error:
        if error.status != 404:
            raise
        return [None] * len(ids)
    return [document.get("_source") for document in found]


def read_listing(connection: Connection, index: str) -> Listing | None:
    """Return the listing in an index of files, or None if there is none."""
    [document] = _fetch(connection, index, [_LISTING_ID])
    return Listing(**json.loads(document["listing"])) if document else None


def upload(connection: Connection, folder: Path, manifest: Manifest) -> None:
    """Send a revision's new blocks and its listing to the cluster, and delete the blocks that are no longer needed.

    The listing is written last, so a server never sees one whose blocks are not all there.
    """
    assert manifest.cluster
    index = manifest.cluster.files_index
    before = read_listing(connection, index) or Listing({}, {}, [])
    if before.manifest.get("revision") == manifest.revision:
        return
    uploaded, blocks = before.hashes, {path: list[str]() for path in thin_files(folder, format_of(manifest).layout)}

    def new_blocks() -> Iterator[Document]:
        for path, hashes in blocks.items():
            for code, block in hashed_blocks(path):
                hashes.append(code)
                if code not in uploaded:
                    uploaded.add(code)
                    yield {"id": code, "data": base64.b64encode(block).decode()}

    checksums = {path.name: file_checksum(path) for path in blocks}
    if changed := [name for name, checksum in checksums.items() if manifest.checksums.get(name) != checksum]:
        raise damaged(folder.parents[1], f"{changed[0]} has changed since it was written")
    write(connection, index, new_blocks())
    sizes = {path.name: path.stat().st_size for path in blocks}
    thin_manifest = replace(manifest, files=sizes, checksums=checksums)
    listing = Listing(asdict(thin_manifest), {path.name: blocks[path] for path in blocks}, [])
    listing = replace(listing, superseded=sorted(before.hashes - listing.hashes))
    write(connection, index, [{"id": _LISTING_ID, "listing": json.dumps(asdict(listing))}])
    write(connection, index, deleted=sorted(set(before.superseded) - listing.hashes))


def download(connection: Connection, index: str, hashes: Sequence[str]) -> Iterator[bytes]:
    """Yield some blocks in order. Raise EngineError if one is missing or does not match its hash."""
    for start in range(0, len(hashes), _BLOCKS_PER_REQUEST):
        batch = hashes[start : start + _BLOCKS_PER_REQUEST]
        for code, document in zip(batch, _fetch(connection, index, batch, WRITE_PATIENCE), strict=True):
            block = base64.b64decode(document["data"]) if document else b""
            if _hash(block) != code:
                raise EngineError(
                    f"Part of a model in {index} is missing or damaged. If no push is under way, push again."
                )
            yield block
