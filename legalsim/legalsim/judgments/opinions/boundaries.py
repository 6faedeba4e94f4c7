"""Telling, without any heading, whether one opinion ends and another starts at a place in a text.

The model reads the words on each side, the paragraph numbers and the change between "we" and "I". It learned from
opinions that do have headings, with those hidden.
"""

import re
from collections.abc import Iterator

from legalsim.judgments.opinions.linear import Features, word_features, words_in
from legalsim.judgments.opinions.order import find_disposal
from legalsim.judgments.opinions.pronouns import lean_to_i

CLOSES_AN_OPINION = re.compile(
    r"""
    \b (?: costs? | allow(?:ed)? | dismiss(?:ed)? | dispos(?:ed|al|e) | I\ (?:\w+\ )?(?:agree|concur) | set\ aside
         | acquitted | quashed | answer(?:ed)? | accordingly | proposed | hearing\ fee | at\ liberty | fails? ) \b
    | (?:according\ to|accordance\ with)\ law | (?: \.{4} | … ) \W* (?:C\.?)?J\b
    """,
    re.X | re.I,
)
ANSWERS_A_COLLEAGUE = re.compile(
    r"""
      \b (?:I|[Ww]e) \ (?:have\ |had\ |[bh]ad,?\ |\w+ly\ ){1,3}
         (?: the,?\ (?:\w+\ )? (?:advantage|benefit|privilege|opportunity|pleasure|honour)
           | read | perused | gone\ through | seen )
         [^\n]{0,90}? (?: [Jj]udge?ments?\ (?:just|prepared|proposed|about) | draft | [Bb]r(?:other|ethren) | [Ss]ister
                        | colleague | Chief\ Justice | \bJJ?\b )
    | \b (?:I|[Ww]e)\ (?:\w+ly\ |much\ )? regret \b
    | \b (?:[Mm]y|[Oo]ur)\ (?:learned\ |esteemed\ |noble\ |and\ )* (?: [Bb]r(?:other|ethren) | [Ss]ister | colleague
        | Lord )
    | ^ \W* (?:\d+\.\s*)? (?:While\ )? (?:I|We)\ (?:\w+\ )? (?: agree | concur ) \b
    """,
    re.X,
)
"""Words with which a judge opens a separate opinion."""
_WORTH_SCORING = re.compile(r"\b(?:[Bb]r(?:other|ethren)|draft|regret|Leave granted|I (?:have|had|agree|concur))\b")
_SIGNS_OF_COLLEAGUES = (
    "ned brother",
    "ned Brother",
    "y brother",
    "y esteemed",
    "my learned",
    "My learned",
    "draft judg",
    "I regret",
    "I have gone through",
)
_PARAGRAPH_NUMBER = re.compile(r"\n ?(\d{1,4})\.\s")
_SIGNATURE_LINE = re.compile(r"(?:\.{4}|…)\W*(?:C\.?)?J\b")
_ANNEX = re.compile(r"(?i)appendix|annex|schedule")
_NUMBERED_CASE = re.compile(r"(?i)(?:appeal|petition|C\.? ?A)s?\W*(?:\(\w+\.?\) )?Nos?\b")
_LINE = re.compile(r"\n(?=[^a-z\n])")
_CLOSING_LENGTH = 220  # characters
_OPENING_LENGTH = 450  # characters
_DISPOSAL_LENGTH = 900  # characters
_NUMBERING_REACH = 6000  # characters
_PRONOUN_REACH = 9000  # characters
_MIN_NUMBER_BEFORE_A_RESTART = 8  # A lower one is more often that of a list.


def may_have_several_opinions(text: str) -> bool:
    """Return whether a judge speaks of a colleague or of a draft. Most texts fail this, and are read no further."""
    return any(words in text for words in _SIGNS_OF_COLLEAGUES)


def paragraph_starts(text: str, start: int, end: int) -> Iterator[int]:
    """Yield the offsets in a span at which a paragraph starts that could open an opinion. Most cannot."""
    for line in _LINE.finditer(text, start, end):
        offset = line.end()
        if not _ANNEX.match(text, offset) and (
            text.startswith("1.", offset)
            or CLOSES_AN_OPINION.search(text, max(0, offset - _CLOSING_LENGTH), offset)
            or _WORTH_SCORING.search(text, offset, offset + _CLOSING_LENGTH)
        ):
            yield offset


def _restarts_numbering(text: str, end: int, start: int) -> bool:
    """Return whether the paragraphs from `start` are numbered afresh, and those before `end` never resume."""
    before = [int(number) for number in _PARAGRAPH_NUMBER.findall(text, max(0, end - _NUMBERING_REACH), end)]
    following = "\n" + text[start : start + 2 * _NUMBERING_REACH]
    after = [int(number) for number in _PARAGRAPH_NUMBER.findall(following)]
    if not before or not after or max(before) < _MIN_NUMBER_BEFORE_A_RESTART:
        return False
    return after[0] <= 2 and max(before) + 1 not in after


def describe_boundary(text: str, end: int, start: int) -> Features:
    """Return the features of a place where one opinion may `end` and another `start`. A heading may lie between."""
    closing, opening = text[max(0, end - _CLOSING_LENGTH) : end], text[start : start + _OPENING_LENGTH]
    last_words, first_words = words_in(closing), words_in(opening)
    lean_before = lean_to_i(text[max(0, end - _PRONOUN_REACH) : end])
    lean_after = lean_to_i(text[start : start + _PRONOUN_REACH])
    follows_a_disposal = find_disposal(text[max(0, end - _DISPOSAL_LENGTH) : end], 0, _DISPOSAL_LENGTH) is not None
    return {
        "any": 1.0,
        **word_features("closing", last_words, 0.3),
        **word_features("last", last_words[-4:], 0.5),
        **word_features("opening", first_words, 0.25),
        **word_features("first", first_words[:6], 0.5),
        "a numbered case follows": bool(_NUMBERED_CASE.search(closing[-60:] + opening[:80])),
        "closes": bool(CLOSES_AN_OPINION.search(closing)),
        "follows a disposal": follows_a_disposal,
        "closes soon after": bool(CLOSES_AN_OPINION.search(opening)),
        "follows a signature": bool(_SIGNATURE_LINE.search(closing) and not _SIGNATURE_LINE.search(opening)),
        "answers a colleague": bool(ANSWERS_A_COLLEAGUE.search(opening.partition("\n")[0])),
        "follows an answer": bool(ANSWERS_A_COLLEAGUE.search(closing)),
        "restarts numbering": _restarts_numbering(text, end, start),
        "changes pronoun": max(0.0, -lean_before * lean_after) ** 0.5 * 2,
        "keeps to we": max(0.0, -max(lean_before, lean_after)) * 2,
        "says I after": max(0.0, lean_after) * 2,
    }
