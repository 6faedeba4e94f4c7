"""Turning annotated, model-labelled and weakly labelled judgments into the network's examples."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from training.roles.cues import WORD_GROUPS
from training.roles.network import Example
from training.roles.weak_labels import Excerpt, WeaklyLabelled

from legalsim.judgments.roles.features import HASH_BITS, Features
from legalsim.judgments.roles.network import NgramVocabulary
from legalsim.judgments.roles.sentences import ROLES, Role

QUOTATION, QUOTED_LATER = 0, 1
"""The places of the two outputs that the product reads, among those that follow the roles."""
FLAG_COUNT = 2 + 2 * len(WORD_GROUPS) + 3
_VOCABULARY_SIZE = 60_000
_NEIGHBOURS = 2  # on each side, whose word groups are predicted
_NEIGHBOUR_WEIGHT = 0.3
_QUOTED_LATER_WEIGHT = 2.0
_MAX_QUOTATIONS_COUNTED = 3
_ARGUMENT_ODDS = 10.0
_LOWER_COURT_ODDS = 5.0
_HOLDING_ODDS = 3.0
_NO_ORDER_ODDS = 10.0
_PROSE_ODDS = 20.0
_COPIED_ODDS = 3.0
"""The factors by which each kind of weak label changes the odds that the teachers give a role."""


def choose_vocabulary(judgments: Iterable[Features]) -> NgramVocabulary:
    """Return the n-grams that are in most of these judgments."""
    counts = np.zeros(1 << HASH_BITS, np.int32)
    for features in judgments:
        # A hash that stands several times among the indices is incremented once.
        counts[features.ngrams.ravel()] += 1
    counts[0] = 0
    return NgramVocabulary(np.sort(np.argsort(-counts, kind="stable")[:_VOCABULARY_SIZE]))


def labelled_example(
    vocabulary: NgramVocabulary, features: Features, roles: np.ndarray, quoted_shares: np.ndarray | None = None
) -> Example:
    """Return an example with these role shares, and with quotations wherever it has roles, if they were labelled."""
    flags, weights = np.zeros((2, len(roles), FLAG_COUNT), np.float32)
    if quoted_shares is not None:
        flags[:, QUOTATION], weights[:, QUOTATION] = quoted_shares > 0.5, roles.sum(axis=1)
    return Example(*vocabulary.look_up(features), features.measures, roles, flags, weights)


def weak_example(vocabulary: NgramVocabulary, judgment: WeaklyLabelled) -> Example:
    """Return an example with no roles, whose targets are the weak labels and the word groups of its neighbours."""
    count = len(judgment.is_marked)
    # A paragraph that repeats a cited judgment without marks may be a block quotation, or the judge's own habit.
    is_unsure = judgment.is_copied & ~judgment.is_marked
    is_repeated = judgment.is_marked | judgment.is_copied
    quoted_later = np.sqrt(np.minimum(judgment.later_quotations / _MAX_QUOTATIONS_COUNTED, 1)) * ~is_repeated
    padded = np.pad(judgment.word_groups, ((_NEIGHBOURS, _NEIGHBOURS), (0, 0)))
    shifted = [padded[shift : shift + count] for shift in range(2 * _NEIGHBOURS + 1)]
    flags = np.column_stack(
        [
            np.where(is_unsure, 0.6, judgment.is_marked),
            quoted_later,
            np.any(shifted[:_NEIGHBOURS], axis=0),
            np.any(shifted[-_NEIGHBOURS:], axis=0),
            judgment.is_argued,
            judgment.is_found_below,
            judgment.is_copied,
        ]
    ).astype(np.float32)
    weights = np.full(flags.shape, _NEIGHBOUR_WEIGHT, np.float32)
    weights[:, QUOTATION] = 1
    # A judgment that nobody quotes still decided something, so it shows nothing about which sentences did.
    weights[:, QUOTED_LATER] = _QUOTED_LATER_WEIGHT * quoted_later.any()
    roles = np.zeros((count, len(ROLES)), np.float32)
    return Example(*vocabulary.look_up(judgment.features), judgment.features.measures, roles, flags, weights)


def with_teachers_roles(example: Example, judgment: WeaklyLabelled, probabilities: np.ndarray) -> Example:
    """Return a weak example with the roles that the teachers give it, corrected by its weak labels."""
    odds = _share_within_quotations(probabilities, judgment.is_marked)
    odds[judgment.is_held & ~judgment.is_marked, ROLES.index(Role.HOLDING)] *= _HOLDING_ODDS
    odds[judgment.is_held, ROLES.index(Role.ORDER)] /= _NO_ORDER_ODDS
    odds[judgment.is_prose, ROLES.index(Role.HEADER)] /= _PROSE_ODDS
    odds[judgment.is_argued & ~judgment.is_marked, ROLES.index(Role.ARGUMENT)] *= _ARGUMENT_ODDS
    odds[judgment.is_found_below & ~judgment.is_marked, ROLES.index(Role.LOWER_COURT)] *= _LOWER_COURT_ODDS
    for role in (Role.PRECEDENT, Role.STATUTE):
        odds[judgment.is_copied, ROLES.index(role)] *= _COPIED_ODDS
    # What later courts quote as the law is seldom what counsel or a lower court said.
    for role in (Role.ARGUMENT, Role.LOWER_COURT):
        odds[(judgment.later_quotations > 1) & ~judgment.is_argued, ROLES.index(role)] /= _COPIED_ODDS
    odds[judgment.in_header] = [role is Role.HEADER for role in ROLES]
    return replace(example, roles=odds / odds.sum(axis=1, keepdims=True))


def _share_within_quotations(probabilities: np.ndarray, is_marked: np.ndarray) -> np.ndarray:
    """Return the probabilities, with each quoted sentence's drawn towards those of its quotation and of its lead-in.

    A quotation has one source, which the sentence before it often names.
    """
    shared = probabilities.copy()
    sources = [ROLES.index(role) for role in (Role.LOWER_COURT, Role.STATUTE, Role.PRECEDENT)]
    for start, end in np.flatnonzero(np.diff(is_marked, prepend=False, append=False)).reshape(-1, 2):
        shared[start:end] += probabilities[start:end].mean(axis=0)
        if start:
            shared[start:end, sources] += 2 * probabilities[start - 1, sources]
    return shared


def excerpt_example(vocabulary: NgramVocabulary, whole: Example, excerpt: Excerpt) -> Example:
    """Return an example of a judgment's excerpt, whose sentences keep the roles that they have in the whole."""
    weights = whole.flag_weights[excerpt.indices].copy()
    # Its sentences have other neighbours, and have lost the marks that showed them to be quoted.
    weights[:, QUOTED_LATER + 1 :] = 0
    is_quoted = whole.flags[excerpt.indices, QUOTATION] > 0
    weights[is_quoted] = 0
    roles = whole.roles[excerpt.indices] * ~is_quoted[:, None]
    rows, firsts = vocabulary.look_up(excerpt.features)
    return Example(rows, firsts, excerpt.features.measures, roles, whole.flags[excerpt.indices], weights)
