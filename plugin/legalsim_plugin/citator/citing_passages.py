"""Reading what one judgment says around its mentions of a case."""

from dataclasses import dataclass, field

import numpy as np

from legalsim.citations.linking.shared_words import passage_around
from legalsim.citator.propositions import as_standalone_rule
from legalsim.quotations.marks import find_quoted_spans
from legalsim_plugin.authorities.authority import Authority, Judgment
from legalsim_plugin.collection.known_terms import KnownTerms

MIN_QUOTATION_LENGTH = 50  # characters

_MAX_MENTIONS_READ = 4
_MAX_DISTANCE_TO_QUOTATION_START = 500  # characters after the mention
_MAX_DISTANCE_TO_QUOTATION_END = 4000  # characters after the mention


@dataclass
class CitingEvidence:
    """What one citing judgment has around its first few mentions of a case."""

    citer: Judgment
    passages: list[np.ndarray] = field(default_factory=list)
    """The distinct term numbers of the passage around each mention."""
    propositions: list[tuple[int, str]] = field(default_factory=list)
    """The offset and the words of each statement of what the case decided."""
    quotations: list[str] = field(default_factory=list)
    """The quotations that follow the mentions."""


def read_citing_evidence(terms: KnownTerms, citer: Judgment, cited: Authority) -> CitingEvidence:
    """Return the passages, propositions and quotations with which a judgment cites a case."""
    text, mentions, evidence = citer.cleaned_text, citer.mentions, CitingEvidence(citer)
    find_proposition = citer.authorities.jurisdiction.readers.find_proposition
    for place in citer.places_of(cited)[:_MAX_MENTIONS_READ]:
        evidence.passages.append(terms.distinct_numbers(" ".join(passage_around(text, mentions[place]))))
        stated = find_proposition(text, mentions, place)
        if stated and (words := as_standalone_rule(text[stated.start : stated.end].rstrip(" .,") + ".")):
            evidence.propositions.append((stated.start, words))
        after = text[mentions[place].end : mentions[place].end + _MAX_DISTANCE_TO_QUOTATION_END]
        evidence.quotations += [
            after[start:end]
            for start, end in find_quoted_spans(after)
            if start < _MAX_DISTANCE_TO_QUOTATION_START and end - start >= MIN_QUOTATION_LENGTH
        ]
    return evidence
