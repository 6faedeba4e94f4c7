"""Title, court, date, bench and own citations from the head of a judgment. Unknown stays unknown."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from legalsim.case import Case
from legalsim.citations.cases import CaseMention
from legalsim.citations.parties import split_title, tidy_title
from legalsim.citations.reporters import court_code, find_citations
from legalsim.dates import parse_date
from legalsim.india.jurisdiction import INDIA
from legalsim.jurisdiction import Jurisdiction
from legalsim.styles import HeaderStyle, Signed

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
    r"(?:(?:in|before) the\s+)?((?:[a-z&.]+\s){0,5}(?:(?:supreme|high|federal|district|sessions) court|"
    r"court of appeal|tribunal|privy council|redressal commission)(?:\s(?:of|at|for)\s[a-z&,. ]{2,60})?)",
    re.I,
)
_ROLE = re.compile(
    r"[\s.…_-]*(?:[.…]\s*|\s{2,}|^)\(?(?:appellant|petitioner|respondent|plaintiff|defendant|applicant|"
    r"opp\.? part)[\w/() ]*$",
    re.I,
)
_VERSUS_LINE = re.compile(r"(?:^|(?<=\s))\W*(?:v|vs|v/s|versus)\W*$", re.I)
_NOT_A_PARTY = re.compile(r"\bNos?\b\.?\s*(?:\d|OF)|\d{4}|COURT OF|^\W*$|^\d+$", re.I)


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
    style = jurisdiction.header_style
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
    lines = header_lines(text, jurisdiction)
    return sum(len(line) + 1 for line in lines) if lines and _opens_body(lines[-1], jurisdiction.header_style) else 0


def _is_sentence(line: str) -> bool:
    return bool(re.search(r"\b(?:is|was|held|were|has|have|that|relies|see)\b|^(?:In|See) (?!Re)", line))


def read_header(case_id: str, text: str, jurisdiction: Jurisdiction) -> Header:
    style, raw = jurisdiction.header_style, header_lines(text, jurisdiction)
    lines = [" ".join(line.replace("\u00a0", " ").split(" ")).strip(" \t#*") for line in raw if line.strip()]
    labelled, signed = _labelled(lines), style.signed(text)
    title, date = _title_and_date(lines, labelled, style)
    date = date or signed.date
    citations, reported_court = _own_citations(lines, date, jurisdiction)
    named_court = _court(lines, labelled, jurisdiction)
    court, judges = named_court or reported_court, _judges(lines, labelled, signed, jurisdiction)
    fictional = any(line.startswith("FICTIONAL") for line in lines)
    case = Case(case_id, title, court, date, judges, citations, fictional)
    if not (court or date or (title and len(lines) < 4)):
        return Header(case, 0)
    end = min(len(text), sum(len(line) + 1 for line in raw))
    names_a_court = named_court or any(re.search(r"\b(?:COURT|TRIBUNAL)\b", line) for line in lines[:3])
    return Header(
        case, end, bool(raw) and _opens_body(raw[-1], style), bool(names_a_court or date), labelled.get("status")
    )


def _labelled(lines: list[str]) -> dict[str, str]:
    """Values of lines such as "Bench: ..."; a label alone on its line takes the next."""
    values: dict[str, str] = {}
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if match := _LABEL.fullmatch(line):
            values.setdefault(match[1].lower(), match[2] or following)
    return values


def _title_and_date(lines: list[str], labelled: dict[str, str], style: HeaderStyle) -> tuple[str | None, str | None]:
    title = labelled.get("title") or labelled.get("case name")
    stated = (labelled.get(label) for label in ("date of judgment", "date of decision", "decided on", "date"))
    date = next(filter(None, (parse_date(value) for value in stated if value)), None)
    for line in lines[:4]:
        if title or _VERSUS_LINE.search(line) or _ROLE.search(line) or len(line) > 400:
            continue
        name, _, day = line.rpartition(" on ")
        if name and parse_date(day):
            line, date = name, date or parse_date(day)
        first, second = split_title(line)
        parted = first and second and re.search(r"(?:\s(?:v|[Vv][sS]|(?i:versus))|\w\w\.? V)\.?\s", line)
        if (parted and not style.not_a_title.search(line)) or re.match(r"In [Rr]e\b", line):
            title = line
    if not title and len(lines) > 2 and _COURT.fullmatch(lines[1]) and parse_date(lines[2]):
        title = None if lines[0].startswith("FICTIONAL") else lines[0]
    if labelled.get("petitioner") and labelled.get("respondent") and (not title or "..." in title):
        title = f"{labelled['petitioner']} v {labelled['respondent']}"
    if not title or "..." in title:
        title = _cause_title(lines, style) or title
    for line, previous in zip(lines, ["", *lines], strict=False):
        bracketed = re.search(r"\((\d\d? \w+ \d{4})\)$", line)
        if not date and not re.search(r"(?:reserved|heard|dated|order)\W*(?:on)?\W*$", previous, re.I):
            date = parse_date(line) or (parse_date(bracketed[1]) if bracketed else None)
    if not title:
        return None, date
    return tidy_title(re.sub(r",? ?\.\.\.", "", title)), date


def _is_no_party(line: str, style: HeaderStyle) -> bool:
    return bool(_NOT_A_PARTY.search(line) or style.not_a_party.search(line))


def _cause_title(lines: list[str], style: HeaderStyle) -> str | None:
    """The parties above and below a line that says "versus"."""
    place = next((i for i, line in enumerate(lines) if _VERSUS_LINE.search(line)), None)
    if place is None:
        return None
    above = [*lines[:place], _VERSUS_LINE.sub("", lines[place])]
    first: list[str] = []
    for line in reversed([line for line in above if line.strip()][-4:]):
        party = _ROLE.sub("", line)
        if party and (_is_no_party(party, style) or _LABEL.match(party)):
            break
        first.insert(0, party)
    second: list[str] = []
    for line in lines[place + 1 : place + 5]:
        party = _ROLE.sub("", line)
        if _is_no_party(party or "-", style) or _opens_body(line, style) or re.match(r"[2-9]\.|\(C|\(W", line):
            break
        second.append(party)
        if party != line:
            break
    parties = [re.sub(r"^1\.\s*", "", " ".join(" ".join(side).split())) for side in (first, second)]
    return " v ".join(parties) if all(parties) else None


def _court(lines: list[str], labelled: dict[str, str], jurisdiction: Jurisdiction) -> str | None:
    heads = (re.sub(r"\s(?:CIVIL|CRIMINAL|ORIGINAL)\s.*", "", line) for line in lines[:12])
    found = (match[1] for line in heads if not split_title(line)[1] and (match := _COURT.fullmatch(line)))
    name = labelled.get("court") or next(found, None)
    return court_name(name, jurisdiction) if name else None


def court_name(name: str, jurisdiction: Jurisdiction) -> str:
    """One spelling for each of the jurisdiction's courts; any other court keeps its own."""
    seat = re.sub(r"(?i)^high court (?:of judicature )?(?:of|at|for) | at \w+$", "", name)
    code = court_code(seat, jurisdiction)
    return next((court.name for court in jurisdiction.courts if court.code == code), name)


