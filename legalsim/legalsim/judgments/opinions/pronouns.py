"""Whether a passage is written by one judge, who says "I", or for several, who say "we"."""

import re

_VERBS = "am|are|have|do|think|would|shall|may|find|hold|see|agree|propose|will"
_I = re.compile(rf"\b(?:I,? (?:{_VERBS}|therefore)|[Mm]y (?:opinion|view|mind)|to me)\b")
_WE = re.compile(rf"\b(?:[Ww]e,? (?:{_VERBS}|therefore)|[Oo]ur (?:opinion|view|mind)|to us)\b")


def count_pronouns(passage: str) -> tuple[int, int]:
    """Return how often a passage says "I" and "we", leaving out what follows a quotation mark in each paragraph."""
    own_words = "\n".join(line.partition('"')[0].partition("“")[0] for line in passage.split("\n"))
    return len(_I.findall(own_words)), len(_WE.findall(own_words))


def lean_to_i(passage: str) -> float:
    """Return a number from -1, for a passage that often says "we", to 1, for one that often says "I"."""
    uses_of_i, uses_of_we = count_pronouns(passage)
    return (uses_of_i - uses_of_we) / (uses_of_i + uses_of_we + 2)
