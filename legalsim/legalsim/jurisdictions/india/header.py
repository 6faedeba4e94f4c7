"""Title, court, date, bench and own citations from the head of an Indian judgment. Unknown stays unknown."""

import datetime
import re
from collections.abc import Iterable, Sequence
from itertools import pairwise, takewhile

from legalsim.case import Case
from legalsim.citations.cases.reporters import court_code, find_citations
from legalsim.citations.names.capitals import in_title_case
from legalsim.judgments.headers.header import Extent, Header
from legalsim.jurisdiction import Jurisdiction
from legalsim.jurisdictions.india import cause_title, header_lines, signatures
from legalsim.jurisdictions.india.courts import named_court
from legalsim.jurisdictions.india.dates import parse_date
from legalsim.jurisdictions.india.decision_date import stated_date
from legalsim.jurisdictions.india.header_lines import (
    COURT,
    MAX_LINE_LENGTH,
    NUMBERED_SENTENCE,
    NUMBERS_THE_CASE,
    ROLE,
    VERSUS_LINE,
    is_sentence,
)
from legalsim.jurisdictions.india.judges import DELIVERED_BY, HONOURS, read_bench, split_judges
from legalsim.jurisdictions.india.signatures import Signed
from legalsim.jurisdictions.india.titles import is_a_title, read_titles
from legalsim.text.dates import is_in_the_future

_NEUTRAL_CITATION = re.compile(r"\d{4} INSC \d+|\d{4}:[A-Z-]+:\d+")
_MAX_REPORTING_LAG = 6  # years from a decision to its report
_LABEL = re.compile(r"\s*([A-Za-z][A-Za-z ]{2,22}?)\s*(?::|(?<=JUDGMENT)(?=\d))\s*(.*)")
_PROSE = re.compile(
    r"""
      \b (?! vs?\b | versus | of\b | and\b | citations?\b ) [a-z]{2,} \b     # a word in lower case that no title has
    | (?i: \b (?: from | against | see ) \b )                               # FROM THE JUDGMENT REPORTED IN
    """,
    re.X,
)
_LEADS_TO_ANOTHER_DATE = re.compile(r"(?:reserved|heard|hearing|filing|dated|order|loaded)\W*(?:on)?\W*$", re.I)
_HEAD_LINES = 25  # lines that may name the court
_LINES_AFTER = 3  # lines below "JUDGMENT" that may give the author or the date
_MAX_DATE_LINE_LENGTH = 60  # characters
_FEW_LINES = 4  # a header with fewer lines may be a title alone
_PUBLISHED_WITHIN = 90  # days by which a publisher's date may differ from the court's own


def _tidy_lines(raw: Iterable[str]) -> list[str]:
    return [line.replace("\u00a0", " ").strip(" \t#*") for line in raw if line.strip(" \t#*\u00a0")]


class IndianHeaders:
    """The `HeaderReader` for Indian judgments."""

    def extent(self, text: str) -> Extent:
        """Return the lines of the court's cause title, or else of a publisher's header."""
        return header_lines.extent(text)

    def read(self, case_id: str, text: str, jurisdiction: Jurisdiction) -> Header:
        """Return what the header and the signatures state of the case."""
        return _read_header(case_id, text, jurisdiction)

    def court_name(self, printed: str, jurisdiction: Jurisdiction) -> str:
        """Return the standard name of an Indian court, or the printed name of any other."""
        return _court_name(printed, jurisdiction)

    def judges(self, listed: str) -> tuple[str, ...]:
        """Return the names in a list of judges."""
        return split_judges(listed)

    def without_honours(self, judge: str) -> str:
        """Return a judge's name without "Hon'ble", "Justice" and the like."""
        return HONOURS.sub(" ", judge)

    def neutral_citation(self, citations: Sequence[str]) -> str | None:
        """Return the first citation like "2024 INSC 15" or "2023:DHC:2720", or None."""
        return _neutral_citation(citations)


def _neutral_citation(citations: Sequence[str]) -> str | None:
    return next(filter(_NEUTRAL_CITATION.fullmatch, citations), None)


def _read_header(case_id: str, text: str, jurisdiction: Jurisdiction) -> Header:
    extent = header_lines.extent(text)
    end, lines = min(len(text), extent.end), cause_title.unwrapped(_tidy_lines(extent.lines))
    below = _tidy_lines(text[end : end + MAX_LINE_LENGTH].split("\n"))[:_LINES_AFTER] if extent.is_closed else []
    # A publisher that says who delivered a judgment has taken the signatures off.
    signed = Signed() if lines and DELIVERED_BY.search(lines[-1]) else signatures.signed(text)
    labelled = _labelled_values(lines)
    titles = read_titles(lines, labelled, jurisdiction)
    cased_titles = [in_title_case(title, jurisdiction, text) for title in titles.all]
    numbers = cause_title.case_numbers(lines)
    stated = _find_date(lines, text[end : end + MAX_LINE_LENGTH], below, titles.published_date, signed)
    date = stated if stated and not is_in_the_future(stated) else None
    citations, reported_court = _own_citations(lines, date, jurisdiction)
    court, seat = _find_court(lines, labelled, jurisdiction)
    bench = read_bench(lines, labelled, text[end:], extent.is_closed, signed)
    case = Case(
        id=case_id,
        title=next(iter(cased_titles), None),
        court=court or reported_court,
        date=date,
        judges=bench.judges,
        citations=citations,
        fictional=any(line.startswith("FICTIONAL") for line in lines),
        author=bench.author,
        names_bench=bench.is_listed,
        case_number=next(iter(numbers), None),
        neutral_citation=_neutral_citation(citations),
        seat=seat,
        other_titles=tuple(cased_titles[1:]),
        other_numbers=tuple(numbers[1:]),
        may_lack_judges=bench.may_lack_judges,
    )
    is_of_a_proceeding = bool(court or stated or _opens_with_a_court(lines))
    is_a_bare_title = titles.own and len(lines) < _FEW_LINES
    if not (case.court or stated or (titles.own and is_of_a_proceeding) or is_a_bare_title):
        return Header(case, 0)
    return Header(case, end, extent.is_closed, is_of_a_proceeding, labelled.get("status"), None if date else stated)


