"""The tool `read`, which returns a judgment's text by paragraph, by page, around a passage or from an offset."""

import re
from bisect import bisect_right
from itertools import pairwise
from typing import Annotated, NamedTuple

from pydantic import Field
from pydantic.dataclasses import dataclass

from legalsim.errors import InputError
from legalsim.judgments.parts.judgment import Voice
from legalsim.text.numbering import own_paragraphs, paragraph_at
from legalsim.text.passages import passage_bounds
from legalsim.text.star_pages import STAR_PAGE, has_citable_pages, page_at, page_starts, spans_of_pages
from legalsim_plugin import Library, Reading
from legalsim_plugin.requests import CaseRequest
from legalsim_ui.mcp import results, summaries
from legalsim_ui.mcp.pagination import fill_page

Span = tuple[int, int]
_RANGE = re.compile(
    r"""
    \s* (?P<first> \d{1,5} )                        # 12
    (?: \s* (?: - | – | to ) \s* (?P<last> \d{1,5} ) )? \s*    # 12-15
    """,
    re.X,
)
_MAX_PARAGRAPH_LENGTH = 3000  # characters; a longer paragraph is given in passages
_CONTEXT_PASSAGES = 1  # passages on either side of the one that was sought
_MAX_PASSAGE_WORDS = 300
_MAX_OTHER_MATCHES = 10
_HEADER = "the header of the file"
_ALTERNATIVES = "Give `passage`, or no place at all to read from the start."


@dataclass(frozen=True, kw_only=True)
class ReadRequest(CaseRequest):
    """A request for part of a judgment's text, which is named in at most one of three ways."""

    paragraphs: Annotated[str, Field(description="By the judgment's own numbers: 12, or 12-15.")] = ""
    page: Annotated[str, Field(description="By the report's pages, in a text that marks them: 495, or 495-497.")] = ""
    passage: Annotated[str, Field(description="A quotation, or some words, to read round.")] = ""
    offset: Annotated[
        int,
        Field(
            ge=0, description="Where in the text to begin: an excerpt's `offset`, or the last answer's `next_offset`."
        ),
    ] = 0

    def __post_init__(self) -> None:
        if sum(map(bool, (self.paragraphs, self.page, self.passage))) > 1:
            raise InputError("Correct the call: give only one of `paragraphs`, `page` and `passage`.")


class Piece(NamedTuple):
    """A paragraph, or a passage of a long paragraph. `voice` names its speaker, and is None for the court."""

    start: int
    end: int
    voice: str | None


def _split_text(reading: Reading) -> list[Piece]:
    """Return the whole text as pieces, in order."""
    voices = (None if voice is Voice.COURT else voice.value for voice in reading.voices)
    paragraphs = [Piece(0, reading.body, _HEADER)] if reading.text[: reading.body].strip() else []
    paragraphs += (Piece(start, end, voice) for (start, end), voice in zip(reading.paragraphs, voices, strict=True))
    pieces = []
    for start, end, voice in paragraphs:
        bounds = passage_bounds(reading.text[start:end]) if end - start > _MAX_PARAGRAPH_LENGTH else [0, end - start]
        pieces += [Piece(start + low, start + high, voice) for low, high in pairwise(bounds)]
    return pieces


def _parse_range(range_text: str, argument: str) -> range:
    """Return the numbers in a range such as "12" or "12-15". `argument` is its name, for the error message."""
    found = _RANGE.fullmatch(range_text)
    numbers = range(int(found["first"]), int(found["last"] or found["first"]) + 1) if found else range(0)
    if not numbers:
        raise InputError(f"Give `{argument}` as one number or a rising range, such as 12 or 12-15.")
    return numbers


def _paragraph_spans(reading: Reading, range_text: str, notes: list[str]) -> list[Span]:
    """Return the spans of a range of the judgment's numbered paragraphs, and add to `notes` if some are missing."""
    wanted, own = _parse_range(range_text, "paragraphs"), own_paragraphs(reading.text)
    if not own:
        by_page = " It is cited by `page`." if has_citable_pages(reading.text, reading.case.citations) else ""
        raise InputError(f"This judgment has no paragraph numbers of its own, so cite none.{by_page} {_ALTERNATIVES}")
    numbers = [int(number) for *_, number in own]
    found = [number for number in numbers if number in wanted]
    extent = f"Its numbers run from {min(numbers)} to {max(numbers)}."
    if not found:
        raise InputError(f"No paragraph {range_text} was found in this judgment. {extent} {_ALTERNATIVES}")
    if len(set(found)) < len(wanted):
        notes.append(f"Not all of those paragraphs were found. {extent}")
    if len(set(found)) < len(found):
        notes.append("Several opinions use that number, and each one's paragraph is given.")
    return [(start, end) for start, end, number in own if int(number) in wanted]


