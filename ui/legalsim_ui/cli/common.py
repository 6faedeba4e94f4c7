"""Options and output that the commands share."""

import dataclasses
import json
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from legalsim.errors import InputError
from legalsim_indexer.runtime.output import replacing

if TYPE_CHECKING:
    from legalsim_plugin.library import Library

Collection = Annotated[
    Path, Option("--collection", "-c", envvar="LEGALSIM_COLLECTION", help="The collection's folder.")
]
AsJson = Annotated[bool, Option("--json", help="Print one JSON value.")]
Ranker = Annotated[str, Option(help="learned, blend, bm25 or knn.")]
DEFAULT_COLLECTION = Path("collection")


def printable(text: str) -> str:
    """File names and ids can hold codes that a terminal would obey."""
    return re.sub("[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text)


def say(*lines: str) -> None:
    print(*map(printable, lines), sep="\n")


def warn(lines: Iterable[str]) -> None:
    for line in lines:
        # In one write, since stages that run side by side report from two threads.
        sys.stderr.write(f"{printable(line)}\n")


def open_library(collection: Path) -> "Library":
    from legalsim_plugin.library import Library

    library = Library(collection)
    warn(filter(None, [library.upgrade_note]))
    return library


def draft_text(path: Path, library: "Library") -> str:
    from legalsim_indexer.readers.documents import draft_notes, read_draft_file

    draft = read_draft_file(path, library.jurisdiction)
    warn(draft_notes(draft))
    return draft.text


def print_json(value: Any) -> None:
    print(json.dumps(value, default=dataclasses.asdict, indent=1))


@contextmanager
def writing_to(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error


def write_file(path: Path, text: str, encoding: str = "utf-8") -> None:
    with writing_to(path), replacing(path) as file:
        file.write(text.encode(encoding))
