"""The caption of an American decision: its parties, court, date, docket number and citations."""

import re
from collections.abc import Sequence
from itertools import pairwise

from legalsim.case import Case
from legalsim.headers.capitals import in_title_case
from legalsim.headers.header import Extent, Header
from legalsim.jurisdiction import BELOW_APEX, Jurisdiction
from legalsim.text.dates import dates_in, is_in_the_future
from legalsim.text.star_pages import STAR_PAGE
from legalsim.us.courts import code_of_name, name_of
from legalsim.us.opinions import HEADING, headings_in, name_in
from legalsim.us.reporters import KINDS, find_citations, parts_of_key
from legalsim.us.short_forms import NOTE_OPENS

_MOST_LINES, _LONGEST_LINE, _HEAD = 60, 330, 12_000  # characters
_DOCKET = re.compile(
    r"""
    (?i: (?: (?: civil | criminal | case | docket | record | appeal ) \ (?:action\ )? )? nos?\. ) \s*
    (?P<number> [\w:–-]* \d [\w:–-]* (?: (?:,\ |\ and\ |,\ and\ ) \d[\w–-]* )* (?: ,?\ Orig(?:inal)? )? )
    """,
    re.X,
)
_OPENS_A_DOCKET = re.compile(rf"{_DOCKET.pattern} | Nos?\. \ [_—–-]", re.X)
_EVENT = re.compile(
    r"""
    \b (?: (?P<decided> decided | filed | (?:decree|order|opinion|judgment)\ (?:entered|announced|issued|filed)
        | dated | discharged | dismissed )
         | (?:re)?argued | (?:re)?submitted | rehearing | heard | amended | modified | presented | restored ) \b
    """,
    re.X | re.I,
)
_FROM_BELOW = re.compile(
    r"""
    (?:on\ )? (?:cross[\ -])?
    (?: (?:writs?\ of\ )? (?:certiorari|error) | appeals? | certificate | petition | motion | application
      | in\ equity | bill ) \b (?! .*\ v\.\ )
    """,
    re.X | re.I,
)
_OF_A_COURT = re.compile(r"(?i)\b(?:court|circuit|district of)\b")
_VERSUS = re.compile(r"(?:^|\s)(?:v|vs|VS|V(?=\.$))\.?(?:\s|$)|^-\s?against\s?-$")
_A_MATTER = re.compile(r"(?i)(?:in re|ex parte|(?:in the )?matter of)\b|the .* cases?\.?$")
_ROLE = re.compile(
    r"""
    [,\ ]* \b (?: cross | plaintiff | complainant | defendant | appellant | appellee | petitioner | respondent ) s?
    (?: [-/–\ ]+ (?: cross | appellant | appellee | petitioner | respondent | in\ error ) s? )*
      (?= [,.\ ]* (?:$|v\.\ ) ) [,.]?
    """,
    re.X | re.I,
)
_MARK = re.compile(r"\[(?:\*+|\d|[†‡a-z])\]|[*†⁰¹²³⁴-⁹]+(?=\s|$)")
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
_ENDS_IN_A_DATE = re.compile(r"\d, \d{4}\.?$")
_ENDS_SHORTENED = re.compile(r"(?i)\b(?:co|corp|inc|ltd|al|ux|bros|assn|ry|jr|dist|[a-z])\.$")
_HONOURS = re.compile(
    r"(?i)\b(?:mr|mrs|hon|chief|circuit|district|senior|presiding|justices?|judges?|jj?|c\.? ?j)\b\.?"
)


def _bare(line: str) -> str:
    return " ".join(_MARK.sub("", STAR_PAGE.sub("", line)).split())


def _is_only_citations(line: str) -> bool:
    found = list(find_citations(line)) if line[:1].isdigit() else []
    return bool(found) and sum(one.end - one.start for one in found) > len(re.sub(r"\(.*?\)", "", line)) // 2


