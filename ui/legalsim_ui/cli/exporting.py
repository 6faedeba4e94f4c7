"""The `export` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from legalsim.errors import InputError
from legalsim_ui.cli.common import DEFAULT_COLLECTION, AsJson, Collection, print_json, say, writing_to


def export(
    what: Annotated[str, Argument(help="links, graphml or vectors.")],
    out: Path,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """Write the links as CSV, Hier-SPCNet as GraphML, or the vectors as .npz or .csv."""
    from legalsim_indexer.export import EXPORTS
    from legalsim_plugin.library import Library

    if what not in EXPORTS:
        raise InputError(f"Export one of {', '.join(EXPORTS)}, not '{what}'.")
    snapshot = Library(collection).snapshot()
    with writing_to(out):
        count = EXPORTS[what](snapshot, out)
    if as_json:
        return print_json({"path": str(out), "count": count})
    say(f"Wrote {count:,} {'nodes' if what == 'graphml' else what} to {out}.")
