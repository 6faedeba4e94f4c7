"""Parties that lawyers call by an acronym, such as BALCO for the Bharat Aluminium Company."""

import re
from dataclasses import replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parties import split_title
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.lookup.authorities import authorities_of
from legalsim_plugin.lookup.cases import rows_of_citation
from legalsim_plugin.lookup.outside import outside_holders
from legalsim_plugin.lookup.resolving import resolver_of

_ACRONYM = re.compile(r"(?P<letters>(?:[A-Z]\.?){3,7})(?: (?:Ltd|Limited)\.?)?(?: (?:&|and) (?:Ors|Anr)\.?)?")
_LEFT_OUT = frozenset("of and for the".split())
_LONGEST_SYLLABLE = 3  # letters that one word may give
_SAME_PARTY = 0.6  # of similarity


def stands_for(letters: str, words: list[str]) -> bool:
    """Whether the letters are the openings of the first words, one after another."""
    if not letters or not words:
        return not letters
    if words[0] in _LEFT_OUT and stands_for(letters, words[1:]):
        return True
    lengths = range(1, min(_LONGEST_SYLLABLE, len(letters)) + 1)
    return any(words[0].startswith(letters[:size]) and stands_for(letters[size:], words[1:]) for size in lengths)


def spelled_out(snapshot: Snapshot, mention: CaseMention) -> CaseMention:
    """By the case that has its citation or, if it gives none, by those that have its other party."""
    parties = [mention.first, mention.second]
    side = next((side for side, party in enumerate(parties) if mention.second and _ACRONYM.fullmatch(party)), None)
    if side is None:
        return mention
    resolver, authorities = resolver_of(snapshot), authorities_of(snapshot)
    letters, other = re.findall("^[A-Z.]+", parties[side])[0].replace(".", "").lower(), resolver.fold(parties[1 - side])
    numbers = [
        one for key in mention.citations for one in rows_of_citation(snapshot, key) or outside_holders(snapshot, key)
    ]
    if not numbers and resolver.matcher.is_distinctive(other):
        numbers = resolver.matcher.shortlist(other)
    for number in numbers:
        title = split_title(authorities.case(number).label)
        words = re.findall("[a-z]+", title[side].lower())
        is_its_other_party = resolver.matcher.parties(other[0], resolver.fold(title[1 - side])[0]) >= _SAME_PARTY
        if len(words) > 1 and words[0] != letters and is_its_other_party and stands_for(letters, words):
            return replace(mention, first=title[0], second=title[1])
    return mention
