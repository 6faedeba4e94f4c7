"""Rules for who speaks in a sentence of a judgment: the court or counsel."""

import re

_PARAGRAPH_REACH = 1200  # characters
_LIST_REACH = 20_000  # characters
_MARKER_LENGTH = 8  # characters
_LIST_ITEM = re.compile(r"\s*(?:\(?(?:[a-z]|[ivx]{1,4})[.)]|\(\d\d?\))\s")  # "g. ", "(iv) ", "(2) "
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
    """Return whether some words report an argument, and the court does not speak after it."""
    arguments = list(ARGUMENT.finditer(words))
    return bool(arguments) and not COURT_SPEAKS.search(words, arguments[-1].end())


class Voices:
    """Finds who spoke last before an offset of a judgment's cleaned text."""

    def __init__(self, text: str) -> None:
        self._text = text

    def follows_argument(self, offset: int) -> bool:
        """Return whether counsel spoke last, in the paragraph or before its list, and so is still the speaker."""
        low = max(0, offset - _PARAGRAPH_REACH)
        before = self._text[max(low, self._text.rfind("\n", low, offset)) : offset]
        return ends_in_argument(before) or (
            not COURT_SPEAKS.search(before) and ends_in_argument(self._lead_in_of_list(offset))
        )

    def _lead_in_of_list(self, offset: int) -> str:
        """Return the words that introduce the lettered list at an offset ("His submissions are as under:"), or ""."""
        low, high = max(0, offset - _LIST_REACH), offset + _MARKER_LENGTH
        own_line = max(low, self._text.rfind("\n", low, high) + 1)
        if not _LIST_ITEM.match(self._text, own_line, high):
            return ""
        earlier = self._text[low:own_line].split("\n")
        lead_in = next((line for line in reversed(earlier) if line.strip() and not _LIST_ITEM.match(line)), "")
        return lead_in[-_PARAGRAPH_REACH // 4 :]

    def comes_after_court_speech(self, offset: int) -> bool:
        """Return whether the court has just spoken in the first person."""
        low = max(0, offset - _PARAGRAPH_REACH // 2)
        return bool(COURT_SPEAKS.search(self._text, low, offset)) and not self.follows_argument(offset)
