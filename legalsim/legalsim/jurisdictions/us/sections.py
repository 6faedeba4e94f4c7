"""The patterns for the numbers of sections, and reading a list of them such as "§§ 1981–1983, 1988(b)"."""

import re

SECTION = r"""
    \d{1,6} (?: [-–] \d{1,3} (?=\.\d) )? (?: \.\d{1,5} )? (?: [A-Za-z]{1,3} \d? )?      # 1983, 128-1.5004, 240.14a
    (?: [-–] (?: \d{1,5} (?:\.\d{1,5})? | \.\d{1,5} ) [A-Za-z]? )? \b                   # 2000e-2, 541.100-.200
"""
SUBSECTIONS = r"(?: \s? \( (?:[A-Za-z]{1,4}|\d{1,3}) \) (?: [-–] (?=\() )? )*"
SECTION_SIGN = r"(?: §\s?§? | (?i: sections? | secs?\. | ss?\. (?=\s?\d) ) )"
_REMARK = r"(?: \s (?i:notes?) \b | ,? \s et\ seq\.? | \s \( [a-z][^()\d]{3,50} \) (?= [,;]\s\d ) )?"
NEXT = r"""
    (?: \s* (?: , | ,?\s (?:and|or|to|through|&) ) \s+
        (?: § \s? (?! [\w.–-]+ (?: \s? \(\w+\) )* \s+ of \b ) )? )      # and not "§ 504 of" another Act
"""
NO_SECTION = r"(?! \s* [A-Z]\w*\. | \s (?: U\.?\s?S\.?\s?C | CFR | ILCS | days | years | months | percent ) )"
"""A number before "U.S.C." or "Stat." opens the next citation, and is no section of this one."""
SECTIONS = rf"""
    (?P<sections> {SECTION} {SUBSECTIONS} {_REMARK}
                  (?: {NEXT} (?: (?> {SECTION} ) {NO_SECTION} {SUBSECTIONS} {_REMARK}
                               | \( \w{{1,2}} \) {SUBSECTIONS} ) ){{0,12}} )
"""
_ONE_SECTION = re.compile(rf"(?P<number> {SECTION} ) (?P<note> \s+ (?i:notes?) \b )?", re.X)
_RANGE = re.compile(r"(?P<first>(?P<part>\d+)(?P<point>\.\d+)?(?P<letter>[a-z])?)-(?P<last>[\d.]+[a-z]?)")


def _ends_of_range(number: str) -> list[str]:
    """Return the two ends of a range such as "3729-30", or the number alone if its hyphen is part of it."""
    found = _RANGE.fullmatch(number)
    if not found:
        return [number]
    first, last = found["first"], found["last"]
    if found["point"]:
        if "." not in last:
            return [number]
        return [first, found["part"] + last if last.startswith(".") else last]
    if found["letter"] or not last.isdecimal():
        is_a_range = last.rstrip("abcdefghijklmnopqrstuvwxyz") == found["part"]
        return [first, last] if is_a_range else [number]
    last = first[: max(0, len(first) - len(last))] + last
    return [first, last] if int(last) > int(first) else [number]


def read_sections(sections: str) -> list[str]:
    """Return the section numbers in a list. "3729-3730" is two sections, "2000e-2" is one, and so is "1350 note"."""
    numbers = []
    for found in _ONE_SECTION.finditer(re.sub(r"\([^()]*\)", "", sections)):
        ends = _ends_of_range(found["number"].replace("–", "-"))
        ends = [number.lower() if len(number) > 4 else number for number in ends]
        numbers += [*ends[:-1], f"{ends[-1]} note" if found["note"] else ends[-1]]
    return list(dict.fromkeys(numbers))
