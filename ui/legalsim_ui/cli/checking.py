"""The command that checks a draft."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from legalsim.errors import InputError
from legalsim.text.dates import long_date
from legalsim.text.passages import shortened
from legalsim_indexer.runtime.output import Output, check_outputs, write_output
from legalsim_ui.cli.common import DEFAULT_COLLECTION, AsJson, Collection, Force, open_library, print_json, say, warn
from legalsim_ui.cli.lines import indented
from legalsim_ui.phrases import FICTION, checks_in_words, not_good_law

if TYPE_CHECKING:
    from legalsim_plugin import Check, CheckedAuthority, Review

_MARKS = {"caution": "? Caution", "unchecked": "- Unchecked"}
_OPENING, _PASSAGE = 80, 400  # characters


def _beside(authority: "CheckedAuthority", check: "Check") -> str | None:
    """Of the passages for its sentence, the nearest to the place that it speaks of."""
    sentences = [one for one in authority.sentences if one.start <= check.start < one.end]
    return min(sentences, key=lambda one: abs(one.offset - (check.offset or 0))).passage if sentences else None


def _authority_lines(authority: "CheckedAuthority", text: str, day_first: bool) -> list[str]:
    when = long_date(authority.date, day_first) if authority.id else "text not held"
    lines = ["", authority.text + (f" is {authority.title} ({when}) [{authority.key}]" if authority.key else "")]
    lines += [indented(f"{one.kind.capitalize()}. {one.message}", "! ") for one in authority.problems]
    if authority.not_held:
        lines.append(indented(authority.checks[0].message))
    for check in authority.checks:
        if check.result in _MARKS and (authority.key or check.what == "quotation" or check.result == "caution"):
            words = f" “{shortened(text[check.start : check.end], _OPENING)}”" if check.what == "quotation" else ""
            lines.append(
                indented(f"{_MARKS[check.result][2:]}, {check.what}{words}: {check.message}", _MARKS[check.result][:2])
            )
            if check.what == "pinpoint" and (passage := _beside(authority, check)):
                lines.append(indented(f"The case has: “{shortened(passage, _PASSAGE)}”", "  "))
    if confirmed := dict.fromkeys(check.what for check in authority.checks if check.result == "confirmed"):
        counts = {
            what: sum(one.what == what and one.result == "confirmed" for one in authority.checks) for what in confirmed
        }
        told = ", ".join(f"{what} ({count})" if count > 1 else what for what, count in counts.items())
        lines.append(indented(f"Confirmed: {told}."))
    return lines


def _review_lines(review: "Review", day_first: bool) -> list[str]:
    faulty = sum(bool(authority.problems) for authority in review.authorities)
    lines = [f"Authorities: {len(review.authorities)}. With problems: {faulty}.", checks_in_words(review.summary)]
    for authority in review.authorities:
        lines += _authority_lines(authority, review.text, day_first)
    stray = [(one.text, one.message) for one in review.quotations if not one.has_authority]
    lists = {
        "Quotations that are given to no case": stray,
        "Not read": [(one.text, one.message) for one in review.unread],
    }
    for heading, entries in lists.items():
        lines += ["", f"{heading} ({len(entries)}):"] if entries else []
        lines += [indented(f"“{shortened(words, _OPENING)}”: {why}" if words else why, "- ") for words, why in entries]
    provisions = (one.message if one.exists else f"! {one.message}" for one in review.provisions)
    own_notes = (note for note in review.notes if all(note != one.message for one in review.unread))
    return [*lines, "", *provisions, *own_notes, not_good_law(review.collection_ends, day_first)]


def _annotate(review: "Review", draft: Path, output: Output, day_first: bool) -> None:
    from legalsim_ui.documents.annotation import annotated

    content = annotated(review, draft.read_bytes() if draft.is_file() else b"", day_first)
    with write_output(output) as file:
        file.write(content)
    warn([f"{output.path} has the draft, with the findings as comments."])


def check(
    file: Annotated[Path, Argument(help="A draft: text, Markdown, PDF, HTML, DOCX, ODT or RTF.")],
    strict: Annotated[bool, Option("--strict/--no-strict", help="Exit with 1 if a check fails.")] = True,
    fail_unchecked: Annotated[
        bool, Option("--fail-unchecked", help="Also exit with 1 if anything is left unchecked.")
    ] = False,
    annotate: Annotated[
        Path | None, Option(metavar="OUT.docx", help="Also write the draft with the findings as Word comments.")
    ] = None,
    force: Force = False,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """Check a draft's authorities, pinpoints and quotations, and say what could not be checked."""
    from legalsim_indexer.readers.documents import draft_notes, read_draft_file

    if fail_unchecked and not strict:
        raise InputError("--fail-unchecked is a stricter form of --strict, so it cannot be given with --no-strict.")
    if annotate and annotate.suffix.lower() != ".docx":
        raise InputError(f"--annotate writes a Word file, so its name must end in .docx, and {annotate} does not.")
    output = Output(annotate, force, inputs=[file, collection], copy_of=file) if annotate else None
    check_outputs(output)
    library = open_library(collection)
    draft = read_draft_file(file, library.jurisdiction)
    warn(draft_notes(draft))
    review = library.check(draft.text, draft_notes(draft))
    if as_json:
        print_json(review)
    else:
        say(*([FICTION] if library.is_fictional else []), *_review_lines(review, library.jurisdiction.day_first))
    if output:
        _annotate(review, file, output, library.jurisdiction.day_first)
    has_failed = review.has_problems or review.summary.failed > 0
    if (strict and has_failed) or (fail_unchecked and not review.is_all_checked):
        raise Exit(1)
