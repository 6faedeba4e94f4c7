"""Extract an opinion's text from the publishers' HTML or XML, with star pages, and each note after its paragraph."""

import re
from itertools import pairwise

from lxml import etree, html

from legalsim.errors import InputError
from legalsim.text.star_pages import star_page
from legalsim_indexer.readers.markup import to_superscript

_BLOCKS = frozenset(
    """p div center h1 h2 h3 h4 h5 h6 pre blockquote li tr section article aside opinion author parties docketnumber
    court decisiondate otherdate attorneys judges syllabus headnotes summary history disposition citation""".split()
)
_PAGES = "//page-number | //*[contains(@class, 'star-pagination') or contains(@class, 'page-label')]"
_CAPTIONS = "//h1 | //*[@class='parties']"
_NOTES = "//footnote | //*[(self::div or self::aside or self::li) and @class='footnote']"
_MARKS = "//footnotemark | //sup | //a[@class='footnote' or @class='footnotemark'] | //footnote_reference"
_ABOVE_NOTES = "NOTES"
_MARK, _NOTE = "\ue000", "\ue001"  # From the private use area. They bracket a label until the notes are in place.
_REPLACED_CHARACTERS = {code: bytes([code]).decode("cp1252", "ignore") for code in range(0x80, 0xA0)} | {
    ord(_MARK): "",
    ord(_NOTE): "",
}
"""Some texts have the dashes and quotation marks of Windows as control codes."""
_NOTE_LINE = re.compile(rf"{_NOTE}(?P<label>[^{_NOTE}]*){_NOTE}\s*")
_MARKED = re.compile(rf"{_MARK}([^{_MARK}]*){_MARK}")
_LABEL = re.compile(r"\[?(\d{1,3}|[a-z]|[*†‡]{1,3})\]?\.?")
_IS_PROSE = re.compile(r"(?: [a-z]+,?){5}")
_OPINION_MARKS = (
    ("dissent", "[Dissenting opinion]"),
    ("inpart", "[Dissenting opinion, in part]"),
    ("concurr", "[Concurring opinion]"),
    ("majority|lead|una[mn]imous|plurality", "[Opinion of the court]"),
    ("addendum|rehearing|remittitur|merits|motion", "[Separate opinion, on a later matter]"),
)


def opinion_heading(kind: str) -> str:
    """Return the line that heads an opinion of a type such as "040dissent", or "" for a combined record."""
    kind = re.sub("[^a-z]", "", kind.lower())
    marks = sorted(_OPINION_MARKS, key=lambda mark: mark[0] != "inpart")
    return next((line for pattern, line in marks if re.search(pattern, kind)), "")


def _replace(element: html.HtmlElement, words: str) -> None:
    tail = element.tail
    element.clear()
    element.text, element.tail = words, tail


def _label_notes(page: html.HtmlElement) -> None:
    """Replace each footnote and each mark by text whose label is bracketed by _NOTE or _MARK."""
    for note in page.xpath(_NOTES):
        label = note.get("label") or note.get("data-label") or ""
        for link in note.xpath("./a[1]"):
            if found := _LABEL.fullmatch(link.text_content().strip()):
                label = label or found[1]
                _replace(link, "")
        words = " ".join(" ".join(note.itertext()).split())
        _replace(note, f"\n{_NOTE}{label}{_NOTE} {words}\n")
    for mark in page.xpath(_MARKS):
        if found := _LABEL.fullmatch(mark.text_content().strip()):
            _replace(mark, f"{_MARK}{found[1]}{_MARK}")


def _separate_captioned_cases(page: html.HtmlElement) -> None:
    """Put a semicolon between the cases of a caption that has only a line break between them."""
    for caption in page.xpath(_CAPTIONS):
        breaks = caption.findall("br")
        versus = [place for place, line_break in enumerate(breaks) if (line_break.tail or "").strip() == "v."]
        for before, place in pairwise(versus):
            if place - before > 2:
                breaks[place - 2].tail = f"{(breaks[place - 2].tail or '').rstrip(' ;')};"


