"""Measuring how much a judgment says of each case that it mentions, and naming that depth of discussion."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from legalsim.citations.cases.mentions import CaseMention
from legalsim.text.passages import sentence_around

EXAMINED = "examined"
DISCUSSED = "discussed"
CITED = "cited"
MENTIONED = "mentioned"

MIN_LENGTHS = {EXAMINED: 3000, DISCUSSED: 900, CITED: 100, MENTIONED: 0}
"""The characters that a judgment must give to a case for each depth: about a page, a paragraph and a sentence."""

_MAX_CONTINUATION = 1200  # characters after the sentence
_MAX_QUOTED_CONTINUATION = 4000  # characters after a sentence that leads to a quotation
_MIN_PREDICATE_LENGTH = 25  # characters after a mention, for the case to be what its sentence is about
_NUMBERED_PARAGRAPH = re.compile(r"\n\s*\d{1,3}\.\s")
_OPENS_A_QUOTATION = re.compile(r"[:–—-]\s*[\"“]|:-?\s*\n")
_REFERS_BACK = re.compile(
    r"\s*(?:In (?:that|this|the said) (?:case|decision|judgment)|There(?:in)?\b|Th(?:at|is) was|It was (?:held|obs))"
)


@dataclass
class _CitingSentence:
    """The span of a sentence, and the mentions in it."""

    start: int
    end: int
    mentions: list[CaseMention]


def measure_discussion(text: str, mentions: Sequence[CaseMention]) -> list[int]:
    """Return how many characters a judgment gives to each of its mentions, which must be in the text's order.

    A mention has its sentence, less the names and citations in it. If the sentence goes on to say something of the
    case, the mention also has what follows, as far as the next citing sentence or numbered paragraph. The mentions of
    one sentence share all this equally, so each case in a string of citations gets little.
    """
    sentences = _citing_sentences(text, mentions)
    limits = [*(sentence.start for sentence in sentences[1:]), len(text)]
    lengths: list[int] = []
    for sentence, limit in zip(sentences, limits, strict=False):
        names = sum(mention.end - mention.start for mention in sentence.mentions)
        length = max(0, _discussion_end(text, sentence, limit) - sentence.start - names)
        lengths += [length // len(sentence.mentions)] * len(sentence.mentions)
    return lengths


def depth_of(length: int) -> str:
    """Return the depth of discussion for the total length that a judgment gives to a case."""
    return next(depth for depth, min_length in MIN_LENGTHS.items() if length >= min_length)


def _citing_sentences(text: str, mentions: Sequence[CaseMention]) -> list[_CitingSentence]:
    sentences: list[_CitingSentence] = []
    for mention in mentions:
        start, end = sentence_around(text, mention.start, mention.end)
        if sentences and start < sentences[-1].end:
            sentences[-1].end = max(end, sentences[-1].end)
            sentences[-1].mentions.append(mention)
        else:
            sentences.append(_CitingSentence(start, end, [mention]))
    return sentences


def _discussion_end(text: str, sentence: _CitingSentence, limit: int) -> int:
    """Return the offset, not past `limit`, at which a judgment stops speaking of a sentence's cases."""
    after = sentence.mentions[-1].end
    if _OPENS_A_QUOTATION.search(text, after, sentence.end + 2):
        reach = _MAX_QUOTED_CONTINUATION
    elif sentence.end - after >= _MIN_PREDICATE_LENGTH or _REFERS_BACK.match(text, sentence.end):
        reach = _MAX_CONTINUATION
    else:
        return sentence.end
    end = min(limit, sentence.end + reach)
    next_paragraph = _NUMBERED_PARAGRAPH.search(text, sentence.end - 1, end)
    return next_paragraph.start() if next_paragraph else end
