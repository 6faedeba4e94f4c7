"""How alike two case names are, allowing for spelling, abbreviations and what reporters leave out."""

import re
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz import fuzz

from legalsim.jurisdiction import Jurisdiction

_SOUNDS = (("ee", "i"), ("oo", "u"), ("ou", "u"), ("w", "v"), ("y", "i"), ("x", "ks"), ("z", "j"), ("q", "k"))
_INITIALS = re.compile(r"\b(?:[a-z]\b[.\s&]{0,3}){2,}")


class Party(NamedTuple):
    words: tuple[str, ...]
    initials: str


@lru_cache(maxsize=1 << 16)
def fold_word(word: str) -> str:
    """One spelling for the usual transliterations: Mukherjee and Mukerji, Laxmi and Lakshmi."""
    for written, sound in _SOUNDS:
        word = word.replace(written, sound)
    word = re.sub(r"(.)\1+", r"\1", word[0] + word[1:].replace("h", ""))
    return word.removesuffix("s") if len(word) > 4 else word


def fold_party(name: str, jurisdiction: Jurisdiction) -> Party:
    def close_up(run: re.Match[str]) -> str:
        joined = re.sub(r"\W", "", run[0])
        is_state = name.endswith(("of ", "of  "), 0, run.start()) or len(joined) > 2 or run.end() == len(name)
        return f"{joined} " if joined in jurisdiction.party_abbreviations and is_state else run[0]

    name = re.sub(r"(?<=[a-z]{3})\d+\b|\bm/s\b|\b[sdw]/o\b|['’]s?\b|\((?:p|d|i|ii|\d)\.?\)", " ", name.lower())
    words, initials = [], ""
    for word in re.findall(r"[^\W_]+", _INITIALS.sub(close_up, name.replace("co-op", "coop"))):
        if len(word) == 1:
            initials += word
        elif word not in jurisdiction.party_noise:
            words += jurisdiction.party_abbreviations.get(word, word).split()
    if not words and initials:
        return Party((initials,), "")
    return Party(tuple(dict.fromkeys(map(fold_word, words))), initials)


def _coverage(party: Party, other: Party, weight: Callable[[str], float]) -> float:
    """The weighted share of a party's words that the other has, in some form."""
    joined, acronym = "".join(other.words), "".join(word[0] for word in other.words)
    found = total = 0.0
    for word in party.words:
        if word in other.words:
            match = 1.0
        elif len(word) > 3 and word in joined:
            match = 0.9
        elif 2 < len(word) < 7 and word in acronym:
            match = 0.8
        else:
            ratio = max(fuzz.ratio(word, candidate) for candidate in other.words)
            match = ratio / 105 if ratio >= 78 and len(word) > 3 else 0.0
            if (not match and len(word) > 6 and len(joined) > 6 and fuzz.partial_ratio(word, joined) >= 86) or (
                not match and len(word) > 5 and sorted(word) in [sorted(w) for w in other.words if w[0] == word[0]]
            ):
                match = 0.8
            elif not match and word[0] in other.initials and word[0] not in party.initials:
                match = 0.6
        found += match * weight(word)
        total += weight(word)
    return found / total


def party_similarity(cited: Party, title: Party, weight: Callable[[str], float]) -> float:
    """1 for the same party; about 0.75 where one name is a part of the other."""
    if not cited.words or not title.words:
        return 0.0
    if cited.words == title.words:
        score = 1.0
    else:
        low, high = sorted((_coverage(cited, title, weight), _coverage(title, cited, weight)))
        # If each has a telling word that the other lacks, they are two parties: Salem and Delhi Bar Association.
        score = (0.7 * high + 0.3 * low) * min(1.0, high / 0.85)
        whole = fuzz.ratio("".join(cited.words), "".join(title.words)) / 100
        if whole >= 0.88:
            score = max(score, whole - 0.03)
    return score * _initials_agreement(cited, title)


def _initials_agreement(first: Party, second: Party) -> float:
    """P. P. Sharma is not P. K. Sharma, nor Sunil Chavan G. R. Chavan; but R. C. Cooper is Rustom Cooper."""
    if first.initials and second.initials:
        a, b = Counter(first.initials), Counter(second.initials)
        return 1.0 if a <= b or b <= a else 0.7
    short, full = (first, second) if first.initials else (second, first)
    spelled = {word[0] for word in full.words if word not in short.words}
    is_person = len(short.words) == 1 and short.initials and spelled
    return 0.75 if is_person and spelled.isdisjoint(fold_word(letter) for letter in short.initials) else 1.0
