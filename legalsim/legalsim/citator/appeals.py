"""Reading what a judgment does with the decision that it is asked to reverse or to review."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citator import kinds
from legalsim.judgments.parts.judgment import Parts
from legalsim.jurisdiction import Jurisdiction
from legalsim.text.dates import dates_in, day_number
from legalsim.text.passages import sentence_around
from legalsim.text.scanning import Scanner

_OPENING_LENGTH = 3000  # characters
_CLOSING_LENGTH = 3000  # characters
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
_UP_TO_THE_VERB = (
    r"(?: (?! \b (?: not | cannot | if | whether | writ | suit | before | was | were ) \b ) [^.;] ){0,110}?"
)


def _disposal(subject: str, verb: str) -> Scanner:
    """Return the scanner for words such as "the appeal is allowed", with this subject and this stem of a verb."""
    return Scanner(
        "[Aa]p|[Rr]e|[Cc]u|[Ww]e",
        r"\w",
        rf"""(?x: {subject} \b {_UP_TO_THE_VERB} \b {verb}ed \b          # the appeal is, therefore, allowed
                | [Ww]e \b {_UP_TO_THE_VERB} \b {verb} \ (?: the | this | these | both | all )
                  \ (?:\w+\ ){{0,2}} {subject}                            # we allow both these appeals
        )""",
    )


_APPEAL = r"[Aa]ppeals?"
_REVIEW = r"(?: [Rr]eview | [Cc]urative ) \ [Pp]etitions?"
_ALLOWED = _disposal(_APPEAL, "allow")
_DISMISSED = _disposal(_APPEAL, "dismiss")
_REVIEW_ALLOWED = _disposal(_REVIEW, "allow")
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


def _read_outcome(text: str, parts: Parts, is_a_review: bool) -> tuple[str, int, re.Match[str]] | None:
    """Return the kind and weight of the outcome, and the words that give it; or None.

    It is read from the order of the whole court, or else from the close of the leading opinion.
    """
    end = len(text) if parts.end < len(text) else parts.end_of(parts.leading)
    start = max(parts.leading.offset, end - _CLOSING_LENGTH)
    allowed = (_REVIEW_ALLOWED if is_a_review else _ALLOWED).search(text, start, end)
    dismissed = None if is_a_review else _DISMISSED.search(text, start, end)
    if allowed and _SETS_ASIDE.search(text, start, end):
        # Of a batch of appeals some may fail.
        return kinds.RECALLED if is_a_review else kinds.REVERSED, kinds.HEDGED if dismissed else kinds.FIRM, allowed
    is_on_the_merits = not re.search(
        r"withdrawn|infructuous|in default|limitation|delay|abated", text[max(0, end - 500) : end]
    )
    return (kinds.AFFIRMED, kinds.FIRM, dismissed) if dismissed and not allowed and is_on_the_merits else None


def read_appeal(text: str, mentions: Sequence[CaseMention], parts: Parts, jurisdiction: Jurisdiction) -> Appeal | None:
    """Return the decision that a judgment is against, and what the judgment does with it.

    None means that it names no such decision, or does not plainly dispose of it.
    """
    opening = parts.opinions[0].offset + _OPENING_LENGTH
    lead, reviewed = _INTRODUCES_THE_DECISION.search(text, 0, opening), _REVIEWED_NUMBER.search(text, 0, opening)
    outcome = _read_outcome(text, parts, bool(reviewed or (lead and lead["review"]))) if lead or reviewed else None
    if not outcome:
        return None
    start, end = (lead.end(), lead.end() + _NAME_REACH) if lead else (0, 0)
    words = re.split(r"\n\s*\d+\.|\b(?:by which|whereby|wherein|affirming|confirming|reversing)\b", text[start:end])[0]
    words = words[: sentence_around(words, 0, 1)[1]]
    place = next((place for place, mention in enumerate(mentions) if start <= mention.start < start + len(words)), None)
    days = [day_number(date) for date in dates_in(words, jurisdiction.day_first)]
    numbers = case_numbers_in(reviewed["number"] if reviewed else words)
    kind, weight, disposal = outcome
    span = sentence_around(text, disposal.start(), disposal.end())
    if place is None and not (days or numbers):
        return None
    return Appeal(kind, weight, *span, place, days[0] if days else 0, numbers)
