"""Finding where a draft points back to an authority ("Ibid.", "supra note 3", "(n 3)"), and its pinpoints."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.drafts.marks import Note

_POINTS_BACK = re.compile(
    r"""
      \b (?: [Ii]bid(?:em)? \b \.? | (?<![A-Za-z-]) Id \. | (?<=\ ) id \. (?=,?\ at) )
    | \b (?: [Ss]upra | op\.?\ cit\.? | above ) ,? \ (?:at\ )? (?: (?:foot)?note
    | f?n \.? ) \ ? (?P<number> \d{1,3} ) \b
    | \( \ ? f?n \.? \ ? (?P<oscola> \d{1,3} ) \ ? \)
    """,
    re.X,
)
_NAME_REACH = 60  # characters before "supra note 3"
_NUMBERS = r"(?P<first> \d{1,4} ) (?:\.\d{1,2})? \b (?: \ ? (?: [-–] | to | and | & | , ) \ ? (?P<last> \d{1,4} ) \b )?"
_PINPOINT_AFTER = re.compile(
    rf"""
    [\s,.:)\]]{{0,24}} [(\[]? (?: (?:at|in|vide|see) \  )? (?:[A-Z]{{3}}\ )?
    (?: (?: (?i: paras? | paragraphs? ) \.? (?:\ (?i:nos?)\.?)? | ¶¶? | (?<=at\ ) \[ ) \ ? {_NUMBERS}
      | (?: pp? \. | pages? | (?<=at\ ) (?=\d{{1,4}}\b[^.\d]) ) \ ? (?P<page> \d{{1,4}} ) \b
        (?: [\d–-]* ,? \ \(? paras? \.? \ (?P<then> \d{{1,4}} ) )? )
    """,
    re.X,
)
_PINPOINT_BEFORE = re.compile(
    rf"""
    \b (?i: paras? | paragraphs? ) \.? \ {_NUMBERS}
    \ (?:of|in) \ (?: (?:the|its) \ (?:judge?ment|decision|case|report) \ (?:of\ this\ Court\ )? (?:in|of) \ )? $
    """,
    re.X,
)
_MAX_RANGE = 30  # paragraphs


class BackReference(NamedTuple):
    """The span of an "Ibid." or the like, and the mention that it points back to."""

    start: int
    end: int
    place: int | None
    """The place of the mention that it means. None if it points to nothing that names a case."""


class Pinpoint(NamedTuple):
    """The span of words such as "at para 12", and the paragraphs or pages of a case that they cite."""

    start: int
    end: int
    paragraphs: range
    """Empty if it gives only a page."""
    pages: tuple[int, ...] = ()
    """The pages that it gives, in a jurisdiction that cites passages by the page."""
    series: str = ""
    """The reporter whose pages they are, if the draft says."""


class Attribution(NamedTuple):
    """What the citation after a quotation says of its source."""

    places: tuple[int, ...]
    """The mentions that it is given to. None at all if it is given to a statute, a record or the like."""
    is_sure: bool


def find_back_references(text: str, mentions: Sequence[CaseMention], notes: Sequence[Note]) -> Iterator[BackReference]:
    """Yield the back references of a draft, in order."""
    starts, note_starts = [mention.start for mention in mentions], [note.start for note in notes]
    by_number, found = {note.number: note for note in reversed(notes)}, list[BackReference]()

    def cited_in(start: int, end: int) -> list[int | None]:
        """Return, in order, the mentions in a span and those that are pointed back to from it."""
        named = [(starts[place], place) for place in range(bisect_left(starts, start), bisect_left(starts, end))]
        first = bisect_left(found, start, key=lambda reference: reference.start)
        pointed = [(reference.start, reference.place) for reference in found[first:] if reference.start < end]
        return [place for _, place in sorted([*named, *pointed], key=lambda pair: pair[0])]

    for match in _POINTS_BACK.finditer(text):
        own_note = bisect_right(note_starts, match.start()) - 1
        is_in_a_note = own_note >= 0 and match.start() < notes[own_note].end
        if number := match["number"] or match["oscola"]:
            note = by_number.get(int(number))
            places = _choose_by_name(text, match.start(), mentions, cited_in(note.start, note.end)) if note else []
        elif is_in_a_note and own_note and not cited_in(notes[own_note].start, match.start()):
            # The note before may hold only the citation of a case that the text names.
            before = notes[own_note - 1]
            holder = bisect_right(starts, before.start) - 1
            places = [holder] if holder >= 0 and mentions[holder].end > before.start else []
            places = [*places, *cited_in(before.start, before.end)]
        else:
            last = max(
                [*starts[: bisect_left(starts, match.start())][-1:], *(reference.start for reference in found[-1:]), 0]
            )
            places = cited_in(last, match.start())
        found.append(BackReference(*match.span(), places[-1] if places else None))
        yield found[-1]


def _choose_by_name(
    text: str, offset: int, mentions: Sequence[CaseMention], places: list[int | None]
) -> list[int | None]:
    """Return, of a note's several cases, the one whose party stands before the reference, or else the first."""
    words = set(re.findall(r"[A-Z][a-z]{3,}", text[max(0, offset - _NAME_REACH) : offset]))
    named: list[int | None] = [
        place for place in places if place is not None and not words.isdisjoint((mentions[place].title or "").split())
    ]
    return (named or places)[:1]


def find_pinpoint(text: str, start: int, end: int) -> Pinpoint | None:
    """Return the pinpoint just after or just before the mention with this span, or None."""
    found = _PINPOINT_AFTER.match(text, end) or _PINPOINT_BEFORE.search(text, max(0, start - 2 * _NAME_REACH), start)
    if not found:
        return None
    first = int(found["first"] or found.groupdict().get("then") or 0)
    last = int(found["last"] or 0)
    paragraphs = range(first, (last if 0 < last - first <= _MAX_RANGE else first) + 1) if first else range(0)
    words = found[0].lstrip(" \n,.:)]([")
    return Pinpoint(found.end() - len(words), found.end(), paragraphs)
