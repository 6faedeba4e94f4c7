"""Reading what a judgment does with the decision that it is asked to reverse or to review."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citator import kinds
from legalsim.judgments.briefs.outcomes import DISMISSED, Ruling
from legalsim.judgments.briefs.selection import find_ruling
from legalsim.judgments.parts.judgment import Parts
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import dates_in, day_number
from legalsim.text.passages import sentence_around
from legalsim.text.scanning import Scanner

_OPENING_LENGTH = 3000  # characters
_CLOSING_REACH = 2500  # characters on each side of the ruling
_REASON_REACH = 400  # characters before the end of a dismissal
_NAME_REACH = 330  # characters after the words that bring the decision in
_INTRODUCES_THE_DECISION = Scanner(
    "[Aa][pg]|[Pp]e|[Cc]h|re|Fr|[Oo]n",
    r"\w",
    r"""(?x:
    \b (?: (?: [Aa]ppeals? | [Pp]etitions? ) \b [^.\n]{0,90}? \b
           (?: from | against | out\ of | challeng\w+ | assail\w* | impugn\w* | question\w* )
         | (?: [Cc]hallenge | [Aa]ggrieved ) \b [^.\n]{0,60}? \b (?: to | by )
         | (?P<review> (?: review | recall(?:ing)? ) (?:\ of)? )
         | From | (?: [Oo]n\ )? [Aa]ppeal\ from )
    \ (?: the | an? | our | its ) \ (?: \w+\ ){0,3}? (?i: judge?ments? | orders? | decisions? | decrees? ) \b
    )""",
)
_NUMBER = re.compile(r"\b(\d{1,6}) ?(?:/|of|OF) ?((?:19|20)\d\d)\b")
_REVIEWED_NUMBER = Scanner(
    "(?i:re|cu)", r"\w", r"(?i:review|curative)\s+(?i:petition)[^\n]{0,60}\s+(?:in|IN|In)\s+(?P<number>[^\n]{5,80})"
)
_APPEAL = re.compile(r"(?<!leave to )\b[Aa]ppeals?\b")
_REVIEW = re.compile(r"\b(?:[Rr]eview|[Cc]urative) [Pp]etitions?\b")
_NOT_ON_THE_MERITS = re.compile(r"withdrawn|infructuous|in default|limitation|delay|abated")
_SETS_ASIDE = re.compile(r"\b(?:set(?:ting)? aside|revers(?:e|ed)|quash(?:ed)?|recall(?:ed)?)\b")


@dataclass(frozen=True)
class Appeal:
    """The decision that a judgment is about, as far as it describes it, and what it does with it."""

    kind: str
    weight: int
    start: int
    end: int
    """The span of the sentence that disposes of it."""
    place: int | None
    """The mention that cites the decision, if one does."""
    day: int
    """The date of the decision as the integer YYYYMMDD, or 0."""
    numbers: tuple[str, ...]


def case_numbers_in(words: str) -> tuple[str, ...]:
    """Return the distinct case numbers in some words, each in the form "6120/2011"."""
    return tuple(dict.fromkeys(f"{int(number)}/{year}" for number, year in _NUMBER.findall(words)))


def _read_outcome(text: str, ruling: Ruling, is_a_review: bool) -> tuple[str, int, tuple[int, int]] | None:
    """Return the kind and weight of what a ruling does to the decision, and the sentence that says it; or None."""
    spans = [span for span in ruling.spans if (_REVIEW if is_a_review else _APPEAL).search(text, *span)]
    if not spans:
        return None
    start, end = spans[0][0], spans[-1][1]
    if ruling.outcome == DISMISSED:
        is_on_the_merits = not _NOT_ON_THE_MERITS.search(text, max(0, end - _REASON_REACH), end)
        return (kinds.AFFIRMED, kinds.FIRM, spans[0]) if is_on_the_merits and not is_a_review else None
    allowing = [span for span in spans if "allow" in text[span[0] : span[1]]]
    if not (allowing and _SETS_ASIDE.search(text, max(0, start - _CLOSING_REACH), end + _CLOSING_REACH)):
        return None
    # A batch of appeals has no one outcome if some of them fail.
    weight = kinds.FIRM if ruling.outcome else kinds.HEDGED
    return kinds.RECALLED if is_a_review else kinds.REVERSED, weight, allowing[0]


def read_appeal(text: str, mentions: Sequence[CaseMention], parts: Parts, jurisdiction: Jurisdiction) -> Appeal | None:
    """Return the decision that a judgment is against, and what the judgment does with it.

    None means that it names no such decision, or does not plainly dispose of it.
    """
    opening = parts.opinions[0].offset + _OPENING_LENGTH
    lead, reviewed = _INTRODUCES_THE_DECISION.search(text, 0, opening), _REVIEWED_NUMBER.search(text, 0, opening)
    if not (lead or reviewed):
        return None
    ruling = find_ruling(text, parts, jurisdiction.readers.read_ruling)
    outcome = _read_outcome(text, ruling, bool(reviewed or (lead and lead["review"])))
    if not outcome:
        return None
    start, end = (lead.end(), lead.end() + _NAME_REACH) if lead else (0, 0)
    words = re.split(r"\n\s*\d+\.|\b(?:by which|whereby|wherein|affirming|confirming|reversing)\b", text[start:end])[0]
    words = words[: sentence_around(words, 0, 1)[1]]
    place = next((place for place, mention in enumerate(mentions) if start <= mention.start < start + len(words)), None)
    days = [day_number(date) for date in dates_in(words, jurisdiction.day_first)]
    numbers = case_numbers_in(reviewed["number"] if reviewed else words)
    kind, weight, span = outcome
    if place is None and not (days or numbers):
        return None
    return Appeal(kind, weight, *span, place, days[0] if days else 0, numbers)
