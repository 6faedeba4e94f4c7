"""Remove the end of the previous case and the start of the next, which a law report prints on the same pages."""

from legalsim.styles import PageStyle
from legalsim_indexer.readers.pdf.lines import Line

_TITLE_LINES = 14  # from the end of one case to the bench of the next


def _end_of_a_case(page: list[Line], following: list[Line], style: PageStyle) -> int | None:
    """Return the index after a case's closing lines if another case's title follows them, or else None."""
    lines = [line.text for line in page + following]
    for place in reversed(range(len(page))):
        below = lines[place + 1 : place + _TITLE_LINES]
        if style.report_ending.fullmatch(lines[place]) and any(map(style.report_bench.search, below)):
            return place + 1
    return None


def without_adjacent_cases(pages: list[list[Line]], style: PageStyle) -> tuple[list[list[Line]], list[str]]:
    """Return the pages without the adjacent cases, and a note for each part that was left out."""
    pages, notes = list(pages), []
    start = _end_of_a_case(pages[0], pages[1] if len(pages) > 1 else [], style) if pages else None
    if start and not any(style.report_bench.search(line.text) for line in pages[0][:_TITLE_LINES][:start]):
        pages[0] = [line for line in pages[0][:start] if style.report_head.fullmatch(line.text)] + pages[0][start:]
        notes.append("Its first page opens with the end of another case, which was left out.")
    if len(pages) > 1 and (end := _end_of_a_case(pages[-1], [], style)):
        pages[-1] = pages[-1][:end]
        notes.append("Its last page closes with the start of another case, which was left out.")
    return pages, notes
