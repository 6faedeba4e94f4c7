"""Options and output that the commands share."""

import dataclasses
import json
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from legalsim_indexer.runtime.output import STANDARD_OUTPUT, Output, write_output

if TYPE_CHECKING:
    from legalsim_plugin.library import Library

Collection = Annotated[
    Path, Option("--collection", "-c", envvar="LEGALSIM_COLLECTION", help="The collection's folder.")
]
AsJson = Annotated[bool, Option("--json", help="Print one JSON value.")]
Force = Annotated[bool, Option("--force", help="Replace an output file that exists already.")]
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


def print_json(value: Any) -> None:
    print(json.dumps(value, default=dataclasses.asdict, indent=1))


def write_text(output: Output, text: str, encoding: str = "utf-8") -> None:
    """Write the text as the whole of an output."""
    with write_output(output) as file:
        file.write(text.encode(encoding))


def report_written(output: Output, count: int, what: str, as_json: bool) -> None:
    """Say how much was written. If the output is standard output, say it on standard error, apart from the data."""
    if output.descriptor == STANDARD_OUTPUT:
        warn([f"Wrote {count:,} {what}."])
    elif as_json:
        print_json({"path": str(output.path), "count": count})
    else:
        say(f"Wrote {count:,} {what} to {output.path}.")
