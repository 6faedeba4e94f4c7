"""Text to terms. It is done here alone, so that every engine and model sees the same terms.

A collection names the version of the analyser that built it, and is searched with that version. Any change to
the terms that a text gives is a new version.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache

from legalsim.citations.clean import unbroken
from legalsim.spelling import one_spelling
from legalsim.stemming import snowball_3_1

# Negations stay: "not guilty" is no phrase without them. So do "will", "may" and "shall", on which cases turn.
STOP_WORDS = frozenset(
    """a about also am an and any are as at be been being but by can could did do does for from had has
    have having he her here him his i if in into is it its me my of on or our s she should so
    such than that the their them then there these they this those to upon us was we were what when where
    which while who whom with would you your""".split()
)
_LONGEST_WORD = 40
# Indic vowel signs are marks, which `\w` leaves out.
_WORD = re.compile(r"(?:[^\W_]|[\u0900-\u0963\u0966-\u0dff])+")
_ASCII_WORD = re.compile("[A-Za-z0-9]+")
_ASCII_GAPS = {code: " " for code in range(128) if not chr(code).isalnum()}
_NUMBER_SIGN = re.compile(r"no(?<![a-z]no)s?\.?\s{0,3}(?=\d)")
_LETTERED_NUMBER = re.compile(
    r"""
    (?P<digit>[0-9]) (?![0-9]) (?<!\d{4})
    (?: [-–‑] (?=[A-Za-z]) (?P<hyphenated> (?i: [a-z] | (?!(?:be|he|if|had|did|age|aid|bed|fee)\b) [a-k]{2,3} ) )
        \b (?!\.[A-Za-z])                                            # 498-A, 80-hhc
      | (?<=\d\d) \( (?P<bracketed>[A-H]) \)                         # 498(A)
      | (?<=\d\d) (?: [ ] | [ ]?[-–‑][ ]? )
        (?P<spaced> [B-H]                                            # 304 B, 304 - B
                  | A (?! [ ] (?!of\b|and\b|read\b) [a-z] )          # 498 A, but not "12 A man"
                  | (?:AA|BB|CC|DD|EE|GG|HH) [A-H]? )                # 80 HHC
        \b (?! \.[ ]?[A-Z] | ['’&/] )                                # but no initial
    )""",
    re.X,
)
# Information technology or income tax, unless the capitals are those of "IT IS ORDERED".
_ACRONYM_IT = re.compile(r"I(?<![\w.]I)(?<![A-Z]{2} I)(?:T\b(?! (?!ACT)[A-Z]{2,}\b)|\.T\.(?![A-Z]\.))")
_ACRONYM_IT_TERM = "it0"


def joined_numbers(text: str) -> str:
    """The text with each lettered section number as one word: 498-A becomes 498A."""
    return _LETTERED_NUMBER.sub(r"\g<digit>\g<hyphenated>\g<bracketed>\g<spaced>", text)


class Analyser:
    version = 2
    stop_words = STOP_WORDS

    def __init__(self, stem: Callable[[str], str] = snowball_3_1) -> None:
        self._stem = stem
        self.term_of = lru_cache(1 << 17)(self._term_of)
        """The term for a word from `words`, or "" for a word that is not indexed."""
        self._phrase_term_of = lru_cache(1 << 17)(self._phrase_term)

    def words(self, text: str) -> list[str]:
        return _split(_ACRONYM_IT.sub(f"{_ACRONYM_IT_TERM} ", joined_numbers(unbroken(text)[0])))

    def _term_of(self, word: str) -> str:
        if word in self.stop_words or len(word) > _LONGEST_WORD:
            return ""
        return self._stem(self._respelled(word))

    def _respelled(self, word: str) -> str:
        return one_spelling(word)

    def _phrase_term(self, word: str) -> str:
        # Without the possessive's "s", "voter's right" and "voters right" are one phrase.
        return word if word in self.stop_words and word != "s" else self.term_of(word)

    def terms(self, text: str) -> list[str]:
        return list(filter(None, map(self.term_of, self.words(text))))

    def phrase_terms(self, text: str) -> list[str]:
        """The terms with the stop words in their places, which a quoted phrase must match too."""
        return list(filter(None, map(self._phrase_term_of, self.words(text))))

    def term_spans(self, text: str) -> Iterator[tuple[str, int, int]]:
        """Each term with the offsets of its word, for highlighting."""
        longer_ends, term_of, covered = self._longer_ends(text), self.term_of, 0
        for match in (_ASCII_WORD if text.isascii() else _WORD).finditer(text):
            start, end = match.span()
            if start < covered:
                continue
            if end in longer_ends:
                end = covered = longer_ends[end]
                word = self.words(text[start:end])[0]
            else:
                word = match[0].lower()
            if term := term_of(word):
                yield term, start, end

    def _longer_ends(self, text: str) -> dict[int, int]:
        """For the end of each plain word that `words` reads together with more, where that ends."""
        ends = {match.start() + 1: match.end() for match in _LETTERED_NUMBER.finditer(text)}
        for match in _ACRONYM_IT.finditer(text):
            ends[match.start() + len(match[0].partition(".")[0])] = match.end()
        return ends


class FirstAnalyser(Analyser):
    """Version 1, which format 1 collections were built with."""

    version = 1
    stop_words = STOP_WORDS | {"will", "may", "shall"}

    def words(self, text: str) -> list[str]:
        return _split(text)

    def _respelled(self, word: str) -> str:
        return word

    def _longer_ends(self, text: str) -> dict[int, int]:
        return {}


def _split(text: str) -> list[str]:
    """Lower-case words. The "No." of "Appeal No. 23" is dropped, since people leave it out at will."""
    if text.isascii():
        return _NUMBER_SIGN.sub(" ", text.lower()).translate(_ASCII_GAPS).split()
    return _WORD.findall(_NUMBER_SIGN.sub(" ", unicodedata.normalize("NFKC", text).lower()))


def pair_term(first: str, second: str) -> str:
    return f"{first}_{second}"


ANALYSER = Analyser()
"""The one that builds use."""
words, term_of, terms, term_spans = ANALYSER.words, ANALYSER.term_of, ANALYSER.terms, ANALYSER.term_spans
