"""Putting a title that a court prints in capitals into title case, as a lawyer would write it."""

import re

from legalsim.jurisdiction import Jurisdiction

_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_SMALL_WORDS = frozenset("a an and at by for in of on the through to with alias".split())
_VOWEL = re.compile("[AEIOUY]")
_ROMAN_NUMERAL = re.compile("X{0,3}(?:IX|IV|V?I{0,3})")
_ORDINAL = re.compile(r"\d+(?:ST|ND|RD|TH)")
_ENGLISH_ABBREVIATIONS = frozenset("dr mr mrs ms pvt ltd st lt sr jr dy mfg bd th".split())
_OF = re.compile(r"\b[MSDWCR]/[OS]\b")  # M/S, S/O
_CAPITALS_IN_A_SENTENCE = re.compile(
    r"""
    [a-z]{2} ,? \ [(“‘"']?
    ( [^\W_a-z]+ (?: ['’] [^\W_a-z]+ )* )
    (?= [)”’"',.]* \ [a-z] )
    """,
    re.X,
)
_MAX_ACRONYM_LENGTH = 6  # letters
_TEXT_READ = 30_000  # characters


def in_title_case(title: str, jurisdiction: Jurisdiction, text: str = "") -> str:
    """Return the title with each side that is in capitals put into title case.

    The judgment's `text` shows which of its words are acronyms, and those stay in capitals.
    """
    sides, text = title.split(" v "), text[:_TEXT_READ]
    is_all_capitals = all(map(_is_in_capitals, sides))

    def written(side: str) -> str:
        is_an_acronym = not is_all_capitals and (len(side) <= _MAX_ACRONYM_LENGTH or " " not in side)
        return _side_in_title_case(side, jurisdiction, text) if _is_in_capitals(side) and not is_an_acronym else side

    return " v ".join(map(written, sides))


def _is_in_capitals(side: str) -> bool:
    return " ".join(word for word in side.split() if word not in _SMALL_WORDS).isupper()


def _side_in_title_case(side: str, jurisdiction: Jurisdiction, text: str) -> str:
    def written(found: re.Match[str]) -> str:
        word = found[0]
        is_an_initial = len(word) == 1
        if word.lower() in _SMALL_WORDS and found.start() and not is_an_initial:
            return word.lower()
        if _ORDINAL.fullmatch(word):
            return word.lower()
        return word if is_an_initial or _is_an_acronym(word, jurisdiction, text) else _capitalised(word)

    return _OF.sub(lambda found: found[0].capitalize(), _WORD.sub(written, side))


def _is_an_acronym(word: str, jurisdiction: Jurisdiction, text: str) -> bool:
    if word.lower() in _ENGLISH_ABBREVIATIONS or word.lower() in jurisdiction.party_noise:
        return False
    if word in jurisdiction.acronyms or (not word.isalpha() and word.isalnum()) or _ROMAN_NUMERAL.fullmatch(word):
        return True
    if len(word) > _MAX_ACRONYM_LENGTH or word.capitalize() in text:
        return False
    return not _VOWEL.search(word) or (word in text and word in _CAPITALS_IN_A_SENTENCE.findall(text))


def _capitalised(word: str) -> str:
    """Capitalise a word, allowing for "D'Souza", "McDowell" and "People's"."""
    if prefixed := re.fullmatch(r"([DO]['’]|MC)(\w{3,})", word):
        return prefixed[1].capitalize() + prefixed[2].capitalize()
    return word.capitalize()
