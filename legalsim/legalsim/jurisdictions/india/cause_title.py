"""The cause title with which an Indian court opens a judgment: its extent, and the case's number."""

import re
from collections.abc import Sequence

from legalsim.jurisdictions.india.courts import named_court

_COURT_WITHIN = 1800  # characters from the top, in which the court is named
_MAX_LENGTH = 40_000  # characters; a batch of appeals lists every party
_MAX_LINE_LENGTH = 330  # characters
_PROSE_LINES = 3  # so many in a row end a cause title
_MAX_HEADING_LINES = 4
A_FORUM = re.compile(r"\W*(?i:in|before) (?i:the) .{0,80}(?i:court|tribunal|commission|forum)\b")
NEUTRAL = re.compile(r"\W*(?:Neutral Citation|NC ?:|\d{4} ?[:/] ?[A-Z]{2,6}\b)", re.I)
OPENS_BODY = re.compile(
    r"""
    \W* (?: (?i: oral | cav | c\.a\.v\.? | common | final | reserved ) \ )*
        (?: J\ ?U\ ?D\ ?G\ ?E?\ ?M\ ?E\ ?N\ ?T | O\ ?R\ ?D\ ?E\ ?R | A\ ?W\ ?A\ ?R\ ?D | Judge?ment | Order )
        (?: \ (?i: & | and ) \ (?i:order) | \ (?i:on\ board) )? \W* (?: \( [^()]{0,70} \)? \W* )? $
    """,
    re.X,
)
AUTHOR = re.compile(
    r"""
    (?: \W* (?i: per | (?:oral\ )?judgment\W+(?:per)? ) \W* )?
    (?P<name> (?!Hon|HON|THE\ |CORAM|Coram|Bench) [A-Z][A-Za-z.\ ]{2,45}? ) (?: ,\ ? | \ (?=[JC]) )
    (?: (?:A\.?)?C\.?\ ?J\.?I? | J | Judge | JUDGE | (?<=,\ ) (?i: (?:acting\ )? chief\ justice ) )
    \.? \ ? (?: \(?(?i:oral)\)? )? [\s.:)–—-]* $
    """,
    re.X,
)
_NUMBERED_PROSE = re.compile(
    r"""
    \s* [12] \.? \s+ (?! Whether | To\ be )                 # not the form that asks whether it is to be reported
    (?: Leave | Heard                                       # 1. Leave granted.
      | (?! .* \b [sdwr]/o \b ) (?: .*? \b [a-z]{2,} \b ){5} )      # a sentence, and not a party's address
    """,
    re.X,
)
ORDER_SHEET = re.compile(
    r"""
    \s* (?: \d\d? / \ ? )?                                  # the order's number
    (?P<date> \d\d? \. \d\d? \. \d{4} ) :? \ (?=[A-Z1])     # 07/20.02.2023 Heard
    """,
    re.X,
)
_FORMALITY = re.compile(
    r"""
      Whether | [Rr]eporter | Prayer | PRAYER
    | Through | Adv | \b (?: Mrs? | Ms | Sri | Shri ) \b                # counsel
    | [Ff]or\ (?:the\ )? (?: [Aa]pp | [Rr]es | [Pp]et )                 # For the Appellant
    """,
    re.X,
)
_ROLES = r"""(?: appellant | petitioner | respondent | plaintiff | defendant | applicant | complainant | revisionist
               | claimant | accused | opp(?:osite|\.)?\ ?part(?:y|ies) | non-?applicant )"""
ROLE = re.compile(
    rf"""
      (?: [.…_]{{2}} | … | --- | \ :(?=\ \d) ) [\s.…_-]{{0,60}}+ \(? (?: \d\d?\ ?\w\w\ )? {_ROLES}  # ... 1st Respondent
      (?: (?!\ (?:versus|vs)\b) . ){{0,70}} $                                              # in both appeals
    | (?: [.…_][\s.…_-]{{0,60}}+ | -{{1,60}}+\s? | \s | ^ ) \(? {_ROLES} s?                   # . Appellant
      (?: [\s/().]{{0,4}} (?: s | nos?\.?\s?\d+ | {_ROLES}s? ) ){{0,4}} [\s/().]{{0,4}} $       # (s) / Plaintiff
    """,
    re.I | re.X,
)
LABELLED_SIDE = re.compile(
    rf"(?P<role>{_ROLES}) (?:s|/s|\(s\))? (?:/[^:]{{0,40}})? \s* : -? \s* (?P<name>.*)", re.I | re.X
)
VERSUS = re.compile(
    r"""
    (?: ^ | (?<=\s) ) \W*
    (?: v | (?<!\.\ ) V | (?i: vs | v/s | vrs | versus | v\ e\ r\ s\ u\ s ) ) \W* $       # but not the V of "Mr. S. V."
    """,
    re.X,
)
CASE_NUMBER = re.compile(
    r"""
    (?: \+\ ? | \(\d+\)\ | Case\ :-\  | [(\[] (?i: arising\ out\ of | @ )? \ ? )?
    (?P<number>
      (?! \d | Diary | Court\ No | COURT\ NO | ITEM | Item | Neutral | NC\b | Date | DATE | Plot | House | Flat )
      [A-Z] [A-Za-z.()/\ &-]{0,70}?
      (?: (?: N[Oo][Ss]?|N[Oo]\ ?\([Ss]\) ) [.\ :-]* (?:[A-Z]-)? \d[\d\ ,&-]* | [.\ /-] \d{1,6} )
      (?: \ ?/\ ? | \ ?(?:of|OF)\ | - ) (?:19|20)\d\d ) \b
    """,
    re.X,
)
_HEADING = re.compile(r".+ vs .+ on \d\d? [A-Z][a-z]+, \d{4}")
_LISTED_CITATIONS = re.compile(r"[^a-z]*(?:\d|[A-Z]\)$)[^a-z]*")


