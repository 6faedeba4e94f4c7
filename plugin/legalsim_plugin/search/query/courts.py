"""Finding the courts that a query names by an abbreviation, such as "9th Cir.", "S.D.N.Y." or "Bom"."""

import re
from collections import defaultdict
from functools import cache

from legalsim.jurisdiction import Jurisdiction

_WORD = re.compile(r"\s*[^\s()\"]+")
_MAX_WORDS = 8  # in an abbreviation


def _squeezed(words: str) -> str:
    return re.sub(r"(?<=[23])[nr]d", "d", re.sub(r"[\W_]", "", words.lower()))


@cache
def _names_by_abbreviation(jurisdiction: Jurisdiction) -> dict[str, list[str]]:
    names = defaultdict(list)
    for court in jurisdiction.courts:
        for abbreviation in {_squeezed(words) for words in (court.abbreviation or court.code, *court.spellings)}:
            names[abbreviation].append(court.name)
    return dict(names)


def courts_abbreviated(words: str, jurisdiction: Jurisdiction) -> list[str]:
    """Return the names of the courts that have this abbreviation, whatever its stops, spaces and capitals."""
    return _names_by_abbreviation(jurisdiction).get(_squeezed(words), [])


def end_of_abbreviation(query: str, start: int, jurisdiction: Jurisdiction) -> int | None:
    """Return where the longest abbreviation of a court that begins at an offset ends, or None if there is none.

    A plain word in lower case does not lengthen one that is already whole.
    """
    end, position = None, start
    for _ in range(_MAX_WORDS):
        if not (word := _WORD.match(query, position)):
            break
        position = word.end()
        is_abbreviated = end is None or not word[0].islower() or "." in word[0]
        if is_abbreviated and courts_abbreviated(query[start:position], jurisdiction):
            end = position
    return end
