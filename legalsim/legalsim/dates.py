"""Dates as judgments and spreadsheets write them."""

import datetime
import re

from legalsim.errors import InputError

_MONTHS = "january february march april may june july august september october november december".split()
_ORDINAL = r"(?:\s?(?:st|nd|rd|th))?"
_GAP = r"[\s,./-]{0,4}"
_DAY_MONTH = rf"(?P<d1>\d\d?){_ORDINAL}(?:\s+day)?(?:\s+of)?{_GAP}(?P<m1>[a-z]{{3,9}}){_GAP}(?P<y1>\d{{4}})"
_MONTH_DAY = rf"(?P<m2>[a-z]{{3,9}}){_GAP}(?P<d2>\d\d?){_ORDINAL}[\s,./-]{{1,4}}(?P<y2>\d{{4}})"
_YEAR_FIRST = r"(?P<y3>\d{4})[-/.]?(?P<m3>\d\d|(?<=[-/.])\d)[-/.]?(?P<d3>\d\d?)(?:[T ]\d\d?:[\d:.+Z -]*)?"
_NUMERIC = r"(?P<d4>\d\d?)[-/.] ?(?P<m4>\d\d?)[-/.] ?(?P<y4>\d{4})(?:,? \d\d?:[\d:. apm]*)?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?(?:(?:this )?the\s+)?"
_DATE = re.compile(rf"{_WEEKDAY}(?:{_DAY_MONTH}|{_MONTH_DAY}|{_YEAR_FIRST}|{_NUMERIC})", re.I)


def parse_date(text: str, day_first: bool = True) -> str | None:
    """The ISO form of a string that is one whole date, else None."""
    match = _DATE.fullmatch(" ".join(text.split()).strip(" .,;()[]"))
    if not match:
        return None
    parts = {name[0]: value for name, value in match.groupdict().items() if value}
    day, month = parts["d"], parts["m"].lower()
    if match["d4"] and not day_first:
        day, month = month, day
    if not month.isdigit():
        month = next((str(n) for n, name in enumerate(_MONTHS, 1) if name.startswith(month)), "0")
    try:
        date = datetime.date(int(parts["y"]), int(month), int(day))
    except ValueError:
        return None
    return date.isoformat() if date.year >= 1200 else None


def date_range(text: str) -> tuple[int, int]:
    """The first and last day number of a year, a month (2014-05) or a day that a user typed."""
    if match := re.fullmatch(r"([12]\d{3})(?:-(0[1-9]|1[0-2]))?", text.strip()):
        start = int(match[1]) * 10000
        return (start + int(match[2] or 1) * 100 + 1, start + int(match[2] or 12) * 100 + 31)
    date = parse_date(text)
    if date is None:
        raise InputError(f"'{text}' is not a date. Write it as 2014-05-31, 31 May 2014 or 2014.")
    return day_number(date), day_number(date)


def day_number(date: str | None) -> int:
    """1978-01-25 as 19780125, which sorts as the date does; 0 for an unknown date."""
    return int(date.replace("-", "")) if date else 0


def long_date(date: str | None) -> str:
    if not date:
        return "date unknown"
    year, month, day = date.split("-")
    return f"{int(day)} {_MONTHS[int(month) - 1].title()} {year}"
