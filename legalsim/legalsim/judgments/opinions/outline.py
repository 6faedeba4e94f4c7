"""The outline of a judgment: its opinions, where each sums up, and where the order of the whole court starts."""

from bisect import bisect_right
from functools import cached_property

import orjson

from legalsim.judgments.opinions.records import Opinion, OpinionKind
from legalsim.judgments.parts.majority import assign_roles
from legalsim.judgments.parts.opinions import (
    CONCURRING,
    DISSENTING,
    MAJORITY,
    Heading,
    find_opinions,
    find_order_of_the_court,
)
from legalsim.text.scanning import Scanner

_KINDS = {MAJORITY: OpinionKind.MAJORITY, CONCURRING: OpinionKind.CONCURRENCE, DISSENTING: OpinionKind.DISSENT}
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


def as_opinion(heading: Heading) -> Opinion:
    """Return the opinion that a heading opens."""
    kind = _KINDS.get(heading.role or "", OpinionKind.UNKNOWN)
    author = None if heading.label == "The first" else heading.label.partition(",")[0]
    return Opinion(heading.offset, author, kind=kind, label=heading.label)


class Outline:
    """The opinions of one judgment, which are found when they are first asked for.

    `text` is the cleaned text, `body` the offset at which its header ends, and `author` the judge whom the header
    names.
    """

    def __init__(self, text: str, body: int = 0, author: str | None = None) -> None:
        self._text, self._body, self._author = text, body, author
        self._conclusions: dict[int, int | None] = {}

    def stored(self) -> str:
        """Return, as JSON for `restore`, the parts that take longest to find."""
        found = [(opinion.label, opinion.offset, opinion.role, self.conclusions(opinion)) for opinion in self.opinions]
        return orjson.dumps([self.end, found]).decode()

    def restore(self, stored: str) -> None:
        """Take the opinions and their conclusions from what `stored` returned, instead of finding them."""
        self.end, found = orjson.loads(stored)
        self.opinions = [as_opinion(Heading(label, offset, role)) for label, offset, role, _ in found]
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
    def opinions(self) -> list[Opinion]:
        """The opinions, of which there is at least one. The first may have no heading, and is then the author's."""
        headings = self._headed
        if not headings or headings[0].offset - self._body >= _MIN_FIRST_OPINION_LENGTH:
            is_one_author = ", " not in (self._author or "")
            headings = [Heading(self._author if is_one_author and self._author else "The first", self._body), *headings]
        return [as_opinion(heading) for heading in assign_roles(self._text, headings, self.end)]

    @property
    def leading(self) -> Opinion:
        """The majority's opinion if it is known, and otherwise the first that is no dissent."""
        return min(self.opinions, key=lambda opinion: (opinion.role != MAJORITY, opinion.role == DISSENTING))

    def opinion_at(self, offset: int) -> Opinion | None:
        """Return the opinion that contains an offset, or None in the order of the whole court."""
        place = bisect_right(self.opinions, offset, key=lambda opinion: opinion.offset) - 1
        return self.opinions[max(0, place)] if offset < self.end else None

    def end_of(self, opinion: Opinion) -> int:
        """Return the offset at which an opinion ends."""
        return next((later.offset for later in self.opinions if later.offset > opinion.offset), self.end)

    def conclusions(self, opinion: Opinion) -> int | None:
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
