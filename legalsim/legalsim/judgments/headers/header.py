"""The data that is read from the head of a judgment."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from legalsim.case import Case
from legalsim.citations.cases.mentions import CaseMention


class Extent(NamedTuple):
    """The lines at the top of a text that make up its header."""

    lines: list[str]
    """Those before the first that reads as the body of a judgment."""
    is_closed: bool
    """Whether the last of them, such as "JUDGMENT", opens the judgment."""

    @property
    def end(self) -> int:
        """Return the offset just after the header's last line."""
        return sum(len(line) + 1 for line in self.lines)


@dataclass(frozen=True)
class Header:
    """A judgment's metadata as its header states it, and where the header ends."""

    case: Case
    end: int
    """The offset at which the body begins."""
    is_closed: bool = False
    """Whether a line such as "JUDGMENT" ends it, so that all that stands above is surely header."""
    is_of_a_proceeding: bool = False
    """Whether it names a court or a date, so that its title is the text's own and not that of an authority."""
    status: str | None = None
    """What the publisher says of its standing. It is shown as that, and nothing is derived from it."""
    impossible_date: str | None = None
    """A date that it states, and that has not come yet. The case is left undated."""

    def authorities(self, mentions: Iterable[CaseMention]) -> list[CaseMention]:
        """Return the mentions without those of the text's own parties and citations.

        Where a header ends is a guess, and a draft may open with its authorities. So position alone does not decide.
        """
        return [mention for mention in mentions if mention.start >= self.end or not self._is_own(mention)]

    def _is_own(self, mention: CaseMention) -> bool:
        """Return whether a mention within the header names the text's own case."""
        if mention.citations:
            is_own_citation = not set(mention.citations).isdisjoint(self.case.citations)
            if mention.second and not self._is_title(mention):
                return False
            return self.is_closed or (is_own_citation and bool(self.case.date))
        return self.is_closed or (self.is_of_a_proceeding and self._is_title(mention))

    def _is_title(self, mention: CaseMention) -> bool:
        """Return whether a mention shares most of its words with the title, or there is no title."""
        named = set(re.findall(r"\w{3,}", f"{mention.first} {mention.second}".lower()))
        titled = set(re.findall(r"\w{3,}", (self.case.title or "").lower()))
        return 2 * len(named & titled) > min(len(named), len(titled)) or not titled
