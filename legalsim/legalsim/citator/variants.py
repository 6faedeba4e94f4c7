"""Whether a quotation's words differ from the judgment's in a way that matters.

Two prints of one judgment differ in spelling, abbreviations, paragraph numbers, citations and scanning errors.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz
from rapidfuzz.distance import Hamming, LCSseq

from legalsim.citations.cases.names import consonants

_NOISE_RATIO, _SCANNED_NEGATION = 72, 60  # of letters in common, out of 100
_SHARED_STEM = 5  # letters
_LONGEST_ABBREVIATION = 5  # letters
_FEWEST_FOR_PROSE = 4  # words
_SCANNED_ALIKE = (("cl", "d"), ("rn", "m"), ("li", "h"), ("1", "l"), ("0", "o"))
_NEGATIONS = frozenset("not no never cannot neither nor without unless except".split())
_AFFIRMATIONS = frozenset("can ever either with within".split())  # They look like a negation that is badly scanned.
_OPERATIVE = frozenset("shall must may only always".split())
_UNITS = frozenset("hours days weeks months years per percent lakhs crores".split())
_NEGATING_PREFIX = re.compile("un|in|im|il|ir|non|dis")
_SMALL_WORDS = frozenset(
    """the this that these those such said its his her their she they him them our are was were been being has have
    had does did for from with into upon and but which who whom what there here also then than thus will would should
    could can any all some one out sec section sections art arts article articles clause rule sub viz etc para supra
    under within where when having both concerned page lakh lakhs
    case versus emphasis supplied added two three four five six seven eight nine ten eleven twelve fourteen fifteen
    twenty thirty forty fifty sixty ninety hundred first second third per cent percent""".split()
)


def _has_weight(word: str) -> bool:
    """A word with a capital is a name, which reporters write in many ways."""
    return len(word) > 2 and word.isalpha() and word.islower() and word not in _SMALL_WORDS | _NEGATIONS


def _is_same(quoted: str, original: str) -> bool:
    """Whether two runs of letters are the same words, otherwise spelled, inflected, shortened or scanned."""
    if len(quoted) == len(original) > 2 and Hamming.distance(quoted, original) == 1:
        return True
    for letters, read_as in _SCANNED_ALIKE:
        quoted, original = quoted.replace(letters, read_as), original.replace(letters, read_as)
    shorter, longer = sorted((quoted, original), key=len)
    if not shorter or (longer.endswith(shorter) and _NEGATING_PREFIX.fullmatch(longer[: -len(shorter)])):
        return False
    is_shortened = len(shorter) <= _LONGEST_ABBREVIATION and LCSseq.similarity(shorter, longer) == len(shorter) > 1
    return (
        fuzz.ratio(quoted, original) >= _NOISE_RATIO
        or consonants(quoted) == consonants(original)
        or quoted[:_SHARED_STEM] == original[:_SHARED_STEM]
        or (is_shortened and shorter[0] == longer[0])
    )


@dataclass(frozen=True)
class Variant:
    written: Sequence[str]
    """The quotation's words, as it writes them."""
    original: Sequence[str]
    """The judgment's words in their place, in lower case."""
    preceding: Sequence[str] = ()
    following: Sequence[str] = ()
    opens: bool = False
    """Whether they open a sentence, so that a capital makes no name."""

    @staticmethod
    def is_prose(words: Sequence[str]) -> bool:
        """As against a heading, or a string of citations."""
        return sum(map(_has_weight, words)) >= _FEWEST_FOR_PROSE

    @property
    def matters(self) -> bool:
        quoted, original = [word.lower() for word in self.written], self.original
        letters, original_letters = "".join(quoted), "".join(original)
        if letters == original_letters:
            return False
        if self._negations(self.written) != self._negations(original):
            is_scanned = len(quoted) == len(original) and fuzz.ratio(letters, original_letters) >= _SCANNED_NEGATION
            return not is_scanned or not _AFFIRMATIONS.isdisjoint({*quoted} ^ {*original})
        if letters.isdigit() and original_letters.isdigit():
            return not _UNITS.isdisjoint(self.following[:1])
        ours = [word for word in [*quoted[: self.opens], *self.written[self.opens :]] if _has_weight(word)]
        theirs = list(filter(_has_weight, original))
        if _is_same(letters, original_letters) or _is_same("".join(ours), "".join(theirs)):
            return False
        if not ours:
            return not _OPERATIVE.isdisjoint(theirs)
        # Printers put "concerned" and the like on either side of a noun.
        near = [*self.preceding, *original, *self.following]
        return not all(any(_is_same(word, other) for other in near) for word in ours)

    def _negations(self, words: Sequence[str]) -> int:
        """ "No" before a number is none."""
        followers = [*words[1:], *self.following[:1], ""]
        return sum(
            word.lower() in _NEGATIONS and not follower.isdigit()
            for word, follower in zip(words, followers, strict=False)
        )
