"""One decision, assembled from a publisher's records, before its text is extracted."""

from dataclasses import dataclass
from typing import NamedTuple

from legalsim.errors import InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import parse_date
from legalsim_indexer.readers.decoding import tidy
from legalsim_indexer.readers.documents import Document, validate_text
from legalsim_indexer.readers.publishers.markup import opinion_heading, opinion_text
from legalsim_indexer.readers.sources import Skipped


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
    notes: tuple[str, ...] = ()

    @property
    def size(self) -> int:
        """Return the number of characters in its parts, markup included."""
        return sum(len(part.words) for part in self.parts)

    def document(self, jurisdiction: Jurisdiction) -> Document | Skipped:
        """Return the decision as plain text, or a `Skipped` if it cannot be read."""
        try:
            text = validate_text(
                tidy("\n".join(_text_of(part, jurisdiction) for part in self.parts if part.words.strip()))
            )
        except (InputError, RecursionError) as error:
            return Skipped(
                self.path, str(error) if isinstance(error, InputError) else "it is nested too deep to be read"
            )
        fields = {name: value for name, value in self.fields.items() if value}
        return Document(self.path, self.id, text, fields | {"id": self.id}, self.notes, self.is_ocr, self.table)


def exact_date(written: str) -> str:
    """Return a date as YYYY-MM-DD, or "" if it has no day or could be read two ways.

    The date is then taken from the text.
    """
    readings = {date for day_first in (True, False) if (date := parse_date(written, day_first))}
    return readings.pop() if len(readings) == 1 else ""


def _text_of(part: Part, jurisdiction: Jurisdiction) -> str:
    text = opinion_text(part.words) if part.is_markup else jurisdiction.in_paragraphs(tidy(part.words))
    mark = opinion_heading(part.kind)
    return f"{mark}\n{text}" if mark and not text.startswith(("[Opinion", "[Dissenting", "[Concurring")) else text
