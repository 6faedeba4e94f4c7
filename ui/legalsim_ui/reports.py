"""Results and evaluations as text, CSV and HTML."""

from collections.abc import Sequence

from jinja2 import Environment, PackageLoader

from legalsim.evaluation.metrics import METRICS
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import long_date
from legalsim_indexer.evaluation.pairs import MethodScore, PairsReport
from legalsim_indexer.export import csv_text
from legalsim_plugin.results import Results


def results_csv(results: Results, offset: int, law: Jurisdiction) -> str:
    """Return a page of results as CSV, with the cases whose texts are not held. Ranks start after `offset`."""
    header = ["rank", "id", "title", "court", "date", "citations", "cited by", "warnings", "reasons", "snippet"]
    header += ["key", "text not held"]
    rows = (
        [
            rank,
            result.id,
            (result.title or "") + (" [FICTIONAL]" if result.fictional else ""),
            result.court,
            result.date,
            law.citation_style.listed(result.citations),
            result.cited_count,
            "; ".join(warning.summary for warning in result.warnings),
            " | ".join(result.reasons),
            result.snippet,
            result.key,
            result.not_held,
        ]
        for rank, result in enumerate(results.authorities, offset + 1)
    )
    return csv_text([header, *rows])


def _figures(row: MethodScore) -> Sequence[float | None]:
    if row.not_run:
        return [None] * 4 * len(METRICS)
    return [value for name in METRICS for value in (getattr(row, name), *row.intervals[name], row.p_values.get(name))]


def methods_csv(report: PairsReport) -> str:
    header = ["method", *(f"{name}{part}" for name in METRICS for part in ("", " low", " high", " p")), "not run"]
    return csv_text([header, *([row.name, *_figures(row), row.not_run] for row in report.methods)])


def methods_lines(report: PairsReport) -> list[str]:
    width = max(len("method"), *(len(row.name) for row in report.methods)) + 2
    lines = [
        f"{len(report.pairs)} pairs. In brackets, the 95% bootstrap interval; "
        "p is for the difference from the first row."
    ]
    lines.append("method".ljust(width) + "".join(name.ljust(34) for name in ("Pearson", "MSE", "F1")).rstrip())
    for row in report.methods:
        cells = [
            "{:.3f} ({:.3f} to {:.3f})".format(getattr(row, name), *bounds)
            + (f" p {row.p_values[name]:.3f}" if row.p_values else "")
            for name, bounds in row.intervals.items()
        ]
        lines.append(
            row.name.ljust(width) + ("".join(cell.ljust(34) for cell in cells).rstrip() or f"not run: {row.not_run}")
        )
    return lines


def methods_html(report: PairsReport) -> str:
    """One file that needs no server."""
    templates = Environment(loader=PackageLoader("legalsim_ui.web", "."), autoescape=True)
    templates.filters["long_date"] = long_date
    figures = templates.get_template("templates/figures.html").module
    return templates.get_template("templates/report.html").render(report=report, figures=figures)
