"""A training example: one query's candidates with their features, and which of them are its answers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from legalsim.arrays.ragged import is_among
from legalsim_plugin.authorities.authority import authorities_of
from legalsim_plugin.collection.snapshot import Snapshot
from legalsim_plugin.search.features.candidates import Candidates


class Example(NamedTuple):
    """The features have a row for each candidate. `answer_count` includes the answers that are not among those."""

    features: np.ndarray
    is_answer: np.ndarray
    answer_count: int


def example_of(snapshot: Snapshot, candidates: Candidates, answers: Sequence[int]) -> Example:
    """Return the example for some candidates. Any copy of an answer is an answer."""
    first_copies = authorities_of(snapshot).first_copies
    wanted = np.unique(first_copies[list(answers)])
    is_answer = is_among(first_copies[candidates.numbers], wanted)
    return Example(candidates.features.T.astype(np.float16), is_answer, len(wanted))
