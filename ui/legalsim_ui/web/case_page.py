"""What the page of a judgment, and its preview, show."""

from typing import Any

import numpy as np

from legalsim.india.header import body_start
from legalsim.text.passages import paragraphs
from legalsim.vectors.algebra import best_first
from legalsim_plugin import details
from legalsim_plugin.cases import reading
from legalsim_plugin.citator.cited_for import cited_for
from legalsim_plugin.citator.citers import citing_cases
from legalsim_plugin.citator.treatments import cautions_for
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.explain.cards import card
from legalsim_plugin.lookup.references import reference
from legalsim_plugin.options import Options
from legalsim_plugin.results import Reference
from legalsim_ui.web import display
from legalsim_ui.web.typesetting import Typesetter, place_of

_DRAWN, _CITERS_SHOWN = 6, 5
_LONG_JUDGMENT, _OPENING = 12_000, 600  # characters


def judgment(snapshot: Snapshot, row: int, query: str, at: int) -> dict[str, Any]:
    """`at` is the offset at which it opens, or -1."""
    found, text = details.case_details(snapshot, row), snapshot.store.text(row)
    body = body_start(text, snapshot.law)
    spans = [(body + start, body + end) for start, end in paragraphs(text[body:])]
    outline, matches = reading.outline(text, body), reading.matches(snapshot, text, spans, query)
    set_text = Typesetter(text, details.marks(snapshot, row), matches.words, outline.opinions).paragraphs(spans)
    opened = [place_of(set_text, at)] if at >= 0 and set_text else matches.paragraphs[:1]
    stops = [set_text[place].anchor for place in sorted({*opened, *matches.paragraphs})]
    has_outline = bool(set_text) and (len(text) >= _LONG_JUDGMENT or len(outline.opinions) > 1)
    return {
        "case": found,
        "header": text[:body].strip(),
        "paragraphs": set_text,
        "opens_at": set_text[opened[0]].run_at(at) if opened else None,
        "stops": stops,
        "stop_places": {anchor: place for place, anchor in enumerate(stops)},
        "outline": outline if has_outline else None,
        "anchor_at": lambda offset: set_text[place_of(set_text, offset)].anchor if set_text else "main",
        "statutes": display.by_act(found.provision_keys),
        "citers": citing_cases(snapshot, row, None, "", Options(k=_CITERS_SHOWN)).citers,
        **_network(snapshot, row),
    }


def _network(snapshot: Snapshot, row: int) -> dict[str, Any]:
    cites = snapshot.citations.cases

    def most_cited(rows: np.ndarray) -> list[Reference]:
        return [reference(snapshot, other) for other in rows[best_first(cites.counts(rows), _DRAWN)]]

    authorities = sorted((reference(snapshot, other) for other in cites.forward[row]), key=lambda one: one.date or "")
    drawing = display.neighbourhood(most_cited(cites.forward[row]), most_cited(cites.backward[row]))
    return {"authorities": authorities, "drawing": drawing}


def preview(snapshot: Snapshot, row: int) -> dict[str, Any]:
    text = snapshot.store.text(row)
    body = body_start(text, snapshot.law)
    return {
        "case": card(snapshot, row, 0),
        "cautions": cautions_for(snapshot, row),
        "propositions": cited_for(snapshot, row).propositions,
        "opening": " ".join(text[body : body + _OPENING].split()),
    }
