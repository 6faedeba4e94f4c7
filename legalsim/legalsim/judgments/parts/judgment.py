"""A judgment's parts, for all that need to know who speaks where: treatment, the draft check and the reading page."""

from bisect import bisect_right
from enum import Enum
from functools import cached_property

import orjson

from legalsim.judgments.parts.majority import assign_roles
from legalsim.judgments.parts.opinions import DISSENTING, MAJORITY, Heading, find_opinions, find_order_of_the_court
from legalsim.judgments.parts.voices import COURT_SPEAKS, Voices, ends_in_argument
from legalsim.quotations.marks import find_opening_mark
from legalsim.text.passages import sentence_around
from legalsim.text.scanning import Scanner

_MIN_FIRST_OPINION_LENGTH = 400  # characters before the first heading, for them to be an opinion that has none
_CONCLUSIONS_SHARE = 0.25  # of an opinion, at its end
_MIN_CONCLUSIONS_LENGTH = 2500  # characters
_MAX_CONCLUSIONS_LENGTH = 12_000  # characters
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
    """Whose words a passage is. The values are what a user is told."""

    COURT = "the court's own words"
    COUNSEL = "an argument of counsel"
    QUOTATION = "a quotation in the judgment"
    DISSENT = "a dissenting opinion"
    CONCURRENCE = "a separate opinion"
    SYLLABUS = "the reporter's syllabus"


class Parts:
    """The opinions of one judgment, and who speaks where. Each is found when it is first asked for.

    `text` is the cleaned text, `body` the offset at which its header ends, and `author` the judge whom the header
    names.
    """

    def __init__(self, text: str, body: int = 0, author: str | None = None) -> None:
        self._text, self._body, self._author, self.voices = text, body, author, Voices(text)
        self._conclusions: dict[int, int | None] = {}

    def stored(self) -> str:
        """Return, as JSON for `restore`, the parts that take longest to find."""
        found = [(opinion.label, opinion.offset, opinion.role, self.conclusions(opinion)) for opinion in self.opinions]
        return orjson.dumps([self.end, found]).decode()

    def restore(self, stored: str) -> None:
        """Take the opinions and their conclusions from what `stored` returned, instead of finding them."""
        self.end, found = orjson.loads(stored)
        self.opinions = [Heading(label, offset, role) for label, offset, role, _ in found]
        self._conclusions = {offset: conclusions for _, offset, _, conclusions in found}

    @cached_property
    def _headed(self) -> list[Heading]:
        """The opinions that have a heading, as yet without their roles."""
        return find_opinions(self._text, self._body)

    @cached_property
    def end(self) -> int:
        """The offset at which the last opinion ends. What follows is the order of the whole court."""
        order = find_order_of_the_court(self._text, self._headed[-1].offset) if self._headed else None
        return len(self._text) if order is None else order

    @cached_property
    def opinions(self) -> list[Heading]:
        """The opinions, of which there is at least one. The first may have no heading, and is then the author's."""
        headings = self._headed
        if not headings or headings[0].offset - self._body >= _MIN_FIRST_OPINION_LENGTH:
            is_one_author = ", " not in (self._author or "")
            headings = [Heading(self._author if is_one_author and self._author else "The first", self._body), *headings]
        return assign_roles(self._text, headings, self.end)

    @property
    def leading(self) -> Heading:
        """The majority's opinion if it is known, and otherwise the first that is no dissent."""
        return min(self.opinions, key=lambda opinion: (opinion.role != MAJORITY, opinion.role == DISSENTING))

    def opinion_at(self, offset: int) -> Heading | None:
        """Return the opinion that contains an offset, or None in the order of the whole court."""
        place = bisect_right(self.opinions, offset, key=lambda opinion: opinion.offset) - 1
        return self.opinions[max(0, place)] if offset < self.end else None

    def end_of(self, opinion: Heading) -> int:
        """Return the offset at which an opinion ends."""
        return next((later.offset for later in self.opinions if later.offset > opinion.offset), self.end)

    def conclusions(self, opinion: Heading) -> int | None:
        """Return the offset at which an opinion sums up, or None if it does not say that it does."""
        if opinion.offset not in self._conclusions:
            end = self.end_of(opinion)
            length = min(
                max(int(_CONCLUSIONS_SHARE * (end - opinion.offset)), _MIN_CONCLUSIONS_LENGTH), _MAX_CONCLUSIONS_LENGTH
            )
            found = _CONCLUDES.search(self._text, max(opinion.offset, end - length), end)
            self._conclusions[opinion.offset] = found.start() if found else None
        return self._conclusions[opinion.offset]

    def is_in_conclusions(self, offset: int) -> bool:
        """Return whether an offset is in an opinion's summing up, or in the order of the whole court."""
        opinion = self.opinion_at(offset)
        start = self.conclusions(opinion) if opinion else self.end
        return start is not None and start <= offset

    def is_in_dissent(self, offset: int) -> bool:
        """Return whether an offset is in a dissenting opinion."""
        opinion = self.opinion_at(offset)
        return opinion is not None and opinion.role == DISSENTING and offset >= opinion.offset

    @cached_property
    def has_several_opinions(self) -> bool:
        """Whether there is more than one opinion, even if the others have no heading."""
        return len(self.opinions) > 1 or any(
            word in self._text for word in ("earned brother", "earned Brother", "rethren")
        )

    def voice_of(self, start: int, end: int) -> Voice:
        """Return the voice of a whole paragraph, which is the court's unless another has all of it."""
        early, late = start + (end - start) // 4, end - (end - start) // 8
        voice = self.voice_at(early)
        if voice is Voice.COURT or (voice is Voice.COUNSEL and COURT_SPEAKS.search(self._text, start, end)):
            return Voice.COURT
        return voice if voice is self.voice_at(late) else Voice.COURT

    def voice_at(self, offset: int) -> Voice:
        """Return whose words are at an offset."""
        if self.is_in_dissent(offset):
            return Voice.DISSENT
        if find_opening_mark(self._text, offset) is not None:
            return Voice.QUOTATION
        start, end = sentence_around(self._text, offset, offset + 1)
        is_argued = ends_in_argument(self._text[start:offset]) or self.voices.follows_argument(start)
        return Voice.COUNSEL if is_argued and not COURT_SPEAKS.search(self._text, start, end) else Voice.COURT
