"""Find the newest copy of each file in an open data set.

The data sets keep each year in a series of tars, called parts. Where several hold a file, the last part's copy is used.
"""

import json
import os
import re
import tarfile
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

_PART = re.compile(
    r"""
    (?P<folder> .* / year=\d{4} (?:/[^/]+)*? ) / [^/]+ \.tar (?:\.gz)? (?P<member> / .+ )?     # year=2020/english/a.tar
    """,
    re.X,
)
_MAX_PLACEHOLDER_BYTES = 1024  # bytes. What is shorter and is no PDF is an error page under a judgment's name.


def is_in_a_part(path: str) -> bool:
    """Return whether a path names a part of an open data set, or a file inside one."""
    return bool(_PART.fullmatch(os.path.abspath(path).replace(os.sep, "/")))


def place_of(path: str) -> str:
    """Return a file's absolute location. A member of a part has the same location whichever part holds it."""
    place = os.path.abspath(path).replace(os.sep, "/")
    part = _PART.fullmatch(place)
    return f"{part['folder']}/{PurePosixPath(place).name}" if part and part["member"] else place


def _order(part: Path) -> tuple[bool, list[int], str]:
    """Return the key that sorts parts from the oldest to the newest.

    The first archive has a plain name, and each later one is "part-" and its time or number.
    """
    return part.name.startswith("part-"), [int(number) for number in re.findall(r"\d+", part.name)], part.name


def _stale_by_index(folder: Path) -> set[tuple[str, str]]:
    """Return the (part, member) names that the data set's own index calls superseded.

    The order of parts is not enough, since a merge can put an old copy into a newer part.
    """
    stale = set()
    for index in folder.glob("*.index.json"):
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            for part in json.loads(index.read_bytes())["parts"]:
                stale |= {(part["name"], name) for name in part.get("superseded_files", ())}
    return stale


def members_of(part: Path) -> dict[str, bool]:
    """Return the name of each file in a part, and whether it is more than a placeholder.

    Damage is ignored here, and reported when the part is read.
    """
    members = {}
    with suppress(OSError, EOFError, tarfile.TarError), tarfile.open(part) as archive:
        while member := archive.next():
            if content := archive.extractfile(member) if member.isfile() else None:
                is_short_pdf = member.name.lower().endswith(".pdf") and member.size < _MAX_PLACEHOLDER_BYTES
                members[PurePosixPath(member.name).name] = not is_short_pdf or content.read(4) == b"%PDF"
    return members


def superseded_members(files: Sequence[Path]) -> dict[Path, dict[str, Path]]:
    """Return, for each of these parts, the files that have a later copy in another part, with that part."""
    superseded: dict[Path, dict[str, Path]] = defaultdict(dict)
    for folder in dict.fromkeys(path.parent for path in files if is_in_a_part(str(path))):
        parts = sorted((path for path in folder.iterdir() if is_in_a_part(str(path))), key=_order)
        stale, copies = _stale_by_index(folder), defaultdict(list)
        for number, part in enumerate(parts if len(parts) > 1 else ()):
            for name, is_real in members_of(part).items():
                copies[name].append((is_real, (part.name, name) not in stale, number))
        for name, ranked_copies in copies.items():
            for *_, number in sorted(ranked_copies)[:-1]:
                superseded[parts[number]][name] = parts[max(ranked_copies)[-1]]
    return superseded
