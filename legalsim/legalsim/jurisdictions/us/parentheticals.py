"""The parentheses after a citation, the signal before it, and the proposition that they show it to be cited for."""

import re
from collections.abc import Sequence

from legalsim.citations.cases.mentions import CaseMention
from legalsim.citations.cases.parentheses import end_with_parentheses, parentheses_after
from legalsim.citator.propositions import Proposition
from legalsim.citator.propositions import proposition_at as stated_in_prose
from legalsim.text.passages import sentence_around

_EXPLAINS = re.compile(
    r"""
    (?: (?: holding | stating | noting | explaining | concluding | recognizing | observing | finding | reasoning
          | ruling | emphasizing | declaring | affirming | reaffirming ) \ that \ (?=\w)
      | ["“] (?= .* ["”] $ )
      | (?! (?: quoting | citing | collecting | dissenting | concurring | emphasis | internal | footnotes? | citations?
              | alterations? | per\ curiam | en\ banc | opinion | plurality | same | slip | hereinafter | overrul
              | abrogat | \w+ing ) \b ) (?=[a-z]) )
    """,
    re.X,
)
_SIGNAL = re.compile(
    r"""
    (?: (?P<against> [Bb]ut\ (?:see|cf\.) | [Cc]ontra | [Cc]f\. | [Cc]ompare | [Ss]ee\ generally )
      | (?: And\ )? [Ss]ee (?:\ also)? | [Aa]ccord )? ,? \s* (?: [Ee]\.\s?g\. ,? \s* )? $
    """,
    re.X,
)
_CLOSES_A_SENTENCE = re.compile(r"""[a-z)\]] \. ["”'’]* \s+ $""", re.X)
_NEXT_IN_A_STRING = re.compile(r"\s*;\s*(?:and\s+|see\ also\s+)?")
_SIGNAL_REACH = 30  # characters
_MIN_PROPOSITION_LENGTH = 40  # characters
_MAX_PROPOSITION_LENGTH = 600  # characters


def _in_parenthetical(text: str, mentions: Sequence[CaseMention], place: int) -> Proposition | None:
    """Return the proposition in "(holding that ...)", unless the citation is of a separate opinion."""
    for start, end in parentheses_after(text, mentions[place].end):
        if re.search("dissent|concurr", text[start:end]):
            return None
        names_a_case = place + 1 < len(mentions) and mentions[place + 1].start < end
        if (
            (lead := _EXPLAINS.match(text, start, end))
            and end - lead.end() >= _MIN_PROPOSITION_LENGTH
            and not names_a_case
        ):
            return Proposition(lead.end(), end - (text[start] in '"“'), range(place, place + 1))
    return None


def _sentence_before(text: str, mentions: Sequence[CaseMention], place: int) -> Proposition | None:
    """Return the sentence before a string of citations, unless a signal says that they do not stand for it."""
    mention = mentions[place]
    signal = _SIGNAL.search(text, max(0, mention.start - _SIGNAL_REACH), mention.start)
    if not signal or signal["against"] or "\n" in text[signal.start() - 2 : mention.start]:
        return None
    lead = len(text[: signal.start()].rstrip()) if signal[0].isspace() else signal.start()
    end = len(text[max(0, lead - _SIGNAL_REACH) : lead].rstrip()) + max(0, lead - _SIGNAL_REACH)
    if not _CLOSES_A_SENTENCE.search(f"{text[max(0, end - _SIGNAL_REACH) : end]} "):
        return None
    start = sentence_around(text, max(0, end - 4), max(0, end - 3), _MAX_PROPOSITION_LENGTH)[0]
    start = max(start, text.rfind("\n", start, end) + 1)
    following = place + 1
    while following < len(mentions) and _NEXT_IN_A_STRING.fullmatch(
        text, end_with_parentheses(text, mentions[following - 1]), mentions[following].start
    ):
        following += 1
    # "In that case ..." and "A v. B was a suit for ..." open sentences of their own.
    is_prose = re.match(r",? +(?!cert|aff|rev)[a-z]", text[end_with_parentheses(text, mentions[following - 1]) :][:8])
    if is_prose or end - start < _MIN_PROPOSITION_LENGTH or (place > 0 and mentions[place - 1].end > start):
        return None
    return Proposition(start, end, range(place, following))


def proposition_at(text: str, mentions: Sequence[CaseMention], place: int) -> Proposition | None:
    """Return what the mention at index `place` is cited for, or None if the text does not show it."""
    if explained := _in_parenthetical(text, mentions, place):
        return explained
    first = place
    while first and _NEXT_IN_A_STRING.fullmatch(
        text, end_with_parentheses(text, mentions[first - 1]), mentions[first].start
    ):
        first -= 1
    return _sentence_before(text, mentions, first) or (
        stated_in_prose(text, mentions, place) if first == place else None
    )
