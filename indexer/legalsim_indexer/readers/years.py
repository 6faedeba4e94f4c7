"""Read a span of years as a user types it."""

import re

from legalsim.errors import InputError

ALL_YEARS = range(10_000)


def read_years(typed: str | None) -> range:
    """Return the years in "2020", "2015..2025" or "2015..", or all years for None. Raise InputError otherwise."""
    if not typed:
        return ALL_YEARS
    found = re.fullmatch(r"([12]\d{3})?(\.\.|-)?([12]\d{3})?", typed.strip())
    if not found or not (found[1] or found[3]) or (found[1] and found[3] and (not found[2] or found[1] > found[3])):
        raise InputError(f"'{typed}' is no span of years. Write 2020, 2015..2025 or 2015.. instead.")
    return range(int(found[1] or 0), int(found[3] or (9999 if found[2] else found[1])) + 1)
