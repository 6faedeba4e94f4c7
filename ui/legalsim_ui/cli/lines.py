"""Cases and their treatment, as lines for a terminal."""

import shutil
import textwrap
from typing import TYPE_CHECKING

from legalsim.text.dates import long_date

if TYPE_CHECKING:
    from legalsim_plugin.results import ProbablyCited, Reference, Treatment

_WIDEST, _INDENT = 110, " " * 4


def indented(text: str, mark: str = "") -> str:
    width = min(_WIDEST, shutil.get_terminal_size().columns)
    return textwrap.fill(text, width, initial_indent=_INDENT + mark, subsequent_indent=_INDENT + " " * len(mark))


def named(case: "Reference | ProbablyCited", day_first: bool) -> str:
    return f"{case.title} ({long_date(case.date, day_first) if case.id else 'text not held'}) [{case.key}]"


def treatment_lines(treatments: list["Treatment"], mark: str = "! ") -> list[str]:
    lines = []
    for one in treatments:
        place = ", ".join(filter(None, [(one.source or one.by).id, one.paragraph and f"para {one.paragraph}"]))
        lines.append(indented(f"{one.summary} [{place}]: “{one.sentence}” {one.note or ''}", mark))
    return lines
