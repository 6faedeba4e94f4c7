"""Shaping answers for the templates. Text becomes markup only through `escape`."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any
from urllib.parse import urlencode

from flask import current_app, request
from markupsafe import Markup

from legalsim.errors import LegalsimError
from legalsim.passages import paragraphs
from legalsim.statutes.model import section_order, split_key
from legalsim_plugin.details import Mark
from legalsim_plugin.results import Reference


def is_fictional() -> bool:
    try:
        return bool(current_app.config["LIBRARY"].snapshot().manifest.fictional)
    except LegalsimError:
        return False


def highlighted(text: str, spans: Sequence[tuple[int, int]]) -> Markup:
    pieces, position = [], 0
    for start, end in spans:
        pieces.append(Markup("{}<mark>{}</mark>").format(text[position:start], text[start:end]))
        position = end
    return Markup("").join([*pieces, text[position:]])


def changed_url(path: str | None = None, **changes: Any) -> str:
    """This page's URL with some parameters replaced. Any change but the offset returns to the first page."""
    values: dict[str, Any] = request.args.to_dict(flat=False) | {"offset": None} | changes
    kept = {name: value for name, value in values.items() if value not in (None, "", [""], 0)}
    return f"{path or request.script_root + request.path}?{urlencode(kept, doseq=True)}"


def by_act(keys: Iterable[str]) -> list[tuple[str, list[str]]]:
    """Provisions grouped by Act, in the order of their numbers."""
    ordered = sorted(keys, key=lambda key: (split_key(key)[0], section_order(split_key(key)[1]) or (9999, key)))
    return [(act, list(group)) for act, group in groupby(ordered, lambda key: split_key(key)[0])]


@dataclass(frozen=True)
class Paragraph:
    anchor: str
    number: str
    """The judgment's own number, if it gives one. None is made up, since lawyers cite by them."""
    pieces: list[tuple[str, Mark | None]]
    end: int
    """Its end in the judgment's text."""


def set_text(text: str, marks: Sequence[Mark], body: int) -> list[Paragraph]:
    """The paragraphs from the offset `body` on."""
    found, place, used = [], 0, set()
    marks = [mark for mark in marks if mark.start >= body]
    for count, (start, end) in enumerate(((low + body, high + body) for low, high in paragraphs(text[body:])), 1):
        numbered = re.compile(r"\s*(\d{1,3}(?:\.\d{1,2})*)\\?\.(?!\d)\s*").match(text, start, end)
        number, position = (numbered[1], numbered.end()) if numbered else ("", start)
        pieces: list[tuple[str, Mark | None]] = []
        while place < len(marks) and marks[place].start < end:
            mark = marks[place]
            low, high = max(position, mark.start), max(position, min(end, mark.end))
            pieces += [(text[position:low], None), (text[low:high], mark)]
            position = high
            if mark.end > end:
                break
            place += 1
        anchor = f"para-{number}" if number and number not in used else f"line-{count}"
        used.add(number)
        found.append(
            Paragraph(anchor, number, [piece for piece in [*pieces, (text[position:end], None)] if piece[0]], end)
        )
    return found


def neighbourhood(cites: Sequence[Reference], cited_by: Sequence[Reference]) -> dict[str, Any]:
    """Places for a drawing: authorities above the case, and the cases that cite it below."""
    step, nodes = 26, []
    middle = (len(cites) + 1) * step
    for first, group in ((step * 0.6, cites), (middle + step * 1.4, cited_by)):
        for place, case in enumerate(group):
            title = case.title if len(case.title) < 36 else f"{case.title[:34]}…"
            nodes.append(
                {"case": case, "y": math.floor(first + place * step), "label": f"{(case.date or 'n.d.')[:4]} {title}"}
            )
    return {"nodes": nodes, "middle": middle, "height": middle + (len(cited_by) + 1.2) * step}
