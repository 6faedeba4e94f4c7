"""A judgment's parts, for all that need to know who speaks where: treatment, the draft check and the reading page."""

from bisect import bisect_right
from enum import Enum
from functools import cached_property
from typing import Any

import orjson

from legalsim.parts.majority import with_roles
from legalsim.parts.opinions import DISSENTING, MAJORITY, Heading, opinions, order_of_the_court
from legalsim.parts.voices import COURT_SPEAKS, Voices, ends_in_argument
from legalsim.text.passages import sentence_around
from legalsim.text.scanning import Scanner

_SHORTEST_FIRST_OPINION = 400  # characters before the first heading, for them to be an opinion that has none
_LAST_SHARE, _SHORTEST_CONCLUSIONS, _LONGEST_CONCLUSIONS = 0.25, 2500, 12_000  # of an opinion; characters
_CONCLUDES = Scanner(
    r"[\dA-Z].|we|ou|my|re|su|co",
    r"\w",
    r"""(?xm:
    ^ (?: \d{1,4}\.\ * )? (?: [A-Z]{1,4}\.?\ )? (?i: (?:our\ |summary\ of\ )? conclusions? | summary ) \b \W* $
    | \b (?: To\ (?:sum\ up|summari[sz]e|conclude) | In\ (?:the\ result|conclusion)
           | (?:[Ww]e|I) (?:,?\ \w+,?){0,3}? \ (?: sum\ up | summari[sz]e | answer\ the | conclude\ as | hold\ as )
           | (?:[Oo]ur|[Mm]y)\ (?:conclusions?|answers?)\ (?:are|is|to|may)
           | reference\ is\ (?:\w+\ )?(?:answered|disposed) ) \b
    )""",
)


class Voice(Enum):
    """The values are what a user is told."""

    COURT = "the court's own words"
    COUNSEL = "an argument of counsel"
    QUOTATION = "a quotation in the judgment"
    DISSENT = "a dissenting opinion"
    CONCURRENCE = "a separate opinion"
    SYLLABUS = "the reporter's syllabus"


class Parts:
    """`body` is the offset at which the header ends, and `author` whom the header names."""

    def __init__(self, text: str, body: int = 0, author: str | None = None) -> None:
        self._text, self._body, self._author, self.voices = text, body, author, Voices(text)
        self._conclusions: dict[int, int | None] = {}

    def stored(self) -> str:
        """What takes longest to find, for `restore`."""
        found = [(one.label, one.offset, one.role, self.conclusions(one)) for one in self.opinions]
        return orjson.dumps([self.end, found]).decode()

    def restore(self, stored: str) -> None:
        self.end, found = orjson.loads(stored)
        self.opinions = [Heading(label, offset, role) for label, offset, role, _ in found]
        self._conclusions = {offset: conclusions for _, offset, _, conclusions in found}

    @cached_property
    def _headed(self) -> list[Heading]:
        return opinions(self._text, self._body)

    @cached_property
    def end(self) -> int:
        """That of the last opinion. What follows is the order of the whole court."""
        order = order_of_the_court(self._text, self._headed[-1].offset) if self._headed else None
        return len(self._text) if order is None else order

    @cached_property
    def opinions(self) -> list[Heading]:
        """At least one. The first may have no heading of its own, and is then the author's."""
        headings = self._headed
        if not headings or headings[0].offset - self._body >= _SHORTEST_FIRST_OPINION:
            is_one_author = ", " not in (self._author or "")
            headings = [Heading(self._author if is_one_author and self._author else "The first", self._body), *headings]
        return with_roles(self._text, headings, self.end)

    @property
    def leading(self) -> Heading:
        """The majority's opinion if it is known, and otherwise the first that is no dissent."""
        return min(self.opinions, key=lambda opinion: (opinion.role != MAJORITY, opinion.role == DISSENTING))

    def opinion_at(self, offset: int) -> Heading | None:
        """None in the order of the whole court."""
        place = bisect_right(self.opinions, offset, key=lambda opinion: opinion.offset) - 1
        return self.opinions[max(0, place)] if offset < self.end else None

    def end_of(self, opinion: Heading) -> int:
        return next((later.offset for later in self.opinions if later.offset > opinion.offset), self.end)

    def conclusions(self, opinion: Heading) -> int | None:
        """Where an opinion sums up, if it says that it does."""
        if opinion.offset not in self._conclusions:
            end = self.end_of(opinion)
            length = min(max(int(_LAST_SHARE * (end - opinion.offset)), _SHORTEST_CONCLUSIONS), _LONGEST_CONCLUSIONS)
            found = _CONCLUDES.search(self._text, max(opinion.offset, end - length), end)
            self._conclusions[opinion.offset] = found.start() if found else None
        return self._conclusions[opinion.offset]

    def is_in_conclusions(self, offset: int) -> bool:
        opinion = self.opinion_at(offset)
        start = self.conclusions(opinion) if opinion else self.end
        return start is not None and start <= offset

    def is_in_dissent(self, offset: int) -> bool:
        opinion = self.opinion_at(offset)
        return opinion is not None and opinion.role == DISSENTING and offset >= opinion.offset

    @cached_property
    def has_several_opinions(self) -> bool:
        """Even if the others have no heading."""
        return len(self.opinions) > 1 or any(
            word in self._text for word in ("earned brother", "earned Brother", "rethren")
        )

    def voice_of(self, start: int, end: int) -> Voice:
        """That of a whole paragraph, which is the court's unless another has all of it."""
        early, late = start + (end - start) // 4, end - (end - start) // 8
        voice = self.voice_at(early)
        if voice is Voice.COURT or (voice is Voice.COUNSEL and COURT_SPEAKS.search(self._text, start, end)):
            return Voice.COURT
        return voice if voice is self.voice_at(late) else Voice.COURT

    def voice_at(self, offset: int) -> Voice:
        if self.is_in_dissent(offset):
            return Voice.DISSENT
        if self.voices.quotation_start(offset) is not None:
            return Voice.QUOTATION
        start, end = sentence_around(self._text, offset, offset + 1)
        is_argued = ends_in_argument(self._text[start:offset]) or self.voices.follows_argument(start)
        return Voice.COUNSEL if is_argued and not COURT_SPEAKS.search(self._text, start, end) else Voice.COURT


def read_parts(text: str, law: Any, body: int = 0, author: str | None = None) -> Parts:
    """Return `law.readers.read_parts`, for the indexer's citator stage. `law` is a `Jurisdiction`."""
    return law.readers.read_parts(text, body, author)
