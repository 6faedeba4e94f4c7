"""Deciding whether a quotation's words differ from its source's in a way that matters.

Two prints of one judgment differ in spelling, abbreviations, paragraph numbers, citations and scanning errors.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz
from rapidfuzz.distance import Hamming, LCSseq, Levenshtein

from legalsim.citations.cases.reporters import roman_value
from legalsim.citations.names.folding import consonants

_MIN_SAME_WORD_RATIO = 72  # of letters in common, out of 100
_MIN_SAME_NAME_RATIO = 80  # of letters in common, out of 100
_MIN_SCANNED_NEGATION_RATIO = 60  # of letters in common, out of 100
_STEM_LENGTH = 5  # letters
_MAX_ABBREVIATION_LENGTH = 5  # letters
_MIN_PROSE_WORDS = 4  # words
_SCANNED_ALIKE = (("cl", "d"), ("rn", "m"), ("li", "h"), ("1", "l"), ("0", "o"))
_NEGATIONS = frozenset("not no never cannot neither nor without unless except".split())
_AFFIRMATIONS = frozenset("can ever either with within".split())  # They look like a negation that is badly scanned.
_OPERATIVE = frozenset("shall must may only always".split())
# Each word of one side changes the law when it stands for a word of the other, however small or alike the two are.
_OPPOSED = [
    (frozenset(side.split()), frozenset(opposite.split()))
    for side, opposite in (
        ("shall must should ought will", "may might can could"),
        ("all every each any", "some most"),
        ("and", "or"),
        ("for", "against"),
        ("until before", "when after once"),
        ("half", "third thirds fourth fourths fifth quarter"),
    )
]
_UNITS = frozenset("hours days weeks months years per percent lakhs crores".split())
_DENIALS = frozenset("not no never cannot neither nor".split())
_MAX_SHORT_OMISSION = 5  # words
_NUMBER_WORDS = {
    word: str(value)
    for words, values in (
        ("one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen", range(1, 16)),
        ("sixteen seventeen eighteen nineteen", range(16, 20)),
        ("twenty thirty forty fifty sixty seventy eighty ninety hundred", range(20, 101, 10)),
        ("first second third fourth fifth sixth seventh eighth ninth tenth", range(1, 11)),
        ("january february march april may june july august september october november december", range(1, 13)),
    )
    for word, value in zip(words.split(), values, strict=True)
}
_IN_A_CITATION = frozenset("scc scr air sc itr p pp page pages para paras paragraph supp jt lj er ac kb qb".split())
_OPENS_A_CITATION = frozenset("see supra v vs scc scr air itr p pp para".split())
_RESTRICTIVE = _OPERATIVE | frozenset("all any every solely merely should ought need can or".split())
_MAX_SCANNED_EDITS = 2  # letters
_OPPOSITE_ENDINGS = re.compile(r"(\w{3,})(?:or|er)s? \1ees?|(\w{4,}) \2(?:able|less)|(\w{3,})ful \3less")
_NEGATING_PREFIX = re.compile("un|in|im|il|ir|non|dis")
_SPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        *_SCANNED_ALIKE,
        ("our", "or"),
        ("z|c(?=e[sd]?$|y$|ing$)", "s"),
        ("[ao]e", "e"),
        ("^en", "in"),
        ("(?<=[bt])re(?=s?$)", "er"),
        ("^lac(?=s?$)", "lakh"),
        ("(?<=[ai]bl)y$", "e"),
        ("ement", "ment"),
        ("(?:ie[sd]|e?s|ed|ings?|ly|e|y)$", ""),
        (r"(.)\1", r"\1"),
    )
]
_SMALL_WORDS = frozenset(
    """the this that these those such said its his her their she they him them our are was were been being has have
    had does did for from with into upon and but which who whom what there here also then than thus will would should
    could can any all some one out sec section sections art arts article articles clause rule sub viz etc para supra
    under within where when having both concerned page lakh lakhs
    case versus emphasis supplied added two three four five six seven eight nine ten eleven twelve fourteen fifteen
    twenty thirty forty fifty sixty ninety hundred first second third per cent percent""".split()
)


_NOT_CONTENT_WORDS = _SMALL_WORDS | _NEGATIONS | _IN_A_CITATION


def _is_content_word(word: str) -> bool:
    """Return whether a word carries meaning. One with a capital is a name, which reporters write in many ways."""
    return len(word) > 2 and word.isalpha() and word.islower() and word not in _NOT_CONTENT_WORDS


def _is_same(quoted: str, original: str) -> bool:
    """Return whether two runs of letters are the same words, otherwise spelled, inflected, shortened or scanned."""
    if _OPPOSITE_ENDINGS.fullmatch(f"{quoted} {original}") or _OPPOSITE_ENDINGS.fullmatch(f"{original} {quoted}"):
        return False
    if len(quoted) == len(original) > 2 and Hamming.distance(quoted, original) == 1:
        return True
    for letters, read_as in _SCANNED_ALIKE:
        quoted, original = quoted.replace(letters, read_as), original.replace(letters, read_as)
    shorter, longer = sorted((quoted, original), key=len)
    if not shorter or (longer.endswith(shorter) and _NEGATING_PREFIX.fullmatch(longer[: -len(shorter)])):
        return False
    is_shortened = len(shorter) <= _MAX_ABBREVIATION_LENGTH and LCSseq.similarity(shorter, longer) == len(shorter) > 1
    return (
        fuzz.ratio(quoted, original) >= _MIN_SAME_WORD_RATIO
        or consonants(quoted) == consonants(original)
        or quoted[:_STEM_LENGTH] == original[:_STEM_LENGTH]
        or (is_shortened and shorter[0] == longer[0])
    )


def _figures(words: Sequence[str]) -> list[str]:
    """Return the numbers among some words, whether they are in figures or spelled out."""
    figures = (_NUMBER_WORDS.get(word) or re.sub(r"(?<=\d)(?:st|nd|rd|th)$", "", word) for word in words)
    return [figure for figure in figures if figure.isdecimal()]


def _with_roman_numerals_in_figures(words: Sequence[str]) -> list[str]:
    """Return some words with "xvii" as "17", and without the "no" of "no xvii"."""
    numbers = words[1:] if len(words) > 1 and words[0] == "no" else words
    return [str(roman_value(word)) if re.fullmatch("[ivx]+", word) else word for word in numbers]


def _are_the_same_numbers(quoted: Sequence[str], original: Sequence[str]) -> bool:
    """Return whether both sides are only numbers, and the same ones, as "15 05" and "15th May" are."""
    quoted, original = map(_with_roman_numerals_in_figures, (quoted, original))
    ours, theirs = (sorted(figure.lstrip("0") for figure in _figures(words)) for words in (quoted, original))
    return ours == theirs and len(ours) == len(quoted) == len(original)


def _are_opposed(quoted: Sequence[str], original: Sequence[str]) -> bool:
    """Return whether one side has a word such as "shall" where the other has its opposite, "may"."""
    ours, theirs = {*quoted} - {*original}, {*original} - {*quoted}
    if max(len(quoted), len(original)) > _MAX_SHORT_OMISSION:
        return False
    return any(
        (ours & side and theirs & opposite) or (ours & opposite and theirs & side) for side, opposite in _OPPOSED
    )


def are_opposites(quoted: Sequence[str], original: Sequence[str]) -> bool:
    """Return whether some words are the opposite of others, as "lawful" is of "unlawful" and "may" is of "shall"."""
    shorter, longer = sorted(("".join(quoted), "".join(original)), key=len)
    is_negated = shorter and longer.endswith(shorter) and _NEGATING_PREFIX.fullmatch(longer[: -len(shorter)])
    has_other_ending = any(map(_OPPOSITE_ENDINGS.fullmatch, (f"{shorter} {longer}", f"{longer} {shorter}")))
    return bool(is_negated) or has_other_ending or _are_opposed(quoted, original)


def _are_forms_of_one_word(one: str, other: str) -> bool:
    """Return whether two words differ only by inflection, national spelling, abbreviation or a scan's letters."""
    shorter, longer = sorted((one, other), key=len)
    if len(shorter) <= _MAX_ABBREVIATION_LENGTH < len(longer) - 1 and LCSseq.similarity(shorter, longer) == len(
        shorter
    ):
        return True
    for pattern, plain in _SPELLINGS:
        one, other = pattern.sub(plain, one), pattern.sub(plain, other)
    return one == other


