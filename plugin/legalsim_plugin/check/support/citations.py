"""Finding the strings of citations in a text, with the signal and the parentheticals of each citation."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from legalsim.citations.cases.mentions import CaseMention
from legalsim.jurisdiction import Readers

_SIGNAL = r"""
    (?: (?i: but \ (?: see | cf\.? ) (?:\ also)? | see\ however | see\ generally | see\ contra | contra | cf\.?
           | compare | (?:and\ )? (?:also\ )? see (?:\ also)? (?:\ in\ this\ (?:regard|connection|behalf))?
           | vide | accord | refer (?:\ to)? | ref\. )
        [,:.\ -]* (?i: e\.\ ?g\. ,? | for\ (?:example|instance) ,? )?
      | [Ee]\.\ ?g\. ,? )
    """
_SIGNAL_BEFORE = re.compile(rf"\b (?<!per\ ) (?<!Per\ ) (?P<signal> {_SIGNAL} ) \s* $", re.X)
_SIGNAL_IN_A_NAME = re.compile(rf"(?P<signal> {_SIGNAL} ) (?<=\ ) (?= [A-Z] ) (?! Costa )", re.X)
_SIGNAL_REACH = 45  # characters
_WITHIN_A_STRING = re.compile(
    rf"""
      [ ,;]* \n? [ ]* (?: (?: and | & | with ) \ + (?: in \ )? )? (?: {_SIGNAL} )? \s{{0,2}}
    | [ .]* [(\[]? {_SIGNAL} \s{{0,2}}
    """,
    re.X,
)
_TAIL = re.compile(
    r"""
      \ + (?= [.,;] )                       # where a publisher's id was blanked
    | ,? \ * (?: supra | ante | ibid\.? ) \b
    | ['’]s? \ + case \b | \ + case \b (?!\ law)
    | ,? \ * (?: (?: at | pp?\. | at\ pp?\. | nn?\. | and\ n\. ) \ * )? (?: \d{1,4} (?: [-–] \d{1,4} )? | _{2,} )
      (?= \ * [,.;:()\]] )
    """,
    re.X,
)
_OPENS_A_PARENTHESIS = re.compile(r"[ ,]{0,40}\n? {0,8}[(\[](?!  )")  # A note opens with a blanked number.
_CLOSES_A_BRACKET = re.compile(r" {0,40}[)\]]")
_BRACKET = re.compile(r"[()\[\]]")
_NESTS_A_CITATION = re.compile(r"[a-z]+ing\b|[\"“]")
_MAX_PARENTHESIS_LENGTH = 900  # characters


@dataclass(frozen=True)
class Citation:
    """One mention of a case, with all that belongs to it in the text."""

    place: int
    """The index of the mention."""
    end: int
    """Where it ends, after its pinpoint and parentheticals."""
    signal: str
    """The signal that governs it, in lower case, such as "but see". It is "" if there is none."""
    parentheticals: tuple[tuple[int, int], ...]
    """The span within each of the brackets that follow it."""


@dataclass
class CitationString:
    """One or more citations that stand together for the same thing. It starts at its first signal."""

    start: int
    citations: list[Citation] = field(default_factory=list)

    @property
    def end(self) -> int:
        """The offset at which its last citation ends."""
        return self.citations[-1].end


def find_citation_strings(text: str, mentions: Sequence[CaseMention], readers: Readers) -> list[CitationString]:
    """Return the strings of citations in a cleaned text, in order.

    A mention inside another's parenthetical, as in "(quoting A v. B)", is in none of them.
    """
    strings: list[CitationString] = []
    for place, mention in enumerate(mentions):
        previous_end = strings[-1].end if strings else 0
        if mention.start < previous_end:
            continue
        before = _SIGNAL_BEFORE.search(text, max(previous_end, mention.start - _SIGNAL_REACH), mention.start)
        # With its capital letter, "Contra" or "Compare" may have been read as a part of the name.
        before = before or _SIGNAL_IN_A_NAME.match(text, mention.start)
        signal = before["signal"].lower() if before else ""
        if strings and _WITHIN_A_STRING.fullmatch(text, previous_end, mention.start):
            signal = signal or strings[-1].citations[-1].signal
        else:
            strings.append(CitationString(before.start() if before else mention.start))
        next_start = mentions[place + 1].start if place + 1 < len(mentions) else len(text)
        end, parentheticals = _read_tail(text, mention, next_start, readers)
        strings[-1].citations.append(Citation(place, end, signal, parentheticals))
    return strings


def _read_tail(
    text: str, mention: CaseMention, next_start: int, readers: Readers
) -> tuple[int, tuple[tuple[int, int], ...]]:
    """Return where a citation ends, and its parentheticals. `next_start` is the start of the next mention."""
    end, parentheticals = mention.end, []
    pinpoint = readers.find_pinpoint(text, mention.start, mention.end)
    depth, counted = 0, mention.start
    while True:
        depth += sum(1 if bracket in "([" else -1 for bracket in _BRACKET.findall(text, counted, end))
        counted = end
        if depth > 0 and (closing := _CLOSES_A_BRACKET.match(text, end)):
            end = closing.end()
        elif span := _parenthesis_at(text, end, next_start):
            parentheticals.append(span)
            end = span[1] + 1
        elif pinpoint and end < pinpoint.end <= next_start:
            end = pinpoint.end
        elif (tail := _TAIL.match(text, end)) and tail.end() <= next_start:
            end = tail.end()
        else:
            return end, tuple(parentheticals)


def _parenthesis_at(text: str, offset: int, next_start: int) -> tuple[int, int] | None:
    """Return the span within the brackets that open at an offset, unless they hold a citation of their own."""
    opening = _OPENS_A_PARENTHESIS.match(text, offset)
    if not opening:
        return None
    depth = 1
    for bracket in _BRACKET.finditer(text, opening.end(), opening.end() + _MAX_PARENTHESIS_LENGTH):
        depth += 1 if bracket[0] in "([" else -1
        if not depth:
            is_its_own = bracket.end() <= next_start or _NESTS_A_CITATION.match(text, opening.end())
            return (opening.end(), bracket.start()) if is_its_own else None
    return None
