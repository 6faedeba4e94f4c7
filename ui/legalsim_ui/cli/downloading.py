"""The `download` command."""

import shlex
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, confirm

from legalsim.errors import InputError
from legalsim_ui.cli.common import AsJson, print_json, progress_bars, say, warn

if TYPE_CHECKING:
    from legalsim_indexer.download.plan import Plan

_SOURCES = ("supreme-court", "high-court")


def _size(size: int) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:,.1f} MB"


def _next_step(plan: "Plan", files: list[Path]) -> str:
    if not (plan.held or plan.retired):
        return f"To search them: {shlex.join(['legalsim', 'index', str(plan.folder)])}"
    # A new archive may be described by a table that has not changed.
    years = {part for path in files for part in path.parts if part.startswith("year=")}
    tables = [
        plan.folder / one.key for one in plan.held if one.key.endswith(".parquet") and years & {*one.key.split("/")}
    ]
    return f"To add them to a collection: {shlex.join(['legalsim', 'add', *map(str, [*files, *tables])])}"


def download(
    source: Annotated[str, Argument(help="supreme-court or high-court.")],
    court: Annotated[str | None, Argument(help="For high-court: its name, such as delhi.")] = None,
    years: Annotated[str | None, Option(help="2020, 2015..2025 or 2015..; by default every year.")] = None,
    to: Annotated[Path, Option(help="The folder to download into.")] = Path("judgments"),
    mirror: Annotated[str | None, Option(envvar="LEGALSIM_MIRROR", help="The URL of a copy of the bucket.")] = None,
    yes: Annotated[bool, Option("--yes", "-y", help="Do not ask before downloading.")] = False,
    dry_run: Annotated[bool, Option("--dry-run", help="Give the size and the licence, and stop.")] = False,
    as_json: AsJson = False,
) -> None:
    """Download real judgments from the open data sets. Run it again to resume, or to take what is new."""
    from legalsim_indexer.download import fetching
    from legalsim_indexer.download.plan import plan_download

    if source not in _SOURCES or bool(court) != (source == "high-court"):
        raise InputError("Say `download supreme-court`, or `download high-court` and a court, such as delhi.")
    plan = plan_download(to, court, years, mirror)
    held = f" {len(plan.held):,} more are here already." if plan.held else ""
    warn(
        [
            plan.terms,
            f"To download: {len(plan.new):,} files, {_size(plan.size)}, into {plan.folder}.{held}",
            *plan.notes,
        ]
    )
    files = []
    if (plan.new or plan.retired) and not dry_run:
        if plan.new and not yes and sys.stdin.isatty():
            confirm("Download them?", default=True, abort=True, err=True)
        told = len(plan.notes)
        with progress_bars() as progress:
            files = fetching.download(plan, progress)
        warn(plan.notes[told:])
    if as_json:
        print_json(
            {"folder": str(plan.folder), "bytes": plan.size, "licence": plan.terms, "new": list(map(str, files))}
        )
    elif files:
        say(f"Downloaded and verified {len(files):,} files.", _next_step(plan, files))
    elif not plan.new:
        say("Nothing is new.")
