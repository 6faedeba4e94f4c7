"""Title, court, date, bench and own citations from the head of a judgment. Unknown stays unknown."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise, takewhile

from legalsim.case import Case
from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.names import Name, Party, fold_name, party_similarity
from legalsim.citations.cases.parties import split_title, tidy_title
from legalsim.citations.cases.reporters import court_code, find_citations
from legalsim.headers.capitals import in_title_case
from legalsim.india.judges import DELIVERED_BY, read_bench
from legalsim.india.jurisdiction import INDIA
from legalsim.jurisdiction import Jurisdiction
from legalsim.styles import HeaderStyle, Signed
from legalsim.text.dates import is_in_the_future, parse_date

_MOST_LINES, _MOST_CHARACTERS, _LONGEST_LINE = 80, 6000, 1000
_LONGEST_REPORTING_LAG = 6  # years from a decision to its report
_OPENS_BODY = re.compile(
    r"""
    \W* (?: J\ ?U\ ?D\ ?G\ ?E?\ ?M\ ?E\ ?N\ ?T | O\ ?R\ ?D\ ?E\ ?R ) \W*
    (?: $ | [A-Z][\w. ]+,\ (?:C\.)?J )           # alone, or with its author
    """,
    re.X,
)
_NUMBERED_SENTENCE = re.compile(r"\s*\d{1,2}\\?\.\s+(?:Leave|(?!.*\b[sdwr]/o\b)(?:.*?\b[a-z]{2,}\b){3}.*[.:]\s*$)")
_LABEL = re.compile(r"\s*([A-Za-z][A-Za-z ]{2,22}?)\s*(?::|(?<=JUDGMENT)(?=\d))\s*(.*)")
_COURT = re.compile(
    r"""
    (?: (?:in|before) \ the \s+ )?
    ( (?: [a-z&.]+ \s ){0,5}
      (?: (?: supreme | high | federal | district | sessions ) \ court
        | court\ of\ appeal | tribunal | privy\ council | redressal\ commission )
      (?: \s (?:of|at|for) \s [a-z&,. ]{2,60} )? )      # IN THE HIGH COURT OF JUDICATURE AT MADRAS
    """,
    re.X | re.I,
)
_PROSE = re.compile(
    r"""
      \b (?! vs?\b | versus | of\b | and\b | citations?\b ) [a-z]{2,} \b     # a word in lower case that no title has
    | (?i: \b (?: from | against | see ) \b )                               # FROM THE JUDGMENT REPORTED IN
    """,
    re.X,
)
_ROLE = re.compile(
    r"""
    [\s.…_-]* (?: [.…]\s* | \s{2,} | ^ ) \(?
    (?: appellant | petitioner | respondent | plaintiff | defendant | applicant | opp\.?\ part )
    [\w/() ]* $       # ".....Appellant(s)"
    """,
    re.X | re.I,
)
_LEADS_TO_ANOTHER_DATE = re.compile(r"(?:reserved|heard|hearing|filing|dated|order|loaded)\W*(?:on)?\W*$", re.I)
_VERSUS_LINE = re.compile(r"(?:^|(?<=\s))\W*(?:v|vs|v/s|versus)\W*$", re.I)
_HEAD_LINES, _LINES_AFTER = 25, 3  # that may name the court; below "JUDGMENT" that may give the author or the date
_CUT_SHORT = re.compile(r",? ?\.\.\.(?: ?\d\w\w\b)?")  # and the start of a role: "Rao ... 1St"
_LONGEST_DATE_LINE = 60
_MOST_TITLES = 300
_SAME_PARTY = 0.8
_PUBLISHED_WITHIN = 90  # days by which a publisher's date may differ from the court's own


@dataclass(frozen=True)
class Header:
    case: Case
    end: int
    """The offset at which the body begins."""
    is_closed: bool = False
    """Whether a line such as "JUDGMENT" ends it, so that all that stands above is surely header."""
    is_of_a_proceeding: bool = False
    """Whether it names a court or a date, so that its title is the text's own and not that of an authority."""
    status: str | None = None
    """What the publisher says of its standing. It is shown as that, and nothing is derived from it."""
    impossible_date: str | None = None
    """A date that it states, and that has not come yet. The case is left undated."""

    def authorities(self, mentions: Iterable[CaseMention]) -> list[CaseMention]:
        """The mentions without those of the text's own parties and citations.

        Where a header ends is a guess, and a draft may open with its authorities. So position alone does not decide.
        """
        return [mention for mention in mentions if mention.start >= self.end or not self._is_own(mention)]

    def _is_own(self, mention: CaseMention) -> bool:
        if mention.citations:
            is_own_citation = not set(mention.citations).isdisjoint(self.case.citations)
            if mention.second and not self._is_title(mention):
                return False
            return self.is_closed or (is_own_citation and bool(self.case.date))
        return self.is_closed or (self.is_of_a_proceeding and self._is_title(mention))

    def _is_title(self, mention: CaseMention) -> bool:
        named = set(re.findall(r"\w{3,}", f"{mention.first} {mention.second}".lower()))
        titled = set(re.findall(r"\w{3,}", (self.case.title or "").lower()))
        return 2 * len(named & titled) > min(len(named), len(titled)) or not titled


def _opens_body(line: str, style: HeaderStyle) -> bool:
    return bool(_OPENS_BODY.match(line) or style.opens_body.match(line))


def header_lines(text: str, jurisdiction: Jurisdiction = INDIA) -> list[str]:
    """The lines before the first that reads as the body of a judgment."""
    return _head(text, jurisdiction.header_style)[0]


def _head(text: str, style: HeaderStyle) -> tuple[list[str], bool]:
    """The header's lines, and whether the last of them opens the judgment."""
    if cause_title := style.cause_title(text):
        return cause_title
    lines = _short_head(text, style)
    return lines, bool(lines) and _opens_body(lines[-1], style)


def _short_head(text: str, style: HeaderStyle) -> list[str]:
    lines: list[str] = []
    for line in text[:_MOST_CHARACTERS].split("\n")[:_MOST_LINES]:
        words = line.split()
        prose = sum(word.islower() for word in words) > max(5, len(words) / 2)
        named = len(lines) < 2 and re.search(r" vs? ", line) and not re.match(r"\d+\.", line)
        if _opens_body(line, style):
            return [*lines, line] if len(line) < 160 else lines
        numbers_the_case = len(line) < 250 and style.case_number.match(line)
        is_body = prose and not numbers_the_case and (not named or _is_sentence(line))
        if is_body or len(line) > _LONGEST_LINE or _NUMBERED_SENTENCE.match(line):
            break
        lines.append(line)
    return lines


def body_start(text: str, jurisdiction: Jurisdiction = INDIA) -> int:
    """The offset after a line such as "JUDGMENT" that closes a header, or 0. Much quicker than `read_header`."""
    lines, is_closed = _head(text, jurisdiction.header_style)
    return sum(len(line) + 1 for line in lines) if is_closed else 0


def _is_sentence(line: str) -> bool:
    return bool(re.search(r"\b(?:is|was|held|were|has|have|that|relies|see)\b|^(?:In|See) (?!Re)", line))


def _tidy_lines(raw: Iterable[str]) -> list[str]:
    return [line.replace("\u00a0", " ").strip(" \t#*") for line in raw if line.strip(" \t#*\u00a0")]


def read_header(case_id: str, text: str, jurisdiction: Jurisdiction) -> Header:
    style = jurisdiction.header_style
    raw, is_closed = _head(text, style)
    end = min(len(text), sum(len(line) + 1 for line in raw))
    lines = style.unwrapped(_tidy_lines(raw))
    below = [line[:_LONGEST_LINE] for line in _tidy_lines(text[end : end + _LONGEST_LINE].split("\n"))[:_LINES_AFTER]]
    # A publisher that says who delivered a judgment has taken the signatures off.
    labelled, signed = _labelled(lines), Signed() if lines and DELIVERED_BY.search(lines[-1]) else style.signed(text)
    title, published, in_cause_title = _title(lines, labelled, style)
    titles = [in_title_case(one, jurisdiction, text) for one in _distinct(title, in_cause_title, jurisdiction)]
    numbers = style.own_numbers(lines)
    stated = _date(lines, below if is_closed else [], published, signed, style)
    date = stated if stated and not is_in_the_future(stated) else None
    citations, reported_court = _own_citations(lines, date, jurisdiction)
    named_court, seat = _court(lines, labelled, jurisdiction)
    bench = read_bench(lines, labelled, text[end:], is_closed, signed, jurisdiction)
    case = Case(
        id=case_id,
        title=titles[0] if titles else None,
        court=named_court or reported_court,
        date=date,
        judges=bench.judges,
        citations=citations,
        fictional=any(line.startswith("FICTIONAL") for line in lines),
        author=bench.author,
        names_bench=bench.is_listed,
        case_number=numbers[0] if numbers else None,
        neutral_citation=next(filter(style.neutral_citation.fullmatch, citations), None),
        seat=seat,
        other_titles=tuple(titles[1:]),
        other_numbers=tuple(numbers[1:]),
        may_lack_judges=bench.may_lack_judges,
    )
    impossible_date = None if date else stated
    names_a_court = named_court or any(re.search(r"\b(?:COURT|TRIBUNAL)\b", line) for line in lines[:3])
    if not (case.court or stated or (title and (names_a_court or len(lines) < 4))):
        return Header(case, 0)
    return Header(case, end, is_closed, bool(names_a_court or stated), labelled.get("status"), impossible_date)


def _labelled(lines: list[str]) -> dict[str, str]:
    """Values of lines such as "Bench: ..."; a label alone on its line takes the next."""
    values: dict[str, str] = {}
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if match := _LABEL.fullmatch(line):
            values.setdefault(match[1].lower(), match[2] or following)
    return values


def _title(lines: list[str], labelled: dict[str, str], style: HeaderStyle) -> tuple[str | None, str | None, list[str]]:
    """The title; the date that a publisher gives with it, "A vs B on 3 May, 2001"; and the cause title's own."""
    title, date = labelled.get("title") or labelled.get("case name"), None
    for line in lines[:4]:
        if title or _VERSUS_LINE.search(line) or _ROLE.search(line) or len(line) > 400:
            continue
        name, _, day = line.rpartition(" on ")
        if name and parse_date(day):
            line = name
        if _is_a_title(line, style):
            title, date = line, parse_date(day)
    if not title and len(lines) > 2 and _COURT.fullmatch(lines[1]) and parse_date(lines[2]):
        title = None if lines[0].startswith("FICTIONAL") else lines[0]
    in_cause_title = list(map(tidy_title, style.parties([line for line in lines if not title or title not in line])))
    if not title:
        title = next(iter(in_cause_title), None)
    elif "..." in title:
        # A publisher cuts a long name short. The cause title mends that, unless it is of a connected case.
        title = _mended(title, in_cause_title)
    if not title and style.cause_title("\n".join(lines)):
        title = next((line for line in lines if not _is_sentence(line) and _is_a_title(line, style)), None)
    return (tidy_title(_CUT_SHORT.sub("", title)) if title else None), date, in_cause_title


def _mended(title: str, in_cause_title: list[str]) -> str:
    """Each side that was cut short, from the first case whose sides both open as the title's do."""
    sides = split_title(title)
    for whole in map(split_title, in_cause_title):
        if all(_words(_CUT_SHORT.sub("", side)) & _words(other) for side, other in zip(sides, whole, strict=True)):
            return " v ".join(other if "..." in side else side for side, other in zip(sides, whole, strict=True))
    return title


def _distinct(title: str | None, others: list[str], law: Jurisdiction) -> list[str]:
    """The title, and those of the others that are between other parties."""
    kept: dict[str, Name] = {}
    for one in filter(None, [title, *others[:_MOST_TITLES]]):
        name = fold_name(*split_title(one), law)
        if not any(_has_parties_of(name, earlier) for earlier in kept.values()):
            kept[one] = name
    return list(kept)


def _has_parties_of(name: Name, other: Name) -> bool:
    """A publisher's title may add a party's description: "Rao W/O Das"."""
    sides = zip(name, other, strict=True)
    return all(party_similarity(one, two, len) >= _SAME_PARTY or _opens(one, two) for one, two in sides)


def _opens(party: Party, fuller: Party) -> bool:
    return bool(party.words) and fuller.words[: len(party.words)] == party.words


def _is_a_title(line: str, style: HeaderStyle) -> bool:
    first, second = split_title(line)
    parted = first and second and re.search(r"(?:\s(?:v|[Vv][sS]|(?i:versus))|\w\w\.? V)\.?\s", line)
    return bool((parted and not style.not_a_title.search(line)) or re.match(r"In [Rr]e\b|IN RE\b", line))


def _words(party: str) -> set[str]:
    return set(re.findall(r"[a-z]{3,}", party.lower()))


def _date(lines: list[str], below: list[str], published: str | None, signed: Signed, style: HeaderStyle) -> str | None:
    """The court's own word outranks a publisher's, unless they are so far apart that it is of something else."""
    under_the_court = (parse_date(line) for above, line in pairwise(lines[:3]) if _COURT.fullmatch(above))
    stated = next(under_the_court, None) or style.stated_date(lines)
    stated = stated or style.stated_date([line for line in below if _is_short(line)])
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
        or next(filter(None, (parse_date(line.strip("% ")) for line in takewhile(_is_short, below))), None)
    )


