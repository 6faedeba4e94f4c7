"""The size of the bench that decided a case, where the words that cite it say so."""

import re

_SIZES = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen".split()
LARGEST_BENCH = len(_SIZES)
_SIZE = rf"(?P<size> {'|'.join(_SIZES)} | \d\d? )"
_BENCH = rf"""
    \b (?: {_SIZE} [\s-]+ (?: learned\s | hon\W?ble\s )? (?: judges? | members? ) ['’]? [\s-]+
           (?: constitution(?:al)?\s | larger\s | full\s | division\s )? bench                   # seven-Judge Bench
         | bench\ (?: consisting\ | comprising\ )? of \s {_SIZE.replace("size", "later_size")} \s
           (?: learned\s | hon\W?ble\s )? judges )                                               # Bench of seven Judges
"""
_BEFORE = re.compile(
    rf"""{_BENCH}
    (?: \s (?:decision|judge?ment) )? (?: \s of \s (?: this | the\ \w+ ) \s court )?
    ,? \s (?: (?:rendered|reported)\s )? in \s (?: the\ (?:case|matter)\ of\s )? \s* $
    """,
    re.I | re.X,
)
_AFTER = re.compile(rf"""[\s,)\]]* (?: \(supra\) [\s,]* )? (?: an? | the ) \s {_BENCH}""", re.I | re.X)
_OPENS_WITH_IN = re.compile(r"\bIn\s+(?:the case of\s+)?$")
_REACH = 110  # characters


def stated_bench(text: str, start: int, end: int) -> int:
    """As in "a seven-Judge Bench in A v. B" and "In A v. B, a Bench of seven Judges". 0 if it is not stated."""
    low = max(0, start - _REACH)
    found = _BEFORE.search(text, low, start) if "ench" in text[low:start] else None
    if not found and "ench" in text[end : end + _REACH] and _OPENS_WITH_IN.search(text, low, start):
        found = _AFTER.match(text, end)
    if not found:
        return 0
    size = (found["size"] or found["later_size"]).lower()
    number = int(size) if size.isdigit() else _SIZES.index(size) + 1
    return number if number <= LARGEST_BENCH else 0
