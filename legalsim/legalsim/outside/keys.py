"""The key of a case that is not held. It says what it stands for, so that it outlasts any build.

It is the case's citation. A case that is never cited with one has its name, as in "Rao v Das (1932, no citation)".
"""

import re

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parties import split_title

_NAME_KEY = re.compile(
    r"""
    (?P<title> .+ ) \ \( (?: (?P<year>\d{4}) ,\ )? no\ citation \)
    (?: ~\d+ )?             # the second case of that name
    """,
    re.X,
)


def name_key(title: str, year: int) -> str:
    return f"{title or 'Unnamed'} ({year}, no citation)" if year else f"{title or 'Unnamed'} (no citation)"


def mention_in(key: str) -> CaseMention | None:
    """What a key that is a name says. None for anything else."""
    found = _NAME_KEY.fullmatch(key)
    return CaseMention(0, 0, *split_title(found["title"]), year=int(found["year"] or 0)) if found else None
