"""The pages for saved lists. A list comes in the body of a POST, and nothing of it is kept."""

from dataclasses import replace

from flask import Blueprint, Response, render_template, request

from legalsim.errors import InputError
from legalsim_plugin.options import Options
from legalsim_plugin.results import ALREADY_CITED, Result
from legalsim_ui.documents import authorities_table
from legalsim_ui.matter import Matter, Standing, read_matter, standing_of
from legalsim_ui.web import inputs

blueprint = Blueprint("matters", __name__, url_prefix="/matters")
_SIMILAR_SHOWN = 30
_FILES = {
    "csv": (authorities_table.as_csv, "text/csv"),
    "docx": (authorities_table.as_docx, "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
}


def _sent() -> tuple[Matter, list[Standing], str | None]:
    """The list, each of its cases as the collection has it, and the date to which the collection runs."""
    matter = read_matter(request.form.get("matter", ""))
    found = inputs.library().standings([saved.id for saved in matter.cases])
    return matter, [standing_of(saved, found) for saved in matter.cases], found.collection_ends


@blueprint.get("")
def lists() -> str:
    return render_template("matters.html")


def _for_a_list(result: Result) -> Result:
    reasons = ["Cited by a case in this list" if reason == ALREADY_CITED else reason for reason in result.reasons]
    return replace(result, reasons=reasons)


@blueprint.post("/similar")
def similar() -> str:
    """Only what is saved is left out: a later case, or one that a saved case cites, is not yet in the list."""
    matter, cases, _ = _sent()
    known = [one.case.key for one in cases if one.case]
    if not known:
        raise InputError("No case of this list is in this collection.")
    found = inputs.library().similar(known, Options(k=_SIMILAR_SHOWN, include_cited=True, any_date=True))
    results = list(map(_for_a_list, found.authorities))
    return render_template("matter_similar.html", matter=matter, cases=cases, results=results)


@blueprint.post("/treatment")
def treatment() -> str:
    matter, cases, ends = _sent()
    cases.sort(key=lambda one: (not (one.case and one.case.warnings), not one.cautions, not one.doubt))
    return render_template("matter_treatment.html", matter=matter, cases=cases, collection_ends=ends)


@blueprint.post("/authorities")
def authorities() -> Response | str:
    matter, cases, ends = _sent()
    table = authorities_table.table_of(matter.name, cases, ends, inputs.library())
    kind = request.form.get("format") or "html"
    if kind == "html":
        return render_template("matter_authorities.html", table=table)
    if kind not in _FILES:
        raise InputError(f"There is no format '{kind}'. Choose from: html, {', '.join(_FILES)}.")
    write, media_type = _FILES[kind]
    headers = {"Content-Disposition": f'attachment; filename="table-of-authorities.{kind}"'}
    return Response(write(table), mimetype=media_type, headers=headers)
