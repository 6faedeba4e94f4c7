"""Text to terms. It is done here alone, so that every engine and model sees the same terms.

A collection names the version of the analyser that built it, and is searched with that version. Any change to
the terms that a text gives is a new version.
"""

import re
import unicodedata
from bisect import bisect_left
from collections.abc import Callable, Collection
from itertools import accumulate, compress

from legalsim.text.clean import join_broken_words
from legalsim.text.spelling import normalise_spelling
from legalsim.text.stemming import snowball_3_1

# Negations stay: "not guilty" is no phrase without them. So do "will", "may" and "shall", on which cases turn.
STOP_WORDS = frozenset(
    """a about also am an and any are as at be been being but by can could did do does for from had has
    have having he her here him his i if in into is it its me my of on or our s she should so
    such than that the their them then there these they this those to upon us was we were what when where
    which while who whom with would you your""".split()
)
PHRASE_WORDS = tuple(sorted(STOP_WORDS - {"s"}))
"""The stop words that a quoted phrase must match. Without "s", "voter's right" and "voters right" are one phrase."""
_MAX_WORD_LENGTH = 40  # letters
_MAX_CACHED_WORDS = 1 << 17  # words
# Indic vowel signs are marks, which `\w` leaves out.
_LETTER = r"(?:[^\W_]|[\u0900-\u0963\u0966-\u0dff])"
_WORD = re.compile(f"({_LETTER}+)")
_ASCII_WORD = re.compile("([0-9A-Za-z]+)")
_ASCII_GAPS = {code: " " for code in range(128) if not chr(code).isalnum()}
_NUMBER_SIGN = re.compile(r"[Nn][Oo](?<![A-Za-z]..)[Ss]?\.?\s{0,3}(?=\d)")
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
    """Return the text with each lettered section number as one word: 498-A becomes 498A."""
    return _LETTERED_NUMBER.sub(lambda number: "".join(number.groups("")), text)


class _TermCache(dict[str, str]):
    """A cache of each word's term, which is emptied when it is full.

    It is quicker than `lru_cache`, which reorders itself at every word.
    """

    def __init__(self, make: Callable[[str], str]) -> None:
        self._make = make

    def __missing__(self, word: str) -> str:
        if len(self) >= _MAX_CACHED_WORDS:
            self.clear()
        made = self[word] = self._make(word)
        return made


class Analyser:
    """The current analyser, which tokenises, drops stop words, normalises spelling and stems."""

    version = 2
    stop_words = STOP_WORDS

    def __init__(self, stem: Callable[[str], str] = snowball_3_1) -> None:
        self._stem = stem
        self.term_of = _TermCache(self._term_of).__getitem__
        """The term for a word from `words`, or "" for a word that is not indexed."""

    def words(self, text: str) -> list[str]:
        """Return the text's words in lower case, before stop words are dropped and before stemming."""
        return self.spaced(text).lower().split()

    def spaced(self, text: str) -> str:
        """Return the text's words with their capitals, and with nothing but spaces between them."""
        whole = _ACRONYM_IT.sub(f"{_ACRONYM_IT_TERM} ", joined_numbers(join_broken_words(text)[0]))
        return _spaced(unicodedata.normalize("NFKC", whole))

    def _term_of(self, word: str) -> str:
        if word in self.stop_words or len(word) > _MAX_WORD_LENGTH:
            return ""
        return self._stem(self._respelled(word))

    def _respelled(self, word: str) -> str:
        return normalise_spelling(word)

    def terms(self, text: str) -> list[str]:
        """Return the text's index terms, in order."""
        return list(filter(None, map(self.term_of, self.words(text))))

    def phrase_terms(self, text: str) -> list[str]:
        """Return the terms with the stop words in their places, since a quoted phrase must match those too."""
        kept = self.stop_words - {"s"}
        return list(filter(None, (word if word in kept else self.term_of(word) for word in self.words(text))))

    def term_spans(self, text: str, wanted: Collection[str] | None = None) -> list[tuple[str, int, int]]:
        """Return each term, or each that is `wanted`, with the offsets of its word, for highlighting."""
        # The pieces are gaps and words by turns.
        pieces = (_ASCII_WORD if text.isascii() else _WORD).split(text)
        offsets = list(accumulate(map(len, pieces)))
        terms, starts, ends = list(map(self.term_of, map(str.lower, pieces[1::2]))), offsets[:-1:2], offsets[1::2]
        for short_end, end in self._longer_ends(text).items():
            # A word such as 498-A takes the place of the plain words that it covers.
            first, last = bisect_left(ends, short_end), bisect_left(ends, end)
            if ends[first] == short_end:
                terms[first : last + 1] = [self.term_of(self.words(text[starts[first] : end])[0])]
                starts[first : last + 1], ends[first : last + 1] = [starts[first]], [end]
        is_kept = terms if wanted is None else map(wanted.__contains__, terms)
        return list(compress(zip(terms, starts, ends, strict=True), is_kept))

    def _longer_ends(self, text: str) -> dict[int, int]:
        """Map the end of each plain word that `words` joins to more, as in 498-A, to the end of the whole."""
        ends = {match.start() + 1: match.end() for match in _LETTERED_NUMBER.finditer(text)}
        for match in _ACRONYM_IT.finditer(text):
            ends[match.start() + len(match[0].partition(".")[0])] = match.end()
        return ends


class FirstAnalyser(Analyser):
    """Version 1 of the analyser, with which format 1 collections were built."""

    version = 1
    stop_words = STOP_WORDS | {"will", "may", "shall"}

    def spaced(self, text: str) -> str:
        """Return the text's words in lower case, with nothing but spaces between them."""
        return _spaced(unicodedata.normalize("NFKC", text).lower())

    def _respelled(self, word: str) -> str:
        return word

    def _longer_ends(self, text: str) -> dict[int, int]:
        return {}


def _spaced(text: str) -> str:
    """Replace all but words by spaces. The "No." of "Appeal No. 23" is dropped, since people often leave it out."""
    text = _NUMBER_SIGN.sub(" ", text)
    return text.translate(_ASCII_GAPS) if text.isascii() else " ".join(_WORD.findall(text))


def pair_term(first: str, second: str) -> str:
    """Return the term under which two neighbouring terms are indexed as a pair."""
    return f"{first}_{second}"


ANALYSER = Analyser()
"""The analyser that new builds use."""
words = ANALYSER.words
terms = ANALYSER.terms
