"""The pages."""

from flask import Blueprint, Response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from legalsim.errors import LegalsimError
from legalsim.methods.descriptions import IN_PLAIN_WORDS
from legalsim_plugin import Review
from legalsim_plugin.options import CITERS_A_PAGE, DEEPEST
from legalsim_plugin.results import Results
from legalsim_ui import reports
from legalsim_ui.phrases import COVERAGE_CAUTION
from legalsim_ui.web import case_page, display, draft_page, inputs

blueprint = Blueprint("pages", __name__)
FORMS = {f"pages.{name}": f"{name}.html" for name in ("search", "draft", "compare", "evaluate")}
"""The pages that show an error above their own form, so that what was typed is not lost."""
_SUGGESTED = 20


@blueprint.get("/")
def home() -> str:
    return render_template("home.html", overview=inputs.library().overview())


def _exported(found: Results, offset: int = 0, review: Review | None = None, draft: str = "") -> Response | str | None:
    """The results as a file or as a table of authorities, if `format` asks for one."""
    if request.values.get("format") == "csv":
        headers = {"Content-Disposition": 'attachment; filename="results.csv"'}
        table = reports.results_csv(found.authorities, offset, inputs.library().jurisdiction)
        return Response("\ufeff" + table, mimetype="text/csv", headers=headers)
    if request.values.get("format") == "authorities":
        keys = {*found.provisions, *(key for result in found.authorities for key in result.evidence.provisions)}
        cases = sorted(found.authorities, key=lambda result: (result.title or result.key).lower())
        listed = [*found.authorities, *(review.authorities if review else ())]
        entries = {case.key: inputs.library().table_entry(case.key) for case in listed if case.key}
        return render_template(
            "authorities.html", review=review, draft=draft, cases=cases, entries=entries, statutes=display.by_act(keys)
        )
    return None


@blueprint.get("/search")
def search() -> Response | str:
    options = inputs.options(facets=True)
    if not (request.args.get("q", "").strip() or inputs.seeds() or options.is_filtered):
        return render_template("search.html")
    found = inputs.search(options)
    has_more = options.depth < found.total_authorities and options.depth + options.k <= DEEPEST
    return _exported(found, options.offset) or render_template(
        "search.html", found=found, options=options, has_more=has_more
    )


@blueprint.get("/case/<case:case_id>")
def case(case_id: str) -> ResponseReturnValue:
    if "offset" in request.args:
        # Version 0.1 paged through the citing cases here.
        return redirect(url_for("pages.cited_by", case_id=case_id, offset=request.args["offset"]))
    query, at = request.args.get("q", ""), inputs.number("at", -1)
    reading = inputs.library().read(case_id, query)
    if reading.case.not_held:
        return render_template("outside.html", case=reading.case, citers=reading.citers)
    return render_template("case.html", **case_page.judgment(reading, at))


@blueprint.get("/preview/<case:case_id>")
def preview(case_id: str) -> str:
    """A piece of a page, which a script puts beside a citation."""
    return render_template("preview.html", **vars(inputs.library().preview(case_id)))


@blueprint.get("/cited-by/<case:case_id>")
def cited_by(case_id: str) -> str:
    library, options = inputs.library(), inputs.options(k=CITERS_A_PAGE, facets=True)
    cited = library.card(case_id)
    found = library.search_citing(cited.key, request.args.get("q", ""), request.args.get("treatment"), options)
    return render_template("cited_by.html", case=cited, found=found, options=options)


@blueprint.route("/draft", methods=["GET", "POST"])
def draft() -> Response | str:
    if request.method != "POST":
        return render_template("draft.html")
    given, original = draft_page.posted_draft()
    review = inputs.check(given)
    if request.values.get("format") == "report":
        return render_template("draft_report.html", **draft_page.findings(review))
    found = inputs.recommend(given, inputs.options(k=_SUGGESTED))
    return _exported(found, review=review, draft=given.text) or render_template(
        "draft.html",
        found=found,
        suggestions=display.by_paragraph(given.text, found.authorities),
        text=given.text,
        statutes=display.by_act(found.provisions),
        **draft_page.findings(review),
        **draft_page.word_file(review, original),
    )


@blueprint.get("/compare")
def compare() -> str:
    if not (request.args.get("a") and request.args.get("b")):
        chosen = [inputs.library().card(request.args["a"])] if request.args.get("a") else []
        return render_template("compare.html", pair=chosen)
    found = inputs.compare()
    pair = [inputs.library().card(one.id or "") for one in (found.first, found.second)]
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
        ready = inputs.library().trained_methods()
    except LegalsimError:
        return {}
    return {name: words for name, words in IN_PLAIN_WORDS.items() if name in ready}
