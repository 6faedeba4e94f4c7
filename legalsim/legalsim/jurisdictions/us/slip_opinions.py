"""The Supreme Court's slip opinions as text: without their running heads and notices, and in whole paragraphs."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from legalsim.jurisdictions.us.short_forms import NOTE_OPENS
from legalsim.styles import PageStyle
from legalsim.text.clean import KEEPS_ITS_HYPHEN

_CITE_AS = r"(?:\d{1,3}\ +)? Cite\ as:\ \d+\ U\.\ ?S\.\ [_\d]+\ \(\d{4}\) (?:\ +\d{1,3})?"
_OPINION_LABEL = r"""(?: Syllabus | Opinion\ of\ the\ Court | Per\ Curiam
               | (?:Opinion|Statement)\ of\ [A-Z ]+,\ (?:C\.\ )?J\.
               | Appendix\ [\w ,.]{0,50} | [A-Z ]+,\ (?:C\.\ )?J\.,\ (?:dissenting|concurring)[a-z ,]* )"""
_IN_CAPITALS = r"(?: v\. | Mc | ex\ rel | [^a-z\n] )++"  # a line of a case's name
_SLIP_OPINION_HEAD = re.compile(rf"^[^\S\n]*+(?:{_CITE_AS}|(?:1\ +)?\(Slip\ Opinion\))", re.X | re.M)
_RUNNING_HEAD = re.compile(
    rf"""
    ^ [ \t\f]*+ (?: {_CITE_AS} | (?:1\ +)? \(Slip\ Opinion\) .*+
                  | \d{{1,3}} \ {_IN_CAPITALS} (?: \n \s*+ {_IN_CAPITALS} )?? )
    [^\S\n]*+ \n \s*+ {_OPINION_LABEL} (?: [^\S\n]*+ \n \s*+ {_OPINION_LABEL} )? [ \t]* $
    """,
    re.X | re.M,
)
_NOTICE = re.compile(
    r"^ *(?:NOTE: Where it is feasible.{100,600}?337\.|NOTICE: This opinion.{100,600}?press\.)", re.S | re.M
)
_OPENS_AN_OPINION = re.compile(r"^[^\S\n]*+SUPREME COURT OF THE UNITED STATES\s*$", re.M)
_ABOVE_NOTES = re.compile(r"^[^\S\n]*+—{4,}\s*$", re.M)
_NOTE_NUMBER = re.compile(r"\s*(?P<number>(?<=\s)(?:\d{1,2}|\*+|†)|[⁰¹²³⁴-⁹]{1,2}) ?(?=[A-Z“\"(\[])")
_OF_THE_CAPTION = re.compile(
    r"(?i)(?:on )?(?:certiorari|appeal|petition|writ|application)s? |Nos?\. |\[|Syllabus|SUPREME"
)
_CLOSES = re.compile(r"""[.:?!][”’"')\s]*(?:[\d⁰¹²³⁴-⁹]{1,2}|\*)?$""")
_ENDS_THE_CAPTION = re.compile(r"Decided [A-Z][a-z]+ \d|^\s*\[[A-Z][a-z]+ \d\d?, \d{4}\]")
_NAMES_A_JUSTICE = re.compile(r"\s*(?:CHIEF )?JUSTICE [A-Z]+,? [a-z]")
_CENTRED = 12  # columns; a heading is shorter than this, and indented by more
_SHORT = 0.8  # of a full line; a shorter one may end a paragraph

PAGE = PageStyle(unfinished=("U. S.", "U.S."), own_layout=_SLIP_OPINION_HEAD)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _joined(lines: list[str], compounds: set[str]) -> str:
    """Join lines into one. A word broken at a line's end keeps its hyphen if the opinion has it so elsewhere."""
    words = ""
    for line in (" ".join(line.split()) for line in lines):
        broken = re.search(r"(\w+)-$", words[-40:])
        rest = re.match("[a-z]+", line)
        if words.endswith("\xad") or (
            broken and rest and f"{broken[0]}{rest[0]}".lower() not in compounds and not _is_a_prefix(broken[1])
        ):
            words = words[:-1] + line
        else:
            words += line if not words or words.endswith(("-", "–", "—")) else f" {line}"
    return words


