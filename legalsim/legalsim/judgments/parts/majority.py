"""Finding which of a judgment's opinions dissent, from what each says of the others."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.judgments.parts.opinions import CONCURRING, DISSENTING, MAJORITY, Heading

_OPENING_LENGTH = 3000  # characters, within which a judge says how he stands to the others
_CLOSING_LENGTH = 3000  # characters, within which a judge says how he stands to the others
_SENTENCE = re.compile(r"(?:[^.\n]|\.(?!\s+[A-Z][a-z]*\s[a-z]))+")
_DISAGREES = re.compile(
    r"""
    \b (?: (?:I|[Ww]e)\ (?:[\w,]+\ ){0,6}?
           (?: dissent | disagree | differ
             | (?: unable | not\ able | cannot | can\ not | not\ been\ able | not\ possible | difficult )
               \ (?:\w+\ ){0,4}? (?: agree | concur | persuade | subscribe | share ) )
         | (?:my|our)\ (?:respectful\ )? (?: inability\ to\ (?:agree|concur|persuade|share) | disagreement | dissent )
         | by\ me\ is\ at\ variance
         | (?:not\ possible|difficult)\ for\ me\ to\ agree ) \b
    """,
    re.X,
)
_AGREES = re.compile(
    r"""
    \b (?:I|[Ww]e) \ (?:[\w,]+\ ){0,5}? (?<!not\ ) (?<!to\ ) (?: agree | concur | in\ (?:\w+\ )?agreement )
    (?: \. | $ | \ \w+ly\b | \ with | \ in\b )
    """,
    re.X,
)
_OF_A_BROTHER = re.compile(r"\b(?:[Bb]r(?:other|ethren)|[Ss]ister|colleagues?)\b")
_OF_THE_BENCH = re.compile(rf"{_OF_A_BROTHER.pattern}|\b(?:majority|Chief Justice|[Mm]y Lord|with (?:him|her|his))\b")
_THIS_MAJORITY = re.compile(r"\bmajority\b(?! (?:\w+ )?(?:in|of this Court in) (?:the case of )?[A-Z])")
_OWNS_A_DISSENT = re.compile(r"\b(?:(?:I|[Ww]e) (?:respectfully )?dissent\b(?! from)|(?:my|this) dissent\b)")
_IN_PART = re.compile(r"\b(?:except|save|partly|in part|however|but|(?:al)?though|to (?:fully|wholly|entirely))\b")
# Each opens with a plain letter, and only then looks behind it, which is many times quicker over a whole opinion.
_I = re.compile(r"I (?<!\wI )[a-z]")
_WE = re.compile(r"e (?<=\b[Ww]e )[a-z]")
_NO_SURNAME = re.compile(r"\(.*|\[.*|\b(?:Dr|C\.? ?J\.?I?|JJ?)\b\.?")


@dataclass(frozen=True)
class _Stance:
    """How one opinion stands towards the others, which are given by their places."""

    agrees: frozenset[int]
    disagrees: frozenset[int]
    dissents: bool
    """Whether it says so, or disagrees with "the majority"."""
    is_one_judges: bool
    has_reservations: bool


def _surname(label: str) -> str:
    names = re.findall(r"[a-z]{3,}", _NO_SURNAME.sub("", label).lower())
    return names[-1] if names else ""


def _named(sentence: str, own: int, headings: Sequence[Heading]) -> set[int]:
    """Return the places of the other opinions whose judges a sentence names."""
    words = set(re.findall(r"[a-z]{3,}", sentence.lower()))
    named = {place for place, heading in enumerate(headings) if _surname(heading.label) in words}
    if not named and "Chief Justice" in sentence:
        # The Chief Justice's opinion stands first, unless a heading says otherwise.
        named = {place for place, heading in enumerate(headings) if re.search(r"C\.? ?J", heading.label)} or {0}
    return named - {own}


def _stance(words: str, own: int, headings: Sequence[Heading]) -> _Stance:
    """Return the stance of the opinion at the place `own`. One who agrees or differs in part takes no side."""
    agrees, disagrees, last_named = set[int](), set[int](), set[int]()
    opening = words[:_OPENING_LENGTH]
    for sentence in _SENTENCE.findall(opening):
        named = _named(sentence, own, headings)
        differs, concurs = _DISAGREES.search(sentence), _AGREES.search(sentence)
        if concurs and not differs and not _IN_PART.search(sentence, concurs.end()):
            agrees |= _named(sentence[concurs.end() :], own, headings) or named or last_named
        elif differs and not concurs and not _IN_PART.search(sentence, differs.start()):
            disagrees |= named or (last_named if _OF_THE_BENCH.search(sentence) else set())
        last_named = named or last_named
    speaks_alone = len(_I.findall(words)) > len(_WE.findall(words)) / 2
    has_reservations = bool(_DISAGREES.search(opening))
    return _Stance(
        frozenset(agrees - disagrees), frozenset(disagrees), _dissents(words), speaks_alone, has_reservations
    )


def _dissents(words: str) -> bool:
    """Return whether an opinion calls itself a dissent, or differs from "the majority"."""
    edges = f"{words[:_OPENING_LENGTH]}\n{words[max(_OPENING_LENGTH, len(words) - _CLOSING_LENGTH) :]}"
    if "dissent" in edges and _OWNS_A_DISSENT.search(edges):
        return True
    sentences = _SENTENCE.findall(edges) if "majority" in edges else ()
    return any(_differs_from_the_majority(sentence) for sentence in sentences if "majority" in sentence)


def _lone_stance(words: str) -> _Stance:
    """Return the stance of a text's only opinion. A court may publish each opinion in a file of its own."""
    opening = words[:_OPENING_LENGTH]
    sentences = _SENTENCE.findall(opening) if _OF_A_BROTHER.search(opening) else ()
    dissents = _dissents(words) or any(map(_differs_from_a_brother, sentences))
    return _Stance(frozenset(), frozenset(), dissents, is_one_judges=False, has_reservations=False)


