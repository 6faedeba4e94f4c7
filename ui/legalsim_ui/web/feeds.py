"""Atom feeds of what has entered the collection."""

import uuid
from collections.abc import Callable
from urllib.parse import urlencode

from flask import Blueprint, Response, render_template, request, url_for

from legalsim.text.dates import iso_time
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.engines.protocol import DEEPEST
from legalsim_plugin.lookup.cases import find_case
from legalsim_plugin.options import Options
from legalsim_plugin.search.alerts import Alert, citing_alerts, search_alerts
from legalsim_ui.phrases import without_control_codes
from legalsim_ui.web import display, inputs, proxies

blueprint = Blueprint("feeds", __name__, url_prefix="/feed")
ENTRIES_A_PAGE = 50
_PAGING = ("offset", "k")


def _feed(read: Callable[[Snapshot, Options], tuple[str, list[Alert]]], page: str) -> Response:
    """`read` gives the feed's title and entries. `page` is the path of the page that shows the same."""
    options = inputs.options(k=ENTRIES_A_PAGE)
    manifest, (title, alerts) = inputs.library().using(lambda snapshot: (snapshot.manifest, read(snapshot, options)))
    asked = urlencode(sorted(pair for pair in request.args.items(multi=True) if pair[0] not in _PAGING))
    # An id outlasts rebuilds and a change of host, so that a reader never shows an entry twice.
    feed_id = uuid.uuid5(uuid.NAMESPACE_URL, f"legalsim:{manifest.collection}{request.path}?{asked}")
    has_more = len(alerts) == options.k and options.depth + options.k <= DEEPEST
    xml = render_template(
        "feed.xml",
        title=f"{title} [FICTIONAL]" if manifest.fictional else title,
        feed_id=feed_id.urn,
        entries=[(uuid.uuid5(feed_id, ascii(alert.case.id)).urn, alert) for alert in alerts],
        updated=alerts[0].case.added if alerts else iso_time(0),
        origin=proxies.origin(),
        page=display.changed_url(page),
        next_page=display.changed_url(offset=options.depth) if has_more else None,
    )
    return Response(without_control_codes(xml), mimetype="application/atom+xml", headers={"Cache-Control": "private"})


@blueprint.get("/search")
def search() -> Response:
    query, like = request.args.get("q", ""), inputs.seeds()

    def read(snapshot: Snapshot, options: Options) -> tuple[str, list[Alert]]:
        subjects = [query, *(f"like {snapshot.case(find_case(snapshot, case)).label}" for case in like)]
        title = ", ".join(filter(None, subjects)) or "your filters"
        return f"New cases: {title}", search_alerts(snapshot, query, like, options)

    return _feed(read, url_for("pages.search"))


@blueprint.get("/cited-by/<case:case_id>")
def cited_by(case_id: str) -> Response:
    treatment = request.args.get("treatment")

    def read(snapshot: Snapshot, options: Options) -> tuple[str, list[Alert]]:
        row = find_case(snapshot, case_id)
        what = f"New treatment ({treatment}) of" if treatment else "New cases that cite"
        return f"{what} {snapshot.case(row).label}", citing_alerts(snapshot, row, treatment, options)

    return _feed(read, url_for("pages.cited_by", case_id=case_id))