def _own_citations(
    lines: list[str], date: str | None, jurisdiction: Jurisdiction
) -> tuple[tuple[str, ...], str | None]:
    """Citations on header lines that hold little else, and the court that they imply."""
    own = []
    for line in lines:
        found = list(find_citations(line, jurisdiction))
        is_prose = re.search(
            r"\b(?!vs?\b|versus|of\b|and\b|citations?\b)[a-z]{2,}\b|(?i:\b(?:from|against|see)\b)", line
        )
        if found and not is_prose:
            rest = len(line) - sum(citation.end - citation.start for citation in found)
            if rest < 45 or re.match(r"(?i)(?:equivalent |neutral )?citation", line) or line == lines[0]:
                own += found
    if date:
        own = [one for one in own if not one.year or -1 <= one.year - int(date[:4]) <= _LONGEST_REPORTING_LAG]
    codes = {citation.court for citation in own if citation.court}
    court = next((court.name for court in jurisdiction.courts if {court.code} == codes), None)
    return tuple(dict.fromkeys(citation.key for citation in own)), court


def _judges(lines: list[str], labelled: dict[str, str], signed: Signed, jurisdiction: Jurisdiction) -> tuple[str, ...]:
    style = jurisdiction.header_style
    bench = labelled.get("bench") or labelled.get("coram") or labelled.get("judges")
    author = re.search(r"delivered by\s*:?\s*(.{3,120})", lines[-1]) if lines else None
    lists = (style.reported_bench(lines), signed.judges, style.listed_bench(lines), [bench or (author and author[1])])
    names = next(filter(None, lists))
    return tuple(dict.fromkeys(name for listed in names if listed for name in split_judges(listed, jurisdiction)))


def split_judges(text: str, jurisdiction: Jurisdiction = INDIA) -> tuple[str, ...]:
    """Names from a list of judges. "Sen, Amarendra Nath (J)" and "Mukherjea, B.K." are one judge each."""
    if inverted := re.fullmatch(r"([A-Za-z]+), ((?:[A-Z]\.\s?)+|[A-Za-z ]+(?= \(J\)))(?: ?\(C?J\))?", text):
        text = text if inverted[2].strip() in ("J.", "C.J.") else f"{inverted[2]} {inverted[1]}"
    names = (jurisdiction.header_style.honours.sub("", name.strip()) for name in re.split(r"[,;&|]|\s(?i:and)\s", text))
    tidy = (" ".join(name.replace(".", ". ").split()).strip(" :").title() for name in names)
    return tuple(dict.fromkeys(name for name in tidy if re.search(r"\w{3}", name) and len(name) < 50))
