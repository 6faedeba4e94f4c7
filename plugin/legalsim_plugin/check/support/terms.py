"""The terms by which a statement is matched with a case's sentences.

A sentence must be found whether it agrees with the statement or denies it. So negations are dropped, and "valid" and
"invalid" are one term.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from legalsim_plugin.collection.known_terms import KnownTerms

_IGNORED = frozenset(
    """not no nor never cannot neither without may must shall will ought need onli mere even all everi alway whether
    under unless where whenev whatev howev also other own itself one""".split()
)
_AFFIXES = re.compile(r"^(?:un|in|im|ir|il|non)(?=[a-z]{5})|(?<=[a-z]{5})(?:e?ment|al|or)$")
_FOLDED_LENGTH = 6  # letters. So "arbitral" and "arbitration" are one term.
_MIN_WEIGHT = 0.5  # is added to a term's inverse document frequency
_MAX_WEIGHT = 5.0  # A word that courts seldom use is the writer's paraphrase as often as it is the point.


@lru_cache(maxsize=1 << 16)
def _fold(term: str) -> str:
    return _AFFIXES.sub("", term)[:_FOLDED_LENGTH]


def folded_terms(known: KnownTerms, words: str) -> list[str]:
    """Return the terms of some words, in order, in the form in which they are matched."""
    return [_fold(term) for term in known.analyser.terms(words) if term not in _IGNORED]


class StatementTerms:
    """The terms of a statement. `shares` gives each folded term its share of their total weight, by rarity."""

    def __init__(self, known: KnownTerms, statement: str) -> None:
        terms = [term for term in known.analyser.terms(statement) if term not in _IGNORED]
        numbers = known.counts.vocabulary.terms.numbers(terms)
        weights = np.full(len(terms), _MAX_WEIGHT)
        weights[numbers >= 0] = np.minimum(known.counts.idf(numbers[numbers >= 0]) + _MIN_WEIGHT, _MAX_WEIGHT)
        by_term = dict(zip(map(_fold, terms), weights.tolist(), strict=True))
        total = sum(by_term.values())
        self.shares = {term: weight / total for term, weight in by_term.items()}
        self._pairs = set(pairwise(map(_fold, terms)))

    def share_in(self, terms: Sequence[str]) -> float:
        """Return the share of the statement's weight, from 0 to 1, that is among some folded terms."""
        return sum(share for term, share in self.shares.items() if term in terms)

    def count_pairs(self, terms: Sequence[str]) -> int:
        """Return how many of the statement's pairs of neighbouring terms are neighbours in some folded terms."""
        return len(self._pairs.intersection(pairwise(terms)))

    def share_of_pairs(self, terms: Sequence[str]) -> float:
        """Return the share of the statement's pairs of neighbouring terms that are neighbours in some folded terms."""
        return self.count_pairs(terms) / max(1, len(self._pairs))
