"""The tool that gives a judgment's own paragraphs."""

import re
from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

from legalsim.errors import InputError
from legalsim.parts.judgment import Voice
from legalsim.text.numbering import own_paragraphs, paragraph_at
from legalsim.text.passages import passage_bounds
from legalsim.text.star_pages import STAR_PAGE, has_citable_pages, page_at, page_starts, spans_of_pages
from legalsim_plugin import Library, Reading
from legalsim_ui.assistant import describing, inputs, outputs
from legalsim_ui.assistant.paging import fitting

Span = tuple[int, int]
_RANGE = re.compile(
    r"""
    \s* (?P<first> \d{1,5} )                        # 12
    (?: \s* (?: - | – | to ) \s* (?P<last> \d{1,5} ) )? \s*    # 12-15
    """,
    re.X,
)
_LONGEST_WHOLE = 3000  # characters; a longer paragraph is given in passages
_AROUND = 1  # passages on either side of the one that was asked for
_MOST_WORDS_SOUGHT, _MOST_OTHER_PLACES = 300, 10
_HEADER = "the header of the file"
_OTHER_WAYS = "Give `passage`, or no place at all to read from the start."


class Piece(NamedTuple):
    start: int
    end: int
    voice: str | None


def _pieces(reading: Reading) -> list[Piece]:
    """The whole text, in order."""
    voices = (None if voice is Voice.COURT else voice.value for voice in reading.voices)
    wholes = [Piece(0, reading.body, _HEADER)] if reading.text[: reading.body].strip() else []
    wholes += (Piece(start, end, voice) for (start, end), voice in zip(reading.paragraphs, voices, strict=True))
    pieces = []
    for start, end, voice in wholes:
        bounds = passage_bounds(reading.text[start:end]) if end - start > _LONGEST_WHOLE else [0, end - start]
        pieces += [Piece(start + low, start + high, voice) for low, high in pairwise(bounds)]
    return pieces


def _numbers(written: str, argument: str) -> range:
    found = _RANGE.fullmatch(written)
    numbers = range(int(found["first"]), int(found["last"] or found["first"]) + 1) if found else range(0)
    if not numbers:
        raise InputError(f"Give `{argument}` as one number or a rising range, such as 12 or 12-15.")
    return numbers


def _of_paragraphs(reading: Reading, written: str, notes: list[str]) -> list[Span]:
    wanted, own = _numbers(written, "paragraphs"), own_paragraphs(reading.text)
    if not own:
        by_page = " It is cited by `page`." if has_citable_pages(reading.text, reading.case.citations) else ""
        raise InputError(f"This judgment has no paragraph numbers of its own, so cite none.{by_page} {_OTHER_WAYS}")
    numbers = [int(number) for *_, number in own]
    found = [number for number in numbers if number in wanted]
    runs = f"Its numbers run from {min(numbers)} to {max(numbers)}."
    if not found:
        raise InputError(f"No paragraph {written} was found in this judgment. {runs} {_OTHER_WAYS}")
    if len(set(found)) < len(wanted):
        notes.append(f"Not all of those paragraphs were found. {runs}")
    if len(set(found)) < len(found):
        notes.append("Several opinions use that number, and each one's paragraph is given.")
    return [(start, end) for start, end, number in own if int(number) in wanted]


def _of_pages(reading: Reading, written: str, notes: list[str]) -> list[Span]:
    wanted = _numbers(written, "page")
    if not has_citable_pages(reading.text, reading.case.citations):
        raise InputError(f"This text does not mark the pages of its report, so cite none from it. {_OTHER_WAYS}")
    pages = [page for _, page in page_starts(reading.text)]
    found, runs = {page for page in pages if page in wanted}, f"Its pages run from {min(pages)} to {max(pages)}."
    if not found:
        raise InputError(f"No page {written} is marked in this judgment. {runs}")
    if len(found) < len(wanted):
        notes.append(f"Not all of those pages are marked. {runs}")
    return spans_of_pages(reading.text, tuple(found))


