"""Putting a citing sentence beside the cited paragraph, or the passage that has most of its terms. No model is used."""

from collections.abc import Sequence

import numpy as np

from legalsim.text.numbering import paragraph_at
from legalsim.text.passage_ranking import WeightedTerms
from legalsim.text.passages import shortened
from legalsim_plugin.authorities.authority import Judgment
from legalsim_plugin.check.report import CitingSentence
from legalsim_plugin.check.support.propositions import Proposition
from legalsim_plugin.collection.known_terms import KnownTerms

_MAX_SHOWN_LENGTH = 700  # characters


def put_side_by_side(
    terms: KnownTerms,
    case: Judgment,
    draft: str,
    sentence: tuple[int, int],
    propositions: Sequence[Proposition],
    cited_spans: Sequence[tuple[int, int]],
) -> CitingSentence | None:
    """Return a sentence of the draft beside a passage of the case, or None if it has no proposition and no pinpoint.

    `cited_spans` has the paragraphs or pages that the pinpoint names.
    """
    if not (propositions or cited_spans):
        return None
    low = min([sentence[0], *(proposition.start for proposition in propositions)])
    high = max([sentence[1], *(proposition.end for proposition in propositions)])
    start, end = cited_spans[0] if cited_spans else _best_passage(terms, case, propositions)
    return CitingSentence(
        sentence=" ".join(draft[low:high].split()),
        start=low,
        end=high,
        passage=shortened(case.text[start:end], _MAX_SHOWN_LENGTH),
        paragraph=paragraph_at(case.text, start + 1),
        offset=start,
        is_the_cited_paragraph=bool(cited_spans),
    )


def _best_passage(terms: KnownTerms, case: Judgment, propositions: Sequence[Proposition]) -> tuple[int, int]:
    """Return the span of the passage that, with its neighbours, has most of the propositions' terms."""
    wanted = WeightedTerms(terms.numbers(" ".join(proposition.statement for proposition in propositions)), terms.counts)
    stored = case.authorities.store.terms(case.number)
    found = wanted.find(stored.tokens, stored.token_bounds)
    best = int(np.argmax(found.scores(wanted.shares) + found.scores(wanted.shares, before=1, after=1)))
    return int(stored.text_bounds[best]), int(stored.text_bounds[best + 1])
