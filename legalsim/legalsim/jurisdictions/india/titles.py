"""A judgment's titles: the one that a publisher gives it, and those of the cases that it decides."""

import re
from typing import NamedTuple

from legalsim.citations.cases.parties import split_title, tidy_title
from legalsim.citations.names.folding import Name, Party, fold_title
from legalsim.citations.names.parties import is_same_party
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.india import cause_title, sides
from legalsim.jurisdictions.india.dates import parse_date
from legalsim.jurisdictions.india.header_lines import COURT, ROLE, VERSUS_LINE, is_sentence

_CUT_SHORT = re.compile(r",? ?\.\.\.(?: ?\d\w\w\b)?")  # and the start of a role: "Rao ... 1St"
_NOT_A_TITLE = re.compile(r"SUPREME COURT|\bJ\.$|\(C?J\)")  # in a line that has a "V."
_TITLE_LINES = 4  # lines from the top
_MAX_TITLE_LENGTH = 400  # characters
_MAX_TITLES = 300


class Titles(NamedTuple):
    """The titles that a header gives, and the date that a publisher adds to its own."""

    own: str | None
    all: list[str]
    """Its own, if it has one, and those of the connected cases that are between other parties."""
    published_date: str | None
    """As in "A vs B on 3 May, 2001"."""


def read_titles(lines: list[str], labelled: dict[str, str], jurisdiction: Jurisdiction) -> Titles:
    """Return a header's titles, from its lines and labelled values. A publisher's title outranks the cause title."""
    title, date = labelled.get("title") or labelled.get("case name"), None
    if not title:
        title, date = _publishers_title(lines)
    in_cause_title = list(map(tidy_title, sides.titles([line for line in lines if not title or title not in line])))
    if not title:
        title = next(iter(in_cause_title), None) or _title_below_the_court(lines)
    elif "..." in title:
        # A publisher cuts a long name short. The cause title completes it, unless it is of a connected case.
        title = _completed(title, in_cause_title)
    title = tidy_title(_CUT_SHORT.sub("", title)) if title else None
    return Titles(title, _distinct(title, in_cause_title, jurisdiction), date)


def _publishers_title(lines: list[str]) -> tuple[str | None, str | None]:
    """Return the title in a publisher's heading and the date in it. Either is None if there is none."""
    for line in lines[:_TITLE_LINES]:
        if VERSUS_LINE.search(line) or ROLE.search(line) or len(line) > _MAX_TITLE_LENGTH:
            continue
        name, _, day = line.rpartition(" on ")
        if name and parse_date(day):
            line = name
        if is_a_title(line):
            return line, parse_date(day)
    if len(lines) > 2 and COURT.fullmatch(lines[1]) and parse_date(lines[2]) and not lines[0].startswith("FICTIONAL"):
        return lines[0], None
    return None, None


def _title_below_the_court(lines: list[str]) -> str | None:
    if not cause_title.lines_of("\n".join(lines)):
        return None
    return next((line for line in lines if not is_sentence(line) and is_a_title(line)), None)


def _completed(title: str, in_cause_title: list[str]) -> str:
    """Complete each side that was cut short, from the first case whose sides both share a word with the title's."""
    parties = split_title(title)
    for whole in map(split_title, in_cause_title):
        if all(_words(_CUT_SHORT.sub("", side)) & _words(other) for side, other in zip(parties, whole, strict=True)):
            return " v ".join(other if "..." in side else side for side, other in zip(parties, whole, strict=True))
    return title


def _distinct(title: str | None, others: list[str], jurisdiction: Jurisdiction) -> list[str]:
    """Return the title, and those of the others that are between other parties."""
    kept: dict[str, Name] = {}
    for candidate in filter(None, [title, *others[:_MAX_TITLES]]):
        name = fold_title(candidate, jurisdiction)
        if not any(_has_parties_of(name, earlier, jurisdiction) for earlier in kept.values()):
            kept[candidate] = name
    return list(kept)


def _has_parties_of(name: Name, other: Name, jurisdiction: Jurisdiction) -> bool:
    """Return whether two names have the same parties. A publisher may add a description: "Rao W/O Das"."""
    pairs = zip(name, other, strict=True)
    return all(
        is_same_party(party, other_party, jurisdiction) or _opens(party, other_party) for party, other_party in pairs
    )


def _opens(party: Party, fuller: Party) -> bool:
    return bool(party.words) and fuller.words[: len(party.words)] == party.words


def is_a_title(line: str) -> bool:
    """Return whether a line names a case, as "A v B" or "In re A"."""
    first, second = split_title(line)
    parted = first and second and re.search(r"(?:\s(?:v|[Vv][sS]|(?i:versus))|\w\w\.? V)\.?\s", line)
    return bool((parted and not _NOT_A_TITLE.search(line)) or re.match(r"In [Rr]e\b|IN RE\b", line))


def _words(party: str) -> set[str]:
    return set(re.findall(r"[a-z]{3,}", party.lower()))
