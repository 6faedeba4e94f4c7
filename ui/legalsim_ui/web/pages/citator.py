"""The page of the cases that cite one."""

from flask import render_template

from legalsim_plugin.requests import CitedByRequest
from legalsim_ui.web.inputs import library, read_request


def cited_by(case_id: str) -> str:
    """Render a page of the citing cases, each with its treatment and its sentence."""
    request = read_request(CitedByRequest, case=case_id, facets=True)
    cited = library().card(request.case)
    citing = library().search_citing(cited.key, request.query, request.treatment, request)
    return render_template("cited_by.html", case=cited, found=citing, options=request)
