"""How similar two folded parties are, allowing for spelling, abbreviations and what reporters leave out."""

from collections import Counter
from collections.abc import Callable
from functools import lru_cache
from itertools import repeat

from rapidfuzz import fuzz
from rapidfuzz.distance import Hamming, LCSseq

from legalsim.citations.names import thresholds
from legalsim.citations.names.folding import Party, consonants
from legalsim.jurisdiction import Jurisdiction

FoldWord = Callable[[str], str]
"""A jurisdiction's `fold_word`."""
WordWeight = Callable[[str], float]
"""Gives how much a folded word counts in a comparison."""

_LEFT_OUT_OF_ACRONYMS = frozenset("of and for the".split())


def party_similarity(cited: Party, title: Party, weight: WordWeight, fold_word: FoldWord) -> float:
    """Return the similarity of two parties: 1 for the same party, and about 0.75 where one is a part of the other."""
    if not cited.words or not title.words:
        return 0.0
    if cited.words == title.words:
        return initials_factor(cited, title, fold_word)
    cited = expand_acronyms(cited, title, fold_word)
    title = expand_acronyms(title, cited, fold_word)
    low, high = sorted((coverage(cited, title, weight), coverage(title, cited, weight)))
    score = thresholds.BETTER_COVERED_WEIGHT * high + (1 - thresholds.BETTER_COVERED_WEIGHT) * low
    # If each has a distinctive word that the other lacks, they are two parties: Salem and Delhi Bar Association.
    score *= min(1.0, high / thresholds.CONTAINED_COVERAGE)
    whole = letter_ratio(cited, title)
    if whole >= thresholds.MIN_WHOLE_PARTY_RATIO:
        score = max(score, whole)
    return min(score, thresholds.MAX_WITH_OTHER_WORDS) * initials_factor(cited, title, fold_word)


def unweighted_similarity(party: Party, other: Party, jurisdiction: Jurisdiction) -> float:
    """Return the similarity of two parties where no collection shows which words are rare.

    Each word then counts by its length. This serves while judgments are read, before any table of titles exists.
    """
    return party_similarity(party, other, len, jurisdiction.fold_word)


def is_same_party(party: Party, other: Party, jurisdiction: Jurisdiction) -> bool:
    """Return whether two parties are the same by `unweighted_similarity`."""
    return unweighted_similarity(party, other, jurisdiction) >= thresholds.SAME_PARTY_UNWEIGHTED


def letter_ratio(party: Party, other: Party) -> float:
    """Return the share of letters that two parties have in common, with the spaces left out."""
    return fuzz.ratio("".join(party.words), "".join(other.words)) / 100


def coverage(party: Party, other: Party, weight: WordWeight) -> float:
    """Return the weighted share of a party's words that the other party has, in some form. Both must have words."""
    joined = "".join(other.words)
    found = total = 0.0
    for word in party.words:
        if word in other.words:
            credit = 1.0
        elif len(word) >= thresholds.MIN_RESPELLED_LETTERS and word in joined:
            credit = thresholds.RUN_TOGETHER_CREDIT
        else:
            credit = max(map(_word_similarity, repeat(word), other.words))
            if credit < thresholds.ROUGH_CREDIT and _is_roughly_inside(word, joined):
                credit = thresholds.ROUGH_CREDIT
            elif not credit and word[0] in other.initials and word[0] not in party.initials:
                credit = thresholds.INITIAL_CREDIT
        word_weight = weight(word)
        found += credit * word_weight
        total += word_weight
    return found / total


def _is_roughly_inside(word: str, joined_words: str) -> bool:
    are_long = min(len(word), len(joined_words)) > thresholds.MAX_ACRONYM_LETTERS
    return are_long and fuzz.partial_ratio(word, joined_words) >= thresholds.MIN_EMBEDDED_PERCENT


