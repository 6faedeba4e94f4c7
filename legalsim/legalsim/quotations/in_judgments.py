"""The passages that a text puts in quotation marks, and the cases that it gives them to."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from legalsim.citations.cases.lower_courts import lower_courts
from legalsim.citations.cases.mentions import CaseMention
from legalsim.jurisdiction import Jurisdiction
from legalsim.linking.case_references import CASE, UNKNOWN, References
from legalsim.parts.voices import QUOTATION_MARK
from legalsim.text.numbering import own_paragraphs

_FEWEST_WORDS, _LONGEST = 7, 9000  # A shorter quotation is a term, which the court need not have put just so.
_LEAD_REACH = 600  # characters
_MOST_LEAD_SENTENCES = 3
_CHAIN_GAP = 110  # characters
_NEARBY = 1000  # characters
_SINGLE_QUOTED = re.compile(r"""(?<=[\s:(])['‘](?=\w)(?:[^'‘’\n"“]|(?<=\w)['’](?=\w)){30,2000}['’](?!\w)""")
_SPEAKS = re.compile(
    r"""
    \b (?: h[eo]ld\w* | observ\w+ | said | says? | stat(?:e[sd]|ing|ement) | la(?:id|ys)\ down | ruled | opined
         | remark\w+
         | conclud\w+ | declared | explained | emphasi[sz]ed | summed\ up | summari[sz]ed | pointed\ out
         | put\ it | noted
         | words | passage | reiterated | cautioned | added | wrote | expressed | clarified | para(?:graph)?s? ) \b
    """,
    re.X,
)
ANOTHER_SOURCE = re.compile(
    r"""
    \b (?: Magistrate | impugned
         | (?: [Ss]ections? | [Aa]rticles? | [Rr]ules? | [Cc]lauses? | [Rr]egulations? | proviso | Entry ) \b
           [^§]{0,90}? \b (?: reads? | runs? | provide[sd] | reproduced | extracted | is\ as | was\ as | terms )
         | notification | letter | affidavit | agreement | [Rr]eport\b | Dictionary | Halsbury | treatise
         | author | book
         | head-?note ) \b
    """,
    re.X,
)
GOES_ON = re.compile(r"\b(?:further|also|again|then|later|went on|proceeded|added)\b|^\W*(?:and\W*)?$")
_GIVEN_AFTER = re.compile(
    r"""
    [\s.,]{0,3}
    (?: [(\[:–—-] \s? (?: (?: [Ss]ee | [Vv]ide | [Pp]er ) :? \s )?     # "..." (see A v. B)
      | (?: [Ss]ee | [Vv]ide ) :? \s )                                 # "...". See A v. B
    """,
    re.X,
)


class Quotation(NamedTuple):
    start: int
    end: int
    places: tuple[int, ...]
    """The mentions of the cases that it may be from, the likeliest first."""
    is_surely_theirs: bool
    """Whether the sentence that brings it in, or the one before, names them."""
    nearby: tuple[int, ...] = ()
    """The mentions shortly before it, the nearest first. Only its words can show that it is from one of those."""


def _in_double_marks(text: str, with_unclosed: bool) -> Iterator[tuple[int, int]]:
    """Those within one that is never closed are outermost too."""
    opened: list[int] = []
    closed: list[tuple[int, int]] = []

    def given_up() -> Iterator[tuple[int, int]]:
        yield from closed
        for start in opened if with_unclosed else ():
            line_end = text.find("\n", start)
            ends = [len(text) if line_end < 0 else line_end, *(low - 1 for low, _ in closed if low > start)]
            yield start, min(*ends, *(other - 1 for other in opened if other > start), start + _LONGEST)
        opened.clear()
        closed.clear()

    for mark in QUOTATION_MARK.finditer(text):
        if opened and mark.start() - opened[0] > _LONGEST:
            yield from given_up()
        if not mark["opens"] and opened:
            start = opened.pop()
            while closed and closed[-1][0] > start:
                closed.pop()
            closed.append((start, mark.start()))
            yield from given_up() if not opened else ()
        # Each paragraph of a long quotation may open with a mark, which only the last one closes.
        elif mark["opens"] and not (opened and _opens_a_further_paragraph(text, mark.start())):
            opened.append(mark.end())
    yield from given_up()


def _opens_a_further_paragraph(text: str, offset: int) -> bool:
    before = text[max(0, offset - _NEARBY) : offset].rstrip(" >")
    return before.endswith("\n") and not before.rstrip().endswith((":", "-"))


def quoted_spans(text: str, with_unclosed: bool = False) -> list[tuple[int, int]]:
    """The outermost quotations, without their marks. One that is never closed is taken to end with its paragraph."""
    spans = sorted(_in_double_marks(text, with_unclosed))
    starts = [start for start, _ in spans]
    for single in _SINGLE_QUOTED.finditer(text):
        place = bisect_left(starts, single.start()) - 1
        if place < 0 or spans[place][1] < single.start():
            spans.append((single.start() + 1, single.end() - 1))
    return sorted(spans)


def _names_another_source(words: str, law: Jurisdiction) -> bool:
    return bool(ANOTHER_SOURCE.search(words) or lower_courts(law).as_a_source.search(words))


def find_quotations(
    text: str, mentions: Sequence[CaseMention], law: Jurisdiction, targets: Sequence[int] = ()
) -> Iterator[Quotation]:
    """Those that the words around them give to a case, or that stand near one.

    One from a statute or a document is passed over.
    """
    references, starts = References(text, mentions, law, targets=targets), [mention.start for mention in mentions]
    floor, places = 0, tuple[int, ...]()
    own_starts = [start for start, _, _ in own_paragraphs(text)]
    for start, end in quoted_spans(text) if mentions else ():
        if len(text[start:end].split()) < _FEWEST_WORDS:
            continue
        gap, following = text[floor : start - 1], bisect_left(starts, end)
        goes_on = places and len(gap) < _CHAIN_GAP and GOES_ON.search(gap) and not _names_another_source(gap, law)
        is_given_after = following < len(starts) and _GIVEN_AFTER.fullmatch(text, end + 1, starts[following])
        if is_given_after:
            places = (following, *brought_in_by(references, floor, start))
        else:
            places = brought_in_by(references, floor, start) or (places if goes_on else ())
        is_sure = bool(places and (is_given_after or brought_in_by(references, floor, start, 2)))
        nearby = range(bisect_left(starts, start - _NEARBY), bisect_left(starts, start))[::-1]
        is_of_a_text = _names_another_source(text[max(floor, start - _CHAIN_GAP) : start], law)
        if places or (nearby and not is_of_a_text):
            # One that was never closed ends where the text's own next paragraph begins.
            unclosed_end = next((one for one in own_starts if start + _CHAIN_GAP < one < end), end)
            yield Quotation(start, unclosed_end, places, is_sure, tuple(nearby))
        floor = end + 1


def brought_in_by(
    references: References, floor: int, start: int, sentences: int = _MOST_LEAD_SENTENCES
) -> tuple[int, ...]:
    """The cases named in the sentences that lead to a quotation, the nearest first."""
    words, places, end = "", list[int](), start - 1
    floor = max(floor, start - _LEAD_REACH)
    for _ in range(sentences):
        if places or end - floor < 3:
            break
        sentence = references.sentence_at(end - 3, floor, end)
        words, end = f"{sentence.words} {words}", sentence.start
        places = [place for cases in reversed(sentence.lists) for place in cases]
    is_brought_in = _SPEAKS.search(words) or re.search(rf"{CASE}\W*$", words)
    if (
        UNKNOWN in places
        or not is_brought_in
        or _names_another_source(words[max(0, words.rfind(CASE)) :], references.law)
    ):
        return ()
    return tuple(places)
