"""Title, court, date, bench and own citations from the head of a judgment. Unknown stays unknown."""

import re
from dataclasses import dataclass

from legalsim.case import Case
from legalsim.citations.parties import split_title
from legalsim.citations.reporters import court_code, find_citations
from legalsim.dates import parse_date
from legalsim.jurisdiction import Jurisdiction

_MOST_LINES, _MOST_CHARACTERS, _LONGEST_LINE = 80, 6000, 1000
_OPENS_BODY = re.compile(
    r"\W*(?:J ?U ?D ?G ?E? ?M ?E ?N ?T|O ?R ?D ?E ?R)\W*(?:$|[A-Z][\w. ]+, (?:C\.)?J)|"
    r"The (?i:judge?ment|order) .{0,40}(?:delivered|follows)|CITATOR INFO|ACT:|HEADNOTE"
)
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
_NOT_A_PARTY = re.compile(
    r"\bNos?\b\.?\s*(?:\d|OF)|\d{4}|JURISDICTION|COURT OF|REPORTABLE|^\W*$|^\d+$|^WITH$|^Coram|^\(?Arising", re.I
)
_SIGNATURE = re.compile(r"[.…]{2}\s*(?:C\.?)?J\.?I?\.?\s*[(\[]([A-Z][A-Za-z. ]{3,50})[)\]]")
_SIGNED_ON = re.compile(r"\s+(?:[A-Za-z]+ )?[A-Za-z]+[\s;,.:]+((?:[A-Za-z]{3,9} \d|\d)[^\n]{1,16}?\d{4})")
_HONOURS = re.compile(
    r"\b(?:Hon'?’?ble|Mr|Mrs|Ms|Dr|Chief|Justice|the)\b\.?|\((?:C?J|CJI)\)|\b(?:C\.?J\.?I?|JJ?)\.?$", re.I
)


@dataclass(frozen=True)
class Header:
    case: Case
    end: int
    """The offset at which the body begins. What stands before it cites nothing."""


def header_lines(text: str) -> list[str]:
    """The lines before the first that reads as the body of a judgment."""
    lines: list[str] = []
    for line in text[:_MOST_CHARACTERS].split("\n")[:_MOST_LINES]:
        words = line.split()
        prose = sum(word.islower() for word in words) > max(5, len(words) / 2)
        named = len(lines) < 2 and re.search(r" vs? ", line) and not re.match(r"\d+\.", line)
        if _OPENS_BODY.match(line):
            return [*lines, line] if len(line) < 160 else lines
        numbers_the_case = len(line) < 250 and re.match(r"\W*(?:Civil|Criminal|Appeal|Writ|C\.A|Cr\.A|From)", line)
        is_body = prose and not numbers_the_case and (not named or _is_sentence(line))
        if is_body or len(line) > _LONGEST_LINE or re.match(r"\s*1\\?\.\s+Leave", line):
            break
        lines.append(line)
    return lines


def body_start(text: str) -> int:
    """The offset after a line such as "JUDGMENT" that closes a header, or 0. Much quicker than `read_header`."""
    lines = header_lines(text)
    return sum(len(line) + 1 for line in lines) if lines and _OPENS_BODY.match(lines[-1]) else 0


def _is_sentence(line: str) -> bool:
    return bool(re.search(r"\b(?:is|was|held|were|has|have|that|relies|see)\b|^(?:In|See) (?!Re)", line))


def read_header(case_id: str, text: str, jurisdiction: Jurisdiction) -> Header:
    raw = header_lines(text)
    lines = [" ".join(line.replace("\u00a0", " ").split(" ")).strip(" \t#*") for line in raw if line.strip()]
    labelled = _labelled(lines)
    title, date = _title_and_date(lines, labelled)
    citations, reported_court = _own_citations(lines, jurisdiction)
    court = _court(lines, labelled, jurisdiction) or reported_court
    tail = text[-20_000:]
    tail = tail if "..." in tail or "…" in tail else ""
    signatures = list(_SIGNATURE.finditer(tail))
    if not date and signatures and (signed := _SIGNED_ON.match(tail, signatures[-1].end())):
        date = parse_date(signed[1])
    fictional = any(line.startswith("FICTIONAL") for line in lines)
    case = Case(case_id, title, court, date, _judges(lines, labelled, tail), citations, fictional)
    is_header = court or date or (title and len(lines) < 4)
    return Header(case, min(len(text), sum(len(line) + 1 for line in raw)) if is_header else 0)


