"""A matter: the cases and paragraphs that a lawyer has saved. It lives in the browser, and comes with each request."""

import json
from dataclasses import dataclass, field
from typing import Any

from legalsim.errors import InputError
from legalsim.text.xml_characters import xml_text
from legalsim_plugin import Standings
from legalsim_plugin.results import Result, Treatment

MOST_ITEMS = 1000


@dataclass
class SavedCase:
    id: str
    title: str
    """As it was when it was saved."""
    paragraphs: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Matter:
    name: str
    cases: list[SavedCase]


@dataclass(frozen=True)
class Standing:
    """A saved case as the collection now has it. `case` is None if it has gone."""

    saved: SavedCase
    case: Result | None = None
    cautions: list[Treatment] = field(default_factory=list)
    treatments: dict[str, int] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return (self.case.title if self.case else self.saved.title) or self.saved.id

    @property
    def doubt(self) -> str | None:
        """A list may be from another collection, where an id means another case. A citation cannot."""
        if not self.case:
            return "Not in this collection."
        is_saved_by_key = self.case.not_held or self.saved.id in self.case.citations
        if not is_saved_by_key and self.saved.title and self.saved.title.casefold() != self.title.casefold():
            return f"It was saved as “{self.saved.title}”: check that this is the same case."
        return None


def _text(holder: dict[str, Any], name: str) -> str:
    value = holder.get(name) or ""
    if not isinstance(value, str):
        raise InputError(f"The list cannot be read: its '{name}' is not text.")
    return xml_text(value).strip()


def read_matter(sent: str) -> Matter:
    """From `{"name": ..., "items": [{"id", "title", "paragraph", "note"}]}`. A case's items are brought together."""
    try:
        raw = json.loads(sent)
    except (ValueError, RecursionError):
        raise InputError("The list cannot be read: it is not JSON.") from None
    items = raw.get("items") if isinstance(raw, dict) else None
    if not isinstance(items, list) or not all(isinstance(item, dict) and _text(item, "id") for item in items):
        raise InputError("The list cannot be read: it needs 'items', each with an 'id'.")
    if not 0 < len(items) <= MOST_ITEMS:
        raise InputError(f"A list needs from 1 to {MOST_ITEMS:,} items, and this one has {len(items):,}.")
    cases: dict[str, SavedCase] = {}
    for item in items:
        saved = cases.setdefault(item["id"], SavedCase(_text(item, "id"), _text(item, "title")))
        paragraph, note = _text(item, "paragraph"), _text(item, "note")
        if paragraph and paragraph not in saved.paragraphs:
            saved.paragraphs.append(paragraph)
        if note:
            saved.notes.append(f"Para {paragraph}: {note}" if paragraph else note)
    return Matter(_text(raw, "name"), list(cases.values()))


def standing_of(saved: SavedCase, found: Standings) -> Standing:
    held = found.cases.get(saved.id)
    return Standing(saved, held.case, held.cautions, held.treatments) if held else Standing(saved)
