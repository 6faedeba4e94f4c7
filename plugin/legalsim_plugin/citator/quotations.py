"""Finding the passages of a case that later courts quote most.

If the case has a text, each quotation is located in it. If not, the quotations are compared with one another.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from legalsim.analysis import Analyser
from legalsim.quotations.in_judgments import find_quotations
from legalsim.quotations.matching import SourceText
from legalsim.quotations.overlap import RunIndex
from legalsim.text.numbering import paragraph_at
from legalsim.text.passages import paragraphs, shortened
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.citator.citing_passages import MIN_QUOTATION_LENGTH, CitingEvidence
from legalsim_plugin.details import QuotedParagraph

MAX_SHOWN_LENGTH = 600  # characters

_MAX_PASSAGES_SHOWN = 4
_MAX_CITERS_READ = 150
_OPENING_CHARACTERS = 260  # of a quotation, by which it is located in the text
_MIN_SHARE_IN_THE_TEXT = 0.8  # of that opening
_OPENING_TERMS = 50  # of a quotation, by which it is compared with other quotations
_MIN_SHARE_IN_ANOTHER = 0.5  # of that opening's n-grams
_NGRAM_LENGTH = 5  # terms


class Quoted(NamedTuple):
    """One judgment's quotation from a case."""

    row: int
    """The row of the judgment that quotes."""
    offset: int
    """Where the quotation begins in that judgment's text."""
    words: str


class QuotedPassages(NamedTuple):
    """What is quoted from a case. The fields are `LaterUse.quoted` and `LaterUse.quoters`."""

    most_quoted: list[QuotedParagraph]
    quoters: dict[int, list[str]]


def find_quoted_passages(analyser: Analyser, cited: Authority, evidence: list[CitingEvidence]) -> QuotedPassages:
    """Return the passages of a case that are quoted most, the most quoted first."""
    if isinstance(cited, Judgment):
        return _locate_in_text(cited, evidence)
    return QuotedPassages(_group_repeated(analyser, cited)[:_MAX_PASSAGES_SHOWN], {})


def find_quotations_of(cited: Authority) -> list[Quoted]:
    """Return the quotations in the latest citing judgments that the words around them give to this case alone."""
    authorities, found = cited.authorities, []
    for citer in cited.latest_citers(_MAX_CITERS_READ):
        text, mentioned, targets = citer.cleaned_text, citer.mentioned, citer.targets.tolist()
        for quotation in find_quotations(text, citer.mentions, authorities.jurisdiction, targets):
            if quotation.is_sure and np.all(mentioned[list(quotation.places)] == cited.number):
                found.append(Quoted(citer.number, quotation.start, text[quotation.start : quotation.end]))
    return found


def _locate_in_text(cited: Judgment, evidence: list[CitingEvidence]) -> QuotedPassages:
    """Return the quoted paragraphs of a judgment. A quotation counts for the paragraph in which it begins."""
    if not any(citing.quotations for citing in evidence):
        return QuotedPassages([], {})
    text = cited.text
    source, spans = SourceText(cited.cleaned_text), list(paragraphs(text))
    starts = np.array([start for start, _ in spans])
    # For a paragraph's span: each judgment that quotes it, and the offset from which it does.
    quoters: dict[tuple[int, int], dict[Judgment, int]] = defaultdict(dict)
    for citing in evidence:
        for words in citing.quotations:
            match = source.match(words[:_OPENING_CHARACTERS])
            if match.covers(_MIN_SHARE_IN_THE_TEXT):
                # A quotation often opens with a paragraph's number, which is no part of the one before.
                middle = min(match.start + MIN_QUOTATION_LENGTH, match.end)
                quoters[spans[int(starts.searchsorted(middle, "right")) - 1]][citing.citer] = match.start
    most_quoted = []
    for span in sorted(quoters, key=lambda span: (-len(quoters[span]), span))[:_MAX_PASSAGES_SHOWN]:
        offsets = list(quoters[span].values())
        start = max(span[0], max(offsets, key=offsets.count))
        words = shortened(text[start : span[1]], MAX_SHOWN_LENGTH)
        most_quoted.append(QuotedParagraph(words, len(offsets), paragraph_at(text, start), start))
    return QuotedPassages(most_quoted, {span[0]: [citer.key for citer in quoters[span]] for span in sorted(quoters)})


def _group_repeated(analyser: Analyser, cited: Authority) -> list[QuotedParagraph]:
    """Return each passage that is quoted from a case once, in one citing judgment's words, the most quoted first."""
    quotations = find_quotations_of(cited)
    terms = [analyser.terms(quotation.words) for quotation in quotations]
    openings = RunIndex([its_terms[:_OPENING_TERMS] for its_terms in terms], _NGRAM_LENGTH)
    # For the index of a quotation, the indices of those that contain its opening.
    repeats: dict[int, set[int]] = defaultdict(set)
    for other, its_terms in enumerate(terms):
        for index in openings.find_quoted(its_terms, _MIN_SHARE_IN_ANOTHER):
            repeats[index].add(other)

    def count_quoters(index: int) -> int:
        return len({quotations[other].row for other in repeats[index]})

    passages, covered = [], set[int]()
    for index in sorted(repeats, key=lambda index: (-count_quoters(index), index)):
        if 2 * len(repeats[index] & covered) < len(repeats[index]):
            covered |= repeats[index]
            row, offset, words = quotations[index]
            citer, shown = cited.authorities.judgment(row), shortened(words, MAX_SHOWN_LENGTH)
            paragraph = paragraph_at(citer.text, offset)
            passages.append(QuotedParagraph(shown, count_quoters(index), paragraph, offset, citer.reference))
    return passages
