"""Giving every opinion a heading and an author, from the text, the header and a reporter's note."""

import re
from collections.abc import Sequence

from legalsim.judgments.opinions.boundaries import ANSWERS_A_COLLEAGUE
from legalsim.judgments.opinions.descriptions import Description, find_descriptions
from legalsim.judgments.opinions.headings import find_headings
from legalsim.judgments.opinions.judges import NAME, is_same_judge
from legalsim.judgments.opinions.names import OpinionHeading
from legalsim.judgments.opinions.order import CourtOrder

_MAX_NOTE_LENGTH = 2500  # characters of a reporter's note, before the first opinion
_MIN_FIRST_OPINION_LENGTH = 400  # characters before the first heading, for them to be an opinion that has none
_INTRODUCES = re.compile(
    r"\W*The (?:following )?(?i:judge?ments?|order)(?: of(?: the Court)?)? w(?:as|ere) delivered by"
)
_A_BROTHER = re.compile(rf"\b[Bb]rother,?\ (?:Justice\ )?(?P<name>{NAME})", re.X)


def reporters_notes(text: str, body: int) -> list[Description]:
    """Return what a reporter's note above the first opinion says: "Oak, J. delivered a dissenting opinion"."""
    notes = []
    if "delivered" in text[body : body + _MAX_NOTE_LENGTH]:
        for line in list(re.finditer(r"[^\n]+", text[body : body + _MAX_NOTE_LENGTH]))[:3]:
            if re.match(r"\W*(?:\d\. *)?(?:The (?:\w+ )?(?i:judge?ments?|opinion) of|delivered)", line[0]):
                notes += [found for _, found in find_descriptions(text, body + line.start(), body + line.end())]
    return notes


def _brother_named(text: str, offset: int) -> str | None:
    """Return the judge whom the opinion that starts at an offset opens by calling "my learned brother", or None."""
    named = _A_BROTHER.search(text, offset, offset + _MIN_FIRST_OPINION_LENGTH)
    return named["name"] if named else None


def _first_author(
    text: str, body: int, author: str | None, later: Sequence[OpinionHeading], expects_several: bool
) -> str | None:
    """Return who wrote a first opinion that has no heading. `later` has the headings that follow it.

    The header's `author` may list the authors of all the opinions in any order, or name only that of a later one.
    """
    authors = author.split(", ") if author else []
    headed = [heading.judges[0] for heading in later if heading.judges]
    unheaded = [name for name in authors if not any(is_same_judge(name, judge) for judge in headed)]
    if later and not unheaded:
        opening = text[later[0].end : later[0].end + _MIN_FIRST_OPINION_LENGTH]
        if ANSWERS_A_COLLEAGUE.search(opening) or (expects_several and len(later) == 1):
            return _brother_named(text, later[0].end) if len(later) == 1 else None
    brother = _brother_named(text, body)
    return next((name for name in unheaded or authors if not (brother and is_same_judge(name, brother))), None)


def opening_headings(
    text: str, body: int, author: str | None, bench: Sequence[str], order: CourtOrder | None
) -> list[OpinionHeading]:
    """Return a heading for each opinion, of which there is at least one. The first may be supplied from `author`."""
    expects_several = order is not None and (order.is_by_majority or order.is_divided)
    bench = [*bench, *(note.judge for note in reporters_notes(text, body))]
    opinions = text[: order.offset] if expects_several and order else text
    found = find_headings(opinions, body, bench, len(author.split(", ")) if author else 1, expects_several)
    introduced = next((heading for heading in found if _INTRODUCES.match(text, heading.offset)), None)
    is_introduced = introduced is not None and "delivered by" not in text[:body] and introduced.offset < len(text) / 2
    if introduced and is_introduced:
        # A law report's headnote stands above, and sums up each opinion under its judge's name.
        found = found[found.index(introduced) :]
    preamble = text[body : found[0].offset] if found else ""
    is_an_opinion = len(preamble) >= _MIN_FIRST_OPINION_LENGTH or re.search(r"\bI (?:\w+ )?(?:agree|concur)", preamble)
    is_a_note = len(preamble) < _MAX_NOTE_LENGTH and bool(reporters_notes(text, body))
    if not found or (is_an_opinion and not is_a_note and not is_introduced):
        first = _first_author(text, body, author, found, expects_several)
        found.insert(0, OpinionHeading(body, body, (first,) if first else ()))
    headings = found[:1]
    for heading in found[1:]:
        previous = headings[-1].judges
        if not (heading.judges and previous and is_same_judge(heading.judges[0], previous[0])):
            headings.append(heading)
    return headings
