"""A draft as a Word file with a comment at each finding. A Word draft's text and formatting stay as they are."""

import copy
import io
import re
import zipfile
from bisect import bisect_right
from typing import TYPE_CHECKING, Any

from legalsim.errors import InputError
from legalsim_ui.phrases import not_good_law, summary_in_words, without_control_codes

if TYPE_CHECKING:
    from legalsim_plugin import Finding, Review

_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_NOT_A_LETTER = re.compile(r"[\W_⁰¹²³⁴-⁹]+")
_NOTES = {f"{_WORD}footnoteReference": "word/footnotes.xml", f"{_WORD}endnoteReference": "word/endnotes.xml"}
_NOT_SHOWN = ("del", "moveFrom", "Fallback")
_ENDS = 40  # letters by which each end of a finding is looked for, if the whole is not found
_AUTHOR = "legalsim"


def _letters(text: str) -> str:
    return _NOT_A_LETTER.sub("", text).lower()


def is_a_word_file(data: bytes) -> bool:
    return (
        zipfile.is_zipfile(io.BytesIO(data)) and "[Content_Types].xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()
    )


def _opened(original: bytes, text: str) -> Any:
    import docx
    from docx.opc.exceptions import OpcError

    if is_a_word_file(original):
        try:
            return docx.Document(io.BytesIO(original))
        except (OpcError, KeyError, ValueError, AttributeError) as error:
            raise InputError("Comments cannot be added to this Word file. Save it again as a plain .docx.") from error
    document = docx.Document()
    document.core_properties.author = document.core_properties.comments = ""
    for line in filter(str.strip, text.split("\n")):
        is_quoted = line.startswith("> ")
        document.add_paragraph(without_control_codes(line.removeprefix("> ")), "Quote" if is_quoted else None)
    return document


def _notes(original: bytes) -> dict[tuple[str, str], str]:
    """The letters of each note, by the tag of its reference and its id."""
    from legalsim_indexer.readers.markup import Package

    package, found = Package(original, "Word file"), {}
    for tag, name in _NOTES.items():
        part = package.part(name)
        for note in part if part is not None else ():
            found[tag, note.get(f"{_WORD}id")] = _letters("".join(one.text or "" for one in note.iter(f"{_WORD}t")))
    return found


class _Runs:
    """The runs of a document's body, and their letters end to end. A note's letters count as those of its mark."""

    def __init__(self, body: Any, notes: dict[tuple[str, str], str]) -> None:
        self.runs, self.starts, pieces, length = [], [], [], 0
        for run in body.iter(f"{_WORD}r"):
            if any(str(one.tag).endswith(_NOT_SHOWN) for one in run.iterancestors()):
                continue
            own = (
                notes.get((one.tag, one.get(f"{_WORD}id")), "") if one.tag != f"{_WORD}t" else one.text for one in run
            )
            if letters := _letters("".join(filter(None, own))):
                self.runs.append(run)
                self.starts.append(length)
                pieces.append(letters)
                length += len(letters)
        self.letters = "".join(pieces)

    def find(self, words: str, earlier_uses: int) -> tuple[int, int] | None:
        for opening in (words, words[:_ENDS]) if words else ():
            places = [found.start() for found in re.finditer(re.escape(opening), self.letters)]
            if places:
                start = places[min(earlier_uses, len(places) - 1)]
                close = self.letters.find(words[-_ENDS:], start, start + 2 * len(words))
                return start, close + len(words[-_ENDS:]) if close >= 0 else start + len(opening)
        return None

    def cut(self, offset: int, after_the_letter: bool) -> None:
        """Parts the run that holds an offset in two with the same formatting, if it holds nothing but text."""
        place = bisect_right(self.starts, offset) - 1
        run, count = self.runs[place], offset - self.starts[place]
        content = [one for one in run if one.tag != f"{_WORD}rPr"]
        if not count or len(content) != 1 or content[0].tag != f"{_WORD}t":
            return
        text = content[0].text
        letters = [index for index, letter in enumerate(text) for _ in _letters(letter)]
        if count < len(letters):
            index, twin = letters[count - 1] + 1 if after_the_letter else letters[count], copy.deepcopy(run)
            for element, words in ((content[0], text[:index]), (twin.find(f"{_WORD}t"), text[index:])):
                element.text = words
                element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
            run.addnext(twin)
            self.runs.insert(place + 1, twin)
            self.starts.insert(place + 1, offset)

    def between(self, start: int, end: int) -> list[Any]:
        return self.runs[bisect_right(self.starts, start) - 1 : bisect_right(self.starts, end - 1)]


def _comment(finding: "Finding", words: str, is_placed: bool) -> str:
    about = "" if is_placed or not words else f" This is about “{' '.join(words.split())}”."
    return without_control_codes(f"{finding.result.capitalize()}: {finding.message}{about}")


def annotated(review: "Review", original: bytes = b"", day_first: bool = True) -> bytes:
    """`original` is the draft's file. If that is no Word file, a new one is made from the draft's text."""
    from docx.text.run import Run

    document = _opened(original, review.text)
    runs = _Runs(document.element.body, _notes(original) if is_a_word_file(original) else {})
    placed = []
    for finding in review.findings:
        words = review.text[finding.start : finding.end]
        letters = _letters(words)
        span = runs.find(letters, _letters(review.text[: finding.start]).count(letters))
        placed.append((_comment(finding, words, bool(span)), span))
        if span:
            runs.cut(span[0], after_the_letter=False)
            runs.cut(span[1], after_the_letter=True)
    first = runs.runs[:1] or [document.add_paragraph().add_run().element]
    summary = f"{summary_in_words(review.summary)} {not_good_law(review.collection_ends, day_first)}"
    for comment, span in [(summary, None), *placed]:
        anchors = [Run(run, document) for run in (runs.between(*span) if span else first)]
        document.add_comment(anchors, comment, author=_AUTHOR, initials="")
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()
