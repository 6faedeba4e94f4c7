"""Judgments of which only the month or the year is known. The table of days has the first day of that period."""

import numpy as np

from legalsim.text.dates import ONE_MONTH, ONE_YEAR
from legalsim_plugin.collection.parts import Inventory


def last_day_of(inventory: Inventory, row: int) -> int:
    """Return the latest day on which a judgment can have been decided, as YYYYMMDD, or 0 if it has no date."""
    day = int(inventory.cases.days[row])
    return inventory.records.case(row).last_day if day % ONE_MONTH == 1 else day


def rows_that_may_be_later(inventory: Inventory, day: int) -> list[int]:
    """Return the judgments whose month or year begins by a day, but ends after it."""
    starts = (day - day % ONE_MONTH + 1, day - day % ONE_YEAR + ONE_MONTH + 1)
    rows = np.flatnonzero(np.isin(inventory.cases.days, starts) & (inventory.cases.days <= day))
    return [row for row in rows.tolist() if last_day_of(inventory, row) > day]
