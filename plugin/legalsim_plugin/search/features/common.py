"""The features, and the aggregates behind features, that both rankers use.

A day is a date as the integer YYYYMMDD.
"""

import numpy as np

from legalsim.arrays.stacked import Stacked
from legalsim.similarity.embeddings.algebra import cosines
from legalsim.similarity.network.links import Links
from legalsim_plugin.authorities.authority import Authorities
from legalsim_plugin.search.aggregates import Aggregate

_BROAD_JUDGMENT = 8  # authorities, at which a judgment's vote for each is worth 1 / sqrt(2)
_RANKS_BEYOND = 20  # how far below a list's end a case that it lacks is taken to be
_YEAR = 10_000  # in days as they are written here
_RECENT_YEARS = 8
_AGE_OF_UNDATED = 20  # years


def citation_votes(cites: Links, voters: np.ndarray, weights: np.ndarray, use_max: bool = False) -> Aggregate:
    """Return each voter's weight as a vote for what it cites. A judgment that cites many cases says less of each."""
    cited, source = cites.forward.gather(voters)
    breadth = np.bincount(source, minlength=len(voters))
    return Aggregate(cited, (weights / np.sqrt(1 + breadth / _BROAD_JUDGMENT))[source], use_max)


def mention_votes(authorities: Authorities, voters: np.ndarray, weights: np.ndarray) -> Aggregate:
    """Return the votes when each voter's weight is shared among its authorities by how often it mentions them."""
    cited, source = authorities.cites.forward.gather(voters)
    counts = authorities.mention_counts.gather(voters)[0].astype(np.float64)
    return Aggregate(cited, weights[source] * counts / np.sqrt(np.bincount(source, counts**2, len(voters)))[source])


def log_scaled(votes: np.ndarray) -> np.ndarray:
    """Return sums of votes on a logarithmic scale, since the tenth vote says less than the first."""
    return np.log1p(2 * votes)


def rank_scores(rows: np.ndarray, depth: int) -> Aggregate:
    """Return a score for each row of a list: 1 for the first, falling with the logarithm of the rank, and above 0."""
    listed = rows[:depth]
    return Aggregate(listed, 1 - np.log1p(np.arange(len(listed))) / np.log1p(depth + _RANKS_BEYOND))


def static_features(authorities: Authorities, numbers: np.ndarray, today: int) -> dict[str, np.ndarray]:
    """Return the features of some authorities that do not depend on the query, as they stood before the day `today`."""
    days, cites, has_text = authorities.days, authorities.cites, numbers < authorities.text_count
    citers, source = cites.backward.gather(numbers)
    is_earlier = days[citers] < today
    is_recent = is_earlier & (days[citers] > today - _RECENT_YEARS * _YEAR)
    years = np.where(days[numbers] > 0, (today - days[numbers]) / _YEAR, _AGE_OF_UNDATED)
    return {
        "cited": np.log1p(np.bincount(source, is_earlier, len(numbers))),
        "cited lately": np.log1p(np.bincount(source, is_recent, len(numbers))),
        "citing": np.log1p(cites.forward.offsets[numbers + 1] - cites.forward.offsets[numbers]),
        "age": np.log1p(np.maximum(years, 0)),
        "length": np.log1p(authorities.lengths[numbers] / 1000),
        "bench": np.log1p(authorities.cases.benches.take(numbers, mode="clip")) * has_text,
        "outside": ~has_text,
        "unreported": authorities.is_unreported[numbers],
    }


def candidate_cosines(stored: Stacked, text_count: int, numbers: np.ndarray, *vectors: np.ndarray) -> np.ndarray:
    """Return a row of cosines with the candidates for each vector. A cited-only case has no vector, and gets 0."""
    values, has_text = np.zeros((len(vectors), len(numbers)), np.float32), numbers < text_count
    candidates = stored[numbers[has_text]]
    values[:, has_text] = [cosines(candidates, vector) for vector in vectors]
    return values


def share_with_text(authorities: Authorities, voters: np.ndarray) -> float:
    """Return the share of what the voters cite that has full text. It shows how much to expect of a cited-only case."""
    cited = authorities.cites.forward.gather(voters)[0]
    return float(np.mean(cited < authorities.text_count)) if len(cited) else 1.0
