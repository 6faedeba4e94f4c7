"""Find the opinions that a court has since replaced, which CourtListener keeps beside the current ones."""

import re
from typing import NamedTuple

from legalsim.errors import InputError
from legalsim.jurisdiction import Jurisdiction
from legalsim_indexer.readers.publishers.decision import Part, text_of
from legalsim_indexer.readers.publishers.records import Fields

_RUN_LENGTH = 4  # words
_MIN_SHARED_RUNS = 0.6  # of the shorter text's, for two texts to be versions of one opinion


class Superseded(NamedTuple):
    """An opinion that is left out because the opinion `main_id` has replaced it."""

    path: str
    id: str
    main_id: str
    part: Part

    def is_in(self, text: str, jurisdiction: Jurisdiction) -> bool:
        """Return whether a text has all the words of this opinion, in their order."""
        try:
            own = "".join(re.findall(r"\w+", text_of(self.part, jurisdiction)))
        except (InputError, RecursionError):
            return False
        return bool(own) and own in "".join(re.findall(r"\w+", text))


def _runs(words: str) -> set[tuple[str, ...]]:
    plain = re.findall(r"\w+", re.sub(r"<[^<>]*>", " ", words).lower())
    return set(zip(*(plain[shift:] for shift in range(_RUN_LENGTH)), strict=False))


def unstated_main_version(opinion: Fields, cluster: list[Fields]) -> str:
    """Return the id of the opinion in its cluster that has replaced one whose record does not say, or "".

    The bulk table has no column for the main version. But CourtListener empties a superseded opinion's
    `html_with_citations`, so one that lacks it is superseded by one of its type that has it and much the same words.
    """
    if opinion["states its version"] or opinion["has links"]:
        return ""
    for other in cluster:
        if other["has links"] and other["type"] == opinion["type"] and other["id"] != opinion["id"]:
            own, others = _runs(opinion["words"]), _runs(other["words"])
            if own and others and len(own & others) >= _MIN_SHARED_RUNS * min(len(own), len(others)):
                return other["id"]
    return ""
