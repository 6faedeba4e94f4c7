"""Reads a matter: the cases and paragraphs that a lawyer has saved. The browser stores it and posts it as JSON."""

import json
from dataclasses import dataclass, field
from typing import Any

from legalsim.errors import InputError
from legalsim.text.xml_characters import xml_text
from legalsim_plugin import Standings
from legalsim_plugin.results import Result, Treatment

MAX_ITEMS = 1000


@dataclass
class SavedCase:
    """A case in a matter, with the numbers of its saved paragraphs and the lawyer's notes."""

    id: str
    title: str
    """The title at the time when the case was saved."""
    paragraphs: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Matter:
    """A named list of saved cases."""

    name: str
    cases: list[SavedCase]


@dataclass(frozen=True)
class MatterEntry:
    """A saved case, with what the collection now says of it. `case` is None if the collection no longer has it."""

    saved: SavedCase
    case: Result | None = None
    cautions: list[Treatment] = field(default_factory=list)
    treatments: dict[str, int] = field(default_factory=dict)

    @property
    def title(self) -> str:
        """The case's present title, or else its saved title, or else its id."""
        return (self.case.title if self.case else self.saved.title) or self.saved.id

    @property
    def identity_warning(self) -> str | None:
        """A warning if the case is missing or may not be the one that was saved, and otherwise None.

        A list may come from another collection, where the same id means another case. A citation always means one case.
        """
        if not self.case:
            return "Not in this collection."
        is_saved_by_key = self.case.not_held or self.saved.id in self.case.citations
        if not is_saved_by_key and self.saved.title and self.saved.title.casefold() != self.title.casefold():
            return f"It was saved as “{self.saved.title}”: check that this is the same case."
        return None


def _text_field(fields: dict[str, Any], name: str) -> str:
    value = fields.get(name) or ""
    if not isinstance(value, str):
        raise InputError(f"The list cannot be read: its '{name}' is not text.")
    return xml_text(value).strip()


def read_matter(matter_json: str) -> Matter:
    """Return the matter in `{"name": ..., "items": [{"id", "title", "paragraph", "note"}]}`, or raise InputError.

    All the items of one case become one `SavedCase`.
    """
    try:
        raw = json.loads(matter_json)
    except (ValueError, RecursionError):
        raise InputError("The list cannot be read: it is not JSON.") from None
    items = raw.get("items") if isinstance(raw, dict) else None
    if not isinstance(items, list) or not all(isinstance(item, dict) and _text_field(item, "id") for item in items):
        raise InputError("The list cannot be read: it needs 'items', each with an 'id'.")
    if not 0 < len(items) <= MAX_ITEMS:
        raise InputError(f"A list needs from 1 to {MAX_ITEMS:,} items, and this one has {len(items):,}.")
    cases: dict[str, SavedCase] = {}
    for item in items:
        saved = cases.setdefault(item["id"], SavedCase(_text_field(item, "id"), _text_field(item, "title")))
        paragraph, note = _text_field(item, "paragraph"), _text_field(item, "note")
        if paragraph and paragraph not in saved.paragraphs:
            saved.paragraphs.append(paragraph)
        if note:
            saved.notes.append(f"Para {paragraph}: {note}" if paragraph else note)
    return Matter(_text_field(raw, "name"), list(cases.values()))


def look_up_entry(saved: SavedCase, standings: Standings) -> MatterEntry:
    """Return a saved case with its present standing, which `Library.standings` found."""
    current = standings.cases.get(saved.id)
    return MatterEntry(saved, current.case, current.cautions, current.treatments) if current else MatterEntry(saved)