def _differs_from_the_majority(sentence: str) -> bool:
    """Return whether a sentence differs from this bench's majority, and not "the majority in" an earlier case."""
    differs = _DISAGREES.search(sentence)
    return differs is not None and bool(_THIS_MAJORITY.search(sentence, differs.end()))


def _differs_from_a_brother(sentence: str) -> bool:
    differs = _DISAGREES.search(sentence)
    is_outright = differs is not None and not _IN_PART.search(sentence) and not _AGREES.search(sentence)
    return is_outright and bool(_OF_A_BROTHER.search(sentence)) and "High Court" not in sentence


def _support(stances: list[_Stance], place: int) -> int:
    """Return how many opinions agree with the one at this place."""
    return sum(place in stance.agrees for stance in stances)


def _dissenters(stances: list[_Stance], headings: Sequence[Heading]) -> set[int]:
    """Return the places of the dissents.

    A judge who answers an earlier opinion is in the minority, unless he has more support than its lone author.
    """
    found = {place for place, heading in enumerate(headings) if re.search("(?i)dissent|minority", heading.label)}
    found |= {place for place, stance in enumerate(stances) if stance.dissents}
    for place, stance in enumerate(stances):
        for other in stance.disagrees - found:
            lead = _support(stances, other) - _support(stances, place)
            if lead < 0 and stances[other].is_one_judges:
                found.add(other)
            elif not stance.agrees and (lead > 0 or other < place or not stances[other].is_one_judges):
                found.add(place)
    found |= {place for place, stance in enumerate(stances) if stance.agrees and stance.agrees <= found}
    return found - {place for place, heading in enumerate(headings) if "majority" in heading.label.lower()}


def _majority(stances: list[_Stance], others: list[int]) -> int | None:
    """Return the place of the majority's opinion among `others`, which do not dissent, or None if it is unclear.

    An opinion that says "we" may be that of any number of judges.
    """
    leading = max(others, key=lambda place: _support(stances, place))
    apart = [place for place in others if place != leading and leading not in stances[place].agrees]
    has_most = 2 * (_support(stances, leading) + 1) > len(stances) and all(
        stances[other].is_one_judges for other in apart
    )
    is_the_courts = not stances[leading].is_one_judges and _support(stances, leading) > 0 and leading == others[0]
    return leading if len(others) == 1 or has_most or is_the_courts else None


def assign_roles(text: str, headings: Sequence[Heading], end: int) -> list[Heading]:
    """Return the headings, each with its opinion's role if the text shows it. `end` is where the last opinion ends."""
    ends = [*(heading.offset for heading in headings[1:]), end]
    words = [text[heading.offset : its_end] for heading, its_end in zip(headings, ends, strict=True)]
    if len(headings) == 1:
        stances = [_lone_stance(words[0])]
    else:
        stances = [_stance(its_words, place, headings) for place, its_words in enumerate(words)]
    dissenters = _dissenters(stances, headings)
    if len(dissenters) == len(headings) > 1:
        dissenters = set()
    others = [place for place in range(len(headings)) if place not in dissenters]
    leading = _majority(stances, others) if len(headings) > 1 else None

    def role(place: int) -> str | None:
        if place in dissenters:
            return DISSENTING
        if place == leading:
            return MAJORITY
        agrees = stances[place].agrees and not stances[place].has_reservations
        return CONCURRING if agrees or "concurr" in headings[place].label.lower() else None

    return [Heading(heading.label, heading.offset, role(place)) for place, heading in enumerate(headings)]