def _is_a_prefix(word: str) -> bool:
    return len(word) > len("in") and bool(KEEPS_ITS_HYPHEN.fullmatch(word))


def _caption(lines: list[str]) -> list[str]:
    """Return a caption with each of its parts on one line."""
    parts: list[str] = []
    for line in (" ".join(line.split()) for line in lines if line.strip(" _")):
        if not parts or _OF_THE_CAPTION.match(line) or parts[-1].startswith(("Syllabus", "SUPREME", "No")):
            parts.append(line)
        else:
            parts[-1] += f" {line}"
    return parts


class _Paragraphs:
    """The lines of one opinion, page by page. A footnote comes after the paragraph that was open at its page's foot."""

    def __init__(self) -> None:
        self.done: list[list[str]] = []
        self._notes: list[list[str]] = []
        self._waiting: list[list[str]] = []

    def read(self, page: str) -> None:
        """Take in one page's lines and footnotes."""
        body, *notes = _ABOVE_NOTES.split(page)
        lines = [line.rstrip() for line in body.split("\n") if line.strip()]
        indents = Counter(map(_indent, lines))
        margin, width = (
            min(indents, key=lambda indent: (indents[indent] < 3, indent), default=0),
            max(map(len, lines), default=0),
        )
        for line in lines:
            self._take(line, margin, width)
        for line in filter(str.strip, "\n".join(notes).split("\n")):
            if number := _NOTE_NUMBER.match(line):
                label = unicodedata.normalize("NFKC", number["number"])
                self._notes.append([f"{NOTE_OPENS} {label}] {line[number.end() :]}"])
                self._waiting.append(self._notes[-1])
            elif self._notes:
                self._notes[-1].append(line)

    def _take(self, line: str, margin: int, width: int) -> None:
        last, inset = self.done[-1][-1] if self.done else "", _indent(line) - margin
        is_a_heading = len(line.strip()) < _CENTRED and inset > _CENTRED
        was_a_heading = len(last.strip()) < _CENTRED and _indent(last) > _CENTRED
        is_set_in = _indent(line) > _indent(last) and inset > 0
        is_after_a_block = len(self.done[-1]) > 1 and _indent(last) > _indent(line) + 2 if self.done else False
        was_last_of_one = len(last) < _SHORT * width or _NAMES_A_JUSTICE.match(line)
        is_new = _CLOSES.search(last) and (is_set_in or is_after_a_block or (inset > 0 and was_last_of_one))
        if not self.done or is_a_heading or was_a_heading or (is_new and not line.lstrip()[0].islower()):
            self.close()
            self.done.append([])
        self.done[-1].append(line)

    def close(self) -> None:
        """End the open paragraph, and put the waiting footnotes after it."""
        self.done += self._waiting
        self._waiting = []


def _opinion(text: str, compounds: set[str]) -> Iterator[str]:
    lines = text.split("\n")
    head = next((place + 1 for place, line in enumerate(lines[:60]) if _ENDS_THE_CAPTION.search(line)), 0)
    yield from _caption(lines[:head])
    paragraphs = _Paragraphs()
    for page in "\n".join(lines[head:]).split("\f"):
        paragraphs.read(page)
    paragraphs.close()
    yield from (_joined(paragraph, compounds) for paragraph in paragraphs.done)


def in_paragraphs(text: str) -> str:
    """Return a slip opinion with a paragraph to a line, and without running heads and notices.

    Any other text, and one that has been put in paragraphs already, is returned as it is.
    """
    if not _SLIP_OPINION_HEAD.search(text, 0, 2000):
        return text
    compounds = set(re.findall("[a-z]+-[a-z]+", text.lower()))
    paged = _RUNNING_HEAD.sub("\f", _NOTICE.sub("", text).replace("\f", ""))
    # The head of an appendix may be printed over another, and so be garbled.
    paged = re.sub(rf"(?xm) ^ [^\S\n]*+ {_CITE_AS} \ * $", "\f", paged)
    starts = [0, *(found.start() for found in _OPENS_AN_OPINION.finditer(paged)), len(paged)]
    opinions = (paged[start:end] for start, end in pairwise(starts))
    return "\n".join(line for opinion in opinions for line in _opinion(opinion, compounds) if line)