def _labelled(lines: list[str]) -> dict[str, str]:
    """Values of lines such as "Bench: ..."; a label alone on its line takes the next."""
    values: dict[str, str] = {}
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if match := _LABEL.fullmatch(line):
            values.setdefault(match[1].lower(), match[2] or following)
    return values


def _title_and_date(lines: list[str], labelled: dict[str, str]) -> tuple[str | None, str | None]:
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
        if (parted and not re.search(r"SUPREME COURT|\bJ\.$|\(C?J\)", line)) or re.match(r"In [Rr]e\b", line):
            title = line
    if not title and len(lines) > 2 and _COURT.fullmatch(lines[1]) and parse_date(lines[2]):
        title = None if lines[0].startswith("FICTIONAL") else lines[0]
    if labelled.get("petitioner") and labelled.get("respondent") and (not title or "..." in title):
        title = f"{labelled['petitioner']} v {labelled['respondent']}"
    if not title or "..." in title:
        title = _cause_title(lines) or title
    for line, previous in zip(lines, ["", *lines], strict=False):
        bracketed = re.search(r"\((\d\d? \w+ \d{4})\)$", line)
        if not date and not re.search(r"(?:reserved|heard|dated|order)\W*(?:on)?\W*$", previous, re.I):
            date = parse_date(line) or (parse_date(bracketed[1]) if bracketed else None)
    if not title:
        return None, date
    first, second = split_title(" ".join(re.sub(r",? ?\.\.\.", "", title).split()))
    return (f"{first} v {second}" if second else first), date


def _cause_title(lines: list[str]) -> str | None:
    """The parties above and below a line that says "versus"."""
    place = next((i for i, line in enumerate(lines) if _VERSUS_LINE.search(line)), None)
    if place is None:
        return None
    above = [*lines[:place], _VERSUS_LINE.sub("", lines[place])]
    first: list[str] = []
    for line in reversed([line for line in above if line.strip()][-4:]):
        party = _ROLE.sub("", line)
        if party and (_NOT_A_PARTY.search(party) or _LABEL.match(party)):
            break
        first.insert(0, party)
    second: list[str] = []
    for line in lines[place + 1 : place + 5]:
        party = _ROLE.sub("", line)
        if _NOT_A_PARTY.search(party or "-") or _OPENS_BODY.match(line) or re.match(r"[2-9]\.|\(C|\(W", line):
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


def _own_citations(lines: list[str], jurisdiction: Jurisdiction) -> tuple[tuple[str, ...], str | None]:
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
    codes = {citation.court for citation in own if citation.court}
    court = next((court.name for court in jurisdiction.courts if {court.code} == codes), None)
    return tuple(dict.fromkeys(citation.key for citation in own)), court


def _judges(lines: list[str], labelled: dict[str, str], tail: str) -> tuple[str, ...]:
    if bracketed := re.search(r"\[([^\[\]]{5,200}), JJ?\.\]", " ".join(lines)):
        return split_judges(bracketed[1])
    if signed := _SIGNATURE.findall(tail):
        return split_judges(";".join(signed))
    if listed := [line for line, label in zip(lines[1:], lines, strict=False) if label == "BENCH:"]:
        end = next((i for i, line in enumerate(lines) if line.startswith("CITATION")), 0)
        listed = [line for line in lines[lines.index("BENCH:") : end] if line != "BENCH:"] or listed
        return tuple(dict.fromkeys(name for line in listed for name in split_judges(line)))
    if bench := labelled.get("bench") or labelled.get("coram") or labelled.get("judges"):
        return split_judges(bench)
    author = re.search(r"delivered by\s*:?\s*(.{3,120})", lines[-1]) if lines else None
    return split_judges(author[1]) if author else ()


def split_judges(text: str) -> tuple[str, ...]:
    """Names from a list of judges. "Sen, Amarendra Nath (J)" and "Mukherjea, B.K." are one judge each."""
    if inverted := re.fullmatch(r"([A-Za-z]+), ((?:[A-Z]\.\s?)+|[A-Za-z ]+(?= \(J\)))(?: ?\(C?J\))?", text):
        text = text if inverted[2].strip() in ("J.", "C.J.") else f"{inverted[2]} {inverted[1]}"
    names = (_HONOURS.sub("", name.strip()) for name in re.split(r"[,;&|]|\s(?i:and)\s", text))
    tidy = (" ".join(name.replace(".", ". ").split()).strip(" :").title() for name in names)
    return tuple(dict.fromkeys(name for name in tidy if re.search(r"\w{3}", name) and len(name) < 50))
