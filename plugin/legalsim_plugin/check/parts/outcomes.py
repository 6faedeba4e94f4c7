"""Making the record of one part's comparison."""

from legalsim.drafts.citation_parts.parts import Part
from legalsim_plugin.check.report import AGREES, CANNOT_BE_CHECKED, DIFFERS, CitationPart


def agrees(name: str, part: Part, known: str) -> CitationPart:
    """Return the record that a part agrees with `known`, which is what the collection has."""
    return CitationPart(name, AGREES, part.words, known, "", part.start, part.end)


def differs(name: str, part: Part, known: str | None, message: str, is_certain: bool = True) -> CitationPart:
    """Return the record that a part differs. Without `is_certain`, the mistake may be the collection's."""
    return CitationPart(name, DIFFERS, part.words, known, message, part.start, part.end, is_certain)


def cannot_be_checked(name: str, part: Part, message: str, known: str | None = None) -> CitationPart:
    """Return the record that a part was not compared, with the reason."""
    return CitationPart(name, CANNOT_BE_CHECKED, part.words, known, message, part.start, part.end)
