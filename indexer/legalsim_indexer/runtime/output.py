"""Writing a user's output file, so that a failure leaves any earlier one as it was."""

import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is whole."""
    if path.exists() and not path.is_file():
        # A pipe or a device, such as /dev/stdout, holds nothing to lose and cannot be replaced.
        with open(path, "wb") as file:
            yield file
        return
    target = path.resolve()
    if target.exists():
        # Replacing asks only the folder's permission, so a read-only file is refused here.
        open(target, "ab").close()
    partial = target.with_name(f".legalsim-{uuid.uuid4().hex}.partial")
    try:
        with open(partial, "wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
