"""Finding the passages of a judgment that may treat a case, for the treatment model to judge.

A candidate is a sentence that has a treatment word, with as much of the text around it as shows which cases it may
mean. So "The said decision is overruled" comes with the last sentences that name a case.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from legalsim.citations.linking.case_references import CASE, UNKNOWN, CaseReferences, MaskedSentence
from legalsim.citator.treatment_words import Strength, find_treatment_words, plain_letters

_WORD_REACH = {Strength.POSITIVE: 250, Strength.WEAK: 800}
"""How many characters from a mention a word may be. A strong word counts anywhere in the judgment."""
_CONTEXT_REACH = {Strength.POSITIVE: 300, Strength.WEAK: 800, Strength.STRONG: 3000}
"""How many characters before a sentence the case that it means may be named."""
_NAMED_CONTEXT_REACH = 600  # characters, for a sentence that names a case itself and does not refer back
_REFERS_BACK = re.compile(
    r"""
    \b (?: [Tt]h(?:e|at|is|ese|ose) | [Ss]aid | [Ss]uch | [Bb]oth | [Aa]ny | [Ii]ts ) \ (?: [\w-]+\ ){0,2}
       (?: decisions? | judge?ments? | cases? | views? | observations? | rulings? | holdings? | dict(?:um|a) | ratio
         | precedents? | authorit(?:y|ies) | opinions? | doctrine | reasoning ) \b
    """,
    re.X,
)
_ANNOUNCES_A_LIST = re.compile(r"\bfollowing\b|:\W*$")
_OPENS_WITH_A_CASE = re.compile(rf"\W*(?:\w+\W+){{0,2}}{CASE}")


@dataclass(frozen=True)
class Candidate:
    """A sentence that may treat a case, with its context. All the sentences have their cases masked."""

    before: tuple[MaskedSentence, ...]
    """Earlier sentences, in order. Some between them may be left out."""
    sentence: MaskedSentence
    after: tuple[MaskedSentence, ...]
    strength: Strength
    """That of its strongest treatment word."""

    @property
    def sentences(self) -> tuple[MaskedSentence, ...]:
        """All its sentences, in order."""
        return (*self.before, self.sentence, *self.after)

    @property
    def middle(self) -> int:
        """The offset of the middle of its sentence."""
        return (self.sentence.start + self.sentence.end) // 2

    @property
    def lists(self) -> list[list[int]]:
        """For each placeholder in its sentences, in order, the places of the mentions that it stands for."""
        return [places for sentence in self.sentences for places in sentence.lists]

    def sentence_of(self, index: int) -> MaskedSentence:
        """Return the sentence that has one of its lists."""
        return [sentence for sentence in self.sentences for _ in sentence.lists][index]


def find_candidates(text: str, references: CaseReferences, weakest: Strength = Strength.POSITIVE) -> list[Candidate]:
    """Return the candidates of a cleaned text, in order. `weakest` leaves out those that have only weaker words."""
    words = sorted(_find_words(text, references, weakest))
    candidates, index = [], 0
    while index < len(words):
        sentence, strength = references.sentence_at(words[index][0]), words[index][1]
        index += 1
        while index < len(words) and words[index][0] < sentence.end:
            strength = max(strength, words[index][1])
            index += 1
        if candidate := _with_context(text, references, sentence, strength):
            candidates.append(candidate)
    return candidates


def _find_words(text: str, references: CaseReferences, weakest: Strength) -> Iterator[tuple[int, Strength]]:
    """Yield the offset and strength of each treatment word that is near enough to a case."""
    letters = plain_letters(text)
    strong = list(find_treatment_words(letters, Strength.STRONG, 0, len(letters)))
    yield from ((offset, Strength.STRONG) for offset in strong)
    for strength, reach in _WORD_REACH.items():
        if strength < weakest:
            continue
        # A judgment that weighs a case at length comes to call it by a bare name, far from any mention.
        is_read_whole = strength is Strength.WEAK and strong
        for start, end in [[0, len(letters)]] if is_read_whole else references.surroundings(reach):
            yield from ((offset, strength) for offset in find_treatment_words(letters, strength, start, end))


def _with_context(
    text: str, references: CaseReferences, sentence: MaskedSentence, strength: Strength
) -> Candidate | None:
    """Return the candidate for a sentence, or None if it can mean no case."""
    refers_back = bool(_REFERS_BACK.search(sentence.words))
    if strength is not Strength.STRONG and not (sentence.lists or refers_back):
        return None
    needs_context = strength is not Strength.POSITIVE or refers_back or not sentence.words.startswith(CASE)
    before = _sentences_before(references, sentence, strength, refers_back) if needs_context else ()
    after = _sentences_after(text, references, sentence) if strength is not Strength.POSITIVE else ()
    candidate = Candidate(before, sentence, after, strength)
    return candidate if any(place != UNKNOWN for places in candidate.lists for place in places) else None


def _sentences_before(
    references: CaseReferences, sentence: MaskedSentence, strength: Strength, refers_back: bool
) -> tuple[MaskedSentence, ...]:
    """Return the previous sentence, and the nearest ones before it that name a case."""
    reach = _CONTEXT_REACH[strength]
    if sentence.lists and not (refers_back and strength is Strength.STRONG):
        reach = min(reach, _NAMED_CONTEXT_REACH)
    wanted = 1 if sentence.lists or strength is Strength.POSITIVE else 2
    kept: list[MaskedSentence] = []
    start = sentence.start
    while wanted and start > 2 and sentence.start - start < reach:
        earlier = references.sentence_at(start - 3, 0, start)
        if earlier.lists or not kept:
            kept.append(earlier)
        wanted -= bool(earlier.lists)
        start = min(earlier.start, start - 3)
    return tuple(reversed(kept))


def _sentences_after(text: str, references: CaseReferences, sentence: MaskedSentence) -> tuple[MaskedSentence, ...]:
    """Return the next sentence if it is the list or the citation that this one leads to."""
    if sentence.end + 3 >= len(text):
        return ()
    following = references.sentence_at(sentence.end + 3, sentence.end)
    is_led_to = _ANNOUNCES_A_LIST.search(sentence.words) or _OPENS_WITH_A_CASE.match(following.words)
    return (following,) if following.lists and is_led_to else ()
