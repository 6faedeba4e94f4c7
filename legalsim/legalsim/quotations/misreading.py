"""Deciding whether misread letters can explain how a quotation differs from a scanned report."""

from rapidfuzz import fuzz
from rapidfuzz.distance import Postfix, Prefix

from legalsim.quotations.matching import Difference, QuotationMatch
from legalsim.quotations.variants import are_opposites, is_a_denial

_MIN_WORD_RATIO = 45  # of letters in common, out of 100: "take" and "taire" have 67, and "may" and "must" 29
_MIN_PASSAGE_RATIO = 72  # the same, between a passage that was not found and the nearest stretch of the text
_MAX_SOUGHT_LENGTH = 200  # characters of such a passage
_MISREAD_AS = (
    ("li", "h"),
    ("rn", "m"),
    ("cl", "d"),
    ("b", "h"),
    ("u", "n"),
    ("c", "e"),
    ("1", "l"),
    ("i", "l"),
    ("0", "o"),
)


def may_be_misread(match: QuotationMatch, text: str) -> bool:
    """Return whether OCR may have caused every difference between a quotation and this text, its source."""
    return all(_may_be_misread(difference, text) for difference in match.differences)


def _may_be_misread(difference: Difference, text: str) -> bool:
    if difference.is_out_of_order:
        return difference.may_be_of_the_print
    if not difference.original:
        sought = difference.quoted.lower()[:_MAX_SOUGHT_LENGTH]
        return bool(fuzz.partial_ratio(sought, text.lower(), score_cutoff=_MIN_PASSAGE_RATIO))
    quoted, scanned = _without_context(difference.quoted.lower().split(), difference.original.lower().split())
    quoted_denies, scan_denies = (any(is_a_denial(word.strip("[]")) for word in words) for words in (quoted, scanned))
    if not (quoted and scanned):
        # A scan may lose a word or gain a stray one, but that is not taken to explain a negation.
        return not (quoted_denies or scan_denies)
    if (scan_denies and not quoted_denies) or are_opposites(quoted, scanned) or quoted == [f"{scanned[0]}not"]:
        return False
    return fuzz.ratio(_folded(quoted), _folded(scanned)) >= _MIN_WORD_RATIO


def _without_context(quoted: list[str], scanned: list[str]) -> tuple[list[str], list[str]]:
    """Return two lists of words without those with which both begin, and those with which both end."""
    start = Prefix.similarity(quoted, scanned)
    quoted, scanned = quoted[start:], scanned[start:]
    end = Postfix.similarity(quoted, scanned)
    return quoted[: len(quoted) - end], scanned[: len(scanned) - end]


def _folded(words: list[str]) -> str:
    """Return the words' letters, with one form for those that OCR confuses."""
    letters = "".join(words)
    for misread, letter in _MISREAD_AS:
        letters = letters.replace(misread, letter)
    return letters