def _is_prose(line: str) -> bool:
    """A caption may describe its parties, but has no verbs, and few words in lower case."""
    if _EVENT.match(line) or _DOCKET.match(line) or _FROM_BELOW.match(line):
        return len(line) > _LONGEST_LINE
    is_counsel = re.match(r"(?:Mr|Mrs|Messrs)\. |Counsel\b|(?:The )?(?:Solicitor|Attorney) General", line)
    return bool(is_counsel) or len(re.findall(r"\b(?!and|the|for)[a-z]{3,}", line)) > 5 or len(line) > 3 * _LONGEST_LINE


def _is_of_a_caption(line: str) -> bool:
    is_short = len(line) < 30 or (len(line) < 80 and _EVENT.search(line) and _ENDS_IN_A_DATE.search(line))
    is_a_date = is_short and dates_in(line, day_first=False)
    is_a_court = _OF_A_COURT.search(line) and not re.search(r"[a-z]{4} [a-z]{4}", line)
    return bool(
        is_a_date
        or is_a_court
        or line.startswith("FICTIONAL")
        or _EVENT.match(line)
        or _DOCKET.match(line)
        or _FROM_BELOW.match(line)
    )


def _decided(lines: list[str]) -> str | None:
    """The day on which a case was argued is never taken for that of its decision."""
    stated, bare = [], []
    for line in (line for line in lines if not _VERSUS.search(line)):
        events = list(_EVENT.finditer(line))
        for event, end in zip(events, [*(one.start() for one in events[1:]), len(line)], strict=False):
            stated += dates_in(line[event.end() : end], day_first=False)[:1] if event["decided"] else []
        if not events and len(line) < 45:
            bare += dates_in(line, day_first=False)
    return next(iter(stated or bare), None)


def _court(lines: list[str], citations: list[str]) -> str | None:
    """A line that opens with "Appeal from" names the court below, and so does the rest of it on the next."""
    named = []
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if _FROM_BELOW.match(line):
            break
        if re.search(r"(?i)\bcourt\b", line) and not _VERSUS.search(line) and len(line) < _LONGEST_LINE // 3:
            goes_on = re.match(r"(?i)(?:for|of)\b|.*\b(?:circuit|district)\b", following) and not _FROM_BELOW.match(
                following
            )
            named += [f"{line} {following}"] * bool(goes_on) + [line]
    codes = (code_of_name(re.sub(r"(?i)^in the ", "", name).strip(" .")) for name in named)
    implied = (one.court for key in citations for one in find_citations(key) if one.court != BELOW_APEX)
    return name_of(next(filter(None, codes), "") or next(filter(None, implied), ""))


def _party_lines(lines: list[str]) -> list[str]:
    """Those around the first "v.", or that of a matter."""

    def is_of_the_parties(line: str) -> bool:
        is_other = _is_of_a_caption(line) or _is_only_citations(line) or line in ("Syllabus", "Per Curiam")
        return bool(re.search("[A-Za-z]", line)) and not is_other

    place = next((place for place, line in enumerate(lines) if _VERSUS.search(line) or _A_MATTER.match(line)), None)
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


def _each_case(words: str) -> list[str]:
    pieces, position = [], 0
    for mark, following in pairwise(_VERSUS.finditer(words)):
        stops = (pattern.search(words, mark.end(), following.start()) for pattern in _NEXT_CASE)
        if stop := next(filter(None, stops), None):
            pieces.append(words[position : stop.start()])
            position = stop.end()
    matters = (one for piece in (*pieces, words[position:]) for one in _NEXT_MATTER.split(piece))
    return list(filter(str.strip, matters))


def _titles(lines: list[str], law: Jurisdiction, text: str) -> list[str]:
    """Its own, and those of the cases that were decided with it."""
    titles = []
    for piece in _each_case(re.sub(r"-\s?against\s?-", "v.", " ".join(_party_lines(lines)))):
        piece = _ROLE.sub(" ", _NO_PARTY.sub("", piece)).strip().replace("..", ".")
        piece = piece if _ENDS_SHORTENED.search(piece) else piece.rstrip(". ")
        sides = (" ".join(side.split()).strip(" ,") for side in _VERSUS.split(piece, maxsplit=1))
        titles.append(law.citation_style.titled(_in_lower_case_too(" v ".join(sides), law, text)))
    return [title for place, title in enumerate(titles) if not (place and re.search(r"\bSame\b", title))]


