"""The page that scores similarity methods against experts' scores."""

from flask import render_template, request

from legalsim.errors import LegalsimError
from legalsim.similarity.methods.descriptions import METHOD_DESCRIPTIONS
from legalsim_plugin.requests import EvaluateRequest
from legalsim_ui.web import operations
from legalsim_ui.web.inputs import library, read_request


def evaluate() -> str:
    """Render the form and, if a file of pairs was posted, the report on it."""
    if request.method != "POST":
        return render_template("evaluate.html")
    return render_template("evaluate.html", report=operations.evaluate(read_request(EvaluateRequest)))


def methods_offered() -> dict[str, str]:
    """Return a plain description of each similarity method that can run without training, by its name."""
    try:
        trained = library().trained_methods()
    except LegalsimError:
        return {}
    return {name: description for name, description in METHOD_DESCRIPTIONS.items() if name in trained}
