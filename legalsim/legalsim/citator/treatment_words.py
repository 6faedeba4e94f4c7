"""The words that make a sentence worth the treatment model's reading.

They are deliberately wide, and decide nothing: most sentences that have one treat no case at all.
"""

import re
from collections.abc import Iterator
from enum import IntEnum


class Strength(IntEnum):
    """How likely a word is to announce negative treatment. A stronger word is given more of the text before it."""

    POSITIVE = 0
    WEAK = 1
    STRONG = 2


_PLAIN_BYTES = bytes(ord(chr(code).lower() if code < 128 and chr(code).isalnum() else " ") for code in range(256))


def _any_of(words: str) -> re.Pattern[bytes]:
    """Return the pattern for words that are written one to a line, or parted by " | ".

    It begins with the space before a word, to which `re` skips quickly. A leading "not" also stands for "cannot".
    """
    alternatives = [alternative.strip() for alternative in re.split(r"\n| \| ", words) if alternative.strip()]
    denials = "|".join(words.removeprefix("not ") for words in alternatives if words.startswith("not "))
    others = [words for words in alternatives if not words.startswith("not ")]
    if denials:
        others += [f"not (?:{denials})", f"cannot (?:{denials})"]
    return re.compile(f" (?:{'|'.join(others).replace(' ', ' +')})".encode())


_PATTERNS = {
    Strength.STRONG: _any_of(r"""
        over\s*rul | (?:per)?incuri[au]m | good law | bad law | disapprov | larger bench | reconsideration
        wrongly decided | rightly decided | correctly decided | erroneously decided | correctly la[iy]
        correct (?:law|legal|view|position|proposition|principle|statement|exposition|enunciation|interpretation)
        correctly (?:appreciated|interpreted|stated|construed|understood)
        law correctly | binding precedent | sub silentio
    """),
    Strength.WEAK: _any_of(r"""
        not (?:be |been |quite |wholly |entirely )?(?:correct|right|sound|accurate|justified|warranted|approved?)
        not (?:be |been |to be )?(?:followed|follow\b|binding|accepted|sustain|support|reconcil|regarded|treated)
        not (?:\w+ )?(?:agree|subscribe|concur|endorse|share|adhere|stand\b|survive|hold good|lay\b|a precedent)
        not (?:be )?(?:cited|relied|the law|controlling|authorit) | not in (?:agreement|accord|conson|harmony|conform)
        unable to (?:agree|accept|subscribe|concur|persuade|share|endorse|follow) | difficult to (?:agree|accept)
        not possible (?:for \w+ )?to (?:agree|accept|subscribe) | decline to | refuse to follow
        incorrect | correctness | erroneous | error\b | wrong\b | mistaken | unsound | untenable | unsustainable
        disagree | dissent(?:ed)? from | differ(?:ed)? from | depart(?:ed|ure|ing)? from | reced(?:e|ed|ing)\b
        doubt(?:ed|ing|s|ful) | doubt (?:the|about|as to|whether|on|upon) | reservations? (?:about|as to|on|regarding)
        re\s?consider | re\s?visit | re\s?look | re\s?examin | fresh look | second look | constitution bench for
        revers(?:e|ed|ing)\b | set aside (?:by|in|on) | recall(?:ed)?\b | vacated | overturn | upset by
        no longer | no more | holds? the field | held the field | cease[sd]? to be | lost (?:its|their|much)
        contrary (?:view|to (?:the|this|our|what)) | to the contrary | runs? counter | conflicts? with
        inconsistent with | out of harmony | to th(?:e|at|is) extent | (?:in)?so\s?far as (?:it|they)
        whittled | watered down | diluted | eroded | shaken | weakened | impaired | undermin | discredit | vitiat | viab
        too (?:wide|broad) | overlook | obiter | confined to | limited to (?:its|their) | precedential
        abrogat | supersed | disavow | repudiat | abandon | discard | retract | disaffirm | we (?:\w+ )?reject
        rejected (?:the|that|this) (?:\w+ ){0,3}(?:view|rule|reasoning|doctrine|philosophy|test|theory|approach)
        (?:is|are|be|stands?) (?:\w+ )?(?:modified|qualified|rejected) | at odds? with | at variance
        questioned | into question | critici[sz]ed | must yield | give way
    """),
    Strength.POSITIVE: _any_of(r"""
        followed | following (?:the|this|that|its|our|these|those|an?\b) | we (?:\w+ )?follow
        rel(?:y|ying|ied) (?:up)?on | approv(?:e|ed|ing|al)\b | reiterat | re\s?affirm | affirmed | endorse
        covered by | agree(?:ment)? with | concur with | adhere | bound by | fortified | supported by | support from
        ruled by | controlled by | governed by the (?:decision|ratio|principle) | on the authority of | controlling
        squarely | applies | applying the | applied (?:in|by|the)
        distinguish | inapp(?:licable|osite) | misplaced | not in point | different facts
        no (?:application|assistance|help|avail|relevance|bearing)
        not (?:be )?(?:of any |of much )?(?:appl|help|assist)
    """),
}


def plain_letters(text: str) -> bytes:
    """Return a text in lower case, with a space for all but letters and digits, and one more space at its start."""
    return b" " + text.encode("ascii", "replace").translate(_PLAIN_BYTES)


def find_treatment_words(letters: bytes, strength: Strength, start: int, end: int) -> Iterator[int]:
    """Yield the offset of each word of one strength between two offsets of a text. `letters` is its `plain_letters`."""
    return (found.start() for found in _PATTERNS[strength].finditer(letters, start, end))
