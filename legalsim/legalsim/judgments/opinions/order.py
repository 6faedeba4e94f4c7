"""The order of the whole court, which follows the last opinion, and the result with which any passage ends."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum

from legalsim.judgments.opinions.linear import words_in
from legalsim.text.passages import paragraphs

_ORDER_HEADING = re.compile(
    r"""
    ^ \ * (?:\d{1,4}\.\ *)?
    (?: (?:final\ |operative\ |common\ |court\ )? o\ ?r\ ?d\ ?e\ ?r (?: \ (?:of|by)\ (?:the\ )? (?:court|bench) )?
      | by\ (?:the\ )?court | per\ curiam )
    \ * (?: [:.]\ ?-? | - | \ * $ )
    | ^ The\ Order\ of\ the\ Court\ was\ as\ follows
    | (?-i: \b (?: B[Yy] | ORDER\ OF ) \ (?:THE\ |the\ )? COURT | \b ORDER \b (?=\W+(?:In|PER)\ ) | \b By\ [Cc]ourt: )
    """,
    re.X | re.M | re.I,
)
_BY_THE_MAJORITY = re.compile(
    r"""
    \b (?-i: In\ accordance\.?\ with | In\ view\ of | According\ to | As\ per | In\ (?:the\ )?light\ of | In\ terms\ of
           | Having\ regard\ to | Following | By )
    ,? \ (?: the | a )? ,? \ ? (?: (?: opinions? | judge?ments? | decisions? | views?
        | orders? ) ,?\ of\ (?:the,?\ )? )?
    \w? majority \b
    (?! (?:\ \w+){0,2}? \ (?: of\ the\ (?: High | Tribunal | Full | members | Division ) | in\ (?:the\ case\ of\ )?
        (?-i:[A-Z])
                            | of\ (?!the\ (?:court|bench)|this|\d|two|three|four|five|six|seven|opinion) ) )
    """,
    re.X | re.I,
)
_DIFFERENCE = re.compile(
    r"""
    \b (?: (?: difference | divergence | conflict | cleavage ) s? \ (?: of | in ) \ (?:our\ |the\ )? (?: opinions?
        | views? )
         | (?: divergent | differing | different | conflicting | dissenting | separate ) \ (?: opinions | views
             | judgments )
         | disagreement | agree\ with\ each\ other | (?: we | Bench ) \ (?:have\ |has\ |are\ |is\ )? (?: differed
             | differ | disagreed | divided ) ) \b
    """,
    re.X | re.I,
)
_BETWEEN_US = re.compile(r"(?i)\b(?:between|amongst|among|of|by) us\b|each other|\bour\b|\bwe (?:have )?di|\btwo of us")
_TO_ANOTHER_BENCH = re.compile(
    r"(?i)\b(?:placed?|la[iy]d?|listed|referred|post(?:ed)?)\b.{0,120}?\b(?:Chief Justice|CJI|bench|third judge)", re.S
)
_ONE_JUDGE_SPEAKS = re.compile(r"\bI (?:\w+ )?(?:agree|concur|have|would)\b")
_NAMES_A_CASE = re.compile(r" vs?\.? |supra|'s case")
_NUMBERS = "one two three four five six seven eight nine ten eleven twelve".split()
_NUMBER = rf"(?: \d\d? | {'|'.join(_NUMBERS)} )"
_VOTES = re.compile(rf"majority \ (?:of\ |\(|by\ )? ({_NUMBER}) \ ?(?: : | to | - )\ ? ({_NUMBER}) \b", re.X | re.I)
_CASE = r"(?: appeals? | petitions? | applications? | suits? | revisions? )"
_RESULT = re.compile(
    rf"""
      \b {_CASE} \b (?: [^.\n] | \.(?!\ [A-Z][a-z]) ){{0,120}}?
      \b (?: (?P<allowed> allowed | accepted | (?<!not\ )succeeds? ) | dismiss(?:ed|al) | fails? | rejected ) \b
    | \b (?: (?P<allow> allow | accept ) | dismiss | reject ) (?:ed|ing)? ,? \ (?:[\w,]+\ ){{0,4}}? {_CASE} \b
    """,
    re.X | re.I,
)
_GRANTS_RELIEF = re.compile(
    r"\b(?:(?:I|[Ww]e|is|are|be),? (?:[\w,]+ ){0,3}(?:set aside|quash|struck down|strike down)|acquit (?:the|him|them))"
)
_REVERSES = re.compile(r"\b(?:I|[Ww]e|is|are|be),? (?:[\w,]+ ){0,3}(?:set aside|reversed?)\b")
_DISPOSAL = re.compile(
    r"""
    \b (?: appeals? | petitions? | applications? | suits? | revisions? | references? | cases? | matters? ) \b
    [^.]{0,120}? \b (?: allowed | dismissed | disposed\ of | rejected | remanded | remitted | answered | fails? ) \b
    | \b (?:we|I)\ [^.]{0,60}? \b (?: allow | dismiss | dispose\ of | set\ aside | quash | acquit ) \b
    """,
    re.X | re.I,
)
_MAX_ORDER_LENGTH = 12_000  # characters from the end of the text
_MAX_UNHEADED_ORDER_LENGTH = 1500  # characters from the end of the text
_ORDER_OPENING_LENGTH = 600  # characters
_ORDER_SENTENCE_LENGTH = 200  # characters after the word "majority"
_MAX_CLOSING_LENGTH = 4000  # characters at the end of an opinion, in which it disposes of the case
_RESULT_LENGTH = 700  # characters at the end of an opinion, in which its result is read
_MIN_REPEATED_SHARE = 0.7  # of the wording of an order that has no heading, which an earlier opinion must also have
_MIN_REPEATED_LENGTH = 150  # characters. A shorter disposal is worded alike by judges who only agree.
_MAX_GAP_IN_A_HEADING = 150  # characters. A line "ORDER" may stand just above "BY THE COURT".
_MAX_REPORTERS_LINE = 40  # characters. "Appeal allowed." on a line of its own is the reporter's, and is often wrong.


class Result(Enum):
    """Whether a passage allows or dismisses the appeal or petition."""

    ALLOWED = "allowed"
    DISMISSED = "dismissed"


@dataclass(frozen=True)
class CourtOrder:
    """The order in which the whole court states the result of its several opinions."""

    offset: int
    result: Result | None
    is_by_majority: bool
    is_divided: bool
    """Whether the judges differ with no majority, and send the case to another bench."""
    votes: tuple[int, int] | None
    """The judges for and against, if it says "by a majority of 3:2"."""


def without_reporters_line(text: str) -> int:
    """Return the offset at which a text ends, leaving out a last line such as "Appeal allowed."."""
    end = len(text.rstrip())
    last_line = text.rfind("\n", 0, end) + 1
    is_the_reporters = end - last_line < _MAX_REPORTERS_LINE and re.match(
        r"\s*(?:Appeal|Petition|Order)", text[last_line:]
    )
    return last_line if is_the_reporters else end


def read_result(text: str, start: int, end: int) -> Result | None:
    """Return the result with which a span ends, or None if it states none, or allows some and dismisses the rest.

    An appeal outranks the petition or suit from which it arises, which is often dismissed when the appeal is allowed.
    """
    for length in (_RESULT_LENGTH, 2 * _RESULT_LENGTH):
        statements = list(_RESULT.finditer(text, max(start, end - length), end))
        statements = [found for found in statements if "ppeal" in found[0]] or statements
        if statements and "ppeal" not in statements[0][0] and _REVERSES.search(text, max(start, end - length), end):
            return Result.ALLOWED
        results = {Result.ALLOWED if found["allowed"] or found["allow"] else Result.DISMISSED for found in statements}
        if any(re.search("partly|in part", text[found.start() : found.end() + 8]) for found in statements):
            return None
        if results:
            return results.pop() if len(results) == 1 else None
        if _GRANTS_RELIEF.search(text, max(start, end - length), end):
            return Result.ALLOWED
    return None


def _sentence_start(text: str, offset: int) -> int:
    """Return the start of the line that holds an offset, or the offset itself if it is far into that line."""
    line = text.rfind("\n", 0, offset) + 1
    return line if offset - line < _MAX_REPORTERS_LINE else offset


def says_bench_is_divided(words: str, is_headed: bool = False) -> bool:
    """Return whether words send the case to another bench because the judges of this one differ.

    Unless they are headed as an order, they must put the difference "between us", and not between other benches.
    """
    difference = _DIFFERENCE.search(words)
    if not difference or not _TO_ANOTHER_BENCH.search(words):
        return False
    return is_headed or bool(_BETWEEN_US.search(words, max(0, difference.start() - 20), difference.end() + 40))


def _number(word: str) -> int:
    return int(word) if word.isdigit() else _NUMBERS.index(word.lower()) + 1


def find_court_order(text: str) -> CourtOrder | None:
    """Return the order at the end of a text, or None.

    It has a heading such as "Order of the Court", or says that it follows the majority or that the judges differ.
    """
    end = without_reporters_line(text)
    headings = [found.start() for found in _ORDER_HEADING.finditer(text, max(end // 2, end - _MAX_ORDER_LENGTH), end)]
    low = max(0, end - _MAX_UNHEADED_ORDER_LENGTH)
    if headings:
        offset = min(start for start in headings if headings[-1] - start < _MAX_GAP_IN_A_HEADING)
    elif by_majority := list(_BY_THE_MAJORITY.finditer(text, low, end)):
        offset = _sentence_start(text, by_majority[-1].start())
        sentence = text[offset : by_majority[-1].end() + _ORDER_SENTENCE_LENGTH]
        disposes = _DISPOSAL.search(sentence) or _RESULT.search(text, offset, end)
        if not disposes or _NAMES_A_CASE.search(sentence):
            return None
    elif (difference := _DIFFERENCE.search(text, low, end)) and says_bench_is_divided(
        text[max(0, difference.start() - 20) : end]
    ):
        offset = _sentence_start(text, difference.start())
    else:
        return None
    opening = text[offset : min(end, offset + _ORDER_OPENING_LENGTH)]
    is_by_majority = bool(_BY_THE_MAJORITY.search(opening) if not headings else "majority" in opening.lower())
    if not is_by_majority and _ONE_JUDGE_SPEAKS.search(opening):
        return None
    votes = _VOTES.search(text, offset, end)
    return CourtOrder(
        offset,
        read_result(opening, 0, len(opening)),
        is_by_majority,
        is_divided=not is_by_majority and (not headings or says_bench_is_divided(text[offset:end], is_headed=True)),
        votes=(_number(votes[1]), _number(votes[2])) if votes else None,
    )


def _share_repeated(words: str, text: str, start: int, end: int) -> float:
    """Return the share of the runs of three words in `words` that are also in the closing words of a span."""
    runs, closing = (
        set(zip(found, found[1:], found[2:], strict=False))
        for found in (words_in(words), words_in(text[max(start, end - _MAX_CLOSING_LENGTH) : end]))
    )
    return len(runs & closing) / max(1, len(runs))


def share_of_order_in(text: str, order: CourtOrder, start: int, end: int) -> float:
    """Return how much of the wording of the court's order is also in the closing words of a span, from 0 to 1."""
    order_end = min(order.offset + _ORDER_OPENING_LENGTH, without_reporters_line(text))
    return _share_repeated(text[order.offset : order_end], text, start, end)


