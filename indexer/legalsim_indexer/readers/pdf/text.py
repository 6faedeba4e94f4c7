"""Turn a PDF's lines into paragraphs, without running heads, margin letters and broken words."""

import re
from collections.abc import Iterator
from itertools import groupby

from legalsim.jurisdiction import Jurisdiction
from legalsim.styles import PageStyle
from legalsim.text.clean import KEEPS_ITS_HYPHEN
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.pdf.contents import without_contents
from legalsim_indexer.readers.pdf.footnotes import body_size, place_footnotes, take_footnotes
from legalsim_indexer.readers.pdf.indents import INSET, block_prefix, mark_blocks
from legalsim_indexer.readers.pdf.lines import Line
from legalsim_indexer.readers.pdf.running_heads import report_citation, without_line_numbers, without_running_heads

_OPENS_PARAGRAPH = re.compile(r"\d{1,4}(?:\.\d{1,2})*\.\s+[A-Z“\"(]|\((?:[a-z]|[ivx]{1,4})\)\s|HELD")
_NOTE_AT_THE_END = re.compile(r"(?: \[[^\[\]]*\]|[⁰¹²³⁴-⁹]+)$")
_SPACE_WIDTH = 0.4  # of the size of the type
_BROKEN_WORD = re.compile(r"\b([A-Za-z]*[a-z])-\n([a-z]+)")


def pages_text(pages: list[list[Line]], jurisdiction: Jurisdiction, extraction: Extraction) -> str:
    """Return the text of the pages: the header line for line, then the paragraphs, then any endnotes."""
    pages, style, size = list(map(without_line_numbers, pages)), jurisdiction.page_style, body_size(pages)
    own_citation = report_citation(pages[0], style)
    pages = without_running_heads(pages, style, size)
    footnotes = take_footnotes(pages, size)
    mark_blocks(pages)
    lines, notes = place_footnotes(pages, footnotes, extraction)
    lines = [*own_citation, *without_contents(lines)]
    bare = [line.removeprefix(block_prefix(line)) for line in lines]
    head = len(jurisdiction.readers.headers.extent("\n".join(bare)).lines)
    head = next((place for place, line in enumerate(lines[:head]) if block_prefix(line)), head)
    return "\n".join([*lines[:head], *_paragraphs(lines[head:], style, extraction), *notes])


def _width(lines: list[str]) -> int:
    """Return the length of a full line, in characters: the upper quartile of the lines' lengths."""
    return sorted(map(len, lines))[len(lines) * 3 // 4] if lines else 0


def _paragraphs(lines: list[str], style: PageStyle, extraction: Extraction) -> Iterator[str]:
    width, hyphenated = _width(lines), set(re.findall("[a-z]+-[a-z]+", " ".join(lines).lower()))
    for sign, run in groupby(lines, block_prefix):
        bare = [line.removeprefix(sign) for line in run]
        for paragraph in _reflow(bare, style, _width(bare) if sign else width):
            yield extraction.mark_block(_joined(paragraph, hyphenated), sign == INSET, bool(sign))


def _reflow(lines: list[str], style: PageStyle, width: int) -> list[str]:
    """Group lines into paragraphs, each of which still has its line breaks."""
    paragraphs: list[list[str]] = []
    for line in lines:
        previous = paragraphs[-1][-1] if paragraphs else "."
        closed = _NOTE_AT_THE_END.sub("", previous).rstrip('”"’)').endswith((".", ":", "?", ":-"))
        short = len(previous) < 0.7 * width and not previous.endswith((" v.", " vs.", "No.", *style.unfinished))
        heading = short and previous.isupper() and not (re.search(r"\d", previous) or style.reporter.search(previous))
        if (
            not paragraphs
            or heading
            or style.opens_a_part.fullmatch(line)
            or style.opens_a_part.fullmatch(previous)
            or (closed and (_OPENS_PARAGRAPH.match(line) or (short and line[0].isupper())))
            or (re.match(r"\d{1,3}\.\s+[A-Z]", line) and short)
        ):
            paragraphs.append([line])
        else:
            paragraphs[-1].append(line)
    return ["\n".join(paragraph) for paragraph in paragraphs]


def _joined(paragraph: str, hyphenated: set[str]) -> str:
    """Return a paragraph on one line, with the words that line ends broke joined again.

    A word keeps its hyphen if the document has it so elsewhere, or if such words usually do.
    """

    def word(broken: re.Match[str]) -> str:
        is_compound = KEEPS_ITS_HYPHEN.fullmatch(broken[1]) and len(broken[1]) > len("in")
        hyphen = "-" if is_compound or f"{broken[1]}-{broken[2]}".lower() in hyphenated else ""
        return broken[1] + hyphen + broken[2]

    repaired = _BROKEN_WORD.sub(word, paragraph) if "-\n" in paragraph else paragraph
    return re.sub(r"(?<=\w-)\n", "", repaired).replace("\n", " ")


def as_typed(pages: list[list[Line]]) -> str:
    """Return the text line for line, with spaces for each line's indent. The lines must have their left edges."""
    typed = []
    for page in pages:
        margin = min((line.left for line in page), default=0)
        for line in page:
            spaces = round((line.left - margin) / (_SPACE_WIDTH * line.size)) if line.size else 0
            typed.append(" " * spaces + line.text)
    return "\n".join(typed)
