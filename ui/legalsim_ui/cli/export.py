"""The `export` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from legalsim.errors import InputError
from legalsim_ui.cli.common import DEFAULT_COLLECTION, AsJson, Collection, Force, report_written


def export(
    what: Annotated[str, Argument(help="links, graphml or vectors.")],
    out: Annotated[Path, Argument(help="The file to write.")],
    force: Force = False,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """Write the links as CSV, Hier-SPCNet as GraphML, or the vectors as .npz or .csv."""
    from legalsim_indexer.export import EXPORTS
    from legalsim_indexer.runtime.output import Output, check_outputs
    from legalsim_plugin.library import Library

    if what not in EXPORTS:
        raise InputError(f"Export one of {', '.join(EXPORTS)}, not '{what}'.")
    output = Output(out, force, inputs=[collection])
    check_outputs(output)
    count = EXPORTS[what](Library(collection).snapshot(), output)
    report_written(output, count, "nodes" if what == "graphml" else what, as_json)
