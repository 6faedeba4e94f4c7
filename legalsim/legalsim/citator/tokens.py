"""Cutting a candidate into the tokens that the treatment model reads. What is far from every case is left out."""

import re
from typing import NamedTuple

from legalsim.citations.linking.case_references import CASE
from legalsim.citator.candidates import Candidate
from legalsim.citator.treatment_words import Strength, find_treatment_words, plain_letters

GAP = "…"
"""The token that stands for words that are left out."""

_TOKEN = re.compile(r"[A-Za-z]+|\d+(?:[.,/-]\d+)*|[§,;:.?()\"“”]")
_MAX_WHOLE_SENTENCE = 70  # tokens
_KEPT_AT_THE_START = 7  # tokens
_KEPT_AT_THE_END = 18  # tokens, of the sentence just before
_CONTEXT_REACH = 10  # tokens on each side of a case in the context
_SENTENCE_REACH = 20  # tokens on each side of a case or a treatment word in a long sentence


class Tokens(NamedTuple):
    """A candidate's tokens as they are written, with one CASE for each of its lists."""

    words: list[str]
    first: int
    last: int
    """`words[first:last]` are those of the sentence that is judged."""


def tokenise(candidate: Candidate) -> Tokens:
    """Return the tokens of a candidate's sentence and of its context."""
    words: list[str] = []
    for earlier, later in zip(candidate.before, candidate.sentences[1:], strict=False):
        is_last = later is candidate.sentence and candidate.strength is not Strength.POSITIVE
        words += _context_tokens(earlier.words, _KEPT_AT_THE_END if is_last else 0)
        if later.start - earlier.end > _KEPT_AT_THE_START and words[-1:] != [GAP]:
            words.append(GAP)
    first = len(words)
    words += _sentence_tokens(candidate.sentence.words)
    last = len(words)
    for following in candidate.after:
        words += _context_tokens(following.words, 0)
    return Tokens(words, first, last)


def _context_tokens(sentence: str, kept_at_the_end: int) -> list[str]:
    words = _TOKEN.findall(sentence)
    cases = [index for index, word in enumerate(words) if word == CASE]
    return _keep_near(words, cases, _CONTEXT_REACH, kept_at_the_end)


def _sentence_tokens(sentence: str) -> list[str]:
    words = _TOKEN.findall(sentence)
    if len(words) <= _MAX_WHOLE_SENTENCE:
        return words
    letters, centres = plain_letters(sentence), [index for index, word in enumerate(words) if word == CASE]
    for strength in Strength:
        offsets = find_treatment_words(letters, strength, 0, len(letters))
        centres += [len(_TOKEN.findall(sentence, 0, offset)) for offset in offsets]
    return _keep_near(words, centres, _SENTENCE_REACH, _KEPT_AT_THE_START)


def _keep_near(words: list[str], centres: list[int], reach: int, kept_at_the_end: int) -> list[str]:
    """Return the first and last words, and those within `reach` of a centre, with GAP for each run of the others."""
    indices = {*range(_KEPT_AT_THE_START), *range(len(words) - kept_at_the_end, len(words))}
    for centre in centres:
        indices.update(range(centre - reach, centre + reach + 1))
    kept: list[str] = []
    for index, word in enumerate(words):
        if index in indices:
            kept.append(word)
        elif kept[-1] != GAP:
            kept.append(GAP)
    return kept
