"""The `evaluate` commands, which measure a collection against experts' scores or lists of relevant cases."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from legalsim.errors import InputError
from legalsim_plugin.options import RANKERS
from legalsim_plugin.requests import EvaluateRequest, make_request
from legalsim_ui.cli.common import (
    DEFAULT_COLLECTION,
    AsJson,
    Collection,
    Force,
    print_json,
    report_written,
    say,
    warn,
    write_text,
)
from legalsim_ui.cli.flags import with_flags
from legalsim_ui.cli.progress import progress_bars

if TYPE_CHECKING:
    from legalsim_indexer.evaluation.pairs import PairsReport
    from legalsim_indexer.readers.labels import Pair


_COLUMN_WIDTH = 34  # characters


def _read_pairs(path: Path) -> list["Pair"]:
    from legalsim_indexer.readers.labels import read_pairs
    from legalsim_indexer.readers.sources import prefix_errors, read_file

    with prefix_errors(path):
        return read_pairs(read_file(path))


def _report_lines(report: "PairsReport") -> list[str]:
    """Return a table with each method's metrics, their intervals and their p-values."""
    name_width = max(len("method"), *(len(row.name) for row in report.methods)) + 2

    def table_line(name: str, cells: list[str]) -> str:
        return name.ljust(name_width) + "".join(cell.ljust(_COLUMN_WIDTH) for cell in cells).rstrip()

    lines = [
        f"{len(report.pairs)} pairs. In brackets, the 95% bootstrap interval; "
        "p is for the difference from the first row.",
        table_line("method", ["Pearson", "MSE", "F1"]),
    ]
    for row in report.methods:
        cells = []
        for metric, (low, high) in row.intervals.items():
            p_value = f" p {row.p_values[metric]:.3f}" if row.p_values else ""
            cells.append(f"{getattr(row, metric):.3f} ({low:.3f} to {high:.3f}){p_value}")
        lines.append(table_line(row.name, cells or [f"not run: {row.not_run}"]))
    return lines


def _print_agreement(experts: dict[str, float] | None) -> None:
    if experts:
        say("The {count} experts agree with Pearson {pearson:.3f} and Fleiss' kappa {kappa:.3f}.".format(**experts))


@with_flags(EvaluateRequest)
def pairs(
    file: Annotated[Path, Argument(help="Rows of two cases and each expert's score.")],
    hold_out: Annotated[bool, Option("--hold-out", help="Keep these cases out of text and NN-Map training.")] = False,
    csv: Annotated[Path | None, Option(help="Write the table here.")] = None,
    html: Annotated[Path | None, Option(help="Write a report with plots here.")] = None,
    force: Force = False,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
    **flags: Any,
) -> None:
    """Report Pearson, MSE and macro F1 against experts' scores."""
    from legalsim_indexer.evaluation.pairs import evaluate_pairs
    from legalsim_indexer.runtime.output import Output, check_outputs
    from legalsim_plugin.library import Library
    from legalsim_ui.documents.evaluate import report_csv, report_html

    request = make_request(EvaluateRequest, flags)
    table_output = Output(csv, force, inputs=[file, collection]) if csv else None
    report_output = Output(html, force, inputs=[file, collection]) if html else None
    check_outputs(table_output, report_output)
    labelled, library = _read_pairs(file), Library(collection)
    with progress_bars() as progress:
        report = evaluate_pairs(library, labelled, request.method, hold_out=hold_out, progress=progress)
    if all(row.not_run for row in report.methods):
        raise InputError(f"{report.methods[0].name} was not run: {report.methods[0].not_run}.")
    if table_output:
        write_text(table_output, report_csv(report), "utf-8-sig")
    if report_output:
        write_text(report_output, report_html(report))
    warn(report.warnings)
    if as_json:
        return print_json(report)
    say(*_report_lines(report))
    _print_agreement(report.experts)


def retrieval(
    queries: Annotated[Path, Option(help="A folder with one file for each query.")],
    qrels: Annotated[Path, Option(help="The relevant cases, in TREC's format.")],
    ranker: Annotated[
        str, Option(help="learned, blend (kNN with BM25), bm25, knn, or the baseline rank-bm25.")
    ] = "learned",
    through: Annotated[str, Option(help="recommend, or search.")] = "recommend",
    run: Annotated[Path | None, Option(help="Write the TREC run here.")] = None,
    force: Force = False,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """Run each query file through `recommend` or `search`, 1,000 deep, and score the rankings."""
    from legalsim_indexer.evaluation.retrieval import evaluate_retrieval
    from legalsim_indexer.runtime.output import Output, check_outputs
    from legalsim_plugin.library import Library

    output = Output(run, force, inputs=[queries, qrels, collection]) if run else None
    check_outputs(output)
    with progress_bars() as progress:
        report = evaluate_retrieval(Library(collection), queries, qrels, ranker, progress, through)
    if output:
        write_text(output, report.trec_run())
    warn(report.warnings)
    if as_json:
        return print_json(report.measures | {"queries": len(report.run), "warnings": report.warnings})
    say("nDCG@10 {ndcg10:.4f}, MAP {map:.4f}, recall@100 {recall100:.4f}, MRR {mrr:.4f}".format(**report.measures))


def sheet(
    sources: Annotated[list[str], Argument(help="The cases to find recommendations for.")],
    out: Annotated[Path, Option(help="The CSV file to write.")],
    experts: Annotated[int, Option(min=1, max=20)] = 2,
    ranker: Annotated[str, Option(help=f"One of: {', '.join(RANKERS)}.")] = "learned",
    force: Force = False,
    collection: Collection = DEFAULT_COLLECTION,
    as_json: AsJson = False,
) -> None:
    """Write a sheet of each source's top three uncited cases, for experts to fill in."""
    from legalsim_indexer.evaluation.study import study_sheet
    from legalsim_indexer.export import csv_text
    from legalsim_indexer.runtime.output import Output, check_outputs
    from legalsim_plugin.library import Library

    output = Output(out, force, inputs=[collection])
    check_outputs(output)
    rows = study_sheet(Library(collection), sources, experts, ranker)
    write_text(output, csv_text(rows), "utf-8-sig")
    report_written(output, len(rows) - 1, "recommendations", as_json)


def study(file: Path, collection: Collection = DEFAULT_COLLECTION, as_json: AsJson = False) -> None:
    """Score a sheet that experts have filled in."""
    from legalsim_indexer.evaluation.study import score_study
    from legalsim_plugin.library import Library

    report = score_study(Library(collection), _read_pairs(file))
    warn(report.warnings)
    warn(f"{name} is not in the collection, so its rows are left out." for name in report.unknown_ids)
    if as_json:
        return print_json(report)
    say(
        f"{report.recommendations} recommendations: mean similarity {report.algorithmic_similarity:.3f} by NN-Map+Conc "
        f"and {report.expert_similarity:.3f} by the experts "
        f"(deviation {report.standard_deviation:.3f}, MSE {report.mse:.4f}).",
        *(f"Expert {n} found {yes} of {asked} citable." for n, (yes, asked) in enumerate(report.citable, 1)),
    )
    _print_agreement(report.experts)
