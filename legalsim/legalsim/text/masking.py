"""Hiding parts of a text without moving the rest."""

from collections.abc import Iterable


def mask_spans(text: str, spans: Iterable[tuple[int, int]], fill: str = " ") -> str:
    """Return the text with each span overwritten by the character `fill`, so that every offset is kept.

    The spans must be in the order of their starts, and may overlap.
    """
    pieces, position = [], 0
    for start, end in spans:
        start = max(start, position)
        pieces += [text[position:start], fill * (end - start)]
        position = max(start, end)
    return "".join(pieces) + text[position:]
