"""The Supreme Court's opinions as it prints them, put into whole paragraphs without running heads and notices.

The running heads give each page's number and say whose words it holds. Those of a preliminary print or a bound volume
also give the case's citation, and their pages are the report's.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from legalsim.jurisdictions.us.captions.stamps import STAMP
from legalsim.jurisdictions.us.opinions import HEADING
from legalsim.styles import PageStyle
from legalsim.text.paged_text import NOTE_RULE, PagedText
from legalsim.text.star_pages import STAR_PAGE, slip_page, star_page

_COURT = "SUPREME COURT OF THE UNITED STATES"
_CITE_AS = r"(?:\d{1,4}\ +)? Cite\ as:\ +\d+\ U\.\ ?S\.\ [_\d]+\ \(\d{4}\) (?:\ +\d{1,4})?"
_TERM = r"(?: \d{1,4} \ + OCTOBER\ TERM,\ \d{4} \.? | OCTOBER\ TERM,\ \d{4} \.? \ + \d{1,4} )"
_JUSTICES = r"[A-Z][A-Za-z'’ ,]{2,60}?,\ (?:C\.\ ?)?JJ?\."
_OPINION_LABEL = rf"""
    (?: \d{{1,4}} (?:\ U\.\ ?S\.)? \ + )?
    (?: Syllabus | Opinion\ of\ the\ Court | Per\ Curiam | Counsel | Decree | Opinion\ in\ Chambers
      | (?:Opinion|Statement)\ of\ {_JUSTICES} | Appendix\ [\w ,.]{{0,50}}
      | {_JUSTICES} ,\ (?:dissenting|concurring) [a-z ,]* )
    \.? (?: \ + \d{{1,4}} (?:\ U\.\ ?S\.)? )?
"""
_IN_CAPITALS = r"(?: v\. | Mc | ex\ rel | et\ al | [^a-z\n] )++"  # a line of a case's name
_FIRST_HEAD = re.compile(rf"^[^\S\n]*+ (?: {_CITE_AS} | (?:1\ +)? \(Slip\ Opinion\) | {_TERM} \ * $ )", re.X | re.M)
_RUNNING_HEAD = re.compile(
    rf"""
    ^ [ \t]*+ (?P<head> {_CITE_AS} | (?:1\ +)? \(Slip\ Opinion\) .*+ | {_TERM}
                      | \d{{1,4}} \ {_IN_CAPITALS} (?: \n \s*+ {_IN_CAPITALS} )??
                      | (?= [A-Z] .* \ \d{{1,4}} \ * $ ) {_IN_CAPITALS} )
    [^\S\n]*+ \n \s*+ (?P<label> {_OPINION_LABEL} ) (?: [^\S\n]*+ \n \s*+ {_OPINION_LABEL} )? [ \t]* $
    | ^ [ \t]*+ (?P<alone> {_CITE_AS} | {_TERM} ) \ * $    # An appendix's label may be printed over another.
    """,
    re.X | re.M,
)
_PAGE_NUMBER = re.compile(r"^\d{1,4}(?= )|(?<!TERM,) \d{1,4}$", re.M)
_CITATION = re.compile(r"Cite as: +(?P<volume>\d+) U\. ?S\. (?P<page>\d+)")
_VOLUME = re.compile(r"(?:Volume |Cite as: +|\b)(?P<volume>\d+) U\. ?S\.")
_NOTICE = re.compile(
    r"^ *(?:NOTE: Where it is feasible.{100,700}?337\.|NOTICE: This opinion.{100,700}?(?:press|formal\s+errors)\.)",
    re.S | re.M,
)
_FRONT_OF_A_VOLUME = re.compile(r"CASES\s+ADJUDGED\s+IN\s+THE\s+SUPREME[A-Z\s]+?\sAT\s+(?P<term>OCTOBER TERM, \d{4})")
_REPORTERS_NOTE = re.compile(r"(?i)^ *Reporter[’']s Note\s+The attached opinion.*", re.S | re.M)
_OPENS_AN_OPINION = re.compile(rf"^[^\S\n]*+(?={_COURT}\s*$)", re.M)
_ABOVE_NOTES = re.compile(rf"^[^\S\n]*+{NOTE_RULE}—*\s*$", re.M)
_NOTE_NUMBER = re.compile(r"\s*(?P<number>(?<=\s)\d{1,2}|\*+|†|[⁰¹²³⁴-⁹]{1,2}) ?(?=[A-Z“\"(\[])")
_OF_THE_CAPTION = re.compile(
    r"(?i)(?:on )?(?:certiorari|appeal|petition|writ|application|motion|exception|bill)s? "
    r"|Nos?\. |\[|Syllabus|SUPREME COURT OF THE U"
)
_NUMBER_AND_VERSUS = re.compile(r"(?m)^ *\d\d[–A-]\d+(?: \(\w+\))? +v\. *$")
_ENDS_A_COURT = re.compile(r"(?i)circuit$")
_CLOSES = re.compile(r"""[.:?!][”’"')\s]*(?:[\d⁰¹²³⁴-⁹]{1,2}|\*)?$""")
_ENDS_THE_CAPTION = re.compile(r"Decided\s+[A-Z][a-z]+\s+\d\d?,\s+\d{4}.*|\[[A-Z][a-z]+ \d\d?, \d{4}\].*")
_NAMES_A_JUSTICE = re.compile(r"\s*(?:CHIEF |Chief )?(?:JUSTICE|Justice) [A-Z]\w+,? [a-z]")
_HEADS_AN_OPINION = re.compile(
    r"(?i)\s*(?:mr\. )?(?:chief )?justice \w+(?: delivered the| announced the|, (?:with whom|dissenting|concurring))"
)
_OPENING_LENGTH = 4000  # characters
_MAX_CAPTION_LENGTH = 6000  # characters
_CENTRED = 12  # columns; a heading is shorter than this, and indented by more
_SHORT = 0.8  # of a full line; a shorter one may end a paragraph

