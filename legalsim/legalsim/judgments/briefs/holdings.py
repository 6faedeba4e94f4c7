"""Choosing the sentences in which a court states what it decides."""

from collections.abc import Sequence

import numpy as np

from legalsim.judgments.briefs.selection import MAX_HOLDINGS, Span, is_of_the_court, with_its_list, without_overlaps
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.roles import Role

_MIN_LENGTH = 60  # characters
_MAX_CITED = 2


def may_be_a_holding(parts: Parts) -> np.ndarray:
    """Return whether each sentence is the court's own reasoning, and long enough to state something."""
    sentences = parts.sentences
    is_reasoning = sentences.has_role(Role.ANALYSIS, Role.HOLDING) & ~sentences.is_quotation
    return is_reasoning & is_of_the_court(parts) & (sentences.ends - sentences.starts >= _MIN_LENGTH)


def choose_holdings(text: str, parts: Parts, cited_offsets: Sequence[int] = ()) -> list[Span]:
    """Return the spans of the main holdings, in the order of the text."""
    sentences, is_allowed = parts.sentences, may_be_a_holding(parts)
    if not is_allowed.any():
        return []
    cited = [index for index in map(sentences.index_at, cited_offsets) if is_allowed[index]][:_MAX_CITED]
    likely = [index for index in np.argsort(-sentences.holding_scores, kind="stable").tolist() if is_allowed[index]]
    spans = [with_its_list(text, parts, index) for index in [*cited, *likely[:MAX_HOLDINGS]]]
    return sorted(without_overlaps(spans)[:MAX_HOLDINGS])