def _word_similarity(word: str, other: str) -> float:
    """Return the credit that a folded word gets for another that is not the same."""
    ratio = fuzz.ratio(word, other) / 100
    is_unlike = ratio < thresholds.MIN_SPELLING_RATIO and word[0] != other[0] and len(word) != len(other)
    if is_unlike or word.isdigit() or other.isdigit():
        return 0.0
    if ratio >= thresholds.MIN_SPELLING_RATIO and len(word) >= thresholds.MIN_RESPELLED_LETTERS:
        return ratio * thresholds.RESPELLED_CREDIT
    if word[0] == other[0] and min(len(word), len(other)) >= thresholds.MIN_RESPELLED_LETTERS:
        same_consonants = consonants(word) == consonants(other) and len(consonants(word)) > 2
        if same_consonants or (len(word) > 5 and sorted(word) == sorted(other)):
            return thresholds.ROUGH_CREDIT
    if _is_contraction(word, other) or _is_contraction(other, word):
        return thresholds.CONTRACTED_CREDIT
    if len(word) == len(other) > 2 and Hamming.distance(word, other) == 1:
        return thresholds.ONE_LETTER_OFF_CREDIT
    return 0.0


def _is_contraction(short: str, long: str) -> bool:
    """Return whether one word shortens another, as "Mnfg." does "Manufacturing", and "Ind." does "India"."""
    # Folding leaves one letter of "Ch.".
    if len(short) == 1:
        return long.startswith(short)
    if short[0] != long[0] or not 2 <= len(short) <= len(long) - 2:
        return False
    if len(short) >= 3 and long.startswith(short):
        return True
    has_few_vowels = 4 * sum(letter in "aeiou" for letter in short[1:]) < len(short)
    return has_few_vowels and len(long) >= 6 and LCSseq.similarity(short, long) == len(short)


def initials_factor(first: Party, second: Party, fold_word: FoldWord) -> float:
    """Return the factor, at most 1, by which two parties' initials lower their similarity.

    P. P. Sharma is not P. K. Sharma, nor is Sunil Chavan G. R. Chavan; but R. C. Cooper is Rustom Cooper.
    """
    if first.initials == second.initials:
        return 1.0
    if first.initials and second.initials:
        letters, other_letters = Counter(first.initials), Counter(second.initials)
        return 1.0 if letters <= other_letters or other_letters <= letters else thresholds.OTHER_INITIALS_FACTOR
    short, full = (first, second) if first.initials else (second, first)
    spelled = {word[0] for word in full.words if word not in short.words}
    if len(short.words) == 1 and spelled and spelled.isdisjoint(fold_word(letter) for letter in short.initials):
        return thresholds.OTHER_INITIALS_FACTOR
    return thresholds.INITIALS_LEFT_OUT_FACTOR


def expand_acronyms(party: Party, other: Party, fold_word: FoldWord) -> Party:
    """Return a party with its acronyms as the other writes them: ADM, or A.D.M., as Additional District Magistrate."""
    acronyms = _acronyms(other.words, fold_word)
    other_initials = fold_word(other.initials) if other.initials else ""
    words, initials = [], party.initials
    for word in party.words:
        if len(word) > thresholds.MAX_ACRONYM_LETTERS or word in other.words:
            words.append(word)
        elif word == other_initials and len(party.words) > 1:
            initials += other.initials
        else:
            words += acronyms.get(word, [word]) if len(word) > 1 else [word]
    if len(party.initials) > 2 and not other.initials and fold_word(party.initials) in acronyms:
        words, initials = [*acronyms[fold_word(party.initials)], *words], ""
    return Party(tuple(dict.fromkeys(words)) or party.words, initials)


@lru_cache(maxsize=1 << 13)
def _acronyms(words: tuple[str, ...], fold_word: FoldWord) -> dict[str, tuple[str, ...]]:
    """Return each run of two or more neighbouring words, under its folded first letters."""
    acronyms = {}
    for start in range(len(words)):
        for end in range(start + 2, min(start + thresholds.MAX_ACRONYM_LETTERS, len(words)) + 1):
            acronyms[fold_word("".join(word[0] for word in words[start:end]))] = words[start:end]
    return acronyms


def is_acronym_of(letters: str, words: list[str]) -> bool:
    """Return whether the letters are the openings of the first words in turn, as "balco" is of Bharat Aluminium Co.

    Both are in lower case and not folded. This is far looser than `expand_acronyms`, which takes one letter from each
    word, so it is only for a case that other evidence already points to.
    """
    if not letters or not words:
        return not letters
    if words[0] in _LEFT_OUT_OF_ACRONYMS and is_acronym_of(letters, words[1:]):
        return True
    sizes = range(1, min(thresholds.MAX_ACRONYM_LETTERS_PER_WORD, len(letters)) + 1)
    return any(words[0].startswith(letters[:size]) and is_acronym_of(letters[size:], words[1:]) for size in sizes)
