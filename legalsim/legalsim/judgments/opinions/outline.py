"""The outline of a judgment: its opinions, where each sums up, and where the order of the whole court starts."""

from bisect import bisect_right
from functools import cached_property
from typing import Any

import orjson

from legalsim.judgments.opinions.assembly import BenchFacts, weigh_opinions
from legalsim.judgments.opinions.authors import opening_headings
from legalsim.judgments.opinions.names import OpinionHeading
from legalsim.judgments.opinions.order import CourtOrder, find_court_order
from legalsim.judgments.opinions.records import Division, Opinion, OpinionKind
from legalsim.text.scanning import Scanner

_SUREST_FIRST = (OpinionKind.MAJORITY, OpinionKind.CONCURRENCE, OpinionKind.UNKNOWN, OpinionKind.DISSENT)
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


def _stored_opinion(fields: dict[str, Any]) -> Opinion:
    joined, kind = tuple(fields["joined"]), OpinionKind(fields["kind"])
    return Opinion(fields["offset"], fields["author"], joined, kind, fields["in_part"], fields["label"])


class Outline:
    """The opinions of one judgment, which are found when they are first asked for.

    `text` is the cleaned text, `body` the offset at which its header ends, and `author` the judge whom the header
    names. Set `bench` before asking for the opinions, if more is known of the judges.
    """

    weighs_later_courts = True
    """Whether what later courts say of the opinions can change their kinds."""

    def __init__(self, text: str, body: int = 0, author: str | None = None) -> None:
        self._text, self._body, self._author = text, body, author
        self.bench = BenchFacts()
        self._conclusions: dict[int, int | None] = {}

    def stored_outline(self) -> str:
        """Return the headings and the opinions as JSON, for `restore_outline`."""
        return orjson.dumps([self.end, self.headings, self.division]).decode()

    def restore_outline(self, stored: str) -> None:
        """Take the headings and the opinions from what `stored_outline` returned, instead of finding them."""
        self.end, headings, division = orjson.loads(stored)
        self.headings = [OpinionHeading(**fields | {"judges": tuple(fields["judges"])}) for fields in headings]
        votes = division["votes"] and tuple(division["votes"])
        self.division = Division(list(map(_stored_opinion, division["opinions"])), division["is_tied"], votes)

    def weigh_with(self, bench: BenchFacts) -> None:
        """Use more evidence of the bench. If it differs from `bench`, the opinions' sides are worked out again."""
        if bench != self.bench:
            self.bench = bench
            vars(self).pop("division", None)

    @cached_property
    def _order(self) -> CourtOrder | None:
        return find_court_order(self._text)

    @cached_property
    def headings(self) -> list[OpinionHeading]:
        """Where each opinion starts. This depends on the text and on `bench.judges`, and on no other judgment."""
        return opening_headings(self._text, self._body, self._author, self.bench.judges, self._order)

    @cached_property
    def end(self) -> int:
        """The offset at which the last opinion ends. What follows is the order of the whole court."""
        order = self._order
        is_apart = order is not None and (len(self.headings) > 1 or order.is_by_majority or order.is_divided)
        return order.offset if order and is_apart and order.offset > self.headings[-1].offset else len(self._text)

    @cached_property
    def division(self) -> Division:
        """The opinions, and how the judges voted."""
        order = self._order if self.end < len(self._text) else None
        return weigh_opinions(self._text, self._body, self.headings, order, self.bench)

    @property
    def opinions(self) -> list[Opinion]:
        """The opinions in the order of the text. There is at least one."""
        return self.division.opinions

    @property
    def opinions_to_list(self) -> list[Opinion]:
        """The opinions that a reader needs to be told of, which is none if the only one is the court's."""
        return [] if [opinion.kind for opinion in self.opinions] == [OpinionKind.MAJORITY] else self.opinions

    @property
    def leading(self) -> Opinion:
        """The majority's opinion if it is known, and otherwise the first of those that are least likely to dissent."""
        return min(self.opinions, key=lambda opinion: _SUREST_FIRST.index(opinion.kind))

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
        return opinion is not None and opinion.kind == OpinionKind.DISSENT and offset >= opinion.offset

    def is_in_separate_opinion(self, offset: int) -> bool:
        """Return whether an offset is in an opinion that is not known to be the court's, whether or not it dissents."""
        opinion = self.opinion_at(offset)
        return opinion is not None and opinion.kind != OpinionKind.MAJORITY and offset >= opinion.offset

    @cached_property
    def has_several_opinions(self) -> bool:
        """Whether there is more than one opinion, even if the others have no heading."""
        return len(self.opinions) > 1 or any(
            word in self._text for word in ("earned brother", "earned Brother", "rethren")
        )
