"""The source of a quotation in American writing, which cites it after the clause or the sentence that holds it."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parentheses import end_with_parentheses
from legalsim.drafts.references import Attribution
from legalsim.jurisdictions.us.opinions import is_argued

_CITATION_POSITION = re.compile(
    r"""
    (?: (?P<stop> (?<! \b[A-Z] ) [.?!] ) | [,;] ) ["”'’)\]]* \s+ \(?
    (?P<signal> (?i: see (?:\ also)? | accord | cf\. | but\ see ) ,? \s+ )? (?: [Ee]\.\s?g\. ,? \s+ )?
    """,
    re.X,
)
_NOT_A_CASE = re.compile(
    r"""
    (?: (?: [A-Z][\w'’&-]* \.? | to | for | of | \d{1,3} ) \ ? ){0,8}? ,? \ ? (?: § | ¶ )  # 18 U.S.C. § 242; Compl. ¶ 3
    | (?: [A-Z][\w'’]{0,9} \. (?:['’]s?)? \ ? | to\ | for\ ){1,6} (?: No\.\ | at\  )? \d    # Tr. 45; App. to Pet. 12a
    | (?: Brief | Record | Exhibit | ECF | Rule | Restatement | [A-Z]{1,4} (?=\ (?:at\ )?\d) ) \b [^.\n]{0,50}? \d
    | \d{1,3} \ (?: Stat\. | Fed\.\ ?Reg\. | Cong\.\ ?Rec\. ) | U\.\ ?S\.\ Const
    | (?: [Ii]d | [Ii]bid ) \.                                                            # one that means no case
    """,
    re.X,
)
_ANOTHERS_WORDS = re.compile(
    r"\b(?:testif|alleg|provid|defin|prohibit|forbid|statut|instruct|complain|contract|regulation|section|Act\b|§)"
)
_GOES_ON_IN_PROSE = re.compile(r",? +(?!cert|aff|rev|overrul|abrogat|quot|cit)[a-z]|['’]s\b")
_ENDS_A_SENTENCE = re.compile(r"""[a-z)\]]{2}[.?!]["”'’]*\s+(?=[A-Z])|\n""")
_REACH = 400  # characters after a quotation
_LEAD = 250  # characters before it
_MAX_NESTED_MENTIONS = 3  # in one citation's parentheses


def _with_those_it_quotes(text: str, mentions: Sequence[CaseMention], place: int, start: int) -> tuple[int, ...]:
    """Return the index of a mention, and those of any from `start` on in its parentheses.

    An example is "A v. B, 1 U.S. 1 (quoting C v. D, 2 U.S. 2)".
    """
    end = end_with_parentheses(text, mentions[place])
    starts = [mention.start for mention in mentions[place + 1 : place + 1 + _MAX_NESTED_MENTIONS]]
    return (place, *(place + 1 + step for step, at in enumerate(starts) if start <= at < end))


def _citation_positions(text: str, end: int) -> Iterator[re.Match[str]]:
    """Yield the places after a quotation where a citation could begin, up to the end of the sentence."""
    for position in _CITATION_POSITION.finditer(text, end - 1, end + _REACH):
        yield position
        if position["stop"] and (position.start() <= end + 1 or _ENDS_A_SENTENCE.match(text, position.start() - 2)):
            return


def attribution(text: str, mentions: Sequence[CaseMention], start: int, end: int) -> Attribution | None:
    """Return the mentions to which the quotation with this span is attributed, or None if no citation shows it.

    A quotation from a statute or the record is attributed to no mention.
    """
    following = bisect_left(mentions, start, key=lambda mention: mention.start)
    for place in reversed(range(max(0, following - _MAX_NESTED_MENTIONS), following)):
        if mentions[place].end <= start < end_with_parentheses(text, mentions[place]):
            return Attribution(_with_those_it_quotes(text, mentions, place, end), is_sure=True)
    following = bisect_left(mentions, end, key=lambda mention: mention.start)
    is_a_block = text[:start].rstrip(" \t>").endswith("\n")
    for position in _citation_positions(text, end):
        if "\n" in text[end : position.end()] and not is_a_block:
            return None
        if following < len(mentions) and mentions[following].start <= position.end():
            if mentions[following].start < position.start() or _is_a_subject(text, mentions[following], position):
                return None
            is_sure = position.start() <= end + 1 or not (position["signal"] or _has_another_speaker(text, start))
            return Attribution(_with_those_it_quotes(text, mentions, following, end), is_sure)
        if _NOT_A_CASE.match(text, position.end()):
            return Attribution((), is_sure=True)
    return None


def _is_a_subject(text: str, mention: CaseMention, position: re.Match[str]) -> bool:
    """Return whether a mention is part of a sentence, as in "Adkins, supra, held that", and no citation of a source."""
    goes_on = _GOES_ON_IN_PROSE.match(text, end_with_parentheses(text, mention))
    return bool(goes_on and (position["stop"] or not goes_on[0].startswith(",")) and not position["signal"])


def _has_another_speaker(text: str, start: int) -> bool:
    lead = _ENDS_A_SENTENCE.split(text[max(0, start - _LEAD) : start])[-1]
    return is_argued(lead) or bool(_ANOTHERS_WORDS.search(lead))
