"""Snowball's English stemmer, giving the same stems whichever PyStemmer is installed.

Snowball 3.1 differs from 3.0 in one rule: it never cuts into the prefix "inter", so "international" is
"internat" and no longer "intern". Either rule is had from either version by disguising that prefix.
"""

import threading

import Stemmer

DISPUTED_PREFIX = "inter"
_PROTECTED_BY_BOTH = "gener"
_PROTECTED_BY_NEITHER = "imter"
_per_thread = threading.local()


def _stem(word: str, disguise: str) -> str:
    if not hasattr(_per_thread, "stemmer"):
        _per_thread.stemmer = Stemmer.Stemmer("english", 0)
    if not word.startswith(DISPUTED_PREFIX):
        return _per_thread.stemmer.stemWord(word)
    stem = _per_thread.stemmer.stemWord(disguise + word.removeprefix(DISPUTED_PREFIX))
    return DISPUTED_PREFIX[: len(stem)] + stem[len(disguise) :]


def snowball_3_1(word: str) -> str:
    """Return the stem that Snowball 3.1 gives a lower-case word."""
    return _stem(word, _PROTECTED_BY_BOTH)


def snowball_3_0(word: str) -> str:
    """Return the stem that Snowball 3.0 gives a lower-case word."""
    return _stem(word, _PROTECTED_BY_NEITHER)
