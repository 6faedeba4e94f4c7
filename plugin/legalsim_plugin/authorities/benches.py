"""Learning the size of a case's bench from how later courts describe it, for where its own file does not say."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

# One sentence may be a slip, or describe the bench that is speaking or that of a neighbouring case.
_MIN_AGREEING_JUDGMENTS = 2
_MIN_LEAD = 3  # times the judgments that contradict them


class Bench(NamedTuple):
    """The number of judges who decided a case."""

    size: int
    is_exact: bool
    """If false, the bench had at least `size` judges."""


def _are_compatible(first: Bench, second: Bench) -> bool:
    """Return whether both descriptions can be true of one bench."""
    if first.is_exact and second.is_exact:
        return first.size == second.size
    return all(exact.size >= loose.size for exact, loose in ((first, second), (second, first)) if exact.is_exact)


def agreed_bench(votes: Counter[Bench]) -> Bench | None:
    """Return the bench on which the citing judgments agree, or None if they are too few or are divided.

    `votes` counts the judgments that give each description. An exact size needs judgments that give that very size.
    The words "Constitution Bench" bear out only "five or more", and so does any exact size from five up.
    """
    for bench in sorted(votes, key=lambda bench: (not bench.is_exact, -votes[bench])):
        if bench.is_exact:
            backing = votes[bench]
        else:
            backing = sum(count for other, count in votes.items() if other.size >= bench.size)
        against = sum(count for other, count in votes.items() if not _are_compatible(bench, other))
        if backing >= _MIN_AGREEING_JUDGMENTS and backing >= _MIN_LEAD * against:
            return bench
    return None


def learn_benches(cases: np.ndarray, voters: np.ndarray, sizes: np.ndarray, is_exact: np.ndarray) -> dict[int, Bench]:
    """Return the agreed bench of each case that has one, by the case's number.

    The arrays have an item for each description of a bench: the case described, the judgment that describes it, and
    the description. A judgment has one vote for a description, however often it repeats it.
    """
    descriptions = set(zip(cases.tolist(), voters.tolist(), sizes.tolist(), is_exact.tolist(), strict=True))
    votes: dict[int, Counter[Bench]] = defaultdict(Counter)
    for number, _, size, is_exact_size in sorted(descriptions):
        votes[number][Bench(size, is_exact_size)] += 1
    return {number: bench for number, its_votes in votes.items() if (bench := agreed_bench(its_votes))}