def _is_short(line: str) -> bool:
    return len(line) < _LONGEST_DATE_LINE and not _NUMBERED_SENTENCE.match(line)


def _court(lines: list[str], labelled: dict[str, str], jurisdiction: Jurisdiction) -> tuple[str | None, str | None]:
    """Its name and its seat."""
    style = jurisdiction.header_style
    if stated := labelled.get("court"):
        return style.court(stated, "") or (court_name(stated, jurisdiction), None)
    for line, following in zip(lines[:_HEAD_LINES], [*lines[1:], ""], strict=False):
        if _is_a_title(line, style) or _ROLE.search(line) or _VERSUS_LINE.search(line):
            continue
        # A court's name may run on to the next line, but a party such as "State of Punjab" is no part of it.
        following = "" if _is_a_title(following, style) else following
        head = re.sub(r"\s(?:CIVIL|CRIMINAL|ORIGINAL)\s.*", "", line)
        if not _is_sentence(line) and not style.case_number.match(line) and (known := style.court(head, following)):
            return known
        if other := _COURT.fullmatch(head):
            return court_name(other[1], jurisdiction), None
    return None, None


def court_name(name: str, jurisdiction: Jurisdiction) -> str:
    """One spelling for each of the jurisdiction's courts; any other court keeps its own."""
    if known := jurisdiction.header_style.court(name, ""):
        return known[0]
    code = court_code(name, jurisdiction)
    return next((court.name for court in jurisdiction.courts if court.code == code), name)


def _own_citations(
    lines: list[str], date: str | None, jurisdiction: Jurisdiction
) -> tuple[tuple[str, ...], str | None]:
    """Citations on header lines that hold little else, and the court that they imply."""
    own = []
    for line in filter(re.compile(r"\d").search, lines):
        found = list(find_citations(line, jurisdiction))
        is_prose = _PROSE.search(line)
        if found and (not is_prose or line.startswith(("Equivalent citations", "Neutral Citation"))):
            rest = len(line) - sum(citation.end - citation.start for citation in found)
            if rest < 45 or re.match(r"(?i)(?:equivalent |neutral )?citation|NC ?:", line) or line == lines[0]:
                own += found
    if date:
        own = [one for one in own if not one.year or -1 <= one.year - int(date[:4]) <= _LONGEST_REPORTING_LAG]
    # Regional series also print the apex court's decisions, so the court that is named most counts.
    names = {court.code: court.name for court in jurisdiction.courts}
    courts = [names[citation.court] for citation in own if citation.court in names]
    court = max(courts, key=courts.count, default=None)
    return tuple(dict.fromkeys(citation.key for citation in own)), court
