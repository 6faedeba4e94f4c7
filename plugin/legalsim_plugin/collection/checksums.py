"""CRC-32 checksums of a collection's files, stored values and JSON documents.

They find accidental damage, such as a failing disk or an edit by hand. They are no defence against forgery.
"""

import json
import zlib
from pathlib import Path
from typing import Any

CHECKSUM_KEY = "checksum"
_BLOCK_BYTES = 1 << 22


def file_checksum(path: Path) -> int:
    """Return the checksum of a file's content."""
    checksum = 0
    with open(path, "rb") as file:
        while block := file.read(_BLOCK_BYTES):
            checksum = zlib.crc32(block, checksum)
    return checksum


def value_checksum(row: int, value: bytes) -> int:
    """Return the checksum of a value in SQLite. It depends on the row, so a value in the wrong row fails too."""
    return zlib.crc32(value, row)


def json_with_checksum(fields: dict[str, Any]) -> bytes:
    """Return a JSON object that has these fields, and their checksum as one more."""
    checksum = zlib.crc32(json.dumps(fields).encode())
    return json.dumps(fields | {CHECKSUM_KEY: checksum}, indent=1).encode()


def read_checked_json(path: Path) -> dict[str, Any] | None:
    """Return the fields in a file, or None unless it is exactly what `json_with_checksum` gave."""
    try:
        content = path.read_bytes()
        fields = {key: value for key, value in json.loads(content).items() if key != CHECKSUM_KEY}
    except (OSError, ValueError, AttributeError):
        return None
    return fields if json_with_checksum(fields) == content else None
