"""How alike two case names are, allowing for spelling, abbreviations and what reporters leave out."""

import re
from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from itertools import repeat
from typing import NamedTuple

from rapidfuzz import fuzz
from rapidfuzz.distance import Hamming, LCSseq

from legalsim.jurisdiction import Jurisdiction

_INITIALS = re.compile(r"\b(?:[a-z]\b[.\s&]{0,3}){2,}")  # "u.p.", "j & k"
_CONTRACTION = re.compile(r"\b\w+['’]\w+")  # "comm'r"
_NO_PART_OF_A_NAME = re.compile(
    r"""
      (?<=[a-z]{3}) \d+ \b            # the footnote's mark in "india12"
    | \b m/s \b | \b [sdw]/o \b       # Messrs; son, daughter or wife of
    | ['’] s? \b                      # a possessive
    | \( (?: p | d | i | ii | \d ) \.? \)   # (P) Ltd., (D) by LRs, (II)
    """,
    re.X,
)

# The credit, out of 1, that a word gets for being found in the other name in each form.
_RESPELLED = 0.95
_RUN_TOGETHER = 0.9
_ROUGHLY = 0.8
_CONTRACTED = 0.7
_AS_AN_INITIAL = 0.6
_ONE_LETTER_OFF = 0.4

_LEAST_SPELLING_RATIO = 0.78  # of letters in common, in a word
_LEAST_WHOLE_RATIO = 0.88  # the same, in a whole party
_LEAST_PARTIAL_RATIO = 86  # per cent, for a long word that is found inside the other name run together
_SHORTEST_WORD = 4  # letters. Shorter words match only as they are, or as contractions.
_LONGEST_ACRONYM = 6  # letters
_FULLER_SHARE = 0.7  # Reporters shorten names, so the name that is better covered counts for more.
_CONTAINED = 0.85  # the coverage from which one name is a part of the other

# The most that a party scores, with each of these differences.
_NOT_THE_SAME_WORDS = 0.97
_INITIALS_LEFT_OUT = 0.97
_OTHER_INITIALS = 0.7


class Party(NamedTuple):
    words: tuple[str, ...]
    initials: str


Name = tuple[Party, Party]
Fold = Callable[[str], str]
"""A jurisdiction's `fold_word`."""


def fold_party(name: str, jurisdiction: Jurisdiction) -> Party:
    """Collections store folded titles, so a change here is a change of format."""

    def without_apostrophe(word: re.Match[str]) -> str:
        return jurisdiction.party_abbreviations.get(word[0].replace("’", "'"), word[0])

    name = name.lower()
    if "'" in name or "’" in name:
        name = _CONTRACTION.sub(without_apostrophe, name)
    name = _NO_PART_OF_A_NAME.sub(" ", name)

    def close_up(run: re.Match[str]) -> str:
        """Initials that are an abbreviation, as in "State of U.P.", become one word."""
        joined = re.sub(r"\W", "", run[0])
        is_state = name.endswith(("of ", "of  "), 0, run.start()) or len(joined) > 2 or run.end() == len(name)
        return f"{joined} " if joined in jurisdiction.party_abbreviations and is_state else run[0]

    words: list[str] = []
    initials = ""
    for word in re.findall(r"[^\W_]+", _INITIALS.sub(close_up, name.replace("co-op", "coop"))):
        if len(word) == 1:
            initials += word
        elif word not in jurisdiction.party_noise:
            words += jurisdiction.party_abbreviations.get(word, word).split()
    if not words and initials:
        return Party((initials,), "")
    return Party(tuple(dict.fromkeys(map(jurisdiction.fold_word, words))), initials)


def fold_name(first: str, second: str, jurisdiction: Jurisdiction) -> Name:
    return fold_party(first, jurisdiction), fold_party(second, jurisdiction)


@lru_cache(maxsize=1 << 14)
def consonants(word: str) -> str:
    """What is left of a folded word when transliterations disagree on its vowels."""
    return re.sub(r"(.)\1+", r"\1", word[0] + re.sub("[aeiou]", "", word[1:]))


def _is_contraction(short: str, long: str) -> bool:
    """As "Mnfg." is of "Manufacturing", and "Ind." of "India"."""
    # Folding leaves one letter of "Ch.".
    if len(short) == 1:
        return long.startswith(short)
    if short[0] != long[0] or not 2 <= len(short) <= len(long) - 2:
        return False
    if len(short) >= 3 and long.startswith(short):
        return True
    has_few_vowels = 4 * sum(letter in "aeiou" for letter in short[1:]) < len(short)
    return has_few_vowels and len(long) >= 6 and LCSseq.similarity(short, long) == len(short)


