"""A case's title, from the parties in its caption."""

import re
from itertools import pairwise

from legalsim.citations.names.capitals import in_title_case
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.us.caption_lines import (
    A_MATTER,
    VERSUS,
    is_of_a_caption,
    is_only_citations,
)

_ROLE = re.compile(
    r"""
    [,\ ]* \b (?: cross | plaintiff | complainant | defendant | appellant | appellee | petitioner | respondent ) s?
    (?: [-/–\ ]+ (?:and\ )? (?: cross | appellant | appellee | petitioner | respondent | in\ error ) s? )*
      (?= [,.\ ]* (?:$|v\.\ ) ) [,.]?
    """,
    re.X | re.I,
)
_NEXT_CASE = tuple(
    re.compile(pattern, re.X)
    for pattern in (
        r"; \s+ (?:and\s+)?",
        r"(?<=[a-zA-Z]{3}) \. \s+ (?=[A-Z]{3}) | (?<=\.) \s+ (?= SAME | Same\b )",
        r"(?<=et\ al\.|ET\ AL\.) \s+ (?=[A-Z])",
        r"(?<=[a-zA-Z]{5}) \. \s+ (?=[A-Z]) | (?<=\)) \. \s+",
        r"(?<=[a-zA-Z]{2}\.) \s+ (?=[A-Z])",
    )
)
"""What may part one case's parties from the next one's, the surest first."""
_NEXT_MATTER = re.compile(r"(?<=\w{3})\. (?=Ex parte|EX PARTE|In re|IN RE)")
_NO_PARTY = re.compile(
    r"""
      ,? \ \b et \.? \ (?: al | ux | vir ) \b \.?
    | ,? \ (?: etc | &\ ?c ) \b \.?
    | \ \( \w+ \ cases \) | ,? \ and \ \w+ \ other \ cases?
    | \ \( [^()]* \b interven[eo]rs? \b [^()]* \)
    """,
    re.X | re.I,
)
_WHAT_IT_IS = re.compile(r", an? \w.*")  # "an individual", "a Delaware corporation"
_ENDS_SHORTENED = re.compile(r"(?i)\b(?:co|corp|inc|ltd|al|ux|bros|assn|ry|jr|dist|[a-z])\.$")


def _party_lines(lines: list[str]) -> list[str]:
    """Return the lines around the first "v.", or the line of a matter."""

    def is_of_the_parties(line: str) -> bool:
        is_other = is_of_a_caption(line) or is_only_citations(line) or line in ("Syllabus", "Per Curiam")
        return bool(re.search("[A-Za-z]", line)) and not is_other

    place = next((place for place, line in enumerate(lines) if VERSUS.search(line) or A_MATTER.match(line)), None)
    if place is None:
        return [line for line in lines[:4] if is_of_the_parties(line) and line.isupper()][:1]
    first = last = place
    if re.match(r"(?i)vs?\b|-", lines[place]) or (first and lines[first - 1].endswith(",")):
        while first and is_of_the_parties(lines[first - 1]) and place - first < 4:
            first -= 1
    while (
        last + 1 < len(lines)
        and re.search(r"(?i)(?:\bvs?\.?|,|-)$", lines[last])
        and is_of_the_parties(lines[last + 1])
    ):
        last += 1
    if last == place and re.search(r"(?i)\bvs?\.?$", lines[last]):
        last += 1  # A party may be a court.
    return lines[first : last + 1]


def _split_cases(words: str) -> list[str]:
    """Split the parties of a caption into those of each case that it lists."""
    pieces, position = [], 0
    for mark, following in pairwise(VERSUS.finditer(words)):
        stops = (pattern.search(words, mark.end(), following.start()) for pattern in _NEXT_CASE)
        if stop := next(filter(None, stops), None):
            pieces.append(words[position : stop.start()])
            position = stop.end()
    matters = (matter for piece in (*pieces, words[position:]) for matter in _NEXT_MATTER.split(piece))
    return list(filter(str.strip, matters))


def titles_in(lines: list[str], jurisdiction: Jurisdiction, text: str) -> list[str]:
    """Return a caption's own title, followed by those of the cases that were decided with it."""
    titles = []
    for piece in _split_cases(re.sub(r"-\s?against\s?-", "v.", " ".join(_party_lines(lines)))):
        piece = _ROLE.sub(" ", _NO_PARTY.sub("", piece)).strip().replace("..", ".")
        piece = piece if _ENDS_SHORTENED.search(piece) else piece.rstrip(". ")
        sides = (_WHAT_IT_IS.sub("", " ".join(side.split())).strip(" ,") for side in VERSUS.split(piece, maxsplit=1))
        titles.append(jurisdiction.citation_style.titled(_in_mixed_case(" v ".join(sides), jurisdiction, text)))
    return [title for place, title in enumerate(titles) if not (place and re.search(r"\bSame\b", title))]


def _in_mixed_case(title: str, jurisdiction: Jurisdiction, text: str) -> str:
    """Put a title into title case. Reports print a party's name in capitals, and its description in lower case."""

    def written(capitals: re.Match[str]) -> str:
        return re.sub(
            r"\bLl[cp]\b", lambda form: form[0].upper(), in_title_case(capitals[0].upper(), jurisdiction, text)
        )

    title = re.sub(r"\b(?:Mc|Mac|D[eiu]|L[ae])?[A-Z]{2}[^a-z]*(?<![A-Z])?(?<=[A-Z.])(?![a-z])", written, title)
    title = title.replace("INS. Co", "Ins. Co")  # and not the agency
    title = re.sub(r"\b(?:In Re|Ex Parte)\b", lambda words: words[0].capitalize(), title)
    return re.sub(r" (?:Ex Rel|As|For)\b", lambda words: words[0].lower(), title)
