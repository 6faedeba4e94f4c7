"""Normalising ("folding") a case name, so that different printings of it are equal or nearly so.

Collections store folded titles, so a change to what these functions return is a change of format.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from legalsim.citations.cases.parties import split_title
from legalsim.jurisdiction import Jurisdiction

_INITIALS = re.compile(r"\b(?:[a-z]\b[.\s&]{0,3}){2,}")  # "u.p.", "j & k"
_CONTRACTION = re.compile(r"\b\w+['’]\w+")  # "comm'r"
_NO_PART_OF_A_NAME = re.compile(
    r"""
      (?<=[a-z]{3}) \d+ \b            # the footnote's mark in "india12"
    | \b m/s \b | \b [sdw]/o \b       # Messrs; son, daughter or wife of
    | ['’] s? \b                      # a possessive
    | \( (?: p | d | i | ii | \d ) \.? \)   # (P) Ltd., (D) by LRs, (II)
    """,
    re.X,
)


class Party(NamedTuple):
    """One side of a case name, folded: its distinct words in order, and its initials run together."""

    words: tuple[str, ...]
    initials: str


Name = tuple[Party, Party]
"""A folded case name. The second party has no words in a short form, or in a title such as "In re Berubari"."""


def fold_party(name: str, jurisdiction: Jurisdiction) -> Party:
    """Return a party in lower case, with abbreviations expanded, noise such as "Ors." dropped and spelling folded."""

    def without_apostrophe(word: re.Match[str]) -> str:
        return jurisdiction.party_abbreviations.get(word[0].replace("’", "'"), word[0])

    name = name.lower()
    if "'" in name or "’" in name:
        name = _CONTRACTION.sub(without_apostrophe, name)
    name = _NO_PART_OF_A_NAME.sub(" ", name)

    def close_up(run: re.Match[str]) -> str:
        """Initials that are an abbreviation, as in "State of U.P.", become one word."""
        joined = re.sub(r"\W", "", run[0])
        is_state = name.endswith(("of ", "of  "), 0, run.start()) or len(joined) > 2 or run.end() == len(name)
        return f"{joined} " if joined in jurisdiction.party_abbreviations and is_state else run[0]

    words: list[str] = []
    initials = ""
    for word in re.findall(r"[^\W_]+", _INITIALS.sub(close_up, name.replace("co-op", "coop"))):
        if len(word) == 1:
            initials += word
        elif word not in jurisdiction.party_noise:
            words += jurisdiction.party_abbreviations.get(word, word).split()
    if not words and initials:
        return Party((initials,), "")
    return Party(tuple(dict.fromkeys(map(jurisdiction.fold_word, words))), initials)


def fold_name(first: str, second: str, jurisdiction: Jurisdiction) -> Name:
    """Return the folded name of a case with these two parties. The second may be empty."""
    return fold_party(first, jurisdiction), fold_party(second, jurisdiction)


def fold_title(title: str, jurisdiction: Jurisdiction) -> Name:
    """Return the folded name of a title such as "Rao v Das"."""
    return fold_name(*split_title(title), jurisdiction)


def words_of(name: Name) -> tuple[str, ...]:
    """Return the words of both parties, in order."""
    return name[0].words + name[1].words


def as_one_party(name: Name) -> Party:
    """Return a name as if it had no "v": all of its words, with the first party's initials."""
    return Party(words_of(name), name[0].initials)


@lru_cache(maxsize=1 << 14)
def consonants(word: str) -> str:
    """Return a folded word's first letter and its consonants, on which different transliterations mostly agree."""
    return re.sub(r"(.)\1+", r"\1", word[0] + re.sub("[aeiou]", "", word[1:]))
