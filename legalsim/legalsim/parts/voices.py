"""Whose words a sentence of a judgment is: the court's, counsel's or a quotation's."""

import re
from collections.abc import Iterator

_QUOTATION_REACH = 5000  # characters
_PARAGRAPH_REACH = 1200  # characters
_LIST_REACH, _MARKER_LENGTH = 20_000, 8  # characters
_LIST_ITEM = re.compile(r"\s*(?:\(?(?:[a-z]|[ivx]{1,4})[.)]|\(\d\d?\))\s")  # "g. ", "(iv) ", "(2) "
QUOTATION_MARK = re.compile(r"""(?P<opens> “ | (?<![^\s:(\[-]) "(?=\ ?[\w(\[.…']) (?<!\w\ "(?=\ )) ) | ["”]""", re.X)
_MARKS = [re.compile(mark) for mark in '“"”']
ARGUMENT = re.compile(
    r"""
    \b (?: submi(?:ts?|tted|tting|ssions?) | conten(?:ds?|ded|ding|tions?) | argu(?:es?|ed|ing|ments?)
         | urg(?:es?|ed|ing) | [Cc]ounsel | Advocate | Attorney | Solicitor | plea(?:ded)? | canvassed
         | criticism | prayed
         | [Aa]ccording\ to\ (?: him | her | them | Mr | Ms | Mrs | Shri | Sri | Dr | the\ (?:appell|respond|petit)\w+ )
         | suggest(?:s|ed|ion) | sought\ to | wants?\ to\ say | invited\ us | on\ behalf\ of
         | (?<=\w\ ) stand (?=\ (?:in|of|taken|is))
         | [Ii]t\ (?:is|was) (?:,\ however,|\ also|\ then)? \ (?:stated|said|pointed\ out) ) \b
    """,
    re.X,
)
COURT_SPEAKS = re.compile(r"\b(?:[Ww]e|[Oo]ur|(?:to|by) us|I(?=,? [a-z])|my)\b")
CONCLUDES = re.compile(
    r"""
    \b (?: [Tt]herefore | [Aa]ccordingly | [Tt]hus | [Hh]ence | [Cc]onsequently | hereby | respect | result
         | In\ (?:view|the\ light)\ of\ the\ (?:above|foregoing|aforesaid) ) \b
    """,
    re.X,
)
ONE_JUDGE_SPEAKS = re.compile(
    r"""
    \b (?: I (?=,?\ [a-z]) (?<! (?:art|ist|ass) \ I )                           # "I think", and not "Part I of"
         | (?:[Ii]n|of) \ my\ (?:\w+\ )? (?: view | opinion | judgment ) )      # "in my humble opinion"
    """,
    re.X,
)


def ends_in_argument(words: str) -> bool:
    arguments = list(ARGUMENT.finditer(words))
    return bool(arguments) and not COURT_SPEAKS.search(words, arguments[-1].end())


class Voices:
    def __init__(self, text: str) -> None:
        self._text = text

    def _marks(self, start: int, end: int) -> Iterator[re.Match[str]]:
        """Looking for each bare character first is many times quicker."""
        for place in sorted(found.start() for bare in _MARKS for found in bare.finditer(self._text, start, end)):
            if mark := QUOTATION_MARK.match(self._text, place, end):
                yield mark

    def quotation_start(self, offset: int) -> int | None:
        """Where the quotation that holds an offset opens. One that is never closed is taken for a stray mark."""
        depth = 0
        for mark in reversed(list(self._marks(max(0, offset - _QUOTATION_REACH), offset))):
            depth += -1 if mark["opens"] else 1
            if depth < 0:
                return mark.start() if self._is_closed(offset) else None
        return None

    def _is_closed(self, offset: int) -> bool:
        depth = 0
        for mark in self._marks(offset, offset + _QUOTATION_REACH):
            depth += 1 if mark["opens"] else -1
            if depth < 0:
                return True
        return False

    def follows_argument(self, offset: int) -> bool:
        """Whether counsel spoke last, in the paragraph or before its list, and so is still the speaker."""
        low = max(0, offset - _PARAGRAPH_REACH)
        before = self._text[max(low, self._text.rfind("\n", low, offset)) : offset]
        return ends_in_argument(before) or (
            not COURT_SPEAKS.search(before) and ends_in_argument(self._lead_in_of_list(offset))
        )

    def _lead_in_of_list(self, offset: int) -> str:
        """If an offset is in a lettered list, the words that bring that in: "His submissions are as under:"."""
        low, high = max(0, offset - _LIST_REACH), offset + _MARKER_LENGTH
        own_line = max(low, self._text.rfind("\n", low, high) + 1)
        if not _LIST_ITEM.match(self._text, own_line, high):
            return ""
        earlier = self._text[low:own_line].split("\n")
        lead_in = next((line for line in reversed(earlier) if line.strip() and not _LIST_ITEM.match(line)), "")
        return lead_in[-_PARAGRAPH_REACH // 4 :]

    def follows_court(self, offset: int) -> bool:
        """Whether the court has just spoken in the first person."""
        low = max(0, offset - _PARAGRAPH_REACH // 2)
        return bool(COURT_SPEAKS.search(self._text, low, offset)) and not self.follows_argument(offset)