PAGE = PageStyle(stamp=STAMP, unfinished=("U. S.", "U.S."), reads_by_position=True, own_layout=_FIRST_HEAD)


@dataclass
class _Page:
    """One page: its printed number or 0, the label in its running head, and the text below."""

    number: int
    label: str
    text: str


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _pages(text: str) -> list[_Page]:
    """Split a text at its running heads. What stands before the first is a page too, unless it is a cover."""
    heads = list(_RUNNING_HEAD.finditer(text))
    before = text[: heads[0].start()] if heads else text
    pages = [_Page(0, "", before)] if before.strip() and "PRELIMINARY PRINT" not in before else []
    for head, end in zip(heads, [*(head.start() for head in heads[1:]), len(text)], strict=False):
        number = _PAGE_NUMBER.search((head["head"] or head["alone"]).strip())
        label = " ".join((head["label"] or "").split())
        pages.append(_Page(int(number[0]) if number else 0, label, text[head.end() : end]))
    return pages


def _caption(text: str) -> list[str]:
    """Return a caption with each of its parts on one line. In a list of cases, the parties keep their lines."""
    parts: list[str] = []
    is_open, lists_cases = False, bool(_NUMBER_AND_VERSUS.search(text))
    for line in (" ".join(line.split()) for line in text.split("\n") if line.strip()):
        if not line.strip(" _"):
            is_open = False
        elif is_open and not _OF_THE_CAPTION.match(line) and not (lists_cases and _ENDS_A_COURT.search(parts[-1])):
            parts[-1] += f" {line}"
        else:
            parts.append(_NUMBER_AND_VERSUS.sub("v.", line))
            is_whole = line.startswith(("Syllabus", _COURT)) or re.fullmatch(r"No\. \S+", line)
            is_open = not is_whole and (not lists_cases or bool(_OF_THE_CAPTION.match(line)))
    return parts


def _opens_a_paragraph(line: str, paragraph: list[str], last: str, margin: int, width: int) -> bool:
    """Return whether a line opens a paragraph, given the open one and its last line as that was typed."""
    inset = _indent(line) - margin
    is_a_heading = len(line.strip()) < _CENTRED and inset > _CENTRED
    was_a_heading = len(last.strip()) < _CENTRED and _indent(last) > _CENTRED
    is_set_in = _indent(line) > _indent(last) and inset > 0
    is_after_a_block = len(paragraph) > 1 and _indent(last) > _indent(line) + 2
    was_last_of_one = inset > 0 and (len(last) < _SHORT * width or _NAMES_A_JUSTICE.match(line))
    is_by_a_heading = _HEADS_AN_OPINION.match(line) or _HEADS_AN_OPINION.match(last)
    is_new = _CLOSES.search(last) and (is_set_in or is_after_a_block or was_last_of_one or is_by_a_heading)
    return bool(is_a_heading or was_a_heading or (is_new and not line.lstrip()[0].islower()))


