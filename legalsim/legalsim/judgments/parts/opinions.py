"""Finding a judgment's separate opinions, and the order in which it ends."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.judgments.opinions.records import Opinion
from legalsim.text.passages import paragraphs
from legalsim.text.scanning import at_line_starts

_OPINION_HEADING = re.compile(
    r"""
    ^ (?:\d{1,4}\.\ *)? (?:Per\ )?
    (?P<judge> [A-Z][A-Za-z.\ ]{2,40} ,?\ (?:C\.?\ ?)? J\.?I?\.? )       # KHANNA, J.
    \ * (?P<role> [(\[] [^)\]\n]{3,80} [)\]] )?                          # (dissenting)
    [.:]? \ * (?: $ | [-–—] | (?P<runs_on> (?<=[.)]\ ) (?=[A-Z][a-z]*\ [a-z]) ) )
    """,
    re.X | re.M,
)
MAJORITY = "majority"
CONCURRING = "concurring"
DISSENTING = "dissenting"
_ORDER_HEADING = re.compile(
    r"""
    ^ \ * (?:\d{1,4}\.\ *)?
    (?: (?:final\ |operative\ )? o\ ?r\ ?d\ ?e\ ?r (?: \ of\ the\ court )?     # O R D E R, Order of the Court
      | by\ (?:the\ )?court | per\ curiam )                                   # By COURT :
    \ * (?: :\ ?-? | \.? \ * $ )
    """,
    re.X | re.M | re.I,
)
_DISPOSAL = re.compile(
    r"""
    \b (?: appeals? | petitions? | applications? | suits? | revisions? | references? | cases? | matters? ) \b
    [^.]{0,120}? \b (?: allowed | dismissed | disposed\ of | rejected | remanded | remitted | answered | fails? ) \b
    | \b we\ [^.]{0,60}? \b (?: allow | dismiss | dispose\ of | set\ aside | quash | acquit ) \b  # we therefore allow
    """,
    re.X | re.I,
)
_OPENS_A_QUOTATION = re.compile(r"\s*[\"“'‘a-z]")  # or goes on in the middle of a sentence
_REPORTS_AN_OPINION = re.compile(r"\b[Tt]he (?:learned (?:Chief )?(?:Judges?|Justice) [a-z]+d\b|opinion of [A-Z])")
_CLOSES_AN_OPINION = re.compile(
    r"\b(?:costs|accordingly|allowed|dismissed|disposed of|agree|set aside)\b[^\n]{0,90}\s*$"
)
_HEADING_CONTEXT = 250  # characters
_MIN_OPINION_LENGTH = 2500  # characters. Headings that stand closer are a list of what the judges of another case said.
_TAKES_A_SIDE = re.compile(r"\b(?:I|[Ww]e) (?:\w+ ){0,2}(?:agree|concur|dissent|regret|have (?:had|read|gone|perused))")
_MAX_ORDER_LENGTH = 12_000  # characters from the end of the text
_MAX_CLOSING_LENGTH = 4000  # characters from the end of the text
_MIN_DISPOSAL_LENGTH = 40  # characters. "Appeal allowed." on a line of its own is the reporter's.


@dataclass(frozen=True)
class Heading:
    """The start of a part of a judgment, with the label that a reader is shown for it."""

    label: str
    offset: int
    role: str | None = None
    """For an opinion: MAJORITY, CONCURRING or DISSENTING, where the text shows it."""

    @property
    def unsaid_role(self) -> str | None:
        """Its role, unless the label ends with that already."""
        return None if self.label.endswith(f"({self.role})") else self.role

    @property
    def with_its_role(self) -> str:
        """Its label, followed by its role in brackets if the label lacks that."""
        return f"{self.label} ({self.role})" if self.unsaid_role else self.label


def find_opinions(text: str, body: int = 0) -> list[Heading]:
    """Return the opinions after `body` that are headed with a judge's name. One with no heading is missed."""
    matches = [match for match in at_line_starts(_OPINION_HEADING, text, body) if _heads_an_opinion(text, match)]
    found, last_dropped = [], -_MIN_OPINION_LENGTH
    for match, end in zip(matches, [*(match.start() for match in matches[1:]), len(text)], strict=False):
        is_in_a_list = min(end - match.start(), match.start() - last_dropped) < _MIN_OPINION_LENGTH
        is_a_short_dissent = len(matches) == 1 and "dissenting" in (match["role"] or "")
        speaks_for_itself = _TAKES_A_SIDE.search(text, match.end(), min(end, match.end() + _MIN_OPINION_LENGTH))
        if is_in_a_list and not (speaks_for_itself or is_a_short_dissent):
            last_dropped = match.start()
        else:
            found.append(Heading(" ".join(filter(None, [match["judge"], match["role"]])), match.start()))
    return found


def _heads_an_opinion(text: str, match: re.Match[str]) -> bool:
    """Return whether a judge's name heads an opinion, rather than a quotation from another case."""
    is_a_name = all(word[0].isupper() for word in match["judge"].split())
    above = text[max(0, match.start() - _HEADING_CONTEXT) : match.start()]
    below = text[match.end() : match.end() + _HEADING_CONTEXT]
    is_introduced = above.rstrip().endswith((":", ":-", "..."))
    if not is_a_name or is_introduced or "then was" in (match["role"] or "") or _OPENS_A_QUOTATION.match(below):
        return False
    follows_a_close = bool(_CLOSES_AN_OPINION.search(above))
    if match["runs_on"] is not None:
        return follows_a_close and match["judge"].isupper()
    return follows_a_close or not _REPORTS_AN_OPINION.search(below)


def find_order_of_the_court(text: str, after: int) -> int | None:
    """Return the offset of a heading such as "Order of the Court" that opens the text's last part, or None."""
    headed = list(_ORDER_HEADING.finditer(text, max(after, len(text) // 2, len(text) - _MAX_ORDER_LENGTH)))
    return headed[-1].start() if headed else None


def find_final_order(text: str, separate: Sequence[Heading | Opinion]) -> Heading | None:
    """Return the heading for the paragraph that disposes of the case, or None. `separate` has the opinions.

    The last of several opinions may be a dissent, so its closing words are not called the court's order.
    """
    after = max(len(text) // 2, separate[-1].offset if separate else 0)
    if (headed := find_order_of_the_court(text, after)) is not None:
        return Heading("The final order", headed)
    low = text.rfind("\n", 0, max(after, len(text) - _MAX_CLOSING_LENGTH)) + 1
    for start, end in reversed(list(paragraphs(text[low:]))):
        if end - start >= _MIN_DISPOSAL_LENGTH and _DISPOSAL.search(text, low + start, low + end):
            is_last_of_several = bool(separate) and separate[-1].offset > _MIN_OPINION_LENGTH
            return Heading("The close of the last opinion" if is_last_of_several else "The final order", low + start)
    return None
