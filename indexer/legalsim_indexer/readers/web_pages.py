"""Extract the text of a saved web page."""

import re
from collections.abc import Callable

from lxml import etree, html

from legalsim.drafts.marks import CELL, QUOTED
from legalsim.errors import InputError
from legalsim_indexer.readers.decoding import decode
from legalsim_indexer.readers.error_pages import refuse_error_page
from legalsim_indexer.readers.extraction import Extraction
from legalsim_indexer.readers.list_numbers import format_number, with_label
from legalsim_indexer.readers.markup import parse_integer, to_superscript
from legalsim_indexer.readers.visibility.appearance import remove
from legalsim_indexer.readers.visibility.web_pages import prune_page

_BLOCKS = """
    p div br li tr h1 h2 h3 h4 h5 h6 pre blockquote section article table center form
    header footer aside nav main address figure figcaption caption dt dd details summary textarea
""".split()
_UNREAD_PARTS = {
    "picture": "//img | //canvas | //svg[not(.//text)]",
    "embedded object": "//object | //embed | //iframe | //frame",
    "form field": "//select | //input[@value != '' and (not(@type) or @type = 'text')]",
    "comment": "//*[@class = 'msocomtxt']",
}
_WORD_COMMENTS = "//*[@class = 'msocomtxt' or @class = 'msocomanchor']"
_SITE_NAVIGATION = "//nav | //button | //textarea | //footer[not(ancestor::article or ancestor::blockquote)]"
_CHARSET = re.compile(
    rb"""
    (?: <meta [^>]{0,200}? charset | <\?xml [^>]{0,60}? encoding )
    \s* = \s* ["']? ( [\w.:-]{2,30} )       # <meta charset="windows-1252">
    """,
    re.X | re.I,
)
_NOTE_MARK = re.compile(r"[(\[]?(?:\d{1,3}|[ivx]{1,5}|\*+)[)\]]?\.?")
_OPENS_WITH_A_MARK = re.compile(r"\s*(?:(?:foot|end)?notes?\b|[(\[]?(?:\d{1,3}(?!\d)|\*))", re.I)
_MAX_NOTE_LENGTH = 3000  # characters


def _declared_charset(data: bytes) -> str | None:
    """Return the name of the encoding that a page's own markup declares, or None."""
    declared = _CHARSET.search(data[:4096])
    return declared[1].decode() if declared else None


def _move_notes(page: html.HtmlElement, extraction: Extraction) -> None:
    """Move each footnote to its mark, as is done for a Word file."""
    targets = {element.get("id") or element.get("name"): element for element in page.xpath("//*[@id] | //a[@name]")}
    moved: set[html.HtmlElement] = set()
    for link in page.xpath("//a[starts-with(@href, '#')]"):
        mark, target = link.text_content().strip(), targets.get(link.get("href")[1:])
        if target is None or not _NOTE_MARK.fullmatch(mark) or moved.intersection(link.iterancestors()):
            continue
        block = next(
            (element for element in (target, *target.iterancestors()) if element.tag in ("p", "li", "div")), None
        )
        if block is None or block in moved or block in link.iterancestors() or block.sourceline < link.sourceline:
            continue
        note = " ".join(block.text_content().split())
        is_a_note = re.search(r"(?i)fn|ftn|note|edn", link.get("href"))
        if is_a_note and len(note) < _MAX_NOTE_LENGTH:
            below: list[str] = []
            placed = extraction.note(note.removeprefix(mark).strip(" ↩^"), below)
            if not below:
                moved.add(block)
                raised_mark = link.getparent() if link.getparent().tag == "sup" else link
                raised_mark.tail = placed + (raised_mark.tail or "")
                link.drop_tree()
    for block in moved:
        block.drop_tree()


def _number_lists(page: html.HtmlElement) -> None:
    """Write each item's number into the text of an ordered list."""
    for listed in page.iter("ol"):
        number = parse_integer(listed.get("start"), 1)
        for item in listed.iterfind("li"):
            number = parse_integer(item.get("value"), number)
            first = item[0] if len(item) and item[0].tag == "p" and not (item.text or "").strip() else item
            first.text = with_label(f"{format_number(number, listed.get('type', ''))}.", (first.text or "").lstrip())
            number += 1


def _mark_structure(page: html.HtmlElement) -> None:
    """Put each row of a draft's tables on one line, and mark each line of its block quotations."""
    for row in page.iter("tr"):
        cells = row.xpath("td | th")
        if len(cells) > 1 and not row.xpath(".//table | .//blockquote"):
            for block in list(row.iterdescendants(*_BLOCKS)):
                block.tag, block.tail = "span", f" {block.tail or ''}"
            for cell in cells[:-1]:
                cell.tail = CELL
    for quotation in page.xpath("//blockquote[not(ancestor::blockquote)]"):
        for block in (quotation, *quotation.iterdescendants(*_BLOCKS)):
            block.text = QUOTED + (block.text or "").lstrip()


def _remove_all_but_the_document(page: html.HtmlElement, extraction: Extraction) -> None:
    """Remove what cannot be read, and list it. A judgment also loses its site's menus, and a footer without notes."""
    for what, path in _UNREAD_PARTS.items():
        extraction.not_read(len(page.xpath(path)), what)
    for element in page.xpath(f"//select | //iframe | {_WORD_COMMENTS}"):
        remove(element)
    for element in () if extraction.is_read_whole else page.xpath(_SITE_NAVIGATION):
        holds_notes = element.find(".//ol") is not None or _OPENS_WITH_A_MARK.match(element.text_content())
        if not (element.tag == "footer" and holds_notes):
            remove(element)


def html_text(
    data: bytes,
    extraction: Extraction,
    charset: str | None = None,
    linked: Callable[[str], str | None] = lambda address: None,
    stands_for_a_pdf: bool = False,
) -> str:
    """Return the text that is seen on a web page.

    A web archive gives the page's `charset`, and `linked`, which returns the text of the style sheet at an address.
    """
    source = re.sub(r"^\s*<\?xml[^>]*>", "", decode(data, charset or _declared_charset(data)))
    try:
        page = html.document_fromstring(source, html.HTMLParser(huge_tree=True, remove_comments=True, remove_pis=True))
    except etree.ParserError as error:
        raise InputError("an empty page") from error
    title = page.findtext(".//title") or ""
    prune_page(page, linked, extraction)
    _move_notes(page, extraction)
    _remove_all_but_the_document(page, extraction)
    _number_lists(page)
    if extraction.is_a_draft:
        _mark_structure(page)
    kept_as_typed = {element for pre in page.iter("pre") for element in pre.iter()}
    superscripts = {element for sup in page.iter("sup") for element in sup.iter()}
    for element in page.iter():
        if element.text and element not in kept_as_typed:
            element.text = re.sub(
                r"\s+", " ", to_superscript(element.text) if element in superscripts else element.text
            )
        if element.tail and element.getparent() not in kept_as_typed:
            element.tail = re.sub(r"\s+", " ", element.tail)
        if element.tag in _BLOCKS:
            element.text, element.tail = f"\n{element.text or ''}", f"\n{element.tail or ''}"
        elif element.tag in ("td", "th"):
            element.tail = f" {element.tail or ''}"
    lines = map(str.strip, page.text_content().split("\n"))
    text = "\n".join(line for line in lines if line not in ("", QUOTED.strip()))
    refuse_error_page(f"{title}\n{text}", stands_for_a_pdf)
    return text
