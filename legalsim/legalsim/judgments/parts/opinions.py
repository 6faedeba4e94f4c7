"""Where a reader finds a judgment's result."""

from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.judgments.opinions.order import find_court_order, find_disposal
from legalsim.judgments.opinions.records import Opinion, OpinionKind


@dataclass(frozen=True)
class Heading:
    """The start of a part of a judgment, with the label that a reader is shown for it."""

    label: str
    offset: int


def find_final_order(text: str, opinions: Sequence[Opinion]) -> Heading | None:
    """Return the heading for the words that dispose of the case, or None if the court's own cannot be found.

    They are the order of the whole court, or else the close of the majority's opinion, wherever that stands.
    `opinions` may be empty for a judgment that has only the court's.
    """
    order = find_court_order(text)
    if order and all(opinion.offset < order.offset for opinion in opinions):
        return Heading("The final order", order.offset)
    starts = [opinion.offset for opinion in opinions if opinion.kind == OpinionKind.MAJORITY] if opinions else [0]
    if not starts:
        return None
    end = next((opinion.offset for opinion in opinions if opinion.offset > starts[0]), len(text))
    offset = find_disposal(text, starts[0], end)
    return None if offset is None else Heading("The majority's order" if opinions else "The final order", offset)
