"""The votes that an American report notes in a sentence, such as "Mr. Justice Oak joins in this opinion"."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from legalsim.judgments.opinions.records import OpinionKind

CHIEF_JUSTICE = "The Chief Justice"
"""Stands for a judge whom the report names by office alone."""
SURNAME = r"(?!Justice|JUSTICE|Judge|JUDGE) [A-Z][\w'’-]+ (?: \ (?:DEVANTER|Devanter) )?"
_JUSTICE = rf"""(?: (?: M[Rr]\.\ * | T[Hh][Ee]\ | the\ )? (?: CHIEF\ | Chief\ )? (?: JUSTICE | Justice | JUDGE | Judge )
                    (?: \ + (?!AND\b) ( {SURNAME} ) )? )"""
_ONE_JUSTICE = re.compile(_JUSTICE, re.X)
_NOTE = re.compile(
    rf"""
    ^ [ \t]* (?P<justices> {_JUSTICE} (?: (?: ,\ (?:and\ )? | \ and\ ) {_JUSTICE} ){{0,4}} ) ,? \ (?: also\ )?
    (?: (?P<joins> (?: join | concur | agree )s? \ (?: (?:me\ | with\ me\ )? in | with ) \ (?: this | these
        | the\ foregoing ) \b )
      | (?P<dissents> dissent (?: s | ed | ing )? \b
          | do(?:es)?\ not\ (?: assent | concur | agree ) | (?:is|are)\ unable )
      | (?P<opines> (?:is|are)\ of\ (?:the\ )?(?:opinion|view) | thinks? | believes? | would | adheres? ) \b
      | concurs? \b )
    """,
    re.X | re.M,
)
_ANOTHER_RESULT = re.compile(r"should be (?:affirmed|reversed|modified|dismissed)|^ (?:affirm|reverse)")
_BUT_DIFFERS = re.compile(r"\bdissents?\b(?! in)|should be (?:affirmed|reversed)|\bbut (?:\w+ )?(?:think|is of|are of)")
_SYLLABUS_ENTRY = re.compile(
    rf"""
    (?P<author> {SURNAME} ) ,\s (?:C\.\s?)?J\.,\s (?: delivered | filed | announced ) \s [^.]{{0,200}}?
    in\s which\s (?P<joined> [^;]{{1,200}}? ) \s joined (?= [.] | ,\s and )
    """,
    re.X,
)


@dataclass(frozen=True)
class Vote:
    """A paragraph that notes how some justices vote."""

    offset: int
    justices: tuple[str, ...]
    kind: OpinionKind | None
    """It is None if they join the opinion above."""
    in_part: bool


def in_title_case(name: str) -> str:
    """Return a name that may be in capitals as it is usually written: "McOak" for "McOAK"."""
    if not re.search("[A-Z]{3}", name):
        return name
    return re.sub(r"\b(Mc|O['’])([a-z])", lambda part: part[1] + part[2].upper(), name.title())


def justices_in(words: str) -> tuple[str, ...]:
    """Return the surname of each justice whom some words name with the office, as in "MR. JUSTICE OAK"."""
    found = (justice for justice in _ONE_JUSTICE.finditer(words) if justice[1] or "HIEF" in justice[0].upper())
    return tuple(dict.fromkeys(in_title_case(justice[1]) if justice[1] else CHIEF_JUSTICE for justice in found))


def find_votes(text: str, start: int) -> Iterator[Vote]:
    """Yield the votes that are noted from an offset on."""
    for note in _NOTE.finditer(text, start):
        justices, rest = justices_in(note["justices"]), text[note.end() :].partition("\n")[0]
        if not justices:
            continue
        if note["joins"]:
            yield Vote(note.start(), justices, None, False)
        elif note["dissents"]:
            yield Vote(note.start(), justices, OpinionKind.DISSENT, bool(re.match(r" (?:in part|\w+ so much)", rest)))
        elif note["opines"]:
            kind = OpinionKind.DISSENT if _ANOTHER_RESULT.search(rest) else OpinionKind.UNKNOWN
            yield Vote(note.start(), justices, kind, False)
        elif _BUT_DIFFERS.search(rest) and not rest.startswith((" in the result", " in the judgment", ".")):
            yield Vote(note.start(), justices, OpinionKind.DISSENT, True)
        else:
            kind = OpinionKind.DISSENT if re.match(r" in (?:the|his) dissent", rest) else OpinionKind.CONCURRENCE
            yield Vote(note.start(), justices, kind, False)


def joined_in_syllabus(syllabus: str) -> dict[str, tuple[str, ...]]:
    """Return, for each author whom a syllabus names, those who joined the whole opinion."""
    entries = _SYLLABUS_ENTRY.finditer(re.sub(r"(?<=[A-Z])[-\u00ad]\s*(?=[A-Z]{2})", "", syllabus))
    return {
        in_title_case(entry["author"]): tuple(map(in_title_case, re.findall(r"\b[A-Z][\w'’]{2,}", entry["joined"])))
        for entry in entries
    }
