"""The `legalsim` command."""

import io
import sys

from typer import Typer

from legalsim.errors import LegalsimError
from legalsim_ui.cli import (
    building,
    checking,
    citator,
    coverage,
    downloading,
    evaluating,
    exporting,
    searching,
    serving,
)
from legalsim_ui.cli.common import warn


def make_app() -> Typer:
    def group(text: str) -> Typer:
        return Typer(
            help=text, no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None
        )

    app = group("Finds the precedents worth citing that are not cited yet, and says why.")
    evaluate = group("Measure a collection against experts' scores or lists of relevant cases.")
    for name in ("index", "add", "remove", "rebuild", "undo", "verify", "push", "pull"):
        app.command()(getattr(building, name))
    app.command()(exporting.export)
    app.command()(downloading.download)
    app.command()(coverage.coverage)
    app.command()(serving.serve)
    app.command()(serving.mcp)
    for name in ("search", "similar", "recommend", "compare", "citations"):
        app.command()(getattr(searching, name))
    app.command()(citator.show)
    app.command()(checking.check)
    for name in ("pairs", "retrieval", "sheet", "study"):
        evaluate.command()(getattr(evaluating, name))
    app.add_typer(evaluate, name="evaluate")
    return app


def _commands_first(arguments: list[str]) -> list[str]:
    """Lets `-c DIR` and `--json` stand before the command as well as after it."""
    rest, moved = list(arguments), []
    commands: list[str] = []
    while rest and (not commands or commands == ["evaluate"]):
        count = 2 if rest[0] in ("-c", "--collection") else 1
        if rest[0].startswith(("-c", "--collection", "--json")):
            moved += rest[:count]
        else:
            commands.append(rest[0])
        del rest[:count]
    if commands == ["citations"]:
        moved = [option for option in moved if option == "--json"]
    return [*commands, *moved, *rest]


def main(arguments: list[str] | None = None) -> None:
    """Exits with 2 for a fault that the message names, and never shows its traceback."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        make_app()(_commands_first(sys.argv[1:] if arguments is None else arguments), prog_name="legalsim")
    except LegalsimError as error:
        warn([f"legalsim: {error}"])
        sys.exit(2)
