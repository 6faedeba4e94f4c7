"""Reading what a sentence says of the case that it cites: "the Second Circuit held in", "a five-Judge Bench in"."""

import re
from collections.abc import Iterator

from legalsim.drafts.citation_parts import patterns
from legalsim.drafts.citation_parts.parts import Attribute, Bench, Court, Date, OpinionNote, Year
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import parse_date

_REACH = 140  # characters on either side of a citation
_HONOURABLE = r"(?: (?i: hon['’]?ble | honou?rable ) \ )?"
_PLACE = r"(?! The\b | In\b | Hon ) [A-Z][\w.]*+"
_COURT = rf"""
    {_HONOURABLE}
    (?P<court> (?: [A-Z][a-z]+ | D\.C\. ) \ Circuit | Privy\ Council
      | (?: {_PLACE} \ (?: (?:and|&) \ )? ){{0,3}} (?: (?: Supreme | High | Apex ) \ Court | Court\ of\ Appeals )
        (?: \ (?:of|at) (?: \ (?: the | and ) )? (?: \ {_PLACE} ){{1,2}} )? )
"""
_BENCH = r"(?P<bench> (?: \w+ [\ -] [Jj]udges? ['’]? | [A-Z][a-z]+ ) [\ -] [Bb]ench | [Bb]ench\ of\ \w+\ [Jj]udges )"
_WHO = rf"(?: {_BENCH} (?: \ of\ (?: this\ {_HONOURABLE} Court | the\ (?= [A-Z] | hon ) ) )? )? (?: {_COURT} )?"
_RULED = r"""
    (?: (?: has | had ) \ )? (?: \w+ly \ )?
    (?: held | ruled | said | observed | explained | concluded | decided | stated | noted | reasoned | laid\ down )
"""
_DECISION = r"(?i: decision | judge?ment | opinion | ruling )"
_IN = r",? \ in \ (?: the\ (?: case | matter ) \ of \ )? $"
_BEFORE = (
    re.compile(rf"\b (?: [Tt]he | [Aa]n? ) \ {_WHO} (?: ['’]s \ {_DECISION} | \ {_RULED} )? {_IN}", re.X),
    re.compile(rf"\b (?P<year> {patterns.YEAR} ) \ (?: {_DECISION} {_IN} | (?: case | {_DECISION} ) \ of \ $ )", re.X),
    re.compile(rf"\b In \ (?P<year> {patterns.YEAR} ) {_IN}", re.X),
    re.compile(
        rf"""
        \b (?P<judge> Justice (?: \ [A-Z][\w.'’-]* ){{1,3}} | [A-Z][\w'’-]+ ,? \ (?:C\.)? J\. ) ,?
        \ (?: writing | speaking ) \ for\ (?: the | a\ unanimous ) \ (?: Court | Bench | majority ) {_IN}
        """,
        re.X,
    ),
    re.compile(
        rf"""
        \b {_DECISION} \ (?: dated | dt\. | of ) \ (?P<date> {patterns.DATE.pattern} )
        (?: \ (?: passed | rendered ) )? {_IN}
        """,
        re.X,
    ),
)
_OPENS_WITH_IN = re.compile(r"(?: ^ | [.\n] \s* ) In \ (?: the\ (?: case | matter ) \ of \ )? $", re.X)
_SPEAKER_AFTER = re.compile(rf",? \ + (?: the | an? ) \ {_WHO} \ {_RULED} \b", re.X)
_DESCRIBED_AFTER = re.compile(
    rf"""
    , \ + an? \ (?: (?P<year> {patterns.YEAR} ) \ )? {_DECISION}
    (?: \ (?:of|by) \ (?:the|an?) \ {_WHO} )? (?= [,.;] )
    """,
    re.X,
)
_DATED_AFTER = re.compile(
    rf"""
    ,? \ + (?: which\ was\ decided\ on | (?: vide | by ) \ (?: its\ )? (?: order | {_DECISION} ) \ dated )
    \ (?P<date> {patterns.DATE.pattern} )
    """,
    re.X,
)


def read_attributes(
    text: str, span: tuple[int, int], bounds: tuple[int, int], jurisdiction: Jurisdiction
) -> Iterator[Attribute]:
    """Yield the court, bench, judge, year and date that the words around a citation's span give to its case.

    `bounds` are the end of the citation before and the start of the one after.
    """
    start, end = span
    floor, ceiling = max(bounds[0], start - _REACH), min(bounds[1], end + _REACH)
    matches = [pattern.search(text, floor, start) for pattern in _BEFORE]
    matches += (pattern.match(text, end, ceiling) for pattern in (_DESCRIBED_AFTER, _DATED_AFTER))
    if _OPENS_WITH_IN.search(text, floor, start):
        matches.append(_SPEAKER_AFTER.match(text, end, ceiling))
    for found in filter(None, matches):
        for kind, words in found.groupdict().items():
            if words and (said := _read(kind, *found.span(kind), words, jurisdiction)):
                yield Attribute(said.start, said.end, words, said)


def _read(
    kind: str, start: int, end: int, words: str, jurisdiction: Jurisdiction
) -> Court | Bench | Year | Date | OpinionNote | None:
    """Return the part that some words of a kind give, or None if they name no one court, bench or date."""
    if kind == "year":
        return Year(start, end, words, int(words))
    if kind == "judge":
        return OpinionNote(start, end, words, (words,), "majority")
    if kind == "date":
        date = parse_date(words, jurisdiction.day_first)
        return Date(start, end, words, date) if date else None
    if kind == "court":
        code = find_court_in_prose(words, jurisdiction)
        return Court(start, end, words, code) if code else None
    if counted := patterns.BENCH.search(words):
        return Bench(start, end, words, patterns.bench_size(counted), is_minimum=False)
    size = jurisdiction.citation_style.named_benches.get(words)
    return Bench(start, end, words, size, is_minimum=True) if size else None


def find_court_in_prose(words: str, jurisdiction: Jurisdiction) -> str:
    """Return the code of a court that is named as prose names it, or ""."""
    names = (
        words.replace("Apex", "Supreme"),
        f"Court of Appeals for the {words}" if words.endswith("Circuit") else words,
        re.sub(r"(.*Court(?: of Appeals)?) of (.*)", r"\2 \1", words),
        re.sub(r"^(?:United States|U\.S\.) | of the United States$", "", words),
    )
    return next(filter(None, (jurisdiction.readers.find_court(name, jurisdiction) for name in names)), "")
