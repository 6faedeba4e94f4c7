"""The command `download`, which fetches real judgments from the open data sets, and the support check's model."""

import shlex
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, confirm

from legalsim.errors import InputError
from legalsim_ui.cli.common import (
    DEFAULT_COLLECTION,
    AsJson,
    Collection,
    open_library,
    print_json,
    say,
    warn,
)
from legalsim_ui.cli.model import download_support_model
from legalsim_ui.cli.progress import progress_bars

if TYPE_CHECKING:
    from legalsim_indexer.download.plan import Plan
    from legalsim_indexer.download.single_cases import WantedCase

_SOURCES = ("supreme-court", "high-court")


def _format_size(size: int) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{size / 1e6:,.1f} MB"


def _next_step(plan: "Plan", files: list[Path], collection: Path) -> str:
    """Return a sentence with the command that indexes or adds what was downloaded."""
    add_command = (
        ["legalsim", "add", "-c", str(collection)] if collection != DEFAULT_COLLECTION else ["legalsim", "add"]
    )
    if plan.singles:
        paths = [str(plan.folder / part) for part in ("data/pdf", "metadata/parquet")]
        return f"To add them to a collection: {shlex.join([*add_command, *paths])}"
    if not (plan.downloaded or plan.retired) and plan.years:
        return f"To search them: {shlex.join(['legalsim', 'index', str(plan.folder)])}"
    if not plan.years:
        tables = ["--metadata", str(plan.folder / "metadata/parquet")]
        return f"To make its cases known to a collection: {shlex.join([*add_command, *tables])}"
    # A new archive may be described by a table that has not changed.
    years = {part for path in files for part in path.parts if part.startswith("year=")}
    table_keys = [
        file.key for file in plan.downloaded if file.key.endswith(".parquet") and years & set(file.key.split("/"))
    ]
    paths = [*map(str, files), *(str(plan.folder / key) for key in table_keys)]
    return f"To add them to a collection: {shlex.join([*add_command, *paths])}"


def _run_plan(plan: "Plan", should_confirm: bool, dry_run: bool) -> list[Path]:
    """Describe a plan and, unless it is a dry run, download its files. Return their paths."""
    from legalsim_indexer.download import transfer

    present = f" {len(plan.downloaded):,} more are here already." if plan.downloaded else ""
    warn([plan.terms, f"To download: {len(plan.new):,} files, {_format_size(plan.size)}, into {plan.folder}.{present}"])
    warn(plan.notes)
    if dry_run or not (plan.new or plan.retired):
        return []
    if plan.new and should_confirm:
        confirm("Download them?", default=True, abort=True, err=True)
    notes_shown = len(plan.notes)
    with progress_bars() as progress:
        files = transfer.download(plan, progress)
    warn(plan.notes[notes_shown:])
    return files


def _wanted_cases(cited: int | None, draft: Path | None, collection: Path) -> "Iterable[WantedCase]":
    """Return the cases that a draft cites or, without a draft, those that the collection cites most and lacks."""
    from legalsim.jurisdictions.registry import DEFAULT_JURISDICTION
    from legalsim_indexer.download import single_cases
    from legalsim_indexer.readers.documents import read_text

    if draft is None:
        library = open_library(collection)
        if not library.snapshot().format.has_outside_cases:
            raise InputError(f"The collection does not know which cases it cites most. {library.upgrade_note}")
        return single_cases.most_cited(library)
    if cited is not None:
        raise InputError("Give --cited or --for, and not both.")
    existing = open_library(collection) if collection.exists() or collection != DEFAULT_COLLECTION else None
    return single_cases.cited_in(read_text(draft, DEFAULT_JURISDICTION), existing)


def _confirm_disclosure(plan: "Plan", is_for_a_draft: bool, yes: bool) -> None:
    """Warn that the server will see which cases are fetched, and ask to go on. Call this before any is named to it."""
    cites = "your draft cites" if is_for_a_draft else "your collection cites most"
    warn([f"Each judgment is asked for by name, so {plan.bucket.url} will see which cases {cites}."])
    if not yes and sys.stdin.isatty():
        confirm("Go on?", default=not is_for_a_draft, abort=True, err=True)


def _report(plan: "Plan", files: list[Path], collection: Path, as_json: bool) -> None:
    """Print what was downloaded, and what to do with it."""
    if as_json:
        print_json(
            {"folder": str(plan.folder), "bytes": plan.size, "licence": plan.terms, "new": list(map(str, files))}
        )
    elif files:
        say(f"Downloaded and verified {len(files):,} files.", _next_step(plan, files, collection))
    elif not plan.new:
        say("Nothing is new.")


def download(
    source: Annotated[str, Argument(help="supreme-court, high-court, or model (for the support check).")],
    court: Annotated[str | None, Argument(help="For high-court: its name, such as delhi.")] = None,
    years: Annotated[str | None, Option(help="2020, 2015..2025 or 2015..; by default every year.")] = None,
    to: Annotated[
        Path | None, Option(help="The folder to download into; by default judgments, or for the model the hub's cache.")
    ] = None,
    mirror: Annotated[str | None, Option(envvar="LEGALSIM_MIRROR", help="The URL of a copy of the bucket.")] = None,
    yes: Annotated[bool, Option("--yes", "-y", help="Do not ask before downloading.")] = False,
    dry_run: Annotated[bool, Option("--dry-run", help="Give the size and the licence, and stop.")] = False,
    as_json: AsJson = False,
    register: Annotated[
        bool, Option("--register", help="Take the list of all reported cases; without --years, that alone.")
    ] = False,
    cited: Annotated[
        int | None, Option(min=1, help="Take the judgments that a collection cites most and lacks, up to this many.")
    ] = None,
    draft: Annotated[Path | None, Option("--for", help="Take the judgments that this draft cites.")] = None,
    collection: Collection = DEFAULT_COLLECTION,
) -> None:
    """Download real judgments from the open data sets, or the model. Run it again to resume, or for what is new."""
    if source == "model":
        if court or years or register or cited or draft:
            raise InputError("`download model` takes no court, --years, --register, --cited or --for.")
        return download_support_model(to, dry_run, as_json)
    from legalsim_indexer.download.plan import plan_download
    from legalsim_indexer.download.single_cases import plan_single_cases

    if source not in _SOURCES or bool(court) != (source == "high-court"):
        raise InputError(
            "Say `download supreme-court`, or `download high-court` and a court, such as delhi, or `download model`."
        )
    wants_singles = cited is not None or draft is not None
    should_confirm = not yes and sys.stdin.isatty()
    if wants_singles and (court or years):
        raise InputError("--cited and --for take single judgments of the Supreme Court, of any year.")
    wanted = _wanted_cases(cited, draft, collection) if wants_singles else ()
    plan = plan_download(to or Path("judgments"), court, years, mirror, register or wants_singles)
    files = _run_plan(plan, should_confirm, dry_run)
    if wants_singles and dry_run:
        warn(["The judgments are not listed, since to ask for their sizes would show which they are."])
    elif wants_singles:
        _confirm_disclosure(plan, draft is not None, yes)
        plan = plan_single_cases(plan, wanted, cited)
        files += _run_plan(plan, should_confirm, dry_run)
    _report(plan, files, collection, as_json)
