"""The parties on each side of an Indian cause title, for each of the cases that it lists."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from legalsim.jurisdictions.india.cause_title import (
    A_FORUM,
    AUTHOR,
    CASE_NUMBER,
    LABELLED_SIDE,
    NEUTRAL,
    OPENS_BODY,
    ROLE,
    VERSUS,
)
from legalsim.jurisdictions.india.courts import named_court

_MAX_NAME_LINES = 3
_MAX_SIDE_LINES = 60
_MAX_NAME_LENGTH = 200  # characters
_AND = re.compile(r"(?:AND|A N D|[Aa]nd)\s*:?-?")
_BETWEEN = re.compile(r"\W*(?i:b ?e ?t ?w ?e ?e ?n)\W*$")
_VERSUS_WITHIN = re.compile(r"\s(?:V/[Ss]|[Vv][Ss]|[Vv]ersus|VERSUS)\.?\s")
_COUNSEL = re.compile(
    r"""
    \(? (?: Through\ ?: | Through\W*$ | Through\ -?\ ?(?:Mrs?|Ms|Sh|Dr)\b | By\ (?:Sri|Shri|Smt|Adv|Mr|Ms|M/s|Sr\b|Govt)
          | Counsel | Present | Appearance | Advocates?\ for | For\ (?:the\ )?\w+.{0,6}: )
    """,
    re.I | re.X,
)
_AN_ADVOCATE = re.compile(
    r"\(?(?:Mrs?|Ms|Shri|Sri|Adv)\b.*\b(?:Advs?|Advocates?|Counsel|A\.?G\.?P|A\.?P\.?P)\b|\(Adv\b", re.I
)
_ABOVE_A_SIDE = re.compile(
    r"""
      JURISDICTION | REPORTABLE | ^ \W* (?i: with | between | in\ the\ matter\ of | coram | arising | @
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
    | ^ (?i: an?\ (?:\w+\ ){0,3} (?: company | firm | society | trust | corporation | body ) ) \b .*
    | (?<= Ltd\. | LTD\. ) , \ (?! & | (?i:and) \b ) .*                                             # its address
    | ,? \s+ (?i: through | thr | rep | represented ) \b \.? \s (?i: by\ )? (?i: its | their ) \b .*    # its officer
    """,
    re.X,
)
_THROUGH = re.compile(r",?\s+thru\b.*", re.I)  # as the registries that label the sides write it
_NO_MORE_NAME = re.compile(
    r"""
      (?i: rep | now\ rep | represented | through | thr | by\ its | by\ the | office | no ) \b  # Rep. by its Secretary
    | .* \d{3} | [^,]+ ,\ (?i: rep | represented ) \b                                            # an address
    | \d+ , | \(? \d\d? [.)]                                                                            # the next party
    """,
    re.X,
)
_ROLE_BELOW = re.compile(r"\((?i:orig|org\b|ori\b).*")  # (Orig. Claimant)
_AN_OFFICE = re.compile(r"(?:the )?(?:\w+ )?(?:manager|secretary|director|collector|officer|commissioner),$", re.I)
_NUMBER_OF_OTHERS = re.compile(r"(?:&|\band) \d+ other\(s\)", re.I)
_FIRST_OF_SEVERAL = re.compile(r"^\(?1[.)]\s*")
_SECOND_OF_SEVERAL = re.compile(r"\(?2[.)]\s*[A-Z]")


def _without_marks(line: str) -> str:
    """Return a line without the party's role, and without the symbols that some registries put in the margins."""
    line = ROLE.sub("", _ROLE_BELOW.sub("", line)).strip(" #$*•:")
    return line.rstrip(" )]") if line.endswith((" )", " ]")) and not re.search(r"[(\[]", line) else line


def _first_party(block: Sequence[str]) -> str:
    """Return the first party of one side, without its address and description."""
    lines = [name for line in block if (name := _without_marks(line))]
    if not lines:
        return ""
    has_address = len(lines) > _MAX_NAME_LINES - 1
    parts: list[str] = []
    for line in [_FIRST_OF_SEVERAL.sub("", lines[0]), *lines[1:_MAX_NAME_LINES]]:
        if parts and (_NO_MORE_NAME.match(line) or _DESCRIPTION.match(line) or _AN_ADVOCATE.match(line)):
            break
        if parts and has_address and parts[-1].endswith(",") and not _AN_OFFICE.match(parts[-1]):
            break
        parts.append(_DESCRIPTION.sub("", line))
        if parts[-1] != line:
            break
    name = " ".join(" ".join(parts).split()).strip(" ,")
    name, counts_others = _NUMBER_OF_OTHERS.subn("", name)
    name = name.strip()
    if name and (counts_others or any(map(_SECOND_OF_SEVERAL.match, lines))):
        return f"{name} AND OTHERS" if name.isupper() else f"{name} and Others"
    return name


def _without_counsel(lines: Sequence[str]) -> Sequence[str]:
    """Drop the lines of counsel, which stand between a party's role and "versus" and may look like anything."""
    for role in reversed([place for place, line in enumerate(lines) if ROLE.search(line) and not _is_of_counsel(line)]):
        if any(line.startswith("+") for line in lines[role:]):
            break
        if counsel := next((place for place in range(role + 1, len(lines)) if _is_of_counsel(lines[place])), None):
            return lines[:counsel]
        if re.search("[.…_-]{2}|…", lines[role]):
            break
    return lines


def _is_of_counsel(line: str) -> bool:
    return bool(_COUNSEL.match(line) or _AN_ADVOCATE.match(line))


def _side_above(lines: Sequence[str]) -> list[str]:
    """Return the lines of the side that ends at "versus"."""
    lines = _without_counsel(lines[-_MAX_SIDE_LINES:])
    start = len(lines)
    while start and not (_is_above_a_side(lines[start - 1]) or _is_a_rule(lines[start - 1])):
        start -= 1
    block = lines[start:]
    return list(block[: next((place for place, line in enumerate(block) if _COUNSEL.match(line)), len(block))])


def _is_a_rule(line: str) -> bool:
    return not re.search(r"\w", line)


def _is_above_a_side(line: str) -> bool:
    if A_FORUM.match(line) or NEUTRAL.match(line) or (named_court(line) and not ROLE.search(line)):
        return True
    # A house's number or a date in an address looks like the case's own.
    is_within = (ROLE.search(line) and not CASE_NUMBER.match(line)) or _DESCRIPTION.match(line)
    return bool(_ABOVE_A_SIDE.search(line)) and not is_within


def _side_below(lines: Sequence[str]) -> list[str]:
    """Return the lines of the side that begins after "versus"."""
    block: list[str] = []
    for line in lines[:_MAX_SIDE_LINES]:
        ends = _COUNSEL.match(line) or OPENS_BODY.match(line) or AUTHOR.match(line) or LABELLED_SIDE.match(line)
        if ends or (_BELOW_A_SIDE.match(line) and not ROLE.search(line)) or CASE_NUMBER.match(line):
            break
        block.append(line)
        if ROLE.search(line):
            break
    return block


def _labelled_sides(lines: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Yield the pairs of parties written as "Petitioner :- A" and "Respondent :- B", or under such labels."""
    first = ""
    for place, line in enumerate(lines):
        if side := LABELLED_SIDE.fullmatch(line):
            following = lines[place + 1 : place + _MAX_SIDE_LINES]
            below = [other for other in following if not VERSUS.match(other) and not re.fullmatch(r"\W*", other)]
            block = [re.sub(r"^1 (?=[A-Z])", "", other) for other in _side_below(below)]
            name = _THROUGH.sub("", side["name"]).strip() or _first_party(block)
            if not re.match("(?i)resp|def|opp|non|acc", side["role"]):
                first = first or name
            elif first:
                yield first, name
                first = ""


def _with_versus_apart(lines: Sequence[str]) -> Iterator[str]:
    """Yield the lines with "versus" on its own. Some courts put it between the names, or before the second."""
    for line in lines:
        mark = VERSUS.search(line) or (ROLE.search(line) and _VERSUS_WITHIN.search(f" {line}"))
        if mark:
            spaced = mark.string
            yield from filter(None, (spaced[: mark.start()].strip(), "versus", spaced[mark.end() :].strip()))
        else:
            yield line


def _opposed_sides(lines: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Yield the first party above and below each "versus"."""
    lines, marks, is_after_between = list(_with_versus_apart(lines)), [], False
    for place, line in enumerate(lines):
        if line == "versus" or (is_after_between and _AND.fullmatch(line)):
            marks.append(place)
            is_after_between = False
        is_after_between = is_after_between or bool(_BETWEEN.match(line))
    for earlier, place in pairwise([-1, *marks]):
        above = lines[earlier + 1 : place]
        # A later case must have a heading of its own, or its side would run back into the case before.
        if earlier < 0 or any(map(_is_above_a_side, above)):
            yield (
                _first_party(_side_above(above)),
                _first_party(_side_below(lines[place + 1 : place + _MAX_SIDE_LINES])),
            )


def _is_a_name(name: str) -> bool:
    """Return whether this can be a party. Far down a cause title, page heads and addresses stand where a name would."""
    is_an_address = re.match(r"\d+\W", name) or (re.search(r"\d{3}", name) and "," in name)
    return (
        bool(re.match(r"\w", name))
        and len(name) <= _MAX_NAME_LENGTH
        and ":" not in name
        and not is_an_address
        and not A_FORUM.match(name)
    )


def titles(lines: Sequence[str]) -> list[str]:
    """Return the title of each case in a cause title.

    The first is the judgment's own, so there are none if its sides cannot be read.
    """
    pairs = [pair for pair in _labelled_sides(lines) if all(pair)] or list(_opposed_sides(lines))
    if not (pairs and all(pairs[0])):
        return []
    return [" v ".join(pair) for pair in pairs if all(map(_is_a_name, pair)) or pair is pairs[0]]
