"""Find the collection that a path lies in, so that nothing else is written there."""

import os
from pathlib import Path

from legalsim_plugin.collection.ownership import is_collection


def enclosing_collection(path: Path) -> Path | None:
    """Return the folder of the collection that `path` is inside, or None. The path need not exist.

    The path is tried both as it is written and with its symbolic links followed, since a link may lead into a
    collection, and a collection's own folder may be a link to another disk.
    """
    folders = [*Path(os.path.realpath(path)).parents, *Path(os.path.abspath(path)).parents]
    return next((folder for folder in dict.fromkeys(folders) if is_collection(folder)), None)
