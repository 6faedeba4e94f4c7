"""The pages."""

import numpy as np
from flask import Blueprint, Response, render_template, request

from legalsim.header import read_header
from legalsim.methods.registry import METHODS
from legalsim.vectors.algebra import best_first
from legalsim_plugin import details
from legalsim_plugin.citator.review import Review
from legalsim_plugin.citator.treatments import CITERS_A_PAGE, citers, kinds_meant
from legalsim_plugin.engines.protocol import DEEPEST
from legalsim_plugin.explain.names import reference
from legalsim_plugin.lookup import find_case
from legalsim_plugin.results import Reference, Result, Results
from legalsim_ui import reports
from legalsim_ui.web import display, inputs

blueprint = Blueprint("pages", __name__)
FORMS = {f"pages.{name}": f"{name}.html" for name in ("search", "draft", "compare", "evaluate")}
"""The pages that show an error above their own form, so that what was typed is not lost."""
_DRAWN = 6


@blueprint.get("/")
def home() -> str:
    snapshot = inputs.library().snapshot()
    rows = np.flatnonzero(snapshot.cases.present)
    counts, years = snapshot.citations.cases.counts(rows), snapshot.cases.days[rows] // 10000
    leading = [(reference(snapshot, rows[place]), counts[place]) for place in best_first(counts, 6) if counts[place]]
    span = (years[years > 0].min(), years.max()) if years.any() else None
    lacks = filter(None, [*snapshot.manifest.lacks, snapshot.manifest.upgrade_note])
    return render_template("home.html", cases=len(rows), links=counts.sum(), span=span, leading=leading, lacks=lacks)


def _exported(found: Results, offset: int = 0, review: Review | None = None) -> Response | str | None:
    """The results as a file or as a table of authorities, if `format` asks for one."""
    if request.values.get("format") == "csv":
        headers = {"Content-Disposition": 'attachment; filename="results.csv"'}
        return Response("\ufeff" + reports.results_csv(found.results, offset), mimetype="text/csv", headers=headers)
    if request.values.get("format") == "authorities":
        keys = {*found.provisions, *(key for result in found.results for key in result.evidence.provisions)}
        cases = sorted(found.results, key=lambda result: (result.title or result.id).lower())
        return render_template("authorities.html", review=review, cases=cases, statutes=display.by_act(keys))
    return None


@blueprint.get("/search")
def search() -> Response | str:
    options = inputs.options(facets=True)
    if not (request.args.get("q", "").strip() or inputs.seeds() or options.filters):
        return render_template("search.html")
    found = inputs.search(options)
    has_more = options.depth < found.total and options.depth + options.k <= DEEPEST
    return _exported(found, options.offset) or render_template(
        "search.html", found=found, options=options, has_more=has_more
    )


@blueprint.get("/case/<case:case_id>")
def case(case_id: str) -> str:
    snapshot = inputs.library().snapshot()
    row, offset = find_case(snapshot, case_id), max(0, inputs.number("offset", 0))
    cites, text = snapshot.citations.cases, snapshot.store.text(row)

    def most_cited(rows: np.ndarray) -> list[Reference]:
        return [reference(snapshot, other) for other in rows[best_first(cites.counts(rows), _DRAWN)]]

    head = read_header("", text, snapshot.reader.jurisdiction).end
    found, at = details.case_details(snapshot, row), inputs.number("at", -1)
    treatment = request.args.get("treatment")
    paragraphs = display.set_text(text, details.marks(snapshot, row), head)
    return render_template(
        "case.html",
        case=found,
        header=text[:head].strip(),
        paragraphs=paragraphs,
        matched=next((one.anchor for one in paragraphs if 0 <= at < one.end), None),
        authorities=sorted((reference(snapshot, other) for other in cites.forward[row]), key=lambda c: c.date or ""),
        statutes=display.by_act(found.provision_keys),
        citers=citers(snapshot, row, offset, treatment),
        treatment=treatment,
        citer_count=sum(count for kind, count in found.treatments.items() if kind in kinds_meant(treatment)),
        offset=offset,
        page_size=CITERS_A_PAGE,
        drawing=display.neighbourhood(most_cited(cites.forward[row]), most_cited(cites.backward[row])),
    )


@blueprint.route("/draft", methods=["GET", "POST"])
def draft() -> Response | str:
    if request.method != "POST":
        return render_template("draft.html")
    given = inputs.draft()
    found, review = inputs.recommend(given, inputs.options(k=20)), inputs.check(given)
    passages: dict[int | None, list[Result]] = {}
    for result in found.results:
        passages.setdefault(result.evidence.query_passage_number, []).append(result)
    ordered = [passages[number] for number in sorted(passages, key=lambda number: (number is None, number))]
    return _exported(found, review=review) or render_template(
        "draft.html",
        found=found,
        review=review,
        passages=ordered,
        text=given.text,
        statutes=display.by_act(found.provisions),
    )


@blueprint.get("/compare")
def compare() -> str:
    found = inputs.compare() if request.args.get("a") and request.args.get("b") else None
    return render_template("compare.html", found=found)


@blueprint.get("/provision")
def provision() -> str:
    return render_template("provision.html", provision=inputs.library().provision(request.args.get("key", "")))


@blueprint.route("/evaluate", methods=["GET", "POST"])
def evaluate() -> str:
    if request.method != "POST":
        return render_template("evaluate.html")
    return render_template("evaluate.html", report=inputs.evaluate())


@blueprint.app_context_processor
def methods() -> dict[str, object]:
    return {"methods": METHODS}