def unwrapped(lines: Sequence[str]) -> list[str]:
    """Return the lines with Indian Kanoon's heading, and its list of citations, each joined into one line."""
    joined = list(lines)
    first = int(bool(joined) and " vs " not in joined[0] and bool(re.search("Court|Tribunal|Commission", joined[0])))
    for end in range(first + 1, first + _MAX_HEADING_LINES + 1):
        if _HEADING.fullmatch(" ".join(joined[first:end])):
            joined[first:end] = [" ".join(joined[first:end])]
            break
    for place, line in enumerate(joined[: first + 2]):
        if line.startswith("Equivalent citations"):
            end = place + 1
            while end < len(joined) and _LISTED_CITATIONS.fullmatch(joined[end]) and not CASE_NUMBER.match(joined[end]):
                end += 1
            joined[place:end] = [" ".join(joined[place:end])]
    return joined


def _is_prose(line: str) -> bool:
    words = line.split()
    return sum(word.islower() for word in words) > max(5, len(words) / 2)


def _has_cause_title(lines: Sequence[str]) -> bool:
    for line, following in zip(lines, [*lines[1:], ""], strict=False):
        if _is_prose(line) or OPENS_BODY.match(line):
            return False
        if A_FORUM.match(line) or NEUTRAL.match(line) or (line.isupper() and named_court(line, following)):
            return True
    return False


def lines_of(text: str) -> tuple[list[str], bool] | None:
    """Return the lines of the cause title and whether the last opens the judgment, or None if there is none.

    Counsel's names and the registry's questions read like prose, so only a run of other prose ends it.
    """
    if not _has_cause_title(text[:_COURT_WITHIN].split("\n")):
        return None
    lines = text[:_MAX_LENGTH].split("\n")
    prose, has_parties = 0, False
    for place, line in enumerate(map(str.strip, lines)):
        above = lines[place - 1] if place else ""
        has_parties = has_parties or bool(ROLE.search(line) or VERSUS.search(line) or LABELLED_SIDE.match(line))
        if has_parties and _opens_the_judgment(line, above):
            return lines[: place + 1], True
        if len(line) > _MAX_LINE_LENGTH or _NUMBERED_PROSE.match(line) or (ORDER_SHEET.match(line) and _is_prose(line)):
            return lines[: place - prose], False
        is_formal = _FORMALITY.search(line) or (not prose and _FORMALITY.search(above))
        prose = prose + 1 if _is_prose(line) and not is_formal else 0
        if prose == _PROSE_LINES or (prose and len(line) > _MAX_LINE_LENGTH // 2):
            return lines[: place + 1 - prose], False
    return lines[: len(lines) - prose], False


def _opens_the_judgment(line: str, above: str) -> bool:
    is_under_coram = re.match(r"\W*(?i:coram|before|present)\W*$", above)
    return bool(OPENS_BODY.match(line) or (AUTHOR.match(line) and not is_under_coram))


def case_numbers(lines: Sequence[str]) -> list[str]:
    """Return the case numbers in a cause title, with the judgment's own first.

    The number of what a case arises out of counts only if it has no other.
    """
    found = [
        match for line in lines if " vs " not in line and "Page " not in line and (match := CASE_NUMBER.match(line))
    ]
    numbers: dict[str, str] = {}
    for match in found[:1] + [match for match in found[1:] if not match[0].startswith(("(", "["))]:
        numbers.setdefault(" ".join(re.findall(r"\d+", match["number"])), " ".join(match["number"].split()))
    return list(numbers.values())
