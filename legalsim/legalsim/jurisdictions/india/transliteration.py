"""Normalising the many ways in which Indian names are put into English letters."""

import re
from functools import lru_cache

_SOUNDS = (("ee", "i"), ("oo", "u"), ("ou", "u"), ("w", "v"), ("y", "i"), ("x", "ks"), ("z", "j"), ("q", "k"))


@lru_cache(maxsize=1 << 16)
def fold_word(word: str) -> str:
    """Return one spelling for a lower-case word's usual transliterations: Mukherjee and Mukerji, Laxmi and Lakshmi.

    Collections store folded titles, so a change here is a change of format.
    """
    for written, sound in _SOUNDS:
        word = word.replace(written, sound)
    word = re.sub(r"(.)\1+", r"\1", word[0] + word[1:].replace("h", ""))
    return word.removesuffix("s") if len(word) > 4 else word