def find_repeated_order(text: str, starts: Sequence[int], ends: Sequence[int]) -> CourtOrder | None:
    """Return an order with no heading that follows the last opinion and repeats an earlier one's close, or None.

    `starts` and `ends` give the spans of the opinions. Such an order would otherwise pass for the last one's result.
    """
    low = max(starts[-1] + _MAX_CLOSING_LENGTH, ends[-1] - _MAX_UNHEADED_ORDER_LENGTH)
    offset = None
    for first, last in reversed(list(paragraphs(text[low : ends[-1]]))):
        words = text[low + first : low + last]
        shares = (_share_repeated(words, text, *span) for span in zip(starts[:-1], ends, strict=False))
        if max(shares, default=0) < _MIN_REPEATED_SHARE:
            break
        offset = low + first
    if offset is None or ends[-1] - offset < _MIN_REPEATED_LENGTH:
        return None
    return CourtOrder(offset, read_result(text, offset, ends[-1]), is_by_majority=False, is_divided=False, votes=None)


def find_disposal(text: str, start: int, end: int) -> int | None:
    """Return the offset of the last paragraph near the end of a span that disposes of the case, or None."""
    low = max(start, text.rfind("\n", 0, max(start, end - _MAX_CLOSING_LENGTH)) + 1)
    for first, last in reversed(list(paragraphs(text[low:end]))):
        if last - first >= _MAX_REPORTERS_LINE and _DISPOSAL.search(text, low + first, low + last):
            return low + first
    return None
