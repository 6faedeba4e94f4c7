"""The pages."""

from collections import Counter

import numpy as np
from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from legalsim.errors import LegalsimError
from legalsim.methods.descriptions import IN_PLAIN_WORDS
from legalsim.methods.registry import ready_methods
from legalsim.vectors.algebra import best_first
from legalsim_plugin.cases.comparison import trainer_for
from legalsim_plugin.citator.citers import CITERS_A_PAGE
from legalsim_plugin.drafts.review import Review
from legalsim_plugin.engines.protocol import DEEPEST
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.cases import find_case
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.results import Results
from legalsim_ui import reports
from legalsim_ui.phrases import COVERAGE_CAUTION
from legalsim_ui.web import case_page, display, inputs

blueprint = Blueprint("pages", __name__)
FORMS = {f"pages.{name}": f"{name}.html" for name in ("search", "draft", "compare", "evaluate")}
"""The pages that show an error above their own form, so that what was typed is not lost."""
_MOST_CITED_SHOWN, _SUGGESTED = 6, 20


@blueprint.get("/")
def home() -> str:
    snapshot = inputs.library().snapshot()
    rows = np.flatnonzero(snapshot.cases.present)
    counts, years = snapshot.citations.cases.counts(rows), snapshot.cases.days[rows] // 10000
    places = [place for place in best_first(counts, _MOST_CITED_SHOWN) if counts[place]]
    leading = [(reference(snapshot, rows[place]), counts[place]) for place in places]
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
    if not (request.args.get("q", "").strip() or inputs.seeds() or options.is_filtered):
        return render_template("search.html")
    found = inputs.search(options)
    has_more = options.depth < found.total and options.depth + options.k <= DEEPEST
    return _exported(found, options.offset) or render_template(
        "search.html", found=found, options=options, has_more=has_more
    )


@blueprint.get("/case/<case:case_id>")
def case(case_id: str) -> ResponseReturnValue:
    if "offset" in request.args:
        # Version 0.1 paged through the citing cases here.
        return redirect(url_for("pages.cited_by", case_id=case_id, offset=request.args["offset"]))
    query, at = request.args.get("q", ""), inputs.number("at", -1)
    shown = inputs.library().using(lambda live: case_page.judgment(live, find_case(live, case_id), query, at))
    return render_template("case.html", **shown)


@blueprint.get("/preview/<case:case_id>")
def preview(case_id: str) -> str:
    """A piece of a page, which a script puts beside a citation."""
    shown = inputs.library().using(lambda snapshot: case_page.preview(snapshot, find_case(snapshot, case_id)))
    return render_template("preview.html", **shown)


@blueprint.get("/cited-by/<case:case_id>")
def cited_by(case_id: str) -> str:
    library, options = inputs.library(), inputs.options(k=CITERS_A_PAGE, facets=True)
    cited = library.using(lambda snapshot: card(snapshot, find_case(snapshot, case_id), 0))
    found = library.search_citing(cited.id, request.args.get("q", ""), request.args.get("treatment"), options)
    return render_template("cited_by.html", case=cited, found=found, options=options)


@blueprint.route("/draft", methods=["GET", "POST"])
def draft() -> Response | str:
    if request.method != "POST":
        return render_template("draft.html")
    given = inputs.draft()
    found, review = inputs.recommend(given, inputs.options(k=_SUGGESTED)), inputs.check(given)
    return _exported(found, review=review) or render_template(
        "draft.html",
        found=found,
        review=review,
        problems=Counter(kind for one in review.authorities for kind in dict.fromkeys(p.kind for p in one.problems)),
        suggestions=display.by_paragraph(given.text, found.results),
        text=given.text,
        statutes=display.by_act(found.provisions),
    )


@blueprint.get("/compare")
def compare() -> str:
    if not (request.args.get("a") and request.args.get("b")):
        return render_template("compare.html")
    found = inputs.compare()
    pair = inputs.library().using(
        lambda snapshot: [card(snapshot, find_case(snapshot, one.id or ""), 0) for one in (found.first, found.second)]
    )
    return render_template("compare.html", found=found, pair=pair)


@blueprint.get("/coverage")
def coverage() -> str:
    return render_template("coverage.html", coverage=inputs.library().coverage(), caution=COVERAGE_CAUTION)


@blueprint.get("/provision")
def provision() -> str:
    return render_template("provision.html", provision=inputs.library().provision(request.args.get("key", "")))


@blueprint.route("/evaluate", methods=["GET", "POST"])
def evaluate() -> str:
    if request.method != "POST":
        return render_template("evaluate.html")
    return render_template("evaluate.html", report=inputs.evaluate())


@blueprint.app_template_global()
def methods_offered() -> dict[str, str]:
    """Those that can run now, by name, each in plain words."""
    try:
        ready = ready_methods(trainer_for(inputs.library().snapshot(), may_train=False))
    except LegalsimError:
        return {}
    return {name: words for name, words in IN_PLAIN_WORDS.items() if name in ready}
