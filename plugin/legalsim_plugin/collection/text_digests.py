"""The hash by which a collection knows a text, and its use to find damaged texts in formats 1 to 3."""

import zlib
from collections.abc import Callable
from enum import Enum

from legalsim.arrays.strings import hashes
from legalsim.case import Case


def text_digest(text: str, title: str = "", date: str = "") -> int:
    """Return a hash that is the same for two copies of one text, however their lines are broken.

    `title` and `date` are as written in the table row that held the text, if one did. Rows of one table can share a
    standard order's wording and still be different cases.
    """
    lines = map(_single_spaced, text.split("\n"))
    return int(hashes([" ".join([title, date, *filter(None, lines)])])[0])


def _single_spaced(line: str) -> str:
    """Most lines are so already, and to see that is much quicker than to split them."""
    return line.strip() if line.isprintable() and "  " not in line else " ".join(line.split())


class TextState(Enum):
    """What can be shown of a text that has no checksum."""

    WHOLE = "it matches its digest"
    SAME_TERMS = "its digest cannot be worked out again, and it still gives the terms that were stored for it"
    DAMAGED = "it has changed"


def state_of_text(
    text: str, digest: int, case: Case, given: tuple[str, ...] | None, has_its_terms: Callable[[], bool]
) -> TextState:
    """Return whether a text in an older format is as it was stored. `given` is as in `Origin`.

    The digest of a table's row covers its title and date as they were written, which were not always kept.
    """
    headings = dict.fromkeys((title, date) for title in ("", case.title or "") for date in ("", case.date or ""))
    if any(text_digest(text, title, date) == digest for title, date in headings):
        return TextState.WHOLE
    may_be_from_a_table = given is None or "title" in given or "date" in given
    return TextState.SAME_TERMS if may_be_from_a_table and has_its_terms() else TextState.DAMAGED


def remembering(is_whole: Callable[[int, str], bool]) -> Callable[[int, str], bool]:
    """Return a version of a slow check of a row's text that does not check the same text twice."""
    passed: dict[int, int] = {}

    def check(row: int, text: str) -> bool:
        checksum = zlib.crc32(text.encode())
        if passed.get(row) != checksum and is_whole(row, text):
            passed[row] = checksum
        return passed.get(row) == checksum

    return check
