"""Text to terms. It is done here alone, so that every engine and model sees the same terms."""

import re
import threading
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

import Stemmer

# Negations stay: "not guilty" is no phrase without them.
STOP_WORDS = frozenset(
    """a about also am an and any are as at be been being but by can could did do does for from had has
    have having he her here him his i if in into is it its may me my of on or our s shall she should so
    such than that the their them then there these they this those to upon us was we were what when where
    which while who whom will with would you your""".split()
)
_MAX_WORD = 40
# Indic vowel signs are marks, which `\w` leaves out.
_WORD = re.compile(r"(?:[^\W_]|[\u0900-\u0963\u0966-\u0dff])+")
_ASCII_GAPS = {code: " " for code in range(128) if not chr(code).isalnum()}
_NUMBER_SIGN = re.compile(r"no(?<![a-z]no)s?\.?\s{0,3}(?=\d)")
_local = threading.local()


def words(text: str) -> list[str]:
    """Lower-case words. The "No." of "Appeal No. 23" is dropped, since people leave it out at will."""
    if text.isascii():
        return _NUMBER_SIGN.sub(" ", text.lower()).translate(_ASCII_GAPS).split()
    return _WORD.findall(_NUMBER_SIGN.sub(" ", unicodedata.normalize("NFKC", text).lower()))


@lru_cache(maxsize=1 << 17)
def term_of(word: str) -> str:
    """The stem of a word from `words`, or "" for a word that is not indexed."""
    if word in STOP_WORDS or len(word) > _MAX_WORD:
        return ""
    if not hasattr(_local, "stemmer"):
        _local.stemmer = Stemmer.Stemmer("english", 0)
    return _local.stemmer.stemWord(word)


def terms(text: str) -> list[str]:
    return list(filter(None, map(term_of, words(text))))


def term_spans(text: str) -> Iterator[tuple[str, int, int]]:
    """Each term with the offsets of its word, for highlighting."""
    for match in _WORD.finditer(text):
        if term := term_of(match[0].lower()):
            yield term, match.start(), match.end()


def pair_term(first: str, second: str) -> str:
    return f"{first}_{second}"