def _add_page(page: str, text: PagedText, last: str) -> str:
    """Add a page's lines and footnotes to a text. `last` and the result are the body's last line so far."""
    body, *notes = _ABOVE_NOTES.split(page)
    lines = [line.rstrip() for line in body.split("\n") if line.strip()]
    indents = Counter(map(_indent, lines))
    margin = min(indents, key=lambda indent: (indents[indent] < 3, indent), default=0)
    width = max(map(len, lines), default=0)
    for line in lines:
        text.add_line(line, _opens_a_paragraph(line, text.open_paragraph, last, margin, width))
        last = line
    for line in filter(str.strip, "\n".join(notes).split("\n")):
        number = _NOTE_NUMBER.match(line)
        label = unicodedata.normalize("NFKC", number["number"]) if number else ""
        text.add_to_notes(label, line[number.end() :] if number else line)
    return last


def _with_a_heading(paragraphs: list[str], label: str) -> list[str]:
    """Return a separate opinion's paragraphs, under the words of its running head if it has no heading of its own."""
    is_separate = label.startswith("Statement") or label.endswith(("dissenting", "concurring"))
    has_one = any(HEADING.match(STAR_PAGE.sub("", paragraph)) for paragraph in paragraphs)
    return [f"{label.rstrip('.')}.", *paragraphs] if is_separate and not has_one else paragraphs


def _opinion(pages: list[_Page], document: str, is_a_report: bool) -> Iterator[str]:
    """Yield the caption and the paragraphs of the pages from one caption up to the next."""
    text, last, is_in_the_caption = PagedText(document), "", True
    opening = "\f".join(page.text for page in pages)[:_MAX_CAPTION_LENGTH]
    ending = _ENDS_THE_CAPTION.search(opening)
    caption = opening[: ending.end()] if ending else ""
    yield from _caption(caption.replace("\f", "\n"))
    unread = len(caption)
    for page in pages:
        if is_a_report:
            text.turn_page(star_page(page.number) if page.number else "", is_written=is_in_the_caption)
        else:
            text.turn_page(slip_page(page.number) if page.number and page.label != "Syllabus" else "")
        last = _add_page(page.text[unread:], text, last)
        unread, is_in_the_caption = max(0, unread - len(page.text) - 1), False
    yield from _with_a_heading(text.lines(), pages[-1].label)


def _by_opinion(pages: list[_Page]) -> Iterator[list[_Page]]:
    """Yield the pages from each caption up to the next. A slip opinion has one over each of its parts."""
    opinion: list[_Page] = []
    for page in pages:
        starts = [0, *(found.start() for found in _OPENS_AN_OPINION.finditer(page.text)), len(page.text)]
        for place, (start, end) in enumerate(pairwise(starts)):
            if place and opinion:
                yield opinion
                opinion = []
            if page.text[start:end].strip(" _\n"):
                opinion.append(_Page(page.number, page.label, page.text[start:end]))
    if opinion:
        yield opinion


def _report_heading(text: str, pages: list[_Page]) -> list[str]:
    """Return the court and the citation of a case in the United States Reports, whose caption gives neither."""
    if cited := _CITATION.search(text):
        return [_COURT, f"{cited['volume']} U.S. {cited['page']}"]
    volume = _VOLUME.search(" ".join([text[:300], *(page.label for page in pages)]))
    return [_COURT, f"{volume['volume']} U.S. {pages[0].number}"] if volume and pages[0].number else [_COURT]


def in_paragraphs(text: str) -> str:
    """Return an opinion in the Supreme Court's print with a paragraph to a line, and with its pages marked.

    Any other text, and one that has been put in paragraphs already, is returned as it is.
    """
    opening = _FRONT_OF_A_VOLUME.sub(r"\n\g<term> 1\n", text[:_OPENING_LENGTH].replace("\f", ""))
    first_head = _FIRST_HEAD.search(opening)
    if not first_head:
        return text
    printed = opening + text[_OPENING_LENGTH:].replace("\f", "")
    printed = "\n".join(line for line in printed.split("\n") if not STAMP.fullmatch(line.strip()))
    pages = _pages(_REPORTERS_NOTE.sub("", _NOTICE.sub("", printed)))
    is_a_report = "TERM" in first_head[0] or not _OPENS_AN_OPINION.search(printed)
    if "TERM" in first_head[0] and not any(page.label for page in pages):
        return text  # Other courts have terms too.
    lines = [line for part in _by_opinion(pages) for line in _opinion(part, text, is_a_report) if line]
    return "\n".join([*(_report_heading(printed, pages) if is_a_report and pages else []), *lines])
