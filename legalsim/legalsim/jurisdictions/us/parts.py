"""Who speaks where in an American decision, which may have a syllabus and argument before its opinions."""

import re
from functools import cached_property

from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts, Voice
from legalsim.jurisdictions.us.opinions import AmericanOutline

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

    @cached_property
    def _opens_with_the_courts_statement(self) -> bool:
        """Return whether the court itself wrote what stands before counsel's argument, where a syllabus would be."""
        first = self.opinions[0].offset
        return bool(_STATEMENT.search(self._text, first, first + _HEADING_LENGTH))

    @property
    def _header_end(self) -> int:
        """The offset at which the header ends, with the reporter's syllabus if there is one."""
        return self._body if self._opens_with_the_courts_statement else max(self._body, self._argument)

    def _voice_of_part(self, offset: int) -> Voice | None:
        """Return the voice of the syllabus, the printed argument or a separate opinion, or None outside those."""
        if self._body <= offset < self.opinions[0].offset:
            if offset >= self._argument:
                return Voice.COUNSEL
            return Voice.COURT if self._opens_with_the_courts_statement else Voice.SYLLABUS
        opinion = self.opinion_at(offset)
        if (
            opinion
            and offset >= opinion.offset
            and opinion.kind != OpinionKind.MAJORITY
            and opinion is not self.leading
        ):
            return Voice.DISSENT if opinion.kind == OpinionKind.DISSENT else Voice.CONCURRENCE
        return super()._voice_of_part(offset)