def _opens_with_a_court(lines: list[str]) -> bool:
    return any(re.search(r"\b(?:COURT|TRIBUNAL)\b", line) for line in lines[:3])


def _labelled_values(lines: list[str]) -> dict[str, str]:
    """Return the values of lines such as "Bench: ...", by label. A label alone on its line takes the next."""
    values: dict[str, str] = {}
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if match := _LABEL.fullmatch(line):
            values.setdefault(match[1].lower(), match[2] or following)
    return values


def _find_date(lines: list[str], body: str, below: list[str], published: str | None, signed: Signed) -> str | None:
    """Return the ISO date of the decision, or None.

    The court's own date outranks a publisher's, unless they are so far apart that it is the date of something else.
    """
    under_the_court = (parse_date(line) for above, line in pairwise(lines[:3]) if COURT.fullmatch(above))
    stated = next(under_the_court, None) or stated_date(lines)
    stated = stated or stated_date([line for line in below if _is_short(line)])
    if published:
        apart = abs(datetime.date.fromisoformat(stated or published) - datetime.date.fromisoformat(published))
        return stated if stated and apart.days <= _PUBLISHED_WITHIN and signed.date != published else published
    for line, previous in zip(lines, ["", *lines], strict=False):
        bracketed = re.search(r"\((\d\d? \w+ \d{4})\)$", line)
        if not stated and not _LEADS_TO_ANOTHER_DATE.search(previous):
            stated = parse_date(line) or (parse_date(bracketed[1]) if bracketed else None)
    return (
        stated
        or signed.date
        or _date_of_an_order_sheet(body)
        or next(filter(None, (parse_date(line.strip("% ")) for line in takewhile(_is_short, below))), None)
    )


def _date_of_an_order_sheet(body: str) -> str | None:
    found = cause_title.ORDER_SHEET.match(body)
    return parse_date(found["date"]) if found else None


def _is_short(line: str) -> bool:
    return len(line) < _MAX_DATE_LINE_LENGTH and not NUMBERED_SENTENCE.match(line)


def _find_court(
    lines: list[str], labelled: dict[str, str], jurisdiction: Jurisdiction
) -> tuple[str | None, str | None]:
    """Return the court's name and its seat. Either is None if it is not stated."""
    if stated := labelled.get("court"):
        return _known_court(stated) or (_court_name(stated, jurisdiction), None)
    for line, following in zip(lines[:_HEAD_LINES], [*lines[1:], ""], strict=False):
        if is_a_title(line) or ROLE.search(line) or VERSUS_LINE.search(line):
            continue
        # A court's name may run on to the next line, but a party such as "State of Punjab" is no part of it.
        following = "" if is_a_title(following) else following
        head = re.sub(r"\s(?:CIVIL|CRIMINAL|ORIGINAL)\s.*", "", line)
        if not is_sentence(line) and not NUMBERS_THE_CASE.match(line) and (known := _known_court(head, following)):
            return known
        if other := COURT.fullmatch(head):
            return _court_name(other[1], jurisdiction), None
    return None, None


def _known_court(heading: str, following: str = "") -> tuple[str, str | None] | None:
    found = named_court(heading, following)
    return (found[0].name, found[1]) if found else None


def _court_name(name: str, jurisdiction: Jurisdiction) -> str:
    if known := _known_court(name):
        return known[0]
    code = court_code(name, jurisdiction)
    return next((court.name for court in jurisdiction.courts if court.code == code), name)


def _own_citations(
    lines: list[str], date: str | None, jurisdiction: Jurisdiction
) -> tuple[tuple[str, ...], str | None]:
    """Return the citations on header lines that hold little else, and the court that they imply."""
    own = []
    for line in filter(re.compile(r"\d").search, lines):
        found = list(find_citations(line, jurisdiction))
        is_prose = _PROSE.search(line)
        if found and (not is_prose or line.startswith(("Equivalent citations", "Neutral Citation"))):
            rest = len(line) - sum(citation.end - citation.start for citation in found)
            if rest < 45 or re.match(r"(?i)(?:equivalent |neutral )?citation|NC ?:", line) or line == lines[0]:
                own += found
    if date:
        own = [
            candidate
            for candidate in own
            if not candidate.year or -1 <= candidate.year - int(date[:4]) <= _MAX_REPORTING_LAG
        ]
    # Regional series also print the apex court's decisions, so the court that is named most counts.
    names = {court.code: court.name for court in jurisdiction.courts}
    courts = [names[citation.court] for citation in own if citation.court in names]
    court = max(courts, key=courts.count, default=None)
    return tuple(dict.fromkeys(citation.key for citation in own)), court
