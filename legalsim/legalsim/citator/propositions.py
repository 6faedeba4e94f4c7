"""The proposition for which a judgment cites a case, in the judgment's own words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from legalsim.citations.cases.mentions import CaseMention
from legalsim.text.passages import sentence_around

_SHORTEST, _LONGEST = 60, 600  # characters
_HELD_THAT = re.compile(
    r"""
    [^"“\n]{0,130}? \b (?: held | observed | ruled | opined | laid\ down | stated | reiterated | emphasi[sz]ed
                         | explained | clarified | pointed\ out | view | authority\ for\ the\ proposition )
    [^."“\n]{0,30}? \ that \ (?=\w)
    """,
    re.X,
)
_SEE = re.compile(
    r"""
      [(\[] \s? (?: (?: [Ss]ee | [Vv]ide | [Rr]efer ) \b [\w\s:.,-]{0,20} )? $     # "(see also", or a bare bracket
    | \b (?: See | Vide ) \b [\w\s:,]{0,8} $
    """,
    re.X,
)
_SEE_REACH, _LIST_GAP = 30, 60  # characters before a mention, and between two mentions of one list


class Proposition(NamedTuple):
    start: int
    end: int
    places: range
    """The mentions that are cited for it."""


def proposition_at(text: str, mentions: Sequence[CaseMention], place: int) -> Proposition | None:
    """As in "in A v. B it was held that ...", and "... (see A v. B; C v. D)". It names no case and quotes none."""
    mention, following = mentions[place], place + 1
    if see := _SEE.search(text, max(0, mention.start - _SEE_REACH), mention.start):
        end = see.start()
        while end and text[end - 1] in " .\n":
            end -= 1
        start = sentence_around(text, max(0, end - 2), max(0, end - 1), _LONGEST)[0]
        while following < len(mentions) and mentions[following].start - mentions[following - 1].end < _LIST_GAP:
            following += 1
        names_a_case = place > 0 and mentions[place - 1].end > start
    elif held := _HELD_THAT.match(text, mention.end):
        start, end = held.end(), sentence_around(text, held.end(), held.end() + 1, _LONGEST)[1]
        names_a_case = following < len(mentions) and mentions[following].start < end
    else:
        return None
    if names_a_case or end - start < _SHORTEST or re.search('["“”]', text[start:end]):
        return None
    return Proposition(start, end, range(place, following))