def _word_similarity(word: str, other: str) -> float:
    """For two folded words that differ."""
    ratio = fuzz.ratio(word, other) / 100
    is_unlike = ratio < _LEAST_SPELLING_RATIO and word[0] != other[0] and len(word) != len(other)
    if is_unlike or word.isdigit() or other.isdigit():
        return 0.0
    if ratio >= _LEAST_SPELLING_RATIO and len(word) >= _SHORTEST_WORD:
        return ratio * _RESPELLED
    if word[0] == other[0] and min(len(word), len(other)) >= _SHORTEST_WORD:
        same_consonants = consonants(word) == consonants(other) and len(consonants(word)) > 2
        if same_consonants or (len(word) > 5 and sorted(word) == sorted(other)):
            return _ROUGHLY
    if _is_contraction(word, other) or _is_contraction(other, word):
        return _CONTRACTED
    return _ONE_LETTER_OFF if len(word) == len(other) > 2 and Hamming.distance(word, other) == 1 else 0.0


def coverage(party: Party, other: Party, weight: Callable[[str], float]) -> float:
    """The weighted share of a party's words that the other has, in some form."""
    joined = "".join(other.words)
    found = total = 0.0
    for word in party.words:
        if word in other.words:
            match = 1.0
        elif len(word) >= _SHORTEST_WORD and word in joined:
            match = _RUN_TOGETHER
        else:
            match = max(map(_word_similarity, repeat(word), other.words))
            is_long = len(word) > _LONGEST_ACRONYM and len(joined) > _LONGEST_ACRONYM
            if match < _ROUGHLY and is_long and fuzz.partial_ratio(word, joined) >= _LEAST_PARTIAL_RATIO:
                match = _ROUGHLY
            elif not match and word[0] in other.initials and word[0] not in party.initials:
                match = _AS_AN_INITIAL
        its_weight = weight(word)
        found += match * its_weight
        total += its_weight
    return found / total


@lru_cache(maxsize=1 << 13)
def _acronyms(words: tuple[str, ...], fold_word: Fold) -> dict[str, tuple[str, ...]]:
    acronyms = {}
    for start in range(len(words)):
        for end in range(start + 2, min(start + _LONGEST_ACRONYM, len(words)) + 1):
            acronyms[fold_word("".join(word[0] for word in words[start:end]))] = words[start:end]
    return acronyms


def spelled_out(party: Party, other: Party, fold_word: Fold) -> Party:
    """The party with its acronyms as the other writes them: ADM, or A.D.M., as Additional District Magistrate."""
    acronyms, its_initials = _acronyms(other.words, fold_word), fold_word(other.initials) if other.initials else ""
    words, initials = [], party.initials
    for word in party.words:
        if len(word) > _LONGEST_ACRONYM or word in other.words:
            words.append(word)
        elif word == its_initials and len(party.words) > 1:
            initials += other.initials
        else:
            words += acronyms.get(word, [word]) if len(word) > 1 else [word]
    if len(party.initials) > 2 and not other.initials and fold_word(party.initials) in acronyms:
        words, initials = [*acronyms[fold_word(party.initials)], *words], ""
    return Party(tuple(dict.fromkeys(words)) or party.words, initials)


def party_similarity(cited: Party, title: Party, weight: Callable[[str], float], fold_word: Fold) -> float:
    """1 for the same party; about 0.75 where one name is a part of the other."""
    if not cited.words or not title.words:
        return 0.0
    if cited.words == title.words:
        return initials_agreement(cited, title, fold_word)
    cited = spelled_out(cited, title, fold_word)
    title = spelled_out(title, cited, fold_word)
    low, high = sorted((coverage(cited, title, weight), coverage(title, cited, weight)))
    score = _FULLER_SHARE * high + (1 - _FULLER_SHARE) * low
    # If each has a telling word that the other lacks, they are two parties: Salem and Delhi Bar Association.
    score *= min(1.0, high / _CONTAINED)
    whole = fuzz.ratio("".join(cited.words), "".join(title.words)) / 100
    if whole >= _LEAST_WHOLE_RATIO:
        score = max(score, whole)
    return min(score, _NOT_THE_SAME_WORDS) * initials_agreement(cited, title, fold_word)


def initials_agreement(first: Party, second: Party, fold_word: Fold) -> float:
    """P. P. Sharma is not P. K. Sharma, nor Sunil Chavan G. R. Chavan; but R. C. Cooper is Rustom Cooper."""
    if first.initials == second.initials:
        return 1.0
    if first.initials and second.initials:
        a, b = Counter(first.initials), Counter(second.initials)
        return 1.0 if a <= b or b <= a else _OTHER_INITIALS
    short, full = (first, second) if first.initials else (second, first)
    spelled = {word[0] for word in full.words if word not in short.words}
    if len(short.words) == 1 and spelled and spelled.isdisjoint(fold_word(letter) for letter in short.initials):
        return _OTHER_INITIALS
    return _INITIALS_LEFT_OUT
