"""What each passage of a judgment does, and in whose opinion it stands, from the roles of its sentences."""

from typing import NamedTuple

import numpy as np

from legalsim.arrays.ragged import distinct
from legalsim.judgments.opinions.records import OpinionKind
from legalsim.judgments.parts.judgment import Parts
from legalsim.judgments.roles.sentences import ROLES, Role

OPINION_KINDS = tuple(OpinionKind)
"""The kinds of opinion in order. A collection stores a kind as its place here."""


class PassageRoles(NamedTuple):
    """An item or a row for each passage. Shares and scores run from 0 to 1, and count by characters."""

    role_shares: np.ndarray
    """A column for each of `ROLES`: the share of the passage whose sentences have that role."""
    quotation_shares: np.ndarray
    """The share of the passage that is quoted from elsewhere."""
    holding_scores: np.ndarray
    """The mean holding score of its sentences."""
    opinion_kinds: np.ndarray
    """The place in `OPINION_KINDS` of the opinion in which its middle stands."""


def find_passage_roles(parts: Parts, bounds: np.ndarray) -> PassageRoles:
    """Return the roles of a judgment's passages. Passage `n` runs from offset `bounds[n]` up to `bounds[n + 1]`."""
    sentences, count = parts.sentences, len(bounds) - 1
    kinds = np.full(count, OPINION_KINDS.index(OpinionKind.MAJORITY))
    middles = (bounds[:-1] + bounds[1:]) // 2
    for opinion in parts.opinions:
        kinds[(middles >= opinion.offset) & (middles < parts.end_of(opinion))] = OPINION_KINDS.index(opinion.kind)
    if not len(sentences):
        is_header = np.array([role is Role.HEADER for role in ROLES], float)
        return PassageRoles(np.tile(is_header, (count, 1)), np.zeros(count), np.zeros(count), kinds)

    # The text is cut wherever a passage or a sentence starts, so that each piece lies in one of each.
    cuts = distinct(np.append(bounds, sentences.starts))
    passage = np.minimum(bounds.searchsorted(cuts[:-1], "right") - 1, count - 1)
    sentence = np.maximum(sentences.starts.searchsorted(cuts[:-1], "right") - 1, 0)
    shares = np.diff(cuts) / np.maximum(np.diff(bounds), 1)[passage]
    by_role = np.bincount(passage * len(ROLES) + sentences.role_numbers[sentence], shares, count * len(ROLES))
    return PassageRoles(
        role_shares=by_role.reshape(count, len(ROLES)),
        quotation_shares=np.bincount(passage, shares * sentences.is_quotation[sentence], count),
        holding_scores=np.bincount(passage, shares * sentences.holding_scores[sentence], count),
        opinion_kinds=kinds,
    )
