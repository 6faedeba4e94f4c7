"""What is known about a judgment, apart from its text."""

import json
from dataclasses import dataclass
from typing import Any

from legalsim.text.dates import day_span


@dataclass(frozen=True)
class Case:
    """The metadata of one judgment. A field that the source does not state is None or empty; it is never guessed."""

    id: str
    title: str | None = None
    court: str | None = None
    date: str | None = None
    """The very day of the decision in ISO 8601, as in 1978-01-25. See also `partial_date`."""
    judges: tuple[str, ...] = ()
    citations: tuple[str, ...] = ()
    """Its own citations, from its header or from metadata."""
    fictional: bool = False
    author: str | None = None
    """Who delivered the judgment. `judges` has all who are named, and may have no more than this one."""
    names_bench: bool = False
    """Whether the source lists `judges` as the bench."""
    case_number: str | None = None
    neutral_citation: str | None = None
    seat: str | None = None
    is_ocr: bool = False
    """Whether some of its text was read from pictures, and so may have wrong letters and digits."""
    other_titles: tuple[str, ...] = ()
    """The parties to the other appeals or petitions that it decides."""
    other_numbers: tuple[str, ...] = ()
    """The case numbers of those."""
    may_lack_judges: bool = False
    """Whether the text shows signs of judges who are not among `judges`."""
    url: str | None = None
    """Where an open data set serves the court's own PDF of it."""
    partial_date: str | None = None
    """The month (1900-07) or the year (1900) of the decision, where the source gives no day or only estimates it."""
    is_published: bool | None = None
    """Whether the court designated it for publication as a precedent. None if the source does not say."""
    is_scanned_report: bool = False
    """Whether its OCR is a publisher's, of the printed report. Such a text has misread letters, but no lost pages."""

    @property
    def known_date(self) -> str | None:
        """Return as much of its date as is known: 1900-07-14, 1900-07, 1900 or None. This is the date to show."""
        return self.date or self.partial_date

    @property
    def first_day(self) -> int:
        """Return the earliest day on which it can have been decided, as YYYYMMDD, or 0 if it has no date."""
        return day_span(self.known_date)[0]

    @property
    def last_day(self) -> int:
        """Return the latest day on which it can have been decided, as YYYYMMDD, or 0 if it has no date."""
        return day_span(self.known_date)[1]

    @property
    def bench_size(self) -> int | None:
        """Return the number of judges, or None where only the author is known or the list may be incomplete."""
        if self.may_lack_judges:
            return None
        authors = len(self.author.split(", ")) if self.author else 1
        return len(self.judges) if self.judges and (self.names_bench or len(self.judges) > authors) else None

    @property
    def titles(self) -> tuple[str, ...]:
        """Return its own title, if it has one, followed by those of the connected cases."""
        return tuple(filter(None, (self.title, *self.other_titles)))

    @property
    def label(self) -> str:
        """Return its title, or its id if it has none."""
        return self.title or self.id


def case_from_json(stored: str) -> Case:
    """Return the case whose fields are stored in this JSON object."""
    fields: dict[str, Any] = json.loads(stored)
    for name, value in fields.items():
        if isinstance(value, list):
            fields[name] = tuple(value)
    return Case(**fields)
