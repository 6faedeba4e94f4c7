"""Expanding a party that a draft calls by an acronym, such as BALCO for the Bharat Aluminium Company."""

import re
from dataclasses import replace

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parties import split_title
from legalsim.citations.names import thresholds
from legalsim.citations.names.parties import is_acronym_of
from legalsim_plugin.authorities.authority import Authorities

_ACRONYM = re.compile(r"(?P<letters>(?:[A-Z]\.?){3,7})(?: (?:Ltd|Limited)\.?)?(?: (?:&|and) (?:Ors|Anr)\.?)?")


def expand_acronym(authorities: Authorities, mention: CaseMention) -> CaseMention:
    """Return the mention with an acronym replaced by the title that it stands for, or unchanged if there is none.

    The title is sought in the case that has the mention's citation or, failing that, in those with its other party.
    """
    parties = [mention.first, mention.second]
    side = next((side for side, party in enumerate(parties) if mention.second and _ACRONYM.fullmatch(party)), None)
    if side is None:
        return mention
    matcher = authorities.matcher
    letters = re.findall("^[A-Z.]+", parties[side])[0].replace(".", "").lower()
    other = matcher.fold(parties[1 - side])
    numbers = [number for key in mention.citations for number in authorities.with_citation(key)]
    if not numbers and matcher.is_distinctive(other):
        numbers = matcher.shortlist(other)
    for number in numbers:
        title = split_title(authorities[number].record.label)
        words = re.findall("[a-z]+", title[side].lower())
        similarity = matcher.party_similarity(other[0], matcher.fold(title[1 - side])[0])
        is_spelled_out = len(words) > 1 and words[0] != letters
        if is_spelled_out and similarity >= thresholds.ACRONYM_OTHER_PARTY and is_acronym_of(letters, words):
            return replace(mention, first=title[0], second=title[1])
    return mention