def _verbatim(text: str, passage: str) -> list[Span]:
    """Whatever the capitals, the punctuation and the breaks of line and page."""
    words = re.findall(r"\w+", passage)
    if not words or len(words) > _MOST_WORDS_SOUGHT:
        raise InputError(f"Give `passage` from 1 to {_MOST_WORDS_SOUGHT} words. `check` tests a longer quotation.")
    between = rf"(?:{STAR_PAGE.pattern}|\W)+"
    return [found.span() for found in re.finditer(rf"\b{between.join(words)}\b", text, re.I)]


def _nearest(library: Library, key: str, passage: str) -> list[Span]:
    """In lower case and without signs, so that nothing in the passage is an operator."""
    reading = library.read(key, " ".join(re.findall(r"\w+", passage.lower())))
    return [reading.paragraphs[place] for place in reading.matches.paragraphs]


def _round_a_passage(library: Library, reading: Reading, passage: str, notes: list[str]) -> list[Span]:
    places = _verbatim(reading.text, passage)
    if not places:
        places = _nearest(library, reading.case.key, passage)
        notes.append(
            "Those very words are not in this judgment, so do not quote them. This has the most of them."
            if places
            else "Those words are not in this judgment, so do not quote them."
        )
    if others := places[1 : 1 + _MOST_OTHER_PLACES]:
        offsets = ", ".join(str(start) for start, _ in others)
        notes.append(f"Other such places: {len(places) - 1}. To read one, give only its `offset`: {offsets}.")
    return places[:1]


def _within(pieces: list[Piece], spans: list[Span], around: int = 0) -> list[Piece]:
    places = [
        place
        for place, piece in enumerate(pieces)
        if any(piece.start < end and start < piece.end for start, end in spans)
    ]
    if around and places:
        return pieces[max(0, places[0] - around) : places[-1] + around + 1]
    return [pieces[place] for place in places]


def _asked_for(library: Library, reading: Reading, asked: inputs.Read, notes: list[str]) -> list[Piece]:
    pieces = _pieces(reading)
    if asked.paragraphs:
        return _within(pieces, _of_paragraphs(reading, asked.paragraphs, notes))
    if asked.page:
        return _within(pieces, _of_pages(reading, asked.page, notes))
    if asked.passage:
        return _within(pieces, _round_a_passage(library, reading, asked.passage, notes), _AROUND)
    return pieces


def _excerpt(reading: Reading, piece: Piece) -> outputs.Excerpt:
    text, opinions = reading.text, reading.outline.opinions
    place = bisect_right(opinions, piece.start, key=lambda opinion: opinion.offset) - 1
    return outputs.Excerpt(
        judgment_words=text[piece.start : piece.end].strip(),
        offset=piece.start,
        paragraph=paragraph_at(text, piece.start),
        page=page_at(text, piece.start) if has_citable_pages(text, reading.case.citations) else None,
        voice=piece.voice,
        opinion=opinions[place].label if place >= 0 else None,
    )


def read(library: Library, asked: inputs.Read) -> outputs.Passages:
    reading = library.read(asked.case)
    case, notes = describing.case_named(library, reading.case.key), []
    if not case.text_held:
        raise InputError(
            f"{case.citation}: {case.not_held} Quote nothing from it. `cited_by` gives what later courts say of it."
        )
    if asked.offset >= len(reading.text):
        raise InputError(f"`offset` is past the end of this judgment, which has {len(reading.text):,} characters.")
    if reading.case.is_ocr:
        notes.append(describing.FROM_PICTURES)
    pieces = [piece for piece in _asked_for(library, reading, asked, notes) if piece.end > asked.offset]
    passages = fitting(_excerpt(reading, piece) for piece in pieces)
    return outputs.Passages(
        coverage=describing.coverage(library),
        notes=notes,
        next_offset=pieces[len(passages)].start if len(pieces) > len(passages) else None,
        case=case,
        passages=passages,
    )
