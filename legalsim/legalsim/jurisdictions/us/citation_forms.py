"""The forms of citation that eyecite does not read, such as "12 Illinois, 34" and "907 id. 188"."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from reporters_db import STATE_ABBREVIATIONS

from legalsim.text.scanning import Scanner

_STATES = {name: abbreviation for abbreviation, name in STATE_ABBREVIATIONS.items()}
_AFTER_A_VOLUME = Scanner(
    "[0-9]",
    r"[\w.]",
    rf"""(?x: (?P<volume> \d{{1,4}}+ )
              (?: \s (?P<ibid> [Ii](?:bi)?d\. ) ,? \s (?P<at> at \s )?
                | \s (?P<state> {"|".join(_STATES)} ) ,? \s )
              (?P<page> \d{{1,5}} ) \b )""",
)
_ENDS_A_CITATION = re.compile(r"[.,;)]|\s\(|$")
_NUMBER = re.compile(r"(?<![\w.])\d{1,9}\b")
_MAX_NUMBERS_IN_A_SERIES = 1  # as in "La.App. 1 Cir."


class Printed(NamedTuple):
    """A citation of a report, in full or as in "347 U.S., at 495"."""

    start: int
    end: int
    volume: str
    series: str
    page: str
    """Empty if the report has no pages yet. For a short form, the page that it points to."""
    is_short: bool

    @property
    def key(self) -> str:
        """Return the citation in its standard spelling."""
        return f"{self.volume} {self.series} {self.page}"

    @property
    def year(self) -> int:
        """Return the year of a citation such as "2019 WL 1234", or 0."""
        return int(self.volume) if re.fullmatch(r"(?:19[5-9]|20\d)\d", self.volume) else 0


def find_other_forms(text: str) -> Iterator[Printed]:
    """Yield the citations in these forms, in no order. "907 id. 188" has no series, since it repeats the last one."""
    for found in _AFTER_A_VOLUME.matches(text):
        follows_a_name = text.endswith(", ", 0, found.start()) and len(found["volume"]) < 4
        if not found["state"] or (follows_a_name and _ENDS_A_CITATION.match(text, found.end())):
            series = _STATES.get(found["state"], "")
            yield Printed(*found.span(), found["volume"], series, found["page"], is_short=bool(found["at"]))


def find_in_standard_spelling(text: str, series_by_capitals: Mapping[str, str]) -> Iterator[Printed]:
    """Yield the citations that a short text gives exactly as legalsim prints them, or so but in capitals."""
    numbers = list(_NUMBER.finditer(text))
    for place, volume in enumerate(numbers):
        for page in reversed(numbers[place + 1 : place + 2 + _MAX_NUMBERS_IN_A_SERIES]):
            written = text[volume.end() : page.start()].strip()
            series = series_by_capitals.get(written.upper())
            if series and written in (series, series.upper()) and len(volume[0]) <= 4:
                yield Printed(volume.start(), page.end(), volume[0], series, page[0], is_short=False)
                break
