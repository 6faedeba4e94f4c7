"""The JSON API."""

from flask import Blueprint, Response, jsonify, request
from flask.typing import ResponseReturnValue

from legalsim.errors import LegalsimError
from legalsim_plugin.results import Results
from legalsim_ui import reports
from legalsim_ui.web import inputs
from legalsim_ui.web.openapi import description

blueprint = Blueprint("api", __name__, url_prefix="/api/v1")


def _results(found: Results, offset: int) -> Response:
    if request.args.get("format") == "csv":
        return Response(reports.results_csv(found.results, offset, inputs.library().jurisdiction), mimetype="text/csv")
    return jsonify(found)


@blueprint.get("/search")
def search() -> Response:
    options = inputs.options()
    return _results(inputs.search(options), options.offset)


@blueprint.get("/similar/<case:case_id>")
def similar(case_id: str) -> Response:
    options = inputs.options()
    return _results(inputs.library().search(request.args.get("q", ""), case_id, options), options.offset)


@blueprint.post("/recommend")
def recommend() -> Response:
    options = inputs.options()
    return _results(inputs.recommend(inputs.draft(), options), options.offset)


@blueprint.post("/check")
def check() -> Response:
    return jsonify(inputs.check(inputs.draft()))


@blueprint.get("/compare")
def compare() -> Response:
    return jsonify(inputs.compare())


@blueprint.get("/cases/<case:case_id>")
def case(case_id: str) -> Response:
    return jsonify(inputs.library().show(case_id))


@blueprint.get("/texts/<case:case_id>")
def text(case_id: str) -> Response:
    return jsonify(inputs.library().marked_text(case_id))


@blueprint.get("/cited-by/<case:case_id>")
def cited_by(case_id: str) -> Response:
    offset = max(0, inputs.number("offset", 0))
    return jsonify(inputs.library().cited_by(case_id, request.args.get("treatment"), offset))


@blueprint.get("/provision")
def provision() -> Response:
    return jsonify(inputs.library().provision(request.args.get("key", "")))


@blueprint.get("/coverage")
def coverage() -> Response:
    return jsonify(inputs.library().coverage())


@blueprint.get("/suggest")
def suggest() -> Response:
    return jsonify(inputs.library().suggest(request.args.get("q", "")))


@blueprint.post("/evaluate")
def evaluate() -> Response:
    return jsonify(inputs.evaluate())


@blueprint.get("/health")
def health() -> ResponseReturnValue:
    """Open to all, so it says no more than whether a search would work."""
    try:
        inputs.library().ping()
    except LegalsimError:
        return jsonify(status="unavailable"), 503
    return jsonify(status="ok")


@blueprint.get("/openapi.json")
def openapi() -> Response:
    return jsonify(description())
