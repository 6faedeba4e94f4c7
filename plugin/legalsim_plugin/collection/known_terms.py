"""Turning words into the numbers that a collection's vocabulary gives their terms."""

from dataclasses import dataclass

import numpy as np

from legalsim.analysis import Analyser
from legalsim.arrays.ragged import distinct
from legalsim_plugin.collection.parts import TermCounts
from legalsim_plugin.collection.snapshot import Snapshot


@dataclass(frozen=True)
class KnownTerms:
    """A collection's analyser, with the counts of the terms that it found in the collection's texts."""

    analyser: Analyser
    counts: TermCounts

    def numbers(self, words: str) -> np.ndarray:
        """Return the number of each term of some words, in order. A term that the collection lacks is -1."""
        return self.counts.vocabulary.terms.numbers(self.analyser.terms(words))

    def distinct_numbers(self, words: str) -> np.ndarray:
        """Return the sorted numbers of those terms of some words that the collection has, each once."""
        numbers = self.numbers(words)
        return distinct(numbers[numbers >= 0])


def known_terms_of(snapshot: Snapshot) -> KnownTerms:
    """Return the analyser and the term counts of a revision."""
    return KnownTerms(snapshot.analyser, snapshot.term_counts)
