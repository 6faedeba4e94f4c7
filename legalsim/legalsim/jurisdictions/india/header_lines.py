"""The kinds of line in an Indian judgment's header, and where the header ends."""

import re

from legalsim.judgments.headers.header import Extent
from legalsim.jurisdictions.india import cause_title

_MAX_LINES = 80
_MAX_CHARACTERS = 6000
MAX_LINE_LENGTH = 1000  # characters
_MAX_OPENING_LENGTH = 160  # characters
_MAX_CASE_NUMBER_LENGTH = 250  # characters
_OPENS_BODY = re.compile(
    r"""
    \W* (?: J\ ?U\ ?D\ ?G\ ?E?\ ?M\ ?E\ ?N\ ?T | O\ ?R\ ?D\ ?E\ ?R ) \W*
    (?: $ | [A-Z][\w. ]+,\ (?:C\.)?J )           # alone, or with its author
    | The \ (?i: judge?ment | order ) \ .{0,40} (?: delivered | follows )
    | CITATOR\ INFO | ACT: | HEADNOTE            # the parts of an old report
    """,
    re.X,
)
NUMBERS_THE_CASE = re.compile(r"\W*(?:Civil|Criminal|Appeal|Writ|C\.A|Cr\.A|From)")
NUMBERED_SENTENCE = re.compile(r"\s*\d{1,2}\\?\.\s+(?:Leave|(?!.*\b[sdwr]/o\b)(?:.*?\b[a-z]{2,}\b){3}.*[.:]\s*$)")
COURT = re.compile(
    r"""
    (?: (?:in|before) \ the \s+ )?
    ( (?: [a-z&.]+ \s ){0,5}
      (?: (?: supreme | high | federal | district | sessions ) \ court
        | court\ of\ appeal | tribunal | privy\ council | redressal\ commission )
      (?: \s (?:of|at|for) \s [a-z&,. ]{2,60} )? )      # IN THE HIGH COURT OF JUDICATURE AT MADRAS
    """,
    re.X | re.I,
)
ROLE = re.compile(
    r"""
    [\s.…_-]* (?: [.…]\s* | \s{2,} | ^ ) \(?
    (?: appellant | petitioner | respondent | plaintiff | defendant | applicant | opp\.?\ part )
    [\w/() ]* $       # ".....Appellant(s)"
    """,
    re.X | re.I,
)
VERSUS_LINE = re.compile(r"(?:^|(?<=\s))\W*(?:v|vs|v/s|versus)\W*$", re.I)


def is_sentence(line: str) -> bool:
    """Return whether a line has a verb or an opening that shows it to be prose, and no title."""
    return bool(re.search(r"\b(?:is|was|held|were|has|have|that|relies|see)\b|^(?:In|See) (?!Re)", line))


def extent(text: str) -> Extent:
    """Return the lines of the court's cause title, or else of a publisher's header."""
    if found := cause_title.lines_of(text):
        return Extent(*found)
    lines = _short_head(text)
    return Extent(lines, is_closed=bool(lines and _OPENS_BODY.match(lines[-1])))


def _short_head(text: str) -> list[str]:
    """Return the lines of a publisher's header, which has no cause title."""
    lines: list[str] = []
    for line in text[:_MAX_CHARACTERS].split("\n")[:_MAX_LINES]:
        if _OPENS_BODY.match(line):
            return [*lines, line] if len(line) < _MAX_OPENING_LENGTH else lines
        if _is_prose(line, may_be_the_title=len(lines) < 2):
            break
        if len(line) > MAX_LINE_LENGTH or NUMBERED_SENTENCE.match(line):
            break
        lines.append(line)
    return lines


def _is_prose(line: str, may_be_the_title: bool) -> bool:
    words = line.split()
    if sum(word.islower() for word in words) <= max(5, len(words) / 2):
        return False
    if len(line) < _MAX_CASE_NUMBER_LENGTH and NUMBERS_THE_CASE.match(line):
        return False
    names_parties = may_be_the_title and re.search(r" vs? ", line) and not re.match(r"\d+\.", line)
    return not names_parties or is_sentence(line)
