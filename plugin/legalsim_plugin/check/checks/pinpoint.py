"""Whether a draft points to the right paragraph, by this copy's numbers or by those that courts quote it with."""

import re
from collections.abc import Iterator

from legalsim.drafts.references import Pinpoint
from legalsim.text.numbering import own_paragraphs, paragraph_at
from legalsim.text.passages import paragraphs
from legalsim.text.star_pages import first_page, page_at, page_starts, spans_of_pages, starred_citation
from legalsim_plugin.check.report import CAUTION, CONFIRMED, PINPOINT, UNCHECKED, Check
from legalsim_plugin.check.texts import Judgments
from legalsim_plugin.lookup.references import citations_of

_NUMBERED = re.compile(r"(?:^|\n)\s*(\d{1,4})\.\s+(?=\S)")
_OPENING = 240  # characters of a quoted paragraph, by which it is found
_SURELY_QUOTED = 0.85
_PAGES_OF_NOTES = 1  # A last page that holds only a footnote has no mark.
_OTHERWISE = "A reporter may number the paragraphs otherwise."


def _as_courts_number(judgments: Judgments, row: int, wanted: range) -> Iterator[tuple[int, int]]:
    """The spans of the paragraphs that later judgments quote under these numbers."""
    text = judgments.text(row)
    for quoted in judgments.quoted(row):
        for number in _NUMBERED.finditer(quoted.words):
            if int(number[1]) in wanted:
                collated = judgments.original(row).collate(quoted.words[number.end() : number.end() + _OPENING])
                if collated.end and collated.held >= _SURELY_QUOTED:
                    own = [span[:2] for span in own_paragraphs(text) if span[0] <= collated.start < span[1]]
                    yield from own or [span for span in paragraphs(text) if span[0] <= collated.start < span[1]]


def cited_spans(text: str, pinpoint: Pinpoint) -> list[tuple[int, int]]:
    """Those of the paragraphs that this copy numbers so, or of its pages."""
    if pinpoint.pages:
        return spans_of_pages(text, pinpoint.pages)
    return [(start, end) for start, end, number in own_paragraphs(text) if int(number) in pinpoint.paragraphs]


def _by_its_pages(
    judgments: Judgments, row: int, pinpoint: Pinpoint, words_at: tuple[int, ...]
) -> tuple[str, str, int | None]:
    text, cited = judgments.text(row), pinpoint.pages[0]
    starred = starred_citation(text, citations_of(judgments.snapshot, row))
    if not starred or (pinpoint.series and pinpoint.series != " ".join(starred.split()[1:-1])):
        return UNCHECKED, "This copy does not show that reporter's pages.", next(iter(words_at), None)
    first, last = first_page(starred), max(page for _, page in page_starts(text))
    if not first <= cited <= last + _PAGES_OF_NOTES:
        result = CAUTION if pinpoint.series else UNCHECKED
        return result, f"The draft gives page {cited}, but this copy of {starred} runs from {first} to {last}.", None
    spans = spans_of_pages(text, pinpoint.pages)
    if any(start <= offset < end for start, end in spans for offset in words_at):
        return CONFIRMED, f"The quoted words are at page {page_at(text, words_at[0])} of {starred}.", words_at[0]
    if words_at:
        they_are = f"The quoted words are at page {page_at(text, words_at[0])} of this copy"
        return CAUTION, f"{they_are}, and the draft gives {cited}.", words_at[0]
    message = f"The report has a page {cited}, but the draft quotes nothing by which to confirm it."
    return UNCHECKED, message, spans[0][0] + 1 if spans else None


def check_pinpoint(judgments: Judgments, number: int | None, pinpoint: Pinpoint, words_at: tuple[int, ...]) -> Check:
    """`words_at` are the offsets in the judgment of the words that the draft quotes there, if it quotes any."""

    def check(result: str, message: str, offset: int | None = None) -> Check:
        paragraph = None if offset is None or number is None else paragraph_at(judgments.text(number), offset)
        return Check(PINPOINT, result, message, pinpoint.start, pinpoint.end, paragraph, offset)

    if number is None or not judgments.is_held(number):
        return check(UNCHECKED, "A pinpoint cannot be checked without the case's text.")
    if pinpoint.pages:
        return check(*_by_its_pages(judgments, number, pinpoint, words_at))
    text, cited = judgments.text(number), f"paragraph {pinpoint.paragraphs[0]}" if pinpoint.paragraphs else ""
    actual = paragraph_at(text, words_at[0]) if words_at else None
    they_are = f"The quoted words are in paragraph {actual} of this copy" if actual else ""
    if not cited:
        pages = "This copy does not show a reporter's pages."
        return check(UNCHECKED, f"{pages} {they_are}." if they_are else pages, next(iter(words_at), None))
    spans = cited_spans(text, pinpoint)
    if any(start <= offset < end for start, end in spans for offset in words_at):
        return check(CONFIRMED, f"The quoted words are in {cited}, as this copy numbers it.", words_at[0])
    learned = list(_as_courts_number(judgments, number, pinpoint.paragraphs)) if words_at or not spans else []
    if any(start <= offset < end for start, end in learned for offset in words_at):
        return check(CONFIRMED, f"Later courts quote these words as {cited}, though this copy does not.", words_at[0])
    if they_are:
        return check(CAUTION, f"{they_are}, and the draft gives {cited}. {_OTHERWISE}", words_at[0])
    if spans or learned:
        whose = "This copy has a" if spans else "Later courts quote a"
        message = f"{whose} {cited}, but the draft quotes nothing by which to confirm it."
        return check(UNCHECKED, message, (spans or learned)[0][0] + 1)
    if not (numbers := [int(one) for *_, one in own_paragraphs(text)]):
        return check(UNCHECKED, "This copy does not number its paragraphs.", next(iter(words_at), None))
    return check(CAUTION, f"This copy has no {cited}: its numbers run to {max(numbers)}. {_OTHERWISE}")
