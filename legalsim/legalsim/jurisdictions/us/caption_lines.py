"""The kinds of line in the caption of a law report or a publisher's copy."""

import re

from legalsim.jurisdictions.us.reporters import find_citations
from legalsim.text.dates import dates_in
from legalsim.text.star_pages import STAR_PAGE

MAX_LINE_LENGTH = 330  # characters
DOCKET = re.compile(
    r"""
    (?i: (?: (?: civil | criminal | case | docket | record | appeal ) \ (?:action\ )? )? nos?\. ) \s*
    (?P<number> [\w:–-]* \d [\w:–-]* (?: (?:,\ |\ and\ |,\ and\ ) \d[\w–-]* )* (?: ,?\ Orig(?:inal)? )? )
    """,
    re.X,
)
OPENS_A_DOCKET = re.compile(rf"{DOCKET.pattern} | Nos?\. \ [_—–-]", re.X)
EVENT = re.compile(
    r"""
    \b (?: (?P<decided> decided | filed | (?:decree|order|opinion|judgment)\ (?:entered|announced|issued|filed)
        | dated | discharged | dismissed )
         | (?:re)?argued | (?:re)?submitted | rehearing | heard | amended | modified | presented | restored ) \b
    """,
    re.X | re.I,
)
FROM_BELOW = re.compile(
    r"""
    (?:on\ )? (?:cross[\ -])?
    (?: (?:writs?\ of\ )? (?:certiorari|error) | appeals? | certificate | petition | motion | application
      | in\ equity | bill ) \b (?! .*\ v\.\ )
    """,
    re.X | re.I,
)
_OF_A_COURT = re.compile(r"(?i)\b(?:court|circuit|district of)\b")
VERSUS = re.compile(r"(?:^|\s)(?:v|vs|VS|V(?=\.$))\.?(?:\s|$)|^-\s?against\s?-$")
A_MATTER = re.compile(r"(?i)(?:in re|ex parte|(?:in the )?matter of)\b|the .* cases?\.?$")
_MARK = re.compile(r"\[(?:\*+|\d|[†‡a-z])\]|[*†⁰¹²³⁴-⁹]+(?=\s|$)")
_ENDS_IN_A_DATE = re.compile(r"\d, \d{4}\.?$")


def bare(line: str) -> str:
    """Return a line without star pages, footnote marks and extra spaces."""
    return " ".join(_MARK.sub("", STAR_PAGE.sub("", line)).split())


def is_only_citations(line: str) -> bool:
    """Return whether a line consists mostly of citations."""
    found = list(find_citations(line)) if line[:1].isdigit() else []
    return (
        bool(found)
        and sum(citation.end - citation.start for citation in found) > len(re.sub(r"\(.*?\)", "", line)) // 2
    )


def is_prose(line: str) -> bool:
    """Return whether a line is prose. A caption may describe its parties, but has few words in lower case."""
    if EVENT.match(line) or DOCKET.match(line) or FROM_BELOW.match(line):
        return len(line) > MAX_LINE_LENGTH
    is_counsel = re.match(r"(?:Mr|Mrs|Messrs)\. |Counsel\b|(?:The )?(?:Solicitor|Attorney) General", line)
    return (
        bool(is_counsel) or len(re.findall(r"\b(?!and|the|for)[a-z]{3,}", line)) > 5 or len(line) > 3 * MAX_LINE_LENGTH
    )


def is_of_a_caption(line: str) -> bool:
    """Return whether a line is one that only a caption has: a court, a date, a docket number or the like."""
    is_short = len(line) < 30 or (len(line) < 80 and EVENT.search(line) and _ENDS_IN_A_DATE.search(line))
    is_a_date = is_short and dates_in(line, day_first=False)
    is_a_court = _OF_A_COURT.search(line) and not re.search(r"[a-z]{4} [a-z]{4}", line)
    # A party to a case that is cited may be a court.
    is_a_court = is_a_court and not (VERSUS.search(line) and any(find_citations(line)))
    return bool(
        is_a_date
        or is_a_court
        or line.startswith("FICTIONAL")
        or EVENT.match(line)
        or DOCKET.match(line)
        or FROM_BELOW.match(line)
    )