def _is_replaced(written: str, original: str, count_in_source: Callable[[str], int]) -> bool:
    """Return whether a quotation's word is another word than the source's, and not a way of printing it."""
    quoted = written.lower()
    if not (quoted + original).isalpha() or _are_forms_of_one_word(quoted, original):
        return False
    if quoted in _OPERATIVE or quoted == "or":
        return True
    if len(original) <= 3 or not _is_content_word(original):
        return False
    if not written.islower() and fuzz.ratio(quoted, original) >= _MIN_SAME_NAME_RATIO:
        return False
    return not (_is_same(quoted, original) and count_in_source(original) == 1 and count_in_source(quoted) > 0)


def is_prose(words: Sequence[str], min_words: int = _MIN_PROSE_WORDS) -> bool:
    """Return whether there are enough content words for running text, rather than a heading or a list of citations."""
    return sum(map(_is_content_word, words)) >= min_words


def is_a_denial(word: str) -> bool:
    """Return whether a word is "not", "never" or the like."""
    return word.lower() in _DENIALS


def hides_a_negation(omitted: Sequence[str]) -> bool:
    """Return whether leaving these words out reverses what is left. A long omission may hold a whole clause."""
    words = re.sub(r"\bnot only\b|\bor not\b|\bno (?:\d\w*|doubt)", "-", " ".join(omitted).lower()).split()
    if len(words) <= _MAX_SHORT_OMISSION:
        return not _NEGATIONS.isdisjoint(words)
    return words[0] in ("not", "never") or words[-1] in _DENIALS