def _in_lower_case_too(title: str, law: Jurisdiction, text: str) -> str:
    """Reports print a party's name in capitals, and what describes it in small letters."""

    def written(capitals: re.Match[str]) -> str:
        return re.sub(r"\bLl[cp]\b", lambda form: form[0].upper(), in_title_case(capitals[0].upper(), law, text))

    title = re.sub(r"\b(?:Mc|Mac|D[eiu]|L[ae])?[A-Z]{2}[^a-z]*(?<![A-Z])?(?<=[A-Z.])(?![a-z])", written, title)
    title = re.sub(r"\b(?:In Re|Ex Parte)\b", lambda words: words[0].capitalize(), title)
    return re.sub(r" (?:Ex Rel|As|For)\b", lambda words: words[0].lower(), title)


class AmericanHeaders:
    def extent(self, text: str) -> Extent:
        """It ends with the last line that only a caption has, or with the parties if they stand below that."""
        lines, last = text[:_HEAD].split("\n")[:_MOST_LINES], -1
        for place, line in enumerate(map(_bare, lines)):
            # The parties to a dozen appeals fill a long paragraph.
            below = next((one for one in lines[place + 1 : place + 4] if not one.startswith(NOTE_OPENS)), "")
            is_above_a_docket = _VERSUS.search(line) and _OPENS_A_DOCKET.match(below)
            if lines[place].startswith(NOTE_OPENS) and _OPENS_A_DOCKET.match(below):
                continue
            if (_is_prose(line) and not is_above_a_docket) or HEADING.match(line):
                break
            follows_versus = last >= 0 and place and _VERSUS.search(lines[place - 1][-4:])
            if (
                _is_of_a_caption(line)
                or follows_versus
                or (last >= 0 and _VERSUS.search(line) and not re.search(r"\d", line))
            ):
                last = place
        kept = lines[: last + 1]
        return Extent(kept, is_closed=any(_VERSUS.search(line) or _A_MATTER.match(_bare(line)) for line in kept))

    def read(self, case_id: str, text: str, law: Jurisdiction) -> Header:
        extent = self.extent(text)
        lines = list(filter(None, (_bare(line) for line in extent.lines if not line.startswith(NOTE_OPENS))))
        citations = [one.key for line in lines if _is_only_citations(line) for one in find_citations(line)]
        titles, date = _titles(lines, law, text[extent.end :]), _decided(lines)
        docket = next(filter(None, map(_DOCKET.match, lines)), None)
        leading = next((one for one in headings_in(text, extent.end) if not one["marked"]), None) if lines else None
        author = (
            name_in(leading) if leading and not (leading["stance"] or "eparate" in (leading["lead"] or "")) else None
        )
        is_impossible = bool(date and is_in_the_future(date))
        case = Case(
            case_id,
            title=titles[0] if titles else None,
            court=_court(lines, citations),
            date=None if is_impossible else date,
            judges=(author,) if author else (),
            citations=tuple(dict.fromkeys(citations)),
            fictional=bool(re.search("(?m)^FICTIONAL", text[:_HEAD])),
            author=author,
            case_number=f"No. {docket['number'].replace('–', '-')}" if docket else None,
            other_titles=tuple(titles[1:]),
        )
        is_of_a_proceeding = bool(case.court or date or docket)
        return Header(case, extent.end, extent.is_closed, is_of_a_proceeding, None, date if is_impossible else None)

    def court_name(self, printed: str, law: Jurisdiction) -> str:
        return name_of(code_of_name(printed)) or printed

    def judges(self, listed: str) -> tuple[str, ...]:
        names = (self.without_honours(name) for name in re.split(r"[;,]|\band\b", listed))
        return tuple(name.title() if name.isupper() else name for name in names if len(name) > 1)

    def without_honours(self, judge: str) -> str:
        return " ".join(_HONOURS.sub("", judge).split()).strip(" ,.:")

    def neutral_citation(self, citations: Sequence[str]) -> str | None:
        return next((key for key in citations if KINDS.get(parts_of_key(key)[1]) == "neutral"), None)