def _lines(page: html.HtmlElement) -> list[str]:
    for opinion in page.xpath("//opinion[@type] | //article[@data-type]"):
        opinion.text = f"{opinion_heading(opinion.get('type') or opinion.get('data-type'))}{opinion.text or ''}"
    kept_as_typed = {element for pre in page.iter("pre") for element in pre.iter()}
    for element in page.iter():
        if element.text and element not in kept_as_typed:
            element.text = re.sub(r"\s+", " ", element.text)
        element.tail = re.sub(r"\s+", " ", element.tail or "")
        if element.tag in _BLOCKS or (element.text or "").startswith(f" {_NOTE}"):
            element.text, element.tail = f"\n{element.text or ''}", f"\n{element.tail}"
        elif element.tag in ("br", "td"):
            element.tail = f" {element.tail}"
    return list(filter(None, (re.sub(" {2,}", " ", line).strip() for line in page.text_content().split("\n"))))


def _with_listed_notes_labelled(lines: list[str]) -> list[str]:
    """Return the lines with the endnotes labelled as `_label_notes` labels footnotes.

    Under a heading at the end, each note opens with its label in brackets and may run to several paragraphs.
    """
    if _ABOVE_NOTES not in lines:
        return lines
    place = lines.index(_ABOVE_NOTES)
    notes: list[str] = []
    for line in lines[place + 1 :]:
        if opening := re.match(r"\[(\d{1,3}|[a-z]|[*†‡]{1,3})\] ", line):
            notes.append(f"{_NOTE}{opening[1]}{_NOTE} {line[opening.end() :]}")
        elif notes:
            notes[-1] += f" {line}"
        else:
            notes.append(line)
    return [*lines[:place], *notes]


def _with_notes_in_place(lines: list[str]) -> list[str]:
    """Return the lines with each note after the paragraph that has its mark.

    Each opinion counts its notes from 1, so a mark takes the first note with its label that is still free.
    """
    notes = [(found["label"], line[found.end() :]) for line in lines if (found := _NOTE_LINE.match(line))]
    placed, waiting, is_in_the_caption = [], [], True
    for line in (line for line in lines if not line.startswith(_NOTE)):
        placed.append(line)
        for label in _MARKED.findall(line):
            if note := next((note for note in notes if note[0] == label), None):
                notes.remove(note)
                waiting.append(note)
        is_in_the_caption = is_in_the_caption and not _IS_PROSE.search(line)
        if not is_in_the_caption:
            placed += (f"[Note {label}] {words}" for label, words in waiting)
            waiting = []
    placed += (f"[Note {label}] {words}" for label, words in (*waiting, *notes))
    return [
        _MARKED.sub(lambda mark: to_superscript(mark[1]) if mark[1].isdecimal() else f"[{mark[1]}]", line)
        for line in placed
    ]


def _page_of(markup: str) -> html.HtmlElement:
    try:
        source = re.sub(r"^\s*<\?xml[^>]*>", "", markup)
        return html.document_fromstring(source, html.HTMLParser(huge_tree=True, remove_comments=True))
    except (etree.ParserError, ValueError) as error:
        raise InputError("its text is empty or damaged") from error


def opinion_text(markup: str) -> str:
    """Return the plain text of an opinion's markup. Raise InputError if it is empty or damaged."""
    page = _page_of(markup.translate(_REPLACED_CHARACTERS))
    etree.strip_elements(page, "head", "script", "style", with_tail=False)
    # One publisher numbers the paragraphs itself. Nobody cites by those numbers.
    for number in page.xpath("//span[@class='num']"):
        _replace(number, "")
    for mark in page.xpath(_PAGES):
        number = re.search(r"\d+", mark.text_content())
        is_in_a_note = mark.xpath("ancestor::footnote | ancestor::*[@class='footnote']")
        _replace(mark, star_page(number[0]) if number and not is_in_a_note else "")
    _label_notes(page)
    _separate_captioned_cases(page)
    return "\n".join(_with_notes_in_place(_with_listed_notes_labelled(_lines(page))))


def own_citations(markup: str) -> list[str]:
    """Return the parallel citations that head one of CourtListener's texts."""
    return re.findall(r'<p class="case_cite">([^<]{5,40})</p>', markup[:2000])
