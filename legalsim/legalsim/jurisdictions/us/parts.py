"""Who speaks where in an American decision, which may have a syllabus and argument before its opinions."""

import re
from functools import cached_property

from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.jurisdictions.us.opinions import AmericanOutline, is_argued
from legalsim.quotations.marks import find_opening_mark
from legalsim.text.passages import sentence_around

_OF_COUNSEL = re.compile(
    r"""
    \b for\ (?:the\ )? (?: petitioners? | respondents? | appellants? | appellees? | plaintiffs? | defendants?
                         | complainants? | United\ States ) \b
    | on\ (?:the\ )? briefs? | argued\ the\ cause | amic(?:us|i)\ curiae
    """,
    re.X,
)
_STATEMENT = re.compile(r"after stating the case|after making the (?:foregoing|above) statement")
_HEADING_LENGTH = 200  # characters


class AmericanParts(AmericanOutline, Parts):
    """The `Parts` of an American decision."""

    @cached_property
    def _argument(self) -> int:
        """Return where counsel's argument starts. Before it is the syllabus, or the court's statement."""
        first = self.opinions[0].offset
        named = _OF_COUNSEL.search(self._text, self._body, first)
        is_a_slip_opinion = "\nSyllabus\n" in self._text[: self._body + _HEADING_LENGTH]
        return self._text.rfind("\n", 0, named.start()) + 1 if named and not is_a_slip_opinion else first

    def voice_at(self, offset: int) -> Voice:
        """Return whose words stand at an offset."""
        first = self.opinions[0].offset
        if self._body <= offset < first:
            is_stated_by_the_court = _STATEMENT.search(self._text, first, first + _HEADING_LENGTH)
            if offset >= self._argument:
                return Voice.COUNSEL
            return Voice.COURT if is_stated_by_the_court else Voice.SYLLABUS
        opinion = self.opinion_at(offset)
        if (
            opinion
            and offset >= opinion.offset
            and opinion.kind != OpinionKind.MAJORITY
            and opinion is not self.leading
        ):
            return Voice.DISSENT if opinion.kind == OpinionKind.DISSENT else Voice.CONCURRENCE
        if self.is_in_dissent(offset):
            return Voice.DISSENT
        if find_opening_mark(self._text, offset) is not None:
            return Voice.QUOTATION
        start = sentence_around(self._text, offset, offset + 1)[0]
        return Voice.COUNSEL if is_argued(self._text[start:offset]) else Voice.COURT

    def voice_of(self, start: int, end: int) -> Voice:
        """Return whose words a span holds. Before the first opinion, its start decides."""
        return self.voice_at(start) if start < self.opinions[0].offset else super().voice_of(start, end)
