"""Where a reader finds a judgment's result."""

from dataclasses import dataclass

from legalsim.judgments.briefs.selection import RulingReader, find_ruling
from legalsim.judgments.parts.judgment import Parts
from legalsim.text.passages import paragraphs

_MAX_PARAGRAPH_LENGTH = 2000  # characters. In a longer one, the heading is at the ruling's own sentence.


@dataclass(frozen=True)
class Heading:
    """The start of a part of a judgment, with the label that a reader is shown for it."""

    label: str
    offset: int


def find_final_order(text: str, parts: Parts, read_ruling: RulingReader) -> Heading | None:
    """Return the heading for the words that dispose of the case, or None if the court's own cannot be found.

    They are the order of the whole court, or else the paragraph of the majority's ruling, wherever that stands.
    """
    if parts.end < len(text):
        return Heading("The final order", parts.end)
    if not (spans := find_ruling(text, parts, read_ruling).spans):
        return None
    last_sentence = spans[-1][0]
    low = max(parts.leading.offset, last_sentence - _MAX_PARAGRAPH_LENGTH)
    starts = [start for start, _ in paragraphs(text[low : last_sentence + 1])]
    label = "The majority's order" if parts.opinions_to_list else "The final order"
    return Heading(label, low + starts[-1] if len(starts) > 1 else last_sentence)
