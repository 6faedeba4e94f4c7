"""Formats text for a terminal."""

import shutil
import textwrap
from typing import TYPE_CHECKING

from legalsim.text.dates import long_date

if TYPE_CHECKING:
    from legalsim_plugin.results import ProbablyCited, Reference

_MAX_WIDTH = 110  # characters
_INDENT = " " * 4


def indented(text: str, prefix: str = "") -> str:
    """Return the text wrapped to the terminal's width and indented, with `prefix` before its first line."""
    width = min(_MAX_WIDTH, shutil.get_terminal_size().columns)
    return textwrap.fill(text, width, initial_indent=_INDENT + prefix, subsequent_indent=_INDENT + " " * len(prefix))


def case_label(case: "Reference | ProbablyCited", day_first: bool) -> str:
    """Return a case's title, date and key on one line."""
    return (
        f"{case.title} ({long_date(case.date, day_first) if case.id else 'text not in this collection'}) [{case.key}]"
    )
