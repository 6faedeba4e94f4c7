"""What the page of a judgment shows."""

from typing import Any

from legalsim.parts.judgment import Voice
from legalsim.text.star_pages import has_citable_pages, page_at
from legalsim_plugin import Reading
from legalsim_ui.web import display
from legalsim_ui.web.typesetting import Typesetter, place_of

_LONG_JUDGMENT = 12_000  # characters
_MARGIN_WORDS = {
    Voice.DISSENT: "Dissent",
    Voice.COUNSEL: "Argument",
    Voice.QUOTATION: "Quotation",
    Voice.CONCURRENCE: "Separate",
    Voice.SYLLABUS: "Syllabus",
}


def _pages(reading: Reading) -> list[tuple[int | None, int | None]]:
    """The first and last of each paragraph, if the star pages are those of the report that a lawyer copies."""
    text = reading.text
    if not has_citable_pages(text, reading.case.citations):
        return []
    return [(page_at(text, start), page_at(text, end - 1)) for start, end in reading.paragraphs]


def judgment(reading: Reading, at: int) -> dict[str, Any]:
    """`at` is the offset at which it opens, or -1."""
    text, outline, matches = reading.text, reading.outline, reading.matches
    set_text = Typesetter(text, reading.marks, matches.words, outline.opinions).paragraphs(reading.paragraphs)
    opened = [place_of(set_text, at)] if at >= 0 and set_text else matches.paragraphs[:1]
    stops = [set_text[place].anchor for place in sorted({*opened, *matches.paragraphs})]
    has_outline = bool(set_text) and (len(text) >= _LONG_JUDGMENT or len(outline.opinions) > 1)
    return {
        "case": reading.case,
        "header": text[: reading.body].strip(),
        "paragraphs": set_text,
        "pages": _pages(reading),
        "opens_at": set_text[opened[0]].run_at(at) if opened else None,
        "voices": [_MARGIN_WORDS.get(voice) for voice in reading.voices],
        "quoters": {
            set_text[place_of(set_text, offset)].anchor: cases for offset, cases in reading.quoters.items() if set_text
        },
        "matched": [one for one in set_text if one.anchor in stops],
        "stops": stops,
        "stop_places": {anchor: place for place, anchor in enumerate(stops)},
        "outline": outline if has_outline else None,
        "anchor_at": lambda offset: set_text[place_of(set_text, offset)].anchor if set_text else "main",
        "statutes": display.by_act(reading.case.provision_keys),
        "citers": reading.citers,
        "authorities": reading.authorities,
        "drawing": display.neighbourhood(reading.most_cited_authorities, reading.most_cited_citers),
    }
