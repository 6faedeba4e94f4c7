"""The day on which a case was decided, among those of its filing, hearing, reserving and uploading."""

import re
from collections.abc import Sequence

from legalsim.jurisdictions.india.dates import dates_in, opening_date

_DECISION = r"(?: judge?ment | order | award | decision | pronouncement | delivery | disposal )"
# The surest first. The date follows the label, on its line or alone on the next.
_LABELS = tuple(
    re.compile(rf"(?:{label}) [\s:.−–—-]*", re.I | re.X)
    for label in (
        rf"""\b (?: pronounced | delivered | decided | announced ) (?:\ on\b)?
           | \b date\ of\ (?:hearing\ (?:and|&)\ )? (?:pronouncing\ (?:the\ )?)? (?:the\ )? {_DECISION}
             (?:\ ?(?:/|&|and|of)\ ?{_DECISION})?
           | ^\W* (?: {_DECISION}\ (?:date|on|passed\ on) | passed\ on (?:\ this)? ) \b""",
        rf"""^\W* dated?d? ,? \ (?:\w+\ )? (?:this|the)\b ,? (?:\ the\b)?
           | ^\W* (?=(?:mon|tues|wednes|thurs|fri|satur|sun)day\b)
           | ^ \S+ \ (?:\w+\ )? {_DECISION} \ dated \ ?:
           | ^\W* (?: on\ the | order\ no ) \b""",
        r"^ (?:\d+/)? \W* (?: date | dated | dt ) \b (?! .* \b(?:of\ the|passed|in)\b )",
    )
)
_RESERVED = re.compile(r"reserved?|heard|hearing(?! (?:and|&))|filing|institution|upload|download|impugned", re.I)
_COLUMN_HEADS = re.compile(r"\D*reserved\D*(?:pronounced|delivered)\D*", re.I)


def stated_date(lines: Sequence[str]) -> str | None:
    """Return the ISO date that a header labels as that of the decision, or None."""
    pairs = list(zip(lines, [*lines[1:], ""], strict=False))
    for line, following in pairs:
        if _COLUMN_HEADS.fullmatch(line) and len(dates := dates_in(following)) == 2:
            return dates[1]
    for rank, label in enumerate(_LABELS):
        for place, (line, following) in enumerate(pairs):
            found = label.search(line)
            if not found or re.search(r"\b(?:against|arising|from|by the)\b", line, re.I):
                continue
            # "Date" alone belongs to whatever stands above it.
            if (
                rank == len(_LABELS) - 1
                and place
                and _RESERVED.search(lines[place - 1])
                and not dates_in(lines[place - 1])
            ):
                continue
            rest = line[found.end() :]
            wrapped = opening_date(f"{rest} {following}") if not rest or rank else None
            if date := opening_date(rest) or wrapped:
                return date
    return None
