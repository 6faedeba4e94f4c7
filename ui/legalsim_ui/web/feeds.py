"""Atom feeds of what has entered the collection."""

import uuid
from urllib.parse import urlencode

from flask import Blueprint, Response, render_template, request, url_for

from legalsim.text.dates import iso_time
from legalsim.text.xml_characters import xml_text
from legalsim_plugin import Alerts
from legalsim_plugin.options import DEEPEST, Options
from legalsim_plugin.requests import CitedByRequest, SearchRequest
from legalsim_ui.web import display
from legalsim_ui.web.inputs import library, read_request

blueprint = Blueprint("feeds", __name__, url_prefix="/feed")
ENTRIES_PER_PAGE = 50
_PAGING = ("offset", "k")


def _feed(title: str, found: Alerts, options: Options, page: str) -> Response:
    """Return the alerts as an Atom feed. `page` is the path of the page that shows the same search."""
    alerts = found.alerts
    query_string = urlencode(sorted(pair for pair in request.args.items(multi=True) if pair[0] not in _PAGING))
    # An id outlasts rebuilds and a change of host, so that a reader never shows an entry twice.
    feed_id = uuid.uuid5(uuid.NAMESPACE_URL, f"legalsim:{found.collection}{request.path}?{query_string}")
    has_more = len(alerts) == options.k and options.depth + options.k <= DEEPEST
    xml = render_template(
        "feed.xml",
        title=f"{title} [FICTIONAL]" if found.fictional else title,
        feed_id=feed_id.urn,
        entries=[(uuid.uuid5(feed_id, ascii(alert.case.id)).urn, alert) for alert in alerts],
        updated=alerts[0].case.added if alerts else iso_time(0),
        origin=display.server_origin(),
        page=display.changed_url(page),
        next_page=display.changed_url(offset=options.depth) if has_more else None,
    )
    return Response(xml_text(xml), mimetype="application/atom+xml", headers={"Cache-Control": "private"})


@blueprint.get("/search")
def search() -> Response:
    """Return the feed of the cases that match a search, the most recently added first."""
    options = read_request(SearchRequest, defaults={"k": ENTRIES_PER_PAGE})
    found = library().new_matches(options.query, options.like, options)
    subjects = ", ".join(filter(None, [options.query, *(f"like {case.title}" for case in found.watched)]))
    return _feed(f"New cases: {subjects or 'your filters'}", found, options, url_for("pages.search"))


@blueprint.get("/cited-by/<case:case_id>")
def cited_by(case_id: str) -> Response:
    """Return the feed of the cases that cite one, the most recently added first."""
    options = read_request(CitedByRequest, defaults={"k": ENTRIES_PER_PAGE}, case=case_id)
    found = library().new_citers(options.case, options.treatment, options)
    subject = f"New treatment ({options.treatment}) of" if options.treatment else "New cases that cite"
    return _feed(f"{subject} {found.watched[0].title}", found, options, url_for("pages.cited_by", case_id=case_id))
