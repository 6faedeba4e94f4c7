"""One decision, assembled from a publisher's records, before its text is extracted."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from legalsim.drafts.citation_parts.patterns import UNPUBLISHED_MARK
from legalsim.errors import InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import parse_date, parse_partial_date
from legalsim_indexer.readers.decoding import tidy
from legalsim_indexer.readers.documents import Document, validate_text
from legalsim_indexer.readers.publishers.markup import opinion_heading, opinion_text
from legalsim_indexer.readers.sources import Skipped

REPLACES_A_VERSION = "replaces a version"
"""The field of a document that may take the place of its case's text without being asked to."""
_OF_UNPUBLISHED_OPINIONS = re.compile(r"\d F(?:ed)?\. ?App['’]?x\b|Unpub\. LEXIS")


class Part(NamedTuple):
    """An opinion, or the matter that stands before the opinions."""

    words: str
    is_markup: bool
    kind: str = ""
    """The publisher's type of the opinion."""


@dataclass(frozen=True)
class Decision:
    """The metadata and the parts of one decision."""

    path: str
    id: str
    fields: dict[str, str]
    parts: list[Part]
    table: str = ""
    """The path of its file, if that holds other decisions too."""
    is_ocr: bool = False
    is_scanned_report: bool = False
    """As in `Case`."""
    replaces_a_version: bool = False
    """Whether the records show that one of its opinions has superseded an earlier one."""
    notes: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        """Return the number of characters in its parts, markup included."""
        return sum(len(part.words) for part in self.parts)

    def document(self, jurisdiction: Jurisdiction) -> Document | Skipped:
        """Return the decision as plain text, or a `Skipped` if it cannot be read."""
        try:
            text = validate_text(
                tidy("\n".join(text_of(part, jurisdiction) for part in self.parts if part.words.strip()))
            )
        except (InputError, RecursionError) as error:
            return Skipped(
                self.path, str(error) if isinstance(error, InputError) else "it is nested too deep to be read"
            )
        fields = {name: value for name, value in self.fields.items() if value}
        flags = {"scanned report": self.is_scanned_report, REPLACES_A_VERSION: self.replaces_a_version}
        fields |= {name: "yes" for name, is_set in flags.items() if is_set}
        is_ocr = self.is_ocr or self.is_scanned_report
        return Document(self.path, self.id, text, fields | {"id": self.id}, self.notes, is_ocr, self.table)


def date_fields(written: str, is_approximate: bool = False) -> dict[str, str]:
    """Return a publisher's date as the field "date" or, if its day is not certain, as the field "partial date".

    A date that is approximate, or that could be read two ways, gives only its year. The publisher makes up the rest.
    """
    readings = {date for day_first in (True, False) if (date := parse_date(written, day_first))}
    if len(readings) == 1 and not is_approximate:
        return {"date": readings.pop()}
    # Some reports print a day that the month does not have, such as 1913-02-29.
    partial = min(readings)[:4] if readings else parse_partial_date(re.sub(r"(?<=^\d{4}-\d\d)-\d\d$", "", written))
    return {"partial date": partial[:4] if is_approximate else partial} if partial else {}


def implied_status(citations: Iterable[str]) -> str:
    """Return "unpublished" if a citation shows that, as one of the Federal Appendix or ending in "-U" does, or ""."""
    shows_it = any(_OF_UNPUBLISHED_OPINIONS.search(cited) or UNPUBLISHED_MARK.search(cited) for cited in citations)
    return "unpublished" if shows_it else ""


def text_of(part: Part, jurisdiction: Jurisdiction) -> str:
    """Return a part as plain text, under the heading of its type. Raise InputError if its markup is damaged."""
    text = opinion_text(part.words) if part.is_markup else jurisdiction.in_paragraphs(tidy(part.words))
    mark = opinion_heading(part.kind)
    return f"{mark}\n{text}" if mark and not text.startswith(("[Opinion", "[Dissenting", "[Concurring")) else text
