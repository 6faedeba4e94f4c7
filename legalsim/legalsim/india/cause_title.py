"""The cause title with which an Indian court opens a judgment: its extent, the case's number and the parties."""

import re
from collections.abc import Sequence

from legalsim.india.courts import named_court

_COURT_WITHIN, _LONGEST = 1800, 40_000  # characters; a batch of appeals lists every party
_LONGEST_LINE, _PROSE_LINES = 330, 3
_MOST_LINES_OF_A_NAME, _MOST_LINES_OF_A_HEADING, _MOST_LINES_OF_A_SIDE = 3, 4, 60
_A_FORUM = re.compile(r"\W*(?i:in|before) (?i:the) .{0,80}(?i:court|tribunal|commission|forum)\b")
_NEUTRAL = re.compile(r"\W*(?:Neutral Citation|NC ?:|\d{4} ?[:/] ?[A-Z]{2,6}\b)", re.I)
_OPENS_BODY = re.compile(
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
    (?: (?:A\.?)?C\.?\ ?J\.?I? | J | Judge | JUDGE ) \.? \ ? (?: \(?(?i:oral)\)? )? [\s.:)–—-]* $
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
_ROLE = re.compile(
    rf"""
    (?: [.…_][\s.…_-]{{0,60}}+ | -{{1,60}}+\s? | \s | ^ ) \(? {_ROLES} s?                   # .....Appellant
    (?: [\s/().]{{0,4}} (?: s | nos?\.?\s?\d+ | {_ROLES}s? ) ){{0,4}} [\s/().]{{0,4}} $       # (s) / Plaintiff
    """,
    re.I | re.X,
)
_LABELLED_SIDE = re.compile(
    rf"(?P<role>{_ROLES}) (?:s|/s|\(s\))? (?:/[^:]{{0,40}})? \s* : -? \s* (?P<name>.*)", re.I | re.X
)
_VERSUS = re.compile(r"(?:^|(?<=\s))\W*(?:v|vs|v/s|versus|v e r s u s)\W*$", re.I)
_AND = re.compile(r"(?:AND|A N D|And)\s*:?-?")
_COUNSEL = re.compile(
    r"""
    \(? (?: Through\ ?: | Through\ (?:Mrs?|Ms|Sh)\b | By\ (?:Sri|Smt|Adv|Mr|Ms|M/s) | Counsel | Present
          | For\ (?:the\ )?\w+.{0,6}: )
    """,
    re.I | re.X,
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
_ABOVE_A_SIDE = re.compile(
    r"""
      ^ \W* $ | JURISDICTION | REPORTABLE | ^ \W* (?i: with | between | in\ the\ matter\ of | coram | arising | @
                                                    | diary ) \b
    | \b N[Oo] (?:[Ss]|\ ?\([Ss]\))? \b .{0,24} (?:OF|of|/) \ ?\d{4} | \b(?:OF|of)\ \d{4} \W*$ | /\d{4}\b | -\d{4}\b
    | (?i: reserved | pronounced | delivered | decided | dated? | decision ) \b .* \d
    | (?i: hon\W?ble | honourable | approved\ for | civil\ judge\? ) | ^ \d+ $ | ^\[\d{4}\] | \w\ :\ \w
    | \d\ \d{4}$ | \?$
    """,
    re.X,
)
_BELOW_A_SIDE = re.compile(r"\W*(?i:with|coram|appearance|before|present)\b|\W*$|\+|\((?:C|W|Arising|@)")
_DESCRIPTION = re.compile(
    r"""
    ,? \s* \b (?i: [sdwrch]/o | son\ of | daughter\ of | wife\ of | aged? | occ | r/at | resid(?:ent|ing)
                | having ) \b .*
    """,
    re.X,
)
_NO_MORE_NAME = re.compile(
    r"""
      (?i: rep | now\ rep | represented | through | thr | by\ its | by\ the | office | no ) \b  # Rep. by its Secretary
    | .* \d{3}                                                                                  # an address
    | \(? \d\d? [.)]                                                                            # the next party
    """,
    re.X,
)
_AN_OFFICE = re.compile(r"(?:the )?(?:\w+ )?(?:manager|secretary|director|collector|officer|commissioner),$", re.I)
_FIRST_OF_SEVERAL = re.compile(r"^\(?1[.)]\s*")
_SECOND_OF_SEVERAL = re.compile(r"\(?2[.)]\s*[A-Z]")
_HEADING = re.compile(r".+ vs .+ on \d\d? [A-Z][a-z]+, \d{4}")
_LISTED_CITATIONS = re.compile(r"[^a-z]*(?:\d|[A-Z]\)$)[^a-z]*")


def unwrapped(lines: Sequence[str]) -> list[str]:
    """With Indian Kanoon's heading, and its list of citations, each on one line."""
    joined = list(lines)
    first = int(bool(joined) and " vs " not in joined[0] and bool(re.search("Court|Tribunal|Commission", joined[0])))
    for end in range(first + 1, first + _MOST_LINES_OF_A_HEADING + 1):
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
        if _is_prose(line) or _OPENS_BODY.match(line):
            return False
        if _A_FORUM.match(line) or _NEUTRAL.match(line) or (line.isupper() and named_court(line, following)):
            return True
    return False


def lines_of(text: str) -> tuple[list[str], bool] | None:
    """The lines of a cause title, and whether the last of them opens the judgment. None if there is none.

    Counsel's names and the registry's questions read like prose, so only a run of other prose ends it.
    """
    if not _has_cause_title(text[:_COURT_WITHIN].split("\n")):
        return None
    lines = text[:_LONGEST].split("\n")
    prose, has_parties = 0, False
    for place, line in enumerate(map(str.strip, lines)):
        has_parties = has_parties or bool(_ROLE.search(line) or _VERSUS.search(line) or _LABELLED_SIDE.match(line))
        is_under_coram = place and re.match(r"\W*(?i:coram|before|present)\W*$", lines[place - 1])
        if has_parties and (_OPENS_BODY.match(line) or (AUTHOR.match(line) and not is_under_coram)):
            return lines[: place + 1], True
        if len(line) > _LONGEST_LINE or _NUMBERED_PROSE.match(line):
            return lines[: place - prose], False
        is_formal = _FORMALITY.search(line) or (not prose and place and _FORMALITY.search(lines[place - 1]))
        prose = prose + 1 if _is_prose(line) and not is_formal else 0
        if prose == _PROSE_LINES or (prose and len(line) > _LONGEST_LINE // 2):
            return lines[: place + 1 - prose], False
    return lines[: len(lines) - prose], False


def case_number(lines: Sequence[str]) -> str | None:
    found = (CASE_NUMBER.match(line) for line in lines if " vs " not in line and "Page " not in line)
    return next((" ".join(match["number"].split()) for match in found if match), None)


def _name(block: Sequence[str]) -> str:
    """The first party of one side, without its address and description."""
    lines = [name for line in block if (name := _ROLE.sub("", line).strip())]
    if not lines:
        return ""
    has_address = len(lines) > _MOST_LINES_OF_A_NAME - 1
    parts: list[str] = []
    for line in [_FIRST_OF_SEVERAL.sub("", lines[0]), *lines[1:_MOST_LINES_OF_A_NAME]]:
        if parts and (_NO_MORE_NAME.match(line) or _DESCRIPTION.match(line)):
            break
        if parts and has_address and parts[-1].endswith(",") and not _AN_OFFICE.match(parts[-1]):
            break
        parts.append(_DESCRIPTION.sub("", line))
        if parts[-1] != line:
            break
    name = " ".join(" ".join(parts).split()).strip(" ,")
    return f"{name} and Others" if name and any(map(_SECOND_OF_SEVERAL.match, lines)) else name


def _side_above(lines: Sequence[str]) -> list[str]:
    """The block that ends at "versus". Counsel stand between the party's role and that."""
    lines = lines[-_MOST_LINES_OF_A_SIDE:]
    start = len(lines)
    while start and not (_ABOVE_A_SIDE.search(lines[start - 1]) and not _is_within_a_side(lines, start - 1)):
        if _A_FORUM.match(lines[start - 1]) or _NEUTRAL.match(lines[start - 1]):
            break
        start -= 1
    block = lines[start:]
    return list(block[: next((place for place, line in enumerate(block) if _COUNSEL.match(line)), len(block))])


def _is_within_a_side(lines: Sequence[str], place: int) -> bool:
    """A house's number or a date in an address looks like the case's own."""
    line = lines[place]
    return bool(_ROLE.search(line) and not re.search(r"\d{4}", line)) or bool(_DESCRIPTION.match(line))


def _side_below(lines: Sequence[str]) -> list[str]:
    block: list[str] = []
    for line in lines[:_MOST_LINES_OF_A_SIDE]:
        ends = _COUNSEL.match(line) or _OPENS_BODY.match(line) or AUTHOR.match(line) or _LABELLED_SIDE.match(line)
        if ends or (_BELOW_A_SIDE.match(line) and not _ROLE.search(line)) or CASE_NUMBER.match(line):
            break
        block.append(line)
        if _ROLE.search(line):
            break
    return block


def _labelled_sides(lines: Sequence[str]) -> list[str]:
    """As in "Petitioner :- A" and "Respondent :- B", or with each name under its label."""
    names: dict[bool, str] = {}
    for place, line in enumerate(lines):
        if side := _LABELLED_SIDE.fullmatch(line):
            is_second = bool(re.match("(?i)resp|def|opp|non|acc", side["role"]))
            below = [one for one in lines[place + 1 :] if not _VERSUS.match(one) and not re.fullmatch(r"\W*", one)]
            block = [re.sub(r"^1 (?=[A-Z])", "", one) for one in _side_below(below)]
            names.setdefault(is_second, side["name"].strip() or _name(block))
    return [names.get(False, ""), names.get(True, "")]


def parties(lines: Sequence[str]) -> str | None:
    """Of the first case, if several were heard together."""
    sides = _labelled_sides(lines)
    between = next((place for place, line in enumerate(lines) if re.match(r"(?i)b ?e ?t ?w ?e ?e ?n\W*$", line)), None)
    for place, line in enumerate(lines):
        is_and = between is not None and between < place and _AND.fullmatch(line)
        if not all(sides) and (is_and or _VERSUS.search(line)):
            rest = "" if is_and else _VERSUS.sub("", line).strip()
            above = [*lines[:place], rest] if rest else lines[:place]
            sides = [_name(_side_above(above)), _name(_side_below(lines[place + 1 :]))]
            break
    return " v ".join(sides) if all(sides) else None
