"""The home page and the page of search results, which can also be exported."""

from flask import Response, render_template

from legalsim_plugin import Results, Review
from legalsim_plugin.options import DEEPEST, MAX_SORTED_BY_SIDE
from legalsim_plugin.requests import SearchRequest, parameters_of
from legalsim_ui.documents.search import results_csv
from legalsim_ui.web import display
from legalsim_ui.web.inputs import library, read_format, read_request

# The search form has its own fields for the first five, and a new query resets the others.
_NOT_PERSISTENT = ("query", "like", "balance", "include_cited", "any_date", "k", "offset", "ranker", "facets")


def home() -> str:
    """Render the home page, with an overview of the collection."""
    return render_template("home.html", overview=library().overview())


def search() -> Response | str:
    """Render a page of search results, or the empty form if there is no query, similar case or filter."""
    request = read_request(SearchRequest, facets=True)
    if request.sides:
        request = read_request(SearchRequest, defaults={"k": MAX_SORTED_BY_SIDE}, facets=True)
    if not (request.query.strip() or request.like or request.is_filtered):
        return render_template("search.html")
    results = library().search(request.query, request.like, request)
    if exported := export_results(results, request.offset):
        return exported
    has_more = request.depth < results.total_authorities and request.depth + request.k <= DEEPEST
    return render_template("search.html", found=results, options=request, has_more=has_more)


def persistent_parameters() -> list[str]:
    """Return the names of the URL parameters, such as filters, that a search form carries over to a new query."""
    return [*(name for name in parameters_of(SearchRequest) if name not in _NOT_PERSISTENT), "treatment"]


def export_results(
    results: Results, offset: int = 0, review: Review | None = None, draft: str = ""
) -> Response | str | None:
    """Return the results as a CSV file or a table of authorities, or None if the parameter `format` asks for neither.

    For a checked draft, give its `review` and its text, so that the table also lists what the draft cites.
    """
    export_format = read_format()
    if export_format == "csv":
        headers = {"Content-Disposition": 'attachment; filename="results.csv"'}
        table = results_csv(results, offset, library().jurisdiction)
        # Excel needs the byte order mark to read the file as UTF-8.
        return Response("\ufeff" + table, mimetype="text/csv", headers=headers)
    if export_format == "authorities":
        return _table_of_authorities(results, review, draft)
    return None


def _table_of_authorities(results: Results, review: Review | None, draft: str) -> str:
    provisions = set(results.provisions)
    for result in results.authorities:
        provisions.update(result.evidence.provisions)
    keys = [result.key for result in results.authorities]
    if review:
        keys += [authority.key for authority in review.authorities if authority.key]
    return render_template(
        "authorities.html",
        review=review,
        draft=draft,
        cases=sorted(results.authorities, key=lambda result: (result.title or result.key).lower()),
        entries={key: library().table_entry(key) for key in keys if key},
        statutes=display.group_by_act(provisions),
    )
