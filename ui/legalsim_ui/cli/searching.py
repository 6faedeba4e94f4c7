"""Commands that read a collection, or a file."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from legalsim.text.dates import day_number
from legalsim_ui.cli.common import (
    DEFAULT_COLLECTION,
    AsJson,
    Collection,
    Ranker,
    open_library,
    print_json,
    say,
    warn,
)
from legalsim_ui.cli.lines import indented, named, treatment_lines
from legalsim_ui.phrases import FICTION, decided

if TYPE_CHECKING:
    from legalsim_plugin.library import Library
    from legalsim_plugin.results import Results

Count = Annotated[int, Option("-k", help="How many results.")]
Offset = Annotated[int, Option(help="How many results to pass over.")]
Balance = Annotated[float, Option(help="From 0, for keywords alone, to 1, for similarity alone.")]
IncludeCited = Annotated[bool, Option("--include-cited", help="Keep the cases that are already cited.")]
HeldOnly = Annotated[bool, Option("--held-only", help="Leave out the cases whose texts are not held.")]
AnyDate = Annotated[bool, Option("--any-date", help="Keep later cases.")]


def _tell(library: "Library", found: "Results", as_json: bool, offset: int = 0) -> None:
    if as_json:
        return print_json(found)
    day_first = library.jurisdiction.day_first
    lines = [FICTION] if any(result.fictional for result in found.authorities) else []
    lines += found.notes
    lines += [f"Courts call this: {'; '.join(found.terms_of_art)}"] if found.terms_of_art else []
    for cited in found.already_cited:
        lines += [f"Already cited: {cited.text} [{cited.id or cited.status}]", *treatment_lines(cited.warnings)]
        lines += [indented(named(case, day_first), "perhaps ") for case in cited.candidates]
    lines += [
        f"Left out as probably cited: {named(case, day_first)}, for “{case.text}”" for case in found.probably_cited
    ]
    for rank, result in enumerate(found.authorities, offset + 1):
        lines += ["", f"{rank:>2}. {result.title or 'Untitled'} ({decided(result, day_first)}) [{result.key}]"]
        lines += [
            *([indented(f"{result.standing.line}.")] if result.standing and result.standing.treatment else []),
            *treatment_lines(result.warnings),
            indented(result.not_held or result.snippet, f"Para {result.paragraph}: " if result.paragraph else ""),
        ]
        if result.voice:
            lines.append(indented(f"(This seems to be {result.voice}.)"))
        if result.cited_for:
            lines.append(indented(f"{named(result.cited_for.by, day_first)} cites it: “{result.cited_for.text}”", "> "))
        lines += [indented(reason, "- ") for reason in result.reasons]
        lines += [indented(f"Another copy: {named(copy, day_first)}", "- ") for copy in result.copies]
    if not found.authorities:
        lines.append("No cases were found.")
    say(*lines)


def search(
    query: Annotated[list[str], Argument(help="Keywords; docs/lawyers/searching.md has the syntax.")],
    like: Annotated[list[str] | None, Option(help="A similar case; may be repeated.")] = None,
    k: Count = 10,
    offset: Offset = 0,
    sort: Annotated[str, Option(help="relevance, newest, oldest or citations.")] = "relevance",
    facets: Annotated[bool, Option("--facets", help="Count years, courts, Acts and judges, in the JSON.")] = False,
    ranker: Ranker = "learned",
    balance: Balance = 0.5,
    include_cited: IncludeCited = False,
    any_date: AnyDate = False,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
    min_bench: Annotated[int, Option(help="Only cases known to have had at least so many judges.")] = 0,
    added_since: Annotated[str | None, Option(help="Only cases that entered since this date, or ISO time.")] = None,
    held_only: HeldOnly = False,
) -> None:
    """Search by keywords, alone or with a similar case."""
    from legalsim_plugin.options import Options

    options = Options(
        k=k,
        offset=offset,
        sort=sort,
        facets=facets,
        ranker=ranker,
        balance=balance,
        include_cited=include_cited,
        any_date=any_date,
        min_bench=min_bench,
        added_since=added_since,
        held_only=held_only,
    )
    library = open_library(collection)
    _tell(library, library.search(" ".join(query), like or (), options), as_json, offset)


def similar(
    cases: Annotated[list[str], Argument(help="An id, a citation or a title; or several.")],
    k: Count = 10,
    ranker: Ranker = "learned",
    balance: Balance = 0.5,
    include_cited: IncludeCited = False,
    any_date: AnyDate = False,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
    held_only: HeldOnly = False,
) -> None:
    """More like this case: earlier and uncited, unless asked otherwise."""
    from legalsim_plugin.options import Options

    options = Options(
        k=k, ranker=ranker, balance=balance, include_cited=include_cited, any_date=any_date, held_only=held_only
    )
    library = open_library(collection)
    _tell(library, library.similar(cases, options), as_json)


def recommend(
    file: Annotated[Path, Argument(help="A draft or plain facts: text, PDF, HTML, DOCX, ODT or RTF.")],
    k: Count = 10,
    before: Annotated[str | None, Option(help="Only cases decided before this date.")] = None,
    ranker: Ranker = "learned",
    balance: Balance = 0.5,
    include_cited: IncludeCited = False,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
    held_only: HeldOnly = False,
) -> None:
    """Precedents that a draft does not cite yet."""
    from legalsim_indexer.readers.documents import draft_notes, read_draft_file
    from legalsim_plugin.options import Options

    options = Options(k=k, ranker=ranker, balance=balance, include_cited=include_cited, held_only=held_only)
    library = open_library(collection)
    draft = read_draft_file(file, library.jurisdiction)
    warn(draft_notes(draft))
    found = library.recommend(draft.text, before, options)
    _tell(library, replace(found, notes=[*draft_notes(draft), *found.notes]) if as_json else found, as_json)


def compare(
    first: str,
    second: str,
    method: Annotated[str, Option(help="A method from docs/developers/methods.md.")] = "nn-map-conc",
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """One score from 0 to 1 for two cases, explained."""
    found = open_library(collection).compare(first, second, method)
    if as_json:
        return print_json(found)
    say(
        f"{found.score:.3f} by {method}: {found.first.title} and {found.second.title}",
        *(indented(r, "- ") for r in found.reasons),
    )


def citations(
    files: list[Path], as_json: AsJson = False, jurisdiction: Annotated[str, Option(help="india or us.")] = "india"
) -> None:
    """The statutes and cases that files cite. It needs no collection."""
    from legalsim.citation_reader import CitationReader
    from legalsim.headers.reading import read_header
    from legalsim.jurisdictions import jurisdiction_named
    from legalsim_indexer.readers.documents import draft_notes, read_whole_file

    reader, found = CitationReader(jurisdiction_named(jurisdiction)), []
    for path in files:
        document, saved_offset = read_whole_file(path, reader.jurisdiction)
        text, notes = document.text, draft_notes(document)
        warn(f"{path}: {note}" for note in notes)
        mentions = reader.read(text, day_number(read_header("", text, reader.jurisdiction).case.date))
        statutes = [vars(m) | {"start": saved_offset(m.start), "end": saved_offset(m.end)} for m in mentions.statutes]
        cases = [
            {"start": saved_offset(m.start), "end": saved_offset(m.end), "title": m.title, "citations": m.citations}
            | {"case_number": m.case_number or None}
            for m in mentions.cases
        ]
        found.append({"path": str(path), "statutes": statutes, "cases": cases, "notes": notes})
        if not as_json:
            cited = (
                ": ".join(filter(None, [m.act or "Act unknown", ", ".join(m.provisions)])) for m in mentions.statutes
            )
            labels = (mention.written(reader.jurisdiction.citation_style) for mention in mentions.cases)
            lines = [*dict.fromkeys(cited), *dict.fromkeys(labels)]
            say(f"{path}:", *(indented(line) for line in lines or ["No citations were found."]))
    if as_json:
        print_json(found)
