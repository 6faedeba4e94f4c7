"""Patterns that show a sentence to be about the court below, from a jurisdiction's names for such courts."""

import re
from dataclasses import dataclass
from functools import cache

from legalsim.jurisdiction import Jurisdiction


@dataclass(frozen=True)
class LowerCourts:
    """The patterns that find the courts below in a masked sentence."""

    as_a_source: re.Pattern[str]
    """One whose words, if they are quoted, are from the decision under appeal."""
    speaks: re.Pattern[str]
    """As in "the High Court, after hearing them, held"."""


@cache
def lower_courts(jurisdiction: Jurisdiction) -> LowerCourts:
    """Return the patterns for a jurisdiction's lower courts."""
    style = jurisdiction.citation_style
    as_a_source = rf"{style.courts_below} | {style.benches_below} | [Tt]rial\ [Cc]ourt"
    named = f"{as_a_source} | {style.full_bench}"
    speaks = rf"""
        \b (?: {named} | Commission ) (?!\ of\ this) [^§]{{0,80}}?
        \b (?: held | holding | observed | opin\w+ | view | concluded | found | thought | felt | decided ) \b
        """
    return LowerCourts(*(re.compile(pattern, re.X) for pattern in (as_a_source, speaks)))
