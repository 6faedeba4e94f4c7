"""Dates as Indian courts write them, with the day first."""

from functools import partial

from legalsim.text import dates

parse_date = partial(dates.parse_date, day_first=True)
dates_in = partial(dates.dates_in, day_first=True)
opening_date = partial(dates.opening_date, day_first=True)
