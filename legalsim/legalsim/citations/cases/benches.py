"""Reading the size of the bench that decided a case, where the words that cite it say so."""

import re
from collections.abc import Mapping

_SIZES = "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen".split()
LARGEST_BENCH = len(_SIZES)
_SIZE = rf"(?P<size> {'|'.join(_SIZES)} | \d\d? )"
_BENCH = rf"""
    \b (?: {_SIZE} [\s-]+ (?: learned\s | hon\W?ble\s )? (?: judges? | members? ) ['’]? [\s-]+
           (?: constitution(?:al)?\s | larger\s | full\s | division\s )? bench                   # seven-Judge Bench
         | bench\ (?: consisting\ | comprising\ )? of \s {_SIZE.replace("size", "later_size")} \s
           (?: learned\s | hon\W?ble\s )? judges )                                               # Bench of seven Judges
"""
_TO_THE_CASE = r"""
    (?: \s (?:decision|judge?ment) )? (?: \s of \s (?: this | the\ \w+ ) \s court )?
    ,? \s (?: (?:rendered|reported)\s )? in \s (?: the\ (?:case|matter)\ of\s )? \s*
"""
_TO_ITS_BENCH = r"[\s,)\]]* (?: \(supra\) [\s,]* )? (?: an? | the ) \s"
_BEFORE, _AFTER = (re.compile(pattern, re.I | re.X) for pattern in (f"{_BENCH}{_TO_THE_CASE}$", _TO_ITS_BENCH + _BENCH))
_LEADS_TO_THE_CASE, _LEADS_TO_ITS_BENCH = (
    re.compile(pattern, re.I | re.X) for pattern in (_TO_THE_CASE, _TO_ITS_BENCH)
)
_OPENS_WITH_IN = re.compile(r"\bIn\s+(?:the case of\s+)?$")
_REACH = 110  # characters


def named_bench(text: str, start: int, end: int, names: Mapping[str, int]) -> int:
    """Return the minimum size of a bench such as "the Constitution Bench in A v. B", beside a mention's span; or 0.

    `names` is a jurisdiction's table of such benches and their minimum sizes.
    """
    low = max(0, start - _REACH)
    for name, min_size in names.items():
        before, after = text.rfind(name, low, start), text.find(name, end, end + _REACH)
        if before >= 0 and _LEADS_TO_THE_CASE.fullmatch(text, before + len(name), start):
            return min_size
        if after >= 0 and _OPENS_WITH_IN.search(text, low, start) and _LEADS_TO_ITS_BENCH.fullmatch(text, end, after):
            return min_size
    return 0


def stated_bench(text: str, start: int, end: int) -> int:
    """Return the size in "a seven-Judge Bench in A v. B" or "In A v. B, a Bench of seven Judges"; or 0."""
    low = max(0, start - _REACH)
    found = _BEFORE.search(text, low, start) if "ench" in text[low:start] else None
    if not found and "ench" in text[end : end + _REACH] and _OPENS_WITH_IN.search(text, low, start):
        found = _AFTER.match(text, end)
    if not found:
        return 0
    size = (found["size"] or found["later_size"]).lower()
    number = int(size) if size.isdigit() else _SIZES.index(size) + 1
    return number if number <= LARGEST_BENCH else 0
