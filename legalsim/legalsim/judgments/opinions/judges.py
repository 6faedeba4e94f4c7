"""Judges' names as a judgment prints them, and telling whether two of them are one judge's."""

import re
from collections.abc import Sequence

from rapidfuzz import fuzz

_NOT_A_NAME = r"""(?:
    The | In | Per | And | AND | But | As | By | Of | See | Thus | While | When | Further | Similarly | However | Again
    | Finally | Lastly | Accordingly | Therefore | Here | Then | Also | Lord | Chief | Justices? | Judges? | Brothers?
    | Hon\W?ble | HON\W?BLE | Mr | MR | Shri | Sri | Sir | Acting | Ag | Court | COURT | Bench | Judge?ment
    | JUDGE?MENT | ORDER | Order | Opinion | CJI? | JJ ) \b"""
_INITIAL = r"(?: (?: [A-Z] | D[Rr] | A[Rr] ) \.\ ? | [A-Z]\ )"
_WORD = rf"(?: (?!{_NOT_A_NAME}) (?:[DO]['’])? [A-Z][A-Za-z]{{1,20}} )"
NAME = rf"(?: (?: {_INITIAL} | {_WORD}\ ){{0,5}} {_WORD} )"
"""A pattern, for `re.X`, of up to five initials or given names and a surname."""
OFFICE = r"(?: (?: (?:Acting\ |Ag?\.?\ ?)? C\.?\ ? )? J (?: \.?\ ?J | \.?I )? \b \.? )"
"""A pattern, for `re.X`, of "J.", "JJ.", "C.J." or "CJI"."""
_SEPARATOR = r"(?: ,?\ (?:and|AND|&)\  | ,\ (?!J\.\ [A-Z]{1,20}[a-z]*,) )"
JUDGES = rf"(?: (?: {NAME} (?: [,.]?\ ?{OFFICE} )? {_SEPARATOR} ){{0,8}} {NAME} \ ?[,.]{{0,2}}\ * {OFFICE} )"
"""A pattern, for `re.X`, of one judge or a list of them that ends in an office: "Oak, C.J., Elm and Ash, JJ."."""

_NAMES = re.compile(rf"\b {NAME}", re.X)
_OFFICE_AFTER_A_NAME = re.compile(rf"(?<=[A-Za-z]{{2}}) [,.\ ]+ {OFFICE} (?!\ ?[A-Z])", re.X)
_MIN_SIMILARITY = 84  # per cent, between two spellings of a surname
_MIN_MISSPELT_LENGTH = 6  # letters. Shorter surnames that differ by a letter are different judges': Ray and Rao.


def names_in(judges: str) -> list[str]:
    """Return the names in a list such as "OAK, C.J., Elm and K. Ash, JJ.", without the offices."""
    names = _NAMES.findall(_OFFICE_AFTER_A_NAME.sub(",", judges))
    return [re.sub(r"[A-Z]{2,}", lambda word: word[0].title(), name) for name in names]


def _words(name: str) -> list[str]:
    return re.findall(r"[a-z]{3,}", name.lower())


def is_spelling_of(first: str, second: str) -> bool:
    """Return whether two lower-case words are the same name, allowing for a misprint in a long one."""
    is_long = min(len(first), len(second)) >= _MIN_MISSPELT_LENGTH
    return first == second or (is_long and fuzz.ratio(first, second) >= _MIN_SIMILARITY)


def surname_forms(name: str) -> list[str]:
    """Return a judge's surname in lower case, alone and joined to the word before it, as in "subbarao"."""
    words = _words(name)
    return list(dict.fromkeys(["".join(words[-2:]), *words[-1:]])) if words else []


def is_same_judge(first: str, second: str) -> bool:
    """Return whether two names can be one judge's. Their surnames must match, and their first initials if given."""
    if not any(is_spelling_of(one, other) for one in surname_forms(first) for other in surname_forms(second)):
        return False
    if _words(first)[-1] != _words(second)[-1] and len(_words(first)) != len(_words(second)):
        # The surname is written as one word and as two, so what looks like a given name may be half of it.
        return True
    initials = [re.findall(r"\b[A-Z]", re.sub(r"^Dr\b", "", name))[:-1] for name in (first, second)]
    return not all(initials) or bool(set(initials[0]) & set(initials[1]))


def distinct_judges(names: Sequence[str]) -> list[str]:
    """Return the names with each judge once, in the first spelling."""
    kept: list[str] = []
    for name in names:
        if not any(is_same_judge(name, other) for other in kept):
            kept.append(name)
    return kept
