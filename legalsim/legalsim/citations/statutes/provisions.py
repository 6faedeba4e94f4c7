"""Finding lists of sections, articles, rules and orders, before any Act is attached to them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from legalsim.citations.cases.reporters import roman_value
from legalsim.styles import ActStyle
from legalsim.text.scanning import Scanner

_S = r"\s{0,12}+"
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth".split()
_HEAD = Scanner(
    r"(?i:s[cesu]|us|ar|or|r[eru])|[sSuUOr][^a-z]",  # how the words below open
    r"[\w'’]",
    rf"""(?x: (?<!(?<![uU])/)                                           # not the s of M/s
    (?= [A-Za-z/-]{{1,12}}+ [\s.:-]{{0,14}}+ (?: [\d(IVXL] | [Nn]o | [SsRr] ) )   # a quick first test
    (?: (?P<section> (?i: u/?\s?s(?:ec)?s? | u/sections? | sections? | secs? | ss )
                   | [sS] (?<![A-Za-z]\.[sS]) (?<![A-Z]\.\ S) )         # not the S of P.S.
      | (?P<article> (?i: (?:u/)? (?:articles?|arts?) | u/a ) )
      | (?P<order> (?i:order) | O (?= \.?\s? [\dIVXL]{{1,7}} ,?\s? [Rr] ) )   # O. 7 R. 11
      | (?P<rule> (?i:rules?) | rr? (?=\.) (?<!\.r) )
      | (?P<regulation> (?i:regulations?) )
      | (?P<schedule> Schedule )
      | (?P<part> (?i: sub-?\s? (?:section|rule|s) s? ) ) )
    (?: \. | (?![A-Za-z]) ) {_S} (?: [Nn]os?\. {_S} )? [:-]? (?=[\d(IVXL]) )""",
)
_SUBDIVISIONS = r"(?:\s?\(\s?(?:\d{1,3}-?[A-Za-z]?|[a-zA-Z]{1,2}|[ivx]{1,5})\s?\)){0,5}+"  # (1)(a)(ii)
# The letters of a section that was put in after H, when they stand apart from its number. Other capitals are words.
_LATER_LETTERS = r"""
    (?! IEA | WE\b | ME\b )
    (?: [I-W][A-E] | IA[BC] | (?:JJ|MM|QQ|RR|SS|TT) [A-B]{0,2}          # 80 IA, 115 JB, 80 JJAA
      | [J-QT] (?!\s[a-z]{4}) | (?<!304\s) I (?=\s?\(|\sof\b) )         # 80 P, 80 I of the Act
    \b (?! [/&] | [.'’]\s?[A-Z] | \s?&\s?[A-Z] | \.?\s? (?:[A-Z]\.?\s?){0,3} (?i:act|rules|code|manual)\b )
"""
_ROMAN = re.compile(r"(?P<digits>[IVXL]{1,7})(?:-(?P<suffix>[A-Z]))?\b")
_READ_WITH = r"(?i:r/w\.?|r\.w\.?|read\s{1,3}with|r/with)"
_SEPARATOR = re.compile(
    rf"""
    {_S}
    (?: (?P<range> to\b | [-–] (?=\s?\d) )                          # 10 to 14, 10-14
      | ,? {_S} (?: and/or | and\b | or\b | & | {_READ_WITH} )      # 302 read with 34
      | [,/] )                                                      # 302/34
    {_S}
    """,
    re.X,
)
_MORE_SUBDIVISIONS = re.compile(rf"{_S}(?:,|and|or|&|to){_S}(?=\([\da-z]{{1,4}}\)){_SUBDIVISIONS}")
_COUNTED = r"""years? months? days? hours? per\s?cent % others persons accused witnesses
    January February March\b April May\b June July August September October November December"""
_RULE_OF_ORDER = re.compile(rf"[\s,]{{0,4}}(?:(?i:rules?)|[Rr]r?)\.?{_S}(?=\d)")
_ORDER_OF_RULE = re.compile(rf"\s{{1,3}}of\s{{1,3}}(?i:order){_S}")
_PART_OF = re.compile(rf"{_SUBDIVISIONS}(?:{_MORE_SUBDIVISIONS.pattern}){{0,6}}")
_NAMED_SCHEDULE = re.compile(r"Schedule(?<=[a-z] Schedule)")
_MAX_RANGE = 60  # provisions
_MAX_LIST_LENGTH = 60  # provisions


@dataclass
class ProvisionList:
    """The span of a list such as "sections 3 and 4", its kind ("section", "article" and so on) and its numbers."""

    start: int
    end: int
    kind: str
    numbers: list[str]


@cache
def _number(style: ActStyle) -> re.Pattern[str]:
    """Return the pattern for one provision's number, with its suffix and subdivisions."""
    not_suffixes = "|".join([r"OF\b", *style.not_suffixes])
    return re.compile(
        rf"""
        (?P<digits>\d{{1,4}})
        (?! \d | ,\d{{3}} (?:/-|,\d{{3}}/-) | \.\d\d?\.\d | (?:st|nd|rd|th)\b )     # no sum, date or ordinal
        (?: (?: \s?[-–]\s? (?= [A-H]{{1,3}}\b | {_LATER_LETTERS} ) | -\s?         # 304 - B, 498-A
              | \s (?= [A-H]\b (?![.'’]\s?[A-Z] | \s?&\s?[A-Z]) (?!\s[a-z]{{4}}) ) # 304 B, but not 34 A&C Act
              | \s (?= [A-H]{{2,3}}\b (?!\.?\s?(?:Act|Rules)) )                    # 80 HHC
              | \s (?= {_LATER_LETTERS} )                                         # 80 IA
              | (?<=\d\d) \( (?=[A-H]\)) )?                                       # 498(A)
            (?P<suffix> (?!{not_suffixes}) (?: [A-Z]{{1,3}} | JJAA | (?<!\s)[a-h] ) (?! [A-Za-z] | \.\s?[A-Z]\. ) )
            (?: (?<=\([A-H]) \) )? )?
        {_SUBDIVISIONS} (?: ,?\s? \(? Part[\s-] I{{1,2}}\b \)? )?                  # 304 Part II
        """,
        re.X,
    )


@cache
def _not_a_section(style: ActStyle) -> re.Pattern[str]:
    """Return the pattern for what follows a number that only seems to continue a list: "section 302, 3 years later"."""
    return re.compile(rf"\s{{0,3}}(?:{'|'.join([*_COUNTED.split(), *style.not_after_a_section])})")


def find_provisions(text: str, style: ActStyle) -> list[ProvisionList]:
    """Return the lists of provisions in a cleaned text, in order."""
    found = list(_ordinal_schedules(text))
    position = 0
    for head in _HEAD.matches(text):
        if head.start() < position:
            continue
        listed = _read(text, head, style)
        if listed:
            found.append(listed)
        position = listed.end if listed else head.end()
    return sorted(found, key=lambda listed: listed.start)


def _ordinal_schedules(text: str) -> Iterator[ProvisionList]:
    """Yield the schedules that are named as "the First Schedule" is."""
    for match in _NAMED_SCHEDULE.finditer(text):
        word = text[max(0, match.start() - 10) : match.start() - 1].rsplit(" ", 1)[-1]
        if word.lower() in _ORDINALS:
            number = f"Schedule {_ORDINALS.index(word.lower()) + 1}"
            yield ProvisionList(match.start() - len(word) - 1, match.end(), "schedule", [number])


def _read(text: str, head: re.Match[str], style: ActStyle) -> ProvisionList | None:
    """Return the list that a word such as "sections" opens, or None."""
    kind = head.lastgroup or ""
    if kind == "part":
        # "Sub-section (2) of section 5" is a mention of section 5.
        part = _PART_OF.match(text, head.end())
        link = re.compile(r"\s{1,3}(?:of|to)\s{1,3}").match(text, part.end()) if part else None
        whole = _HEAD.match(text, link.end()) if link else None
        listed = _read(text, whole, style) if whole and whole.lastgroup != "part" else None
        return listed and ProvisionList(head.start(), listed.end, listed.kind, listed.numbers)
    if kind in ("order", "schedule"):
        return _read_numeral(text, head, kind, style)
    numbers, end = read_numbers(text, head.end(), style, plural=head[kind].lower().rstrip(".").endswith("s"))
    # "S1" is an exhibit, and "gave us 10" no "u/s".
    if not numbers or head[0] == "S" or head[kind].lower() == "us":
        return None
    if kind == "rule" and (link := _ORDER_OF_RULE.match(text, end)) and (order := _numeral(text, link.end(), style)):
        rules = [f"Order {order[0]} Rule {number}" for number in numbers]
        return ProvisionList(head.start(), order[1], "order", rules)
    if kind in ("rule", "regulation"):
        numbers = [f"{kind.title()} {number}" for number in numbers]
    return ProvisionList(head.start(), end, kind, numbers)


def _numeral(text: str, position: int, style: ActStyle) -> tuple[str, int] | None:
    """Return the Roman or Arabic number of an Order or a Schedule, in figures, and where it ends; or None."""
    match = _ROMAN.match(text, position) or _number(style).match(text, position)
    if not match:
        return None
    value = int(match["digits"]) if match["digits"].isdigit() else roman_value(match["digits"])
    suffix = match["suffix"] or ""
    if suffix == "R":
        return str(value), match.end("digits")
    return (f"{value}{suffix.upper()}", match.end()) if value < 60 else None


def _read_numeral(text: str, head: re.Match[str], kind: str, style: ActStyle) -> ProvisionList | None:
    """Return the Order, with any Rules of it, or the Schedule that `head` opens; or None."""
    numeral = _numeral(text, head.end(), style)
    if not numeral:
        return None
    name, end = f"{kind.title()} {numeral[0]}", numeral[1]
    if kind == "order" and (rule := _RULE_OF_ORDER.match(text, end)):
        numbers, end = read_numbers(text, rule.end(), style, plural=True)
        return ProvisionList(head.start(), end, kind, [f"{name} Rule {n}" for n in numbers] or [name])
    # "The order 5 years ago" and "this order I" are no Orders of the Code.
    if head[kind].islower() and not re.match(r",?\s(?:of the Code|of C|C\.?P\.?C)", text[end : end + 14]):
        return None
    return None if "No" in head[0] else ProvisionList(head.start(), end, kind, [name])


def read_numbers(text: str, position: int, style: ActStyle, plural: bool) -> tuple[list[str], int]:
    """Return the provisions in a list such as "302/34, 498-A and 50 to 55", and where the list ends.

    A dash makes a range only if the list is `plural`.
    """
    numbers: list[str] = []
    end, is_range = position, False
    while len(numbers) < _MAX_LIST_LENGTH and (match := _number(style).match(text, position)):
        value = int(match["digits"])
        if value == 0 or value > 999 or (numbers and _not_a_section(style).match(text, match.end())):
            break
        if is_range and numbers[-1].isdigit() and 0 < value - int(numbers[-1]) <= _MAX_RANGE:
            numbers += [str(between) for between in range(int(numbers[-1]) + 1, value)]
        numbers.append(f"{value}{(match['suffix'] or '').upper()}")
        end = match.end()
        for _ in range(_MAX_LIST_LENGTH):
            if not (more := _MORE_SUBDIVISIONS.match(text, end)) or more.end() == end:
                break
            end = more.end()
        separator = _SEPARATOR.match(text, end)
        if not separator or (separator["range"] in ("-", "–") and not plural):
            break
        position, is_range = separator.end(), bool(separator["range"])
    return list(dict.fromkeys(numbers)), end