@dataclass(frozen=True)
class Variant:
    """A place where a quotation and its source have different words. `preceding` and `following` are its context."""

    written: Sequence[str]
    """The quotation's words, as it writes them."""
    original: Sequence[str]
    """The judgment's words in their place, in lower case."""
    preceding: Sequence[str] = ()
    following: Sequence[str] = ()
    opens: bool = False
    """Whether they open a sentence, so that a capital makes no name."""

    @property
    def matters(self) -> bool:
        """Whether the difference changes the meaning, rather than being one between two prints."""
        quoted, original = [word.lower() for word in self.written], self.original
        letters, original_letters = "".join(quoted), "".join(original)
        if letters == original_letters or _are_the_same_numbers(quoted, original) or self._is_run_together(letters):
            return False
        if self._count_negations(self.written) != self._count_negations(original):
            is_scanned = (
                len(quoted) == len(original) and fuzz.ratio(letters, original_letters) >= _MIN_SCANNED_NEGATION_RATIO
            )
            return not is_scanned or not _AFFIRMATIONS.isdisjoint({*quoted} ^ {*original})
        if self._changes_a_number(quoted) or _are_opposed(quoted, original):
            return True
        ours = [word for word in [*quoted[: self.opens], *self.written[self.opens :]] if _is_content_word(word)]
        theirs = list(filter(_is_content_word, original))
        if _is_same(letters, original_letters) or _is_same("".join(ours), "".join(theirs)):
            return False
        if not ours:
            return not _OPERATIVE.isdisjoint(theirs)
        # Printers put "concerned" and the like on either side of a noun.
        # A word in the place of another has not just moved.
        near = original if theirs else [*self.preceding, *original, *self.following]
        return not all(any(_is_same(word, other) for other in near) for word in ours)

    @property
    def drops_a_word(self) -> bool:
        """Whether the quotation only lacks a few of the source's words, of which one carries meaning."""
        if self.written or len(self.original) > _MAX_SHORT_OMISSION:
            return False
        is_of_a_citation = not _OPENS_A_CITATION.isdisjoint([*self.preceding, *self.original, *self.following])
        is_plain = all(map(str.isalpha, self.original)) and "case" not in self.original and not is_of_a_citation
        return is_plain and any(len(word) > 3 and _is_content_word(word) for word in self.original)

    def replaces_a_word(self, count_in_source: Callable[[str], int]) -> bool:
        """Return whether a difference that is too slight to fail still puts one word in the place of another.

        "Past" for "post" and "Defendant" for "Government" do. A word that the source has only once, and that is like
        one that it has elsewhere, is taken for a scanning error.
        """
        if not self.written or not _OPENS_A_CITATION.isdisjoint([*self.preceding, *self.original, *self.following]):
            return False
        quoted = [word.lower() for word in self.written]
        if "".join(quoted) == "".join(self.original):
            return False
        if len(quoted) == len(self.original):
            pairs = zip(self.written, self.original, strict=True)
            moved = set(self.original) & set(quoted)
            return any(_is_replaced(*pair, count_in_source) for pair in pairs if pair[1] not in moved)
        if len(self.original) > _MAX_SHORT_OMISSION or _is_same("".join(quoted), "".join(self.original)):
            return False
        lost = (word for word in self.original if len(word) > 3 and _is_content_word(word))
        return "".join(quoted).isalpha() and any(not any(_is_same(word, other) for other in quoted) for word in lost)

    @property
    def may_be_of_the_print(self) -> bool:
        """Whether a difference that matters is of a kind that copies of one judgment often have.

        The copy lacks some words, or has another citation, a word or a number that scanning could have changed. A
        negation or a word such as "shall" never differs so.
        """
        quoted, original = [word.lower() for word in self.written], list(self.original)
        if self._count_negations(self.written) != self._count_negations(original) or _are_opposed(quoted, original):
            return False
        if not _RESTRICTIVE.isdisjoint({*quoted} ^ {*original}):
            return False
        if not original or not _OPENS_A_CITATION.isdisjoint([*quoted, *original]):
            return True
        shorter, longer = sorted(("".join(quoted), "".join(original)), key=len)
        if shorter.isdecimal() and longer.isdecimal():
            return len(shorter) < len(longer) and LCSseq.similarity(shorter, longer) == len(shorter)
        is_alike = Levenshtein.distance(shorter, longer) <= _MAX_SCANNED_EDITS
        return is_alike and not (are_opposites(quoted, original) or _figures(quoted))

    def _is_run_together(self, letters: str) -> bool:
        """Return whether a sentence's first word is the source's last few as one, as "Insofar" is "in so far"."""
        joined = ("".join([*self.preceding[start:], *self.original]) for start in range(len(self.preceding)))
        return len(self.written) == 1 and bool(self.original) and letters in joined

    def _changes_a_number(self, quoted: list[str]) -> bool:
        """Return whether a number differs, other than in a paragraph's number, a citation or the form of a date."""
        ours, theirs = _figures(quoted), _figures(self.original)
        if not (ours and theirs) or len(ours) < len(quoted) - 1 or len(theirs) < len(self.original) - 1:
            return False
        if self.opens and quoted[0].isdecimal():
            return False
        near = [*self.preceding, *quoted, *self.original, *self.following]
        if _UNITS.isdisjoint(self.following[:1]) and not _IN_A_CITATION.isdisjoint(near):
            return False
        values, their_values = (sorted(int(figure[:20]) for figure in side) for side in (ours, theirs))
        is_the_same = "".join(ours) == "".join(theirs) or values == their_values or sum(values) == sum(their_values)
        return not is_the_same

    def _count_negations(self, words: Sequence[str]) -> int:
        """Return how many of the words are negations. "No" before a number is none."""
        followers = [*words[1:], *self.following[:1], ""]
        return sum(
            word.lower() in _NEGATIONS and not follower.isdigit()
            for word, follower in zip(words, followers, strict=False)
        )