def _page_spans(reading: Reading, range_text: str, notes: list[str]) -> list[Span]:
    """Return the spans of a range of the report's pages, and add to `notes` if some are missing."""
    wanted = _parse_range(range_text, "page")
    if not has_citable_pages(reading.text, reading.case.citations):
        raise InputError(f"This text does not mark the pages of its report, so cite none from it. {_ALTERNATIVES}")
    pages = [page for _, page in page_starts(reading.text)]
    found = {page for page in pages if page in wanted}
    extent = f"Its pages run from {min(pages)} to {max(pages)}."
    if not found:
        raise InputError(f"No page {range_text} is marked in this judgment. {extent}")
    if len(found) < len(wanted):
        notes.append(f"Not all of those pages are marked. {extent}")
    return spans_of_pages(reading.text, tuple(found))


def _find_verbatim(text: str, passage: str) -> list[Span]:
    """Return each span that has the passage's words, ignoring case, punctuation and breaks of line and page."""
    words = re.findall(r"\w+", passage)
    if not words or len(words) > _MAX_PASSAGE_WORDS:
        raise InputError(f"Give `passage` from 1 to {_MAX_PASSAGE_WORDS} words. `check` tests a longer quotation.")
    between = rf"(?:{STAR_PAGE.pattern}|\W)+"
    return [found.span() for found in re.finditer(rf"\b{between.join(words)}\b", text, re.I)]


def _find_best_paragraphs(library: Library, key: str, passage: str) -> list[Span]:
    """Return the spans of the paragraphs that best match the passage.

    The query is in lower case and has no punctuation, so that nothing in the passage is read as an operator.
    """
    reading = library.read(key, " ".join(re.findall(r"\w+", passage.lower())))
    return [reading.paragraphs[place] for place in reading.matches.paragraphs]


def _passage_spans(library: Library, reading: Reading, passage: str, notes: list[str]) -> list[Span]:
    """Return the span of the passage's first or best match, if any, and list the other matches in `notes`."""
    places = _find_verbatim(reading.text, passage)
    if not places:
        places = _find_best_paragraphs(library, reading.case.key, passage)
        notes.append(
            "Those very words are not in this judgment, so do not quote them. This has the most of them."
            if places
            else "Those words are not in this judgment, so do not quote them."
        )
    if others := places[1 : 1 + _MAX_OTHER_MATCHES]:
        offsets = ", ".join(str(start) for start, _ in others)
        notes.append(f"Other such places: {len(places) - 1}. To read one, give only its `offset`: {offsets}.")
    return places[:1]


def _overlapping_pieces(pieces: list[Piece], spans: list[Span], context: int = 0) -> list[Piece]:
    """Return the pieces that overlap the spans, with `context` more on each side."""
    places = [
        place
        for place, piece in enumerate(pieces)
        if any(piece.start < end and start < piece.end for start, end in spans)
    ]
    if context and places:
        return pieces[max(0, places[0] - context) : places[-1] + context + 1]
    return [pieces[place] for place in places]


def _requested_pieces(library: Library, reading: Reading, request: ReadRequest, notes: list[str]) -> list[Piece]:
    pieces = _split_text(reading)
    if request.paragraphs:
        return _overlapping_pieces(pieces, _paragraph_spans(reading, request.paragraphs, notes))
    if request.page:
        return _overlapping_pieces(pieces, _page_spans(reading, request.page, notes))
    if request.passage:
        return _overlapping_pieces(pieces, _passage_spans(library, reading, request.passage, notes), _CONTEXT_PASSAGES)
    return pieces


def _excerpt(reading: Reading, piece: Piece) -> results.Excerpt:
    text, opinions = reading.text, reading.outline.opinions
    place = bisect_right(opinions, piece.start, key=lambda opinion: opinion.offset) - 1
    return results.Excerpt(
        judgment_words=text[piece.start : piece.end].strip(),
        offset=piece.start,
        paragraph=paragraph_at(text, piece.start),
        page=page_at(text, piece.start) if has_citable_pages(text, reading.case.citations) else None,
        voice=piece.voice,
        opinion=opinions[place].with_its_role if place >= 0 else None,
    )


def read(library: Library, request: ReadRequest) -> results.Passages:
    """Return a page of the requested part of a judgment. Raise InputError if the collection lacks its text."""
    reading = library.read(request.case)
    case = summaries.case_from_name(library, reading.case.key)
    notes: list[str] = []
    if not case.text_held:
        raise InputError(
            f"{case.citation}: {case.not_held} Quote nothing from it. `cited_by` gives what later courts say of it."
        )
    if request.offset >= len(reading.text):
        raise InputError(f"`offset` is past the end of this judgment, which has {len(reading.text):,} characters.")
    if reading.case.is_ocr:
        notes.append(summaries.OCR_NOTE)
    pieces = [piece for piece in _requested_pieces(library, reading, request, notes) if piece.end > request.offset]
    passages = fill_page(_excerpt(reading, piece) for piece in pieces)
    return results.Passages(
        coverage=summaries.coverage(library),
        notes=notes,
        next_offset=pieces[len(passages)].start if len(pieces) > len(passages) else None,
        case=case,
        passages=passages,
    )
